/** What a process waits for, and how that is told when the wait never ends. */
import { describe } from "../lang/operand.ts";
import type { Expr, Net } from "../netlist/types.ts";
import type { Clock } from "../sim/clock.ts";
import type { Task } from "./task.ts";
import type { Watched } from "./watched.ts";

export const NEVER = Number.POSITIVE_INFINITY;

/** What a wait tests whenever time has moved or another process has run. */
export interface Condition {
  holds(): boolean;
  /** Whether it is tested again just before the process wakes, as another process may have undone it. */
  readonly level?: boolean;
  /** Whether only another process, and not the design, can make it hold. */
  readonly passive?: boolean;
  /** A net that must be 1 for the condition to hold, so that the engine can watch for it. */
  readonly net?: Net;
}

/** Something that a process began in one of its `rounds`. */
export interface Begun {
  readonly task: Task;
  readonly round: number;
}

/** A call of `tb` that has to be awaited. */
export interface Call extends Begun {
  readonly promise: Watched<unknown>;
  /** A phrase that `subject` completes. Kept apart, so that no text is built until it is needed. */
  readonly what: string;
  readonly subject?: Expr | (() => unknown);
  /** Whether `what` names a method, such as `tb.reset()`, rather than what is waited for. */
  readonly isMethod?: boolean;
  /** Where it was made, or else where the next call was, if either was traced. */
  site?: Error;
  nextSite?: Error;
}

/** A user's async function that runs beside its process, which does not await it so far. */
export interface FloatingFunction extends Begun {
  /** Stack traces of where its first wait began, and of the code that awaited that wait. */
  readonly site: Error | undefined;
  trace?: Error;
  /** Where it has waited, and whether it has come to one of those places again. */
  readonly places: Set<string>;
  loops: boolean;
  /** How often it has been probed, and in which turn last. */
  probes: number;
  examinedIn?: number;
  /** False once it is no longer followed closely: its process may have begun to await it. */
  certain: boolean;
  /** Whether its process went straight on from calling it. If not, it may have lost a race that was over at once. */
  dropped: boolean;
  /** Whether the testbench ended straight after calling it, so that it could do nothing. */
  last?: boolean;
  /** An input that it set, and that was set to something else while it had only begun to wait. */
  overwritten?: Net;
  /** Once it has ended: the promises that settled in its last turn. Its own is among them. */
  outcomes?: Watched<unknown>[];
}

export interface Wait extends Call {
  readonly resolve: () => void;
  /** The number of the scheduler's turn in which it began. */
  readonly turn: number;
  readonly condition: Condition | undefined;
  /** Set if `time` is an edge of this clock, which a force can hold back. */
  readonly clock: Clock | undefined;
  time: number;
  floating: FloatingFunction | undefined;
  /** How many values the testbench had set when it began; -1 for a process's wait to start. */
  pokes: number;
  /** Waits with no `await` between them share this number. It is NaN where that is not known. */
  batch: number;
}

export function describeWait({ what, subject }: Call): string {
  if (subject === undefined) return what;
  const text =
    typeof subject === "function" ? String(subject).replace(/\s+/g, " ").slice(0, 120) : describe(subject);
  return what.replace("%", () => text);
}
