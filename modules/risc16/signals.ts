/** All that passes between the control unit and the datapath. */
import { bundle, enumeration } from "../../hdl/index.ts";

/** Bus A reads bits 8..6, bits 7..5, bits 11..9, R7, or bits 10..8. */
export const RaSrc = enumeration(3, ["Rs1", "Rs", "SvBase", "R7", "Rd"]);
/** Bus B reads bits 5..3, bits 10..8, or R0. */
export const RbSrc = enumeration(2, ["Rs2", "Rd", "R0"]);
/** The register to write is in bits 11..9 or bits 10..8, or is R7. */
export const RdSrc = enumeration(2, ["RType", "IType", "R7"]);
/** The immediate is 9 bits or 5. */
export const ExtOp = enumeration(1, ["SType", "IType"]);
export const AluSrc = enumeration(1, ["BusB", "Immediate"]);
/** `SubInverse` is b - a. */
export const AluOp = enumeration(2, ["And", "Add", "Sub", "SubInverse"]);
export const AddressSrc = enumeration(1, ["BusA", "Alu"]);
export const DataSrc = enumeration(1, ["Immediate", "BusB"]);
export const WbSrc = enumeration(2, ["Alu", "Memory", "PcPlus2"]);
export const PcSrc = enumeration(2, ["PcPlus2", "Branch", "Jump", "R7"]);

/** These depend on the instruction alone, so they hold from ID to its last state. */
export const Control = bundle({
  ra_src: RaSrc,
  rb_src: RbSrc,
  rd_src: RdSrc,
  reg_wr: 1,
  ext_op: ExtOp,
  ext_signed: 1,
  alu_src: AluSrc,
  alu_op: AluOp,
  mem_rd: 1,
  mem_wr: 1,
  address_src: AddressSrc,
  data_src: DataSrc,
  /** The second extender, which makes a word of the low byte of a load. */
  byte_ext: 1,
  byte_signed: 1,
  wb_src: WbSrc,
});

/** Which part of the datapath takes its result at the coming edge. `pc` is high in an instruction's last state. */
export const Enables = bundle({ fetch: 1, decode: 1, execute: 1, memory: 1, write_back: 1, pc: 1 });

export const Flags = bundle({ zero: 1, negative: 1, overflow: 1 });

/** What the instruction that ends in this cycle changes. */
export const Retired = bundle({
  valid: 1,
  pc: 16,
  writes: 1,
  rd: 3,
  result: 16,
  stores: 1,
  address: 16,
  data: 16,
});
