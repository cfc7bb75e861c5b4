/** Declares nets and memories, with the state that the simulator gives them at power-on. */
import type { Memory, Net } from "../../netlist/types.ts";
import { isCppWord } from "./identifiers.ts";
import { isFlagVector } from "./temporaries.ts";
import { literal, range, simulationOnly } from "./text.ts";

/** Synthesis tools unroll the loop that clears a memory, which takes them minutes on a large one. */
const MAX_SYNTHESISED_CLEAR = 256;

/** Verilog wants a `reg` for all that is `procedural`: registers, and wires assigned in an `always @*`. */
export function declareNet(net: Net, name: string, procedural: boolean): string {
  return `${procedural ? "reg" : "wire"} ${range(net.width)}${name}`;
}

/** Verilator makes C++ members of the top module's ports, and warns of each one that it must rename. */
export function declarePort(net: Net, name: string, procedural: boolean): string {
  const text = `${net.direction} ${declareNet(net, name, procedural)}`;
  return !net.scope.parent && isCppWord(net.name)
    ? `/* verilator lint_off SYMRSVDWORD */ ${text} /* verilator lint_on SYMRSVDWORD */`
    : text;
}

export function declareMemory(memory: Memory, name: string): string {
  return isFlagVector(memory)
    ? `reg ${range(memory.depth)}${name};`
    : `reg ${range(memory.width)}${name} [0:${memory.depth - 1}];`;
}

/** Statements that give an array its power-on contents. */
export function initialiseMemory(memory: Memory, name: string, counter: () => string): string[] {
  const { width, depth, initial } = memory;
  if (isFlagVector(memory)) {
    const flags = initial.reduceRight((high, flag) => (high << 1n) | flag, 0n);
    return [`${name} = ${literal(depth, flags)};`];
  }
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
  return [...(depth > MAX_SYNTHESISED_CLEAR && background === 0n ? simulationOnly(clear) : clear), ...words];
}
