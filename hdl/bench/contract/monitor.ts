/** Runs a contract's rules over cycles, wherever those come from. */
import { InputError } from "../../io/input-error.ts";
import { plural } from "../../lang/operand.ts";
import { listed } from "../../wave/read/signals.ts";
import { describeTime, type Time } from "../../wave/read/time.ts";
import { CheckerHost, type Wiring } from "./checker-host.ts";
import { History } from "./excerpt.ts";
import { Findings } from "./findings.ts";
import { type Frame, Frames, type Reading } from "./frame.ts";
import { makeReport } from "./make-report.ts";
import type { Report, RuleCount, Setting, Sink } from "./report.ts";
import { type RuleHost, type RunningRule, ruleBuilder, type Trigger } from "./rules.ts";
import type { Checker, Terms } from "./terms.ts";
import type { Check, Condition, Sample, Widths } from "./types.ts";

/** An error in a contract's own code is its writer's mistake, not a violation. */
export function contractError(contract: string, where: string, cause: unknown): InputError {
  const error = new InputError(
    `contract ${contract}, ${where}: ${cause instanceof Error ? cause.message : cause}`,
  );
  return Object.assign(error, { cause });
}

/** All that a reset starts afresh. */
interface RuleState {
  readonly rules: RunningRule[];
  readonly updates: ((now: Sample<Widths>) => void)[];
  readonly checker: Checker<Widths> | undefined;
}

export class Monitor implements RuleHost {
  readonly frames: Frames;
  readonly findings: Findings;
  readonly unit: CheckerHost;
  readonly #history: History;
  /** A reset drops the rules' state, and the first cycle after it makes it again. */
  #state: RuleState | undefined;
  #edges = 0;
  #cycles = 0;
  readonly #resetLevel: number;
  /** The dump has missed cycles, and the contract's `joinAt` has not held since. */
  #waitingToJoin = false;
  #cyclesBeforeJoining = 0;

  constructor(
    private readonly terms: Terms,
    private readonly setting: Setting,
    private readonly wiring: Wiring,
    sink?: Sink,
  ) {
    this.frames = new Frames(terms.ports);
    this.#history = new History(terms, this.frames, wiring.connections);
    this.findings = new Findings(this.frames, this.#history, sink);
    this.unit = new CheckerHost(terms, wiring, this.frames, this.findings);
    this.unit.beforeFirstReset = setting.reset !== undefined;
    this.#resetLevel = setting.reset?.startsWith("!") ? 0 : 1;
    this.#state = this.#declare();
  }

  /** Called when the reset is active, at an edge or between two. */
  reset(): void {
    this.unit.beforeFirstReset = false;
    this.#waitingToJoin = false;
    this.#state = undefined;
  }

  /** Called when a dump has missed cycles, so that the rules wait for `joinAt`. */
  joinMidway(): void {
    this.#waitingToJoin = true;
    this.#state = undefined;
  }

  /** Numbers cycles as if so many edges had gone by. */
  countFrom(edges: number): void {
    this.#edges = edges;
  }

  get edges(): number {
    return this.#edges;
  }

  /** The checker of a built-in contract, as it is now. */
  get checker(): Checker<Widths> | undefined {
    this.#state ??= this.#declare();
    return this.#state.checker;
  }

  /** Keeps the values just before an edge, and checks them unless the reset is active or unknown. */
  edge(time: Time, reset: Reading, readings: readonly Reading[]): Frame {
    const now = this.frames.make(time, ++this.#edges, readings);
    this.#history.add(now);
    if (reset === undefined || reset === 1 - this.#resetLevel) this.#check(now);
    else if (reset === this.#resetLevel) this.reset();
    else this.#state = undefined;
    return now;
  }

  #check(now: Frame): void {
    if (this.#waitingToJoin) {
      const { joinAt } = this.terms;
      if (joinAt) {
        this.#tryToJoin(now, joinAt);
        return;
      }
      this.#waitingToJoin = false;
      this.findings.notes.add("the dump misses part of the run, which may mislead rules with state");
    }
    this.#cycles++;
    const state = this.#enter(now);
    for (const rule of state.rules) rule.step(now);
    this.#update(state, now);
  }

  /** The cycle that joins the run sets the rules' state, and is not checked itself. */
  #tryToJoin(now: Frame, joinAt: Condition<Widths>): void {
    this.#cyclesBeforeJoining++;
    if (!joinAt(now.sample)) return;
    this.#waitingToJoin = false;
    this.unit.muted = true;
    this.#update(this.#enter(now), now);
    this.unit.muted = false;
  }

  #enter(now: Frame): RuleState {
    this.unit.now = now;
    this.#state ??= this.#declare();
    return this.#state;
  }

  #update({ updates, checker }: RuleState, now: Frame): void {
    const { frames } = this;
    checker?.step(frames.levels(now));
    if (updates.length === 0) return;
    frames.forget();
    try {
      for (const update of updates) update(now.sample);
    } catch (error) {
      throw this.#blame("afterCycle", now, error);
    }
    const missing = frames.absent === undefined ? undefined : frames.ports[frames.absent];
    if (missing && !missing.optional)
      this.findings.notes.add(`afterCycle reads ${missing.name} as 0, which may mislead rules with state`);
  }

  evaluate(
    rule: RuleCount,
    code: Check<Widths>,
    now: Frame,
    trigger?: Trigger,
  ): boolean | string | undefined {
    const { frames } = this;
    frames.forget();
    let outcome: unknown;
    try {
      outcome = code(now.sample, (trigger?.frame ?? now).sample);
    } catch (error) {
      // A missing or unknown port reads as 0, and that 0 may be what made the code throw.
      if ((frames.absent ?? frames.unknown) === undefined)
        throw this.#blame(`rule "${rule.name}"`, now, error);
    }
    if (frames.absent !== undefined) this.lacks(rule, frames.absent);
    else if (frames.unknown === undefined) {
      if (outcome instanceof Promise) throw this.#blame(`rule "${rule.name}"`, now, "a rule cannot be async");
      return typeof outcome === "string" ? outcome : Boolean(outcome);
    } else if (this.unit.beforeFirstReset) this.unit.skippedUnknown = true;
    else this.violate(rule, `${frames.ports[frames.unknown].name} is unknown`, now, trigger);
    return undefined;
  }

  lacks(rule: RuleCount, port: number): void {
    this.unit.lacks(rule, port);
    const { name, optional } = this.frames.ports[port];
    if (optional) this.findings.notes.add(`"${rule.name}" needs the optional port ${name}`);
  }

  violate(rule: RuleCount, message: string, now: Frame, trigger?: Trigger): void {
    this.findings.violate(
      rule,
      message,
      [...(trigger?.read ?? []), ...this.frames.read],
      now,
      trigger?.frame,
    );
  }

  /** A failure that is none of the contract's rules, in the last cycle that was checked. */
  fail(name: string, message: string, time: Time): void {
    const { findings } = this;
    findings.violate(findings.countOf(name), message, [], this.frames.make(time, this.#edges, []));
  }

  report(): Report {
    const { findings, unit, wiring } = this;
    const notes = new Set(findings.notes);
    const unknown = unit.beforeFirstReset && unit.skippedUnknown;
    if (this.#cyclesBeforeJoining > 0)
      notes.add(
        `the dump misses part of the run, so ${plural(this.#cyclesBeforeJoining, "cycle")} went unchecked until the rules could join it`,
      );
    else if (this.#cycles === 0 && this.#edges > 0)
      notes.add(
        `the reset is active or unknown at all ${plural(this.#edges, "clock edge")}; is its polarity right?`,
      );
    else if (unit.beforeFirstReset && this.#cycles > 0)
      notes.add(
        `${this.setting.reset?.replace("!", "")} is never active, so the first cycle counts as the first after a reset`,
      );
    if (unknown) notes.add("rules that read an unknown value were skipped, because no reset had come");
    for (const { count, waiting } of this.#state?.rules ?? []) {
      if (waiting) notes.add(`"${count.name}" was still waiting at the end`);
    }
    for (const { name, optional } of findings.firstViolations.length > 0 ? this.terms.ports : []) {
      const near = wiring.suggestions.get(name) ?? [];
      if (optional && near.length > 0)
        notes.add(`found no ${name}; if it is ${listed(near, "or")}, say so with --map`);
    }
    const waived = wiring.waived.length > 0 ? [`what depends on the waived ${wiring.waived.join(", ")}`] : [];
    return makeReport(this.setting, {
      cycles: this.#cycles,
      portProblems: wiring.portProblems,
      map: wiring.map,
      violations: [...findings.violations],
      firstViolations: [...findings.firstViolations],
      rules: [...findings.rules.values()].map((count) => ({ ...count })),
      choices: unit.choicesMade(),
      unchecked: [
        ...waived,
        ...findings.unchecked,
        ...[...findings.skipped].map(([what, count]) => `${what}: ${plural(count, "time")}`),
        ...(this.terms.checker?.unchecked ?? []),
      ],
      notes: [...notes],
      gaps: unknown || findings.gaps,
    });
  }

  #declare(): RuleState {
    const { frames, unit } = this;
    const state: RuleState = { rules: [], updates: [], checker: this.terms.checker?.create(unit) };
    const unfinished = new Set<{ name: string }>();
    try {
      this.terms.rules?.({
        rule: (name) => {
          if (typeof name !== "string" || name === "") throw new TypeError("rule() takes the rule's name");
          const begun = { name };
          unfinished.add(begun);
          return ruleBuilder(this, this.findings.countOf(name), (rule) => {
            unfinished.delete(begun);
            state.rules.push(rule);
          });
        },
        afterCycle: (update) => void state.updates.push(update),
        has: unit.has,
        known: (port) => typeof unit.now?.readings[frames.numberOf(port)] !== "string",
      });
    } catch (error) {
      throw contractError(this.terms.name, "rules", error);
    }
    const [first] = unfinished;
    if (!first) return state;
    const endings = "always(), implies(), next(), eventually() or stable().until()";
    throw contractError(this.terms.name, `rule "${first.name}"`, `it checks nothing; end it with ${endings}`);
  }

  #blame(where: string, { time }: Frame, error: unknown): InputError {
    return contractError(this.terms.name, `${where} at ${describeTime(time, this.setting.timescale)}`, error);
  }
}
