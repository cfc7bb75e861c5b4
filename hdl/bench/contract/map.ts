/** The `map` option: what the user says stands for each port. */
import { InputError } from "../../io/input-error.ts";
import { didYouMean } from "../../io/near-names.ts";
import type { Terms } from "./terms.ts";
import type { BindOptions } from "./types.ts";

/** One signal in a map entry, such as `!name` or `name[4:0]`. */
export interface Reference {
  /** The reference without its `!`. A dump may have a signal whose whole name this is, brackets and all. */
  readonly text: string;
  readonly name: string;
  readonly bits?: readonly [left: number, right: number];
  readonly inverted: boolean;
}

export type Mapping =
  | { readonly kind: "waived" }
  | { readonly kind: "constant"; readonly value: bigint }
  /** With several references, the port is their OR. */
  | { readonly kind: "signals"; readonly references: readonly Reference[]; readonly text: string };

export interface PortMap {
  /** The entries, keyed by the contract's name for the port. */
  readonly ports: ReadonlyMap<string, Mapping>;
  /** The pattern that renames all ports, with a `*` where a port's own name goes. */
  readonly pattern: string;
  /** Constants for inputs of the design that the contract does not have, by name. */
  readonly ties: ReadonlyMap<string, bigint>;
  readonly clock?: string;
  readonly edge?: "posedge" | "negedge";
  readonly reset?: string;
}

/** Reads a constant written as in JavaScript or in Verilog: `3`, `0x1f`, `0b10`, `5'd3`. */
function constantOf(text: string): bigint | undefined {
  const digits = text
    .toLowerCase()
    .replace(/^\d*'([bodh])/, (_, base) => ({ b: "0b", o: "0o", h: "0x" })[base as "b"] ?? "");
  return /^(\d[\d_]*|0b[01][01_]*|0o[0-7][0-7_]*|0x[\da-f][\da-f_]*)$/.test(digits)
    ? BigInt(digits.replaceAll("_", ""))
    : undefined;
}

function mappingOf(port: string, text: string): Mapping {
  if (text === "none") return { kind: "waived" };
  const value = constantOf(text);
  if (value !== undefined) return { kind: "constant", value };
  const references = text.split("|").map((part): Reference => {
    const [, not, whole, name, left, right = left] =
      /^([!~]?)\s*(([^\d!~-].*?)(?:\s*\[\s*(\d+)\s*(?::\s*(\d+)\s*)?\])?)$/.exec(part.trim()) ?? [];
    if (!name)
      throw new InputError(
        `cannot map ${port} to "${text}"; write name, !name, name[4:0], a|b, a whole number, or none`,
      );
    return {
      text: whole,
      name,
      inverted: not !== "",
      bits: left ? [Number(left), Number(right)] : undefined,
    };
  });
  return { kind: "signals", references, text };
}

export function noSuchPort(terms: Terms, key: string, others: readonly string[] = []): InputError {
  const keys = [...terms.ports.map(({ name }) => name), "clock", "reset", ...others];
  const hint = didYouMean(key, keys) || "; write the contract's name first, as in port=signal";
  return new InputError(`cannot map "${key}": ${terms.name} has no such port${hint}`);
}

export function readMap(terms: Terms, map: BindOptions["map"] = {}): PortMap {
  const names = terms.ports.map(({ name }) => name);
  const keys = new Map<string, string>([
    ...["clock", "clk", terms.clock || "clock"].map((key) => [key.toLowerCase(), "<clock>"] as const),
    ...["reset", "rst", terms.reset || "reset"].map(
      (key) => [key.replace("!", "").toLowerCase(), "<reset>"] as const,
    ),
    ...["*", ...names].map((key) => [key.toLowerCase(), key] as const),
  ]);
  const given = new Map<string, string>();
  const ties = new Map<string, bigint>();
  for (const [key, value] of Object.entries(map)) {
    const text = String(value).trim();
    const meant = names.includes(key) ? key : keys.get(key.toLowerCase());
    const constant = constantOf(text);
    if (meant !== undefined) given.set(meant, text);
    else if (constant !== undefined) ties.set(key, constant);
    else throw noSuchPort(terms, key);
  }
  const pattern = given.get("*") ?? "*";
  if (!pattern.includes("*")) throw new InputError(`map "*" to a name with a * in it, such as "in_*"`);
  const mapped = [...given].filter(([key]) => names.includes(key));
  const [, not, clock] = /^([!~]?)(.*)$/s.exec(given.get("<clock>") ?? "") ?? [];
  return {
    ports: new Map(mapped.map(([port, text]) => [port, mappingOf(port, text)])),
    pattern,
    ties,
    clock: clock || undefined,
    edge: not ? "negedge" : terms.edge,
    reset: given.get("<reset>")?.replace(/^~/, "!"),
  };
}
