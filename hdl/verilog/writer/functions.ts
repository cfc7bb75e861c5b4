/** Verilog functions for the operators that Verilog lacks. Each takes `bits`, and counts with `i`. */
import { indent, literal, range } from "./text.ts";

export type Counting = "popcount" | "clz" | "lowestOne";

export const FUNCTION_NAMES = {
  popcount: "count_ones",
  clz: "count_leading_zeros",
  lowestOne: "lowest_one",
} as const;

export interface FunctionNames {
  readonly name: string;
  readonly bits: string;
  readonly i: string;
}

export function countingFunction(
  op: Counting,
  inputWidth: number,
  width: number,
  { name, bits, i }: FunctionNames,
): string[] {
  const upward = `for (${i} = 0; ${i} < ${inputWidth}; ${i} = ${i} + 1)`;
  const index = `${i}[${width - 1}:0]`;
  const bit = width > 1 ? `{${literal(width - 1, 0n)}, ${bits}[${i}]}` : `${bits}[${i}]`;
  const [start, loop] = {
    popcount: [0, `${upward} ${name} = ${name} + ${bit};`],
    clz: [
      inputWidth,
      `${upward} if (${bits}[${i}]) ${name} = ${literal(width, BigInt(inputWidth - 1))} - ${index};`,
    ],
    lowestOne: [
      0,
      `for (${i} = ${inputWidth - 1}; ${i} >= 0; ${i} = ${i} - 1) if (${bits}[${i}]) ${name} = ${index};`,
    ],
  }[op] as [number, string];
  const body = ["begin", ...indent([`${name} = ${literal(width, BigInt(start))};`, loop]), "end"];
  return [
    `function ${range(width)}${name}(input [${inputWidth - 1}:0] ${bits});`,
    ...indent([`integer ${i};`, ...body]),
    "endfunction",
  ];
}
