/** Compares a port with what the model expects, and words the difference. */
import type { CheckerTools } from "../../hdl/bench/contract/terms.ts";
import { hex } from "../assembler/hex.ts";

export function show(value: number): string {
  if (Number.isNaN(value)) return "unknown";
  return value > 255 ? hex(value, 0) : String(value);
}

/** In hex however small, as the disassembly has it. */
export function showAddress(value: number): string {
  return Number.isNaN(value) ? "unknown" : hex(value, 0);
}

export function isNot(port: string, actual: number, expected: number): string {
  const text = /_(pc|addr|pc_plus_four)$/.test(port) ? showAddress : show;
  return `${port} is ${text(actual)}, not ${text(expected)}`;
}

/** An expected value of NaN is not known, and a missing port has none, so neither of those differs from anything. */
export function differs<Ports extends Readonly<Record<string, number>>>(
  tools: CheckerTools<Ports>,
  port: keyof Ports & string,
  actual: number,
  expected: number,
): boolean {
  if (actual === expected || Number.isNaN(expected)) return false;
  if (tools.has(port)) return true;
  tools.unchecked(`${port}, which the unit does not show`);
  return false;
}

/** The rule that every built-in contract has: an X on one of these ports would spread through whatever reads it. */
export class KnownControls<Ports extends Readonly<Record<string, number>>> {
  readonly #rule;
  readonly #firstUnknown;

  constructor(
    private readonly tools: CheckerTools<Ports>,
    ports: readonly (keyof Ports & string)[],
  ) {
    this.#rule = tools.rule("enables and flags are never X or Z");
    this.#firstUnknown = tools.firstUnknown(ports);
  }

  /** Gives false if a port is unknown. An idle cycle does not count as exercising the rule. */
  check(active: number): boolean {
    const port = this.#firstUnknown();
    const blame = port && this.tools.isInput(port) ? "; it is an input, so look at what drives the unit" : "";
    if (port) this.#rule.fail(`${port} is unknown${blame}`, [port]);
    else if (active) this.#rule.pass();
    return port === undefined;
  }
}
