/** Where a block's assignments go. Statements are the same in every kind of block, and only this differs. */
import type { Expr, Pattern, Statement } from "../../../netlist/types.ts";
import type { Node } from "../yosys/tree.ts";
import type { Offset } from "./offsets.ts";
import type { Time } from "./path.ts";
import type { Reader } from "./reads.ts";
import type { Variable, WordArray } from "./symbols.ts";

export interface Arm {
  /** When the arm is taken. It is never a constant. */
  readonly condition: Expr;
  /** The subject's values, if the branch is a switch. */
  readonly values?: readonly bigint[];
  readonly labels?: readonly Pattern[];
  run(): void;
}

/** What a `case` has beyond an `if`. */
export interface Case {
  /** Set if the branch is a switch. */
  readonly subject?: Expr;
  readonly casex?: boolean;
  /** Its arms list every value, so only an X reaches the `default`. */
  readonly isFull?: boolean;
}

export interface Store extends Reader {
  /** How many calls of functions and tasks are open. */
  calls: number;
  /** How many turns its loops may take in all. */
  readonly mostTurns: number;
  /** Whether nothing has been assigned to it yet, on the way here. */
  isUnassigned(variable: Variable): boolean;
  write(variable: Variable, low: number, value: Expr, time: Time, node: Node): void;
  writeWord(array: WordArray, word: Offset, low: number, value: Expr, time: Time, node: Node): void;
  /** The whole value that an assignment to a part is to change. Nothing if that would make a latch read itself. */
  rewritable(variable: Variable, time: Time, node: Node): Expr | undefined;
  branch(arms: readonly Arm[], otherwise: () => void, node: Node, details?: Case): void;
  /** Runs all the turns of a loop. */
  loop(run: () => void): void;
  /** Takes an assertion or a print. */
  add(statement: Statement): void;
  /** The variables of a call that has returned. */
  forget(variables: readonly Variable[]): void;
}
