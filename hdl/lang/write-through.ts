/** Builds the bypass for a memory whose reads give the word that is about to be written. */
import { constExpr, operation } from "../netlist/expr.ts";
import { branchConditions } from "../netlist/rewrite.ts";
import type { Expr, Origin, Read, Statement, Write } from "../netlist/types.ts";
import { newNet, type Recorder } from "./recorder.ts";
import { updated } from "./update.ts";

interface GuardedWrite {
  readonly write: Write;
  readonly guards: readonly Expr[];
}

function guardedWrites(body: readonly Statement[], read: Read, guards: readonly Expr[]): GuardedWrite[] {
  return body.flatMap((statement): GuardedWrite[] => {
    if (statement.kind === "write")
      return statement.target === read.memory ? [{ write: statement, guards }] : [];
    if (statement.kind !== "if" && statement.kind !== "switch") return [];
    const conditions = branchConditions(statement);
    const failed = conditions.map((condition) => operation("not", 1, condition));
    return [
      ...statement.branches.flatMap((branch, i) =>
        guardedWrites(branch.body, read, [...guards, ...failed.slice(0, i), conditions[i]]),
      ),
      ...guardedWrites(statement.otherwise, read, [...guards, ...failed]),
    ];
  });
}

export function readThroughWrites(read: Read, origin: Origin, recorder: Recorder): Expr {
  const { width, memory } = read;
  const [address] = read.args;
  const target = newNet({ width, storage: "wire", origin });
  const inRange =
    memory.depth < 2 ** address.width
      ? [operation("ult", 1, address, constExpr(address.width, BigInt(memory.depth)))]
      : [];
  // The writes may come later in build() than this read.
  recorder.finishers.push(() => {
    let value: Expr = read;
    for (const process of recorder.scope.processes) {
      for (const { write, guards } of guardedWrites(process.body, read, inRange)) {
        const hit = [...guards, operation("eq", 1, write.address, address)].reduce((a, b) =>
          operation("and", 1, a, b),
        );
        value = operation("mux", width, hit, updated(value, write), value);
      }
    }
    recorder.scope.blocks.push({ body: [{ kind: "assign", target, value, origin }] });
  });
  return target;
}
