/**
 * What a design says to synthesis alone: its tri-state buses, its external modules and its attributes. The netlist
 * simulates rightly without any of this, so only the exporter reads it.
 */
import type { CombBlock, Expr, Memory, Net, Scope } from "./types.ts";

export type ParameterValue = number | bigint | string;
export type Attributes = Readonly<Record<string, ParameterValue | true>>;

/** A driver puts `value` on a bus where `enable`, which has one bit or one for each, is 1. Both are nets or constants. */
export interface BusDriver {
  readonly value: Expr;
  readonly enable: Expr;
}

/** The pins that one module joins, and what it does to them. */
export interface Bus {
  /** Pins of the module's children, and at most one of its own. */
  readonly pins: readonly Net[];
  readonly drivers: readonly BusDriver[];
  readonly isPulledUp: boolean;
}

export interface External {
  readonly name: string;
  readonly parameters: Readonly<Record<string, ParameterValue>>;
}

interface Notes {
  attributes?: Attributes;
  /** The buses that a module makes of pins. */
  buses?: Bus[];
  /** Marks a module that is exported as an instance. Its insides are its model. */
  external?: External;
  /** Marks a net or a block that works out a bus's level, which Verilog does by itself. */
  resolvesBus?: true;
  /** Marks a block that warns when a bus floats, which Verilog shows as z. */
  warnsOfFloating?: true;
  /** Marks an `inout` port. The net is the level on it. */
  isPin?: true;
  /** If a pin was split to undo a loop, these are the nets for its bits, lowest first. */
  pinBits?: readonly Net[];
  /** Synthesis need not clear the registers that only take words of this memory. */
  hasUndefinedInitialRead?: true;
}

type Noted = Net | Memory | Scope | CombBlock;

// A registered symbol, so that a design made by one copy of the package is exported by another.
const NOTES = Symbol.for("posedge.notes");

export function notesOf(item: Noted): Readonly<Notes> {
  return (item as { [NOTES]?: Notes })[NOTES] ?? {};
}

export function withNotes<Item extends Noted>(item: Item, notes: Notes): Item {
  return Object.assign(item, { [NOTES]: { ...notesOf(item), ...notes } });
}

/**
 * An `inout` of imported Verilog is two ports: an output with its level, and an input that it carries wherever the
 * module does not drive it. Given that output, this finds the input.
 */
export function inputOfInout({ scope, name, verilogName, direction }: Net): Net | undefined {
  if (!scope?.verilog || !verilogName || direction !== "output") return undefined;
  return scope.nets.find(
    (net) => net.direction === "input" && !net.verilogName && net.name.replace(/_in(_\d+)?$/, "") === name,
  );
}
