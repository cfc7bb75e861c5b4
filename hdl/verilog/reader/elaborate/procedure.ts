/** Runs statements: assignments, branches, loops, and calls of functions and tasks. */
import type { Assign, Expr } from "../../../netlist/types.ts";
import { has, type Node } from "../yosys/tree.ts";
import { Assignment } from "./assignments.ts";
import { not, resize } from "./bits.ts";
import { runCase } from "./choices.ts";
import { Evaluator, type Machine } from "./expressions.ts";
import { fillAhead } from "./fill-loops.ts";
import type { Offset } from "./offsets.ts";
import type { Time } from "./path.ts";
import { type Place, placesOf, resolve } from "./places.ts";
import { PowerOn } from "./power-on.ts";
import type { Store } from "./store.ts";
import { Names, Subroutine, type Type, Variable, type WordArray } from "./symbols.ts";
import { assertion, PROPERTY, runSystemTask } from "./system-tasks.ts";
import { unknownBits } from "./unknowns.ts";

/** Declares what a block or a subroutine has. With `temporary`, its variables get no nets, and are returned. */
export type Declare = (items: readonly Node[], names: Names, temporary: boolean) => Variable[];

const DECLARATION = /^(WIRE|MEMORY|PARAMETER|LOCALPARAM|TYPEDEF|ENUM)$/;
const DEEPEST_CALL = 256;

const isDeclaration = ({ kind }: Node): boolean => DECLARATION.test(kind);

/** Whether a place is in a signal of the module, and not in a variable of a function or a task. */
function isSignal({ target }: Place): boolean {
  if (target instanceof Variable) return target.net !== undefined;
  return "storage" in target && ("memory" in target.storage || target.storage.words[0].net !== undefined);
}

export class Procedure implements Machine {
  #turns = 0;
  /** How many calls of functions are open. */
  #functions = 0;

  constructor(
    private readonly store: Store,
    private readonly declare: Declare,
    readonly samples?: Assign[],
  ) {}

  read(variable: Variable, low: number, width: number, node: Node): Expr {
    return this.store.read(variable, low, width, node);
  }

  readWord(array: WordArray, word: Offset, node: Node): Expr {
    return this.store.readWord(array, word, node);
  }

  resultType(call: Node, names: Names): Type {
    const { node, names: outer } = this.#subroutine(call, names);
    const constants = node.children.filter((item, i) => i === 0 || /PARAM/.test(item.kind));
    return this.declare(constants, outer.inner(), true)[0].shape;
  }

  call(call: Node, names: Names): Expr {
    return this.#invoke(call, names) as Expr;
  }

  run(node: Node, names: Names): void {
    const { store } = this;
    const evaluator = new Evaluator(this, names);
    switch (node.kind) {
      case "BLOCK":
        this.#block(node, names);
        break;
      case "ASSIGN_EQ":
      case "ASSIGN_LE":
        this.#assign(node, evaluator, node.kind === "ASSIGN_EQ" ? "now" : "later");
        break;
      case "CASE":
        runCase(node, evaluator, store, (body) => this.run(body, names));
        break;
      case "FOR":
      case "WHILE":
      case "REPEAT":
        store.loop(() => this.#loop(node, evaluator));
        break;
      case "ASSERT":
      case "ASSUME":
      case "COVER": {
        const word = node.kind.toLowerCase();
        const role = word === "assume" || word === "cover" ? word : undefined;
        store.add({ ...assertion(evaluator.truth(node.children[0]), node.name || word, node, names), role });
        break;
      }
      case "TCALL":
        if (!node.name.startsWith("$") && (!PROPERTY.test(node.name) || names.find(node.name)))
          this.#invoke(node, names);
        else runSystemTask(node, evaluator, store, this.#functions > 0);
        break;
      default:
        if (!isDeclaration(node)) names.unknown(node);
    }
  }

  #block(node: Node, outer: Names): void {
    const declarations = node.children.filter(isDeclaration);
    const isTemporary = this.store.calls > 0 || node.name.startsWith("$fordecl");
    let [names, variables]: [Names, Variable[]] = [outer, []];
    const isLabelled = node.name !== "" && !node.name.startsWith("$");
    if (declarations.length > 0 || (isLabelled && !isTemporary)) {
      // A block in a loop runs many times, and has one set of variables.
      const label = isLabelled ? node.name : `$block${node.place.replace(/\W/g, "_")}`;
      const known = isTemporary ? undefined : outer.own.get(label);
      if (known && !(known instanceof Names))
        outer.refuse(`${label} names both a block and a signal`, node, "construct");
      names = known ?? outer.inner(isTemporary ? undefined : label);
      if (!known) variables = this.declare(declarations, names, isTemporary);
    }
    for (const statement of node.children) this.run(statement, names);
    this.store.forget(variables);
  }

  #assign(node: Node, evaluator: Evaluator, time: Time): void {
    const [left, right] = node.children;
    const { names } = evaluator;
    const places = placesOf(left, evaluator);
    const [{ target }] = places;
    // `q = q` is how many write that a latch holds.
    const isHold = left.children.length + right.children.length === 0 && left.name === right.name;
    if (isHold && target instanceof Variable && (time === "now" || this.store.isUnassigned(target))) return;
    if (this.#functions > 0 && places.some(isSignal))
      names.refuse("a function assigns a signal of its module", node, "construct");
    const width = places.reduce((sum, { shape }) => sum + shape.width, 0);
    const type = evaluator.typeAssigned(right, width);
    const enable = (): Expr => not(resize(unknownBits(right, type, "z", evaluator), width));
    new Assignment(this.store, names, time, node).make(places, evaluator.value(right, type, width), enable);
  }

  #loop(node: Node, evaluator: Evaluator): void {
    const { names } = evaluator;
    const { kind, children } = node;
    const [start, test, step, body] =
      kind === "FOR" ? children : [undefined, children[0], undefined, children[1]];
    const known = (value: Expr): boolean => {
      if (value.op === "const") return value.value !== 0n;
      return names.refuse(`the number of turns of this ${kind.toLowerCase()} loop depends on signals`, node);
    };
    if (start) {
      this.run(start, names);
      const { target } = placesOf(start.children[0], evaluator)[0];
      if (target instanceof Variable) target.isLoopCounter = true;
      if (this.store instanceof PowerOn && this.#functions === 0) fillAhead(node, evaluator, this.store);
    }
    if (kind === "REPEAT") known(evaluator.alone(test));
    let left = kind === "REPEAT" ? evaluator.integer(test) : 0;
    while (kind === "REPEAT" ? left-- > 0 : known(evaluator.truth(test))) {
      if (++this.#turns > this.store.mostTurns)
        names.refuse(`this loop takes over ${this.store.mostTurns} turns`, node);
      this.run(body, names);
      if (step) this.run(step, names);
    }
  }

  #subroutine(call: Node, names: Names): Subroutine {
    // Inside a function, its name is also that of its result.
    for (let at: Names | undefined = names; at; at = at.parent) {
      const found = at.own.get(call.name);
      if (found instanceof Subroutine) return found;
    }
    const { meaning } = resolve(call, new Evaluator(this, names));
    return meaning instanceof Subroutine
      ? meaning
      : names.refuse(`there is no function or task ${call.name}`, call, "construct");
  }

  /** Gives a function's result. */
  #invoke(call: Node, caller: Names): Expr | undefined {
    const { store } = this;
    const { node, names: outer } = this.#subroutine(call, caller);
    const names = outer.inner();
    const variables = this.declare(node.children.filter(isDeclaration), names, true);
    const ports = node.children.filter((item) => has(item, "input") || has(item, "output"));
    if (ports.length !== call.children.length)
      caller.refuse(
        `${call.name} takes ${ports.length} arguments, not ${call.children.length}`,
        call,
        "construct",
      );
    if (store.calls === DEEPEST_CALL) caller.refuse(`the recursion of ${call.name} depends on signals`, call);
    const outside = new Evaluator(this, caller);
    const own = (name: string): Variable => {
      const variable = names.own.get(name);
      return variable instanceof Variable ? variable : caller.unknown(call);
    };
    const contents = (variable: Variable): Expr => store.read(variable, 0, variable.shape.width, call);
    for (const [i, port] of ports.entries()) {
      const variable = own(port.name);
      if (has(port, "input"))
        store.write(variable, 0, outside.assigned(call.children[i], variable.shape.width), "now", call);
    }
    const isFunction = Number(node.kind === "FUNCTION");
    store.calls++;
    this.#functions += isFunction;
    for (const statement of node.children) this.run(statement, names);
    this.#functions -= isFunction;
    store.calls--;
    for (const [i, port] of ports.entries()) {
      if (!has(port, "output")) continue;
      const [variable, places] = [own(port.name), placesOf(call.children[i], outside)];
      const width = places.reduce((sum, { shape }) => sum + shape.width, 0);
      new Assignment(store, caller, "now", call).make(
        places,
        resize(contents(variable), width, variable.shape.signed),
      );
    }
    const result = isFunction ? contents(own(node.children[0].name)) : undefined;
    store.forget(variables);
    return result;
  }
}
