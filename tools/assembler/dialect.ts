/** All that an instruction set tells the assembler. Labels, constants, macros, data and errors come for free. */
import type { Cursor } from "./cursor.ts";
import type { Diagnostics, Place } from "./diagnostics.ts";
import type { Expression } from "./expression.ts";
import type { Syntax } from "./lexer.ts";
import type { Symbols } from "./symbols.ts";

/** In bytes. */
export interface Area {
  readonly base: number;
  readonly size: number;
}

/** One word of the text. */
export interface Line<I> {
  readonly labels: readonly string[];
  readonly instruction: I;
  readonly place: Place;
}

export interface Context {
  readonly symbols: Symbols;
  readonly diagnostics: Diagnostics;
}

/** The text as written, before it is rearranged. Labels have these addresses for now. */
export interface Layout<I> extends Context {
  addressOf(line: Line<I>): number;
  /** Labels the line at an address, so that a numeric target can follow it. Undefined if it is outside the text. */
  labelAt(address: number, place: Place): Expression | undefined;
}

/** `I` is one machine instruction, with operands that may still be expressions. */
export interface Dialect<I> {
  readonly syntax: Syntax;
  /** The size of an instruction, and of a `.word`. */
  readonly wordBytes: number;
  readonly text: Area;
  /** `start` is where `.data` begins. Without this, there is no data section. */
  readonly data?: Area & { readonly start: number };
  /** In lower case. */
  readonly mnemonics: ReadonlySet<string>;
  /** Further directives, by lower-case name with the dot. They run in order among the calls of `parse`. */
  readonly directives?: ReadonlyMap<string, (operands: Cursor, context: Context) => void>;
  /** The message for a mnemonic that is real but not supported, such as floating point. */
  unsupported?(mnemonic: string): string | undefined;
  /** One statement's instructions. Every name is defined by now, and constants have their values. */
  parse(mnemonic: string, operands: Cursor, context: Context): I[];
  /** A `.word` in the text, if that is allowed. */
  rawWord?(value: Expression): I;
  /** The label to start at. Without one, the program starts at its first instruction. */
  entry?(lines: readonly Line<I>[], context: Context): string | undefined;
  /** Scheduling and padding. There is one run of lines, unless `.text address` started others. */
  rearrange?(runs: readonly (readonly Line<I>[])[], layout: Layout<I>): (readonly Line<I>[])[];
  /** The instruction word. `symbols.value(expression)` works for every label by now. */
  encode(instruction: I, address: number, symbols: Symbols): number;
}
