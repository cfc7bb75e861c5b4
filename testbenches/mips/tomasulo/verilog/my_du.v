// A Dispatch Unit in plain Verilog, for add, sub, and, or, slt, sll, srl, addi, lw, sw, beq, bne, mult, div,
// j, jal and jr. HI and LO are left out.
//
//     posedge check dispatch-unit my_du.v
//
// Its timing is not that of `tomasulo`, and is just as legal: the two cycles are not pipelined, an instruction
// stays in the IFQ until it is dispatched, and a mispredict redirects fetch a cycle after it retires.
module my_du (
    input         clk,
    input         reset,
    // IFQ
    input  [31:0] ifetch_instruction,
    input  [31:0] ifetch_pc_plus_four,
    input         ifetch_empty_flag,
    output        dispatch_ren,
    output        dispatch_jmp_br,
    output [31:0] dispatch_jmp_br_addr,
    // Issue queues
    input         issueque_integer_full,
    input         issueque_full_ld_st,
    input         issueque_mul_full,
    input         issueque_div_full,
    output        dispatch_en_integer,
    output        dispatch_en_ld_st,
    output        dispatch_en_mul,
    output        dispatch_en_div,
    output [31:0] dispatch_rs_data,
    output        dispatch_rs_data_valid,
    output [4:0]  dispatch_rs_tag,
    output [31:0] dispatch_rt_data,
    output        dispatch_rt_data_valid,
    output [4:0]  dispatch_rt_tag,
    output [4:0]  dispatch_rd_tag,
    output reg [2:0]  dispatch_opcode,
    output reg [4:0]  dispatch_shfamt,
    output reg [15:0] dispatch_imm_ld_st,
    // CDB
    input  [4:0]  cdb_tag,
    input         cdb_valid,
    input  [31:0] cdb_data,
    input         cdb_branch,
    input         cdb_branch_taken,
    // Retire bus
    output [4:0]  retire_rd_tag,
    output [4:0]  retire_rd_reg,
    output [31:0] retire_data,
    output [31:0] retire_pc,
    output        retire_branch,
    output        retire_branch_taken,
    output        retire_store_ready,
    output        retire_valid
);
  localparam INTEGER = 3'd0, LD_ST = 3'd1, MUL = 3'd2, DIV = 3'd3, JUMP = 3'd4, JUMP_REG = 3'd5;
  localparam REGISTER = 2'b00, BRANCH = 2'b01, STORE = 2'b10;

  integer i;
  wire mispredict = retire_branch && retire_branch_taken;
  reg redirecting;
  reg [31:0] redirect_pc;

  // ---- First cycle: decode ----
  wire [31:0] word = ifetch_instruction;
  reg decoded;
  reg [2:0] goes_to;
  reg [1:0] inst_type;
  reg [4:0] rs, rt, rd;
  reg use_immediate;
  reg [31:0] branch_target, jump_target;

  always @(posedge clk) begin
    if (!decoded) begin
      rs <= word[25:21];
      rt <= word[20:16];
      rd <= 5'd0;
      goes_to <= INTEGER;
      inst_type <= REGISTER;
      use_immediate <= 1'b0;
      dispatch_opcode <= 3'b010;
      dispatch_shfamt <= word[10:6];
      dispatch_imm_ld_st <= word[15:0];
      branch_target <= ifetch_pc_plus_four + {{14{word[15]}}, word[15:0], 2'b00};
      jump_target <= {ifetch_pc_plus_four[31:28], word[25:0], 2'b00};
      case (word[31:26])
        6'h00: begin
          rd <= word[15:11];
          case (word[5:0])
            6'h00: dispatch_opcode <= 3'b011;  // sll
            6'h02: dispatch_opcode <= 3'b100;  // srl
            6'h08: goes_to <= JUMP_REG;
            6'h18: goes_to <= MUL;
            6'h1a: goes_to <= DIV;
            6'h22: dispatch_opcode <= 3'b110;  // sub
            6'h24: dispatch_opcode <= 3'b000;  // and
            6'h25: dispatch_opcode <= 3'b001;  // or
            6'h2a: dispatch_opcode <= 3'b111;  // slt
            default: ;                         // add
          endcase
        end
        6'h02: goes_to <= JUMP;
        6'h03: begin goes_to <= JUMP; rd <= 5'd31; end
        6'h04: begin inst_type <= BRANCH; dispatch_opcode <= 3'b101; dispatch_shfamt <= 5'd0; end  // beq
        6'h05: begin inst_type <= BRANCH; dispatch_opcode <= 3'b101; dispatch_shfamt <= 5'd1; end  // bne
        6'h08: begin rd <= word[20:16]; use_immediate <= 1'b1; end
        6'h23: begin goes_to <= LD_ST; rd <= word[20:16]; dispatch_opcode <= 3'b000; end
        6'h2b: begin goes_to <= LD_ST; inst_type <= STORE; dispatch_opcode <= 3'b001; end
        default: ;
      endcase
    end

    if (reset || mispredict || redirecting || dispatch_ren) decoded <= 1'b0;
    else if (!ifetch_empty_flag) decoded <= 1'b1;

    redirecting <= !reset && mispredict;
    redirect_pc <= retire_pc;
  end

  // ---- Tag FIFO, register file, RST and reorder buffer ----
  reg [4:0] tag_fifo[0:31];
  reg [5:0] rp, wp;
  reg [31:0] registers[0:31];
  reg [31:0] rst_valid;
  reg [4:0] rst_tag[0:31];
  reg [4:0] order_queue[0:31];
  reg [5:0] rd_ptr, wr_ptr;
  reg [4:0] rob_rd_reg[0:31];
  reg [31:0] rob_pc[0:31];
  reg [1:0] rob_type[0:31];
  reg [31:0] spec_data[0:31];
  reg [31:0] spec_valid, spec_taken;

  // ---- Second cycle: operands and dispatch ----
  assign dispatch_rs_tag = rst_tag[rs];
  assign dispatch_rt_tag = rst_tag[rt];
  wire rs_on_cdb = cdb_valid && cdb_tag == dispatch_rs_tag;
  wire rt_on_cdb = cdb_valid && cdb_tag == dispatch_rt_tag;
  assign dispatch_rs_data_valid = !rst_valid[rs] || spec_valid[dispatch_rs_tag] || rs_on_cdb;
  assign dispatch_rt_data_valid = use_immediate || !rst_valid[rt] || spec_valid[dispatch_rt_tag] || rt_on_cdb;
  assign dispatch_rs_data = !rst_valid[rs] ? registers[rs] : rs_on_cdb ? cdb_data : spec_data[dispatch_rs_tag];
  assign dispatch_rt_data = use_immediate ? {{16{dispatch_imm_ld_st[15]}}, dispatch_imm_ld_st}
                          : !rst_valid[rt] ? registers[rt] : rt_on_cdb ? cdb_data : spec_data[dispatch_rt_tag];

  wire ready = decoded && rp != wp && !mispredict;
  wire jumping = ready && (goes_to == JUMP || goes_to == JUMP_REG && dispatch_rs_data_valid);
  assign dispatch_en_integer = ready && goes_to == INTEGER;
  assign dispatch_en_ld_st = ready && goes_to == LD_ST;
  assign dispatch_en_mul = ready && goes_to == MUL;
  assign dispatch_en_div = ready && goes_to == DIV;
  assign dispatch_ren = jumping
                     || dispatch_en_integer && !issueque_integer_full
                     || dispatch_en_ld_st && !issueque_full_ld_st
                     || dispatch_en_mul && !issueque_mul_full
                     || dispatch_en_div && !issueque_div_full;
  assign dispatch_rd_tag = tag_fifo[rp[4:0]];
  assign dispatch_jmp_br = redirecting || jumping;
  assign dispatch_jmp_br_addr = redirecting ? redirect_pc : goes_to == JUMP ? jump_target : dispatch_rs_data;

  // ---- Retirement ----
  assign retire_rd_tag = order_queue[rd_ptr[4:0]];
  assign retire_valid = rd_ptr != wr_ptr && spec_valid[retire_rd_tag];
  assign retire_rd_reg = rob_rd_reg[retire_rd_tag];
  assign retire_data = spec_data[retire_rd_tag];
  assign retire_pc = rob_pc[retire_rd_tag];
  assign retire_branch = retire_valid && rob_type[retire_rd_tag] == BRANCH;
  assign retire_branch_taken = retire_branch && spec_taken[retire_rd_tag];
  assign retire_store_ready = retire_valid && rob_type[retire_rd_tag] == STORE;

  wire [31:0] wen_rst;
  wire [31:0] renamed = dispatch_ren && rd != 5'd0 ? 32'd1 << rd : 32'd0;
  genvar r;
  generate
    for (r = 0; r < 32; r = r + 1) begin : compare
      assign wen_rst[r] = retire_valid && rst_valid[r] && rst_tag[r] == retire_rd_tag;
    end
  endgenerate

  always @(posedge clk) begin
    if (reset) begin
      for (i = 0; i < 32; i = i + 1) begin
        tag_fifo[i] <= i[4:0];
        registers[i] <= 32'd0;
      end
      rp <= 6'b000000;
      wp <= 6'b100000;
      rd_ptr <= 6'd0;
      wr_ptr <= 6'd0;
      rst_valid <= 32'd0;
    end else begin
`ifdef CLEAR_BEATS_WRITE
      rst_valid <= (rst_valid | renamed) & ~wen_rst;  // the mistake of faulty_du.v
`else
      rst_valid <= rst_valid & ~wen_rst | renamed;
`endif
      if (cdb_valid) begin
        spec_data[cdb_tag] <= cdb_data;
        spec_valid[cdb_tag] <= 1'b1;
        spec_taken[cdb_tag] <= cdb_branch && cdb_branch_taken;
      end
      if (dispatch_ren) begin
        rp <= rp + 6'd1;
        rst_tag[rd] <= dispatch_rd_tag;
        order_queue[wr_ptr[4:0]] <= dispatch_rd_tag;
        wr_ptr <= wr_ptr + 6'd1;
        rob_rd_reg[dispatch_rd_tag] <= rd;
        rob_pc[dispatch_rd_tag] <= inst_type == BRANCH ? branch_target : ifetch_pc_plus_four - 32'd4;
        rob_type[dispatch_rd_tag] <= inst_type;
        // A jump is finished here, and its result is its return address.
        spec_valid[dispatch_rd_tag] <= jumping;
        spec_data[dispatch_rd_tag] <= ifetch_pc_plus_four;
      end
      if (retire_valid) begin
        if (retire_rd_reg != 5'd0) registers[retire_rd_reg] <= retire_data;
        tag_fifo[wp[4:0]] <= retire_rd_tag;
        wp <= wp + 6'd1;
        rd_ptr <= rd_ptr + 6'd1;
      end
      if (mispredict) begin
        // Tags return in the order in which they left, so the FIFO still holds those that were in flight.
        rp <= wp + 6'd33;
        wr_ptr <= rd_ptr + 6'd1;
        rst_valid <= 32'd0;
      end
    end
  end
endmodule
