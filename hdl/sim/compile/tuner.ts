/**
 * Chooses the code for a long run. Once the run has taken a few times as long as compiling does, the cycle is compiled
 * again for it. If most modules are at rest, it skips them (`gates.ts`). Otherwise it has constants for the state that
 * stands still (`steady.ts`), and follows the samples in all else (`tuned-cycle.ts`). That code is used
 * only while it is timed as faster. The values are the same either way.
 */
import { performance } from "node:perf_hooks";
import type { Compiler, Cycle } from "./compiler.ts";
import { skippingRunner } from "./gates.ts";
import { RestingParts } from "./resting.ts";
import { SAMPLES } from "./samples.ts";
import { worthwhile } from "./savings.ts";
import { Watch } from "./steady.ts";
import { TunedCycle } from "./tuned-cycle.ts";
import type { Compiled } from "./wasm.ts";

/** Lengths of time, where compiling the plain code took 1. */
export const Plan = {
  /** Tuning starts when this has passed, or is sure to. */
  worthTuning: 3,
  /** The start of a run is unlike the rest. */
  boot: 0.125,
  watch: 0.125,
  /** V8 takes up to this long to optimise new code. */
  trial: 8,
  /** So much time in plain code, for want of the steady values, leads to tuning again. It doubles each time. */
  lost: 1,
  /** New code has to be the faster so many times in a row. */
  wins: 3,
};
/** The least time that compiling is taken to need. */
const LEAST_COMPILE_MS = 10;
/** About how long V8 takes to optimise the plain code, where compiling it took 1. */
const OPTIMISING = 0.5;
/** The clock is read about this often. */
const PIECE_MS = 1;
const [SHORTEST_PIECE, LONGEST_PIECE] = [16, 2 ** 24];
/** A trial is mostly plain code, in case the new code is much slower. */
const PLAIN_PIECES_A_TRIAL = 8;
/** This is prime, so that the samples do not keep step with a loop of the program. */
const CYCLES_BETWEEN_SAMPLES = 31;

interface Tuned {
  readonly run: Compiled;
  /** Whether the state has the steady values. */
  applies(): boolean;
  /** Whether the last call of `run` changed one. */
  hasLeft(): boolean;
}

interface Piece {
  /** Tuned code ends its piece as soon as the state lacks the steady values. */
  readonly code: Compiled | Tuned;
  readonly cycles: number;
}

interface Timing {
  cycles: number;
  milliseconds: number;
}

type Pieces<Result> = Generator<Piece, Result, Timing>;

export class Tuner {
  readonly #pieces: Pieces<never>;
  #piece: Piece;
  #timing: Timing = { cycles: 0, milliseconds: 0 };
  #watch: Watch | undefined;
  #cyclesAPiece = SHORTEST_PIECE;
  /** The cycles that the present call is sure to run yet, unless something fails. */
  #ahead = 0;
  /** The time since the last tuning in which tuned code could not run. */
  #lost = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly cycle: Cycle,
    private readonly plain: Compiled,
    /** Whether a signal may end a call early. */
    private readonly mayStop: boolean,
    compileMilliseconds: number,
  ) {
    this.#pieces = this.#plan(Math.max(LEAST_COMPILE_MS, compileMilliseconds));
    this.#piece = this.#pieces.next().value;
  }

  /** Takes the place of the plain runner. */
  run(cycles: number): number {
    const { resumed, reports, logic } = this.compiler;
    let hasChecked = false;
    for (let done = 0; ; ) {
      const [{ code, cycles: most }, timing] = [this.#piece, this.#timing];
      const asked = Math.min(cycles - done, most - timing.cycles);
      const isTuned = "applies" in code;
      let ran = 0;
      let left: boolean = isTuned && !hasChecked && !code.applies();
      if (!left) {
        const start = performance.now();
        logic.storage.bytes[resumed.address] = done > 0 ? 1 : 0;
        ran = isTuned ? code.run(asked) : code(asked);
        timing.milliseconds += performance.now() - start;
        timing.cycles += ran;
        done += ran;
        left = isTuned && code.hasLeft();
      }
      hasChecked = isTuned && !left;
      const isOver = done === cycles || (ran < asked && !left) || logic.storage.bytes[reports.any.address];
      if (left || timing.cycles === most) {
        this.#ahead = this.mayStop ? 0 : cycles - done;
        this.#piece = this.#pieces.next(timing).value;
        this.#timing = { cycles: 0, milliseconds: 0 };
        hasChecked &&= this.#piece.code === code;
      }
      if (isOver) return done;
    }
  }

  *#plan(unit: number): Pieces<never> {
    const { plain } = this;
    for (let passed = 0, isLong = false; !isLong; ) {
      passed += yield* this.#runFor(plain, Plan.boot * unit);
      const ahead = (this.#ahead / this.#cyclesAPiece) * PIECE_MS;
      // Until V8 has optimised the code, its speed makes the rest of the run seem several times as long as it is.
      const trust = Math.min(1, passed / (OPTIMISING * unit));
      isLong = passed + trust * ahead >= Plan.worthTuning * unit;
    }
    for (let scale = unit, maySkip = true; ; scale *= 2) {
      // Skipping most of the design gains so much that it is not worth waiting for the rest.
      const skipping: Tuned | undefined = maySkip ? yield* this.#skipping() : undefined;
      const tuned: Tuned = skipping ?? (yield* this.#specialised(Plan.watch * scale));
      this.#lost = 0;
      const isFaster: boolean = yield* this.#isFaster(tuned, Plan.trial * unit, Plan.lost * scale);
      if (isFaster) while (this.#lost < Plan.lost * scale) yield* this.#runTuned(tuned, LONGEST_PIECE);
      else if (this.#lost >= Plan.lost * scale) continue;
      // The run may come to another phase, in which tuning pays.
      else if (!skipping) yield* this.#runFor(plain, 16 * Plan.trial * scale);
      maySkip = isFaster || !skipping;
    }
  }

  /** Runs at least one piece, and gives the time that it took. */
  *#runFor(code: Compiled, milliseconds: number): Pieces<number> {
    let passed = 0;
    do {
      const timing = yield { code, cycles: this.#cyclesAPiece };
      const fitting = Math.round((PIECE_MS * timing.cycles) / timing.milliseconds);
      this.#cyclesAPiece = Math.max(SHORTEST_PIECE, Math.min(fitting, 2 * timing.cycles, LONGEST_PIECE));
      passed += timing.milliseconds;
    } while (passed < milliseconds);
    return passed;
  }

  /** If the state loses its steady values, plain code runs for a piece and the watch learns which they were. */
  *#runTuned(code: Tuned, cycles: number): Pieces<Timing> {
    const timing = yield { code, cycles };
    if (timing.cycles === cycles) return timing;
    const watch = this.#watch as Watch;
    watch.look();
    this.#lost += yield* this.#runFor(watch.run, 0);
    return timing;
  }

  /** Code that skips the modules at rest, if those are most of the design. */
  *#skipping(): Pieces<Tuned | undefined> {
    const { compiler, cycle, plain } = this;
    const parts = new RestingParts(cycle.parts, compiler.logic.storage);
    const code = this.#watch?.run ?? plain;
    for (let sample = 0; sample < SAMPLES; sample++) {
      parts.beforeCycle();
      yield { code, cycles: 1 };
      parts.afterCycle();
      yield { code, cycles: Math.max(CYCLES_BETWEEN_SAMPLES, this.#cyclesAPiece >> 4) };
    }
    const found = parts.worthSkipping(compiler.reports.any);
    if (!found) return undefined;
    const run = skippingRunner(compiler, cycle.stop, found.units, found.resting);
    return { run, applies: () => true, hasLeft: () => false };
  }

  /** Code for the state that stands still while it is watched for so long, and for the samples taken then. */
  *#specialised(milliseconds: number): Pieces<Tuned> {
    const { compiler, cycle } = this;
    const { storage, graph } = compiler.logic;
    this.#watch ??= new Watch(storage, this.plain, compiler.resumed, compiler.reports.any);
    const watch = this.#watch;
    yield* this.#runFor(watch.run, milliseconds);
    const steady = worthwhile(watch.steady(), cycle.parts.flat(), graph);
    const tuned = new TunedCycle(compiler, cycle, steady);
    for (let sample = 0; sample < SAMPLES; sample++) {
      tuned.samples.take();
      // Samples that are close together would all be from one phase of a program.
      yield* this.#runFor(watch.run, milliseconds / SAMPLES);
    }
    return { run: tuned.runner(), applies: watch.tester(steady), hasLeft: () => tuned.leftSteadyState() };
  }

  /** V8 optimises new code only once it has run, and in the background. So the two take turns until the new code wins. */
  *#isFaster(tuned: Tuned, milliseconds: number, mostLost: number): Pieces<boolean> {
    let wins = 0;
    for (let passed = 0; passed < milliseconds && this.#lost < mostLost; ) {
      passed += yield* this.#runFor(this.plain, PLAIN_PIECES_A_TRIAL * PIECE_MS);
      const { cycles, milliseconds: taken } = yield* this.#runTuned(tuned, this.#cyclesAPiece);
      wins = cycles * PIECE_MS > this.#cyclesAPiece * taken ? wins + 1 : 0;
      if (wins >= Plan.wins) return true;
    }
    return false;
  }
}
