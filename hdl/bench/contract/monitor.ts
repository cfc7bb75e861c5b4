/** Runs a contract's rules over cycles, wherever those come from. */
import { InputError } from "../../io/input-error.ts";
import { plural } from "../../lang/operand.ts";
import { describeTime, type Time } from "../../wave/read/time.ts";
import { type Frame, Frames, type Reading } from "./frame.ts";
import {
  makeReport,
  type Report,
  type RuleCount,
  type Setting,
  type Sink,
  type Violation,
} from "./report.ts";
import { type Judge, type RunningRule, ruleBuilder, type Trigger } from "./rules.ts";
import type { Check, Condition, Sample, Terms, Widths } from "./types.ts";

const MAX_VIOLATIONS_KEPT = 1000;

/** An error in a contract's own code is its writer's mistake, not a violation. */
export function contractError(contract: string, where: string, cause: unknown): InputError {
  const error = new InputError(
    `contract ${contract}, ${where}: ${cause instanceof Error ? cause.message : cause}`,
  );
  return Object.assign(error, { cause });
}

interface Declared {
  readonly rules: RunningRule[];
  readonly updates: ((now: Sample<Widths>) => void)[];
}

export class Monitor implements Judge {
  readonly frames: Frames;
  readonly notes = new Set<string>();
  readonly #counts = new Map<string, RuleCount>();
  readonly #violations: Violation[] = [];
  /** Dropped by a reset, and declared again in the first cycle after it. */
  #declared: Declared | undefined;
  #now: Frame | undefined;
  #edges = 0;
  #cycles = 0;
  /** Registers are rightly unknown until the first reset. */
  #awaitsReset: boolean;
  #skippedUnknown = false;
  /** What went before is not known, and the contract's `joinAt` has not held since. */
  #adrift = false;
  #cyclesAdrift = 0;

  /** `present` says for each port whether it is there. */
  constructor(
    private readonly terms: Terms,
    private readonly setting: Setting,
    private readonly present: readonly boolean[],
    private readonly sink?: Sink,
  ) {
    this.frames = new Frames(terms.ports);
    this.#awaitsReset = setting.reset !== undefined;
    this.#declared = this.#declare();
  }

  /** The reset is active, at an edge or between two. */
  reset(): void {
    this.#awaitsReset = false;
    this.#adrift = false;
    this.#forgetState();
  }

  /** Cycles have been missed. */
  joinMidway(): void {
    this.#adrift = true;
    this.#forgetState();
  }

  #forgetState(): void {
    this.#declared = undefined;
  }

  /** Numbers cycles as if so many edges had gone by. */
  countFrom(edges: number): void {
    this.#edges = edges;
  }

  /** Keeps the values just before an edge, and checks them unless the reset is active or unknown. */
  edge(time: Time, reset: Reading, readings: readonly Reading[]): Frame {
    const now = this.frames.make(time, ++this.#edges, readings);
    const activeLevel = this.setting.reset?.startsWith("!") ? 0 : 1;
    if (reset === undefined || reset === 1 - activeLevel) this.#check(now);
    else if (reset === activeLevel) this.reset();
    else this.#forgetState();
    return now;
  }

  #check(now: Frame): void {
    if (this.#adrift) {
      const { joinAt } = this.terms;
      if (joinAt) {
        this.#tryToJoin(now, joinAt);
        return;
      }
      this.#adrift = false;
      this.notes.add("the dump misses part of the run, which may mislead rules with state");
    }
    this.#cycles++;
    const declared = this.#enter(now);
    for (const rule of declared.rules) rule.look(now);
    this.#update(declared, now);
  }

  /** The cycle that joins the run sets the rules' state, and is not checked itself. */
  #tryToJoin(now: Frame, joinAt: Condition<Widths>): void {
    this.#cyclesAdrift++;
    if (!joinAt(now.sample)) return;
    this.#adrift = false;
    this.#update(this.#enter(now), now);
  }

  #enter(now: Frame): Declared {
    this.#now = now;
    this.#declared ??= this.#declare();
    return this.#declared;
  }

  #update({ updates }: Declared, now: Frame): void {
    try {
      for (const update of updates) update(now.sample);
    } catch (error) {
      throw this.#blame("afterCycle", now, error);
    }
  }

  ask(rule: RuleCount, code: Check<Widths>, now: Frame, trigger?: Trigger): boolean | string | undefined {
    const { frames } = this;
    frames.forget();
    let outcome: unknown;
    try {
      outcome = code(now.sample, (trigger?.frame ?? now).sample);
    } catch (error) {
      // The 0 that stands in for such a port may be what the code stumbled over.
      if ((frames.absent ?? frames.unknown) === undefined)
        throw this.#blame(`rule "${rule.name}"`, now, error);
    }
    if (frames.absent !== undefined) {
      this.notes.add(`"${rule.name}" needs the optional port ${frames.ports[frames.absent].name}`);
    } else if (frames.unknown === undefined) {
      if (outcome instanceof Promise) throw this.#blame(`rule "${rule.name}"`, now, "a rule cannot be async");
      return typeof outcome === "string" ? outcome : Boolean(outcome);
    } else if (this.#awaitsReset) this.#skippedUnknown = true;
    else this.violate(rule, `${frames.ports[frames.unknown].name} is unknown`, now, trigger);
    return undefined;
  }

  violate(rule: RuleCount, message: string, now: Frame, trigger?: Trigger): void {
    const { frames } = this;
    const ports = [...(trigger?.read ?? []), ...frames.read];
    const since = trigger && trigger.frame !== now && { since: frames.moment(trigger.frame, ports) };
    const violation = { rule: rule.name, message, ...frames.moment(now, ports), ...since };
    rule.violations++;
    if (this.sink) this.sink.take(violation, this.setting.timescale);
    else if (this.#violations.length < MAX_VIOLATIONS_KEPT) this.#violations.push(violation);
  }

  /** A failure that is none of the contract's rules, in the last cycle that was checked. */
  fail(name: string, message: string, time: Time): void {
    this.frames.forget();
    this.violate(this.#countOf(name), message, this.frames.make(time, this.#edges, []));
  }

  report(): Report {
    const { reset } = this.setting;
    const notes = new Set(this.notes);
    const unknown = this.#awaitsReset && this.#skippedUnknown;
    if (this.#cyclesAdrift > 0)
      notes.add(
        `the dump misses part of the run, so ${plural(this.#cyclesAdrift, "cycle")} went unchecked until the rules could join it`,
      );
    else if (this.#cycles === 0 && this.#edges > 0)
      notes.add(
        `the reset is active or unknown at all ${plural(this.#edges, "clock edge")}; is its polarity right?`,
      );
    else if (this.#awaitsReset && this.#cycles > 0)
      notes.add(
        `${reset?.replace("!", "")} is never active, so the first cycle counts as the first after a reset`,
      );
    if (unknown) notes.add("rules that read an unknown value were skipped, because no reset had come");
    for (const { count, waiting } of this.#declared?.rules ?? []) {
      if (waiting) notes.add(`"${count.name}" was still waiting at the end`);
    }
    return makeReport(this.setting, {
      cycles: this.#cycles,
      violations: [...this.#violations],
      rules: [...this.#counts.values()].map((count) => ({ ...count })),
      notes: [...notes],
      gaps: unknown,
    });
  }

  #countOf(name: string): RuleCount {
    const count = this.#counts.get(name) ?? { name, exercised: 0, violations: 0 };
    this.#counts.set(name, count);
    return count;
  }

  #declare(): Declared {
    const { frames } = this;
    const declared: Declared = { rules: [], updates: [] };
    const unfinished = new Set<{ name: string }>();
    try {
      this.terms.rules?.({
        rule: (name) => {
          if (typeof name !== "string" || name === "") throw new TypeError("rule() takes the rule's name");
          const begun = { name };
          unfinished.add(begun);
          return ruleBuilder(this, this.#countOf(name), (rule) => {
            unfinished.delete(begun);
            declared.rules.push(rule);
          });
        },
        afterCycle: (update) => void declared.updates.push(update),
        has: (port) => this.present[frames.numberOf(port)],
        known: (port) => typeof this.#now?.readings[frames.numberOf(port)] !== "string",
      });
    } catch (error) {
      throw contractError(this.terms.name, "rules", error);
    }
    const [first] = unfinished;
    if (!first) return declared;
    const endings = "always(), implies(), next(), eventually() or stable().until()";
    throw contractError(this.terms.name, `rule "${first.name}"`, `it checks nothing; end it with ${endings}`);
  }

  #blame(where: string, { time }: Frame, error: unknown): InputError {
    return contractError(this.terms.name, `${where} at ${describeTime(time, this.setting.timescale)}`, error);
  }
}
