/** Declares ports, nets, memories and temporaries. */
import { constExpr } from "../../netlist/expr.ts";
import type { Expr, Memory, Net } from "../../netlist/types.ts";
import { attributesOf } from "./chip-edge.ts";
import type { ExpressionWriter } from "./expressions.ts";
import { isCppWord } from "./identifiers.ts";
import { isFlagVector, needsCase } from "./temporaries.ts";
import { indent, range } from "./text.ts";

/** Verilog wants a `reg` for all that is `procedural`: registers, and wires assigned in an `always @*`. */
export function declareNet(net: Net, name: string, procedural: boolean, direction = ""): string {
  return `${attributesOf(net)}${direction && `${direction} `}${procedural ? "reg" : "wire"} ${range(net.width)}${name}`;
}

/** Verilator makes C++ members of the top module's ports, and warns of each one that it must rename. */
export function declarePort(net: Net, name: string, procedural: boolean, isInout: boolean): string {
  const text = declareNet(net, name, procedural, isInout ? "inout" : net.direction);
  return !net.scope.parent && isCppWord(net.name)
    ? `/* verilator lint_off SYMRSVDWORD */ ${text} /* verilator lint_on SYMRSVDWORD */`
    : text;
}

export function declareMemory(memory: Memory, name: string): string {
  return isFlagVector(memory)
    ? `${attributesOf(memory)}reg ${range(memory.depth)}${name};`
    : `${attributesOf(memory)}reg ${range(memory.width)}${name} [0:${memory.depth - 1}];`;
}

/** The wire for a subexpression that has been given a name. */
export function declareTemporary(expr: Expr, expressions: ExpressionWriter): string[] {
  const name = expressions.whole(expr);
  if (!needsCase(expr)) return [`wire ${range(expr.width)}${name} = ${expressions.definition(expr)};`];
  const [index, ...options] = expr.args;
  const arms = options.map(
    (option, i) =>
      `${expressions.whole(constExpr(index.width, BigInt(i)))}: ${name} = ${expressions.whole(option)};`,
  );
  if (options.length < 2 ** index.width)
    arms.push(`default: ${name} = ${expressions.whole(constExpr(expr.width, 0n))};`);
  return [
    `reg ${range(expr.width)}${name};`,
    `always @* case (${expressions.whole(index)})`,
    ...indent(arms),
    "endcase",
  ];
}
