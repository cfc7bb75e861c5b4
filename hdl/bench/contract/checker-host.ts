/** What a built-in contract's checker knows of the unit, and how it reports. */
import type { Binding } from "./bind.ts";
import { type Choice, openChoices } from "./choice.ts";
import { digitsOf, wholeSignal } from "./connection.ts";
import type { Findings } from "./findings.ts";
import type { Frame, Frames } from "./frame.ts";
import type { ChoiceMade, RuleCount } from "./report.ts";
import type { CheckedRule, CheckerTools, Terms } from "./terms.ts";
import type { BindOptions, Port, Widths } from "./types.ts";

/** How the ports are connected, and the user's options. */
export type Wiring = Pick<
  Binding<unknown>,
  "connections" | "portProblems" | "waived" | "map" | "suggestions"
> &
  Pick<BindOptions, "options">;

/** Pretends that every port is there, so that the rules can be listed without a unit. */
export function fullyWired(ports: readonly Port[]): Wiring {
  const connections = ports.map(({ name, width }) => wholeSignal({ leaf: name, width }));
  return { connections, portProblems: [], waived: [], map: {}, suggestions: new Map() };
}

const IGNORED: CheckedRule<Widths> = { pass() {}, fail() {} };

export class CheckerHost implements CheckerTools<Widths> {
  /** The cycle that is being checked. */
  now: Frame | undefined;
  /** Set while the model must learn from a cycle that it cannot check. */
  muted = false;
  /** Registers are rightly unknown until the first reset. */
  beforeFirstReset = false;
  skippedUnknown = false;
  readonly #choices: ReadonlyMap<string, Choice>;

  constructor(
    terms: Terms,
    private readonly wiring: Wiring,
    private readonly frames: Frames,
    private readonly findings: Findings,
  ) {
    this.#choices = openChoices(terms.name, terms.checker, wiring.options);
  }

  readonly has = (port: string): boolean => this.wiring.connections[this.frames.numberOf(port)] !== undefined;

  wired(port: string): boolean {
    return Boolean(this.wiring.connections[this.frames.numberOf(port)]?.taps.length);
  }

  waived(port: string): boolean {
    return this.wiring.waived.includes(port);
  }

  width(port: string): number {
    const number = this.frames.numberOf(port);
    return (this.wiring.connections[number] ?? this.frames.ports[number]).width;
  }

  isInput(port: string): boolean {
    return this.frames.ports[this.frames.numberOf(port)].direction === "input";
  }

  nameOf(port: string): string {
    return this.wiring.connections[this.frames.numberOf(port)]?.text ?? port;
  }

  choice(name: string): Choice {
    return this.#choices.get(name) as Choice;
  }

  rule(name: string, needs: readonly string[] = []): CheckedRule<Widths> {
    const { frames, findings } = this;
    const count = findings.countOf(name);
    const missing = needs.find((port) => !this.has(port));
    if (missing !== undefined) {
      this.lacks(count, frames.numberOf(missing));
      return IGNORED;
    }
    return {
      pass: () => {
        if (!this.muted) count.exercised++;
      },
      fail: (message, ports) => {
        const now = this.now as Frame;
        const numbers = ports.map((port) => frames.numberOf(port));
        if (this.muted) return;
        if (this.beforeFirstReset && numbers.some((port) => typeof now.readings[port] === "string")) {
          this.skippedUnknown = true;
          return;
        }
        count.exercised++;
        findings.violate(count, message, numbers, now);
      },
    };
  }

  /** Notes that a rule cannot be checked for want of a port. */
  lacks(rule: RuleCount, port: number): void {
    const { name } = this.frames.ports[port];
    rule.needs ??= name;
    this.findings.gaps ||= this.wiring.waived.includes(name);
  }

  bits(port: string, low: number, count: number): number {
    const reading = this.now?.readings[this.frames.numberOf(port)];
    if (typeof reading === "number") return (reading >>> low) % 2 ** count;
    const width = this.width(port);
    return Number(`0b${digitsOf(reading, width).slice(width - low - count, width - low)}`);
  }

  firstUnknown<Name extends string>(ports: readonly Name[]): () => Name | undefined {
    const numbers = ports.map((port) => this.frames.numberOf(port));
    return () => {
      const { readings } = this.now as Frame;
      for (let i = 0; i < numbers.length; i++) if (typeof readings[numbers[i]] === "string") return ports[i];
      return undefined;
    };
  }

  unchecked(what: string, gap = false): void {
    this.findings.unchecked.add(what);
    this.findings.gaps ||= gap;
  }

  skipped(what: string): void {
    const { skipped } = this.findings;
    skipped.set(what, (skipped.get(what) ?? 0) + 1);
  }

  choicesMade(): ChoiceMade[] {
    return [...this.#choices.values()].map(({ name, value, given, definition }) => {
      if (value === undefined) return { name, source: "not seen" };
      const source = given ? "option" : definition.assumed ? "assumed" : "seen";
      return { name, value, source, description: definition.values[value] };
    });
  }
}
