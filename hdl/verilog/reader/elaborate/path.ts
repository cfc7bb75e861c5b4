/** What a block has done on one way through its branches. Each arm of a branch is a path on top of the one before it. */
import type { Expr, Fill, Statement, Write } from "../../../netlist/types.ts";
import { and, conditionAfter, FALSE, or, TRUE } from "./bits.ts";
import { either, maskOf, type Runs } from "./runs.ts";
import type { Variable, WordArray } from "./symbols.ts";

/** A blocking assignment takes effect `now`, and a non-blocking one `later`. */
export type Time = "now" | "later";

/** A blocking write to a memory, which later reads in the block must see. */
export interface EarlyWrite {
  readonly action: Write | Fill;
  readonly when: Expr;
}

const NONE: Runs = [];

export class Path {
  readonly depth: number;
  body: Statement[] = [];
  earlyWrites: EarlyWrite[] = [];
  /** Registers of which a part was assigned, and whose statement is still to be made. */
  readonly unfinished = new Set<Variable>();
  /** The bits of each variable that were read while they might not yet be assigned. */
  readonly readUnassigned = new Map<Variable, bigint>();
  /** What has had a blocking assignment, and what a non-blocking one whose order matters. Each is replaced, never changed. */
  changed: ReadonlySet<Variable | WordArray>;
  scheduled: ReadonlySet<Variable | WordArray>;
  readonly assigned = { now: new Map<Variable, Runs>(), later: new Map<Variable, Runs>() };

  constructor(
    readonly parent?: Path,
    /** The condition of the block's first arm, if this is in it. That is where a reset stands. */
    readonly guard: Expr | undefined = parent?.guard,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.changed = parent?.changed ?? new Set();
    this.scheduled = parent?.scheduled ?? new Set();
  }

  runs(variable: Variable, time: Time): Runs {
    return this.assigned[time].get(variable) ?? this.parent?.runs(variable, time) ?? NONE;
  }

  allEarlyWrites(): EarlyWrite[] {
    return [...(this.parent?.allEarlyWrites() ?? []), ...this.earlyWrites];
  }

  allReadUnassigned(variable: Variable): bigint {
    return (this.readUnassigned.get(variable) ?? 0n) | (this.parent?.allReadUnassigned(variable) ?? 0n);
  }

  /** Takes in the arms of a branch. The last arm has no condition. If `isFull`, only an X takes it, and it makes no latch. */
  join(conditions: readonly Expr[], arms: readonly Path[], isFull = false): void {
    for (const time of ["now", "later"] as const) {
      for (const variable of new Set(arms.flatMap((arm) => [...arm.assigned[time].keys()]))) {
        const options = arms.map((arm) => arm.runs(variable, time));
        const [final, rest] = options.slice(-2);
        if (isFull && maskOf(final) & ~maskOf(rest.filter(({ when }) => when.op === "const"))) options.pop();
        const last = options.pop() as Runs;
        const runs = options.reduceRight((later, option, i) => either(conditions[i], option, later), last);
        this.assigned[time].set(variable, runs);
      }
    }
    let earlier = FALSE;
    for (const [i, arm] of arms.entries()) {
      const taken = conditionAfter(earlier, FALSE, conditions[i] ?? TRUE);
      earlier = or(earlier, conditions[i] ?? FALSE);
      for (const { action, when } of arm.earlyWrites)
        this.earlyWrites.push({ action, when: and(taken, when) });
      for (const variable of arm.unfinished) this.unfinished.add(variable);
      for (const [variable, mask] of arm.readUnassigned)
        this.readUnassigned.set(variable, mask | (this.readUnassigned.get(variable) ?? 0n));
      this.changed = union(this.changed, arm.changed);
      this.scheduled = union(this.scheduled, arm.scheduled);
    }
  }
}

export function union<T>(known: ReadonlySet<T>, more: Iterable<T>): ReadonlySet<T> {
  const added = more === known ? [] : [...more].filter((item) => !known.has(item));
  return added.length > 0 ? new Set([...known, ...added]) : known;
}
