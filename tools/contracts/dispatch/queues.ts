/** The rules on which instruction a queue takes, and with which tag. */
import type { CheckedRule, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { listed } from "../../../hdl/wave/read/signals.ts";
import { type DispatchLevels, type DispatchPorts, FETCH, type Queue, TAG_FLOW } from "../ports.ts";
import { Entry, NO_TAG, UNTAGGED_BRANCH } from "../scoreboard.ts";
import { DIVIDES, MULTIPLIES } from "./choices.ts";
import { DIVIDE, INTEGER, LOAD_STORE, MULTIPLY, nameOf } from "./instructions.ts";
import { MixUps } from "./mix-ups.ts";
import type { Model } from "./model.ts";
import { Operands } from "./operands.ts";
import { Payload } from "./payload.ts";
import type { Fetched } from "./program.ts";

type Rule = CheckedRule<DispatchPorts>;

export class Queues {
  readonly #payload: Payload;
  readonly #operands: Operands;
  readonly #mixUps: MixUps;
  #last: Entry | undefined;
  readonly #order: Rule;
  readonly #uniqueTags: Rule;

  constructor(
    tools: CheckerTools<DispatchPorts>,
    private readonly model: Model,
  ) {
    this.#uniqueTags = tools.rule("no tag is handed out twice while in flight", TAG_FLOW);
    this.#order = tools.rule("each instruction goes to its queue, in program order", FETCH);
    this.#payload = new Payload(tools, model.choices, this.#order);
    this.#operands = new Operands(tools, model.choices, model.registers);
    this.#mixUps = new MixUps(model, this.#payload, this.#operands);
  }

  /** The queue takes an instruction in this cycle, which should be `head`. */
  accept(queue: Queue, head: Fetched | undefined, now: DispatchLevels): Entry {
    const { board, program, registers, timing, choices } = this.model;
    const fetched = program.lost ? undefined : this.#identify(queue, head, now);
    const entry = new Entry(now.dispatch_rd_tag, fetched?.instruction);
    this.#seeWhoTakesTags(entry.tag);
    const { store, branch } = fetched?.instruction ?? {};
    const untagged =
      choices.tags.value === "results" &&
      (store || branch || (!fetched && queue === LOAD_STORE && this.#payload.isStore() === 1));
    if (untagged) entry.tag = branch ? UNTAGGED_BRANCH : Number.NaN;
    else this.#checkTag(entry, queue);
    if (fetched?.entry) board.remove(fetched.entry);
    if (!fetched) entry.store = queue === LOAD_STORE ? this.#payload.isStore() : 0;
    else if (fetched.instruction.kind === "jump") {
      entry.store = 0;
      fetched.entry = entry;
      registers.dispatch(entry, fetched.instruction);
    } else this.#dispatch(fetched, entry, queue, now);
    program.lastJump = undefined;
    program.abandoned = undefined;
    this.#last = entry;
    board.add(entry);
    timing.dispatched();
    return entry;
  }

  /** Reports it if the queue is plainly given another instruction than `head`, and gives whether it is. */
  takesAnother(queue: Queue, head: Fetched | undefined, now: DispatchLevels): boolean {
    const fault = this.#mixUps.find(queue, head, now);
    if (!fault) return false;
    this.#order.fail(fault, [...FETCH, "dispatch_jmp_br", queue.enable]);
    this.model.program.loseTrack();
    return true;
  }

  /** The unit has done something else with an instruction than what it should. Gives whether that is its right. */
  excuse(head: Fetched, happened: string, ports: readonly (keyof DispatchPorts)[]): boolean {
    const { program, choices, board } = this.model;
    const { instruction, decoded } = head;
    // MIPS32 has no multiply or divide with an rd, so a unit without that may refuse one.
    const result = program.resultChoice(instruction);
    if (decoded?.value === "yes") return result !== undefined && !result.value && result.observe("hi-lo");
    if (!decoded?.observe("no")) return false;
    const { queue } = instruction;
    const family = queue === MULTIPLY ? MULTIPLIES : queue === DIVIDE ? DIVIDES : [];
    // The stimulus tries each instruction on a wrong path. On the right one, the program needs it.
    const needed = !board.entries.some(({ isBranch }) => isBranch) && choices.branches.value !== "wait";

    if (family.length > 0 && family.every((name) => choices[name].value === "no"))
      this.#order.fail(`${happened}, and none of ${listed(family)} reaches the ${queue?.name} queue`, ports);
    else if (family.length > 0 && needed) return false;
    return true;
  }

  /** Which instruction the queue is given, if that is clear and right. */
  #identify(queue: Queue, head: Fetched | undefined, now: DispatchLevels): Fetched | undefined {
    const { program, choices } = this.model;
    const { lastJump, waiting } = program;
    if (lastJump && !(head && program.couldDispatch(head))) return this.#queuedJump(lastJump, queue);
    if (lastJump?.decoded === choices.jal) choices.jal.observe("yes");
    if (head && head.instruction.queue === queue && !head.decoded) return head;

    const ports = [...FETCH, ...program.queues.map(({ enable }) => enable)];
    if (!head) {
      const why = now.ifetch_empty_flag
        ? "the IFQ is empty"
        : "what the IFQ shows has been dispatched already";
      this.#order.fail(`the ${queue.name} queue takes an instruction, but ${why}`, ports);
      return program.loseTrack();
    }
    const { instruction, decoded } = head;
    const later = waiting.find(
      (one) => one !== head && one.instruction.queue === queue && program.couldDispatch(one),
    );
    if (instruction.queue === queue) {
      if (head.tentative && later) return program.loseTrack();
      if (decoded?.observe("yes")) return head;
      this.#order.fail(
        `${nameOf(instruction)} goes to the ${queue.name} queue, but ${decoded?.reason}`,
        ports,
      );
      return program.loseTrack();
    }
    const jumps = head.redirected || now.dispatch_jmp_br === 1;
    if (instruction.kind === "jump" && !later && (jumps || !head.tentative))
      return this.#queuedJump(head, queue);

    const name = nameOf(instruction);
    let fault = `${name} goes to the ${queue.name} queue, but belongs in the ${instruction.queue?.name} queue`;
    if (later && instruction.kind === "jump")
      fault = `${nameOf(later.instruction)} is dispatched, although it is behind ${name}${jumps ? "" : ", which has not redirected fetch"}`;
    else if (later) fault = `${name} was read from the IFQ and never dispatched`;
    // An `addi` or a `bne` that a unit does not know may hang or vanish, but has no business in another queue.
    const misplaced = !later && (decoded === choices.addi || decoded === choices.bne);
    if (misplaced || !this.excuse(head, fault, ports)) this.#order.fail(fault, ports);
    return program.loseTrack();
  }

  #queuedJump(jump: Fetched, queue: Queue): Fetched | undefined {
    const { choices, program } = this.model;
    const again = jump.entry?.tag !== NO_TAG;
    if (!again && jump.decoded === choices.jal && queue === INTEGER && choices.jal.observe("queued"))
      return jump;
    this.#order.fail(
      `${nameOf(jump.instruction)} goes to the ${queue.name} queue, but a jump is executed in dispatch and must not enter a queue`,
      ["ifetch_instruction", "dispatch_jmp_br", queue.enable],
    );
    // If the jump is still the next instruction, it is clear what the queue took, and the model can go on.
    return !again && jump === program.waiting[0] ? jump : program.loseTrack();
  }

  #dispatch(head: Fetched, entry: Entry, queue: Queue, now: DispatchLevels): void {
    const { program, registers, choices } = this.model;
    const { instruction } = head;
    const { branch, dest, hiLo } = instruction;
    const { lastBranch } = program;
    if (
      lastBranch?.inFlight &&
      !lastBranch.done &&
      !lastBranch.followed &&
      !choices.branches.observe("not-taken")
    ) {
      const message = `${nameOf(instruction)} is dispatched behind ${lastBranch}, but ${choices.branches.reason}`;
      this.#order.fail(message, [...FETCH, queue.enable, "dispatch_jmp_br"]);
    }
    this.#payload.check(instruction, queue, now);
    this.#operands.check(instruction, queue, now);
    if (instruction.mnemonic === "addi" || instruction.mnemonic === "bne")
      choices[instruction.mnemonic].observe("yes");
    entry.store = Number(instruction.store);
    entry.isBranch = branch;
    entry.target = instruction.target;
    entry.followed = head.redirected;
    if (dest && !hiLo) entry.rdReg = dest;
    if (branch) program.lastBranch = entry;
    registers.dispatch(entry, instruction);
    program.waiting.shift();
  }

  /**
   * One passage of the specification gives no tag to a store or a branch, and the next instruction then shows the same
   * one. A reorder buffer needs those tags, so only a unit that shows no retire bus may go by that passage.
   */
  #seeWhoTakesTags(tag: number): void {
    const { choices, board, retirement } = this.model;
    const last = this.#last;
    if (choices.tags.value || !last || !(last.store === 1 || last.isBranch)) return;
    choices.tags.observe(tag === last.tag && !retirement.visible ? "results" : "all");
    if (choices.tags.value === "results") board.remove(last);
  }

  #checkTag(entry: Entry, queue: Queue): void {
    const { board, retirement, program } = this.model;
    const holder = board.find(entry.tag);
    const ports = [
      "ifetch_instruction",
      queue.enable,
      "dispatch_rd_tag",
      "retire_valid",
      "retire_rd_tag",
    ] as const;
    // Without the retire bus, a finished instruction may be gone, and so may any while the model has lost track.
    const mayBeGone = holder?.doubtful || (!retirement.visible && (holder?.done || program.lost));
    if (Number.isNaN(entry.tag)) this.#uniqueTags.fail("dispatch_rd_tag is unknown", ports);
    else if (holder && !mayBeGone) {
      const taker = entry.instruction ? nameOf(entry.instruction) : "an instruction";
      this.#uniqueTags.fail(`${taker} is given ${holder}, which is still in flight`, ports);
    } else this.#uniqueTags.pass();
  }
}
