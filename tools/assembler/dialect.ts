/** All that an instruction set tells the assembler. Labels, constants, macros, data and errors come for free. */
import type { Cursor } from "./cursor.ts";
import type { Diagnostics, Place } from "./diagnostics.ts";
import type { Expression } from "./expression.ts";
import type { Syntax } from "./lexer.ts";
import type { Symbols } from "./symbols.ts";

/** A range of addresses, in bytes. */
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

/** What a dialect can see and do while the statements are read. */
export interface Reading extends Context {
  /** The first word of every statement in the program, in lower case; `=` for a constant defined that way. */
  readonly heads: ReadonlySet<string>;
  /** The names that files share. */
  readonly globals: ReadonlySet<string>;
  /** Adds a word to the data section that is open. */
  addWord(value: Expression): void;
  /** Adds a word to the small data, and gives its address. */
  addSmallWord(value: Expression): number;
}

/** `start` is where the section begins, unless the source gives an address. */
export interface DataArea extends Area {
  readonly start: number;
}

export interface DataWord {
  readonly address: number;
  readonly labels: readonly string[];
  readonly value: Expression;
}

/** The text as written, before it is rearranged. Labels have these addresses for now. */
export interface Layout<I> extends Context {
  /** The values of the data's words, each with the label that it stands under. */
  readonly dataWords: readonly DataWord[];
  /** The labels that no instruction follows. */
  readonly trailingLabels: readonly string[];
  addressOf(line: Line<I>): number;
  /** Labels the line at an address, so that a numeric target can follow it. Undefined if it is outside the text. */
  labelAt(address: number, place: Place): Expression | undefined;
}

/** Assembles a directive, which may produce instructions. */
export type Directive<I> = (operands: Cursor, context: Reading) => readonly I[] | undefined;

/** `I` is one machine instruction, with operands that may still be expressions. */
export interface Dialect<I> {
  readonly syntax: Syntax;
  /** The size of an instruction, and of a `.word`. */
  readonly wordBytes: number;
  readonly text: Area;
  /** Without this, there is no data section. */
  readonly data?: DataArea;
  /** For a compiler's `.sdata`, `.sbss` and small commons. Without this, they are data like any other. */
  readonly smallData?: DataArea;
  /** The areas of `.ktext` and `.kdata`. */
  readonly kernel?: { readonly text: Area; readonly data: DataArea };
  /** Where `.data address` may name device registers. Nothing is loaded there. */
  readonly devices?: DataArea;
  /** What to add to the error for a section's address that is in none of these. */
  addressHint?(address: number): string | undefined;
  /** Constants that a program has unless it defines these names itself. */
  readonly predefined?: Readonly<Record<string, number>>;
  /**
   * An instruction word that faults. With one, recoverable errors are warnings: an unknown directive is skipped, and this
   * takes the place of an instruction whose label is undefined or out of reach.
   */
  readonly standIn?: number;
  /** Every mnemonic, in lower case. */
  readonly mnemonics: ReadonlySet<string>;
  /** Further directives, by lower-case name with the dot. They run in order among the calls of `parse`. */
  readonly directives?: ReadonlyMap<string, Directive<I>>;
  /** Called before each file's statements. */
  startFile?(): void;
  /** The message for a mnemonic that is real but not supported, such as floating point. */
  unsupported?(mnemonic: string): string | undefined;
  /** One statement's instructions. Every name is defined by now, and constants have their values. */
  parse(mnemonic: string, operands: Cursor, context: Reading): I[];
  /** A `.word` in the text, if that is allowed. */
  rawWord?(value: Expression): I;
  /** The label to start at. Without one, the program starts at its first instruction. */
  entry?(lines: readonly Line<I>[], context: Reading): string | undefined;
  /** Scheduling and padding. There is one run of lines, unless `.text address` or `.ktext` started others. */
  rearrange?(runs: readonly (readonly Line<I>[])[], layout: Layout<I>): (readonly Line<I>[])[];
  /** The instruction word. `symbols.value(expression)` works for every label by now. */
  encode(instruction: I, address: number, symbols: Symbols): number;
}
