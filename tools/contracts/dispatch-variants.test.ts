import { dispatchUnitContract } from "./dispatch-unit.ts";
import { testVariants } from "./testing/variants.ts";

const READY = "decoded && rp != wp && !mispredict";
const FUNCT = "case («word[5:0]»)";
const OPCODE = "case («word[31:26]»)";
const RENAMES = "dispatch_ren && rd != 5'd0";
const RECOVERS = "redirecting <= «!reset && mispredict»";
const TAKES_TAG = "if («dispatch_ren») begin";
const CLEARS = "retire_valid && rst_valid[r] && rst_tag[r] == retire_rd_tag";
const JUMP_TARGET = "{ifetch_pc_plus_four[31:28], word[25:0], 2'b00}";
const BRANCH_TARGET = "ifetch_pc_plus_four + {{14{word[15]}}, word[15:0], 2'b00}";
const RETIRES = "rd_ptr != wr_ptr && spec_valid[retire_rd_tag]";
const JUMPING = "ready && (goes_to == JUMP || goes_to == JUMP_REG && dispatch_rs_data_valid)";

/** Decodes one funct as another. */
const funct = (from, to) => ({ [FUNCT]: `word[5:0] == 6'h${from} ? 6'h${to} : word[5:0]` });
const slow = (cycles) => ({ [READY]: `${READY} && waited >= ${cycles - 2}` });

const OPERAND = /^an operand is/;

testVariants(dispatchUnitContract, {
  file: "my_du.v",
  cycles: 2500,
  extra: `
    reg [3:0] waited;
    reg [5:0] branches;
    reg [31:0] stale_rs;
    always @(posedge clk) begin
      waited <= !decoded ? 4'd0 : waited + (waited != 4'd15);
      branches <= reset || mispredict ? 6'd0 : branches + (dispatch_ren && inst_type == BRANCH) - retire_branch;
      stale_rs <= registers[rs];
    end`,
  legal: [
    ["the example", {}, { product: "rd", multu: "no", link: "next", "store-opcode": "1" }],
    [
      "a load is 1 and a store 0",
      {
        "rd <= word[20:16]; dispatch_opcode <= «3'b000»": "3'b001",
        "STORE; dispatch_opcode <= «3'b001»": "3'b000",
      },
      { "store-opcode": "0" },
    ],
    ["jr is taken for an ALU operation", funct("08", "20"), { jr: "no" }],
    ["jr hangs", { [JUMPING]: "ready && goes_to == JUMP" }, { jr: "no" }],
    ["addi hangs", { [READY]: `${READY} && !use_immediate` }, { addi: "no", bne: "yes" }],
    [
      "addi hangs, and dispatch waits behind a branch",
      {
        [READY]: `${READY} && branches == 0`,
        "else if («!ifetch_empty_flag»)": "!ifetch_empty_flag && word[31:26] != 8",
      },
      { addi: "no", branches: "wait" },
    ],
    ["jal does not link", { "rd <= «5'd31»": "5'd0" }, { jal: "yes", link: "none" }],
    [
      "jal links past a delay slot",
      { "spec_data[dispatch_rd_tag] <= «ifetch_pc_plus_four»": "ifetch_pc_plus_four + 4" },
      { link: "after-slot" },
    ],
    ["jal is not decoded", { [OPCODE]: "word[31:26] == 3 ? 6'h3f : word[31:26]" }, { jal: "no" }],
    [
      "jal links through the integer queue",
      {
        "ready && goes_to == INTEGER": "ready && (goes_to == INTEGER || goes_to == JUMP && rd == 31)",
        [JUMPING]: `${JUMPING} && !(rd == 31 && goes_to == JUMP && issueque_integer_full)`,
        "spec_valid[dispatch_rd_tag] <= «jumping»": "jumping && !dispatch_en_integer",
      },
      { jal: "queued" },
    ],
    [
      "the only multiply is the course's, with funct 0x19",
      { [FUNCT]: "word[5:1] == 5'h0c ? word[5:0] ^ 6'd1 : word[5:0]" },
      { mult: "no", multu: "yes", product: "rd" },
    ],
    [
      "multiplies and divides write no register",
      { "rd <= «word[15:11]»": "word[5:3] == 3 ? 5'd0 : word[15:11]" },
      { product: "hi-lo", quotient: "hi-lo" },
    ],
    [
      "register 0 is renamed",
      {
        [RENAMES]: "dispatch_ren && inst_type == REGISTER && (rd != 0 || !jumping)",
        "rst_tag[rd] <= «dispatch_rd_tag»": "renamed[rd] ? dispatch_rd_tag : rst_tag[rd]",
      },
      { register0: "renamed" },
    ],
    ["j takes no tag", { [TAKES_TAG]: "dispatch_ren && !(jumping && rd == 0)" }, { "jump-tag": "no" }],
    ["dispatch waits behind a branch", { [READY]: `${READY} && branches == 0` }, { branches: "wait" }],
    [
      "branches are predicted taken",
      {
        "assign dispatch_jmp_br = «redirecting || jumping»":
          "redirecting || jumping || dispatch_ren && inst_type == BRANCH",
        "goes_to == JUMP ? jump_target : dispatch_rs_data":
          "inst_type == BRANCH ? branch_target : goes_to == JUMP ? jump_target : dispatch_rs_data",
        "inst_type == BRANCH ? «branch_target» :": "ifetch_pc_plus_four",
        "cdb_branch && cdb_branch_taken": "cdb_branch && !cdb_branch_taken",
      },
      { branches: "taken" },
    ],
    ["the immediate is not in rt", { "use_immediate <= «1'b1»": "1'b0" }, { immediate: "other" }],
  ],
  faulty: [
    ["eleven cycles a dispatch", slow(11), /in two cycles.*took 11 cycles/],
    ["three cycles a dispatch", slow(3), /in two cycles.*took 3 cycles/],
    [
      "any full queue stalls all",
      { [READY]: `${READY} && !(issueque_mul_full && goes_to != MUL)` },
      /in two cycles|all 32 tags|payload hold/,
    ],
    ["31 tags", { [READY]: `${READY} && wp - rp != 6'd1` }, /all 32 tags.* 31 /],
    [
      "a mispredict loses a tag",
      { "wp + 6'd33": "wp + 6'd34" },
      /in two cycles|all 32 tags|handed out twice/,
    ],
    ["dispatch goes on without tags", { [READY]: "decoded && !mispredict" }, /handed out twice/],
    ["a full queue takes a tag each cycle", { [TAKES_TAG]: "ready" }, /payload hold.*dispatch_rd_tag/],
    [
      "the enable waits for room",
      { "ready && goes_to == LD_ST": "ready && goes_to == LD_ST && !issueque_full_ld_st" },
      /must stay high/,
    ],
    [
      "a full queue is ignored",
      { "dispatch_en_mul && !issueque_mul_full": "dispatch_en_mul" },
      /payload hold.*dispatch_en_mul/,
    ],
    [
      "two enables",
      { "ready && goes_to == INTEGER": "ready && (goes_to == INTEGER || goes_to == MUL)" },
      /at most one queue/,
    ],
    [
      "the empty flag is ignored",
      { "else if («!ifetch_empty_flag»)": "1'b1" },
      /but the IFQ is empty|no jump to there is waiting/,
    ],
    ["sub has the opcode of add", { "«3'b110»;": "3'b010" }, /opcode of its own.*"add .*opcode of sub/],
    [
      "srl has the opcode of sll",
      { "«3'b100»;": "3'b011" },
      /opcode of its own.*which is the opcode of s[lr]l/,
    ],
    [
      "an opcode depends on a register",
      { "«3'b111»;": "word[15] ? 3'b101 : 3'b111" },
      /opcode of its own.*earlier slt/,
    ],
    [
      "loads and stores look alike",
      { "STORE; dispatch_opcode <= «3'b001»": "3'b000" },
      /bit 0 of dispatch_opcode/,
    ],
    ["a shift amount loses a bit", { "dispatch_shfamt <= «word[10:6]»": "word[9:6]" }, /dispatch_shfamt is/],
    [
      "an offset loses a bit",
      { "dispatch_imm_ld_st <= «word[15:0]»": "word[31] ? word[14:0] : word[15:0]" },
      /dispatch_imm_ld_st is/,
    ],
    [
      "an immediate is not sign-extended",
      { "{16{dispatch_imm_ld_st[15]}}": "16'd0" },
      /dispatch_rt_data is .*addi/,
    ],
    ["no multiply reaches its queue", funct("18", "20"), /none of mult, multu and mul/],
    ["divides go to the multiply queue", funct("1a", "18"), /none of div and divu/],
    ["a shift goes to the multiply queue", funct("02", "18"), /"srl .*belongs in the integer queue/],
    [
      "a jump also enters a queue",
      { "ready && goes_to == INTEGER": "ready && (goes_to == INTEGER || goes_to == JUMP)" },
      /must not enter a queue/,
    ],
    [
      "addi is taken for a load",
      { [OPCODE]: "word[31:26] == 8 ? 6'h23 : word[31:26]" },
      /"addi .*belongs in the integer/,
    ],
    [
      "j is not decoded",
      { [OPCODE]: "word[31:26] == 2 ? 6'h3f : word[31:26]" },
      /"j .*must not enter a queue/,
    ],
    [
      "a jump loses the high bits of its address",
      { [JUMP_TARGET]: "{word[25:0], 2'b00}" },
      /a jump redirects.*the target of "j /,
    ],
    [
      "jr does not wait",
      { [JUMPING]: "ready && (goes_to == JUMP || goes_to == JUMP_REG)" },
      /"jr \$ra".*has yet to produce/,
    ],
    [
      "jal links to itself",
      { "spec_data[dispatch_rd_tag] <= «ifetch_pc_plus_four»": "ifetch_pc_plus_four - 4" },
      /return address/,
    ],
    ["a branch offset is not sign-extended", { "{14{word[15]}}": "14'd0" }, /retire_pc is/],
    ["a branch counts from its own address", { [BRANCH_TARGET]: `${BRANCH_TARGET} - 4` }, /retire_pc is/],
    ["bne is no branch", { "6'h05: begin inst_type <= «BRANCH»": "REGISTER" }, /retire_branch is 0.*bne/],
    [
      "a mispredict does not redirect",
      { "assign dispatch_jmp_br = «redirecting || jumping»": "jumping" },
      /no redirect to/,
    ],
    [
      "every branch redirects",
      { [RECOVERS]: "!reset && retire_branch" },
      /the target of .*which was not taken/,
    ],
    [
      "a mispredict leaves the RST",
      { "rd_ptr + 6'd1;\n        rst_valid <= «32'd0»": "rst_valid" },
      /^an operand is.*(dropped by a mispredict|a mispredict dropped)/,
    ],
    [
      "a mispredict leaves the order queue",
      { "wr_ptr <= «rd_ptr + 6'd1»": "wr_ptr" },
      /dropped by a mispredict|in dispatch order|finished instruction/,
    ],
    [
      "a clear beats a write",
      { "rst_valid & ~wen_rst | renamed": "(rst_valid | renamed) & ~wen_rst" },
      OPERAND,
    ],
    ["retiring clears by register, not by tag", { [CLEARS]: "retire_valid && retire_rd_reg == r" }, OPERAND],
    [
      "the CDB clears the RST",
      { [CLEARS]: "cdb_valid && rst_tag[r] == cdb_tag" },
      /^an operand is|payload hold/,
    ],
    [
      "no bypass from the CDB to rs",
      { "cdb_valid && cdb_tag == dispatch_rs_tag": "1'b0" },
      /on the CDB in this very cycle/,
    ],
    [
      "a result is written only where a token matches",
      { "retire_rd_reg != 5'd0": "wen_rst != 0" },
      /must take a result even if no token matches/,
    ],
    [
      "one register is never renamed",
      { [RENAMES]: `${RENAMES} && rd != 5'd20` },
      /^an operand is|payload hold/,
    ],
    [
      "a jump loses the top bit of its field",
      { [JUMP_TARGET]: "{ifetch_pc_plus_four[31:28], 1'b0, word[24:0], 2'b00}" },
      /the target of "j/,
    ],
    [
      "retire_pc loses its top bit",
      { "rob_pc[retire_rd_tag]": "rob_pc[retire_rd_tag][30:0]" },
      /retire_pc is/,
    ],
    [
      "an idle CDB is bypassed to rt",
      { "cdb_valid && cdb_tag == dispatch_rt_tag": "cdb_tag == dispatch_rt_tag" },
      /^an operand is|payload hold/,
    ],
    [
      "speculative results are not read",
      { "spec_valid[dispatch_rt_tag]": "1'b0" },
      /^an operand is|payload hold/,
    ],
    ["the register file is read a cycle early", { "? «registers[rs]» :": "stale_rs" }, OPERAND],
    [
      "register 0 can be written",
      { "retire_rd_reg != 5'd0": "rob_type[retire_rd_tag] == REGISTER" },
      /\$zero/,
    ],
    ["a store renames rt", { "rd <= «5'd0»": "word[31:26] == 6'h2b ? word[20:16] : 5'd0" }, OPERAND],
    ["a load writes rd", { "LD_ST; rd <= «word[20:16]»": "word[15:11]" }, /retire_rd_reg is|^an operand is/],
    [
      "a register's number loses a bit",
      { "rs <= «word[25:21]»": "{word[25], 1'b0, word[23:21]}" },
      /^an operand is|"jr/,
    ],
    [
      "a store retires without its result",
      { [RETIRES]: `rd_ptr != wr_ptr && (spec_valid[retire_rd_tag] || rob_type[retire_rd_tag] == STORE)` },
      /only after its result.*stores=no-result/,
    ],
    [
      "a full reorder buffer looks empty",
      { [RETIRES]: "rd_ptr[4:0] != wr_ptr[4:0] && spec_valid[retire_rd_tag]" },
      /a finished instruction retires/,
    ],
    [
      "a store is not released",
      { "retire_valid && rob_type[retire_rd_tag] == STORE": "1'b0" },
      /retire_store_ready is 0/,
    ],
    [
      "retire_data loses a bit",
      { "assign retire_data = «spec_data[retire_rd_tag]»": "spec_data[retire_rd_tag][30:0]" },
      /^retire_data is/,
    ],
  ],
});
