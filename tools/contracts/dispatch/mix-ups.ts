/**
 * Recognises that a queue is given another instruction than the one that is due: a later one, or one left over from a
 * wrong path. The rules on operands and opcodes would fail too, but they would show only the effects.
 */
import type { DispatchLevels, Queue } from "../ports.ts";
import { nameOf } from "./instructions.ts";
import type { Model } from "./model.ts";
import type { Operands } from "./operands.ts";
import type { Payload } from "./payload.ts";
import type { Fetched } from "./program.ts";

export class MixUps {
  constructor(
    private readonly model: Model,
    private readonly payload: Payload,
    private readonly operands: Operands,
  ) {}

  /** Words the mix-up, if the queue is given another instruction than `head`. */
  find(queue: Queue, head: Fetched | undefined, now: DispatchLevels): string | undefined {
    const { program } = this.model;
    if (program.lost || program.lastJump || head?.tentative || head?.instruction.kind === "jump")
      return undefined;
    const next =
      head && program.waiting.find((one) => one !== head && this.#overtakes(one, head, queue, now));
    if (next)
      return `${nameOf(head.instruction)} was read from the IFQ and never dispatched; the queue is given ${nameOf(next.instruction)}`;
    if (program.abandoned && this.#isLeftOver(head, program.abandoned, queue, now))
      return `the ${queue.name} queue is given an instruction of the wrong path, which the mispredict should have dropped`;
    return undefined;
  }

  #overtakes(next: Fetched, head: Fetched, queue: Queue, now: DispatchLevels): boolean {
    const { program, timing } = this.model;
    if (head.decoded || next.shownAt === program.cycle || !program.couldDispatch(next)) return false;
    // On time and with the right opcode, a wrong operand is likelier to be just that.
    const isAnother = timing.isOverdue(head)
      ? !this.#fits(head, queue, now)
      : !this.payload.fits(head.instruction, queue, now);
    return isAnother && this.#fits(next, queue, now);
  }

  #isLeftOver(
    head: Fetched | undefined,
    abandoned: readonly Fetched[],
    queue: Queue,
    now: DispatchLevels,
  ): boolean {
    if (!head) return true;
    if (!this.model.program.couldDispatch(head)) return !this.#fits(head, queue, now);
    const looksLike = ({ instruction }: Fetched): boolean => this.payload.fits(instruction, queue, now);
    return !looksLike(head) && abandoned.some(looksLike);
  }

  #fits({ instruction }: Fetched, queue: Queue, now: DispatchLevels): boolean {
    return this.payload.fits(instruction, queue, now) && this.operands.fit(instruction, now);
  }
}
