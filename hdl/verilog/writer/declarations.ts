/** Declares nets and memories, with the state that the simulator gives them at power-on. */
import { getHeapStatistics } from "node:v8";
import { DesignError } from "../../netlist/problems.ts";
import type { Memory, Net, Scope } from "../../netlist/types.ts";
import { actionsOf, pathOf } from "../../netlist/walk.ts";
import { attributesOf } from "./chip-edge.ts";
import { isCppWord } from "./identifiers.ts";
import { isFlagVector } from "./temporaries.ts";
import { literal, range, simulationOnly } from "./text.ts";

/** Synthesis tools unroll the loop that clears a memory, which takes them minutes on a large one. */
const MAX_SYNTHESISED_CLEAR = 256;
const MAX_SYNTHESISED_TABLE = 65_536;
/** Each takes a line, and the whole text has to fit in the heap. */
const maxListedWords = (): number => Math.max(2 ** 21, Math.floor(getHeapStatistics().heap_size_limit / 512));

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

/**
 * The registers that hold only what is read from a RAM, and were given no power-on value. A block RAM's own output
 * register may take none, and one made for it costs a gate for each bit.
 */
export function bareReadPorts({ processes }: Scope): Set<Net> {
  const assignments = processes
    .flatMap(({ body }) => actionsOf(body))
    .filter((action) => action.kind === "assign");
  const bare = new Set(
    assignments.map(({ target }) => target).filter(({ initial }) => initial === undefined),
  );
  for (const { target, value } of assignments) {
    const word = value.op === "slice" ? value.args[0] : value;
    if (word.op !== "read" || word.memory.kind !== "ram") bare.delete(target);
  }
  return bare;
}

/** Statements that give an array its power-on contents. With `x`, the words that have none stay unknown. */
export function initialiseMemory(memory: Memory, name: string, counter: () => string, x = false): string[] {
  const { width, depth, initial } = memory;
  const wordAt = (address: number): bigint => initial.at(address) ?? 0n;
  if (x && initial.length < depth)
    return Array.from(
      { length: initial.length },
      (_, at) => `${name}[${at}] = ${literal(width, wordAt(at))};`,
    );
  if (isFlagVector(memory)) {
    let flags = 0n;
    for (let at = initial.length - 1; at >= 0; at--) flags = (flags << 1n) | wordAt(at);
    return [`${name} = ${literal(depth, flags)};`];
  }
  let background = initial.length === depth ? wordAt(0) : 0n;
  for (let at = 1; at < depth && background !== 0n; at++) if (wordAt(at) !== background) background = 0n;
  const words: string[] = [];
  const most = maxListedWords();
  for (let at = 0; at < initial.length; at++) {
    if (wordAt(at) === background) continue;
    if (words.push(`${name}[${at}] = ${literal(width, wordAt(at))};`) > most) {
      const message = `${pathOf(memory)} starts with more than ${most} words that are not 0, which is the limit for Verilog; load it in the testbench instead`;
      throw new DesignError([{ kind: "limit", message, location: memory.origin.locate() }]);
    }
  }
  if (words.length === depth) return words;
  const i = counter();
  const fill = (from: number, to: number): string[] =>
    from < to
      ? [`for (${i} = ${from}; ${i} < ${to}; ${i} = ${i} + 1) ${name}[${i}] = ${literal(width, background)};`]
      : [];
  if (depth <= MAX_SYNTHESISED_CLEAR || background !== 0n) return [...fill(0, depth), ...words];
  // Synthesis may make anything of a word without a value, so the zeros among a table's contents must be there for it.
  const given = words.length > 0 && initial.length <= MAX_SYNTHESISED_TABLE ? initial.length : 0;
  return [
    ...(words.length < given ? fill(0, given) : []),
    ...(given < depth ? simulationOnly(fill(given, depth)) : []),
    ...words,
  ];
}
