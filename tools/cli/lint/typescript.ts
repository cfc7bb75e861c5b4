/**
 * The TypeScript compiler as a library. It is a pinned copy, since version 7 has no stable API, and a user may
 * have any version or none.
 */
import { createRequire } from "node:module";
import type * as Common from "@ts-morph/common";
import { InputError } from "../../../hdl/io/index.ts";

function load(): typeof Common {
  try {
    // `import` would first scan its nine megabytes for the names that it exports.
    return createRequire(import.meta.url)("@ts-morph/common");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    throw new InputError(
      "lint needs the package @ts-morph/common, which posedge depends on; run `npm install`",
    );
  }
}

export const { ts, getLibFiles, libFolderInMemoryPath } = load();

export type Node = Common.ts.Node;
export type Expression = Common.ts.Expression;
export type Call = Common.ts.CallExpression;
export type Binary = Common.ts.BinaryExpression;
export type InlineFunction = Common.ts.ArrowFunction | Common.ts.FunctionExpression;
export type Parameter = Common.ts.ParameterDeclaration;
export type Identifier = Common.ts.Identifier;
export type SourceFile = Common.ts.SourceFile;
export type Type = Common.ts.Type;
export type TypeSymbol = Common.ts.Symbol;
export type TypeChecker = Common.ts.TypeChecker;
export type Program = Common.ts.Program;
export type CompilerOptions = Common.ts.CompilerOptions;
