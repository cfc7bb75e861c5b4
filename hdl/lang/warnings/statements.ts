/** Blocks, conditions and assignments that have no effect. */
import { placeOf } from "../../netlist/problems.ts";
import type { Assign, Expr, If, Net, Origin, Scope, Statement } from "../../netlist/types.ts";
import { actionsOf, pathOf } from "../../netlist/walk.ts";
import { describe, exprOf } from "../operand.ts";
import { activeRecorder, type Block, inBlock, warn } from "../recorder.ts";
import { isPartial, type PartialAssign } from "../update.ts";
import { howToAssign } from "./unused.ts";

/** A body with one of these may be empty for some parameters only. */
const CHOICE_OR_LOOP = /\b(if|for|while|switch|forEach|map|times)\b|\?|&&|\|\|/;
const ASSIGNMENT = /[\w\]]\s*=[^=>]/;

/** Records the bodies of one statement, and warns if none of them holds any hardware. */
export class Bodies {
  #emptyOnly = true;

  constructor(
    private readonly what: string,
    private readonly origin: () => Origin,
  ) {}

  record(kind: Block["kind"], into: Statement[], body: () => void): void {
    const returned = exprOf(inBlock(kind, into, body));
    if (into.length > 0 || !activeRecorder()?.watch) {
      this.#emptyOnly = false;
      return;
    }
    const { what } = this;
    const text = String(body);
    if (returned && returned.op !== "net" && !ASSIGNMENT.test(text)) {
      this.#emptyOnly = false;
      const message = `a body of ${what} gives a value, which nothing takes: ${howToAssign(returned)}`;
      const made = activeRecorder()?.watch?.computed.at(-1);
      warn("discarded value", () => message, made?.expr === returned ? made.origin : this.origin());
      return;
    }
    if (CHOICE_OR_LOOP.test(text)) this.#emptyOnly = false;
    const message = ASSIGNMENT.test(text)
      ? `${what} holds no hardware, and a JavaScript variable is set whatever the condition; use mux(), or assign() a wire`
      : `${what} holds no assign(), next() or other hardware; its body runs once, while the design is built`;
    warn(
      "empty body",
      () => message,
      this.origin(),
      () => this.#emptyOnly,
    );
  }
}

function countByOrigin(body: readonly Statement[], origin: Origin): number {
  return actionsOf(body).filter((action) => action.origin === origin).length;
}

/** `sum.next(sum.add(x))` twice over is what a blocking assignment would add up. */
function checkAccumulation({ target, value, origin }: Assign): void {
  if (target.storage !== "reg" || !value.args.some((operand) => operand === target)) return;
  const message = (): string =>
    `this replaces an earlier next() of ${pathOf(target)}, and reads the value from before the edge; work the result out in a variable, and give it to next() once`;
  warn("overridden", message, origin);
}

function checkConditions({ branches, origin }: If): void {
  const seen = new Set<Expr>();
  for (const { condition } of branches) {
    if (seen.has(condition) && condition.op !== "const")
      warn(
        "overridden",
        () => `this chain tests ${describe(condition)} twice, so the later branch never applies`,
        origin,
      );
    seen.add(condition);
  }
}

/** Whether an assignment to a part surely replaces all that an earlier one gave. */
function overrides({ update: later }: PartialAssign, earlier: Assign): boolean {
  if (later.mask || !isPartial(earlier)) return false;
  const { low, value } = earlier.update;
  return later.low <= low && later.low + later.value.width >= low + value.width;
}

/** Warns of a default that comes after its overrides. Gives an assignment to each net that `body` drives. */
function checkOrder(body: readonly Statement[]): Map<Net, Assign> {
  const assigned = new Map<Net, Assign>();
  const conditional = new Map<Net, Assign>();
  for (const statement of body) {
    if (statement.kind === "assign") {
      const { target, origin } = statement;
      const lost = conditional.get(target);
      if (isPartial(statement) && !(lost && overrides(statement, lost))) {
        assigned.set(target, statement);
        continue;
      }
      if (!lost && assigned.has(target)) checkAccumulation(statement);
      conditional.delete(target);
      assigned.set(target, statement);
      // One field may well be set apart after its whole bundle was.
      if (!lost || (target.group && countByOrigin(body, origin) < countByOrigin(body, lost.origin))) continue;
      const message = (): string =>
        `the last assignment wins, so the one to ${pathOf(target)} at ${placeOf(lost)} never has effect; put the default first`;
      warn("overridden", message, origin);
    } else if (statement.kind === "if" || statement.kind === "switch") {
      if (statement.kind === "if") checkConditions(statement);
      for (const arm of [...statement.branches.map((branch) => branch.body), statement.otherwise]) {
        for (const [target, assignment] of checkOrder(arm)) {
          assigned.set(target, assignment);
          conditional.set(target, assignment);
        }
      }
    }
  }
  return assigned;
}

export function warnOfOverridden(scope: Scope): void {
  for (const { body } of [...scope.blocks, ...scope.processes])
    if (body.length > 1 || body[0]?.kind !== "assign") checkOrder(body);
}
