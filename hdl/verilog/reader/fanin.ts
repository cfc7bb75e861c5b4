/**
 * Where values come from, and which of them change at the same moment. A *source* is a register, a memory, a latch or
 * an input of the top module. A set of sources is a bigint with one bit for each.
 */

import { components } from "../../netlist/components.ts";
import type { Expr, Memory, Net, Process, Statement, Trigger } from "../../netlist/types.ts";
import { actionsOf, expressionsOf, subexpressions } from "../../netlist/walk.ts";
import type { Draft } from "./draft.ts";

/** The claim that one bit of a value has a level. */
export interface Literal {
  readonly of: Expr;
  readonly bit: number;
  readonly level: boolean;
}

type Source = Net | Memory;

export class Fanin {
  readonly #wires: ReadonlyMap<Net, readonly Statement[]>;
  readonly #writers = new Map<Source, Process[]>();
  readonly #sources: Source[] = [];
  readonly #bits = new Map<Source, bigint>();
  readonly #masks = new Map<Expr, bigint>();
  readonly #written = new Map<Process, bigint>();
  readonly #together = new Map<Process, bigint>();
  readonly #inputs: bigint;

  /** `marked` have bits of their own even if they are wires. `procedural` wires never count as plain copies. */
  constructor(
    drafts: readonly Draft[],
    marked: readonly Source[],
    private readonly procedural: ReadonlySet<Net>,
  ) {
    this.#wires = new Map(drafts.flatMap(({ wires }) => [...wires]));
    for (const target of marked) this.bitOf(target);
    for (const process of drafts.flatMap(({ scope }) => scope.processes)) {
      const targets = new Set(
        actionsOf(process.body).flatMap((action) => ("target" in action ? action.target : [])),
      );
      for (const target of targets) this.#writers.set(target, [...this.writersOf(target), process]);
      this.#written.set(
        process,
        [...targets].reduce((mask, target) => mask | this.bitOf(target), 0n),
      );
    }
    const inputs = drafts[0].scope.nets.filter(({ direction }) => direction === "input");
    this.#inputs = inputs.reduce((mask, net) => mask | this.bitOf(net), 0n);
  }

  bitOf(source: Source): bigint {
    if (!this.#bits.has(source)) this.#bits.set(source, 1n << BigInt(this.#sources.push(source) - 1));
    return this.#bits.get(source) as bigint;
  }

  /** The name of one of the sources in a set. */
  nameIn(mask: bigint): string {
    const { verilogName, name } = this.#sources[mask.toString(2).length - 1];
    return verilogName ?? name;
  }

  writersOf(source: Source): readonly Process[] {
    return this.#writers.get(source) ?? [];
  }

  sourcesOf(roots: readonly Expr[]): bigint {
    const masks = this.#masks;

    const unknown = (exprs: readonly Expr[]): Expr[] => exprs.filter((expr) => !masks.has(expr));
    for (const { nodes } of components(unknown(roots), (expr) => unknown(this.#inputsOf(expr)))) {
      const [expr] = nodes;
      const isMarked = expr.op === "net" && (this.#isSource(expr) || this.#bits.has(expr));
      const own = expr.op === "read" ? this.bitOf(expr.memory) : isMarked ? this.bitOf(expr) : 0n;
      masks.set(
        expr,
        this.#inputsOf(expr).reduce((mask, input) => mask | (masks.get(input) ?? 0n), own),
      );
    }
    return roots.reduce((mask, root) => mask | (masks.get(root) as bigint), 0n);
  }

  /** The wires between a value and its sources. */
  wiresUnder(root: Expr): Net[] {
    const nodes = components([root], (expr) => this.#inputsOf(expr)).map(({ nodes: [expr] }) => expr);
    return nodes.filter((expr): expr is Net => expr.op === "net" && !this.#isSource(expr));
  }

  /** Follows one bit back through wiring and inverters. The literal holds when that bit is 1. */
  literalOf(root: Expr): Literal {
    let [of, bit, level] = [root, 0, true];
    for (;;) {
      const copied = of.op === "net" ? this.#copied(of) : undefined;
      if (copied) of = copied;
      else if (of.op === "slice") [of, bit] = [of.args[0], bit + of.low];
      else if (of.op === "not") [of, level] = [of.args[0], !level];
      else if (of.op !== "cat") return { of, bit, level };
      else {
        const parts: Expr[] = [...of.args];
        for (of = parts.pop() as Expr; bit >= of.width; of = parts.pop() as Expr) bit -= of.width;
      }
    }
  }

  /** What holds just after the edge. */
  edgeOf({ net, edge }: Trigger): Literal {
    const literal = this.literalOf(net);
    return { ...literal, level: literal.level === (edge === "posedge") };
  }

  /** Whether two edges can come at one moment. With `areClocks`, those of different inputs can too. */
  coincide(first: Trigger, second: Trigger, areClocks: boolean): boolean {
    const [a, b] = [this.edgeOf(first), this.edgeOf(second)];
    if (a.of === b.of && a.bit === b.bit) return a.level === b.level;
    const [fromA, fromB] = [this.sourcesOf([a.of]), this.sourcesOf([b.of])];
    return (
      (fromA & fromB) !== 0n || (areClocks && (fromA & this.#inputs) !== 0n && (fromB & this.#inputs) !== 0n)
    );
  }

  /** All sources that may change when one of these does. With `inputsToo`, the inputs count as changing together. */
  changingWith(mask: bigint, inputsToo: boolean): bigint {
    const withInputs = inputsToo && mask & this.#inputs ? mask | this.#inputs : mask;
    let all = withInputs;
    for (const [process, written] of this.#written) if (written & mask) all |= this.#writtenWith(process);
    return all;
  }

  /** Whether logic combines two sources that may change at one moment, by paths of different lengths. */
  mayGlitch(value: Expr, inputsToo: boolean): boolean {
    const { root } = this.#wiredTo(value);
    // One operator on registers, or one always block, is worked out in a single step.
    const reads = root.op === "net" ? expressionsOf(this.#wires.get(root) ?? []) : [root];
    const operands =
      root.op === "net" && this.procedural.has(root)
        ? netsIn(reads)
        : reads.flatMap((expr) => (expr.op === "net" ? expr : expr.args));
    if (
      (root.op === "net" && this.#isSource(root)) ||
      operands.every((each) => each.op === "const" || this.isDirect(each))
    )
      return false;
    const mask = this.sourcesOf([root]);
    for (let rest = mask; rest; rest &= rest - 1n) {
      const one = rest & -rest;
      if (this.changingWith(one, inputsToo) & mask & ~one) return true;
    }
    return false;
  }

  /** Whether it is a source under another name, and so changes in the very same step. */
  isDirect(value: Expr): boolean {
    const { root, isPart } = this.#wiredTo(value);
    return !isPart && root.op === "net" && this.#isSource(root);
  }

  /** Whether `first` is sure to have changed by the time that `second` has, when both change. */
  arrivesBy(first: Net, second: Net): boolean {
    const [a, b] = [this.#wiredTo(first), this.#wiredTo(second)];
    const isSource = ({ root }: { root: Expr }): boolean => root.op === "net" && this.#isSource(root);
    if (isSource(a) && !isSource(b)) return true;
    return (a.root === b.root || (isSource(a) && isSource(b))) && (!a.isPart || b.isPart);
  }

  #inputsOf(expr: Expr): readonly Expr[] {
    if (expr.op !== "net") return expr.args;
    return this.#isSource(expr) ? [] : expressionsOf(this.#wires.get(expr) ?? []);
  }

  #isSource(net: Net): boolean {
    return net.latch === true || !this.#wires.has(net);
  }

  /** What a wire is always equal to. */
  #copied(net: Net): Expr | undefined {
    const [only, ...others] = this.#wires.get(net) ?? [];
    return only?.kind === "assign" && others.length === 0 ? only.value : undefined;
  }

  /** The net that ports and plain assignments lead back to. A part-select on the way takes a step. */
  #wiredTo(value: Expr): { root: Expr; isPart: boolean } {
    let [root, isPart] = [value, false];
    for (;;) {
      const copied = root.op === "net" && !this.procedural.has(root) ? this.#copied(root) : undefined;
      if (copied?.op === "net") root = copied;
      else if (copied?.op === "slice" && copied.args[0].op === "net") [root, isPart] = [copied.args[0], true];
      else return { root, isPart };
    }
  }

  #writtenWith(process: Process): bigint {
    let mask = this.#together.get(process);
    if (mask !== undefined) return mask;
    mask = 0n;
    for (const [other, written] of this.#written)
      if (process.triggers.some((own) => other.triggers.some((theirs) => this.coincide(own, theirs, false))))
        mask |= written;
    this.#together.set(process, mask);
    return mask;
  }
}

function netsIn(roots: readonly Expr[]): Expr[] {
  return [...subexpressions(roots)].filter(({ op }) => op === "net");
}
