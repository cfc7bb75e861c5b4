/** Takes the chip to a bitstream for an iCEstick, and runs its testbench on the netlist that synthesis made. */
import { copyFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runTestbench } from "../../../hdl/bench/testbench.ts";
import { exportVerilog, importVerilog } from "../../../hdl/index.ts";
import { chip, converse, MEGAHERTZ } from "./chip.ts";
import { runTool } from "./tools.ts";

function lastMatch(log: string, pattern: RegExp): string {
  const found = [...log.matchAll(pattern)].at(-1);
  if (!found) throw new Error(`the log has nothing like ${pattern}`);
  return found[1].replace(/\s+/g, "");
}

/** `program` takes the place of the one that the testbench knows, so there is then no test. */
export async function buildBitstream(folder: string, program?: string): Promise<string[]> {
  writeFileSync(join(folder, "chip.v"), exportVerilog(chip(program), { name: "chip" }));
  copyFileSync(new URL("icestick.pcf", import.meta.url), join(folder, "icestick.pcf"));
  const synthesis = runTool(
    folder,
    "yosys",
    "-p",
    "read_verilog chip.v; synth_ice40 -top chip -json chip.json; write_verilog -noattr netlist.v",
  );
  // nextpnr fails if the clock rate is not met.
  const routing = runTool(
    folder,
    "nextpnr-ice40",
    ...`--hx1k --package tq144 --freq ${MEGAHERTZ} --seed 1 --json chip.json --pcf icestick.pcf --asc chip.asc`.split(
      " ",
    ),
  );
  runTool(folder, "icepack", "chip.asc", "chip.bin");
  const report = [
    `logic cells  ${lastMatch(routing, /ICESTORM_LC: +(\d+\/ *\d+)/g)}`,
    `block RAMs   ${lastMatch(routing, /ICESTORM_RAM: +(\d+\/ *\d+)/g)}`,
    `clock rate   ${lastMatch(routing, /Max frequency for clock .*: ([\d.]+) MHz/g)} MHz, of ${MEGAHERTZ} needed`,
    `chip.bin     ${statSync(join(folder, "chip.bin")).size} bytes`,
  ];
  if (program) return report;

  const cells = lastMatch(synthesis, /frontend: (\S+ice40\/cells_sim\.v)/g);
  const netlist = (): Parameters<typeof converse>[0]["dut"] & ReturnType<typeof importVerilog> =>
    importVerilog([join(folder, "netlist.v"), cells], {
      top: "chip",
      defines: { NO_ICE40_DEFAULT_ASSIGNMENTS: "" },
      inputs: { clk: 1, rx: 1 },
      outputs: { tx: 1, halted: 1 },
    });
  await runTestbench("the netlist", netlist, converse, { engine: "icarus", vcd: false, maxCycles: 30_000 });
  return [...report, "The testbench passes on the synthesised netlist."];
}
