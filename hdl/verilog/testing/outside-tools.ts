/** Icarus, Verilator and Yosys, run on exported Verilog. Each gives all that the tool printed. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { runTestbench } from "../../bench/testbench.ts";
import { scratch } from "../../bench/testing/benches.ts";

/** Runs commands in a folder that holds `verilog` as design.v, until one fails. */
function runTools(verilog: string, ...commands: string[][]) {
  // Verilator cannot build in a folder with a space in its name, as `scratch` has.
  const cwd = mkdtempSync(join(tmpdir(), "posedge-verilog-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "design.v"), verilog);
  let printed = "";
  for (const [command, ...args] of commands) {
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd,
      encoding: "utf8",
      timeout: 170_000,
    });
    printed += stdout + stderr;
    if (status !== 0) return `${printed}${command} failed: ${error ?? status}`;
  }
  return printed;
}

export function icarus(verilog: string, generation = "2005") {
  return runTools(
    verilog,
    ["iverilog", `-g${generation}`, "-o", "design.vvp", "design.v"],
    ["vvp", "-N", "design.vvp"],
  );
}

export function lint(verilog: string, ...flags: string[]) {
  return runTools(verilog, ["verilator", "--lint-only", ...flags, "design.v"]);
}

/** Prints nothing unless there is a latch, a loop, or a wire with no driver or several. */
export function yosysCheck(verilog: string) {
  const script =
    "hierarchy -check -auto-top; proc -noopt; flatten; check -assert; select -assert-none t:$*latch* t:$sr";
  return runTools(verilog, [
    "yosys",
    "-q",
    "-w",
    "Replacing memory",
    "-p",
    `read_verilog -nomem2reg design.v; ${script}`,
  ]);
}

/** What the passing testbench prints, and nothing else. */
export const PASSED = /^PASS: \d+ outputs as recorded, up to time \d+\n(.*\$finish.*\n)?$/;

/** The Verilog testbench for a run. */
export async function recorded(make, body, options = {}) {
  const verilog = scratch("testbench.v");
  await runTestbench("test", make, body, { vcd: false, verilog, ...options });
  return readFileSync(verilog, "utf8");
}

/** Builds and runs a testbench, as one unoptimised C++ file. */
export function verilator(verilog: string) {
  const make = "OPT_FAST=-O0 OPT_SLOW=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0 OBJCACHE= -s";
  const printed = runTools(
    verilog,
    ["verilator", "--binary", "-MAKEFLAGS", make, "design.v"],
    ["obj_dir/Vdesign"],
  );
  return printed.includes(" failed: ") ? printed : printed.slice(printed.indexOf("PASS"));
}
