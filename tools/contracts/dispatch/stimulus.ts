/**
 * Plays the IFQ, the issue queues and the CDB around a Dispatch Unit. It first tries each optional instruction, to learn
 * which the unit knows, and then runs a random program of those.
 */
import type { Unit } from "../../../hdl/bench/contract/terms.ts";
import type { Drive, Random } from "../../../hdl/index.ts";
import { type DispatchLevels, type DispatchPorts, SOURCES, TAGS } from "../ports.ts";
import { type Entry, NO_TAG } from "../scoreboard.ts";
import { FINISHING, playCdb, REGISTERS, type Traffic, trafficPhases, WITHHOLDING } from "../traffic.ts";
import type { DispatchChecker } from "./checker.ts";
import { DIVIDES, MULTIPLIES, USUAL_INSTRUCTIONS } from "./choices.ts";
import { DIVIDE, INTEGER, instructionAt, MULTIPLY } from "./instructions.ts";
import { encode, type Redirecting, randomInstruction } from "./random-instruction.ts";

type Play = Generator<Drive<DispatchPorts>, void, DispatchLevels>;

/** The program starts in the last 256 MB, so that a jump or a branch needs all the high bits of its own address. */
const TEXT = 0xf040_0000;

/** A unit that is broken may never do what the stimulus waits for. */
const LONGEST_WAIT = 80;

class Surroundings {
  #pc = TEXT;
  /** What the IFQ shows, unless it is empty. */
  #shown: number | undefined;
  /** For each instruction in a queue, those whose results it waits for. */
  readonly #awaited = new WeakMap<Entry, Entry[]>();

  constructor(
    private readonly model: DispatchChecker,
    private readonly unit: Unit<DispatchPorts>,
    private readonly random: Random,
  ) {}

  *play(): Play {
    const { model, random } = this;
    model.choices.stores.observe("cdb");
    if (model.program.queues.includes(INTEGER)) yield* this.#opening();
    yield* this.#useUpTags();
    let lostFor = 0;
    for (const traffic of trafficPhases(random)) {
      // A model that has lost track catches up when the unit has drained.
      lostFor = model.program.lost ? lostFor + 1 : 0;
      const draining = lostFor > 0 && lostFor % (2 * LONGEST_WAIT) < LONGEST_WAIT;
      if (!draining && random.chance(traffic.instruction))
        this.#shown ??= this.#randomInstruction(traffic.jumps ? "jumps" : "branches", traffic.registers);
      yield* this.#cycle(draining ? FINISHING : traffic);
    }
  }

  /** One instruction at a time, so that a basic mistake shows in a simple waveform. */
  *#opening(): Play {
    const { choices, program } = this.model;
    const reader = (rs: number): number => encode("add", { rd: 1, rs, rt: rs });
    for (const rt of REGISTERS.slice(1)) yield* this.#alone(encode("lw", { rt, immediate: 4 * rt }));
    // This shows whether register 0 is renamed, and whether a store takes a tag. The store finishes first.
    yield* this.#send(
      encode("sub", { rd: 0, rs: 1, rt: 2 }),
      encode("sw", { rs: 1, rt: 2, immediate: 8 }),
      reader(0),
    );
    yield* this.#cycle(
      FINISHING,
      this.#ready().filter(({ store }) => store === 1),
    );
    yield* this.#drain();
    if (!this.#redirects) return;

    yield* this.#alone(encode("j", { target: this.#pc / 4 + 16 }));
    yield* this.#try(reader(2));
    for (let delay = 0; delay < 3; delay++) yield* this.#jumpDuringMispredict(delay);
    yield* this.#stallDuringMispredict();
    for (const name of USUAL_INSTRUCTIONS) {
      program.doubt(name);
      yield* this.#try(encode(name, { rs: 1, rt: 2, immediate: 0x1234 }));
    }
    yield* this.#try(encode("jr", { rs: 31 }));
    yield* this.#try(encode("jal", { target: this.#pc / 4 + 64 }), reader(31));
    for (const [queue, family] of [
      [MULTIPLY, MULTIPLIES],
      [DIVIDE, DIVIDES],
    ] as const) {
      if (!program.queues.includes(queue)) continue;
      for (const name of family) yield* this.#try(encode(name, { rs: 1, rt: 2, rd: name === "mul" ? 3 : 0 }));
      const known = family.find((name) => name !== "mul" && choices[name].value === "yes");
      if (known) yield* this.#try(encode(known, { rs: 1, rt: 2, rd: 3 }), reader(3));
    }
  }

  /**
   * Runs instructions on the wrong path of a branch. Whatever a unit does with one that it does not know, even hanging,
   * the mispredict undoes it.
   */
  *#try(...words: number[]): Play {
    const { choices, program } = this.model;
    if (program.lost) return;
    if (choices.branches.value !== "wait") yield* this.#send(encode("beq", { rs: 1, rt: 2, immediate: 32 }));
    yield* this.#send(...words);
    yield* this.#until(WITHHOLDING, () => program.waiting.length === 0);
    // A unit that waits behind branches has no wrong path. If it hangs, the IFQ can only take the instruction back.
    if (choices.branches.value === "wait" && program.lost) this.#shown = undefined;
    yield* this.#drain();
  }

  /** Shows a jump so many cycles after a branch's result. With one delay or another it meets the mispredict, which must win. */
  *#jumpDuringMispredict(delay: number): Play {
    const { choices, program } = this.model;
    if (program.lost || choices.branches.value !== "not-taken") return;
    yield* this.#send(encode("beq", { rs: 1, rt: 2, immediate: 32 }));
    for (let cycle = 0; cycle < delay; cycle++) yield* this.#cycle(FINISHING);
    this.#shown ??= encode("j", { target: this.#pc / 4 + 128 });
    yield* this.#cycle(FINISHING);
    yield* this.#drain();
  }

  /** The integer queue is full right through a mispredict, so the unit has instructions of its own to drop. */
  *#stallDuringMispredict(): Play {
    const { choices, program } = this.model;
    if (program.lost || choices.branches.value !== "not-taken") return;
    yield* this.#send(encode("beq", { rs: 1, rt: 2, immediate: 32 }));
    for (let cycle = 0; cycle < 4; cycle++) {
      this.#shown ??= encode("or", { rd: 3, rs: 1, rt: 2 });
      yield* this.#cycle({ ...WITHHOLDING, blockedQueue: 0 });
    }
    for (let cycle = 0; cycle < 8; cycle++) yield* this.#cycle({ ...FINISHING, blockedQueue: 0 });
    yield* this.#alone(encode("lw", { rt: 3, immediate: 12 }));
  }

  /** After the mispredicts of the opening, all the tags must be back. */
  *#useUpTags(): Play {
    for (let cycle = 0; cycle < 3 * TAGS; cycle++) {
      this.#shown ??= this.#randomInstruction("nothing");
      yield* this.#cycle(WITHHOLDING);
    }
  }

  *#alone(word: number): Play {
    yield* this.#send(word);
    yield* this.#drain();
  }

  /** Shows each word until it is read, with a gap after it. No result comes meanwhile. */
  *#send(...words: number[]): Play {
    for (const word of words) {
      // The unit has not read the last word, so no other can be shown.
      if (this.#shown !== undefined) return;
      const { queue } = instructionAt(word, 0);
      if (queue && !this.model.program.queues.includes(queue)) continue;
      this.#shown = word;
      yield* this.#until(WITHHOLDING, () => this.#shown === undefined);
      for (let gap = 0; gap < 3; gap++) yield* this.#cycle(WITHHOLDING);
    }
  }

  *#drain(): Play {
    const { board, program, recovery } = this.model;
    const busy = (): unknown =>
      board.oldest() || recovery.active || program.lost || program.waiting.length > 0;
    yield* this.#until(FINISHING, () => !busy());
  }

  *#until(traffic: Traffic, done: () => boolean): Play {
    for (let cycle = 0; cycle < LONGEST_WAIT && !done(); cycle++) yield* this.#cycle(traffic);
  }

  get #redirects(): boolean {
    return this.unit.has("dispatch_jmp_br") && this.unit.has("ifetch_instruction");
  }

  #randomInstruction(redirecting: Redirecting, registers = REGISTERS): number {
    // The CDB must know a branch for one, which it cannot while the model has lost track.
    const mayRedirect = this.#redirects && !this.model.program.lost;
    return randomInstruction(this.model, this.random, registers, mayRedirect ? redirecting : "nothing");
  }

  #ready(): Entry[] {
    const { board, choices } = this.model;
    const storesFinish = choices.stores.value === "cdb";
    return board.entries.filter(
      (entry) =>
        entry.tag !== NO_TAG &&
        !entry.done &&
        (storesFinish || entry.store !== 1) &&
        (this.#awaited.get(entry) ?? []).every((writer) => writer.done || !writer.inFlight),
    );
  }

  *#cycle(traffic: Traffic, ready = this.#ready()): Play {
    const { model, random } = this;
    const shown = this.#shown;
    const full = (queue: number): boolean =>
      queue === traffic.blockedQueue || random.chance(traffic.queueFull);
    const now = yield {
      ifetch_empty_flag: shown === undefined,
      // An empty IFQ shows an instruction too, and the last one's address. Both must be ignored.
      ifetch_instruction: shown ?? this.#randomInstruction("jumps"),
      ifetch_pc_plus_four: (this.#pc + (shown === undefined ? 0 : 4)) >>> 0,
      issueque_integer_full: full(0),
      issueque_full_ld_st: full(1),
      issueque_mul_full: full(2),
      issueque_div_full: full(3),
      ...playCdb(random, traffic, ready),
    };

    const { dispatched, board, choices } = model;
    if (dispatched) {
      const pending = SOURCES.filter((source) => now[`dispatch_${source}_data_valid`] === 0);
      const writers = pending.flatMap((source) => board.find(now[`dispatch_${source}_tag`]) ?? []);
      this.#awaited.set(
        dispatched,
        writers.filter((writer) => writer !== dispatched),
      );
    }
    const flushes = choices.recovery.value === "retire-bus" && model.mispredict;
    if (flushes) this.#pc = flushes.pc >>> 0;
    else if (now.dispatch_jmp_br) this.#pc = now.dispatch_jmp_br_addr >>> 0;
    else if (shown !== undefined && now.dispatch_ren) this.#pc = (this.#pc + 4) >>> 0;
    if (flushes || now.dispatch_jmp_br || now.dispatch_ren) this.#shown = undefined;
  }
}

export function dispatchStimulus(model: DispatchChecker, unit: Unit<DispatchPorts>, random: Random): Play {
  return new Surroundings(model, unit, random).play();
}
