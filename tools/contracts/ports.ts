/** The signals that the Dispatch Unit specification names, with their widths. */
import type { Levels } from "../../hdl/bench/contract/terms.ts";

export const TAGS = 32;

const CDB = { cdb_tag: 5, cdb_valid: 1, cdb_data: 32, cdb_branch: 1, cdb_branch_taken: 1 } as const;

/** Optional, since the specification has no exceptions: everything that does not retire in this cycle is dropped. */
const EXCEPTION = { exception_flush: 1 } as const;

export const RETIRE_BUS = {
  retire_rd_tag: 5,
  retire_rd_reg: 5,
  retire_data: 32,
  retire_pc: 32,
  retire_branch: 1,
  retire_branch_taken: 1,
  retire_store_ready: 1,
  retire_valid: 1,
} as const;

export const DISPATCH_INPUTS = {
  ifetch_instruction: 32,
  ifetch_empty_flag: 1,
  ifetch_pc_plus_four: 32,
  issueque_integer_full: 1,
  issueque_full_ld_st: 1,
  issueque_mul_full: 1,
  /** Optional, as is `dispatch_en_div`. The specification counts four queues and gives ports for three. */
  issueque_div_full: 1,
  ...CDB,
  ...EXCEPTION,
} as const;

export const DISPATCH_OUTPUTS = {
  dispatch_ren: 1,
  dispatch_jmp_br: 1,
  dispatch_jmp_br_addr: 32,
  dispatch_rs_data: 32,
  dispatch_rs_data_valid: 1,
  dispatch_rs_tag: 5,
  dispatch_rt_data: 32,
  dispatch_rt_data_valid: 1,
  dispatch_rt_tag: 5,
  dispatch_rd_tag: 5,
  dispatch_en_integer: 1,
  dispatch_opcode: 3,
  /** Optional: further bits of the ALU's opcode. */
  dispatch_opcode_high: 1,
  dispatch_shfamt: 5,
  dispatch_en_ld_st: 1,
  /** Optional. The specification gives this bit the same name as the ALU's opcode, so many units rename it. */
  dispatch_opcode_ld_st: 1,
  dispatch_imm_ld_st: 16,
  dispatch_en_mul: 1,
  dispatch_en_div: 1,
  ...RETIRE_BUS,
} as const;

export const ROB_INPUTS = {
  rs_reg: 5,
  rs_reg_ren: 1,
  rt_reg: 5,
  rt_reg_ren: 1,
  dispatch_rd_tag: 5,
  dispatch_rd_reg: 5,
  dispatch_pc: 32,
  dispatch_inst_type: 2,
  /** Optional. The specification has no write enable, so most designs add this one. */
  dispatch_valid: 1,
  ...CDB,
  ...EXCEPTION,
} as const;

export const ROB_OUTPUTS = {
  rs_token: 6,
  rs_data_spec: 32,
  rs_data_valid: 1,
  rt_token: 6,
  rt_data_spec: 32,
  rt_data_valid: 1,
  ...RETIRE_BUS,
} as const;

/** The ports that the Dispatch Unit and the reorder buffer share. */
export type BusPorts = typeof CDB & typeof RETIRE_BUS & typeof EXCEPTION;
export type DispatchPorts = typeof DISPATCH_INPUTS & typeof DISPATCH_OUTPUTS;
export type RobPorts = typeof ROB_INPUTS & typeof ROB_OUTPUTS;

export type BusLevels = Levels<BusPorts>;
export type DispatchLevels = Levels<DispatchPorts>;
export type RobLevels = Levels<RobPorts>;

/** The ports from which a model knows which instruction is next. */
export const FETCH = ["ifetch_instruction", "ifetch_empty_flag", "dispatch_ren"] as const;
/** The ports from which a model knows what is in flight. */
export const TAG_FLOW = ["dispatch_rd_tag", "cdb_valid", "cdb_tag"] as const;

export const QUEUES = [
  { name: "integer", enable: "dispatch_en_integer", full: "issueque_integer_full" },
  { name: "load/store", enable: "dispatch_en_ld_st", full: "issueque_full_ld_st" },
  { name: "multiply", enable: "dispatch_en_mul", full: "issueque_mul_full" },
  { name: "divide", enable: "dispatch_en_div", full: "issueque_div_full" },
] as const;

export type Queue = (typeof QUEUES)[number];

export const SOURCES = ["rs", "rt"] as const;

export function mispredict(
  now: Pick<BusLevels, "retire_valid" | "retire_branch" | "retire_branch_taken">,
): boolean {
  return now.retire_valid === 1 && now.retire_branch === 1 && now.retire_branch_taken === 1;
}
