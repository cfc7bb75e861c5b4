/**
 * Plays the IFQ, the issue queues and the CDB around a Dispatch Unit. It first tries each optional instruction, to learn
 * which the unit knows, and then runs a random program of those.
 */
import type { Unit } from "../../../hdl/bench/contract/terms.ts";
import type { Drive, Random } from "../../../hdl/index.ts";
import { ENCODINGS, type Mnemonic, wordWith } from "../../../modules/mips/encoding.ts";
import { type DispatchLevels, type DispatchPorts, SOURCES, TAGS } from "../ports.ts";
import { type Entry, NO_TAG } from "../scoreboard.ts";
import { playCdb, REGISTERS, type Traffic, trafficPhases } from "../traffic.ts";
import type { DispatchChecker } from "./checker.ts";
import { DIVIDES, MULTIPLIES, USUAL_INSTRUCTIONS } from "./choices.ts";
import { DIVIDE, INTEGER, instructionAt, MULTIPLY } from "./instructions.ts";

type Play = Generator<Drive<DispatchPorts>, void, DispatchLevels>;
type Fields = Parameters<typeof wordWith>[0];

/** Not in the first 256 MB, so that a jump needs the high bits of its own address. */
const TEXT = 0x1040_0000;

const FINISHING: Traffic = {
  instruction: 0,
  queueFull: 0,
  result: 1,
  mispredict: 1,
  blockedQueue: 4,
  jumps: true,
};
const WITHHOLDING: Traffic = { ...FINISHING, result: 0 };

/** A unit that is broken may never do what the stimulus waits for. */
const LONGEST_WAIT = 80;

function encode(mnemonic: Mnemonic, fields: Fields): number {
  return wordWith({ ...fields, ...ENCODINGS[mnemonic].fixed });
}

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
        this.#shown ??= this.#randomInstruction(traffic.jumps);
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

  /** After the mispredicts of the opening, all the tags must be back. */
  *#useUpTags(): Play {
    for (let cycle = 0; cycle < 3 * TAGS; cycle++) {
      this.#shown ??= this.#randomInstruction(false, false);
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
      // The last word is still there.
      if (this.#shown !== undefined) return;
      const { queue } = instructionAt(word, 0);
      if (queue && !this.model.program.queues.includes(queue)) continue;
      this.#shown = word;
      yield* this.#until(WITHHOLDING, () => this.#shown === undefined);
      for (let gap = 0; gap < 3; gap++) yield* this.#cycle(WITHHOLDING);
    }
  }

  *#drain(): Play {
    const { board, program, redirects } = this.model;
    const busy = (): unknown =>
      board.oldest() || redirects.recovery || program.lost || program.waiting.length > 0;
    yield* this.#until(FINISHING, () => !busy());
  }

  *#until(traffic: Traffic, done: () => boolean): Play {
    for (let cycle = 0; cycle < LONGEST_WAIT && !done(); cycle++) yield* this.#cycle(traffic);
  }

  get #redirects(): boolean {
    return this.unit.has("dispatch_jmp_br") && this.unit.has("ifetch_instruction");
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
      ifetch_instruction: shown ?? this.#randomInstruction(true),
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

  /** One of the basic instructions, or of the optional ones that the unit has shown that it knows. */
  #randomInstruction(jumps: boolean, mayBranch = true): number {
    const { random, model } = this;
    const { choices, program } = model;
    const [rs, rt, rd] = [0, 1, 2].map(() => random.pick(REGISTERS));
    const immediate = random.chance(0.5) ? 4 * random.int(-64, 64) : random.bits(16);
    const known = <Name extends keyof typeof choices & Mnemonic>(names: readonly Name[]): Name[] =>
      names.filter((name) => !choices[name].allows("no"));
    const usual = (name: "addi" | "bne"): Mnemonic[] => (choices[name].value === "no" ? [] : [name]);
    // The CDB must know a branch for one, which it cannot while the model has lost track.
    const branches = mayBranch && this.#redirects && !program.lost;
    const redirects = jumps && branches;
    const threeRegisters = [["add", "sub", "and", "or", "slt"], { rs, rt, rd }] as const;
    const groups: (readonly [readonly Mnemonic[], Fields])[] = [
      threeRegisters,
      threeRegisters,
      threeRegisters,
      [["sll", "srl"], { rt, rd, shamt: random.int(1, 31) }],
      [usual("addi"), { rs, rt, immediate }],
      [["lw"], { rs, rt, immediate }],
      [["sw"], { rs, rt, immediate }],
      [branches ? ["beq", ...usual("bne")] : [], { rs, rt, immediate }],
      [known([...MULTIPLIES, ...DIVIDES]), { rs, rt, rd }],
      random.chance(0.3)
        ? [redirects ? known(["jr"]) : [], { rs: 31 }]
        : [redirects ? ["j", ...known(["jal"])] : [], { target: this.#pc / 4 + random.int(1, 999) }],
    ];
    const [mnemonics, fields] = random.pick(groups.filter(([names]) => names.length > 0));
    const mnemonic = random.pick(mnemonics);
    const instruction = instructionAt(encode(mnemonic, fields), 0);
    const { queue, word } = instruction;
    if (queue && !program.queues.includes(queue) && this.#hasBasicQueue)
      return this.#randomInstruction(jumps, mayBranch);
    const result = program.resultChoice(instruction);
    return result && result.value !== "rd" ? encode(mnemonic, { rs, rt }) : word;
  }

  get #hasBasicQueue(): boolean {
    return this.model.program.queues.some((queue) => queue !== MULTIPLY && queue !== DIVIDE);
  }
}

export function dispatchStimulus(model: DispatchChecker, unit: Unit<DispatchPorts>, random: Random): Play {
  return new Surroundings(model, unit, random).play();
}
