import { COMPACT_MAP } from "../../modules/mips/memory-map.ts";
import { DispatchUnit } from "../../modules/mips/tomasulo/dispatch-unit.ts";
import { ReorderBuffer } from "../../modules/mips/tomasulo/reorder-buffer.ts";
import { Tomasulo } from "../../modules/mips/tomasulo/tomasulo.ts";
import { curatedView } from "./curated.ts";

const pick = (bus, fields) => fields.split(" ").map((field) => bus[field]);

const buses = ({ cdb, retire }) => ({
  CDB: pick(cdb, "valid tag data branch branch_taken"),
  "Retire bus": pick(retire, "valid rd_tag rd_reg data store_ready branch branch_taken pc"),
});

const fetch = (du) => [
  ...pick(du.ifetch, "empty_flag instruction pc_plus_four"),
  ...pick(du, "dispatch_ren dispatch_jmp_br dispatch_jmp_br_addr"),
];

const enables = ({ dispatch_en, issueque }) => [
  ...[dispatch_en.integer, issueque.integer_full, dispatch_en.ld_st, issueque.full_ld_st],
  ...[dispatch_en.mul, issueque.mul_full, dispatch_en.div, issueque.div_full],
];

const operands = ({ dispatch }) =>
  [dispatch.rs, dispatch.rt].flatMap((source) => pick(source, "data_valid data tag"));

curatedView(
  "dispatch-unit",
  () => new DispatchUnit({ delaySlots: false }),
  (du) => ({
    Clock: [du.clk, du.rst],
    IFQ: fetch(du),
    Queues: [du.stall, ...enables(du)],
    Dispatch: [...pick(du.dispatch, "rd_tag opcode shfamt imm_ld_st"), ...operands(du)],
    ...buses(du),
    Renaming: [du.tag_fifo.rp, du.tag_fifo.wp, du.rob.rs.token, du.rob.rt.token, du.rob.status_table.wen_rst],
  }),
);

curatedView(
  "reorder-buffer",
  () => new ReorderBuffer(),
  (rob) => ({
    Clock: [rob.clk, rob.rst],
    Dispatch: [rob.new_entry, ...pick(rob.dispatch, "inst_type rd_tag rd_reg pc")],
    "Look-up": [rob.rs, rob.rt].flatMap((port) => pick(port, "reg_ren reg token data_valid data_spec")),
    ...buses(rob),
    Inside: [...pick(rob.order_queue, "rd_ptr wr_ptr"), ...pick(rob.status_table, "valid wen_rst")],
  }),
);

curatedView(
  "tomasulo",
  () => new Tomasulo({ map: COMPACT_MAP, delaySlots: false, queueDepth: 4 }),
  ({ clk, du, queue, unit, trap }) => ({
    Clock: [clk],
    IFQ: fetch(du),
    Dispatch: [du.decode.held.pc, du.stall, du.dispatch.rd_tag, ...enables(du)],
    ...buses(du),
    Operands: operands(du),
    Issue: Object.values(queue).flatMap(({ issue }) => [issue.valid, issue.tag]),
    Memory: [unit.ld_st.dmem.store, unit.ld_st.store_buffer.count],
    Host: [trap.cause],
  }),
);
