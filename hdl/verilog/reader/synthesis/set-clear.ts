/**
 * Finds the asynchronous resets of a register that has several. Yosys blends them into a set and a clear for each
 * bit, and its older versions forget which came first, so that is read from the source.
 */
import { evaluate } from "../../../netlist/evaluate.ts";
import { constExpr } from "../../../netlist/expr.ts";
import { cellValue } from "./cells.ts";
import { type Bit, type Cell, constantOf, type YosysModule } from "./json.ts";

export interface Reset {
  readonly bit: Bit;
  readonly level: boolean;
  readonly value: bigint;
}

const MOST_RESETS = 4;
const NO_STATE = { net: (): bigint => 0n, word: (): bigint => 0n };

/** The first wins. Nothing if the register is not of this kind, or its resets do not all load constants. */
export function resetsOf(
  register: Cell,
  { cells, netnames }: YosysModule,
  block: string,
): Reset[] | undefined {
  const { SET, CLR } = register.connections;
  // The blending cells are those that come from no line of the source.
  const blending = new Map<Bit, Cell>();
  for (const cell of Object.values(cells))
    if (!cell.attributes.src) for (const bit of cell.connections.Y ?? []) blending.set(bit, cell);
  const reached = new Set([...SET, ...CLR]);
  for (const bit of reached)
    for (const other of Object.values(blending.get(bit)?.connections ?? {}).flat()) reached.add(other);
  const controls = [...reached].filter((bit) => typeof bit === "number" && !blending.has(bit));
  if (controls.length > MOST_RESETS) return undefined;

  const under = (levels: number, bits: readonly Bit[]): bigint => {
    const outputs = new Map<Cell, bigint>();
    const word = (some: readonly Bit[]): bigint => constantOf(some.map(digit));
    const compute = (cell: Cell): bigint => {
      const { A, B, S } = cell.connections;
      if (cell.type === "$mux") return word(word(S) ? B : A);
      const value = cellValue(cell, (some) => constExpr(some.length, word(some)));
      return value ? evaluate(value, NO_STATE) : 0n;
    };
    const digit = (bit: Bit): Bit => {
      const cell = blending.get(bit);
      if (!cell) return typeof bit === "string" ? bit : String((levels >> controls.indexOf(bit)) & 1);
      const output = outputs.get(cell) ?? compute(cell);
      outputs.set(cell, output);
      return String((output >> BigInt(cell.connections.Y.indexOf(bit))) & 1n);
    };
    return word(bits);
  };
  const idle = [...Array(2 ** controls.length).keys()].filter(
    (levels) => under(levels, [...SET, ...CLR]) === 0n,
  );
  if (idle.length !== 1) return undefined;

  const words = block.slice(block.search(/\bif\b/)).match(/[\w$]+/g) ?? [];
  const mention = (bit: Bit): number =>
    words.findIndex((word) => Object.hasOwn(netnames, word) && netnames[word].bits.includes(bit));
  if (controls.some((bit) => mention(bit) < 0)) return undefined;
  return controls
    .map((bit, i) => ({ bit, level: ((idle[0] >> i) & 1) === 0, value: under(idle[0] ^ (1 << i), SET) }))
    .sort((a, b) => mention(a.bit) - mention(b.bit));
}
