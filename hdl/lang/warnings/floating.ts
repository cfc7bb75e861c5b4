/** The one warning that is given during simulation: logic reads a bus that nothing drives. */
import { withNotes } from "../../netlist/chip-edge.ts";
import { constExpr, operation } from "../../netlist/expr.ts";
import { formatLocation } from "../../netlist/problems.ts";
import type { CombBlock, Expr, Net, Print, Scope } from "../../netlist/types.ts";
import { pathOf } from "../../netlist/walk.ts";
import { isOnPurpose } from "./source-text.ts";

/** `scope` is the highest module on the bus. `driven` has a 1 for each bit that has a driver. */
export function warnIfFloating(level: Net, driven: Expr, scope: Scope): void {
  const { origin, width } = level;
  const location = origin.locate();
  if (location && isOnPurpose(location)) return;
  const parts: Print["parts"] = [
    `${formatLocation(location)}: warning: floating bus: nothing drives ${width > 1 ? "some bits of " : ""}${pathOf(level)} at time `,
    { kind: "time", zeros: 0, columns: 0 },
    ', so logic reads 0 here, z in Verilog and anything on a chip; add pullUp(), or end this line with "// on purpose"\n',
  ];
  const condition = operation("ne", 1, driven, constExpr(width, -1n));
  const print: Print = { kind: "print", parts, warning: true, scope, origin };
  const branches = [{ condition, body: [print] }];
  scope.blocks.push(
    withNotes<CombBlock>(
      { body: [{ kind: "if", branches, otherwise: [], origin }] },
      { warnsOfFloating: true },
    ),
  );
}
