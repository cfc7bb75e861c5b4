/** What a page holds. The recorder writes it, and the script in `browser/` reads it. */

/** Cycles are packed in chunks of this many, and the browser unpacks only those that it shows. */
export const CHUNK_CYCLES = 200;

export type Cell = string | number;
export type Row = readonly Cell[];
/** A value of more than 32 bits is text: its hexadecimal digits. */
export type Value = number | string;

/** One instruction of the program's text. */
export interface Line {
  readonly pc: number;
  readonly address: string;
  readonly instruction: string;
  readonly labels: readonly string[];
  /** The source line, given only on the first of the instructions that it became. */
  readonly source?: { readonly line: number; readonly text: string; readonly isSeveral: boolean };
}

/** One execution of an instruction. */
export interface Execution {
  /** An index into `lines`. */
  readonly line: number;
  /** The stages that it passed, each as an index into `Run.stages` and the cycle in which it entered. */
  readonly stages: readonly (readonly [stage: number, cycle: number])[];
  readonly last: number;
  readonly outcome: "retired" | "flushed" | "unfinished";
  /** The executions that it depends on, each as an index into `Run.executions` and the register that it wrote. */
  readonly producers: readonly (readonly [execution: number, register: string])[];
}

export type EventKind = "stall" | "flush" | "exception";

export interface RunEvent {
  readonly kind: EventKind;
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** A table's largest size in the whole run, so that the page keeps still from cycle to cycle. */
export interface TableShape {
  readonly name: string;
  readonly columns: readonly string[];
  /** The width of each column, in characters. */
  readonly widths: number[];
  rows: number;
}

export interface SignalInfo {
  readonly name: string;
  readonly width: number;
  readonly members?: Readonly<Record<string, number>>;
}

/** The fields that stand for a bus in the diagram, and what to write before them. Numbers are indices into `signals`. */
export interface Headline {
  readonly shown: readonly number[];
  readonly prefix: string;
  /** The headline means nothing while this is 0. */
  readonly valid?: number;
}

export interface BusInfo {
  readonly signals: readonly number[];
  /** A headline for each lane of the bus. The first that is valid is shown. */
  readonly headlines: readonly Headline[];
}

export interface DiagramInfo {
  readonly name: string;
  readonly svg: string;
  /** The wires in the order of the drawing's `data-wire`. Their buses, one after the other, are in the order of `data-bus`. */
  readonly wires: readonly { readonly name: string; readonly buses: readonly BusInfo[] }[];
}

export interface Run {
  readonly first: number;
  /** The last cycle shown. If the page holds the end of the run, this is one past it, and shows the state that the run left. */
  readonly last: number;
  /** How the run ended, if the page holds that. */
  readonly ending?: string;
  readonly stages: readonly { readonly name: string; readonly executes: boolean }[];
  readonly lines: readonly Line[];
  /** The executions, in the order of fetch. */
  readonly executions: readonly Execution[];
  readonly events: readonly RunEvent[];
  /** The shape of each table. The first table is the registers. */
  readonly tables: readonly TableShape[];
  /** What the program printed. It is absent where programs cannot print. */
  readonly output?: string;
  readonly signals: readonly SignalInfo[];
  readonly diagrams: readonly DiagramInfo[];
}

/** The state during one cycle. */
export interface Frame {
  readonly tables: readonly (readonly Row[])[];
  readonly values: readonly Value[];
  /** How much of `output` has been printed. */
  readonly printed: number;
}

export interface Chunk {
  /** Each distinct row once. */
  readonly rows: Row[];
  /** For each cycle, each table's rows as indices into `rows`. */
  readonly tables: number[][][];
  /** For each signal, its first value, and then for each change the cycles since the last and the new value. */
  readonly changes: Value[][];
  readonly printed: number[];
}
