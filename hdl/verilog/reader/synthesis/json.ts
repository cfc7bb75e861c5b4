/** The design as Yosys describes it. */
import type { Origin } from "../../../netlist/types.ts";

/** A number names a signal bit; "0", "1", "x" and "z" are constants. Vectors list their lowest bit first. */
export type Bit = number | string;
export type Attributes = Readonly<Record<string, string | undefined>>;

export interface Cell {
  readonly type: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly attributes: Attributes;
  readonly port_directions?: Readonly<Record<string, string>>;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

export interface NamedBits {
  readonly hide_name: number;
  readonly bits: readonly Bit[];
  readonly attributes: Attributes;
}

export interface YosysMemory {
  readonly width: number;
  readonly size: number;
  readonly start_offset: number;
  readonly hide_name: number;
  readonly attributes: Attributes;
}

export interface YosysModule {
  readonly attributes: Attributes;
  readonly parameter_default_values?: Readonly<Record<string, string>>;
  readonly ports: Readonly<Record<string, { direction: string; bits: readonly Bit[] }>>;
  readonly cells: Readonly<Record<string, Cell>>;
  readonly memories?: Readonly<Record<string, YosysMemory>>;
  readonly netnames: Readonly<Record<string, NamedBits>>;
}

export interface YosysDesign {
  /** The top module's key in `modules`. */
  readonly top: string;
  readonly modules: ReadonlyMap<string, YosysModule>;
  originOf(item: { readonly attributes: Attributes }): Origin;
  /** The code that a cell comes from. */
  textOf(cell: Cell): string;
}

/** Whether it is one of Yosys's own cells, and not an instance. */
export function isBuiltIn({ type }: Cell, modules: YosysDesign["modules"]): boolean {
  return type.startsWith("$") && !modules.has(type);
}

export const isLatch = ({ type }: Cell): boolean => /^\$(a?dlatch(sr)?|sr)$/.test(type);
export const isMemoryRead = ({ type }: Cell): boolean => type.startsWith("$memrd");

/** What a built-in cell drives. */
export function outputOf(cell: Cell): readonly Bit[] {
  const { Y, Q, DATA } = cell.connections;
  return (isMemoryRead(cell) ? DATA : (Y ?? Q)) ?? [];
}

/** Binary digits, with x as 0. */
export function binary(digits: string): bigint {
  return BigInt(`0b0${digits.replace(/[^1]/g, "0")}`);
}

export function constantOf(bits: readonly Bit[]): bigint {
  return binary(bits.toReversed().join(""));
}

export function flag(cell: Cell, parameter: string): boolean {
  return cell.parameters[parameter]?.includes("1") ?? false;
}

/** The module's name in the source. Its key also spells out its parameters, or from slang its place in the design. */
export function sourceName(key: string, { attributes }: YosysModule): string {
  return attributes.hdlname?.replace(/^\\/, "").trim() ?? key.replace(/(?<=.)\$posedge_wrapper.*/, "");
}
