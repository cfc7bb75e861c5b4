/** What a process waits for, and how that is told when the wait never ends. */
import { type Frame, userFrames } from "../io/stack.ts";
import { describe } from "../lang/operand.ts";
import type { Expr, Net } from "../netlist/types.ts";
import type { Clock } from "../sim/clock.ts";
import type { Task } from "./task.ts";

export const NEVER = Number.POSITIVE_INFINITY;

/** Something to look at whenever the design or another process has moved. */
export interface Condition {
  holds(): boolean;
  /** It is looked at again just before the process wakes, as another may have undone it. */
  readonly level?: boolean;
  /** Only another process can bring it about. */
  readonly passive?: boolean;
  /** While this net is 0, it cannot come about. */
  readonly net?: Net;
}

export interface Wait {
  readonly task: Task;
  readonly resolve: () => void;
  /** Which waking of a process began it. */
  readonly turn: number;
  /** A phrase that `subject` completes. Kept apart, so that no text is built until it is needed. */
  readonly what: string;
  readonly subject: Expr | (() => unknown) | undefined;
  readonly condition: Condition | undefined;
  /** Set if `time` is an edge of this clock, which a force can hold back. */
  readonly clock: Clock | undefined;
  time: number;
}

export function describeWait({ what, subject }: Wait): string {
  if (subject === undefined) return what;
  const text =
    typeof subject === "function" ? String(subject).replace(/\s+/g, " ").slice(0, 120) : describe(subject);
  return what.replace("%", () => text);
}

/**
 * The frames that await a wait; none if nothing does. A stack trace at every wait would cost more than a cycle.
 * But V8 traces through promises, so one made later, in a promise that leads to the wait's, finds them.
 */
export function awaitingFrames(wait: Wait): Promise<Frame[]> {
  return new Promise((found) => {
    const probe = Promise.resolve().then(() => {
      found(userFrames(new Error().stack));
      return new Promise<void>(() => {});
    });
    void probe.then(wait.resolve);
  });
}
