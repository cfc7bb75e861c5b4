/** The operators that compilers put around a label, as in `%hi(table)`. Each gives a value that fits an immediate. */
import { fail } from "../../../assembler/diagnostics.ts";
import type { Reading } from "../../../assembler/dialect.ts";
import { type Expression, expressionOf, mapExpression, namesIn } from "../../../assembler/expression.ts";
import { highHalf, lowHalf } from "./emitter.ts";

export interface MipsReading extends Reading {
  /** What `$gp` holds. */
  readonly gp: number;
  /** The global offset table: each entry's offset from `$gp`, by what it holds. */
  readonly offsetTable: Map<string, number>;
}

type Relocation = (value: Expression, reading: MipsReading) => Expression;

/** A shared label's entry holds its address. A local one's holds the high half, and the code adds `%lo` to that. */
const tableEntry =
  (whole: boolean): Relocation =>
  (value, { globals, offsetTable, gp, addSmallWord }) => {
    const names = namesIn(value).map(({ text }) => text);
    const isLocal = !whole && !names.some((name) => globals.has(name));
    const key = `${isLocal} ${value.steps.length === 1 ? names : offsetTable.size}`;
    const held = isLocal ? mapExpression(value, (address) => highHalf(address) << 16) : value;
    const offset = offsetTable.get(key) ?? addSmallWord(held) - gp;
    if (offset > 0x7fff)
      fail(value.place, "the global offset table is full; compile with -mno-abicalls -fno-pic");
    offsetTable.set(key, offset);
    return expressionOf(offset, value.place);
  };

export const RELOCATIONS: ReadonlyMap<string, Relocation> = new Map<string, Relocation>([
  ["%hi", (value) => mapExpression(value, highHalf)],
  ["%lo", (value) => mapExpression(value, lowHalf)],
  ["%gp_rel", (value, { gp }) => mapExpression(value, (address) => address - gp)],
  ["%got", tableEntry(false)],
  ["%call16", tableEntry(true)],
]);
