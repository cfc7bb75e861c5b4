/** Synthesises each structure and its twin for three families of FPGA, and compares their cells. */
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { exportVerilog } from "../../../hdl/index.ts";
import { STRUCTURES } from "./structures.ts";
import { runTool, type YosysDesign } from "./tools.ts";

// One run takes all the modules, each on its own, since Yosys spends most of its time loading a family's cells.
const FAMILIES = {
  iCE40: "synth_ice40 -dsp -noflatten",
  ECP5: "synth_ecp5 -noflatten",
  Xilinx: "synth_xilinx -noiopad -noclkbuf",
};

/** A cell is of the first kind that it matches. */
const KINDS = {
  RAM: /^(SB_RAM|P?DPW?16KD|TRELLIS_DPR|RAM)/,
  DSP: /^(SB_MAC|MULT18|DSP48)/,
  FF: /^(SB_DFF|TRELLIS_FF|FD|SRL)/,
  logic: /./,
};
type Kind = keyof typeof KINDS;
type Counts = Record<Kind, number>;

function countsOf({ modules }: YosysDesign, name: string): Counts {
  const counts = { logic: 0, FF: 0, RAM: 0, DSP: 0 };
  for (const { type } of Object.values(modules[name].cells))
    counts[(Object.keys(KINDS) as Kind[]).find((kind) => KINDS[kind].test(type)) as Kind]++;
  return counts;
}

/** The mapping to lookup tables is a heuristic, which the mere order of names sways by a few in a hundred. */
function isAsGood(ours: Counts, twin: Counts): boolean {
  return (
    ours.RAM <= twin.RAM && ours.DSP <= twin.DSP && ours.FF <= twin.FF && ours.logic <= 1.1 * twin.logic + 1
  );
}

function compared(ours: Counts, twin: Counts): string {
  const kinds = (Object.keys(ours) as Kind[]).filter((kind) => ours[kind] + twin[kind] > 0);
  return kinds
    .map((kind) => `${ours[kind]}${ours[kind] === twin[kind] ? "" : ` (${twin[kind]})`} ${kind}`)
    .join(", ");
}

/** Gives a table in Markdown, with the twin's count in brackets where it differs, and the cases in which ours is worse. */
export function compareCells(folder: string): { table: string[]; worse: string[] } {
  const names = STRUCTURES.map(({ name }) => name);
  const instances = names
    .flatMap((name) => [name, `exported_${name}`])
    .map((name) => `(* keep *) ${name} the_${name} ();`);
  const exports = STRUCTURES.map((Structure) => exportVerilog(new Structure(), { prefix: "exported_" }));
  writeFileSync(
    join(folder, "structures.v"),
    [...exports, "module all;", ...instances, "endmodule\n"].join("\n"),
  );
  copyFileSync(new URL("twins.v", import.meta.url), join(folder, "twins.v"));

  const worse: string[] = [];
  const columns = Object.entries(FAMILIES).map(([family, synthesis]) => {
    runTool(
      folder,
      "yosys",
      "-q",
      "-p",
      `read_verilog structures.v twins.v; ${synthesis} -top all; write_json cells.json`,
    );
    const design: YosysDesign = JSON.parse(readFileSync(join(folder, "cells.json"), "utf8"));
    return names.map((name) => {
      const [ours, twin] = [countsOf(design, `exported_${name}`), countsOf(design, name)];
      if (!isAsGood(ours, twin)) worse.push(`${name} on ${family}`);
      return compared(ours, twin);
    });
  });
  const rows = names.map((name, i) => [name, ...columns.map((column) => column[i])]);
  const [head, ...body] = [["Structure", ...Object.keys(FAMILIES)], ...rows].map(
    (row) => `| ${row.join(" | ")} |`,
  );
  return { table: [head, "|---|---|---|---|", ...body], worse };
}
