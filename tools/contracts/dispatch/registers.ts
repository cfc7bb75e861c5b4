/** For each register, the instruction whose result is its newest value. */
import type { Choice } from "../../../hdl/bench/contract/choice.ts";
import { show } from "../compare.ts";
import type { Entry, Scoreboard } from "../scoreboard.ts";
import type { Choices } from "./choices.ts";
import { DIVIDE, type Instruction } from "./instructions.ts";

/** Where a register's value comes from. Undefined where the trace has not shown that. */
export type Writer =
  | undefined
  | { readonly kind: "result"; readonly entry: Entry; readonly mayReadZero: boolean }
  | { readonly kind: "zero" }
  | { readonly kind: "link"; readonly value: number }
  /** The writer depends on a choice of the unit's that has not been seen yet. */
  | { readonly kind: "choice"; readonly choice: Choice; readonly ways: Readonly<Record<string, Writer>> };

/** What a unit gave for a register. */
export interface Operand {
  readonly valid: number;
  readonly data: number;
  readonly tag: number;
}

/** The value in an `Operand` of a port that the unit does not have. */
export const UNSHOWN = -1;

const ZERO: Writer = { kind: "zero" };

const LOST_RESULT =
  "; a wrong path had renamed it again when that retired, and the register file must take a result even if no token matches";

export function settled(writer: Writer): Writer {
  return writer?.kind === "choice" && writer.choice.value !== undefined
    ? settled(writer.ways[writer.choice.value])
    : writer;
}

/** What the register holds, as the end of a sentence. */
export function describeWriter(writer: Writer): string {
  if (writer?.kind === "choice") {
    const ways = Object.entries(writer.ways).filter(([way, other]) => other && writer.choice.allows(way));
    return describeWriter(ways[0]?.[1]);
  }
  if (writer?.kind === "link") return `which holds the return address ${show(writer.value)}`;
  if (writer?.kind !== "result") return "which is always 0";
  const { entry } = writer;
  return entry.done ? `which ${entry} set to ${show(entry.data)}` : `which ${entry} has yet to produce`;
}

export class Registers {
  #writers: Writer[] = new Array(32).fill(undefined);
  /** The writers as they were at each branch in flight, to go back to if it is a mispredict. The oldest first. */
  #checkpoints: { readonly branch: Entry; readonly writers: Writer[] }[] = [];

  constructor(
    private readonly choices: Choices,
    private readonly board: Scoreboard,
  ) {
    this.#writers[0] = ZERO;
  }

  writerOf(register: number): Writer {
    return settled(this.#writers[register]);
  }

  forget(): void {
    this.#writers.fill(undefined);
    this.#write(0, undefined);
  }

  rollBack(branch: Entry | undefined): void {
    const checkpoint = this.#checkpoints.find((one) => one.branch === branch);
    this.#checkpoints = [];
    if (checkpoint) this.#writers = checkpoint.writers;
    else this.forget();
  }

  /** An instruction has gone to a queue. */
  dispatch(entry: Entry, { branch, dest, hiLo, queue }: Instruction): void {
    if (branch && entry.tag >= 0) {
      while (this.#checkpoints[0]?.branch.inFlight === false) this.#checkpoints.shift();
      this.#checkpoints.push({ branch: entry, writers: this.#writers.slice() });
    }
    if (dest === undefined) return;
    const older = this.#writers[dest];
    if (older?.kind === "result" && older.entry.inFlight) older.entry.renamedAgain = true;
    const result: Writer = { kind: "result", entry, mayReadZero: dest === 0 };
    if (!hiLo) this.#write(dest, result);
    else {
      // A unit that keeps the result out of the registers may well send it to register 0.
      this.#write(0, undefined);
      const choice = queue === DIVIDE ? this.choices.quotient : this.choices.product;
      if (dest !== 0)
        this.#write(dest, this.#choose(choice, { rd: result, "hi-lo": this.#kept(dest, choice, "hi-lo") }));
    }
  }

  /** A jump or a `nop` has been executed in the unit. */
  execute({ dest, pcPlusFour }: Instruction): void {
    this.#write(0, undefined);
    if (!dest) return;
    const link = (offset: number): Writer =>
      Number.isNaN(pcPlusFour) ? undefined : { kind: "link", value: (pcPlusFour + offset) >>> 0 };
    const { link: choice } = this.choices;
    this.#write(
      dest,
      this.#choose(choice, { next: link(0), "after-slot": link(4), none: this.#kept(dest, choice, "none") }),
    );
  }

  /** Whether an operand is right. If that depends on a choice, the operand decides the choice. */
  accepts(writer: Writer, operand: Operand): boolean {
    if (writer?.kind !== "choice") return this.fits(writer, operand);
    const { choice, ways } = writer;
    const open = Object.keys(ways).filter((way) => choice.allows(way));
    const fitting = open.filter((way) => this.fits(settled(ways[way]), operand));
    // Any value fits a register that is not known, so a way that predicts the value is the better explanation.
    // But a 0 in register 0 shows nothing, since a unit that renames it has that there too, most of the time.
    const predicted = choice === this.choices.register0 ? [] : fitting.filter((way) => settled(ways[way]));
    return choice.observe(...(predicted.length > 0 ? predicted : fitting));
  }

  /** Where a wrong operand seems to come from, as the end of a message. */
  causeOf(writer: Writer, { valid, data, tag }: Operand): string {
    if (valid !== 1) return this.board.dropped.has(tag) ? `; tag ${tag} was dropped by a mispredict` : "";
    if (writer?.kind === "result" && writer.entry.renamedAgain && !writer.entry.inFlight) return LOST_RESULT;
    // A small value may be another's by chance.
    const origin = data > 0xffff ? this.board.finished.find((entry) => entry.data === data) : undefined;
    if (!origin) return "";
    const dropped = this.board.dropped.has(origin.tag) ? ", which a mispredict dropped" : "";
    return `; the CDB carried the given value for ${origin}${dropped}`;
  }

  /** Whether the register's newest value is, or may be, the result with this tag. */
  mayAwait(writer: Writer, tag: number): boolean {
    if (writer?.kind !== "choice")
      return writer?.kind === "result" && writer.entry.tag === tag && writer.entry.inFlight;
    const { choice, ways } = writer;
    return Object.keys(ways).some((way) => choice.allows(way) && this.mayAwait(settled(ways[way]), tag));
  }

  /** Like `accepts`, but it decides no choice: where the writer depends on one, anything fits. */
  fits(writer: Writer, { valid, data, tag }: Operand): boolean {
    switch (writer?.kind) {
      case "zero":
        return valid === 1 && (data === 0 || data === UNSHOWN);
      case "link":
        // No port shows a jump's tag, so a pending link can only be told from the tags of other instructions.
        return valid === 1 ? data === writer.value || data === UNSHOWN : valid === 0 && !this.board.find(tag);
      case "result": {
        const { entry, mayReadZero } = writer;
        if (!entry.done) return valid === 0 && (tag === entry.tag || tag === UNSHOWN);
        const same = data === entry.data || data === UNSHOWN || Number.isNaN(entry.data);
        return valid === 1 && (same || (mayReadZero && data === 0));
      }
      default:
        return true;
    }
  }

  #write(register: number, writer: Writer): void {
    this.#writers[register] =
      register === 0 ? this.#choose(this.choices.register0, { fixed: ZERO, renamed: writer }) : writer;
  }

  #choose(choice: Choice, ways: Readonly<Record<string, Writer>>): Writer {
    return choice.value === undefined ? { kind: "choice", choice, ways } : ways[choice.value];
  }

  /** The register's writer if `choice` turns out to be `way`. One that depends on a second choice counts as not known. */
  #kept(register: number, choice: Choice, way: string): Writer {
    const writer = this.writerOf(register);
    if (writer?.kind !== "choice" || choice.value !== undefined) return writer;
    return writer.choice === choice ? writer.ways[way] : undefined;
  }
}
