/** The kernel of our own engines: it finds the edges, and has the engine run the processes that they trigger. */
import type { Net, Netlist, Process } from "../netlist/types.ts";
import { feedsLatch } from "../netlist/walk.ts";
import { Clock } from "./clock.ts";
import { EarlyResets } from "./early-resets.ts";
import { EdgeDetector, NO_STOP, type Tap } from "./edges.ts";
import type { CycleEngine, EdgeLoop, Printed, RunResult, Stored, Unfinished } from "./engine.ts";
import { AssertionFailure } from "./errors.ts";
import { Kernel, NEVER, type Start } from "./kernel.ts";
import { unknownPart } from "./logic.ts";
import { Monitors } from "./monitors.ts";
import type { Change } from "./poke.ts";
import type { Follower } from "./verilog-x/follower.ts";

/** Over fewer periods of the fastest clock, an edge loop does not repay its start. */
const PERIODS_FOR_A_LOOP = 2;

export class CycleKernel extends Kernel<CycleEngine> {
  /** The resets that are active from power-on, until they have all acted. A run that begins later has none. */
  #earlyResets: EarlyResets | undefined;
  readonly #monitors: Monitors;
  /** Any one latch. Reading it settles them all. */
  readonly #latch: Net | undefined;
  /** The nets that were set since the design last settled; none if nothing has changed. */
  #unsettled: Set<Net> | undefined = new Set();
  readonly #taps = new Set<Tap>();
  #edges!: EdgeDetector;
  /** The processes of the only clock's rising edge, if nothing else can happen while it runs. */
  #onlyRising: readonly Process[] | undefined;
  /** Runs edges when `#onlyRising` does not apply. It is made when first wanted, and is null if the engine has none. */
  #edgeLoop: EdgeLoop | null | undefined;
  #shortestLoop = NEVER;
  readonly #wakeLists = new Map<readonly Net[], readonly Net[]>();

  /** Set for imported Verilog whose branches on X go as in a simulator. */
  readonly follower: Follower | undefined;
  /** Changes and edges go to this: the follower if there is one, or else the engine. */
  readonly #driven: CycleEngine;

  constructor(netlist: Netlist, engine: CycleEngine, start?: Start, follower?: Follower) {
    super(netlist, engine, start);
    this.follower = follower;
    this.#driven = follower ?? engine;
    this.#earlyResets = start ? undefined : new EarlyResets(netlist, engine, follower?.isUnknown);
    this.starting = this.#earlyResets?.waiting ?? false;
    this.#monitors = new Monitors(netlist);
    this.#latch = netlist.nets.find((net) => net.latch);
    this.#rewire();
  }

  get bulkUntil(): number {
    if (!this.#onlyRising || this.#taps.size > 0 || this.#monitors.active) return this.time;
    return this.observedFrom;
  }

  /** Until this time, the engine runs many edges in one call although it cannot run cycles in bulk. */
  get loopUntil(): number {
    if (this.#onlyRising || this.clocks.length === 0 || this.#taps.size > 0 || this.#monitors.active)
      return this.time;
    if (this.follower?.hasStarted === false) return this.time;
    if (this.#edgeLoop === undefined)
      this.#edgeLoop = this.#driven.edgeLoop?.(this.#edges.plan(this.clocks)) ?? null;
    return this.#edgeLoop ? this.observedFrom : this.time;
  }

  /** Stops that `advanceTo` looks at after every edge of any clock. They are for times before `loopUntil`. */
  wakeList(nets: readonly Net[]): readonly Net[] {
    const key = this.stopList(nets);
    const list = this.#wakeLists.get(key) ?? [...nets];
    this.#wakeLists.set(key, list).set(list, list);
    return list;
  }

  /** Whether something acts between edges, so that no change may be skipped. */
  get #levelSensitive(): boolean {
    return this.#latch !== undefined || this.#monitors.active;
  }

  /**
   * Lets latches take their values, and runs the assertions and prints of combinational blocks. Inputs that are set
   * one after another count as one change, until one is set again, an edge may occur, or something is read.
   */
  settle(): void {
    if (!this.#unsettled) return;
    this.#unsettled = undefined;
    if (this.#latch) this.engine.get(this.#latch);
    if (this.#monitors.active) this.#raise(this.#monitors.run(this.#driven));
  }

  tap(net: Net, rising: boolean, listener: () => void): () => void {
    const tap: Tap = { net, rising, listener, level: Boolean(this.engine.get(net)) };
    this.#taps.add(tap);
    return () => void this.#taps.delete(tap);
  }

  protected perform(poke: Change): void {
    const engine = this.#driven;
    if (this.#levelSensitive) this.#notePoke(poke);
    switch (poke.kind) {
      case "set":
        engine.set(poke.net, poke.value);
        if (this.#edges.sensitiveTo(poke.net) || this.#taps.size > 0) this.#propagate();
        break;
      case "word":
        if (poke.bits && engine.x) engine.x.setWord(poke.memory, poke.address, poke.bits);
        else if (poke.bits && this.follower)
          this.follower.setWord(poke.memory, poke.address, poke.value, unknownPart(poke.bits));
        else engine.setWord(poke.memory, poke.address, poke.value);
        if (this.#edges.sensitiveTo() || this.#taps.size > 0) this.#propagate();
        break;
      case "clock":
        this.perform({ time: poke.time, kind: "set", net: poke.net, value: 0 });
        this.clocks.push(new Clock(poke.net, poke.period, poke.time + poke.offset));
        this.#rewire();
        break;
      case "force":
        this.#force(poke.net, poke.value);
        break;
      case "release":
        this.#release(poke.net);
    }
  }

  protected powerOn(): void {
    this.#propagate();
  }

  #notePoke(poke: Change): void {
    if (poke.kind === "set" && (this.#unsettled?.has(poke.net) || this.#edges.sensitiveTo(poke.net)))
      this.settle();
    this.#unsettled ??= new Set();
    if (poke.kind === "set") this.#unsettled.add(poke.net);
  }

  advanceTo(time: number, stops: readonly Net[] = NO_STOP): void {
    if (this.time >= time) return;
    if (this.starting) this.start();
    this.settle();
    const anyEdge = stops.length > 0 && this.#wakeLists.get(stops) === stops;
    while (this.time < time) {
      const end = this.follower?.isFollowing ? Math.min(time, this.#followedUntil(this.follower)) : time;
      const until = Math.min(end, this.bulkUntil);
      const before = this.clocks[0]?.rises;
      if (until > this.time) this.#runInBulk(until, stops);
      else if (!this.#runLoop(end, stops, anyEdge) && !this.#runObserved(end, stops))
        this.#visitNextTime(end);
      if (stops.length === 0 || !(anyEdge || this.#justRose(before))) continue;
      if (stops.some((net) => this.engine.get(net))) return;
    }
  }

  /** The time up to which X is followed. Once that has come, it no longer is. */
  #followedUntil(follower: Follower): number {
    const end = this.clocks[0]?.riseTime(follower.cycles) ?? NEVER;
    if (this.time < end) return end;
    follower.finish();
    this.#rewire();
    return NEVER;
  }

  /** Whether the first clock has risen since it had done so `before` times, and its last rise is the last edge so far. */
  #justRose(before: number | undefined): boolean {
    const clock = this.clocks[0];
    if (clock?.rises === before) return false;
    return this.#onlyRising !== undefined || clock.riseTime(clock.rises) === this.time;
  }

  /** Runs edges inside the engine. Returns false if they have to be visited one by one instead. */
  #runLoop(limit: number, stops: readonly Net[], anyEdge: boolean): boolean {
    if (limit - this.time < this.#shortestLoop) return false;
    const until = Math.min(limit, this.loopUntil);
    if (until <= this.time) return false;
    const { time, unfinished } = (this.#edgeLoop as EdgeLoop).run(this.time, until, stops, anyEdge);
    this.time = time;
    for (const clock of this.clocks) clock.moveTo(time);
    if (unfinished) this.#finishTime(unfinished);
    return true;
  }

  #runInBulk(until: number, stops: readonly Net[]): void {
    const clock = this.clocks[0];
    const cycles = clock.risesBy(until) - clock.rises;
    let result: RunResult | undefined;
    let end = until;
    if (cycles > 0) {
      if (!clock.level) this.#setClock(clock.net, true);
      result = this.#driven.run(this.#onlyRising as readonly Process[], cycles, stops);
      const stopped =
        result.cycles < cycles ||
        result.failed ||
        result.printed ||
        this.#edges.sensitiveTo() ||
        (stops.length > 0 && stops.some((net) => this.engine.get(net)));
      if (stopped) end = clock.riseTime(clock.rises + result.cycles);
    }
    const level = clock.level || cycles > 0;
    this.time = end;
    clock.moveTo(end);
    if (clock.level !== level) this.#setClock(clock.net, clock.level);
    if (this.#latch) this.engine.get(this.#latch);
    this.#finishRise(result);
  }

  /** The last rise of a run of cycles may have changed one of the design's own resets. */
  #finishRise(last: RunResult | undefined): void {
    if (last && this.#edges.sensitiveTo()) this.#finishTime({ rounds: 1, last });
    else this.#raise(last);
  }

  /** Hands the only clock's cycles to the only observer. False if none ran. */
  #runObserved(until: number, stops: readonly Net[]): boolean {
    const { observers, time } = this;
    const processes = this.#onlyRising;
    const clock = this.clocks[0];
    if (!processes || !clock.level || observers.size !== 1 || this.#taps.size > 0) return false;
    if (this.#levelSensitive || this.follower?.hasStarted === false) return false;
    const cycles = clock.risesBy(until) - clock.rises;
    const [observer] = observers;
    const result =
      cycles > 0 &&
      observer.follow?.({
        time,
        clock,
        processes: this.follower?.processesFor(processes) ?? processes,
        cycles,
        stops,
      });
    if (!result) return false;
    this.time = clock.riseTime(clock.rises + result.cycles);
    clock.moveTo(this.time);
    this.#finishRise(result);
    return true;
  }

  #setClock(net: Net, level: boolean): void {
    this.#driven.set(net, level ? 1 : 0);
    this.#edges.assume(net, level);
  }

  #visitNextTime(limit: number): void {
    const next = this.leavePresent(limit);
    this.time = next;
    // Clocks that change at one time all change before any register samples.
    for (const clock of this.clocks) {
      if (clock.nextEdge !== next) continue;
      clock.toggle();
      if (!clock.forced) this.#driven.set(clock.net, clock.level ? 1 : 0);
    }
    this.#finishTime();
  }

  #finishTime(begun?: Unfinished): void {
    this.#propagate(begun);
    if (!this.#levelSensitive) return;
    this.#unsettled = new Set();
    this.settle();
  }

  #force(net: Net, value: Stored): void {
    if (!this.forced.has(net)) {
      // The edge, if there is one, is from the present value to the forced one.
      const present = this.engine.get(net);
      this.forced.add(net);
      this.#driven.setForced(net, true);
      this.#driven.set(net, present);
      this.#rewire();
    }
    this.#driven.set(net, value);
    this.#propagate();
  }

  #release(net: Net): void {
    const clock = this.clockOn(net);
    this.forced.delete(net);
    this.#driven.setForced(net, false);
    if (clock) this.#driven.set(net, clock.level ? 1 : 0);
    try {
      this.#propagate();
    } finally {
      this.#rewire();
    }
  }

  #rewire(): void {
    const { clocks } = this;
    this.#edges = new EdgeDetector(this.follower?.netlist ?? this.netlist, this.#driven, this.forced);
    for (const clock of clocks) clock.forced = this.forced.has(clock.net);
    const only = clocks.length === 1 && !clocks[0].forced ? clocks[0].net : undefined;
    this.#onlyRising = only && !feedsLatch(this.netlist, only) ? this.#edges.onlyRising(only) : undefined;
    this.#edgeLoop = undefined;
    this.#shortestLoop = PERIODS_FOR_A_LOOP * Math.min(...clocks.map(({ period }) => period));
  }

  #propagate(begun?: Unfinished): void {
    this.#raise(this.#edges.propagate(this.#taps, this.#print, begun));
    while (this.#earlyResets && !this.starting) {
      const processes = this.#earlyResets.take();
      if (!this.#earlyResets.waiting) this.#earlyResets = undefined;
      if (processes.length === 0) return;
      this.#raise(this.#driven.run(processes, 1, NO_STOP));
      this.#raise(this.#edges.propagate(this.#taps, this.#print));
    }
  }

  readonly #print = (printed: Printed): void => this.printer?.print(printed, this.time);

  #raise(result: RunResult | undefined): void {
    result?.printed?.forEach(this.#print);
    if (result?.failed) throw new AssertionFailure(result.failed, this.time, result.unknown);
  }
}
