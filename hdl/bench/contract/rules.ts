/** The kinds of rule, each a small state machine that steps once a cycle. */
import { plural } from "../../lang/operand.ts";
import { type Frame, type Frames, shown, showValue } from "./frame.ts";
import type { RuleCount } from "./report.ts";
import type { Check, Condition, Consequence, Rule, Widths } from "./types.ts";

/** A cycle in which a rule's `when` held, and the ports that it read to say so. */
export interface Trigger {
  readonly frame: Frame;
  readonly read: readonly number[];
}

/** What rules need of the monitor that runs them. */
export interface RuleHost {
  readonly frames: Frames;
  /** Runs a contract's code. Gives undefined if that read an unknown or a missing port, which is then reported. */
  evaluate(rule: RuleCount, code: Check<Widths>, now: Frame, trigger?: Trigger): boolean | string | undefined;
  /** Notes that a rule cannot be checked without this port, which is missing. */
  lacks(rule: RuleCount, port: number): void;
  violate(rule: RuleCount, message: string, now: Frame, trigger?: Trigger): void;
}

interface Premise {
  readonly count: RuleCount;
  readonly when?: Condition<Widths>;
  readonly unless: readonly Condition<Widths>[];
}

export abstract class RunningRule {
  /** The triggers that await a verdict, oldest first. */
  protected readonly pending: Trigger[] = [];
  readonly count: RuleCount;

  constructor(
    protected readonly host: RuleHost,
    private readonly premise: Premise,
  ) {
    this.count = premise.count;
  }

  /** Whether something must still happen. */
  abstract get waiting(): boolean;

  step(now: Frame): void {
    const { host, count } = this;
    for (const unless of this.premise.unless) {
      if (host.evaluate(count, unless, now) === false) continue;
      this.pending.length = 0;
      return;
    }
    this.advance(now);
  }

  protected abstract advance(now: Frame): void;

  protected triggered(frame: Frame): Trigger | undefined {
    const { when } = this.premise;
    if (!when) return { frame, read: [] };
    return this.host.evaluate(this.count, when, frame)
      ? { frame, read: this.host.frames.read.slice() }
      : undefined;
  }
}

/** The check must hold in one of the cycles `first` to `last` after the trigger. */
class Within extends RunningRule {
  constructor(
    host: RuleHost,
    premise: Premise,
    private readonly check: Check<Widths>,
    private readonly window: { first: number; last: number; failure: string },
  ) {
    super(host, premise);
  }

  get waiting(): boolean {
    return this.pending.length > 0;
  }

  protected advance(now: Frame): void {
    const { pending } = this;
    let kept = 0;
    for (const trigger of pending) if (!this.#decide(trigger, now)) pending[kept++] = trigger;
    while (pending.length > kept) pending.pop();
    const trigger = this.triggered(now);
    if (trigger && !this.#decide(trigger, now)) pending.push(trigger);
  }

  #decide(trigger: Trigger, now: Frame): boolean {
    const { host, count, window } = this;
    const age = now.cycle - trigger.frame.cycle;
    if (age < window.first) return false;
    const outcome = host.evaluate(count, this.check, now, trigger);
    if (outcome === undefined) return true;
    if (outcome !== true && age < window.last) return false;
    count.exercised++;
    if (outcome !== true) host.violate(count, outcome || window.failure, now, trigger);
    return true;
  }
}

/** Only one hold is ever pending: a later trigger would ask for the same values until the same cycle. */
class Stable extends RunningRule {
  readonly waiting = false;

  constructor(
    host: RuleHost,
    premise: Premise,
    private readonly ports: readonly number[],
    private readonly until: Condition<Widths>,
  ) {
    super(host, premise);
  }

  protected advance(now: Frame): void {
    const { host, count, pending } = this;
    if (pending.length > 0 && !this.#held(pending[0], now)) pending.pop();
    const trigger = pending.pop() ?? this.triggered(now);
    if (trigger && host.evaluate(count, this.until, now) === false) pending.push(trigger);
  }

  #held({ frame, read }: Trigger, now: Frame): boolean {
    const { host, count, ports } = this;
    if (now.cycle === frame.cycle + 1) {
      if (ports.some((port) => now.readings[port] !== undefined)) count.exercised++;
      for (const port of ports)
        if (now.readings[port] === undefined && !host.frames.ports[port].optional) host.lacks(count, port);
    }
    if (ports.every((port) => frame.readings[port] === now.readings[port])) return true;
    const changed = ports.filter((port) => frame.readings[port] !== now.readings[port]);
    const changes = changed.map((port) => {
      const [from, to] = [frame, now].map(({ readings }) => showValue(shown(readings[port])));
      return `${host.frames.ports[port].name} changed from ${from} to ${to}`;
    });
    host.frames.forget();
    host.violate(count, changes.join(", "), now, { frame, read: [...read, ...changed] });
    return false;
  }
}

function callable<Code>(code: Code, what: string): Code {
  if (typeof code === "function") return code;
  throw new TypeError(`${what}() takes a function, such as (now) => now.valid`);
}

/** What `rule(name)` gives. `add` is called once the rule has its check, such as `implies`. */
export function ruleBuilder(
  host: RuleHost,
  count: RuleCount,
  add: (rule: RunningRule) => void,
): Rule<Widths> {
  const within = (
    premise: Premise,
    check: Check<Widths>,
    first: number,
    last: number,
    failure: string,
  ): void => add(new Within(host, premise, check, { first, last, failure }));
  const consequence = (premise: Premise): Consequence<Widths> => ({
    unless: (condition) =>
      consequence({ ...premise, unless: [...premise.unless, callable(condition, "unless")] }),
    implies: (check) => within(premise, callable(check, "implies"), 0, 0, "does not hold"),
    next: (check) => within(premise, callable(check, "next"), 1, 1, "does not hold in the next cycle"),
    eventually(check, options): void {
      const last = options?.within;
      if (!Number.isSafeInteger(last) || last < 0)
        throw new RangeError("eventually() needs a number of cycles, such as { within: 8 }");
      within(
        premise,
        callable(check, "eventually"),
        0,
        last,
        `did not happen within ${plural(last, "cycle")}`,
      );
    },
    stable(...names) {
      if (names.length === 0) throw new RangeError("stable() needs the names of the ports that must hold");
      const ports = names.map((name) => host.frames.numberOf(name));
      return { until: (condition) => add(new Stable(host, premise, ports, callable(condition, "until"))) };
    },
  });
  return {
    always: (check) => within({ count, unless: [] }, callable(check, "always"), 0, 0, "does not hold"),
    when: (condition) => consequence({ count, when: callable(condition, "when"), unless: [] }),
  };
}
