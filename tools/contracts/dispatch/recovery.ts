/** The rule on a mispredict: fetch must go to `retire_pc`. Until it does, whatever the unit dispatches is on the wrong path. */
import type { CheckedRule, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { differs, showAddress } from "../compare.ts";
import type { DispatchLevels, DispatchPorts } from "../ports.ts";
import { type Mispredict, TIMEOUT } from "../retirement.ts";
import { Entry } from "../scoreboard.ts";
import type { Model } from "./model.ts";

/** How many cycles after a mispredict its redirect may come. */
export const REDIRECT_WITHIN = 4;

const DRAWN = [
  "retire_valid",
  "retire_branch_taken",
  "retire_pc",
  "dispatch_jmp_br",
  "dispatch_jmp_br_addr",
] as const;

interface Pending {
  readonly pc: number;
  /** Fetch went to `pc` in the cycle before the retire bus showed the mispredict. */
  readonly early: boolean;
  /** A dump has joined at this mispredict, so an early redirect would not have been seen. */
  readonly joined: boolean;
  cycles: number;
  /** The IFQ has been empty ever since the mispredict. */
  ifqEmpty: boolean;
  /** The address of the last redirect that went somewhere other than `pc`. */
  strayAddress: number | undefined;
  /** The tags that the queues have taken since the mispredict. */
  readonly tags: number[];
}

export class Recovery {
  #pending: Pending | undefined;
  /** A port that is named for jumps alone promises nothing for branches, so the IFQ may restart by itself. */
  readonly #jumpsOnly: boolean;
  readonly #rule: CheckedRule<DispatchPorts>;

  constructor(
    private readonly tools: CheckerTools<DispatchPorts>,
    private readonly model: Model,
  ) {
    this.#jumpsOnly = !/br/i.test(tools.nameOf("dispatch_jmp_br"));
    this.#rule = tools.rule("a mispredict redirects fetch to retire_pc", ["dispatch_jmp_br"]);
  }

  /** A mispredict has retired, and fetch has yet to follow it. */
  get active(): boolean {
    return this.#pending !== undefined;
  }

  begin({ branch, pc }: Mispredict, earlyRedirect: number | undefined): void {
    const { registers, program, board, choices } = this.model;
    // A unit that waits has nothing to drop, and keeps that rule by its design.
    board.hasDropped ||= choices.branches.value === "wait";
    registers.rollBack(branch);
    program.abandoned = program.waiting.slice();
    program.restart();
    const early = earlyRedirect === pc;
    const joined = program.cycle === 1 && choices.recovery.allows("early");
    this.#pending = { pc, early, joined, cycles: 0, ifqEmpty: true, strayAddress: earlyRedirect, tags: [] };
  }

  /** Notes an instruction that a queue takes during the recovery. */
  drop(tag: number): void {
    this.model.board.dropped.add(tag);
    this.#pending?.tags.push(tag);
  }

  /**
   * A cycle of the recovery. `outOfSequence` says that the IFQ has gone by itself to what it shows. Gives true if the
   * IFQ is on the right path already in this cycle.
   */
  step(now: DispatchLevels, outOfSequence: boolean): boolean {
    const { choices, program, timing, retirement } = this.model;
    const pending = this.#pending as Pending;
    const { pc, early, joined } = pending;
    const mayRestart = this.#jumpsOnly && choices.recovery.allows("retire-bus") && pending.ifqEmpty;
    // An IFQ that gives the PC for PC + 4 has restarted too. The rule on branch targets reports that fault.
    const offset = now.ifetch_pc_plus_four - pc;
    const showsTarget = now.ifetch_empty_flag === 0 && (offset === 4 || offset === 0) && pending.cycles > 0;
    const restarted = showsTarget && (outOfSequence || mayRestart);
    const limit = retirement.visible && !(mayRestart && now.ifetch_empty_flag) ? REDIRECT_WITHIN : TIMEOUT;
    const address = now.dispatch_jmp_br_addr;
    const redirected = now.dispatch_jmp_br === 1 && !differs(this.tools, "dispatch_jmp_br_addr", address, pc);
    if (now.dispatch_jmp_br && !redirected) pending.strayAddress = address;
    if (pending.cycles > 0) pending.ifqEmpty &&= now.ifetch_empty_flag !== 0;
    if (redirected || early) {
      choices.recovery.observe(early ? "early" : "redirect");
      this.#rule.pass();
    } else if (choices.recovery.value === "retire-bus") this.#rule.pass();
    else if (restarted) {
      if (this.#jumpsOnly && choices.recovery.observe("retire-bus")) this.#rule.pass();
      else if (!joined)
        this.#failForNoRedirect(
          `the IFQ went to ${showAddress(pc)}, but dispatch_jmp_br did not send it there`,
        );
    } else if (pending.cycles++ < limit) return false;
    else {
      if (!joined) this.#failAtLimit(pending, limit);
      this.#keepWrongPath(pending);
      program.loseTrack();
    }
    this.#pending = undefined;
    timing.restart();
    return !redirected && (restarted || early);
  }

  #failAtLimit({ pc, strayAddress }: Pending, limit: number): void {
    const target = showAddress(pc);
    if (strayAddress === undefined)
      this.#failForNoRedirect(`no redirect to ${target} came within ${limit} cycles`);
    else this.#rule.fail(`fetch was sent to ${showAddress(strayAddress)}, and not to ${target}`, DRAWN);
  }

  #failForNoRedirect(fault: string): void {
    const hint = "; if the IFQ listens to the retire bus instead, use --option recovery=retire-bus";
    this.#rule.fail(this.model.choices.recovery.value ? fault : fault + hint, DRAWN);
  }

  /** A unit that never redirected may have kept what it dispatched meanwhile. That is no second fault. */
  #keepWrongPath({ tags }: Pending): void {
    for (const tag of tags) {
      const entry = new Entry(tag);
      entry.doubtful = true;
      this.model.board.add(entry);
    }
  }
}
