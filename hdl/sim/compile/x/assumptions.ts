/**
 * An X can reach nearly all of a design, but after its reset few registers and control wires ever have one. So a long run
 * gets code that takes the others to have none, and says when one has. The general code then takes over for a while.
 */
import type { Memory, Net, Netlist } from "../../../netlist/types.ts";
import type { Engine } from "../../engine.ts";
import type { Masks } from "./masks.ts";
import { Values } from "./values.ts";

/** The wait is about as long as compiling takes, and doubles after each wrong guess. */
export const Edges = { beforeGuessing: 20_000, watched: 1000 };
/** A larger memory is looked at only once, at the end of the watch. */
const MAX_WATCHED_WORDS = 256;
/** Checking a wire takes all its logic in every cycle. That pays for control signals, on which much else depends. */
const WIDEST_WIRE = 8;

export class Assumptions {
  /** The design's values under the present guess. Without a guess, the general code runs. */
  values: Values | undefined;
  readonly #candidates: Set<Net | Memory>;
  #wait = Edges.beforeGuessing;
  /** How many edges are left before the next guess. */
  #left = Edges.beforeGuessing + Edges.watched;

  constructor(
    private readonly netlist: Netlist,
    private readonly masks: Masks,
    private readonly engine: Engine,
  ) {
    const nets = [...masks.nets.keys()].filter(
      ({ storage, latch, width }) => storage === "reg" || (!latch && width <= WIDEST_WIRE),
    );
    this.#candidates = new Set([...nets, ...masks.memories.keys()]);
  }

  /** How many edges may run before the next call of `ran`. */
  get most(): number {
    return this.values ? Number.POSITIVE_INFINITY : Math.max(1, this.#left - Edges.watched);
  }

  ran(edges: number): void {
    if (this.values) return;
    this.#left -= edges;
    if (this.#left >= Edges.watched) return;
    const isLast = this.#left <= 0;
    for (const item of this.#candidates) {
      const isWatched = isLast || !("depth" in item) || item.depth <= MAX_WATCHED_WORDS;
      if (isWatched && this.#hasUnknown(item)) this.#candidates.delete(item);
    }
    if (isLast) this.values = new Values(this.masks, new Set(this.#candidates)).inlineWires(this.netlist);
  }

  /** Call when an X may have been stored. */
  tainted(item: Net | Memory): void {
    if (!this.values?.assumed.has(item)) return;
    this.#candidates.delete(item);
    this.forget();
  }

  /** Call when a wire that is assumed has an X. */
  surprised(): void {
    for (const item of this.#candidates)
      if (!("depth" in item) && this.#hasUnknown(item)) this.#candidates.delete(item);
    this.forget();
  }

  /** Call when the general code has run in place of the guess's, since that does not say where it stores an X. */
  forget(): void {
    if (!this.values) return;
    this.values = undefined;
    this.#wait *= 2;
    this.#left = this.#wait + Edges.watched;
  }

  #hasUnknown(item: Net | Memory): boolean {
    const { engine, masks } = this;
    if (!("depth" in item)) return Boolean(engine.get(masks.nets.get(item) as Net));
    const mask = masks.memories.get(item) as Memory;
    for (let at = 0; at < item.depth; at++) if (engine.getWord(mask, at)) return true;
    return false;
  }
}
