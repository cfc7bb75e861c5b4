/**
 * How time grows with the design, and memory with the run.
 * Usage: tsx tools/scripts/benchmarks/scaling.ts [core]
 */
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect, elaborate, input, Module, Simulation, times, VcdWriter } from "../../../hdl/index.ts";
import { scopesUnder } from "../../../hdl/netlist/walk.ts";
import { median } from "./race.ts";
import { endlessSession } from "./subjects.ts";

const WARM_UP_MS = 3000;
const CYCLES = 20_000;

class Copies extends Module<{ count: number; of: Module<object> }> {
  clk = input(1);
  rst = input(1);
  boot_pc = input(32);
  text_end = input(32);
  cores = times(
    this.params.count,
    (): Module<object> => Reflect.construct(this.params.of.constructor, [this.params.of.params]),
  );

  build(): void {
    connect(...this.cores);
  }
}

function timed<T>(work: () => T): [T, number] {
  const start = performance.now();
  return [work(), performance.now() - start];
}

/** Gives every copy the state of the original, program and all. */
function copyState(from: Simulation, to: Simulation): void {
  const originals = from.netlist.scopes;
  for (const port of to.netlist.top.nets) {
    const original = from.netlist.top.nets.find(({ name }) => name === port.name);
    if (original && port.name !== "clk") to.engine.set(port, from.engine.get(original));
  }
  for (const copy of to.netlist.top.children) {
    for (const [s, { nets, memories }] of scopesUnder(copy).entries()) {
      for (const [i, net] of nets.entries())
        if (net.storage === "reg") to.engine.set(net, from.engine.get(originals[s].nets[i]));
      for (const [i, memory] of memories.entries()) {
        for (let address = 0; address < memory.depth; address++) {
          const word = from.engine.getWord(originals[s].memories[i], address);
          if (word || address < memory.initial.length) to.engine.setWord(memory, address, word);
        }
      }
    }
  }
}

async function growth(core: string): Promise<void> {
  const { simulation: original, machine } = await endlessSession(core);
  console.log("| Copies | Signals | Elaborate, ms | Compile, ms | Cycle, µs |\n|---|---|---|---|---|");
  for (const count of [1, 2, 5, 10]) {
    const starts = times(3, () => {
      const [top, elaboration] = timed(() => {
        const copies = new Copies({ count, of: machine.dut });
        elaborate(copies);
        return copies;
      });
      const [simulation, lowering] = timed(() => new Simulation(top));
      simulation.clock(top.clk);
      copyState(original, simulation);
      return { simulation, elaboration, compilation: lowering + timed(() => simulation.step())[1] };
    });
    const { simulation } = starts[0];
    for (const end = performance.now() + WARM_UP_MS; performance.now() < end; ) simulation.step(1000);
    const cycle = (median(times(15, () => timed(() => simulation.step(CYCLES))[1])) * 1000) / CYCLES;
    const [elaboration, compilation] = (["elaboration", "compilation"] as const).map((key) =>
      Math.round(median(starts.map((start) => start[key]))),
    );
    console.log(
      `| ${count} | ${simulation.netlist.nets.length} | ${elaboration} | ${compilation} | ${cycle.toFixed(2)} |`,
    );
  }
}

function megabytes(): string {
  return `${Math.round(process.memoryUsage.rss() / 1e6)} MB`;
}

async function memory(): Promise<void> {
  const { simulation } = await endlessSession("tomasulo");
  console.log("| `tomasulo`, after | Resident memory |\n|---|---|");
  for (const cycles of [1e6, 1e7, 1e8]) {
    simulation.step(cycles - simulation.cycle);
    console.log(`| ${cycles.toLocaleString("en-US")} cycles | ${megabytes()} |`);
  }
  const folder = mkdtempSync(join(tmpdir(), "posedge-bench-"));
  const path = join(folder, "large.vcd");
  const waves = new VcdWriter(simulation, path);
  try {
    for (const size of [10, 100, 1000]) {
      while (statSync(path).size < size * 1e6) simulation.step(1000);
      console.log(`| then ${size} MB of VCD | ${megabytes()} |`);
    }
  } finally {
    waves.close();
    rmSync(folder, { recursive: true });
  }
}

await memory();
console.log();
await growth(process.argv[2] ?? "superscalar");
