/**
 * Follows instructions from the IFQ to the queues, assuming nothing of how many cycles that takes. Where it cannot
 * tell which instruction a queue is given, it expects nothing of instructions until the next mispredict.
 */
import { type Instruction, instructionAt } from "./instructions.ts";
import { accepting, type DispatchSample, mispredict } from "./ports.ts";
import { type Flight, Scoreboard } from "./scoreboard.ts";

/** How many cycles after a mispredict its redirect may come. */
export const REDIRECT_WITHIN = 4;

/** For each register, the youngest instruction that writes it, in flight or retired, where that is known. */
export type Writers = readonly (Flight | undefined)[];

const ZERO: Flight = { tag: -1, store: false, result: { data: 0, branch: 0, taken: 0 } };
const UNKNOWN: Writers = [ZERO, ...new Array<undefined>(31).fill(undefined)];

/** The next instruction that owes a queue entry or a redirect, and the writers that it must see. */
export interface Expected {
  readonly instruction: Instruction;
  readonly writers: Writers;
}

function writing(writers: Writers, { kind, dest, pcPlusFour }: Instruction, flight?: Flight): Writers {
  if (kind === "system call") return UNKNOWN;
  return dest === 0
    ? writers
    : writers.with(dest, kind === "jump" ? { tag: -1, store: false, link: pcPlusFour } : flight);
}

export class DispatchModel {
  readonly board = new Scoreboard();
  /** How many tags that no queue saw may still retire. */
  unqueued = 0;
  /** From a mispredict until its redirect, whatever the unit does is on the wrong path. */
  recovery: { readonly pc: number; cyclesLeft: number } | undefined;

  /** Shown by the IFQ and not yet dispatched, the oldest first; undefined when the model has lost track. */
  #shown: Instruction[] | undefined = [];
  /** Whether `#shown` has had the instruction that the IFQ now shows. */
  #noted = false;
  #writers = UNKNOWN;
  /** Several rules ask for the next dispatch in each cycle. */
  #asked: { readonly now: DispatchSample; readonly answer: Expected | undefined } | undefined;
  /** The jumps that have had their redirect. */
  readonly #executed = new WeakSet<Instruction>();
  /** By tag: the writers as they were after that instruction, to go back to if it is a mispredict. */
  readonly #checkpoints = new Map<number, Writers>();
  readonly #afterSystemCalls = new Set<number>();
  /** Cycles since a tag that no queue saw retired. */
  #sinceUnqueued = Number.POSITIVE_INFINITY;

  /** A unit may end a system call by dropping everything younger as it retires, and fetching that again. */
  mayRestart(now: DispatchSample): boolean {
    if (!now.dispatch_jmp_br || !this.#afterSystemCalls.has(now.dispatch_jmp_br_addr)) return false;
    return this.#retiresUnqueued(now) || this.#sinceUnqueued < REDIRECT_WITHIN;
  }

  onWrongPath(now: DispatchSample): boolean {
    return this.recovery !== undefined || mispredict(now);
  }

  /** What a queue that takes an instruction in this cycle should be given. */
  nextDispatch(now: DispatchSample): Expected | undefined {
    if (this.#asked?.now !== now) this.#asked = { now, answer: this.#first(now, () => false) };
    return this.#asked.answer;
  }

  /** The jump that a redirect in this cycle should be for. */
  nextJump(now: DispatchSample): Expected | undefined {
    return this.mayRestart(now) ? undefined : this.#first(now, ({ kind }) => kind === "queued");
  }

  /** Ends a cycle. Returns the instruction that a queue took, if one did. */
  update(now: DispatchSample): Flight | undefined {
    const unqueuedRetires = this.#retiresUnqueued(now);
    if (unqueuedRetires) this.unqueued = Math.max(0, this.unqueued - 1);
    this.#noteShown(now);
    this.#asked = undefined;

    let flight: Flight | undefined;
    if (this.onWrongPath(now)) {
      if (accepting(now)) this.board.dropped.add(now.dispatch_rd_tag);
      this.#recover(now);
    } else {
      if (accepting(now)) flight = this.#dispatch(now);
      if (now.dispatch_jmp_br) this.#redirect(now);
    }
    this.board.update(now, flight);
    this.#sinceUnqueued = unqueuedRetires ? 0 : this.#sinceUnqueued + 1;
    this.#noted = !now.ifetch_empty_flag && !now.dispatch_ren && !now.dispatch_jmp_br;
    return flight;
  }

  #retiresUnqueued(now: DispatchSample): boolean {
    return now.retire_valid === 1 && !this.board.retiring(now);
  }

  #newlyShown(now: DispatchSample): Instruction | undefined {
    if (this.#noted || now.ifetch_empty_flag) return undefined;
    return instructionAt(now.ifetch_instruction, now.ifetch_pc_plus_four);
  }

  #noteShown(now: DispatchSample): void {
    const instruction = this.#newlyShown(now);
    this.#noted = true;
    if (!instruction) return;
    this.#shown?.push(instruction);
    if (instruction.kind !== "queued") this.unqueued++;
    if (instruction.kind === "system call") this.#afterSystemCalls.add(instruction.pcPlusFour);
  }

  #isDone(instruction: Instruction): boolean {
    return instruction.kind === "system call" || this.#executed.has(instruction);
  }

  /** The first instruction that is neither done with nor to be skipped. */
  #first(now: DispatchSample, skip: (instruction: Instruction) => boolean): Expected | undefined {
    if (!this.#shown || this.onWrongPath(now)) return undefined;
    let writers = this.#writers;
    for (let place = 0; place <= this.#shown.length; place++) {
      const instruction = this.#shown.at(place) ?? this.#newlyShown(now);
      if (!instruction || instruction.kind === "open") break;
      if (!this.#isDone(instruction) && !skip(instruction)) return { instruction, writers };
      writers = writing(writers, instruction);
    }
    return undefined;
  }

  #dispatch(now: DispatchSample): Flight {
    const queue = accepting(now);
    const expected = this.nextDispatch(now);
    const known = expected?.instruction.queue === queue ? expected : undefined;
    const flight: Flight = {
      tag: now.dispatch_rd_tag,
      store: queue?.name === "load/store" && now.dispatch_opcode % 2 === 1,
      rdReg: known?.instruction.dest,
      target: known?.instruction.target,
    };
    this.#writers = known ? writing(known.writers, known.instruction, flight) : UNKNOWN;
    this.#shown = known && this.#shown?.slice(this.#shown.indexOf(known.instruction) + 1);
    this.#checkpoints.set(flight.tag, this.#writers);
    return flight;
  }

  #redirect(now: DispatchSample): void {
    if (this.mayRestart(now)) for (const flight of this.board.flights) flight.doubtful = true;
    const jump = this.nextJump(now)?.instruction;
    if (jump) this.#executed.add(jump);
    const shown = jump && this.#shown?.slice(0, this.#shown.indexOf(jump) + 1);
    while (shown?.length && this.#isDone(shown[0]))
      this.#writers = writing(this.#writers, shown.shift() as Instruction);
    this.#shown = shown;
  }

  #recover(now: DispatchSample): void {
    if (!this.recovery) this.#writers = this.#checkpoints.get(now.retire_rd_tag) ?? UNKNOWN;
    const { pc, cyclesLeft } = this.recovery ?? { pc: now.retire_pc, cyclesLeft: REDIRECT_WITHIN };
    const redirected = now.dispatch_jmp_br === 1 && now.dispatch_jmp_br_addr === pc;
    this.recovery = redirected || cyclesLeft === 0 ? undefined : { pc, cyclesLeft: cyclesLeft - 1 };
    this.#shown = redirected ? [] : undefined;
    this.unqueued = 0;
  }
}
