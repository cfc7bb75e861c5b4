/** Finds the values that can be X and can reach a branch. Only those need a mask. */
import type { Expr, Memory, Net, Statement } from "../../netlist/types.ts";
import { eachStatement, operandsOf } from "../../netlist/walk.ts";
import type { Imported } from "./imported.ts";

type Value = Expr | Memory;

const DIVISIONS = new Set(["udiv", "urem", "sdiv", "srem"]);

export function mayDivideByZero({ op, args }: Expr): boolean {
  return DIVISIONS.has(op) && !(args[1].op === "const" && args[1].value > 0n);
}

/** Whether some way through the statements leaves a wire as it was. In Verilog, an X matches no label even if all values have one. */
export function mayHold(body: readonly Statement[]): boolean {
  return body.every(
    (each) =>
      "otherwise" in each && (mayHold(each.otherwise) || each.branches.some((arm) => mayHold(arm.body))),
  );
}

function startsUnknown(value: Value): boolean {
  if ("depth" in value)
    return (
      value.initial.length < value.depth ||
      Boolean(value.given?.includes(false) || value.unknownAtFirst?.size)
    );
  if (value.op !== "net" || !(value.storage === "reg" || value.latch)) return false;
  return value.initial === undefined || value.unknownAtFirst !== undefined;
}

export class Reach {
  /** All that can bear on a branch or an edge, whether or not it can be X. */
  readonly #steering = new Set<Value>();
  readonly #unknown = new Set<Value>();
  /** The expressions that make an X afresh, as a literal or a division does. */
  readonly makers: readonly Expr[];

  /** The `stuck` registers count as known from the start. */
  constructor({ scopes, drivers, processes }: Imported, stuck: ReadonlySet<Net>) {
    const assigned = new Map<Value, Expr[]>();
    const seen = new Set<Expr>();
    const blocks = [...scopes].flatMap((scope) => scope.blocks);
    for (const { net } of processes.flatMap(({ triggers }) => triggers)) this.#steering.add(net);
    for (const { body } of [...blocks, ...processes])
      eachStatement(body, (statement) => {
        const operands = operandsOf(statement);
        for (const operand of operands) seen.add(operand);
        if ("otherwise" in statement) for (const test of operands) this.#steering.add(test);
        if (statement.kind === "write") this.#steering.add(statement.address);
        if ("target" in statement && !assigned.get(statement.target)?.push(statement.value))
          assigned.set(statement.target, [statement.value]);
      });
    for (const expr of seen) {
      for (const arg of expr.args) seen.add(arg);
      for (const test of testedBy(expr)) this.#steering.add(test);
    }

    const readers = new Map<Value, Value[]>();
    for (const value of this.#steering) {
      const sources =
        "depth" in value || value.op === "net" ? (assigned.get(value) ?? []) : passedOnBy(value);
      for (const source of sources) {
        this.#steering.add(source);
        if (!readers.get(source)?.push(value)) readers.set(source, [value]);
      }
    }
    const steering = [...this.#steering];
    this.makers = steering.filter(
      (value): value is Expr => "op" in value && ("unknown" in value || mayDivideByZero(value)),
    );
    const isOwn = (value: Value): boolean =>
      "scope" in value && scopes.has(value.scope) && !stuck.has(value as Net);
    const holders = [...drivers].flatMap(([net, body]) =>
      this.#steering.has(net) && mayHold(body) ? net : [],
    );
    for (const value of [
      ...this.makers,
      ...holders,
      ...steering.filter((each) => isOwn(each) && startsUnknown(each)),
    ])
      this.#unknown.add(value);
    for (const value of this.#unknown)
      for (const reader of readers.get(value) ?? []) this.#unknown.add(reader);
  }

  get isEmpty(): boolean {
    return this.#unknown.size === 0;
  }

  has(value: Value): boolean {
    return this.#unknown.has(value);
  }

  steers(value: Value): boolean {
    return this.#steering.has(value);
  }
}

/** The operands whose X an expression turns into a known value. */
function testedBy(expr: Expr): readonly Expr[] {
  return "isIdentity" in expr ? expr.args : "ifUnknown" in expr ? expr.args.slice(0, 1) : [];
}

/** What an expression can get an X from. */
function passedOnBy(expr: Expr): readonly Value[] {
  return expr.op === "read" ? [expr.memory, ...expr.args] : expr.args.slice(testedBy(expr).length);
}
