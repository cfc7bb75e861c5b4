/**
 * The interpreter under Verilog's rules for X. Our own rule is that a branch on X leaves X in all that its arms disagree
 * on. Verilog's is that it takes the `else` or the `default`, and so can make known values of an X.
 *
 * It runs beside an engine without X, and works out only the wires that an X can reach. The rest it reads from there.
 */
import { placeOf } from "../netlist/problems.ts";
import type { Expr, If, Memory, Net, Netlist, Scope, Statement, Switch } from "../netlist/types.ts";
import { eachStatement, expressionsOf, pathOf, subexpressions } from "../netlist/walk.ts";
import type { Engine, FourState } from "./engine.ts";
import { Interpreter } from "./interpreter.ts";
import {
  allUnknown,
  type Bit,
  couldBe,
  firstUnknown,
  fromBits,
  type Logic,
  possibilities,
  toBits,
  type Unknown,
} from "./logic.ts";

/** Something was decided by an X. */
export interface Decision {
  readonly unknown: Unknown;
  /** The branch that decided, unless it has become part of an expression. */
  readonly statement?: If | Switch;
  /** Whether it would go another way, given values without X. */
  differs(read: (expr: Expr) => bigint): boolean;
}

export function isImported(scope: Scope | undefined): boolean {
  let at = scope;
  while (at && !at.verilog) at = at.parent;
  return at !== undefined;
}

const DIVISIONS = new Set(["udiv", "urem", "sdiv", "srem"]);

/** The value of a bus with two drivers. */
function resolved(drivers: readonly Logic[], width: number): Logic {
  const [a, b] = drivers.map((value) => toBits(value, width));
  const floats = (bit: Bit): boolean => typeof bit === "object" && bit.digit === "z";
  return fromBits(a.map((bit, i) => (floats(b[i]) ? bit : floats(bit) ? b[i] : bit || b[i])));
}

/** The cost of looking at a net, where working out an expression costs 1. */
const GLANCE = 0.1;

function makesUnknown(expr: Expr): boolean {
  return expr.op === "const" ? expr.unknown !== undefined : DIVISIONS.has(expr.op);
}

/** Whether a wire can keep an earlier value on an X. */
function canHold(net: Net, body: readonly Statement[]): boolean {
  let holds = Boolean(net.latch);
  eachStatement(body, (statement) => {
    holds ||= "unmatched" in statement;
  });
  return holds;
}

export class VerilogInterpreter extends Interpreter {
  /** How many expressions it has worked out. */
  work = 0;
  /** The nets whose settled value is not that of the other engine. */
  readonly unlike = new Set<Net>();
  readonly #registers: readonly Net[];
  readonly #readers = new Map<Net, Net[]>();
  /** The wires that can differ although every net that they read is alike. */
  readonly #sources = new Set<Net>();
  /** The wires that are worked out here, in the present state. */
  #own = new Set<Net>();
  /** Whether an X can appear, or hide in a memory, after all nets are known. */
  readonly #hasLastingSources: boolean;

  constructor(
    private readonly netlist: Netlist,
    private readonly other: Engine,
    private readonly onDecision: (decision: Decision) => void,
  ) {
    super(netlist, { x: (item: Net | Memory) => isImported(item.scope) });
    this.#registers = netlist.nets.filter(({ storage }) => storage === "reg");
    for (const [net, body] of netlist.drivers) {
      if (canHold(net, body)) this.#sources.add(net);
      for (const expr of subexpressions(expressionsOf(body))) {
        if (expr.op === "net" && !this.#readers.get(expr)?.push(net)) this.#readers.set(expr, [net]);
        if (expr.op === "read" || makesUnknown(expr)) this.#sources.add(net);
      }
    }
    const bodies = [...netlist.drivers.values(), ...netlist.processes.map(({ body }) => body)];
    this.#hasLastingSources =
      netlist.memories.length > 0 || [...subexpressions(bodies.flatMap(expressionsOf))].some(makesUnknown);
  }

  /** Whether it has settled to what the other engine has, and will stay so. */
  get isAlikeForGood(): boolean {
    return this.unlike.size === 0 && !this.#hasLastingSources;
  }

  protected override *wiresToSettle(): Iterable<readonly [Net, readonly Statement[]]> {
    const own = new Set(this.#sources);
    const compare = (net: Net): void => {
      if (this.#held(net) === BigInt(this.other.get(net))) return;
      this.unlike.add(net);
      for (const reader of this.#readers.get(net) ?? []) own.add(reader);
    };
    this.#own = own;
    this.unlike.clear();
    this.work += this.netlist.nets.length * GLANCE;
    for (const net of this.#registers) compare(net);
    for (const driver of this.netlist.drivers) {
      if (!own.has(driver[0])) continue;
      yield driver;
      compare(driver[0]);
    }
  }

  protected override borrowed(net: Net): Logic | undefined {
    return this.netlist.drivers.has(net) && !this.#own.has(net) ? BigInt(this.other.get(net)) : undefined;
  }

  #held(net: Net): Logic {
    return (this.x as FourState).net(net);
  }

  protected override special(expr: Expr, values: readonly Logic[]): Logic | undefined {
    this.work++;
    if (expr.op === "const" && expr.unknown) {
      const { mask, what, origin, digit } = expr.unknown;
      const unknown = { source: () => `${what} (${placeOf({ origin })})`, through: [], digit };
      return fromBits(
        toBits(expr.value, expr.width).map((bit, i) => ((mask >> BigInt(i)) & 1n ? unknown : bit)),
      );
    }
    if ("resolves" in expr && values.some(firstUnknown)) return resolved(values, expr.width);
    if (DIVISIONS.has(expr.op) && values[1] === 0n)
      return allUnknown(expr.width, { source: () => "a division by zero", through: [] });
    const unknown = "ifUnknown" in expr && firstUnknown(values[0]);
    if (!unknown) return undefined;
    const assumed = BigInt(expr.ifUnknown as number);
    this.onDecision({ unknown, differs: (read) => read(expr.args[0]) !== assumed });
    return values.at(-1);
  }

  /** A `case` that has no arm for X leaves a wire as it began. */
  protected override unassigned(net: Net): Logic {
    const source = (): string => `${pathOf(net)} (${placeOf(net)}), which nothing has assigned`;
    return net.direction === "input" ? 0n : allUnknown(net.width, { source, through: [] });
  }

  protected override possibleBodies(statement: If | Switch): { bodies: Statement[][] } {
    return { bodies: [statement.kind === "if" ? this.#armOfIf(statement) : this.#armOfCase(statement)] };
  }

  #armOfIf(statement: If): Statement[] {
    for (const { condition, body } of statement.branches) {
      const value = this.evaluate(condition);
      const unknown = firstUnknown(value);
      const holds = unknown ? Boolean(statement.casex) : value === 1n;
      if (unknown)
        this.onDecision({ unknown, statement, differs: (read) => Boolean(read(condition)) !== holds });
      if (holds) return body;
    }
    return statement.otherwise;
  }

  #armOfCase(statement: Switch): Statement[] {
    const { subject, branches, otherwise, casex } = statement;
    const value = this.evaluate(subject);
    const armFor = (known: Logic): Statement[] =>
      branches.find(({ values }) => values.some((each) => couldBe(known, each)))?.body ?? otherwise;
    const unknown = firstUnknown(value);
    if (!unknown) return armFor(value);
    // In a `casez`, the X may be in bits that a label leaves open.
    const covering = branches.find(
      ({ values }) => values.filter((each) => couldBe(value, each)).length === possibilities(value),
    );
    const arm = casex ? armFor(value) : (covering?.body ?? statement.unmatched ?? otherwise);
    this.onDecision({ unknown, statement, differs: (read) => armFor(read(subject)) !== arm });
    return arm;
  }
}
