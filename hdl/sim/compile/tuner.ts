/**
 * Chooses the code for a long run. Looking for changes slows a busy design, so modules are gated (`gates.ts`) only if
 * most of the design is seen to be at rest, and stay so only while that is timed as faster. The values are the same either way.
 */
import { performance } from "node:perf_hooks";
import type { Net, Process } from "../../netlist/types.ts";
import type { Compiler } from "./compiler.ts";
import type { Unit } from "./gates.ts";
import type { Storage } from "./storage.ts";
import type { Compiled } from "./wasm.ts";

/** About as long as compiling takes, whatever the design's size. Each later review comes after four times as many. */
const CYCLES_BEFORE_REVIEW = 2 ** 16;
const [SAMPLES, CYCLES_BETWEEN_SAMPLES, MAX_BUSY_SAMPLES] = [16, 251, 4];
/** A sample leaves out arrays of more bytes than this. */
const MAX_SAMPLED_BYTES = 1024;
const [MIN_NODES, MIN_NODES_AN_INPUT] = [500, 6];
const [TIMINGS, TIMED_CYCLES, MIN_GAIN] = [8, 1024, 1.2];

interface Piece {
  readonly run: Compiled;
  readonly cycles: number;
}

/** Each piece is answered with the milliseconds that it took. */
type Pieces<Result> = Generator<Piece, Result, number>;

export class Tuner {
  readonly #pieces: Pieces<never>;
  #piece: Piece;
  #done = 0;
  #milliseconds = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly storage: Storage,
    private readonly plain: Compiled,
    processes: readonly Process[],
    until: readonly Net[],
  ) {
    this.#pieces = this.#plan(processes, until);
    this.#piece = this.#pieces.next().value;
  }

  /** How many cycles `run` may be asked for next. */
  get most(): number {
    if (this.#done === this.#piece.cycles) {
      this.#piece = this.#pieces.next(this.#milliseconds).value;
      this.#done = this.#milliseconds = 0;
    }
    return this.#piece.cycles - this.#done;
  }

  run(cycles: number): number {
    const start = performance.now();
    const ran = this.#piece.run(cycles);
    this.#milliseconds += performance.now() - start;
    this.#done += ran;
    return ran;
  }

  *#plan(processes: readonly Process[], until: readonly Net[]): Pieces<never> {
    let units: readonly Unit[] | undefined;
    let gated: Compiled | undefined;
    for (let cycles = CYCLES_BEFORE_REVIEW; ; cycles *= 4) {
      yield { run: gated ?? this.plain, cycles };
      units ??= this.compiler.units(processes);
      if (!gated) {
        const resting = yield* this.#resting(units);
        if (nodesIn(units.filter((unit) => !resting.has(unit))) + MIN_NODES < nodesIn(units) / 2)
          gated = this.compiler.gatedRunner(units, resting, until);
      }
      if (gated && !(yield* this.#isFaster(gated))) gated = undefined;
    }
  }

  /** The units that are worth gating, and that few cycles change. */
  *#resting(units: readonly Unit[]): Pieces<Set<Unit>> {
    const worthy = units.filter(
      ({ cone, inputs }) => inputs && cone.size >= MIN_NODES_AN_INPUT * (inputs.length + 1),
    );
    const busy = worthy.map(() => 0);
    for (let sample = 0; sample < SAMPLES && worthy.length > 0; sample++) {
      const before = worthy.map((unit) => this.#stateOf(unit));
      yield { run: this.plain, cycles: 1 };
      for (const [i, unit] of worthy.entries()) if (!before[i].equals(this.#stateOf(unit))) busy[i]++;
      yield { run: this.plain, cycles: CYCLES_BETWEEN_SAMPLES };
    }
    return new Set(worthy.filter((_, i) => busy[i] <= MAX_BUSY_SAMPLES));
  }

  #stateOf({ writes }: Unit): Buffer {
    const planes = [...writes].filter(({ size, depth }) => size * depth <= MAX_SAMPLED_BYTES);
    return Buffer.concat(
      planes.map(({ address, size, depth }) => this.storage.bytes.subarray(address, address + size * depth)),
    );
  }

  /** The best time of each counts, since other programs can only add to it. */
  *#isFaster(gated: Compiled): Pieces<boolean> {
    const best = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
    for (let timing = 0; timing < TIMINGS; timing++)
      for (const [i, run] of [this.plain, gated].entries())
        best[i] = Math.min(best[i], yield { run, cycles: TIMED_CYCLES });
    return best[0] > MIN_GAIN * best[1];
  }
}

function nodesIn(units: readonly Unit[]): number {
  const nodes = new Set();
  for (const { cone } of units) for (const node of cone) nodes.add(node);
  return nodes.size;
}
