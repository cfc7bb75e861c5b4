/**
 * Shows the last cycles after a failure, without watching every cycle beforehand: it keeps a recent copy of the
 * state and what the testbench has done since, and runs that again.
 */
import type { Expr, Net } from "../netlist/types.ts";
import { CycleKernel } from "../sim/cycle-kernel.ts";
import { isTopInput } from "../sim/edges.ts";
import type { Engine } from "../sim/engine.ts";
import type { Checkpoint } from "../sim/engines.ts";
import { SimulationError } from "../sim/errors.ts";
import type { Kernel } from "../sim/kernel.ts";
import type { Simulation } from "../sim/simulation.ts";
import { PokeLog } from "./poke-log.ts";
import { Recording, shortName } from "./recording.ts";

interface Stretch {
  /** The saved state from which to replay. A stretch that begins at power-on has none. */
  readonly start?: Checkpoint;
  readonly cycle: number;
  readonly pokes: PokeLog;
}

const CYCLES_SHOWN = 8;
const COLUMNS_SHOWN = 32;
const ROWS_SHOWN = 32;
/** The size of the ring of recently used signals. It is a power of two, so that a mask wraps the index. */
const TOUCHED_KEPT = 8;
/** Beyond these, a failure goes without its waveform rather than fill the memory. */
const [MAX_POKES, MAX_WORDS] = [1 << 21, 1 << 22];

export class History {
  readonly #simulation: Simulation;
  readonly #stateNets: readonly Net[];
  readonly #stateSize: number;
  readonly #touched = new Array<Expr | undefined>(TOUCHED_KEPT).fill(undefined);
  #touches = 0;
  #sets = 0;
  #earlier: Stretch | undefined;
  #latest: Stretch = { cycle: 0, pokes: new PokeLog() };

  constructor(simulation: Simulation) {
    const { nets, memories } = simulation.netlist;
    this.#simulation = simulation;
    this.#stateNets = nets.filter((net) => net.storage === "reg" || isTopInput(net));
    this.#stateSize = memories.reduce((sum, { depth }) => sum + depth, this.#stateNets.length);
    simulation.pokeListeners.push((poke) => {
      if (poke.kind === "set") this.#sets++;
      const { pokes } = this.#latest;
      if (pokes.length < MAX_POKES) pokes.add(poke);
    });
  }

  /** Notes a signal that the testbench used. The last few are the likeliest to explain a failure. */
  touch(expr: Expr): void {
    this.#touched[++this.#touches & (TOUCHED_KEPT - 1)] = expr;
  }

  /** Whether the testbench has read any signal's value. */
  get hasRead(): boolean {
    return this.#touches > this.#sets;
  }

  /** The signals that the testbench last used, the latest first. */
  get touched(): Expr[] {
    return this.#touched.flatMap(
      (_, back) => this.#touched[(this.#touches - back) & (TOUCHED_KEPT - 1)] ?? [],
    );
  }

  /** What the testbench has done since the last copy of the state. */
  get pokes(): PokeLog {
    return this.#latest.pokes;
  }

  /** Copies the state, once enough has happened that the copy costs little beside it. */
  checkpoint(): void {
    const { engine, kernel, netlist, cycle, time } = this.#simulation;
    const cycles = cycle - this.#latest.cycle;
    if (this.#latest.pokes.length * 2 + cycles / 8 < 4096 + this.#stateSize) return;
    if (engine.x || this.#stateSize > MAX_WORDS || (cycle > 0 && cycles <= CYCLES_SHOWN)) return;

    const forced = [...kernel.forced];
    const masks = kernel instanceof CycleKernel ? kernel.follower?.masks : undefined;
    const nets = [...this.#stateNets, ...forced, ...(masks?.nets ?? [])];
    const memories = [...netlist.memories, ...(masks?.memories ?? [])];
    const values = nets.map((net) => engine.get(net));
    const words = memories.map((memory) =>
      Array.from({ length: memory.depth }, (_, at) => engine.getWord(memory, at)),
    );
    const restore = (fresh: Engine): void => {
      for (const net of forced) fresh.setForced(net, true);
      for (const [i, net] of nets.entries()) fresh.set(net, values[i]);
      for (const [i, memory] of memories.entries())
        for (const [at, word] of words[i].entries()) fresh.setWord(memory, at, word);
    };
    this.#earlier = this.#latest.pokes.length < MAX_POKES ? this.#latest : undefined;
    this.#latest = {
      start: { time, clocks: [...kernel.clocks], forced, followsX: masks !== undefined, restore },
      cycle,
      pokes: new PokeLog(this.#latest.pokes),
    };
  }

  /** Draws the last cycles of the clocks, the signals that the testbench last used, and the ports. */
  waveform(): string | undefined {
    if (this.#latest.pokes.length >= MAX_POKES) return undefined;
    try {
      return this.#draw(this.#simulation.newKernel((this.#earlier ?? this.#latest).start));
    } catch (error) {
      // An outside simulator that has crashed or hung cannot run again.
      if (error instanceof SimulationError) return undefined;
      throw error;
    }
  }

  #draw(replay: Kernel): string {
    const { netlist, kernel, cycle, time } = this.#simulation;
    const rows = [
      ...kernel.clocks.map(({ net }) => net),
      ...this.touched,
      ...netlist.top.nets.filter((net) => net.direction),
    ];
    const byName = new Map(rows.map((expr) => [shortName(expr, netlist), expr]));
    const from = cycle > CYCLES_SHOWN ? kernel.clocks[0].riseTime(cycle - CYCLES_SHOWN) : 0;
    const recording = new Recording(replay, [...byName.values()].slice(0, ROWS_SHOWN), from, COLUMNS_SHOWN);
    try {
      for (const poke of [...(this.#earlier?.pokes ?? []), ...this.#latest.pokes]) {
        replay.advanceTo(poke.time);
        replay.apply(poke);
      }
      replay.advanceTo(time);
    } catch (error) {
      // The design fails again where it failed before, which is where the waveform should end.
      if (!(error instanceof SimulationError)) throw error;
    }
    return String(recording);
  }
}
