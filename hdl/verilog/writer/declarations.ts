/** Declares nets and memories, with the state that the simulator gives them at power-on. */
import { constExpr } from "../../netlist/expr.ts";
import type { Memory, Net } from "../../netlist/types.ts";
import type { ExpressionWriter } from "./expressions.ts";
import { isFlagVector } from "./temporaries.ts";
import { indent, literal, range, simulationOnly } from "./text.ts";

/** Synthesis tools unroll the loop that clears a memory, which takes them minutes on a large one. */
const MAX_SYNTHESISED_CLEAR = 256;

/** `procedural` wires are assigned in an `always @*`, for which Verilog wants a `reg`. */
export function declareNet(net: Net, procedural: boolean, expressions: ExpressionWriter): string {
  const type = net.storage === "reg" || procedural ? "reg" : "wire";
  const initial =
    net.storage === "reg" ? ` = ${expressions.whole(constExpr(net.width, net.initial ?? 0n), net)}` : "";
  return `${net.direction ? `${net.direction} ` : ""}${type} ${range(net.width)}${expressions.whole(net)}${initial}`;
}

export function declareMemory(memory: Memory, name: string): string {
  if (!isFlagVector(memory)) return `reg ${range(memory.width)}${name} [0:${memory.depth - 1}];`;
  const flags = memory.initial.reduceRight((high, flag) => (high << 1n) | flag, 0n);
  return `reg ${range(memory.depth)}${name} = ${literal(memory.depth, flags)};`;
}

/** One `initial` block for all of a module's arrays. */
export function initialiseMemories(memories: ReadonlyMap<Memory, string>, counter: () => string): string[] {
  const lines = [...memories].flatMap(([memory, name]) => {
    if (isFlagVector(memory)) return [];
    const { width, depth, initial } = memory;
    const background =
      initial.length === depth && initial.every((word) => word === initial[0]) ? initial[0] : 0n;
    const words = initial.flatMap((word, at) =>
      word === background ? [] : [`${name}[${at}] = ${literal(width, word)};`],
    );
    if (words.length === depth) return words;
    const i = counter();
    const clear = [
      `for (${i} = 0; ${i} < ${depth}; ${i} = ${i} + 1) ${name}[${i}] = ${literal(width, background)};`,
    ];
    return [
      ...(depth > MAX_SYNTHESISED_CLEAR && background === 0n ? simulationOnly(clear) : clear),
      ...words,
    ];
  });
  return lines.length > 0 ? ["initial begin", ...indent(lines), "end"] : [];
}
