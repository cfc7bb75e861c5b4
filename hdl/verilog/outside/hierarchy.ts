/** A design's instances and signals, as a simulator reports them. */
import type { SourceLocation } from "../../netlist/types.ts";
import { escaped } from "../writer/identifiers.ts";

interface Member {
  /** The generate blocks and named blocks that it is in within its module, then its own name. */
  readonly path: readonly string[];
  /** The instance that holds this one. The root has none. */
  readonly parent: FoundInstance | undefined;
}

export interface FoundSignal extends Member {
  readonly width: number;
  /** A variable, which keeps a value that is written to it. */
  writable: boolean;
  /** An array's lowest index and size. One with several dimensions counts its words from 0, row by row. */
  readonly words?: { readonly first: number; readonly count: number };
  /** The variable that it only repeats, as a port does. */
  source?: FoundSignal;
  /** What the simulator's own output calls it. */
  readonly label?: string;
}

export interface FoundPort {
  readonly name: string;
  readonly direction: "input" | "output" | "inout";
  readonly width: number;
}

export interface FoundInstance extends Member {
  readonly module: string;
  /** Where the module is defined. */
  location: SourceLocation | undefined;
  readonly parameters: Record<string, number | bigint | string>;
  readonly ports: FoundPort[];
  readonly signals: FoundSignal[];
  readonly children: FoundInstance[];
}

export interface Hierarchy {
  readonly root: FoundInstance;
  /** The users' files that were read, included ones too. */
  readonly files: readonly string[];
  readonly hasDelays: boolean;
  /** The variables whose changes reach an edge in an event control. */
  readonly edgeSources: ReadonlySet<FoundSignal>;
  /** Those of them that are asynchronous resets, with their active level, where the simulator needs them known. */
  readonly resets: ReadonlyMap<FoundSignal, 0 | 1>;
  /** The arguments under which the simulator accepted the design. */
  readonly dialect: readonly string[];
  /** Its finest time step is 10 to this power, in seconds. Verilator tells that only when it runs. */
  readonly precision?: number;
}

export function newInstance(
  parent: FoundInstance | undefined,
  path: readonly string[],
  module: string,
): FoundInstance {
  const instance = {
    parent,
    path,
    module,
    location: undefined,
    parameters: {},
    ports: [],
    signals: [],
    children: [],
  };
  parent?.children.push(instance);
  return instance;
}

/** The instance and all below it, parents first. */
export function instancesUnder(root: FoundInstance): FoundInstance[] {
  const all = [root];
  for (const instance of all) for (const child of instance.children) all.push(child);
  return all;
}

export function nameOf({ path }: Member): string {
  return path.join(".");
}

/** All the names from the root down. */
export function fullPath(member: Member): string[] {
  const parts: (readonly string[])[] = [];
  for (let at: Member | undefined = member; at; at = at.parent) parts.push(at.path);
  return parts.reverse().flat();
}

/** The hierarchical name in Verilog. */
export function referenceTo(signal: FoundSignal): string {
  const [name, ...scopes] = fullPath(signal).reverse();
  const steps = scopes
    .reverse()
    .map((scope) => scope.replace(/^(.*?)(?=(\[-?\d+\])?$)/, (base) => escaped(base)));
  return [...steps, escaped(name)].join(".");
}
