/** Turns one of Yosys's modules into an instance of ours. */
import { Reg, Wire } from "../../lang/driven.ts";
import { fail } from "../../lang/recorder.ts";
import { publicValue } from "../../netlist/bits.ts";
import { formatLocation } from "../../netlist/problems.ts";
import type { Expr, Net, Origin, Statement } from "../../netlist/types.ts";
import { cellValue, resize } from "./cells.ts";
import { components } from "./components.ts";
import { assign, Draft } from "./draft.ts";
import { type Bit, binary, type Cell, sourceName, type YosysDesign, type YosysModule } from "./json.ts";
import { ImportedMemory } from "./memories.ts";
import { addRegister, isRegister, isSplit } from "./registers.ts";
import { Wiring } from "./wiring.ts";

const isMemoryRead = ({ type }: Cell): boolean => type.startsWith("$memrd");
const outputOf = (cell: Cell): readonly Bit[] => cell.connections[isMemoryRead(cell) ? "DATA" : "Y"] ?? [];

/** A mux's inputs in the order of the source, the default last. Where it gives x, any other input will do. */
function armsOf({ type, connections: { A, B, S } }: Cell): { select?: Bit; bits: readonly Bit[] }[] {
  if (type !== "$mux" && type !== "$pmux") return [];
  const cases = S.map((select, i) => ({ select, bits: B.slice(i * A.length, (i + 1) * A.length) }));
  const arms = [...cases.reverse(), { bits: A }].filter(({ bits }) => bits.some((bit) => bit !== "x"));
  return arms.length > 0 ? arms : [{ bits: A }];
}

function parametersOf({ parameter_default_values: values = {} }: YosysModule): object {
  return Object.fromEntries(
    Object.entries(values).map(([name, text]) => [
      name,
      /^[01xz]+$/.test(text) ? publicValue(binary(text), text.length) : text.trimEnd(),
    ]),
  );
}

export class Translation {
  readonly draft: Draft;
  readonly #source: YosysModule;
  readonly #wiring: Wiring;
  /** The names that have no net yet, by their bits. */
  readonly #names = new Map<string, string[]>();
  readonly #drivenAt = new Map<Bit, Origin>();
  readonly #memories = new Map<string, ImportedMemory>();

  /** Adds a draft for this instance, and for each below it, to `drafts`. */
  constructor(
    private readonly design: YosysDesign,
    key: string,
    private readonly drafts: Draft[],
  ) {
    const source = design.modules.get(key) as YosysModule;
    this.#source = source;
    this.#wiring = new Wiring(source);
    this.draft = new Draft(sourceName(key, source), parametersOf(source), design.originOf(source));
    drafts.push(this.draft);
    if (source.attributes.blackbox && Object.values(source.ports).some((port) => port.direction !== "input"))
      fail(
        "misuse",
        `${this.draft.scope.moduleName} has no body, and a black box cannot be simulated`,
        design.originOf(source),
      );
    const cells = Object.entries(source.cells);
    const builtIn = cells
      .map(([, cell]) => cell)
      .filter(({ type }) => type[0] === "$" && !design.modules.has(type));
    for (const cell of builtIn) this.#refuseUnsupported(cell);

    const registers = builtIn.filter(isRegister);
    this.#declarePorts(registers);
    const words = registers.map((cell) =>
      this.#netFor(cell.connections.Q, isSplit(cell) ? "wire" : "reg", this.#originOf(cell)),
    );
    for (const [name, memory] of Object.entries(source.memories ?? {})) {
      const ports = builtIn.filter(({ parameters }) => parameters.MEMID?.replace(/^\\/, "") === name);
      this.#memories.set(
        name,
        new ImportedMemory(name, memory, ports, this.draft, this.#wiring, design.originOf(memory)),
      );
    }
    const connections = cells
      .filter(([, { type }]) => type[0] !== "$" || design.modules.has(type))
      .flatMap(([name, cell]) => this.#addChild(name, cell));
    this.#addLogic(builtIn.filter((cell) => outputOf(cell).length > 0));
    for (const connect of connections) connect();
    for (const [i, cell] of registers.entries())
      addRegister(cell, words[i], this.draft, this.#wiring, this.#originOf(cell));
    for (const memory of this.#memories.values()) memory.addWrites((cell) => this.#originOf(cell));
    for (const name of [...this.#names.values()].flat()) {
      const net = this.draft.ports.get(name) ?? this.#declare(name, "wire");
      this.draft.drive(net, this.#wiring.read(source.netnames[name].bits, net.origin), net.origin);
    }
  }

  #originOf(cell: Cell): Origin {
    return { locate: () => this.design.originOf(cell).locate() ?? this.draft.scope.origin.locate() };
  }

  #refuseUnsupported(cell: Cell): void {
    if (cell.type === "$tribuf")
      fail("misuse", "a tri-state buffer cannot be simulated", this.#originOf(cell));
    if (!cell.type.includes("latch") && cell.type !== "$sr") return;
    const [name] = Object.entries(this.#source.netnames).find(
      ([, { hide_name, bits }]) => !hide_name && bits.includes(cell.connections.Q[0]),
    ) ?? ["a signal"];
    const message = `${name} is not assigned on every path, and a latch cannot be simulated; give it a default`;
    fail("inferred latch", message, this.#originOf(cell));
  }

  #declare(name: string, storage: Net["storage"], direction?: Net["direction"]): Net {
    const named = this.#source.netnames[name];
    const initial = storage === "reg" ? this.#wiring.initial(named.bits) : undefined;
    const origin = this.design.originOf(named);
    const net = this.draft.net({ width: named.bits.length, storage, direction, initial, origin }, name);
    this.draft.expose(net.name, storage === "reg" ? new Reg(net) : new Wire(net));
    return net;
  }

  #declarePorts(registers: readonly Cell[]): void {
    const { ports, netnames } = this.#source;
    const rank = (name: string): number =>
      netnames[name].attributes.register ? 0 : Object.hasOwn(ports, name) ? 1 : 2;
    const visible = Object.keys(netnames).filter(
      (name) => !netnames[name].hide_name && !name.includes("$func$"),
    );
    for (const name of visible.sort((a, b) => rank(a) - rank(b))) {
      const key = netnames[name].bits.join();
      if (key && ports[name]?.direction !== "input")
        this.#names.set(key, [...(this.#names.get(key) ?? []), name]);
    }
    const stored = new Set(
      registers.filter((cell) => !isSplit(cell)).map((cell) => cell.connections.Q.join()),
    );
    for (const [name, { direction, bits }] of Object.entries(ports)) {
      if (direction !== "input" && direction !== "output")
        fail(
          "misuse",
          `${name} is an inout port, and a tri-state cannot be simulated`,
          this.design.originOf(netnames[name]),
        );
      const isRegisterItself = stored.has(bits.join()) && this.#names.get(bits.join())?.[0] === name;
      const net = this.#declare(name, isRegisterItself ? "reg" : "wire", direction);
      this.draft.ports.set(name, net);
      if (direction === "input") this.#provide(bits, net, net.origin);
    }
  }

  #provide(bits: readonly Bit[], word: Expr, origin: Origin): void {
    for (const bit of bits) {
      const rival = this.#drivenAt.get(bit);
      if (rival || typeof bit === "string") {
        const [name] = Object.entries(this.#source.netnames).find(
          ([, named]) => !named.hide_name && named.bits.includes(bit),
        ) ?? ["a signal"];
        const other = rival ? `at ${formatLocation(rival.locate())}` : "by a constant";
        fail("two drivers", `${name} is driven here and ${other}`, origin);
      }
      this.#drivenAt.set(bit, origin);
    }
    this.#wiring.provide(bits, word);
  }

  /** The net that a cell drives. It is the named signal, if there is one, so that a testbench can force it. */
  #netFor(bits: readonly Bit[], storage: Net["storage"], origin: Origin): Net {
    const name = this.#names.get(bits.join())?.shift();
    const initial = storage === "reg" ? this.#wiring.initial(bits) : undefined;
    const net =
      name === undefined
        ? this.draft.net({ width: bits.length, storage, origin, initial })
        : (this.draft.ports.get(name) ?? this.#declare(name, storage));
    this.#provide(bits, net, origin);
    return net;
  }

  #isNamed(bits: readonly Bit[]): boolean {
    return Boolean(this.#names.get(bits.join())?.length);
  }

  /** Returns the work of connecting its inputs, which must wait until all bits have their source. */
  #addChild(name: string, cell: Cell): (() => void)[] {
    const { draft } = this;
    const origin = this.#originOf(cell);
    if (!this.design.modules.has(cell.type))
      fail("misuse", `no file has the module ${cell.type}, and a black box cannot be simulated`, origin);
    const child = new Translation(this.design, cell.type, this.drafts).draft;
    Object.assign(child.scope, { name: draft.claim(name), parent: draft.scope });
    draft.scope.children.push(child.scope);
    draft.expose(child.scope.name, child.module);
    const stray = Object.keys(cell.connections).find((port) => !child.ports.has(port));
    if (stray)
      fail("misuse", `${child.scope.moduleName} has no port ${stray.replace("$", "number ")}`, origin);
    return [...child.ports].flatMap(([portName, port]) => {
      const bits = cell.connections[portName] ?? [];
      if (port.direction === "input")
        return () => draft.drive(port, resize(this.#wiring.read(bits, origin), port.width), origin);
      if (this.#isNamed(bits)) draft.drive(this.#netFor(bits, "wire", origin), port, origin);
      else this.#provide(bits, port, origin);
      return [];
    });
  }

  /** A cell is an expression inside its readers, unless it is named, a choice, or part of a loop. */
  #addLogic(cells: readonly Cell[]): void {
    const nets = new Map<Cell, Net>();
    const inlined = new Map<Bit, Cell>();
    const wire = (cell: Cell): Net => this.#netFor(outputOf(cell), "wire", this.#originOf(cell));
    for (const cell of cells) {
      if (this.#isNamed(outputOf(cell)) || armsOf(cell).length > 1) nets.set(cell, wire(cell));
      else for (const bit of outputOf(cell)) inlined.set(bit, cell);
    }
    const inputsOf = (cell: Cell): Cell[] =>
      Object.values(cell.connections).flatMap((bits) =>
        bits === outputOf(cell) ? [] : bits.flatMap((bit) => inlined.get(bit) ?? []),
      );
    for (const { nodes, cyclic } of components(
      cells.filter((cell) => !nets.has(cell)),
      inputsOf,
    )) {
      for (const cell of nodes) {
        if (cyclic) nets.set(cell, wire(cell));
        else this.#provide(outputOf(cell), this.#valueOf(cell), this.#originOf(cell));
      }
    }
    for (const [cell, net] of nets) this.draft.wires.set(net, [this.#statementFor(cell, net)]);
  }

  #statementFor(cell: Cell, target: Net): Statement {
    const origin = this.#originOf(cell);
    const arms = armsOf(cell);
    if (arms.length < 2) return assign(target, this.#valueOf(cell), origin);
    const bodies = arms.map(({ bits }) => [assign(target, this.#wiring.read(bits, origin), origin)]);
    const branches = arms
      .slice(0, -1)
      .map(({ select }, i) => ({ condition: this.#wiring.read([select as Bit], origin), body: bodies[i] }));
    return { kind: "if", branches, otherwise: bodies[arms.length - 1], origin };
  }

  #valueOf(cell: Cell): Expr {
    const origin = this.#originOf(cell);
    const read = (bits: readonly Bit[]): Expr => this.#wiring.read(bits, origin);
    const [onlyArm] = armsOf(cell);
    if (onlyArm) return read(onlyArm.bits);
    const value = isMemoryRead(cell)
      ? this.#memories.get(cell.parameters.MEMID.replace(/^\\/, ""))?.read(cell, origin)
      : cellValue(cell, read);
    if (!value) fail("misuse", `Yosys's ${cell.type} cell cannot be simulated`, origin);
    return resize(value, outputOf(cell).length);
  }
}
