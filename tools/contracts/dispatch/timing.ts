/** The rules on how soon a unit acts. The specification gives an instruction two cycles. */
import type { CheckedRule, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { type DispatchLevels, type DispatchPorts, FETCH, TAG_FLOW, TAGS } from "../ports.ts";
import { type Retirement, TIMEOUT } from "../retirement.ts";
import type { Scoreboard } from "../scoreboard.ts";
import type { Choices } from "./choices.ts";
import { nameOf } from "./instructions.ts";
import type { Fetched, Program } from "./program.ts";

type Rule = CheckedRule<DispatchPorts>;

/** After this many cycles, an instruction that nothing holds up is not merely slow. */
export const STALL_LIMIT = 16;
/** The specification sets no time for a reset or a roll-back. This allows one of an entry a cycle. */
const RESTART_CYCLES = TAGS + 8;
/** The cycles that a freed tag, or a resolved branch, may take to reach the dispatcher. */
const RESUME_CYCLES = 2;
const NEARLY_ALL_TAGS = 28;

export class Timing {
  /** The first cycle in which the unit is free for the next instruction. */
  #freeAt = RESTART_CYCLES;
  #idle = 0;
  readonly #twoCycles: Rule;
  readonly #allTags: Rule;
  readonly #reads: Rule;

  constructor(
    tools: CheckerTools<DispatchPorts>,
    private readonly choices: Choices,
    private readonly program: Program,
    private readonly board: Scoreboard,
    private readonly retirement: Retirement,
  ) {
    const needs = [...FETCH, ...TAG_FLOW];
    this.#reads = tools.rule("an idle unit reads the IFQ", needs);
    this.#twoCycles = tools.rule("an instruction is dispatched in two cycles", needs);
    this.#allTags = tools.rule("dispatch goes on until all 32 tags are in flight", needs);
  }

  /** Gives the unit time to get ready after a mispredict, or whatever else leaves it open when the unit can go on. */
  restart(): void {
    this.#freeAt = this.program.cycle + RESTART_CYCLES;
  }

  /** A queue has taken an instruction. */
  dispatched(): void {
    this.#freeAt = this.program.cycle + 1;
    if (this.#outOfTags) this.holdUp();
  }

  get #outOfTags(): boolean {
    return this.board.entries.length + this.board.untrackedTags + this.retirement.backlog >= TAGS;
  }

  /** An instruction that needs no queue is done with. It has two cycles as well, however early it redirected fetch. */
  readonly passed = (fetched: Fetched): void => {
    this.#freeAt = Math.max(this.#start(fetched) + 2, this.program.cycle + 1);
  };

  /** The instruction's enable, or a jump's redirect, has come. */
  acted(head: Fetched): void {
    if (head.timed) return;
    head.timed = true;
    const { instruction, shownAt } = head;
    const { program } = this;
    const { cycle } = program;
    const { latency } = this.choices;
    const cycles = this.#cycles(head);
    const foundIdle = shownAt >= this.#freeAt;
    const registered = this.#mayBeRegistered(head);
    if (instruction.queue && cycle - shownAt < 2) latency.observe("2");
    if (cycles <= 2 || (registered && (instruction.queue ? latency.observe("3") : latency.allows("3")))) {
      if (foundIdle && instruction.queue)
        program.shortestLatency = Math.min(program.shortestLatency ?? cycles, cycles - 1);
      this.#twoCycles.pass();
      this.#allTags.pass();
      return;
    }
    const port = instruction.queue?.enable ?? "dispatch_jmp_br";
    const inFlight = this.board.entries.length;
    const why = registered
      ? `, and ${latency.reason}`
      : inFlight > 1
        ? `, with only ${inFlight} tags in flight`
        : "";
    // So near the limit, the likelier cause is that the unit has run out of tags.
    const rule = !registered && inFlight >= NEARLY_ALL_TAGS ? this.#allTags : this.#twoCycles;
    rule.fail(`${nameOf(instruction)} took ${cycles} cycles to raise ${port}${why}`, [...FETCH, port]);
  }

  /** Whether an enable in this cycle comes too late. */
  isOverdue(head: Fetched): boolean {
    return !head.timed && this.#cycles(head) > 2 && !this.#mayBeRegistered(head);
  }

  /** With registered outputs the enable shows in the third cycle. The unit must have moved on by then. */
  #mayBeRegistered(head: Fetched): boolean {
    return this.#cycles(head) === 3 && head.shownAt >= this.#freeAt && head.readAt < this.program.cycle;
  }

  /** How many cycles the unit has had for the instruction, this one included. */
  #cycles(head: Fetched): number {
    return this.program.cycle - this.#start(head) + 1;
  }

  /** The unit does nothing with the next instruction in this cycle. Gives for how many cycles it could have. */
  waited(head: Fetched): number {
    const { program, board, choices } = this;
    const { cycle, lastBranch, lastSystemCall } = program;
    const behindBranch = lastBranch?.inFlight === true && choices.branches.allows("wait");
    if (
      behindBranch &&
      !lastBranch.done &&
      cycle - head.shownAt >= STALL_LIMIT / 2 &&
      board.entries.length < TAGS / 2
    )
      choices.branches.observe("wait");
    if (this.#outOfTags || behindBranch || lastSystemCall?.inFlight) this.holdUp();
    return this.#cycles(head);
  }

  /** Gives the unit more time, because something that it may wait for is missing in this cycle. */
  holdUp(): void {
    this.#freeAt = Math.max(this.#freeAt, this.program.cycle + 1 + RESUME_CYCLES);
  }

  stalled(head: Fetched): void {
    head.timed = true;
    const { instruction } = head;
    const port = instruction.queue?.enable ?? "dispatch_jmp_br";
    const inFlight = this.board.entries.filter((entry) => entry !== head.entry).length;
    const message = `${nameOf(instruction)} has not raised ${port} for ${STALL_LIMIT} cycles, with ${inFlight} in flight`;
    (instruction.queue ? this.#allTags : this.#twoCycles).fail(message, [...FETCH, port]);
  }

  /** Checks that an idle unit reads the IFQ. This works even while the model has lost track. */
  checkReads(now: DispatchLevels, enabled: boolean): void {
    const couldRead = now.ifetch_empty_flag === 0 && !enabled && !this.board.oldest();
    const reads = now.dispatch_ren === 1 || now.dispatch_jmp_br === 1;
    this.#idle = couldRead && !reads && !this.board.hasUnseenQueue ? this.#idle + 1 : 0;
    if (this.#idle === TIMEOUT)
      this.#reads.fail(`nothing is in flight, yet an instruction has waited for ${TIMEOUT} cycles`, FETCH);
    else if (reads && now.ifetch_empty_flag === 0) this.#reads.pass();
  }

  #start({ shownAt }: Fetched): number {
    return Math.max(shownAt, this.#freeAt);
  }
}
