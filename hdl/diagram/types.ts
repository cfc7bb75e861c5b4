/** A block diagram of one module, before it has a layout. */
import type { Memory, Net, Scope } from "../netlist/types.ts";

/** What holds or carries a value. */
export type Carrier = Net | Memory;

export type BlockKind = "input" | "output" | "module" | "register" | "memory" | "mux" | "logic";

export interface Block {
  readonly kind: BlockKind;
  readonly name: string;
  /** The second line: a module's class, or a memory's size. */
  readonly detail: string;
  /** The instances or the signals that it stands for. */
  readonly members: readonly (Scope | Carrier)[];
}

/** How a value gets to a block: as it is, through gates, or as the choice of a multiplexer. */
export type Route = "direct" | "logic" | "select";

/** One block reads one signal of another. */
export interface Connection {
  readonly from: Block;
  readonly to: Block;
  readonly carrier: Carrier;
  /** The name of the signal's bundle, or else of the signal itself. */
  readonly bus: string;
  readonly route: Route;
}

/** Signals under one name. */
export interface Bus {
  readonly name: string;
  readonly carriers: readonly Carrier[];
}

export interface Tap {
  readonly block: Block;
  readonly route: Route;
  /** Those of the wire's signals that the block reads, and their bits in all. */
  readonly carriers: readonly Carrier[];
  readonly bits: number;
  /** False where a crowded diagram only names the wire at both ends. */
  drawn: boolean;
}

/** The buses that go from one block to the same others, as one line. */
export interface Wire {
  readonly from: Block;
  readonly buses: readonly Bus[];
  readonly taps: readonly Tap[];
}

export interface BlockDiagram {
  readonly title: string;
  /** What the diagram leaves out. */
  readonly notes: readonly string[];
  /** The blocks, in order from left to right. */
  readonly blocks: readonly Block[];
  readonly wires: readonly Wire[];
}

/** How many pixels to leave by a bus's name, for its value. */
export type Room = (bus: Bus) => number;
