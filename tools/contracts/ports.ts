/** The signals that the Dispatch Unit specification names, with their widths. */
import type { Sample } from "../../hdl/index.ts";

const CDB = { cdb_tag: 5, cdb_valid: 1, cdb_data: 32, cdb_branch: 1, cdb_branch_taken: 1 } as const;

const RETIRE_BUS = {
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
  issueque_div_full: 1,
  ...CDB,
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
  dispatch_shfamt: 5,
  dispatch_en_ld_st: 1,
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

/** What both units have. */
export type BusPorts = typeof CDB & typeof RETIRE_BUS;
export type DispatchPorts = typeof DISPATCH_INPUTS & typeof DISPATCH_OUTPUTS;
export type RobPorts = typeof ROB_INPUTS & typeof ROB_OUTPUTS;

export type BusSample = Sample<BusPorts>;
export type DispatchSample = Sample<DispatchPorts>;
export type RobSample = Sample<RobPorts>;

export const QUEUES = [
  { name: "integer", enable: "dispatch_en_integer", full: "issueque_integer_full" },
  { name: "load/store", enable: "dispatch_en_ld_st", full: "issueque_full_ld_st" },
  { name: "multiply", enable: "dispatch_en_mul", full: "issueque_mul_full" },
  { name: "divide", enable: "dispatch_en_div", full: "issueque_div_full" },
] as const;

export type Queue = (typeof QUEUES)[number];

export const SOURCES = ["rs", "rt"] as const;

/** The queue that takes an instruction in this cycle. */
export function accepting(now: DispatchSample): Queue | undefined {
  return QUEUES.find(({ enable, full }) => now[enable] && !now[full]);
}

/** The queue that is enabled in this cycle, but full. */
export function refusing(now: DispatchSample): Queue | undefined {
  return QUEUES.find(({ enable, full }) => now[enable] && now[full]);
}

export function mispredict(now: BusSample): boolean {
  return now.retire_valid === 1 && now.retire_branch === 1 && now.retire_branch_taken === 1;
}
