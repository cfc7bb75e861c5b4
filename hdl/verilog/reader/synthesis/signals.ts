import { widthFault } from "../../../lang/operand.ts";
import { fail } from "../../../lang/recorder.ts";
import { formatLocation } from "../../../netlist/problems.ts";
import type { Expr, Net, Origin } from "../../../netlist/types.ts";
import type { Draft } from "../draft.ts";
import { type Bit, type Cell, outputOf, type YosysDesign, type YosysModule } from "./json.ts";
import { Wiring } from "./wiring.ts";

export class Signals {
  readonly wiring: Wiring;
  /** The names that have no driver yet, by their bits. Among those of the same bits, a register's comes first. */
  readonly #waiting = new Map<string, string[]>();
  readonly #drivenAt = new Map<Bit, Origin>();

  constructor(
    private readonly design: YosysDesign,
    private readonly source: YosysModule,
    readonly draft: Draft,
  ) {
    const { ports, netnames } = source;
    this.wiring = new Wiring(source);
    const rank = (name: string): number =>
      netnames[name].attributes.register ? 0 : Object.hasOwn(ports, name) ? 1 : 2;
    const visible = Object.keys(netnames).filter((name) => !netnames[name].hide_name);
    for (const name of visible.sort((a, b) => rank(a) - rank(b))) {
      const key = netnames[name].bits.join();
      if (key && ports[name]?.direction !== "input")
        this.#waiting.set(key, [...(this.#waiting.get(key) ?? []), name]);
    }
  }

  /** A gate has no place of its own, so it gets that of the signal it drives. */
  originOf(cell: Cell): Origin {
    const { design, source } = this;
    const own = design.originOf(cell);
    return own.locate() ? own : design.originOf(source.netnames[this.nameOf(outputOf(cell)[0])] ?? source);
  }

  /** Gives a bit's name, for messages. */
  nameOf(bit: Bit): string {
    const named = Object.entries(this.source.netnames).find(
      ([, { hide_name, bits }]) => !hide_name && bits.includes(bit),
    );
    return named?.[0] ?? "a signal";
  }

  isNamed(bits: readonly Bit[]): boolean {
    return Boolean(this.#waiting.get(bits.join())?.length);
  }

  /** `stored` has the outputs of the registers. */
  declarePorts(stored: readonly (readonly Bit[])[]): void {
    const registers = new Set(stored.map((bits) => bits.join()));
    for (const [name, { direction, bits }] of Object.entries(this.source.ports)) {
      if (direction !== "input" && direction !== "output") {
        const origin = this.design.originOf(this.source.netnames[name]);
        fail("misuse", `${name} is an inout port, and a tri-state cannot be simulated`, origin);
      }
      const isRegister = registers.has(bits.join()) && this.#waiting.get(bits.join())?.[0] === name;
      const net = this.#declare(name, isRegister ? "reg" : "wire", direction);
      this.draft.ports.set(name, net);
      if (direction === "input") this.provide(bits, net, net.origin);
    }
  }

  provide(bits: readonly Bit[], word: Expr, origin: Origin): void {
    for (const bit of bits) {
      const other = this.#drivenAt.get(bit);
      if (typeof bit === "string") fail("two drivers", "a signal is driven here and by a constant", origin);
      if (other)
        fail(
          "two drivers",
          `${this.nameOf(bit)} is driven here and at ${formatLocation(other.locate())}`,
          origin,
        );
      this.#drivenAt.set(bit, origin);
    }
    this.wiring.provide(bits, word);
  }

  /** The net that a cell drives. It is the named signal, if there is one, so that a testbench can force it. */
  netFor(bits: readonly Bit[], storage: Net["storage"], origin: Origin): Net {
    const name = this.#waiting.get(bits.join())?.shift();
    const initial = storage === "reg" ? this.wiring.initial(bits) : undefined;
    const net =
      name === undefined
        ? this.draft.net({ width: bits.length, storage, origin, initial })
        : (this.draft.ports.get(name) ?? this.#declare(name, storage));
    this.provide(bits, net, origin);
    return net;
  }

  /** The names that are left only repeat bits of others, so a vector of them is never part of a loop. */
  driveRemaining(): void {
    for (const name of [...this.#waiting.values()].flat()) {
      const net = this.draft.ports.get(name) ?? this.#declare(name, "wire");
      this.draft.drive(net, this.wiring.read(this.source.netnames[name].bits, net.origin), net.origin);
    }
  }

  #declare(name: string, storage: Net["storage"], direction?: Net["direction"]): Net {
    const named = this.source.netnames[name];
    const initial = storage === "reg" ? this.wiring.initial(named.bits) : undefined;
    const origin = this.design.originOf(named);
    const fault = widthFault(named.bits.length);
    if (fault && named.bits.length > 0) fail("limit", `${name}: ${fault}`, origin);
    const net = this.draft.net({ width: named.bits.length, storage, direction, initial, origin }, name);
    net.verilogName = name;
    this.draft.expose(net);
    return net;
  }
}
