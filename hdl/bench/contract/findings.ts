/** Collects what one check finds: how often each rule passed and failed, and what went unchecked. */
import type { History } from "./excerpt.ts";
import type { Frame, Frames } from "./frame.ts";
import type { FirstViolation, RuleCount, Sink, Violation } from "./report.ts";

const MAX_VIOLATIONS_KEPT = 1000;

export class Findings {
  readonly rules = new Map<string, RuleCount>();
  readonly violations: Violation[] = [];
  readonly firstViolations: FirstViolation[] = [];
  readonly notes = new Set<string>();
  readonly unchecked = new Set<string>();
  readonly skipped = new Map<string, number>();
  /** Something went unchecked that a pass would vouch for. */
  gaps = false;

  constructor(
    private readonly frames: Frames,
    private readonly history: History,
    private readonly sink?: Sink,
  ) {}

  countOf(name: string): RuleCount {
    const count = this.rules.get(name) ?? { name, exercised: 0, violations: 0 };
    this.rules.set(name, count);
    return count;
  }

  /** `ports` are the numbers of those involved, and `since` the earlier cycle in which the rule's `when` held. */
  violate(rule: RuleCount, message: string, ports: readonly number[], now: Frame, since?: Frame): void {
    const { frames, sink, violations } = this;
    const earlier = since && since !== now && { since: frames.moment(since, ports) };
    const violation = { rule: rule.name, message, ...frames.moment(now, ports), ...earlier };
    if (rule.violations++ === 0)
      this.firstViolations.push({ ...violation, ...this.history.excerpt(ports, now, since) });
    if (sink) sink.take(violation, this.history.period(now));
    else if (violations.length < MAX_VIOLATIONS_KEPT) violations.push(violation);
  }
}
