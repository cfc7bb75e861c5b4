/** Compares signals, bundles, text waveforms and plain values with what a testbench expects. */
import { inspect, isDeepStrictEqual } from "node:util";
import { didYouMean } from "../io/near-names.ts";
import { Bundled } from "../lang/bundled.ts";
import { describe, exprOf, literalFault } from "../lang/operand.ts";
import { Signal, Signed } from "../lang/signal.ts";
import type { Literal } from "../netlist/probe.ts";
import type { Expr } from "../netlist/types.ts";
import { SimulationError } from "../sim/errors.ts";
import { digitsOf, firstUnknown } from "../sim/logic.ts";
import { readLogic } from "../sim/read.ts";
import type { Simulation } from "../sim/simulation.ts";
import { explainUnknown } from "../sim/unknowns.ts";
import { membersOf, Recording } from "./recording.ts";

/** A value was not what the testbench expected. */
export class ExpectationFailure extends SimulationError {
  override readonly name = "ExpectationFailure";
  // Private, so that a test runner does not print the netlist with the error.
  readonly #signals: readonly Expr[];

  constructor(prefix: string, found: readonly Mismatch[]) {
    super(`${prefix}${found.map(({ text }) => text).join("; ")}`);
    this.#signals = found.flatMap(({ signal }) => signal ?? []);
  }

  get signals(): readonly Expr[] {
    return this.#signals;
  }
}

export interface Mismatch {
  readonly text: string;
  readonly signal?: Expr;
}

/** A number, the name of an enum member, another signal or bundle, or some fields of a bundle. */
export type Expected =
  Literal | string | { readonly value: unknown } | { readonly [field: string]: Expected };

/** Turns the name of an enum member into its number, and checks that a number fits. */
export function literalFor(expr: Expr, given: unknown): bigint {
  const members = membersOf(expr);
  if (typeof given === "string" && members) {
    if (Object.hasOwn(members, given)) return BigInt(members[given]);
    throw new RangeError(
      `${describe(expr)} has no value named "${given}"${didYouMean(given, Object.keys(members))}`,
    );
  }
  const fault = literalFault(given, expr.width);
  if (fault) throw new RangeError(`bad value for ${describe(expr)}: ${fault}`);
  return BigInt.asUintN(expr.width, BigInt(given as Literal));
}

function show(expr: Expr, value: bigint): string {
  const name = Object.entries(membersOf(expr) ?? {}).find(([, code]) => BigInt(code) === value)?.[0];
  return name ?? (value > 9n ? `${value} (0x${value.toString(16)})` : String(value));
}

function signalMismatches(simulation: Simulation, expr: Expr, expected: unknown): Mismatch[] {
  simulation.onAccess?.(expr);
  simulation.settle();
  const { engine } = simulation;
  if (expr.op === "net" && !engine.x && engine.get(expr) === expected) return [];
  const [actual, wanted] = [readLogic(engine, expr), literalFor(expr, expected)];
  if (actual === wanted) return [];
  const unknown = firstUnknown(actual);
  const found = unknown ? digitsOf(actual, expr.width) : show(expr, actual as bigint);
  const text = `${describe(expr)} is ${found}, expected ${show(expr, wanted)}${unknown ? `; ${explainUnknown(unknown)}` : ""}`;
  return [{ text, signal: expr }];
}

function bundleMismatches(simulation: Simulation, bundle: Bundled, expected: unknown): Mismatch[] {
  const fields = new Map<string, unknown>(Object.entries(bundle));
  if (expected === 0) return [...fields.values()].flatMap((field) => mismatches(simulation, field, 0));
  if (typeof expected !== "object" || !expected || Object.keys(expected).length === 0)
    throw new TypeError(
      `a bundle is compared with some of its fields or with 0, not with ${inspect(expected)}`,
    );
  return Object.entries(expected).flatMap(([name, value]) => {
    if (!fields.has(name))
      throw new TypeError(`the bundle has no field "${name}"; it has ${[...fields.keys()].join(", ")}`);
    return mismatches(simulation, fields.get(name), value);
  });
}

/** The lines of a text, without the blank lines and the indentation that a template literal brings. */
function dedented(text: string): string[] {
  const lines = text
    .split(/\r?\n/)
    .map((line) => line.trimEnd())
    .filter((line) => line !== "");
  const margin = Math.min(...lines.map((line) => line.length - line.trimStart().length));
  return lines.map((line) => line.slice(margin));
}

function waveformMismatches(recording: Recording, expected: unknown): string[] {
  if (typeof expected !== "string") throw new TypeError("a recording is compared with a text waveform");
  const [actual, wanted] = [dedented(String(recording)), dedented(expected)];
  if (isDeepStrictEqual(actual, wanted)) return [];
  const differing = wanted.filter((line, i) => line !== actual[i]);
  return [
    [
      "the waveform is",
      ...actual,
      "",
      "and the expected one differs in",
      ...(differing.length > 0 ? differing : ["its number of rows"]),
    ].join("\n"),
  ];
}

/** Each way in which `actual` is not as expected. */
export function mismatches(simulation: Simulation, actual: unknown, expected: unknown): Mismatch[] {
  const expr = exprOf(actual);
  if (expr) return signalMismatches(simulation, expr, expected instanceof Signal ? expected.value : expected);
  if (actual instanceof Bundled) return bundleMismatches(simulation, actual, expected);
  if (actual instanceof Recording) return waveformMismatches(actual, expected).map((text) => ({ text }));
  // Any two promises are deeply equal, so comparing them would always pass.
  if (actual instanceof Promise) throw new TypeError("expect() was given a promise; is an await missing?");
  const value = actual instanceof Signed ? actual.value : actual;
  const exact = (each: unknown): unknown => (Number.isInteger(each) ? BigInt(each as number) : each);
  const same = isDeepStrictEqual(exact(value), exact(expected));
  return same ? [] : [{ text: `got ${inspect(value)}, expected ${inspect(expected)}` }];
}
