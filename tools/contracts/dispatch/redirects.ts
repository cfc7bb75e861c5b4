/** The rules on `dispatch_jmp_br`: jumps, predicted branches, and the recovery from a mispredict. */
import type { CheckedRule, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { REGISTER_NAMES } from "../../isa/mips/registers.ts";
import { differs, isNot, show } from "../compare.ts";
import type { DispatchLevels, DispatchPorts } from "../ports.ts";
import { type Mispredict, type Retirement, TIMEOUT } from "../retirement.ts";
import { Entry, type Scoreboard } from "../scoreboard.ts";
import type { Choices } from "./choices.ts";
import { nameOf } from "./instructions.ts";
import { FETCH } from "./payload.ts";
import type { Fetched, Program } from "./program.ts";
import { describeWriter, type Registers } from "./registers.ts";
import type { Timing } from "./timing.ts";

type Rule = CheckedRule<DispatchPorts>;

/** How many cycles after a mispredict its redirect may come. */
const REDIRECT_WITHIN = 4;

const REDIRECT = ["dispatch_jmp_br", "dispatch_jmp_br_addr"] as const;
const JUMP = ["ifetch_instruction", "ifetch_empty_flag", "ifetch_pc_plus_four", ...REDIRECT] as const;

/** The parts of the model that all rules of the Dispatch Unit work on. */
export interface Model {
  readonly choices: Choices;
  readonly board: Scoreboard;
  readonly registers: Registers;
  readonly program: Program;
  readonly retirement: Retirement;
  readonly timing: Timing;
}

interface Recovery {
  readonly pc: number;
  cycles: number;
  /** The IFQ has been empty ever since the mispredict. */
  ifqEmpty: boolean;
  /** Those that the queues have taken since. */
  readonly tags: number[];
}

export class Redirects {
  /** From a mispredict until its redirect, whatever the unit does is on the wrong path. */
  recovery: Recovery | undefined;
  /** The address of the redirect in the last cycle. */
  #previous = Number.NaN;
  #previousAt = Number.NaN;
  readonly #jumpsOnly: boolean;
  readonly #mispredicts: Rule;
  readonly #jumps: Rule;

  constructor(
    private readonly tools: CheckerTools<DispatchPorts>,
    private readonly model: Model,
  ) {
    this.#jumpsOnly = !/br/i.test(tools.nameOf("dispatch_jmp_br"));
    this.#mispredicts = tools.rule("a mispredict redirects fetch to retire_pc", ["dispatch_jmp_br"]);
    this.#jumps = tools.rule("a jump redirects fetch to its target", [...FETCH, "dispatch_jmp_br"]);
  }

  beginRecovery({ branch, pc }: Mispredict): void {
    const { registers, program, board, choices } = this.model;
    // A unit that waits has nothing to drop, and keeps that rule by its design.
    board.hasDropped ||= choices.branches.value === "wait";
    registers.rollBack(branch);
    program.restart();
    this.recovery = { pc, cycles: 0, ifqEmpty: true, tags: [] };
  }

  /**
   * A cycle of the recovery. `outOfSequence` says that the IFQ has gone by itself to what it shows. Gives true if that
   * is the first instruction of the right path.
   */
  recover(now: DispatchLevels, outOfSequence: boolean): boolean {
    const { choices, program, timing, retirement } = this.model;
    const recovery = this.recovery as Recovery;
    const { pc } = recovery;
    // A port that is named for jumps alone promises nothing for branches, so the IFQ may be restarting by itself.
    const mayRestart = this.#jumpsOnly && choices.recovery.allows("retire-bus") && recovery.ifqEmpty;
    // An IFQ that gives the PC for PC + 4 has restarted too. The rule on branch targets reports that fault.
    const offset = now.ifetch_pc_plus_four - pc;
    const showsTarget = now.ifetch_empty_flag === 0 && (offset === 4 || offset === 0) && recovery.cycles > 0;
    const restarted = showsTarget && (outOfSequence || mayRestart);
    const limit = retirement.visible && !(mayRestart && now.ifetch_empty_flag) ? REDIRECT_WITHIN : TIMEOUT;
    const redirected = now.dispatch_jmp_br === 1 && this.#goesTo(now, pc);
    if (recovery.cycles > 0) recovery.ifqEmpty &&= now.ifetch_empty_flag !== 0;
    if (redirected) {
      choices.recovery.observe("redirect");
      this.#mispredicts.pass();
      this.#note(now);
    } else if (choices.recovery.value === "retire-bus") this.#mispredicts.pass();
    else if (restarted) {
      if (this.#jumpsOnly && choices.recovery.observe("retire-bus")) this.#mispredicts.pass();
      else this.#failRecovery(`the IFQ went to ${show(pc)}, but dispatch_jmp_br did not send it there`);
    } else if (recovery.cycles++ < limit) return false;
    else {
      this.#failRecovery(`no redirect to ${show(pc)} came within ${limit} cycles`);
      this.#keepWrongPath(recovery);
      program.loseTrack();
    }
    this.recovery = undefined;
    timing.restart();
    return !redirected && restarted;
  }

  #failRecovery(fault: string): void {
    const hint = "; if the IFQ listens to the retire bus instead, use --option recovery=retire-bus";
    const ports = ["retire_valid", "retire_branch_taken", "retire_pc", ...REDIRECT] as const;
    this.#mispredicts.fail(this.model.choices.recovery.value ? fault : fault + hint, ports);
  }

  /** A unit that never redirected may have kept what it dispatched meanwhile. That is no second fault. */
  #keepWrongPath({ tags }: Recovery): void {
    for (const tag of tags) {
      const entry = new Entry(tag);
      entry.doubtful = true;
      this.model.board.add(entry);
    }
  }

  /** A unit may end a system call by dropping everything younger as it retires, and fetching that again. */
  endsSystemCall(now: DispatchLevels): boolean {
    const { program, retirement } = this.model;
    return (
      now.dispatch_jmp_br === 1 &&
      now.dispatch_jmp_br_addr === program.lastSystemCall?.instruction?.pcPlusFour &&
      retirement.sinceUnqueued <= REDIRECT_WITHIN
    );
  }

  /** `dispatch_jmp_br` is high, and not for a mispredict. */
  redirect(now: DispatchLevels): void {
    const { program, board, timing } = this.model;
    const repeats = this.#previousAt === program.cycle - 1 && now.dispatch_jmp_br_addr === this.#previous;
    this.#note(now);
    if (this.endsSystemCall(now)) {
      for (const entry of board.entries) entry.doubtful = true;
      program.restart();
      timing.restart();
    }
    if (program.lost || this.endsSystemCall(now)) return;

    const { waiting } = program;
    const jump = waiting.find(
      (one) => program.isOpen(one) || (one.instruction.kind === "jump" && !one.redirected),
    );
    if (jump && !program.isOpen(jump) && jump.instruction.target === now.dispatch_jmp_br_addr)
      this.#execute(jump, now);
    else if (this.#followsBranch(now)) this.#jumps.pass();
    else if (repeats) this.#dropSince(program.cycle - 1);
    else if (jump && program.isOpen(jump)) program.loseTrack();
    else if (jump) this.#execute(jump, now);
    else {
      const shown = now.ifetch_empty_flag ? ", and the IFQ is empty" : "";
      this.#jumps.fail(
        `fetch is sent to ${show(now.dispatch_jmp_br_addr)}, but no jump is waiting${shown}`,
        JUMP,
      );
      program.loseTrack();
    }
  }

  /** A redirect that lasts for two cycles drops what the IFQ showed between them. */
  #dropSince(cycle: number): void {
    const { waiting } = this.model.program;
    while (waiting.length > 0 && waiting[waiting.length - 1].shownAt > cycle) waiting.pop();
  }

  #note(now: DispatchLevels): void {
    this.#previous = now.dispatch_jmp_br_addr;
    this.#previousAt = this.model.program.cycle;
  }

  #goesTo(now: DispatchLevels, address: number): boolean {
    return !differs(this.tools, "dispatch_jmp_br_addr", now.dispatch_jmp_br_addr, address);
  }

  /** Whether fetch goes to a branch's target, by prediction or because the unit waited for the branch's result. */
  #followsBranch(now: DispatchLevels): boolean {
    const { program, choices, board, timing } = this.model;
    const address = now.dispatch_jmp_br_addr;
    const last = program.lastBranch;
    if (
      last?.target === address &&
      !last.followed &&
      last === board.entries.findLast(({ certain }) => certain)
    ) {
      if (!choices.branches.observe(last.taken === 1 ? "wait" : "taken")) return false;
      last.followed = true;
      // A jump behind the branch has its entry already, but is on the wrong path.
      for (const entry of board.entries.slice(board.entries.indexOf(last) + 1)) board.remove(entry);
      program.restart();
      timing.holdUp();
      return true;
    }
    const branch = program.waiting.find(({ instruction, redirected }) => instruction.branch && !redirected);
    if (branch?.instruction.target !== address || !choices.branches.observe("taken")) return false;
    program.redirect(branch);
    return true;
  }

  #execute(jump: Fetched, now: DispatchLevels): void {
    const { program, timing } = this.model;
    const { instruction, decoded } = jump;
    const address = now.dispatch_jmp_br_addr;
    // A unit that passed over a jump which it does not know may be executing a later one.
    if (jump.tentative && program.waiting.some((one) => one !== jump && one.instruction.target === address)) {
      program.loseTrack();
      return;
    }
    decoded?.observe("yes", "queued");
    if (instruction.rs !== undefined) {
      this.#checkRegisterJump(jump, instruction.rs, address);
      timing.holdUp();
    } else {
      if (this.#goesTo(now, instruction.target)) this.#jumps.pass();
      else {
        const message = `${isNot("dispatch_jmp_br_addr", address, instruction.target)}, the target of ${nameOf(instruction)}`;
        this.#jumps.fail(message, JUMP);
      }
      if (jump === program.waiting[0]) timing.acted(jump);
    }
    program.redirect(jump);
  }

  #checkRegisterJump(jump: Fetched, register: number, address: number): void {
    const { program, registers } = this.model;
    const goes = (): string =>
      `${nameOf(jump.instruction)} goes to ${show(address)}, but reads ${REGISTER_NAMES[register]}`;
    const older = program.waiting.slice(0, program.waiting.indexOf(jump));
    const unsent = older.findLast(({ instruction: { dest } }) => dest && dest === register)?.instruction;
    const writer = registers.writerOf(register);
    if (unsent?.kind === "queued" && !unsent.hiLo)
      this.#jumps.fail(`${goes()}, which ${nameOf(unsent)} has yet to produce`, JUMP);
    else if (unsent || !writer || !this.tools.has("dispatch_jmp_br_addr")) return;
    else if (registers.accepts(writer, { valid: 1, data: address, tag: Number.NaN })) this.#jumps.pass();
    else this.#jumps.fail(`${goes()}, ${describeWriter(writer)}`, [...JUMP, "cdb_valid", "cdb_tag"]);
  }
}
