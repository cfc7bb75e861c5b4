/**
 * Elaborates one instance of a module from Yosys's syntax tree, as a simulator would and not as synthesis does:
 *
 * 1. Declare its parameters and signals, unrolling generate blocks (generate.ts).
 * 2. Give each variable its drivers: assignments, gates, instances and always blocks (block.ts).
 * 3. Run its initial blocks, in order (power-on.ts).
 * 4. Make each variable a register, a wire or a latch (drivers.ts).
 */

import { didYouMean } from "../../../io/near-names.ts";
import { publicValue } from "../../../netlist/bits.ts";
import { formatLocation } from "../../../netlist/problems.ts";
import { Draft } from "../draft.ts";
import { note } from "../notes.ts";
import { Refusal } from "../refusal.ts";
import { has, type Node, nodesUnder } from "../yosys/tree.ts";
import { addAlways, type Check } from "./always.ts";
import { Continuous } from "./continuous.ts";
import { Declarations, type Override } from "./declarations.ts";
import { Drivers } from "./drivers.ts";
import { exposeSignals } from "./expose.ts";
import { addFreeSignal, addInitialAssumption, isInitialAssumption } from "./formal.ts";
import { Generator, type Item } from "./generate.ts";
import { connect, type Instance, overridesOf } from "./instances.ts";
import { type Port, portsOf } from "./ports.ts";
import { PowerOn } from "./power-on.ts";
import { charactersOf } from "./prints.ts";
import { Procedure } from "./procedure.ts";
import { rangesOf } from "./shapes.ts";
import { Signals } from "./signals.ts";
import { type Design, Names, type Parameter, sizeOf, type Variable, vector } from "./symbols.ts";
import { usageOf } from "./usage.ts";

const DEEPEST_INSTANCE = 200;

function refuseDropped({ dropped, copies }: Design, module: string): void {
  const own = dropped.filter((each) => each.module === module);
  const delay = own.find(({ what }) => what === "delay");
  if (delay) throw new Refusal("a delay (#)", copies.originAt(delay.place));
  if (own.length > 0) throw new Refusal(`a ${own[0].what} net`, copies.originAt(own[0].place), "construct");
}

class Elaboration implements Instance {
  readonly draft: Draft;
  readonly ports: ReadonlyMap<string, Port>;
  readonly #names: Names;
  readonly #signals: Signals;
  readonly #declarations: Declarations;
  readonly #drivers: Drivers;
  readonly #checks: Check[] = [];
  /** The values of `defparam`, by their paths from this module, such as `alu.WIDTH`. */
  readonly #defparams: Map<string, Override>;
  readonly #implicit: Variable[] = [];

  constructor(
    private readonly design: Design,
    private readonly module: Node,
    overrides: ReadonlyMap<string, Override>,
    private readonly depth: number,
  ) {
    const params = {};
    this.draft = new Draft(module.name, params, design.copies.originAt(module.place));
    design.drafts.push(this.draft);
    this.#names = new Names(design, this.draft);
    this.#signals = new Signals(usageOf(module));
    this.#declarations = new Declarations(this.#signals, depth === 0 ? "output" : "input");
    this.#drivers = new Drivers(this.draft, design.timing);
    this.#defparams = new Map([...overrides].filter(([name]) => name.includes(".")));
    if (module.kind !== "MODULE") this.#names.unknown(module);
    refuseDropped(design, module.name);

    const generator = new Generator(this.#declarations);
    this.#declarations.declareConstants(module.children, this.#names, overrides);
    generator.expand(module.children, this.#names);
    const { items } = generator;
    Object.assign(params, this.#parameterValues());
    this.ports = portsOf(module, this.#names, this.#drivers);
    for (const item of items) this.#prepare(item);
    for (const item of items) this.#add(item);
    this.#powerOn(items.filter(({ node }) => node.kind === "INITIAL" && !isInitialAssumption(node)));
    this.#finish(items);
  }

  #parameterValues(): object {
    const values = this.module.children.flatMap(({ kind, name }) => {
      if (kind !== "PARAMETER") return [];
      try {
        const { value, shape, isString } = (this.#names.own.get(name) as Parameter).get();
        return [[name, isString ? charactersOf(value) : publicValue(value, shape.width)]];
      } catch (error) {
        // One that nothing uses does no harm, such as a real number for a delay.
        if (error instanceof Refusal) return [];
        throw error;
      }
    });
    return Object.fromEntries(values);
  }

  /** What must be known before any item is added: `defparam`s, and the wires that are declared by being connected. */
  #prepare({ node, names }: Item): void {
    const [left, right] = node.children;
    if (node.kind === "DEFPARAM") {
      if (left.kind !== "IDENTIFIER" || node.children.length > 2) names.unknown(node);
      if (!this.#defparams.has(names.prefix + left.name))
        this.#defparams.set(names.prefix + left.name, { node: right, names });
    }
    const terminals = /^(CELL|PRIMITIVE)/.test(node.kind)
      ? nodesUnder(node).filter(({ kind }) => kind === "ARGUMENT")
      : [];
    for (const used of (node.kind === "ASSIGN" ? [left] : terminals).flatMap(nodesUnder)) {
      const { kind, name, children } = used;
      if (kind !== "IDENTIFIER" || children.length > 0 || /[.$:]/.test(name) || names.find(name)) continue;
      if (nodesUnder(node).some((each) => each.kind === "PREFIX" && each.children[1] === used)) continue;
      const variable = this.#signals.variable(used, name, vector(1), names, true);
      names.own.set(name, variable);
      this.#implicit.push(variable);
    }
  }

  #add({ node, names }: Item): void {
    const { declare } = this.#declarations;
    if (isInitialAssumption(node)) addInitialAssumption(node, names, declare);
    if (/^(INITIAL|DEFPARAM)$/.test(node.kind)) return;
    if (/^(ALWAYS|ASSERT|ASSUME|COVER)$/.test(node.kind)) {
      const block =
        node.kind === "ALWAYS" ? node : { ...node, children: [node], attributes: ["always_comb"] };
      const check = addAlways(block, names, declare);
      if (check) this.#checks.push(check);
      return;
    }
    const free = addFreeSignal(node, names);
    if (free) {
      this.#checks.push(free);
      return;
    }
    const wiring = new Continuous(node, names, declare);
    this.#checks.push(wiring.check);
    if (node.kind === "ASSIGN") wiring.assign();
    else if (/^\$(info|warning)$/.test(node.name)) return;
    else if (node.kind === "TECALL")
      names.refuse(`${node.name} is reached while the design is elaborated`, node);
    else if (/^(CELL|CELLARRAY|PRIMITIVE)$/.test(node.kind)) this.#addInstances(node, names, wiring);
    else names.unknown(node);
  }

  #addInstances(node: Node, names: Names, wiring: Continuous): void {
    const isArray = node.kind === "CELLARRAY";
    const cell = isArray ? node.children[1] : node;
    const [range] = isArray ? rangesOf(node.children[0], this.#declarations.constants(names)) : [];
    const count = range ? sizeOf(range) : 1;
    const type =
      cell.kind === "PRIMITIVE"
        ? cell.name
        : (cell.children.find(({ kind }) => kind === "CELLTYPE") as Node).name;
    if (cell.kind === "PRIMITIVE" || /^pull(up|down)$/.test(type)) {
      wiring.gate(
        type,
        cell.children.flatMap(({ kind, children }) => (kind === "ARGUMENT" ? children : [])),
        count,
      );
      return;
    }
    const module = this.design.modules.get(type);
    if (!module) {
      const advice = `list its file, \`include it, or put it beside this one as ${type}.v`;
      names.refuse(
        `no file has the module ${type}, so it is a black box; ${advice}`,
        cell,
        type.startsWith("$") ? "yosys cell" : "behaviour",
      );
      return;
    }
    if (this.depth === DEEPEST_INSTANCE) names.refuse(`${type} contains itself without end`, cell);
    for (let index = 0; index < count; index++) {
      const subscript = range ? `[${range.right + (range.left >= range.right ? index : -index)}]` : "";
      const name = names.prefix + cell.name + subscript;
      const overrides = overridesOf(cell, module, names);
      for (const [path, override] of this.#defparams) {
        if (!path.startsWith(`${name}.`)) continue;
        overrides.set(path.slice(name.length + 1), override);
        this.#defparams.delete(path);
      }
      const child = new Elaboration(this.design, module, overrides, this.depth + 1);
      this.draft.adopt(child.draft, name);
      connect(cell, child, wiring, index, count);
    }
  }

  /** `reg r = 1` is an initial block in the tree, whose `r` has no place of its own. It runs before the others. */
  #powerOn(initials: readonly Item[]): void {
    const isInitialiser = ({ node }: Item): boolean => {
      const [first] = node.children[0].children;
      const target = first?.kind === "ASSIGN_LE" && first.children[0];
      return target && (has(target, "placeless") || target.place === first.place);
    };
    const blocks = initials.filter((item) => !isInitialiser(item));
    for (const group of [...initials.filter(isInitialiser).map((item) => [item]), blocks]) {
      const store = new PowerOn(this.#names);
      for (const { node, names } of group)
        new Procedure(store, this.#declarations.declare).run(node.children[0], names);
      store.finish();
      if (store.statements.length > 0) this.draft.scope.blocks.push({ body: store.statements });
    }
  }

  #finish(items: readonly Item[]): void {
    const names = this.#names;
    const outputs = [...this.ports.values()].filter(({ output }) => output);
    const isEmpty = items.length === 0 && this.#signals.variables.length === this.ports.size;
    if (isEmpty && outputs.length > 0)
      names.refuse(`${this.module.name} has no body, so it is a black box`, this.module);
    for (const [path, { node }] of this.#defparams)
      names.refuse(`a defparam sets ${path}`, node, "construct");
    for (const { name, drivers, isRead, origin } of this.#implicit) {
      const others = names.visible().filter((other) => other !== name);
      if (isRead && drivers.length === 0)
        note(
          `${formatLocation(origin.locate())}: ${name} is neither declared nor driven, and reads as 0${didYouMean(name, others)}`,
        );
    }
    for (const check of this.#checks) check();
    for (const variable of this.#signals.variables) this.#drivers.resolve(variable);
    this.#drivers.finish();
    exposeSignals(this.#signals, this.draft);
  }
}

/** `cell` instantiates the top module, with the user's parameters. */
export function elaborateTop(design: Design, cell: Node, module: Node): Draft {
  // The parameters are literals, so they need no names and add to no draft.
  const outside = new Names(design, undefined as unknown as Draft);
  return new Elaboration(design, module, overridesOf(cell, module, outside), 0).draft;
}
