/** What compiled code does to storage, in order and under which conditions. All its values are from before any of it. */
import { allOnes } from "../../netlist/bits.ts";
import type { Action, Assertion, Expr, Net, Print, Statement, Write } from "../../netlist/types.ts";
import { operandsOf } from "../../netlist/walk.ts";
import { binary, not } from "./algebra.ts";
import type { Node } from "./graph.ts";
import type { Logic } from "./logic.ts";
import type { Reports } from "./reports.ts";
import { LIMB, type Plane } from "./storage.ts";
import { romTarget } from "./tables.ts";
import { cat, limbs, slice, zeroExtend } from "./wiring.ts";

export interface Store {
  readonly kind: "store";
  readonly plane: Plane;
  /** Which word, within the plane; none for every word. */
  readonly index: Node | undefined;
  readonly value: Node;
  /** The bits of the old word that stay. `value` is 0 there. */
  readonly keep: bigint;
}

/** Without `keys`, the arms are for a subject of 1 and of 0. With them, the last arm is for all other values. */
export interface Branch<Step> {
  readonly kind: "branch";
  readonly subject: Node;
  readonly keys: readonly (readonly number[])[] | undefined;
  readonly arms: readonly (readonly Step[])[];
}

/** Returns before this cycle has changed anything, because the last one met a condition to stop. */
export interface Exit {
  readonly kind: "exit";
}

export type Effect = Store | Exit | Branch<Effect>;

/** Else-if chains longer than this are cut into runs, so that nesting stays shallow. */
const MAX_CHAIN = 32;

export function ifElse(
  condition: Node,
  then: readonly Effect[],
  otherwise: readonly Effect[] = [],
): readonly Effect[] {
  if (condition.op === "const") return condition.value ? then : otherwise;
  if (then.length + otherwise.length === 0) return [];
  return [{ kind: "branch", subject: condition, keys: undefined, arms: [then, otherwise] }];
}

// These keep to one shape of object for each kind of effect, which spreading does not. V8 is slow on many shapes.
export function store(plane: Plane, index: Node | undefined, value: Node, keep = 0n): Store {
  return { kind: "store", plane, index, value, keep };
}

export function withArms<Step>({ subject, keys }: Branch<unknown>, arms: Branch<Step>["arms"]): Branch<Step> {
  return { kind: "branch", subject, keys, arms };
}

/** Whether a store replaces all of its plane. */
export function isWhole({ plane, keep }: Store): boolean {
  return plane.depth === 1 && keep === 0n;
}

/** The arm that a branch takes if its subject has this value. */
export function armFor({ keys, arms }: Branch<Effect>, subject: bigint): readonly Effect[] {
  const arm = keys ? keys.findIndex((values) => values.includes(Number(subject))) : subject ? 0 : 1;
  return arms.at(arm) as Effect[];
}

/** The same effects on other nodes. A branch whose subject is then a constant gives way to one of its arms. */
export function mapOperands(
  effects: readonly Effect[],
  change: (node: Node) => Node,
  into: Effect[] = [],
): Effect[] {
  for (const effect of effects) {
    if (effect.kind === "store") {
      const { plane, index, value, keep } = effect;
      into.push(store(plane, index && change(index), change(value), keep));
    } else if (effect.kind === "branch") {
      const subject = change(effect.subject);
      if (subject.op === "const") {
        mapOperands(armFor(effect, subject.value), change, into);
      } else {
        const arms = effect.arms.map((arm) => mapOperands(arm, change));
        into.push({ kind: "branch", subject, keys: effect.keys, arms });
      }
    } else {
      into.push(effect);
    }
  }
  return into;
}

export class EffectBuilder {
  constructor(
    private readonly logic: Logic,
    private readonly reports: Reports,
  ) {}

  storeNet(net: Net, value: Node): Store[] {
    return this.#stores(this.logic.storage.planesOf(net), this.logic.graph.constant(1, 0), value);
  }

  of(statements: readonly Statement[]): Effect[] {
    const { logic } = this;
    return statements.flatMap((statement) => {
      if (statement.kind !== "if" && statement.kind !== "switch") return this.#action(statement);
      const rom = statement.kind === "switch" && romTarget(statement);
      if (rom && !logic.forced.has(rom))
        return this.storeNet(rom, logic.outcome([statement], logic.graph.constant(rom.width, 0)));
      const arms = statement.branches.map(({ body }) => this.of(body));
      const otherwise = this.of(statement.otherwise);
      if (statement.kind === "if") {
        return this.#chain(
          statement.branches.map(({ condition }) => logic.valueOf(condition)),
          arms,
          otherwise,
        );
      }
      const subject = logic.valueOf(statement.subject);
      if (subject.width > 32 || subject.op === "const" || arms.length < 2) {
        return this.#chain(logic.caseConditions(statement), arms, otherwise);
      }
      const keys = statement.branches.map(({ values }) => values.map(Number));
      return [{ kind: "branch", subject, keys, arms: [...arms, otherwise] }];
    });
  }

  #chain(
    conditions: readonly Node[],
    arms: readonly Effect[][],
    otherwise: readonly Effect[],
  ): readonly Effect[] {
    const { graph } = this.logic;
    const effects: Effect[] = [];
    let noneYet = graph.constant(1, 1);
    for (let start = 0; start === 0 || start < arms.length; start += MAX_CHAIN) {
      const run = conditions.slice(start, start + MAX_CHAIN);
      const isLast = start + MAX_CHAIN >= arms.length;
      const nested = run.reduceRight(
        (later, condition, i) => ifElse(condition, arms[start + i], later),
        isLast ? otherwise : [],
      );
      effects.push(...ifElse(noneYet, nested));
      if (!isLast)
        noneYet = run.reduce((none, condition) => binary(graph, "and", none, not(graph, condition)), noneYet);
    }
    return effects;
  }

  #stores(planes: readonly Plane[], index: Node | undefined, value: Node): Store[] {
    return limbs(this.logic.graph, value).map((limb, i) => store(planes[i], index, limb));
  }

  #action(action: Action): readonly Effect[] {
    const { logic } = this;
    const { graph } = logic;
    switch (action.kind) {
      case "assign":
        return logic.forced.has(action.target)
          ? []
          : this.storeNet(action.target, logic.valueOf(action.value));
      case "fill":
        return this.#stores(logic.storage.planesOf(action.target), undefined, logic.valueOf(action.value));
      case "write": {
        const index = logic.valueOf(action.address);
        return ifElse(logic.inRange(action.target, index), this.#write(action, index));
      }
      case "assert":
        if (action.role === "cover") return [];
        return ifElse(not(graph, logic.valueOf(action.condition)), this.#report(action, []));
      case "print":
        return this.#report(action, operandsOf(action));
    }
  }

  #report(action: Assertion | Print, operands: readonly Expr[]): Store[] {
    const { logic, reports } = this;
    const [first, one] = [0, 1].map((value) => logic.graph.constant(1, value));
    const { flag, values } = reports.slotOf(action);
    return [
      ...operands.flatMap((operand, i) => this.#stores(values[i], first, logic.valueOf(operand))),
      ...[flag, reports.any].flatMap((plane) => this.#stores([plane], first, one)),
    ];
  }

  #write({ target, low, value }: Write, index: Node): Store[] {
    const { graph, storage } = this.logic;
    const whole = this.logic.valueOf(value);
    return storage.planesOf(target).flatMap((plane, i): Store[] => {
      const from = Math.max(low, i * LIMB);
      const width = Math.min(low + value.width, i * LIMB + plane.width) - from;
      if (width <= 0) return [];
      const shift = from - i * LIMB;
      const part = slice(graph, whole, from - low, width);
      const placed = zeroExtend(
        graph,
        shift > 0 ? cat(graph, [part, graph.constant(shift, 0)]) : part,
        plane.width,
      );
      return [store(plane, index, placed, allOnes(plane.width) ^ (allOnes(width) << BigInt(shift)))];
    });
  }
}
