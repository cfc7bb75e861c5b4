/** Plays the IFQ, the issue queues and the CDB around a Dispatch Unit. */
import type { Drive, Random } from "../../hdl/index.ts";
import { ENCODINGS, type Mnemonic, wordWith } from "../../modules/mips/encoding.ts";
import { DispatchModel } from "./dispatch-model.ts";
import { type DISPATCH_INPUTS, type DispatchSample, QUEUES, SOURCES } from "./ports.ts";
import type { Flight } from "./scoreboard.ts";
import { changingWeather, playCdb, REGISTERS } from "./stimulus.ts";

const TEXT = 0x0040_0000;

/** The basic instructions that every Dispatch Unit knows. */
function randomInstruction(random: Random, pc: number): number {
  const [rs, rt, rd] = [0, 1, 2].map(() => random.pick(REGISTERS));
  const offset = 4 * random.int(-64, 64);
  const threeRegisters = [["add", "sub", "and", "or", "slt"], { rs, rt, rd }] as const;
  const [mnemonics, fields] = random.pick<readonly [readonly Mnemonic[], Parameters<typeof wordWith>[0]]>([
    threeRegisters,
    threeRegisters,
    threeRegisters,
    [["sll", "srl"], { rt, rd, shamt: random.int(1, 31) }],
    [["addi"], { rs, rt, immediate: offset }],
    [["lw"], { rs, rt, immediate: offset }],
    [["sw"], { rs, rt, immediate: offset }],
    [["beq", "bne"], { rs, rt, immediate: offset }],
    [["mult", "div"], { rs, rt }],
    random.chance(0.3) ? [["jr"], { rs: 31 }] : [["j", "jal"], { target: pc / 4 + random.int(1, 999) }],
  ]);
  return wordWith({ ...fields, ...ENCODINGS[random.pick(mnemonics)].fixed });
}

export function* dispatchStimulus(
  random: Random,
): Generator<Drive<typeof DISPATCH_INPUTS>, void, DispatchSample> {
  const model = new DispatchModel();
  const { board } = model;
  const awaited = new WeakMap<Flight, Flight[]>();
  const isReady = (flight: Flight): boolean =>
    !flight.result &&
    (awaited.get(flight) ?? []).every((writer) => writer.result || !board.flights.includes(writer));
  let pc = TEXT;
  let showing = false;
  let word = 0;

  for (const weather of changingWeather(random)) {
    // An empty IFQ shows an instruction too, which must be ignored.
    if (!showing) word = randomInstruction(random, pc);
    showing ||= random.chance(weather.instruction);
    const now = yield {
      ifetch_empty_flag: !showing,
      ifetch_instruction: word,
      ifetch_pc_plus_four: (pc + 4) >>> 0,
      ...Object.fromEntries(
        QUEUES.map(({ full }, i) => [full, i === weather.jammed || random.chance(weather.queueFull)]),
      ),
      ...playCdb(random, weather, board.flights.filter(isReady)),
    };

    const pending = SOURCES.filter((source) => !now[`dispatch_${source}_data_valid`]);
    const writers = pending.flatMap((source) => board.find(now[`dispatch_${source}_tag`]) ?? []);
    const dispatched = model.update(now);
    if (dispatched) awaited.set(dispatched, writers);

    if (now.dispatch_jmp_br) pc = now.dispatch_jmp_br_addr;
    else if (showing && now.dispatch_ren) pc = (pc + 4) >>> 0;
    if (now.dispatch_jmp_br || now.dispatch_ren) showing = false;
  }
}
