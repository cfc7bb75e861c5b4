/** Applies the rules to one file. */
import { resolve } from "node:path";
import { InputError } from "../../../hdl/io/index.ts";
import { formatLocation } from "../../../hdl/netlist/problems.ts";
import type { SourceLocation } from "../../../hdl/netlist/types.ts";
import type { Finding } from "./finding.ts";
import { discardedValue, softwareInCondition } from "./rules/bodies.ts";
import { calls } from "./rules/calls.ts";
import { enumerations } from "./rules/enumerations.ts";
import { identity } from "./rules/identity.ts";
import { numbers } from "./rules/numbers.ts";
import { operators } from "./rules/operators.ts";
import type { Context } from "./rules/rule.ts";
import { testbench } from "./rules/testbench.ts";
import { truth } from "./rules/truth.ts";
import { walk } from "./syntax.ts";
import type { Types } from "./types.ts";
import { type Program, type SourceFile, ts } from "./typescript.ts";

const RULES = [
  truth,
  identity,
  operators,
  softwareInCondition,
  discardedValue,
  enumerations,
  numbers,
  calls,
  testbench,
];

export function locate(file: SourceFile, position: number): SourceLocation {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { file: resolve(file.fileName), line: line + 1, column: character + 1 };
}

/** What keeps a file from being checked. Without the types of its imports, it would pass whatever it held. */
export function obstaclesIn(file: SourceFile, program: Program): Finding[] {
  const [fault] = program.getSyntacticDiagnostics(file);
  if (fault) {
    const message = ts.flattenDiagnosticMessageText(fault.messageText, " ");
    return [{ ...locate(file, fault.start), kind: "syntax", message }];
  }
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ moduleSpecifier, importClause }) => {
    const name = (moduleSpecifier as { text?: string }).text ?? "";
    const isOurs = /^posedge(\/|$)/.test(name);
    const isSource = /^\.\.?\//.test(name) && /(\.[cm]?[jt]s|\/[^./]+)$/.test(name);
    if (
      !importClause ||
      !(isOurs || isSource) ||
      program.getTypeChecker().getSymbolAtLocation(moduleSpecifier)
    )
      return [];
    const location = locate(file, moduleSpecifier.getStart());
    if (name === "posedge") {
      const advice = "run `npm install` in this project, or make one with `posedge init`";
      throw new InputError(
        `${formatLocation(location)}: cannot find the package "posedge" from here; ${advice}`,
      );
    }
    return [{ ...location, kind: "import", message: `cannot find "${name}"` }];
  });
}

export function checkSource(file: SourceFile, types: Types): Finding[] {
  const findings: Finding[] = [];
  const context: Context = {
    types,
    report: (at, kind, message) => void findings.push({ ...locate(file, at.getStart()), kind, message }),
  };
  walk(file, (node) => {
    for (const rule of RULES) rule(node, context);
  });
  return findings;
}
