/** The instructions of the loop in `edge-loop.ts`. Trigger i is bit i of each set of levels or edges. */
import type { Plane, Storage } from "./storage.ts";
import { Code, type Compiled, FIRST_FUNCTION, I32, instantiate, Op } from "./wasm.ts";

/** Why the loop returned. After `interrupted` or `unknown`, the kernel has to finish the present time. */
export const Ending = { limit: 0, stop: 1, interrupted: 2, unknown: 3 } as const;

/** The kernel takes over from here, and tells a long chain of edges from an endless one. */
const MAX_ROUNDS = 64;

/** The addresses of the words that the loop takes and gives. */
export interface Frame {
  readonly clocks: readonly { readonly next: number; readonly level: number }[];
  readonly time: number;
  /** The triggers' levels, without any change whose processes have yet to run. */
  readonly seen: number;
  readonly fired: number;
  readonly rounds: number;
}

export function newFrame(storage: Storage, clocks: number): Frame {
  const word = (): number => storage.allocate(4, 4);
  return {
    clocks: Array.from({ length: clocks }, () => ({ next: word(), level: word() })),
    time: word(),
    seen: word(),
    fired: word(),
    rounds: word(),
  };
}

/** Edges that come in one round, and the code of their processes. */
export interface Combination {
  readonly fired: number;
  readonly rose: number;
  readonly run: Compiled;
  /** Whether it writes anything that a trigger or a latch depends on. */
  readonly causesEdges: boolean;
}

/** `run` sets `flag` if the loop should stop. It is asked after each rise of the first clock, or after any edge. */
export interface Stop {
  readonly run: Compiled;
  readonly flag: Plane;
  readonly anyEdge: boolean;
}

interface Loop {
  /** A forced clock has no plane. */
  readonly clocks: readonly { plane: Plane | undefined; highFor: number; lowFor: number }[];
  readonly triggers: readonly { plane: Plane; onRise: boolean; onFall: boolean }[];
  readonly settle: Compiled | undefined;
  readonly clocksFeedWires: boolean;
  readonly combinations: readonly Combination[];
  readonly report: Plane | undefined;
  readonly stop: Stop | undefined;
}

// The first two locals are the parameters. Each clock then has two: the time of its next edge, and its level.
const [LIMIT, SEEN, TIME, NOW, FIRED, ROUNDS, FIRST_CHANGED, CLOCKS] = [0, 1, 2, 3, 4, 5, 6, 7];

class LoopWriter {
  readonly code = new Code();
  readonly imports: Compiled[] = [];

  constructor(
    private readonly frame: Frame,
    private readonly loop: Loop,
  ) {
    const { code } = this;
    for (const [i, { next, level }] of frame.clocks.entries()) {
      code.loadAt(4, next).set(CLOCKS + 2 * i);
      code.loadAt(4, level).set(CLOCKS + 2 * i + 1);
    }
    code.open(Op.loop);
    this.#moveClocks();
    if (loop.clocksFeedWires) this.#call(loop.settle);
    code.i32(0).set(ROUNDS).open(Op.block).open(Op.loop);
    this.#round();
    code.end().end();
    if (loop.stop) this.#testStop(loop.stop);
    code.indexed(Op.br, 0).end().op(Op.unreachable);
  }

  #moveClocks(): void {
    const { code } = this;
    const { clocks } = this.loop;
    code.get(CLOCKS).set(TIME);
    for (let i = 1; i < clocks.length; i++) {
      const next = CLOCKS + 2 * i;
      code.get(next).get(TIME).get(next).get(TIME).arithmetic("ult").op(Op.select).set(TIME);
    }
    code.get(LIMIT).get(TIME).arithmetic("ult");
    this.#returnIf(Ending.limit);
    if (this.loop.stop) code.get(CLOCKS).get(TIME).arithmetic("eq").set(FIRST_CHANGED);
    for (const [i, { plane, highFor, lowFor }] of clocks.entries()) {
      const [next, level] = [CLOCKS + 2 * i, CLOCKS + 2 * i + 1];
      if (clocks.length > 1) code.get(next).get(TIME).arithmetic("eq").open(Op.if);
      code.get(level).with("xor", I32, 1).set(level);
      code.get(TIME).i32(highFor).i32(lowFor).get(level).op(Op.select).arithmetic("add").set(next);
      if (plane) code.i32(0).get(level).store(plane.size, plane.address);
      if (clocks.length > 1) code.end();
    }
  }

  /** Writes one round. A branch of depth 0 starts the next round, and one of depth 1 ends the present time. */
  #round(): void {
    const { code } = this;
    const { triggers, combinations, report, settle } = this.loop;
    const setOf = (edge: "onRise" | "onFall"): number =>
      triggers.reduce((bits, trigger, i) => (trigger[edge] ? bits | (1 << i) : bits), 0);
    code.i32(0);
    for (const [i, { plane }] of triggers.entries()) {
      const clock = this.loop.clocks.findIndex((each) => each.plane === plane);
      if (clock >= 0) code.get(CLOCKS + 2 * clock + 1);
      else code.loadAt(plane.size, plane.address);
      code.with("shl", I32, i).arithmetic("or");
    }
    code.tee(NOW).with("and", I32, setOf("onRise"));
    code.get(SEEN).with("and", I32, setOf("onFall")).arithmetic("or");
    code.get(NOW).get(SEEN).arithmetic("xor").arithmetic("and").tee(FIRED);
    code.arithmetic("eqz").open(Op.if).get(NOW).set(SEEN).indexed(Op.br, 2).end();
    for (const { fired, rose, run, causesEdges } of combinations) {
      code.get(FIRED).with("eq", I32, fired).get(NOW).with("and", I32, fired).with("eq", I32, rose);
      code.arithmetic("and").open(Op.if).get(NOW).set(SEEN);
      this.#call(run);
      code.get(ROUNDS).with("add", I32, 1).set(ROUNDS);
      if (report) {
        code.loadAt(report.size, report.address);
        this.#returnIf(Ending.interrupted);
      }
      if (causesEdges) {
        this.#call(settle);
        code.get(ROUNDS).with("eq", I32, MAX_ROUNDS);
        this.#returnIf(Ending.interrupted);
      }
      code.indexed(Op.br, causesEdges ? 1 : 2).end();
    }
    this.#return(Ending.unknown);
  }

  #testStop({ run, flag, anyEdge }: Stop): void {
    const { code } = this;
    if (anyEdge) code.i32(1);
    else
      code
        .get(FIRST_CHANGED)
        .get(CLOCKS + 1)
        .arithmetic("and");
    code.open(Op.if);
    this.#call(run);
    code.loadAt(flag.size, flag.address);
    this.#returnIf(Ending.stop);
    code.end();
  }

  /** Calls a runner for one cycle, or a settler or tester, which has no parameter. */
  #call(callee: Compiled | undefined): void {
    if (!callee) return;
    if (!this.imports.includes(callee)) this.imports.push(callee);
    const isRunner = callee.length > 0;
    if (isRunner) this.code.i32(1);
    this.code.indexed(Op.call, FIRST_FUNCTION + this.imports.indexOf(callee));
    if (isRunner) this.code.op(Op.drop);
  }

  #returnIf(ending: number): void {
    this.code.open(Op.if);
    this.#return(ending);
    this.code.end();
  }

  #return(ending: number): void {
    const { code, frame } = this;
    code.i32(0).get(TIME).store(4, frame.time);
    code.i32(0).get(SEEN).store(4, frame.seen);
    code.i32(0).get(FIRED).store(4, frame.fired);
    code.i32(0).get(ROUNDS).store(4, frame.rounds);
    code.i32(ending).op(Op.return);
  }
}

/** The code takes the last time to run and the triggers' levels, and returns an `Ending`. */
export function compileLoop(storage: Storage, frame: Frame, loop: Loop): Compiled {
  const { code, imports } = new LoopWriter(frame, loop);
  const locals = new Array(CLOCKS - 2 + 2 * loop.clocks.length).fill(I32);
  return instantiate([{ parameters: 2, returns: true, locals, code }], storage.memory, undefined, imports);
}
