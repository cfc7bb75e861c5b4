/** Resets that would not do what their names say. */
import { isActiveLow } from "../../netlist/active-low.ts";
import type { Expr, Origin, Scope, Statement } from "../../netlist/types.ts";
import { actionsOf, pathOf } from "../../netlist/walk.ts";
import { resetValues } from "../declarations.ts";
import { warn } from "../recorder.ts";

/** `resets` are those of one `always` block, each active high. */
export function checkResets(
  resets: readonly Expr[],
  body: readonly Statement[],
  scope: Scope,
  origin: Origin,
): void {
  for (const reset of resets) {
    if (reset.op !== "net" || !isActiveLow(reset.name)) continue;
    const message = `${pathOf(reset)} resets this block while it is 1; if it is active low, pass ${reset.name}.not()`;
    warn("suspect reset", () => message, origin);
  }
  // One block of several may hold only data that needs no reset, so this asks about the whole module.
  warn(
    "suspect reset",
    () =>
      "this block has a reset, but no register has a value for it; declare them as in reg(8, { reset: 0 })",
    origin,
    () =>
      ![...scope.nets, ...scope.memories].some((item) => resetValues.has(item)) &&
      actionsOf(body).some(
        (action) => action.kind === "assign" || ("target" in action && action.target.kind === "registers"),
      ),
  );
}
