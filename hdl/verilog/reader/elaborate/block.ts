/**
 * Runs an always block or a continuous assignment once, on expressions in place of values. It keeps two records.
 * One is each variable's value so far, which later reads take:
 *
 *     t = a; if (c) t = t + 1; y = t;      t is mux(c, a + 1, a) by the time that y reads it
 *
 * The other is the netlist's statements, which keep the source's branches. There the last assignment wins and every
 * read sees a settled value, so each is written in terms of the first record.
 */
import { indexBits } from "../../../netlist/bits.ts";
import { readExpr } from "../../../netlist/expr.ts";
import { zeros } from "../../../netlist/gates.ts";
import type { Expr, Memory, Net, Statement, Write } from "../../../netlist/types.ts";
import { assign } from "../draft.ts";
import type { Node } from "../yosys/tree.ts";
import { afterBranch, alwaysHolds, and, equal, isOnes, maskAt, slice, TRUE } from "./bits.ts";
import { bitsOf, fixed, type Offset, sum } from "./offsets.ts";
import { Path, type Time, union } from "./path.ts";
import { overlaid, overwritten } from "./runs.ts";
import type { Arm, Case, Store } from "./store.ts";
import type { Names, Variable, WordArray } from "./symbols.ts";
import { tidyLoop } from "./unrolled.ts";

type Target = Variable | WordArray;

export class Block implements Store {
  calls = 0;
  readonly mostTurns = 2 ** 18;
  path = new Path();
  /** The bits that it takes from outside: in its own text, and inside the functions and tasks that it calls. */
  readonly reads = { own: new Map<Target, bigint>(), called: new Map<Target, bigint>() };
  /** For each signal that it reads, what had had a blocking assignment by then. */
  readonly readAfter = new Map<Variable, Set<ReadonlySet<Target>>>();
  /** What has a blocking assignment, with the guard of each path on which it does. */
  readonly blocking = new Map<Target, Set<Expr | undefined>>();
  /** The variables of which it assigns a part. */
  readonly partial = new Set<Variable>();

  constructor(
    private readonly names: Names,
    readonly clocked: boolean,
  ) {}

  isUnassigned(variable: Variable): boolean {
    // A register that only ever holds is still a register.
    return (
      !this.clocked && this.path.runs(variable, "now").length + this.path.runs(variable, "later").length === 0
    );
  }

  read(variable: Variable, low: number, width: number, node: Node): Expr {
    return overlaid(this.path.runs(variable, "now"), low, width, (from, count, when) => {
      const { net, name } = variable;
      if (when.op !== "const" && !this.clocked && net && alwaysHolds(when)) return zeros(count);
      if (!net) {
        if (!alwaysHolds(when)) this.names.differ(`${name} may keep its value from an earlier call`, node);
        return zeros(count);
      }
      const { readUnassigned, changed } = this.path;
      readUnassigned.set(variable, (readUnassigned.get(variable) ?? 0n) | maskAt(from, count));
      if (changed.size > 0)
        this.readAfter.set(variable, (this.readAfter.get(variable) ?? new Set()).add(changed));
      this.#noteRead(variable, maskAt(from, count));
      variable.isRead = true;
      return slice(net, from, count);
    });
  }

  readWord(array: WordArray, word: Offset): Expr {
    const { memory, address } = addressOf(array, word);
    this.#noteRead(array, 1n);
    let value: Expr = readExpr(memory, address);
    for (const { action, when } of this.path.allEarlyWrites()) {
      if (action.target !== memory) continue;
      const [hit, low] = action.kind === "write" ? [equal(address, action.address), action.low] : [TRUE, 0];
      const old = value;
      const changed = overlaid([{ low, value: action.value, when: TRUE }], 0, memory.width, (from, count) =>
        slice(old, from, count),
      );
      value = afterBranch(and(when, hit), changed, old);
    }
    return value;
  }

  write(variable: Variable, low: number, value: Expr, time: Time, node: Node): void {
    const { path } = this;
    const { net, name } = variable;
    path.assigned[time].set(variable, overwritten(path.runs(variable, time), { low, value, when: TRUE }));
    if (!net) return;
    if (time === "now") {
      this.#noteBlocking(variable, node);
      if (!this.clocked && path.allReadUnassigned(variable) & maskAt(low, value.width))
        this.names.differ(`this block reads ${name} before it assigns it`, node);
    }
    if (value.width < net.width) {
      this.partial.add(variable);
      path.unfinished.add(variable);
    } else {
      this.#addAssignment(variable, node);
    }
  }

  writeWord(array: WordArray, word: Offset, low: number, value: Expr, time: Time, node: Node): void {
    const { path, names } = this;
    if (!this.clocked)
      names.refuse(
        `the memory ${array.name} is written without a clock edge`,
        node,
        this.calls > 0 ? "construct" : "behaviour",
      );
    const { memory, address } = addressOf(array, word);
    const action: Write = {
      kind: "write",
      target: memory,
      address,
      low,
      value,
      origin: names.originOf(node),
    };
    array.isWritten = true;
    path.body.push(action);
    if (time === "later") {
      path.scheduled = union(path.scheduled, [array]);
      return;
    }
    this.#noteBlocking(array, node);
    path.earlyWrites.push({ action, when: TRUE });
  }

  rewritable(variable: Variable, time: Time, node: Node): Expr | undefined {
    const { path } = this;
    const { width } = variable.shape;
    if (!this.clocked || !variable.net) {
      const runs = path.runs(variable, time);
      const assigned = runs.reduce((count, { value, when }) => count + (isOnes(when) ? value.width : 0), 0);
      return assigned === width ? overlaid(runs, 0, width, () => zeros(width)) : undefined;
    }
    if (time === "now") return this.read(variable, 0, width, node);
    path.scheduled = union(path.scheduled, [variable]);
    variable.isRead = true;
    return this.#nextValue(variable);
  }

  branch(
    arms: readonly Arm[],
    otherwise: () => void,
    node: Node,
    { subject, casex, isFull }: Case = {},
  ): void {
    const before = this.path;
    const paths = [...arms, { condition: undefined, run: otherwise }].map(({ condition, run }, i) => {
      this.path = before.parent || i > 0 ? new Path(before) : new Path(before, condition);
      run();
      // So the reset arm of a block with an asynchronous reset assigns constants, as the source does.
      if (!before.parent) this.finishRegisters(node);
      return this.path;
    });
    this.path = before;
    before.join(
      arms.map(({ condition }) => condition),
      paths,
      isFull && !this.clocked,
    );
    const rest = paths[arms.length].body;
    const branches = arms.map(({ condition, values = [], labels }, i) => ({
      condition,
      values,
      labels,
      body: paths[i].body,
    }));
    while (rest.length === 0 && branches.at(-1)?.body.length === 0) branches.pop();
    if (branches.length === 0) return;
    const common = { otherwise: rest, origin: this.names.originOf(node) };
    before.body.push(
      subject
        ? {
            kind: "switch",
            subject,
            branches: branches.map(({ values, labels, body }) => ({
              values,
              ...(labels && { labels }),
              body,
            })),
            ...(casex && { casex }),
            ...common,
          }
        : { kind: "if", branches: branches.map(({ condition, body }) => ({ condition, body })), ...common },
    );
  }

  loop(run: () => void): void {
    const { path } = this;
    const [body, writes] = [path.body, path.earlyWrites];
    [path.body, path.earlyWrites] = [[], []];
    run();
    const { statements, fills } = tidyLoop(path.body);
    const kept = path.earlyWrites.filter(({ action }) => !fills.has(action.target));
    const filled = [...new Set(path.earlyWrites.flatMap(({ action }) => fills.get(action.target) ?? []))];
    path.body = body.concat(statements);
    path.earlyWrites = writes.concat(
      kept,
      filled.map((action) => ({ action, when: TRUE })),
    );
  }

  add(statement: Statement): void {
    this.path.body.push(statement);
  }

  forget(variables: readonly Variable[]): void {
    for (const variable of variables) this.path.assigned.now.delete(variable);
  }

  /** One statement stands for all the assignments to the parts of a register. */
  finishRegisters(node: Node): void {
    if (this.clocked) for (const variable of this.path.unfinished) this.#addAssignment(variable, node);
  }

  /** What the variable would be left with, if the block ended here. */
  #nextValue(variable: Variable): Expr {
    const { path } = this;
    const net = variable.net as Net;
    const now = (low: number, width: number): Expr =>
      overlaid(path.runs(variable, "now"), low, width, (from, count) => slice(net, from, count));
    return overlaid(path.runs(variable, "later"), 0, net.width, now);
  }

  #addAssignment(variable: Variable, node: Node): void {
    const { body, unfinished } = this.path;
    const net = variable.net as Net;
    const value = this.#nextValue(variable);
    unfinished.delete(variable);
    body.push(assign(net, value, this.names.originOf(node)));
  }

  #noteRead(target: Target, mask: bigint): void {
    const reads = this.calls > 0 ? this.reads.called : this.reads.own;
    reads.set(target, (reads.get(target) ?? 0n) | mask);
  }

  #noteBlocking(target: Target, node: Node): void {
    const { path } = this;
    if (path.scheduled.has(target))
      this.names.differ(`${target.name} has a blocking assignment after a non-blocking one`, node);
    path.changed = union(path.changed, [target]);
    this.blocking.set(target, (this.blocking.get(target) ?? new Set()).add(path.guard));
  }
}

function addressOf({ storage }: WordArray, word: Offset): { memory: Memory; address: Expr } {
  const { memory, padding } = storage as { memory: Memory; padding: number };
  return { memory, address: bitsOf(sum(word, fixed(padding)), indexBits(memory.depth)) };
}
