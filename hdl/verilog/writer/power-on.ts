/** The `initial` block that gives registers and memories the state that the simulator starts with. */
import { getHeapStatistics } from "node:v8";
import { notesOf } from "../../netlist/chip-edge.ts";
import { constExpr } from "../../netlist/expr.ts";
import { DesignError } from "../../netlist/problems.ts";
import type { Memory, Net, Scope } from "../../netlist/types.ts";
import { actionsOf, pathOf } from "../../netlist/walk.ts";
import type { ExpressionWriter } from "./expressions.ts";
import type { ModuleNames } from "./module-names.ts";
import { isFlagVector } from "./temporaries.ts";
import { indent, literal, simulationOnly } from "./text.ts";

/** Synthesis tools unroll the loop that clears a memory, which takes them minutes on a large one. */
const MAX_SYNTHESISED_CLEAR = 256;
const MAX_SYNTHESISED_TABLE = 65_536;
/** Each takes a line, and the whole text has to fit in the heap. */
const maxListedWords = (): number => Math.max(2 ** 21, Math.floor(getHeapStatistics().heap_size_limit / 512));

/** The registers without a power-on value that only take words of memories with `initialRead: "undefined"`. */
function unclearedRegisters({ processes }: Scope): Set<Net> {
  const assignments = processes
    .flatMap(({ body }) => actionsOf(body))
    .filter((action) => action.kind === "assign");
  const uncleared = new Set(
    assignments.map(({ target }) => target).filter(({ initial }) => initial === undefined),
  );
  for (const { target, value } of assignments) {
    const word = value.op === "slice" ? value.args[0] : value;
    if (word.op !== "read" || !notesOf(word.memory).hasUndefinedInitialRead) uncleared.delete(target);
  }
  return uncleared;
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

/**
 * It must come last in its module. Initialisers would not do: in SystemVerilog they make no event, so an `always @*`
 * might never run. With `x`, what has no power-on value stays unknown.
 */
export function powerOnBlock(
  scope: Scope,
  names: ModuleNames,
  expressions: ExpressionWriter,
  counter: () => string,
  x: boolean,
): string[] {
  const start = (net: Net): string =>
    `${names.nameOf(net)} = ${expressions.whole(constExpr(net.width, net.initial ?? 0n), net)};`;
  const state = scope.nets.filter(
    (net) => (net.storage === "reg" || net.latch) && !(x && net.initial === undefined),
  );
  const uncleared = unclearedRegisters(scope);
  const unsynthesised = state.filter((net) => uncleared.has(net));
  const lines = [
    ...state.filter((net) => !uncleared.has(net)).map(start),
    ...(unsynthesised.length > 0 ? simulationOnly(unsynthesised.map(start)) : []),
    ...scope.memories.flatMap((memory) => initialiseMemory(memory, names.nameOf(memory), counter, x)),
  ];
  return lines.length > 0 ? ["initial begin", ...indent(lines), "end"] : [];
}
