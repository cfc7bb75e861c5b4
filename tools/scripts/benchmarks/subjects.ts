/** The designs that are raced, each ready to run from a clock alone. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Simulation } from "../../../hdl/index.ts";
import { readText } from "../../../hdl/io/index.ts";
import { findCore } from "../../catalogue/index.ts";
import { resolveSettings } from "../../run/parameters.ts";
import { Session } from "../../run/session.ts";
import { BufferedTerminal } from "../../run/terminal.ts";
import { type Running, runningCore } from "./running.ts";
import { startVerilog, type VerilogSubject } from "./verilog-subject.ts";

const HERE = fileURLToPath(new URL(".", import.meta.url));
export const BENCHMARK_CPU = join(HERE, "../../../hdl/verilog/reader/fixtures/cpu.v");
const WORKLOAD = join(HERE, "../../../testbenches/programs/mips/workloads/compress.s");

export function design(name: string): VerilogSubject {
  return { files: [join(HERE, "designs", `${name}.v`)], clock: "clk" };
}

export type Subject = { readonly core: string; readonly x?: boolean } | VerilogSubject;

/** The workload starts again where it would print and exit, so no host is needed. */
async function endlessWorkload(name: string) {
  const core = await findCore(name);
  const settings = resolveSettings(core, {});
  const source = readText(WORKLOAD).replace(/^finish:/m, "finish: j main\n");
  return { core, settings, program: core.isa.assemble(source, settings) };
}

export async function endlessSession(name: string): Promise<Session> {
  const { core, program } = await endlessWorkload(name);
  return new Session(core, program);
}

/** A session carries no X, so this starts the core as one does. */
async function startCoreWithX(name: string): Promise<Running> {
  const { core, settings, program } = await endlessWorkload(name);
  const machine = core.machine(program, settings, new BufferedTerminal("", () => {}));
  const { dut } = machine;
  const simulation = new Simulation(dut, { x: true });
  simulation.clock(dut.clk);
  machine.beforeReset?.();
  dut.rst.value = 1;
  simulation.step();
  dut.rst.value = 0;
  // The loader reads the words that it changes.
  for (const ram of simulation.netlist.memories.filter(({ kind }) => kind === "ram"))
    for (let at = ram.initial.length; at < ram.depth; at++) simulation.engine.setWord(ram, at, 0);
  machine.load();
  return runningCore(simulation, dut.clk);
}

async function startCore(name: string): Promise<Running> {
  const { simulation, machine } = await endlessSession(name);
  return runningCore(simulation, machine.dut.clk);
}

export async function start(subject: Subject): Promise<Running> {
  if (!("core" in subject)) return startVerilog(subject);
  return subject.x ? startCoreWithX(subject.core) : startCore(subject.core);
}
