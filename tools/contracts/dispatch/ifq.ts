/** Takes each instruction from the IFQ's ports once, and checks that the IFQ keeps it there until it is read. */
import type { CheckedRule, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { differs, isNot } from "../compare.ts";
import { type DispatchLevels, type DispatchPorts, FETCH } from "../ports.ts";
import type { Mispredict } from "../retirement.ts";
import { instructionAt, nameOf } from "./instructions.ts";
import type { Fetched, Program } from "./program.ts";

export class Ifq {
  /** The instruction that the IFQ showed in the last cycle, and must still show. */
  #unread: Fetched | undefined;
  /** The `ifetch_pc_plus_four` that the next instruction should have. */
  #nextPcPlusFour = Number.NaN;
  /** The target of a mispredict whose `retire_pc` was 4 too many, until the IFQ shows it. */
  #oddTarget = Number.NaN;
  /** 4 once `ifetch_pc_plus_four` has proved to hold the PC. That is one fault, and not one for each branch. */
  #pcCorrection = 0;
  readonly #holds: CheckedRule<DispatchPorts>;

  constructor(
    private readonly tools: CheckerTools<DispatchPorts>,
    private readonly program: Program,
  ) {
    this.#holds = tools.rule("the IFQ holds while dispatch_ren is low", [...FETCH, "dispatch_jmp_br"]);
  }

  mispredict({ branch, pc }: Mispredict): void {
    this.#unread = undefined;
    this.#oddTarget = pc - 4 === branch?.target ? pc : Number.NaN;
  }

  isOutOfSequence(now: DispatchLevels): boolean {
    return now.ifetch_pc_plus_four !== this.#nextPcPlusFour;
  }

  /** Takes what the IFQ shows in a cycle on the right path. */
  fetch(now: DispatchLevels): void {
    let shown = this.#unread;
    // The stimulus takes back an instruction on which the unit hangs.
    if (shown?.decoded?.value === "no" && now.ifetch_empty_flag) shown = undefined;
    // An IFQ may drop what it shows, and raise its empty flag, in the very cycle of a redirect.
    if (shown && !now.dispatch_jmp_br && !this.#held(shown, now)) {
      this.program.loseTrack();
      shown = undefined;
    }
    if (!shown && (now.ifetch_empty_flag === 0 || this.#hidesJump(now))) {
      if (now.ifetch_pc_plus_four === this.#oddTarget) this.#pcCorrection = 4;
      this.#oddTarget = Number.NaN;
      const pcPlusFour = now.ifetch_pc_plus_four + this.#pcCorrection;
      shown = this.program.show(instructionAt(now.ifetch_instruction, pcPlusFour));
    }
    if (shown && now.dispatch_ren) shown.readAt = this.program.cycle;
    this.#unread = now.dispatch_ren || now.dispatch_jmp_br ? undefined : shown;
  }

  /** Ends a cycle on either path. */
  advance(now: DispatchLevels): void {
    if (now.dispatch_jmp_br) this.#nextPcPlusFour = (now.dispatch_jmp_br_addr + 4) >>> 0;
    else if (now.ifetch_empty_flag === 0)
      this.#nextPcPlusFour = (now.ifetch_pc_plus_four + (now.dispatch_ren ? 4 : 0)) >>> 0;
  }

  /** Where a redirect raises the empty flag, a jump that redirects as soon as it appears is never seen with it low. */
  #hidesJump(now: DispatchLevels): boolean {
    if (!now.dispatch_jmp_br || (this.isOutOfSequence(now) && !Number.isNaN(this.#nextPcPlusFour)))
      return false;
    const { kind, target } = instructionAt(now.ifetch_instruction, now.ifetch_pc_plus_four);
    return kind === "jump" && (Number.isNaN(target) || target === now.dispatch_jmp_br_addr);
  }

  #held({ instruction }: Fetched, now: DispatchLevels): boolean {
    const { tools } = this;
    const pcPlusFour = instruction.pcPlusFour - this.#pcCorrection;
    let fault: string;
    if (now.ifetch_empty_flag) fault = "the IFQ became empty";
    else if (differs(tools, "ifetch_instruction", now.ifetch_instruction, instruction.word))
      fault = isNot("ifetch_instruction", now.ifetch_instruction, instruction.word);
    else if (differs(tools, "ifetch_pc_plus_four", now.ifetch_pc_plus_four, pcPlusFour))
      fault = isNot("ifetch_pc_plus_four", now.ifetch_pc_plus_four, pcPlusFour);
    else {
      this.#holds.pass();
      return true;
    }
    const ports = [...FETCH, "ifetch_pc_plus_four", "dispatch_jmp_br"] as const;
    this.#holds.fail(`${fault}, although ${nameOf(instruction)} was not read`, ports);
    return false;
  }
}
