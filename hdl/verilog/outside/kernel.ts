/** The kernel for a simulator that keeps time and finds edges by itself. Its time follows ours. */
import { performance } from "node:perf_hooks";
import { findAliases } from "../../netlist/aliases.ts";
import type { Net, Netlist } from "../../netlist/types.ts";
import { pathOf } from "../../netlist/walk.ts";
import { Clock } from "../../sim/clock.ts";
import { isTopInput, NO_STOP, type Tap } from "../../sim/edges.ts";
import type { Stored } from "../../sim/engine.ts";
import { SimulationError } from "../../sim/errors.ts";
import { Kernel, NEVER } from "../../sim/kernel.ts";
import type { Change } from "../../sim/poke.ts";
import { secondsExponent } from "../../sim/time.ts";
import { buildDesign, importsStartUnknown, type Settings } from "./build.ts";
import { OutsideEngine } from "./engine.ts";
import { powerOn, store } from "./power-on.ts";
import { Advance, Command, command } from "./protocol.ts";

/** One request covers as many cycles as take about this long, so that slowness is not taken for a hang. */
const REQUEST_MS = 200;
const [FIRST_STRIDE, LONGEST_STRIDE] = [16, 1 << 14];
const MAX_STOPS = 64;

type Listener = Omit<Tap, "level">;

class OutsideKernel extends Kernel<OutsideEngine> {
  readonly #aliases: ReadonlyMap<Net, Net>;
  readonly #presets: (Change & { kind: "set" | "word" })[] = [];
  readonly #taps = new Set<Listener>();
  /** The top-level inputs as they were last set. */
  readonly #inputs = new Map<Net, Stored>();
  readonly #lastTime: number;
  #onlyRisesMatter = false;
  #stride = FIRST_STRIDE;

  constructor(netlist: Netlist, engine: OutsideEngine) {
    super(netlist, engine);
    this.#aliases = findAliases(netlist);
    this.starting = true;
    engine.beforeRead = () => this.start();
    engine.onEdge = (net, rising) => {
      this.#arriveAt(engine.connection.time);
      for (const { listener } of this.#listenersOf([[net, rising]])) listener();
    };
    engine.connection.print = (text) => this.printer?.write(text);
    // Icarus counts its finest steps in 64 bits. Verilator's server checks that by itself.
    const unit = secondsExponent(engine.settings.timescale);
    this.#lastTime = Math.floor(2 ** 63 / 10 ** (unit - (engine.build.hierarchy.precision ?? unit)));
  }

  override get hasDelays(): boolean {
    return this.engine.build.hierarchy.hasDelays;
  }

  /** Callers take this to mean that nothing happens between rises. Cycles also run in bulk when more does. */
  get bulkUntil(): number {
    return this.#onlyRisesMatter && this.forced.size === 0 ? this.#unwatchedUntil : this.time;
  }

  get #unwatchedUntil(): number {
    return this.#taps.size > 0 ? this.time : this.observedFrom;
  }

  settle(): void {
    if (!this.starting) this.engine.catchUp();
  }

  tap(net: Net, rising: boolean, listener: () => void): () => void {
    const { places } = this.engine.build;
    const repeated = places.get(net)?.signal.source;
    const input = this.netlist.top.nets.find(
      (port) => isTopInput(port) && places.get(port)?.signal === repeated,
    );
    const tap = { net: input ?? this.#sourceOf(net), rising, listener };
    const inner = !isTopInput(tap.net);
    if (inner && this.engine.settings.simulator.name === "Verilator")
      throw new SimulationError(
        `Verilator cannot give the values just before an edge of ${pathOf(net)}, only of a top-level input`,
      );
    if (inner) {
      this.start();
      this.engine.setTapped(tap.net, true);
    }
    this.#taps.add(tap);
    return () => {
      const last = this.#taps.delete(tap) && ![...this.#taps].some((other) => other.net === tap.net);
      if (inner && last) this.engine.setTapped(tap.net, false);
    };
  }

  advanceTo(time: number, stops: readonly Net[] = NO_STOP): void {
    if (this.time < time) this.start();
    while (this.time < time) {
      const until = Math.min(time, this.#unwatchedUntil);
      const before = this.clocks[0]?.rises;
      if (until > this.time) this.#runInBulk(until, stops);
      else this.#visitNextTime(time);
      if (stops.length === 0 || this.clocks[0]?.rises === before) continue;
      const [clock] = this.clocks;
      if (this.time === clock.riseTime(clock.rises) && stops.some((net) => this.engine.get(net))) return;
    }
  }

  override advanceToChange(limit: number): void {
    this.start();
    if (this.time < limit) this.#visitNextTime(limit);
  }

  override close(): void {
    try {
      this.engine.close(!this.starting);
    } finally {
      super.close();
    }
  }

  protected perform(change: Change): void {
    const { engine } = this;
    if (change.kind === "word") engine.placeToWrite(change.memory, change.address);
    if (change.kind === "set") engine.placeToWrite(change.net);
    if (this.starting && (change.kind === "word" || (change.kind === "set" && !this.#isClock(change.net)))) {
      if (change.kind === "set") this.#inputs.set(change.net, change.value);
      this.#presets.push(change);
      return;
    }
    if (change.kind === "clock") {
      if (!this.starting) this.#set(change.net, 0);
      this.#addClock(new Clock(change.net, change.period, change.time + change.offset));
      return;
    }
    this.start();
    if (change.kind === "word") store(engine, change);
    else if (change.kind === "set") this.#set(change.net, change.value);
    else this.#force(change.net, change.kind === "force" ? change.value : undefined);
  }

  protected powerOn(): void {
    const { netlist, engine } = this;
    // Verilog that needs Icarus starts as under a testbench there, whose `clk = 0` is a step from X.
    const steps = engine.settings.simulator.isAutomatic && importsStartUnknown(netlist, engine.settings);
    powerOn(
      netlist,
      engine,
      this.#presets.splice(0),
      new Set(steps ? [] : this.clocks.map(({ net }) => net)),
    );
  }

  #sourceOf(net: Net): Net {
    return this.#aliases.get(net) ?? net;
  }

  /** Whether setting it is an edge that has to wait for power-on, rather than its first value. */
  #isClock(net: Net): boolean {
    const { hierarchy, places } = this.engine.build;
    const signal = places.get(net)?.signal;
    if (this.engine.settings.simulator.name === "Verilator" && signal && hierarchy.edgeSources.has(signal))
      return !hierarchy.resets.has(signal);
    return (
      [...this.#taps].some((tap) => tap.net === net) ||
      this.netlist.processes.some(({ triggers: [clock] }) => this.#sourceOf(clock.net) === net)
    );
  }

  #addClock(clock: Clock): void {
    const { netlist, engine } = this;
    this.clocks.push(clock);
    engine.send(command(Command.clock, engine.placeToWrite(clock.net).slot, clock.period, clock.nextEdge));
    const plain =
      netlist.scopes.every(({ verilog }) => !verilog?.need) && netlist.nets.every(({ latch }) => !latch);
    const triggers = netlist.processes.flatMap((process) => process.triggers);
    this.#onlyRisesMatter =
      plain &&
      !this.hasDelays &&
      this.clocks.length === 1 &&
      triggers.every(
        ({ net, edge }) =>
          isTopInput(this.#sourceOf(net)) && (edge === "posedge" || this.#sourceOf(net) !== clock.net),
      );
  }

  #set(net: Net, value: Stored): void {
    const level = Boolean(value);
    if (isTopInput(net)) {
      if (level !== Boolean(this.#inputs.get(net))) this.#notify([[net, level]]);
      this.#inputs.set(net, value);
    }
    this.engine.set(net, value);
  }

  /** Releases it if there is no value. */
  #force(net: Net, value: Stored | undefined): void {
    const { engine } = this;
    const clock = this.clockOn(net);
    const forced = value !== undefined;
    engine.setForced(net, forced);
    if (forced) this.forced.add(net);
    else this.forced.delete(net);
    if (clock) {
      if (!clock.forced) this.#inputs.set(net, Number(clock.level));
      clock.forced = forced;
      engine.send(command(Command.hold, engine.placeToWrite(net).slot, Number(forced)));
    }
    if (forced || clock) this.#set(net, value ?? Number(clock?.level));
  }

  #listenersOf(edges: readonly (readonly [Net, rising: boolean])[]): Listener[] {
    return [...this.#taps].filter((tap) =>
      edges.some(([net, rising]) => tap.net === net && tap.rising === rising),
    );
  }

  /** The simulator has yet to see these edges. */
  #notify(edges: readonly (readonly [Net, rising: boolean])[]): void {
    const listeners = this.#listenersOf(edges);
    if (listeners.length === 0) return;
    this.engine.catchUp();
    for (const [net, rising] of edges) this.engine.pretend(net, rising);
    for (const { listener } of listeners) listener();
  }

  #visitNextTime(limit: number): void {
    const next = this.leavePresent(this.hasDelays ? Math.min(limit, this.#strideEnd) : limit);
    const edges = this.clocks.flatMap(({ net, nextEdge, level, forced }) =>
      nextEdge === next && !forced ? [[net, !level] as const] : [],
    );
    if (this.#listenersOf(edges).length === 0) {
      this.#move(this.hasDelays ? Advance.toChange : Advance.exactly, next);
    } else if (this.hasDelays && this.time < next - 1) {
      this.#move(Advance.toChange, next - 1);
    } else {
      if (this.hasDelays) this.#move(Advance.justBefore, next);
      this.#arriveAt(next);
      this.#notify(edges);
      this.#move(Advance.exactly, next);
    }
  }

  #runInBulk(until: number, stops: readonly Net[]): void {
    const [clock] = this.clocks;
    const end = clock || this.hasDelays ? Math.min(until, this.#strideEnd) : until;
    const rises = stops.length > 0 ? clock.risesBy(end) : 0;
    if (rises <= (clock?.rises ?? 0)) {
      this.#move(Advance.exactly, end);
      return;
    }
    const places = stops.map((net) => this.engine.build.places.get(net));
    const watches = places.flatMap((place) =>
      place?.form === "whole" ? [command(Command.stopOn, place.slot)] : [],
    );
    if (watches.length < stops.length || watches.length > MAX_STOPS)
      this.#move(Advance.exactly, clock.riseTime(clock.rises + 1));
    else this.#move(Advance.exactly, clock.riseTime(rises), watches.join(""), clock.period);
  }

  get #strideEnd(): number {
    const period = Math.min(NEVER, ...this.clocks.map((clock) => clock.period));
    return this.time + this.#stride * (period < NEVER ? period : 64);
  }

  #move(how: number, time: number, stops = "", period = 0): void {
    const { connection, settings } = this.engine;
    if (time > this.#lastTime)
      throw new SimulationError(
        `${settings.simulator.name} cannot count time beyond ${this.#lastTime} units`,
      );
    const whole = time >= this.#strideEnd - period;
    const began = performance.now();
    try {
      this.engine.synchronise(stops + command(Command.advance, how, time, period));
    } finally {
      this.#arriveAt(Math.max(this.time, connection.time));
    }
    const took = performance.now() - began;
    if (took > REQUEST_MS) this.#stride = Math.max(1, this.#stride >> 1);
    else if (whole && this.time === time) this.#stride = Math.min(LONGEST_STRIDE, this.#stride * 2);
  }

  #arriveAt(time: number): void {
    this.time = time;
    for (const clock of this.clocks) clock.moveTo(time);
  }
}

/** Builds the design. Each call of the result starts a run of it. */
export function outsideKernels(netlist: Netlist, settings: Settings): () => Kernel {
  const build = buildDesign(netlist, settings);
  let first: OutsideEngine | undefined;
  return () => {
    // It would only crash or hang again.
    if (first?.connection.broken) throw first.connection.ended;
    const engine = new OutsideEngine(
      netlist,
      first?.startsFromZero ? { ...settings, x: false } : settings,
      build,
    );
    first ??= engine;
    return new OutsideKernel(netlist, engine);
  };
}
