/**
 * Follows instructions from the IFQ until they are dispatched. Where it cannot tell which instruction a queue is given,
 * it loses track, and the rules about instructions rest until a mispredict or an idle unit makes things clear again.
 */
import type { Choice } from "../../../hdl/bench/contract/choice.ts";
import type { Queue } from "../ports.ts";
import { Entry, NO_TAG, type Scoreboard } from "../scoreboard.ts";
import { type Choices, OPTIONAL_INSTRUCTIONS, USUAL_INSTRUCTIONS } from "./choices.ts";
import { DIVIDE, type Instruction, MULTIPLY } from "./instructions.ts";
import type { Registers } from "./registers.ts";

/** An instruction that the IFQ has shown, and that the unit has not finished dispatching. */
export class Fetched {
  /** The cycle of its `dispatch_ren`. */
  readAt = Number.POSITIVE_INFINITY;
  /** Whether fetch has gone to this instruction's target. */
  redirected = false;
  /** A jump's place among the instructions in flight, once it is the next to dispatch. */
  entry: Entry | undefined;
  /** Its enable or its redirect has been timed, or reported as missing. */
  timed = false;
  /** Counts the cycles in which the enable was due and did not come, by whether the queue was full or had room. */
  readonly due = { full: 0, room: 0 };

  constructor(
    readonly instruction: Instruction,
    readonly shownAt: number,
    /** Whether the unit decodes it, for an instruction that is optional. */
    readonly decoded: Choice | undefined,
  ) {}

  /** Whether the unit may yet turn out not to know this instruction. */
  get tentative(): boolean {
    return this.decoded?.allows("no") === true;
  }

  /** A `nop` in a unit that gives those to no queue. Like a jump, it may take a tag or not. */
  get skipped(): boolean {
    return this.instruction.mnemonic === "nop" && this.decoded?.value === "no";
  }
}

export class Program {
  cycle = 0;
  /** The instructions that the IFQ has shown and that are not dispatched yet, the oldest first. */
  readonly waiting: Fetched[] = [];
  lost = false;
  /** The fewest cycles from the IFQ to an enable, among the instructions that found the unit idle. */
  shortestLatency: number | undefined;
  /** The last jump, until another instruction is dispatched. */
  lastJump: Fetched | undefined;
  /** The instructions that were waiting at the last mispredict, kept until a queue takes an instruction after its redirect. */
  abandoned: readonly Fetched[] | undefined;
  lastBranch: Entry | undefined;
  lastSystemCall: Entry | undefined;
  readonly #optional: Map<unknown, Choice>;

  constructor(
    private readonly choices: Choices,
    private readonly board: Scoreboard,
    private readonly registers: Registers,
    /** The queues whose ports the unit has. */
    readonly queues: readonly Queue[],
    private readonly canRedirect: boolean,
  ) {
    this.#optional = new Map(OPTIONAL_INSTRUCTIONS.map((name) => [name, choices[name]]));
    for (const name of USUAL_INSTRUCTIONS) if (choices[name].given === "no") this.doubt(name);
  }

  /** From now on the unit may turn out not to know this instruction. */
  doubt(name: (typeof USUAL_INSTRUCTIONS)[number]): void {
    this.#optional.set(name, this.choices[name]);
  }

  show(instruction: Instruction): Fetched {
    const fetched = new Fetched(instruction, this.cycle, this.#optional.get(instruction.mnemonic));
    if (this.lost) this.#leaveUntracked(fetched);
    else this.waiting.push(fetched);
    return fetched;
  }

  /** Whether the specification leaves it open what the unit does with the instruction. */
  isOpen({ instruction: { kind, queue }, decoded, skipped }: Fetched): boolean {
    if (skipped) return false;
    if (kind === "open" || (kind === "jump" && !this.canRedirect)) return true;
    if (queue && !this.queues.includes(queue)) return true;
    // A multiply or a divide stays under watch, so that a unit which drops one only now and then is caught.
    return (
      decoded?.value === "no" && (decoded.given !== undefined || (queue !== MULTIPLY && queue !== DIVIDE))
    );
  }

  /** Passes over the instructions that need no queue and are done, and gives the next to dispatch. */
  next(passed: (fetched: Fetched) => void): Fetched | undefined {
    for (let head = this.waiting[0]; head; head = this.waiting[0]) {
      const { instruction } = head;
      if (this.isOpen(head)) return this.loseTrack();
      if (instruction.kind === "queued" && !head.skipped) return head;
      if (!head.entry) {
        head.entry = new Entry(NO_TAG, instruction);
        this.board.add(head.entry);
      }
      if (instruction.kind === "system call") {
        this.registers.forget();
        this.lastSystemCall = head.entry;
      } else if (head.skipped) this.registers.execute(instruction);
      else {
        const owesQueue = head.decoded?.value === "queued" && head.entry.tag === NO_TAG;
        if (!head.redirected || owesQueue) return head;
        if (head.entry.tag === NO_TAG) {
          this.registers.execute(instruction);
          this.lastJump = head;
        }
      }
      this.waiting.shift();
      passed(head);
    }
    return undefined;
  }

  /** Whether an instruction has been in the unit long enough to be the one that a queue is given now. */
  couldDispatch({ shownAt }: Fetched): boolean {
    return this.cycle - shownAt >= (this.shortestLatency ?? 0);
  }

  /** Fetch leaves for the target of this instruction, so those behind it are dropped. */
  redirect(fetched: Fetched): void {
    fetched.redirected = true;
    this.waiting.length = this.waiting.indexOf(fetched) + 1;
  }

  /** The choice of where a multiply or a divide puts its result, if the instruction depends on that. */
  resultChoice({ hiLo, dest, queue }: Instruction): Choice | undefined {
    if (!hiLo || dest === 0) return undefined;
    return queue === DIVIDE ? this.choices.quotient : this.choices.product;
  }

  loseTrack(): undefined {
    for (const fetched of this.waiting) this.#leaveUntracked(fetched);
    this.restart();
    this.lost = true;
    this.registers.forget();
    return undefined;
  }

  /** Starts afresh, when nothing that the IFQ has shown is still on its way. */
  restart(): void {
    this.waiting.length = 0;
    this.lost = false;
    this.lastJump = undefined;
  }

  /** Any instruction that may skip the queues may retire with a tag that the model never saw. */
  #leaveUntracked(fetched: Fetched): void {
    const { kind, queue } = fetched.instruction;
    const skips = kind !== "queued" || fetched.tentative;
    const unseen = queue !== undefined && !this.queues.includes(queue);
    if (skips || unseen) this.board.untrackedTags++;
    this.board.hasUnseenQueue ||= unseen;
  }
}
