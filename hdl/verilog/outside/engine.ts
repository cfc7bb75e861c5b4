/** A design's values, in Icarus or Verilator. */
import { publicValue } from "../../netlist/bits.ts";
import type { Memory, Net, Netlist } from "../../netlist/types.ts";
import { pathOf } from "../../netlist/walk.ts";
import { isTopInput } from "../../sim/edges.ts";
import type { Engine, FourState, Stored } from "../../sim/engine.ts";
import { AssertionFailure, SimulationError } from "../../sim/errors.ts";
import { allUnknown, type Bit, digitsOf, knownPart, type Logic, type Unknown } from "../../sim/logic.ts";
import { asNumber } from "../../sim/read.ts";
import {
  type Build,
  buildDesign,
  type Extras,
  importsStartUnknown,
  NO_EXTRAS,
  type NumberedPlace,
  type Settings,
} from "./build.ts";
import { say } from "./choice.ts";
import { Connection } from "./connection.ts";
import type { FoundSignal } from "./hierarchy.ts";
import { Command, command } from "./protocol.ts";
import { Refusal } from "./simulator.ts";
import { Values } from "./values.ts";

const unknown = (source: string): Unknown => ({ source: () => source, through: [] });

export class OutsideEngine implements Engine {
  /** Even Verilator, which has no X, has values that it cannot give. */
  readonly x: FourState;
  readonly connection: Connection;
  /** Called before a value is fetched. */
  beforeRead: () => void = () => {};
  /** Called for an edge of a tapped net. Meanwhile, values are those that registers sample on it. */
  onEdge: (net: Net, rising: boolean) => void = () => {};
  /** Set once the run has been repeated with 0 for X. */
  startsFromZero = false;
  #build: Build;
  #extras = NO_EXTRAS;
  readonly #values: Values;
  readonly #bits: Readonly<Record<string, Bit>>;
  readonly #shown = new Set<number>();
  readonly #forced = new Set<Net>();
  /** What was set since the design last settled; none if nothing was. */
  #unsettled: Set<Net> | undefined;

  constructor(
    private readonly netlist: Netlist,
    readonly settings: Settings,
    build: Build,
  ) {
    const { name } = settings.simulator;
    this.#build = build;
    this.connection = new Connection(name, netlist.top, build.launch);
    this.#values = new Values(this.connection);
    const hint =
      !settings.x && importsStartUnknown(netlist, settings)
        ? "; with { x: false }, state that has no initial value starts at 0"
        : "";
    this.#bits = {
      0: 0,
      1: 1,
      x: unknown(`${name}, which does not tell where an X began (the waves do)${hint}`),
      z: { ...unknown("a z: nothing drives the signal"), digit: "z" },
    };
    this.x = {
      net: (net) => this.#read(net, 0),
      word: (memory, address) => this.#read(memory, address),
      setWord: (memory, address, value) => this.#write(memory, address, value),
    };
    // Without Icarus such a design is compiled, and has 0 for X. Its testbench must pass either way.
    const hasNetlist = netlist.scopes.every(({ verilog }) => !verilog?.opaque);
    if (settings.simulator.isAutomatic && settings.x === undefined && hasNetlist)
      this.x.excuse = (signal) => this.#startFromZero(signal);
  }

  get build(): Build {
    return this.#build;
  }

  get(net: Net): Stored {
    const value = asNumber(
      this.x,
      () => this.#read(net, 0),
      () => pathOf(net),
    );
    return publicValue(knownPart(value), net.width);
  }

  getWord(memory: Memory, address: number): Stored {
    return publicValue(knownPart(this.#read(memory, address)), memory.width);
  }

  /** Inputs that are set one after another change together, as in a Verilog block, unless one may make an edge. */
  set(net: Net, value: Stored): void {
    const controls = this.#forced.has(net) && this.#build.forces.get(net);
    const alone = !isTopInput(net) || this.#mayMakeEdge(net);
    if (alone || this.#unsettled?.has(net)) this.settle();
    if (controls) {
      this.send(command(Command.set, controls.value, 0, value));
      this.pulse(controls.apply, 1);
    } else {
      this.#write(net, 0, value);
      this.#unsettled?.add(net);
    }
    if (alone) this.settle();
  }

  setWord(memory: Memory, address: number, value: Stored): void {
    this.#write(memory, address, value);
  }

  /** A top-level input has no driver but us. Any other net needs statements of its own, and so another build. */
  setForced(net: Net, forced: boolean): void {
    if (isTopInput(net)) return;
    const { forcible } = this.#extras;
    if (!forcible.has(net))
      this.#rebuild("force", net, (signal) => ({ forcible: new Map(forcible).set(net, signal) }));
    if (forced) this.#forced.add(net);
    else if (this.#forced.delete(net)) this.pulse(this.#build.forces.get(net)?.lift as number, 1);
  }

  /** Starts or stops the calls of `onEdge` for a net. */
  setTapped(net: Net, on: boolean): void {
    const { tapped } = this.#extras;
    if (!tapped.has(net)) this.#rebuild("sample on", net, () => ({ tapped: new Set(tapped).add(net) }));
    if (!this.connection.ended)
      this.connection.send(command(Command.tap, this.#build.places.get(net)?.slot, Number(on)));
  }

  /** Queues a command that changes values. */
  send(text: string): void {
    this.connection.send(text);
    this.#unsettled ??= new Set();
    this.#values.changed();
  }

  /** Takes a one-bit slot to `level` and back. */
  pulse(slot: number, level: number): void {
    this.settle();
    for (const value of [level, 1 - level]) {
      this.send(command(Command.set, slot, 0, value));
      this.settle();
    }
  }

  /** Queues the design's response to what was set. */
  settle(): void {
    if (!this.#unsettled || this.connection.ended) return;
    this.#unsettled = undefined;
    this.connection.send(command(Command.settle));
  }

  /** Carries out what is queued, if anything is. */
  catchUp(): void {
    const queued = this.#unsettled || this.connection.hasQueued;
    if (queued && !this.connection.ended && !this.#values.showingPast) this.synchronise();
  }

  /** Carries out all that is queued, and then `movement`, which lets time pass. */
  synchronise(movement = ""): void {
    const { connection } = this;
    const before = connection.time;
    this.settle();
    if (movement) connection.send(movement);
    try {
      this.#values.fetch({ moves: movement !== "" });
    } catch (error) {
      if (connection.time !== before || !connection.broken) this.#values.changed();
      throw error;
    }
    const failed = connection.takeFailure();
    for (const report of connection.takeEdges()) {
      const [slot, level, ...values] = report.split(" ");
      const net = [...this.#extras.tapped].find(
        (each) => this.#build.places.get(each)?.slot === Number(slot),
      );
      this.#values.showing(values, () => this.onEdge(net as Net, level === "1"));
    }
    if (failed) throw new AssertionFailure(this.#build.assertions[failed - 1], connection.time);
  }

  /** Until the next change, a net reads as this. */
  pretend(net: Net, level: boolean): void {
    this.#values.pretend(this.#build.places.get(net) as NumberedPlace, level ? "1" : "0");
  }

  /** Brings every signal in one round trip. */
  fetchAll(): void {
    this.#values.fetch({ everything: true });
  }

  /** The signals stay readable afterwards. */
  close(started: boolean): void {
    try {
      this.settle();
      if (started && !this.connection.ended) this.fetchAll();
    } finally {
      this.connection.close();
    }
  }

  /** Throws if the simulator cannot take a value there. */
  placeToWrite(item: Net | Memory, address = 0): NumberedPlace {
    const place = this.#build.places.get(item);
    const { name } = this.settings.simulator;
    if (!place || place.offset + address < 0 || !this.#isShown(place))
      throw new SimulationError(`cannot set ${pathOf(item)}: ${name} does not show it`);
    if (!place.signal.writable)
      throw new SimulationError(
        `cannot set ${pathOf(item)}: for ${name} the design drives it${"depth" in item ? "" : "; use force()"}`,
      );
    return place;
  }

  #startFromZero(signal: string): void {
    const { connection } = this;
    if (this.startsFromZero || connection.ended) return;
    say(
      `${signal} is X in Icarus and is read as a number, so this run goes on as if state had started at 0, and reads X as 0. Pass { x: false } to start so, or { x: true } to keep X`,
    );
    if (!connection.canRestart || this.#values.showingPast) return;
    this.startsFromZero = true;
    connection.insertAfter(command(Command.startDesign), command(Command.clearUnknowns));
    connection.restart(this.#build.launch);
    this.#values.restarted();
  }

  /** Verilator tells only when it runs whether it has a signal. */
  #isShown({ slot, signal }: NumberedPlace): boolean {
    if (this.settings.simulator.name !== "Verilator" || !signal.parent?.parent || this.#shown.has(slot))
      return true;
    if (this.connection.ask([command(Command.read, slot, 0, 1)])[0] !== "?") this.#shown.add(slot);
    return this.#shown.has(slot);
  }

  #mayMakeEdge(input: Net): boolean {
    const { hierarchy, places } = this.#build;
    if (hierarchy.edgeSources.has(places.get(input)?.signal as FoundSignal)) return true;
    return input.width === 1 && this.#build.hasInnerEdges;
  }

  #rebuild(verb: string, net: Net, more: (signal: FoundSignal) => Partial<Extras>): void {
    const { name } = this.settings.simulator;
    const place = this.#build.places.get(net);
    const cannot = (why: string): SimulationError =>
      new SimulationError(`cannot ${verb} ${pathOf(net)}: ${why}`);
    if (this.connection.ended) throw this.connection.ended;
    if (place?.form !== "whole")
      throw cannot(place ? `for ${name} it is a word of an array` : `${name} does not show it`);
    if (!this.connection.canRestart)
      throw cannot(`on ${name}, do so once before the run has grown this long`);
    const extras = { ...this.#extras, ...more(place.signal) };
    try {
      this.#build = buildDesign(this.netlist, this.settings, extras);
    } catch (error) {
      throw error instanceof Refusal ? cannot(error.message) : error;
    }
    this.#extras = extras;
    this.connection.restart(this.#build.launch);
    this.#values.restarted();
  }

  #write(item: Net | Memory, address: number, value: Stored | Logic): void {
    const { slot, offset } = this.placeToWrite(item, address);
    const digits = typeof value === "object" && !this.settings.x ? knownPart(value) : digitsOf(value, 1);
    this.send(command(Command.set, slot, offset + address, digits));
  }

  #read(item: Net | Memory, address: number): Logic {
    const { name } = this.settings.simulator;
    const place = this.#build.places.get(item);
    const hidden = (): Logic =>
      allUnknown(item.width, unknown(`${name}, which does not show ${pathOf(item)}`));
    if (!place || place.offset + address < 0) return hidden();
    const peek = (): string | undefined =>
      this.#values.peek(place, place.offset + address, !("kind" in item && item.kind === "ram"));
    let digits = peek();
    if (digits === undefined && this.connection.ended)
      return allUnknown(item.width, unknown(`${name}, which has ended`));
    if (digits === undefined) {
      this.beforeRead();
      peek();
      this.synchronise();
      digits = peek() as string;
    }
    if (digits === "?") return hidden();
    return /[xz]/.test(digits)
      ? Array.from(digits, (digit) => this.#bits[digit]).reverse()
      : BigInt(`0b${digits}`);
  }
}
