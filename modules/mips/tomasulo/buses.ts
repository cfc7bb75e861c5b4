/**
 * The buses of the Dispatch Unit (docs/specification.md). A field's full name, such as `cdb_tag`, is the specified one.
 * In each bus the specified fields come first, and a comment marks where the others begin.
 */
import { type Bundle, bundle, enumeration } from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { Access, Condition, MulDivControl } from "../control.ts";

export const TAGS = 32;

/** A tag with its valid bit, which is bit 5 when packed. */
export const Token = bundle({ valid: 1, tag: 5 });

/** The specification leaves 11 unused. Here it means that nothing goes to a queue. */
export const InstType = enumeration(2, { Register: 0b00, Branch: 0b01, Store: 0b10, NoQueue: 0b11 });

/** From the instruction fetch queue. */
export const FetchBus = bundle({
  instruction: 32,
  pc_plus_four: 32,
  empty_flag: 1,
  // Not in the specification: there is no instruction at this address.
  fault: 1,
});

/** An operand: its value if `data_valid`, and otherwise the tag to wait for. HI:LO is 64 bits wide. */
export function sourceOf<W extends number>(width: W): Bundle<{ data: W; data_valid: 1; tag: 5 }> {
  return bundle({ data: width, data_valid: 1, tag: 5 });
}

export const HiLoMove = enumeration(3, ["None", "FromHi", "FromLo", "ToHi", "ToLo"]);

/** To the four issue queues. Each takes the fields that it needs. */
export const DispatchBus = bundle({
  rs: sourceOf(32),
  rt: sourceOf(32),
  rd_tag: 5,
  opcode: 3,
  shfamt: 5,
  imm_ld_st: 16,
  // Not in the specification. The third operand is the old value of HI:LO, or of a conditional move's destination.
  old: sourceOf(64),
  /** The ALU's operation is `{opcode_high, opcode}`. */
  opcode_high: 3,
  msb: 5,
  hilo_move: HiLoMove,
  branch: 1,
  condition: Condition,
  access: Access,
  ...MulDivControl.fields,
});

export const QueueEnables = bundle({ integer: 1, ld_st: 1, mul: 1, div: 1 });

export const QueueFlags = bundle({ integer_full: 1, full_ld_st: 1, mul_full: 1, div_full: 1 });

/** To the reorder buffer. For a branch, `pc` is its target. */
export const NewEntry = bundle({
  rd_tag: 5,
  rd_reg: 5,
  pc: 32,
  inst_type: InstType,
  // Not in the specification.
  valid: 1,
  /** The instruction's own address, also for a branch. */
  inst_pc: 32,
  /** It writes `rd_reg` although its type is not `Register`: a call, or `sc`. */
  also_writes: 1,
  writes_hi: 1,
  writes_lo: 1,
  /** The result of an instruction that enters no queue: a return address. */
  link: 32,
  cause: Cause,
});

/** The common data bus: one finished result a cycle. */
export const Cdb = bundle({
  valid: 1,
  tag: 5,
  data: 32,
  branch: 1,
  branch_taken: 1,
  // Not in the specification. A result for HI:LO is `{hi, data}`. With a bad address as its `cause`, `data` is that address.
  hi: 32,
  cause: Cause,
});

/** The oldest instruction, as it leaves the reorder buffer. */
export const RetireBus = bundle({
  valid: 1,
  rd_tag: 5,
  rd_reg: 5,
  data: 32,
  pc: 32,
  branch: 1,
  branch_taken: 1,
  store_ready: 1,
  // Not in the specification.
  inst_pc: 32,
  hi: 32,
  writes_hi: 1,
  writes_lo: 1,
  /** Not `None` once a system call or a fault is the oldest. A fault stays here, and is never `valid`. */
  cause: Cause,
});
