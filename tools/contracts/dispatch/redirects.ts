/** The rule on every redirect but that of a mispredict: it must be for a jump, or for a branch that fetch follows. */
import type { CheckedRule, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { REGISTER_NAMES } from "../../isa/mips/registers.ts";
import { differs, isNot, showAddress } from "../compare.ts";
import { type DispatchLevels, type DispatchPorts, FETCH } from "../ports.ts";
import type { Mispredict } from "../retirement.ts";
import { nameOf } from "./instructions.ts";
import type { Model } from "./model.ts";
import type { Fetched } from "./program.ts";
import { REDIRECT_WITHIN } from "./recovery.ts";
import { describeWriter } from "./registers.ts";

type Rule = CheckedRule<DispatchPorts>;

const REDIRECT = ["dispatch_jmp_br", "dispatch_jmp_br_addr"] as const;
const JUMP = ["ifetch_instruction", "ifetch_empty_flag", "ifetch_pc_plus_four", ...REDIRECT] as const;

export class Redirects {
  /** The address and the cycle of the last redirect. */
  #previous = Number.NaN;
  #previousAt = Number.NaN;
  /** No jump accounts for the last redirect, but the retire bus may yet: it was `"unexplained"`, or the model had `"lost"` track. */
  #doubt: "unexplained" | "lost" | undefined;
  readonly #jumps: Rule;

  constructor(
    private readonly tools: CheckerTools<DispatchPorts>,
    private readonly model: Model,
  ) {
    this.#jumps = tools.rule("a jump redirects fetch to its target", [...FETCH, "dispatch_jmp_br"]);
  }

  /**
   * A unit whose retire bus is registered knows of a mispredict a cycle before that bus shows it, and may redirect
   * fetch then. If the last cycle's redirect was for this cycle's mispredict, this gives its address.
   */
  earlyRedirect(mispredict: Mispredict | undefined): number | undefined {
    const { program, choices } = this.model;
    if (this.#previousAt !== program.cycle - 1) return undefined;
    const [doubt, address] = [this.#doubt, this.#previous];
    this.#doubt = undefined;
    if (doubt === "unexplained") {
      if (mispredict) return address;
      this.#failStray(address, "was sent in the last cycle");
    }
    const mayBeEarly = doubt === "lost" || choices.recovery.value === "early";
    return mayBeEarly && mispredict?.pc === address ? address : undefined;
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

  /** `dispatch_jmp_br` is high, and not for a mispredict that has retired. */
  redirect(now: DispatchLevels): void {
    const { program, board, timing, retirement, choices } = this.model;
    const address = now.dispatch_jmp_br_addr;
    const repeats = this.#previousAt === program.cycle - 1 && address === this.#previous;
    const oldest = board.oldest();
    const mayBeEarly =
      retirement.visible && oldest?.mispredicted === true && choices.recovery.allows("early");
    this.remember(now);
    if (this.endsSystemCall(now)) {
      for (const entry of board.entries) entry.doubtful = true;
      program.restart();
      timing.restart();
      return;
    }
    if (program.lost) {
      if (mayBeEarly) this.#doubt = "lost";
      return;
    }

    const jump = program.waiting.find(
      (one) => program.isOpen(one) || (one.instruction.kind === "jump" && !one.redirected),
    );
    // `jr` may go anywhere. Another address than that of `j` is that jump's fault, unless the unit is known to be early.
    const mayBeJump = jump
      ? Number.isNaN(jump.instruction.target) || choices.recovery.value !== "early"
      : repeats;
    if (jump && !program.isOpen(jump) && jump.instruction.target === address) this.#execute(jump, now);
    else if (this.#followsBranch(now, mayBeEarly)) this.#jumps.pass();
    else if (mayBeEarly && (address === oldest.rightPath || !mayBeJump)) this.#doubt = "unexplained";
    else if (repeats) this.#dropSince(program.cycle - 1);
    else if (jump && program.isOpen(jump)) program.loseTrack();
    else if (jump) this.#execute(jump, now);
    else this.#failStray(address, "is sent", now.ifetch_empty_flag === 1);
  }

  /** Notes this cycle's redirect, since it may last for a second cycle. */
  remember(now: DispatchLevels): void {
    this.#previous = now.dispatch_jmp_br_addr;
    this.#previousAt = this.model.program.cycle;
  }

  #failStray(address: number, sent: string, ifqEmpty = false): void {
    const { program, board } = this.model;
    const branch = [...board.entries, ...board.finished].find(
      ({ isBranch, target, inFlight, taken }) => isBranch && target === address && (inFlight || taken === 0),
    );
    const why = branch?.taken === 0 ? "which was not taken" : "before that has retired as a mispredict";
    const fault = `fetch ${sent} to ${showAddress(address)}`;
    if (branch)
      this.#jumps.fail(`${fault}, the target of ${branch}, ${why}`, [
        ...REDIRECT,
        "cdb_valid",
        "cdb_tag",
        "cdb_branch_taken",
        "retire_valid",
        "retire_rd_tag",
      ]);
    else
      this.#jumps.fail(
        `${fault}, but no jump to there is waiting${ifqEmpty ? ", and the IFQ is empty" : ""}`,
        JUMP,
      );
    program.loseTrack();
  }

  /** A redirect that lasts for two cycles drops what the IFQ showed between them. */
  #dropSince(cycle: number): void {
    const { waiting } = this.model.program;
    while (waiting.length > 0 && waiting[waiting.length - 1].shownAt > cycle) waiting.pop();
  }

  #goesTo(now: DispatchLevels, address: number): boolean {
    return !differs(this.tools, "dispatch_jmp_br_addr", now.dispatch_jmp_br_addr, address);
  }

  /** Whether fetch goes to a branch's target, by prediction or because the unit waited for the branch's result. */
  #followsBranch(now: DispatchLevels, mayBeEarly: boolean): boolean {
    const { program, choices, board, timing } = this.model;
    const address = now.dispatch_jmp_br_addr;
    const last = program.lastBranch;
    if (
      last?.target === address &&
      !last.followed &&
      last === board.entries.findLast(({ certain }) => certain)
    ) {
      const way = last.taken === 1 ? "wait" : "taken";
      if (!choices.branches.allows(way)) return false;
      // With nothing dispatched behind the branch, an early recovery looks just like waiting.
      if (!mayBeEarly) choices.branches.observe(way);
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
      `${nameOf(jump.instruction)} goes to ${showAddress(address)}, but reads ${REGISTER_NAMES[register]}`;
    const older = program.waiting.slice(0, program.waiting.indexOf(jump));
    const unsent = older.findLast(({ instruction: { dest } }) => dest && dest === register)?.instruction;
    const writer = registers.writerOf(register);
    const operand = { valid: 1, data: address, tag: Number.NaN };
    if (unsent?.kind === "queued" && !unsent.hiLo)
      this.#jumps.fail(`${goes()}, which ${nameOf(unsent)} has yet to produce`, JUMP);
    else if (unsent || !writer || !this.tools.has("dispatch_jmp_br_addr")) return;
    else if (registers.accepts(writer, operand)) this.#jumps.pass();
    else {
      const message = `${goes()}, ${describeWriter(writer)}${registers.causeOf(writer, operand)}`;
      this.#jumps.fail(message, [...JUMP, "cdb_valid", "cdb_tag"]);
    }
  }
}
