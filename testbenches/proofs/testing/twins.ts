/** Runs a proof, and the same proof on a broken twin, which shows that it could have failed. */
import { expect } from "vitest";
import type { ProofFailure, ProveOptions } from "../../../hdl/index.ts";
import { elaborate, type Module, prove } from "../../../hdl/index.ts";
import { constExpr } from "../../../hdl/netlist/expr.ts";
import { actionsOf, pathOf } from "../../../hdl/netlist/walk.ts";

export { noSolver } from "../../../hdl/formal/testing/solver.ts";

/** This timeout only guards against hangs. */
export const timeout = 170_000;

/** The design, but the last statement that writes the signal or array at `path` writes a constant. */
export function broken<Design extends Module<object>>(design: Design, path: string, value: number): Design {
  const { scopes, top } = elaborate(design);
  const writes = scopes
    .flatMap(({ blocks, processes }) => [...blocks, ...processes])
    .flatMap(({ body }) => actionsOf(body))
    .flatMap((action) =>
      "target" in action && pathOf(action.target) === `${top.name}.${path}` ? action : [],
    );
  const last = writes[writes.length - 1];
  Object.assign(last, { value: constExpr(last.value.width, BigInt(value)) });
  return design;
}

export async function expectFailure(make: () => Module<object>, message: string, options: ProveOptions = {}) {
  const { report } = await prove(make, { timeout, ...options }).then(
    (passed) => ({ report: passed }),
    (error: ProofFailure) => (error.report ? error : Promise.reject(error)),
  );
  expect(report.properties.filter(({ status }) => status === "failed").map((each) => each.message)).toContain(
    message,
  );
}
