import type { Memory, Net } from "../netlist/types.ts";
import type { Stored } from "./engine.ts";
import type { Bit } from "./logic.ts";

/** One thing done to a design from outside. The same pokes at the same times give the same run. */
export type Poke = { readonly time: number } & (
  | { readonly kind: "set"; readonly net: Net; readonly value: Stored }
  | { readonly kind: "force"; readonly net: Net; readonly value: Stored }
  /** The first read, which ends the time in which inputs are given their power-on values. */
  | { readonly kind: "start" }
  | { readonly kind: "release"; readonly net: Net }
  | { readonly kind: "clock"; readonly net: Net; readonly period: number; readonly offset: number }
  | {
      readonly kind: "word";
      readonly memory: Memory;
      readonly address: number;
      readonly value: Stored;
      /** Stands in for `value` where X is carried. */
      readonly bits?: readonly Bit[];
    }
);

/** A poke that gives something a value or takes one away. */
export type Change = Exclude<Poke, { kind: "start" }>;
