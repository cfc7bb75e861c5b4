/** What the views of both five-stage pipelines have in common. */

import type { Pipeline } from "../../../../modules/mips/pipeline/pipeline.ts";
import { Bubble } from "../../../../modules/mips/pipeline/pipeline-registers.ts";
import { hex } from "../../../assembler/hex.ts";
import type { Occupant, Stage, Table } from "../../../run/core.ts";
import { holds } from "../layout.ts";

type FiveStages = Pick<
  Pipeline,
  "if_id" | "id_ex" | "ex_mem" | "mem_wb" | "memory" | "text_end" | "coprocessors"
>;

export const FIVE_STAGES: readonly Stage[] = ["IF", "ID", "EX", "MEM", "WB"].map((name) => ({ name }));

/** `fetching` is what IF holds. A fetch from outside the program is no instruction. */
export function occupants(dut: FiveStages, fetching: Omit<Occupant, "stage">): Occupant[] {
  const { text, ktext } = dut.memory.params.map;
  const decoded = Object.entries({ WB: dut.mem_wb, MEM: dut.ex_mem, EX: dut.id_ex, ID: dut.if_id })
    .filter(([, { bubble }]) => bubble.value === Bubble.None)
    .map(([stage, { pc }]) => ({ pc: pc.value, stage }));
  const present: Occupant[] = [...decoded, { ...fetching, stage: "IF" }].filter(
    ({ pc }) => pc % 4 === 0 && ((pc >= text.base && pc < dut.text_end.value) || (ktext && holds(ktext, pc))),
  );
  const verdict = dut.coprocessors?.verdict;
  if (!verdict?.restart.valid.value) return present;
  const stays = (stage: string): boolean =>
    stage === "WB" || (stage === "MEM" && verdict.retires.value === 1);
  return present.map((occupant) => ({ ...occupant, flushed: !stays(occupant.stage) }));
}

export function pipelineRegisters({ if_id, id_ex, ex_mem, mem_wb }: FiveStages): Table {
  const written = (dest: number): string => (dest === 0 ? "" : ` for $${dest}`);
  const accesses = ex_mem.mem_read.value || ex_mem.mem_write.value;
  const contents = [
    ["IF/ID", if_id, `word ${hex(if_id.instruction.value)}`],
    ["ID/EX", id_ex, `a ${hex(id_ex.a.value)}, b ${hex(id_ex.b.value)}`],
    [
      "EX/MEM",
      ex_mem,
      `${accesses ? "address" : "result"} ${hex(ex_mem.result.value)}${written(ex_mem.dest.value)}`,
    ],
    [
      "MEM/WB",
      mem_wb,
      mem_wb.dest.value === 0 ? "" : `${hex(mem_wb.data.value)}${written(mem_wb.dest.value)}`,
    ],
  ] as const;
  return {
    name: "pipeline-registers",
    columns: ["register", "instruction", "holds"],
    rows: contents.map(([name, { bubble, pc }, holds]) =>
      bubble.value === Bubble.None
        ? [name, { pc: pc.value }, holds]
        : [name, `bubble (${Object.keys(Bubble)[bubble.value]})`, ""],
    ),
  };
}
