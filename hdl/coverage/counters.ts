/** The hardware that counts: registers and memories that belong to no module, so that waves leave them out. */
import { constExpr, operation } from "../netlist/expr.ts";
import type { Expr, Memory, Net, Origin, Scope, SourceLocation, Statement } from "../netlist/types.ts";
import type { Engine } from "../sim/engine.ts";
import type { Point } from "./points.ts";

const COUNT_BITS = 64;

/** Reads how often something has happened so far. */
export type Tally = (engine: Engine) => number;

/** A point, and how to read its hits so far. */
export interface Probe {
  readonly point: Omit<Point, "hits">;
  read(engine: Engine): Point["hits"];
}

export function plusOne(count: Expr): Expr {
  return operation("add", COUNT_BITS, count, constExpr(COUNT_BITS, 1n));
}

function isInstalled(place: SourceLocation | undefined): boolean {
  return /[\\/]node_modules[\\/]/.test(place?.file ?? "");
}

export class Counters {
  readonly nets: Net[] = [];
  readonly memories: Memory[] = [];
  readonly probes: Probe[] = [];
  readonly #places = new Map<Origin, SourceLocation | undefined>();
  /** Installed hardware is no concern of the user's, unless it is the whole design. */
  readonly #countsPackages: boolean;
  readonly #declared: Pick<Net, "name" | "scope" | "origin" | "anonymous">;

  constructor(top: Scope) {
    this.#declared = { name: "", scope: top, origin: top.origin, anonymous: true };
    this.#countsPackages = isInstalled((top.nets[0] ?? top).origin.locate());
  }

  /** Gives a place in the source, or nothing if what is there is not counted. */
  placeOf(origin: Origin): SourceLocation | undefined {
    if (!this.#places.has(origin)) {
      const place = origin.locate();
      this.#places.set(origin, this.#countsPackages || !isInstalled(place) ? place : undefined);
    }
    return this.#places.get(origin);
  }

  register(width: number, initial = 0n): Net {
    const net: Net = { ...this.#declared, op: "net", args: [], storage: "reg", width, initial };
    this.nets.push(net);
    return net;
  }

  /** An array of counts. */
  table(depth: number): Memory {
    const memory: Memory = { ...this.#declared, kind: "ram", width: COUNT_BITS, depth, initial: [] };
    this.memories.push(memory);
    return memory;
  }

  /** A statement that counts how often it is reached. */
  counter(): { statement: Statement; read: Tally } {
    const target = this.register(COUNT_BITS);
    return {
      statement: { kind: "assign", target, value: plusOne(target), origin: target.origin },
      read: (engine) => Number(engine.get(target)),
    };
  }
}
