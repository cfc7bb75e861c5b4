/**
 * The reference model of a Dispatch Unit. In each cycle it takes, in this order: the CDB and the retire bus, the
 * instruction that the IFQ shows, the queue enables, and the redirect.
 */
import type { CheckedRule, Checker, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { KnownControls } from "../compare.ts";
import {
  type BusLevels,
  type DispatchLevels,
  type DispatchPorts,
  FETCH,
  QUEUES,
  type Queue,
} from "../ports.ts";
import { type Mispredict, Retirement } from "../retirement.ts";
import { type Entry, Scoreboard, UNTAGGED_BRANCH } from "../scoreboard.ts";
import { type Choices, DISPATCH_CHOICES } from "./choices.ts";
import { FullQueue } from "./full-queue.ts";
import { Ifq } from "./ifq.ts";
import { DIVIDE, INTEGER, LOAD_STORE, MULTIPLY, nameOf } from "./instructions.ts";
import type { Model } from "./model.ts";
import { type Fetched, Program } from "./program.ts";
import { Queues } from "./queues.ts";
import { Recovery } from "./recovery.ts";
import { Redirects } from "./redirects.ts";
import { Registers } from "./registers.ts";
import { STALL_LIMIT, Timing } from "./timing.ts";

/** A unit that has done nothing for this long, with nothing to do, holds no instruction that the model has missed. */
const QUIET_CYCLES = 12;

function isEnabled(queue: Queue, now: DispatchLevels): number {
  if (queue === INTEGER) return now.dispatch_en_integer;
  if (queue === LOAD_STORE) return now.dispatch_en_ld_st;
  return queue === MULTIPLY ? now.dispatch_en_mul : now.dispatch_en_div;
}

function isFull(queue: Queue, now: DispatchLevels): number {
  if (queue === INTEGER) return now.issueque_integer_full;
  if (queue === LOAD_STORE) return now.issueque_full_ld_st;
  return queue === MULTIPLY ? now.issueque_mul_full : now.issueque_div_full;
}

export class DispatchChecker implements Checker<DispatchPorts>, Model {
  readonly choices: Choices;
  readonly board = new Scoreboard();
  readonly registers: Registers;
  readonly program: Program;
  readonly retirement: Retirement;
  readonly timing: Timing;
  readonly recovery: Recovery;
  /** What a queue took in the last cycle that was checked. */
  dispatched: Entry | undefined;
  /** The mispredict that retired in the last cycle that was checked. */
  mispredict: Mispredict | undefined;

  readonly #queues: Queues;
  readonly #redirects: Redirects;
  readonly #controls: KnownControls<DispatchPorts>;
  readonly #ifq: Ifq;
  readonly #fullQueue: FullQueue;
  readonly #oneQueue: CheckedRule<DispatchPorts>;
  readonly #seesFetch: boolean;
  #quiet = 0;

  constructor(private readonly tools: CheckerTools<DispatchPorts>) {
    const choices = Object.fromEntries(
      Object.keys(DISPATCH_CHOICES).map((name) => [name, tools.choice(name)]),
    );
    const queues = QUEUES.filter(({ enable, full }) => tools.wired(enable) && tools.has(full));
    for (const queue of QUEUES.filter((one) => !queues.includes(one)))
      tools.unchecked(`the ${queue.name} queue, for want of its ports`, queue !== DIVIDE);
    this.choices = choices as Choices;
    this.#seesFetch = FETCH.every((port) => tools.has(port));
    this.#controls = new KnownControls(tools, [
      ...queues.map(({ enable }) => enable),
      "dispatch_ren",
      "dispatch_jmp_br",
      "ifetch_empty_flag",
      "cdb_valid",
      "retire_valid",
    ]);
    this.registers = new Registers(this.choices, this.board);
    this.program = new Program(
      this.choices,
      this.board,
      this.registers,
      queues,
      tools.has("dispatch_jmp_br"),
    );
    this.#ifq = new Ifq(tools, this.program);
    this.#oneQueue = tools.rule("at most one queue is enabled");
    this.#fullQueue = new FullQueue(tools);
    this.#queues = new Queues(tools, this);
    this.recovery = new Recovery(tools, this);
    this.#redirects = new Redirects(tools, this);
    this.retirement = new Retirement(tools, this.board, {
      retiring: (entry, now) => this.#retiring(entry, now),
      mayHaveTag: ({ instruction }) =>
        instruction?.mnemonic !== "j" || this.choices["jump-tag"].allows("yes"),
      unqueuedLeaves: (entry, hadTag) => {
        const choice = this.choices["jump-tag"];
        if (entry.instruction?.mnemonic !== "j" || choice.observe(hadTag ? "yes" : "no")) return undefined;
        return `${entry} is older and has not retired, but ${choice.reason}`;
      },
    });
    this.timing = new Timing(tools, this.choices, this.program, this.board, this.retirement);
  }

  step(now: DispatchLevels): void {
    const { program, recovery, board } = this;
    const ifq = this.#ifq;
    program.cycle++;
    this.dispatched = undefined;
    if (!this.choices.tags.value) this.#seeUntaggedBranch(now);
    const mispredict = this.retirement.step(now, recovery.active);
    this.mispredict = mispredict;
    const earlyRedirect = this.#redirects.earlyRedirect(mispredict);
    if (mispredict) {
      recovery.begin(mispredict, earlyRedirect);
      ifq.mispredict(mispredict);
      this.#fullQueue.release();
    }
    if (!this.#seesFetch) {
      program.loseTrack();
      board.untrackedTags = Number.POSITIVE_INFINITY;
    }

    const queue = this.#enabledQueue(now);
    const refused = queue !== undefined && isFull(queue, now) === 1;
    const known = this.#controls.check(now.dispatch_ren);
    if (recovery.active && queue && !refused) recovery.drop(now.dispatch_rd_tag);
    const fetchesRightPath = !recovery.active || recovery.step(now, ifq.isOutOfSequence(now));
    if (fetchesRightPath) {
      ifq.fetch(now);
      // After an early redirect, an enable in the mispredict's own cycle is still of the wrong path.
      this.#dispatch(mispredict ? undefined : queue, refused, now);
      if (!known && !program.lost && program.waiting.length > 0) program.loseTrack();
    } else if (now.dispatch_jmp_br && !recovery.active) this.#redirects.remember(now);
    ifq.advance(now);
  }

  /** A branch that took no tag has its result on `cdb_branch`, without `cdb_valid`. */
  #seeUntaggedBranch(now: DispatchLevels): void {
    const { lastBranch } = this.program;
    if (this.retirement.visible || !now.cdb_branch || now.cdb_valid) return;
    if (!lastBranch?.inFlight || lastBranch.done) return;
    this.choices.tags.observe("results");
    this.board.retag(lastBranch, UNTAGGED_BRANCH);
  }

  #enabledQueue(now: DispatchLevels): Queue | undefined {
    const { queues } = this.program;
    let enabled: Queue | undefined;
    for (const queue of queues) {
      if (!isEnabled(queue, now)) continue;
      if (!enabled) {
        enabled = queue;
        continue;
      }
      const ports = ["ifetch_instruction", enabled.enable, queue.enable] as const;
      this.#oneQueue.fail(`the ${enabled.name} and ${queue.name} queues are both enabled`, ports);
      // The one that is right is taken for the instruction's own, so that no other rule is blamed.
      return this.program.waiting[0]?.instruction.queue === queue ? queue : enabled;
    }
    if (enabled) this.#oneQueue.pass();
    return enabled;
  }

  #dispatch(queue: Queue | undefined, refused: boolean, now: DispatchLevels): void {
    const { program, timing } = this;
    const redirects = this.#redirects;
    // A unit whose retire bus is registered knows of a mispredict a cycle before that bus shows it.
    if (redirects.endsSystemCall(now) || this.board.oldest()?.mispredicted) this.#fullQueue.release();
    this.#fullQueue.step(queue, refused, now);
    let head = program.next(timing.passed);
    // What a full queue is offered counts only if a violation is certain anyway.
    const counts = queue && (!refused || (head && timing.isOverdue(head)));
    if (counts && this.#queues.takesAnother(queue, head, now)) head = undefined;
    if (queue && head?.instruction.queue === queue && !head.tentative) {
      this.#fullQueue.blameLateness(head);
      timing.acted(head);
    }
    if (queue && !refused) this.dispatched = this.#queues.accept(queue, head, now);
    if (now.dispatch_jmp_br) {
      if (this.dispatched) program.next(timing.passed);
      redirects.redirect(now);
    } else if (head && !queue) this.#wait(head, now);
    if (this.dispatched || now.dispatch_jmp_br) program.next(timing.passed);
    timing.checkReads(now, queue !== undefined);
    if (program.lost) this.#tryToCatchUp(queue, now);
  }

  /** The unit neither enables a queue nor redirects fetch, although an instruction is waiting. */
  #wait(head: Fetched, now: DispatchLevels): void {
    const { timing, program, registers } = this;
    const { instruction } = head;
    const { queue, rs } = instruction;
    if (!queue && rs !== undefined) {
      // The specification has no `jr`, and so sets no time for one. It may wait until everything older has retired.
      const writer = registers.writerOf(rs);
      const pending = writer?.kind === "result" && !writer.entry.done;
      if (pending || (!head.tentative && this.board.oldest())) timing.holdUp();
    }
    const cycles = timing.waited(head);
    if (queue && cycles >= Number(this.choices.latency.value ?? 3))
      head.due[isFull(queue, now) ? "full" : "room"]++;
    if (cycles === STALL_LIMIT) this.#fullQueue.blameLateness(head);
    if (cycles !== STALL_LIMIT || head.timed) return;
    const happened = `${nameOf(instruction)} is not dispatched`;
    if (this.#queues.excuse(head, happened, [...FETCH, queue?.enable ?? "dispatch_jmp_br"]))
      program.loseTrack();
    else timing.stalled(head);
  }

  #tryToCatchUp(queue: Queue | undefined, now: DispatchLevels): void {
    const { board, program } = this;
    const busy = queue || !now.ifetch_empty_flag || now.dispatch_jmp_br || now.retire_valid || board.oldest();
    this.#quiet = busy ? 0 : this.#quiet + 1;
    if (this.#quiet < QUIET_CYCLES || !this.#seesFetch || board.hasUnseenQueue) return;
    this.#quiet = 0;
    board.untrackedTags = 0;
    program.restart();
    this.timing.holdUp();
  }

  /** The retire bus shows whether a multiply or a divide writes its rd. */
  #retiring(entry: Entry, now: BusLevels): void {
    const { instruction } = entry;
    if (!instruction)
      this.tools.skipped("which instruction a queue was given, behind one that is misplaced or left open");
    const choice = instruction && this.program.resultChoice(instruction);
    if (!choice || !this.retirement.visible || Number.isNaN(now.retire_rd_reg)) return;
    choice.observe(now.retire_rd_reg === 0 ? "hi-lo" : "rd");
    entry.rdReg = choice.value === "rd" ? (instruction.dest as number) : 0;
  }
}
