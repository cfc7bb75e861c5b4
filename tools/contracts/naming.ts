/** What the course's students call the ports, and which ports they may widen. */
import type { Naming } from "../../hdl/bench/contract/terms.ts";
import { QUEUES, RETIRE_BUS } from "./ports.ts";

/** More tags than the specification's 32 need more bits. */
export const WIDEST_TAG = 8;

const SYNONYMS = {
  br: ["branch"],
  dispatch: ["disp"],
  div: ["divide", "divider", "division"],
  four: ["4"],
  ifetch: ["ifq", "fetch"],
  issueque: ["issuequeue", "equeue", "queue", "que", "iq"],
  jmp: ["jump"],
  ld: ["load"],
  ld_st: ["ls", "lsq", "mem"],
  mul: ["mult", "multiply", "multiplier", "multiplication"],
  opcode: ["op"],
  ren: ["rden"],
  retire: ["rb", "commit"],
  rs: ["rs1"],
  rt: ["rs2"],
  shfamt: ["shamt", "shftamt", "shiftamt"],
  st: ["store"],
  valid: ["vld", "val"],
};

const BUS_ALIASES = {
  cdb_tag: ["cdb_rd_tag"],
  exception_flush: ["coprocessor_verdict_restart_valid"],
  retire_rd_tag: ["retire_tag"],
  retire_rd_reg: ["retire_reg", "retire_rd"],
  retire_store_ready: ["retire_store"],
};

function widest(width: number, ...ports: string[]): Record<string, number> {
  return Object.fromEntries(ports.map((port) => [port, width]));
}

type Aliases = Record<string, string[]>;

function forBothSources(aliases: (source: string) => Aliases): Aliases {
  return { ...aliases("rs"), ...aliases("rt") };
}

export const DISPATCH_NAMING: Naming = {
  synonyms: SYNONYMS,
  fillers: ["dispatch", "ifetch", "issueque", "issue", "flag"],
  aliases: {
    ...BUS_ALIASES,
    ifetch_pc_plus_four: ["ifetch_pc_four", "ifetch_pc_out_plus_four"],
    dispatch_ren: ["dispatch_rd_en", "dispatch_read_en"],
    dispatch_jmp_br: ["dispatch_jmp", "dispatch_jmp_br_valid", "ifetch_br_valid"],
    dispatch_jmp_br_addr: ["dispatch_jmp_addr", "ifetch_br_addr"],
    dispatch_rs_data_valid: ["dispatch_rs_valid"],
    dispatch_rt_data_valid: ["dispatch_rt_valid"],
    // The specification's own spelling.
    dispatch_en_integer: ["dispatch_en_inetger"],
    dispatch_opcode: ["dispatch_alu_opcode", "dispatch_integer_opcode"],
    dispatch_imm_ld_st: ["dispatch_imm"],
  },
  widest: {
    ...widest(
      WIDEST_TAG,
      "cdb_tag",
      "retire_rd_tag",
      "dispatch_rs_tag",
      "dispatch_rt_tag",
      "dispatch_rd_tag",
    ),
    ...widest(16, "dispatch_opcode", "dispatch_opcode_high"),
    dispatch_imm_ld_st: 32,
  },
  opposites: {
    ...Object.fromEntries(QUEUES.map(({ full }) => [full, full.replace("full", "ready")])),
    ifetch_empty_flag: "ifetch_valid",
  },
  // The reorder buffer is inside the unit, and so its bus may be.
  innerBus: { ports: Object.keys(RETIRE_BUS), signs: ["retire_valid", "retire_rd_tag"] },
};

export const ROB_NAMING: Naming = {
  synonyms: SYNONYMS,
  fillers: ["rob"],
  aliases: {
    ...BUS_ALIASES,
    ...forBothSources((rs) => ({
      [`${rs}_reg`]: [`${rs}_addr`],
      [`${rs}_reg_ren`]: [`${rs}_ren`],
      [`${rs}_data_valid`]: [`${rs}_spec_valid`, `${rs}_data_spec_valid`],
    })),
    dispatch_rd_tag: ["dispatch_tag"],
    dispatch_rd_reg: ["dispatch_rd", "dispatch_rd_addr"],
    dispatch_inst_type: ["dispatch_type"],
    dispatch_valid: [
      "dispatch_en",
      "dispatch_wen",
      "dispatch_we",
      "dispatch_write_en",
      "dispatch_update_valid",
      "dispatch_rd_tag_valid",
      "new_entry",
      "new_rd_tag",
    ],
  },
  widest: {
    ...widest(WIDEST_TAG, "cdb_tag", "retire_rd_tag", "dispatch_rd_tag"),
    ...widest(WIDEST_TAG + 1, "rs_token", "rt_token"),
  },
};

export const TAG_FIFO_NAMING: Naming = {
  synonyms: {
    rd: ["read"],
    retire: ["rb", "commit"],
    rd_en: ["ren"],
    write_en: ["wen", "we"],
    in: ["input"],
  },
  fillers: ["tagfifo", "fifo", "tf", "flag"],
  aliases: {
    rd_en: ["tag_rd_en", "dispatch_rd_en", "rd", "pop", "dispatching"],
    wr_en: [
      "tag_wr_en",
      "write",
      "push",
      "tag_in_valid",
      "retire_valid",
      "retire_tag_valid",
      "cdb_valid",
      "cdb_tag_valid",
    ],
    tag_in: ["i_tag", "data_in", "din", "write_tag", "retire_tag", "retire_rd_tag", "cdb_tag"],
    tag_out: ["o_tag", "data_out", "dout", "rd_tag", "free_tag", "dispatch_tag", "dispatch_rd_tag"],
    empty: ["tag_empty", "tags_empty", "dispatch_empty", "ef"],
    full: ["tag_full", "tags_full", "dispatch_full", "ff"],
    flush: ["flush_valid"],
  },
  widest: widest(WIDEST_TAG, "tag_in", "tag_out"),
};

export const STATUS_TABLE_NAMING: Naming = {
  synonyms: {
    write: ["wr", "w"],
    write_en: ["wen", "we"],
    retire: ["rb", "commit"],
    rs: ["rs1"],
    rt: ["rs2"],
  },
  fillers: ["rst"],
  aliases: {
    ...forBothSources((rs) => ({
      [`${rs}_addr`]: [rs, `${rs}_reg`, `dispatch_${rs}_addr`],
      [`${rs}_tag`]: [`dispatch_${rs}_tag`],
      [`${rs}_valid`]: [`${rs}_tag_valid`, `dispatch_${rs}_valid`],
    })),
    wr_en: ["wr_en_0", "dispatch_valid", "dispatch_en", "new_entry"],
    wr_addr: [
      "wr_addr_0",
      "wr_reg",
      "rd",
      "rd_addr",
      "rd_reg",
      "dispatch_addr",
      "dispatch_rd_reg",
      "new_rd_reg",
    ],
    wr_tag: ["wr_data", "wr_data_0", "rd_tag", "dispatch_tag", "dispatch_rd_tag"],
    retire_valid: ["retire_tag_valid", "clear_en", "clear_valid", "cdb_valid"],
    retire_tag: ["retire_rd_tag", "clear_tag", "cdb_tag"],
    // The specification calls it Wen_rst, a name that many units give to `wr_en` instead. Their widths tell them apart.
    cleared: ["wen_rst", "wen_1_rst", "regfile_wen", "regfile_wen_onehot"],
    flush: ["flush_valid"],
  },
  widest: {
    ...widest(WIDEST_TAG, "rs_tag", "rt_tag", "retire_tag"),
    ...widest(WIDEST_TAG + 1, "wr_tag", "rs_token", "rt_token"),
  },
  replacedBy: { rs_tag: "rs_token", rs_valid: "rs_token", rt_tag: "rt_token", rt_valid: "rt_token" },
};
