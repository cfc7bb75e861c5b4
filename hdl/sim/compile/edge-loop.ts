/**
 * Runs the edges of any clocks in WebAssembly: it moves time on, finds which triggers changed, and calls the code of
 * their processes, in rounds until no edge is left. Whatever else happens, it returns and leaves the rest of that time
 * to the kernel: a print, a failed assertion, a long chain of rounds, or edges that have not come together before.
 */
import type { Net, Process } from "../../netlist/types.ts";
import { actionsOf } from "../../netlist/walk.ts";
import { NO_STOP } from "../edges.ts";
import type { EdgeLoop, EdgePlan, EdgeRun } from "../engine.ts";
import { type Build, View } from "./build.ts";
import { type Combination, compileLoop, Ending, type Frame, newFrame, type Stop } from "./edge-code.ts";
import type { Plane, Storage } from "./storage.ts";
import type { Compiled } from "./wasm.ts";

/** Times are 32-bit offsets from the start of a call. An edge that is further away than this is not reached. */
const FAR = 2 ** 30;
/** Calls are kept short, because V8 puts optimised code to use only at the next one. */
const PERIODS_A_CALL = 4096;
/** The loop tries its combinations of edges one by one. Past this many, the kernel runs the new ones. */
const MAX_COMBINATIONS = 128;

export class CompiledEdgeLoop implements EdgeLoop {
  readonly #frame: Frame;
  readonly #levels: readonly Plane[];
  /** Settles the triggers that are wires, and the latches. */
  readonly #settle: Compiled | undefined;
  /** The state on which any trigger or latch depends. */
  readonly #inputs: ReadonlySet<Plane>;
  readonly #span: number;
  readonly #combinations: Combination[] = [];
  readonly #stops = new Map<readonly Net[], Stop>();
  readonly #loops = new Map<readonly Net[], Compiled>();

  /** `ran` is called after each run, so that the engine knows its wires to be out of date. */
  constructor(
    private readonly plan: EdgePlan,
    private readonly build: Build,
    private readonly storage: Storage,
    private readonly ran: () => void,
  ) {
    this.#frame = newFrame(storage, plan.clocks.length);
    this.#levels = plan.watches.map(({ net }) => build.slotOf(net).planes[0]);
    this.#settle = build.hasWires(View.clocks) ? build.settler(View.clocks) : undefined;
    this.#inputs = new Set([...this.#levels, ...(this.#settle ? build.readsOf(View.clocks) : [])]);
    this.#span = Math.min(FAR - 1, ...plan.clocks.map(({ period }) => PERIODS_A_CALL * period));
  }

  run(from: number, until: number, stops: readonly Net[], anyEdge: boolean): EdgeRun {
    const { clocks, watches } = this.plan;
    const frame = this.#frame;
    const loop = this.#loops.get(stops) ?? this.#compile(stops, anyEdge);
    const { words } = this.storage;
    const span = Math.min(until - from, this.#span);
    for (let i = 0; i < clocks.length; i++) {
      words[frame.clocks[i].next >>> 2] = Math.min(clocks[i].nextEdge - from, FAR);
      words[frame.clocks[i].level >>> 2] = clocks[i].level ? 1 : 0;
    }
    let levels = 0;
    for (let i = 0; i < watches.length; i++) if (watches[i].level) levels |= 1 << i;
    this.#settle?.();
    const ending = loop(span, levels);
    this.ran();
    levels = words[frame.seen >>> 2];
    for (let i = 0; i < watches.length; i++) watches[i].level = ((levels >>> i) & 1) === 1;
    if (ending === Ending.limit) return { time: from + span };
    const time = from + words[frame.time >>> 2];
    if (ending === Ending.stop) return { time };
    const unfinished = { rounds: words[frame.rounds >>> 2], last: this.build.compiler.reports.take(1) };
    if (ending === Ending.unknown) this.#learn(words[frame.fired >>> 2], ~levels);
    return { time, unfinished };
  }

  #learn(fired: number, levels: number): void {
    if (this.#combinations.length === MAX_COMBINATIONS) return;
    const lists = this.plan.watches.flatMap((watch, i) =>
      (fired >>> i) & 1 ? [(levels >>> i) & 1 ? watch.posedge : watch.negedge] : [],
    );
    const processes = this.plan.together(lists);
    this.#combinations.push({
      fired,
      rose: fired & levels,
      run: this.build.runner(processes, NO_STOP, 1),
      causesEdges: processes.some((process) => this.#writesInputs(process)),
    });
    this.#loops.clear();
  }

  #writesInputs({ body }: Process): boolean {
    return actionsOf(body).some(
      (action) =>
        "target" in action && this.storage.planesOf(action.target).some((plane) => this.#inputs.has(plane)),
    );
  }

  #compile(stops: readonly Net[], anyEdge: boolean): Compiled {
    const { build, plan } = this;
    if (stops.length > 0 && !this.#stops.has(stops))
      this.#stops.set(stops, { ...build.compiler.tester(stops), anyEdge });
    const clocks = plan.clocks.map(({ net, forced, highFor, period }) => ({
      plane: forced ? undefined : build.slotOf(net).planes[0],
      highFor: Math.min(highFor, FAR),
      lowFor: Math.min(period - highFor, FAR),
    }));
    const reads = this.#settle && build.readsOf(View.clocks);
    const loop = compileLoop(this.storage, this.#frame, {
      clocks,
      triggers: plan.watches.map(({ posedge, negedge }, i) => ({
        plane: this.#levels[i],
        onRise: posedge.length > 0,
        onFall: negedge.length > 0,
      })),
      settle: this.#settle,
      clocksFeedWires: clocks.some(({ plane }) => plane && reads?.has(plane)),
      combinations: this.#combinations,
      report: build.compiler.reports.possible ? build.compiler.reports.any : undefined,
      stop: this.#stops.get(stops),
    });
    this.#loops.set(stops, loop);
    return loop;
  }
}
