/** The designs that are raced, each ready to run from a clock alone. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Module, type Signal, Simulation } from "../../../hdl/index.ts";
import { InputError, readText } from "../../../hdl/io/index.ts";
import { Wire } from "../../../hdl/lang/driven.ts";
import type { Net } from "../../../hdl/netlist/types.ts";
import { findCore } from "../../catalogue/index.ts";
import { resolveSettings } from "../../run/parameters.ts";
import { Session } from "../../run/session.ts";
import { BufferedTerminal } from "../../run/terminal.ts";
import { outputsOf, type Reset, type Running, runningCore } from "./running.ts";

const HERE = fileURLToPath(new URL(".", import.meta.url));
export const BENCHMARK_CPU = join(HERE, "../../../hdl/verilog/reader/fixtures/cpu.v");
const WORKLOAD = join(HERE, "../../../testbenches/programs/mips/workloads/compress.s");
export const RESET_CYCLES = 4;
/** The period of a design's second clock. That of the first is 10. */
export const SECOND_PERIOD = 14;

export function design(name: string): VerilogSubject {
  return { files: [join(HERE, "designs", `${name}.v`)], clock: "clk" };
}

export interface VerilogSubject {
  readonly files: readonly string[];
  readonly top?: string;
  readonly clock: string;
  /** A design with a second clock has no reset. */
  readonly secondClock?: string;
  /** Held active for the first cycles. A name that ends in `n` is taken as active low. */
  readonly reset?: string;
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

async function startVerilog({ files, top, clock, secondClock, reset }: VerilogSubject): Promise<Running> {
  const { importVerilog } = await import("../../../hdl/verilog/reader/import.ts");
  const simulation = new Simulation(importVerilog(files, { top }) as Module<object>, { x: false });
  const inputs = simulation.netlist.top.nets.filter((net) => net.direction === "input");
  const port = (name: string, flag: string): Net => {
    const net = inputs.find((input) => input.name === name);
    if (!net) throw new InputError(`${files[0]} has no input "${name}"; name it with ${flag}`);
    return net;
  };
  const signal = (net: Net): Signal<1> => new Wire(net);
  const resetName = reset ?? inputs.find(({ name }) => /^(rst|reset)_?n?$/i.test(name))?.name;
  const applied: Reset | undefined = resetName
    ? { net: port(resetName, "--reset"), active: /n$/i.test(resetName) ? 0 : 1 }
    : undefined;
  simulation.clock(signal(port(clock, "--clock")));
  const second = secondClock === undefined ? undefined : port(secondClock, "secondClock");
  if (second) simulation.clock(signal(second), { period: SECOND_PERIOD });
  if (applied) {
    signal(applied.net).value = applied.active;
    simulation.step(RESET_CYCLES);
    signal(applied.net).value = 1 - applied.active;
  }
  return {
    simulation,
    clock: port(clock, "--clock"),
    secondClock: second,
    reset: applied,
    state: outputsOf(simulation),
  };
}

export function start(subject: Subject): Promise<Running> {
  if (!("core" in subject)) return startVerilog(subject);
  return subject.x ? startCoreWithX(subject.core) : startCore(subject.core);
}
