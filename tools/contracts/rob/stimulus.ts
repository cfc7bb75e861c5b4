/**
 * Plays the dispatcher, with its tag FIFO, and the CDB around a reorder buffer. The specification has no write enable:
 * a new tag makes an entry. So between instructions the dispatch port keeps what it had.
 */
import type { Unit } from "../../../hdl/bench/contract/terms.ts";
import type { Drive, Random } from "../../../hdl/index.ts";
import { type RobLevels, type RobPorts, SOURCES, TAGS } from "../ports.ts";
import { FINISHING, playCdb, type Traffic, trafficPhases, WITHHOLDING } from "../traffic.ts";
import { FLUSH_CYCLES, InstType, type RobChecker } from "./checker.ts";
import { SETTLING } from "./look-ups.ts";

type Play = Generator<Drive<RobPorts>, void, RobLevels>;

const { Register, Branch, Store, Unused } = InstType;

class Surroundings {
  /** The first is not tag 0, which was on the port during the reset and so might not count as new. */
  #free = Array.from({ length: TAGS }, (_, place) => (place + 1) % TAGS);
  /** After a flush, the unit takes the tag that is still on its port for a new one. */
  #entersAgain = true;
  /** The tag on the dispatch port. */
  #held = Number.NaN;
  #pause = 0;

  constructor(
    private readonly model: RobChecker,
    private readonly unit: Unit<RobPorts>,
    private readonly random: Random,
  ) {}

  *play(): Play {
    const { model, unit, random } = this;
    unit.choice("stores").observe("cdb");
    if (unit.wired("dispatch_valid")) model.entry.observe("enable");
    if (model.entry.value === undefined) yield* this.#findOutEntry();
    for (const traffic of trafficPhases(random)) {
      const type = random.pick([Register, Register, Register, Register, Branch, Store]);
      const dispatching =
        this.#pause-- <= 0 && this.#nextTag() !== undefined && random.chance(traffic.instruction);
      const lookUps = SOURCES.filter(() => random.chance(0.25)).flatMap((source) => [
        [`${source}_reg`, random.pick(traffic.registers)],
        [`${source}_reg_ren`, random.chance(0.9)],
      ]);
      const port = dispatching
        ? this.#offer(type, type === Register ? random.pick(traffic.registers) : 0)
        : this.#idle();
      yield* this.#cycle(traffic, { ...port, ...Object.fromEntries(lookUps) });
    }
  }

  /**
   * Some units make an entry in every cycle whose type is not 11. To tell, this changes the register under one tag and
   * looks whether the second is renamed too. It does so behind a mispredicted branch, which undoes the harm.
   */
  *#findOutEntry(): Play {
    const { model, unit } = this;
    yield* this.#cycle(WITHHOLDING, this.#offer(Register, 1));
    yield* this.#cycle(WITHHOLDING, this.#offer(Branch, 0));
    yield* this.#cycle(WITHHOLDING, this.#offer(Register, 2));
    yield* this.#cycle(WITHHOLDING, {
      dispatch_rd_reg: 3,
      rs_reg: 2,
      rt_reg: 3,
      rs_reg_ren: 1,
      rt_reg_ren: 1,
    });
    for (let cycle = 0; cycle < SETTLING; cycle++)
      yield* this.#cycle(WITHHOLDING, { dispatch_inst_type: Unused });
    const now = yield {};
    const renamedBoth = unit.has("rt_token") && now.rt_token === now.rs_token && now.rt_token > 0;
    model.entry.observe(renamedBoth ? "every-cycle" : "new-tag");
    // The port is left with a defined instruction, which a unit may take for a new one after the flush.
    yield* this.#cycle(WITHHOLDING, this.#offer(Register, 2));
    for (let cycle = 0; cycle < 20 && !model.mispredicted; cycle++)
      yield* this.#cycle(FINISHING, this.#idle());
    if (renamedBoth || !unit.has("rs_token")) return;
    for (let cycle = 0; cycle < FLUSH_CYCLES + SETTLING; cycle++) yield playCdb(this.random, WITHHOLDING, []);
    const { rs_token } = yield {};
    this.#entersAgain = [2 ** (unit.width("rs_token") - 1) + this.#held, 2 * this.#held + 1].includes(
      rs_token,
    );
  }

  /** Without an enable, the tag that is on the port cannot be the next one too. */
  #nextTag(): number | undefined {
    const { board, entry } = this.model;
    return this.#free.find((tag) => !board.find(tag) && (tag !== this.#held || entry.value === "enable"));
  }

  #offer(type: number, register: number): Drive<RobPorts> {
    this.#held = this.#nextTag() as number;
    this.#free.splice(this.#free.indexOf(this.#held), 1);
    return {
      dispatch_valid: 1,
      dispatch_inst_type: type,
      dispatch_rd_tag: this.#held,
      dispatch_rd_reg: register,
      dispatch_pc: 4 * this.random.int(1, 0x3fff_ffff),
    };
  }

  #idle(): Drive<RobPorts> {
    return this.model.entry.value === "every-cycle" ? { dispatch_inst_type: Unused } : { dispatch_valid: 0 };
  }

  *#cycle(traffic: Traffic, inputs: Drive<RobPorts>): Play {
    const { model, unit, random } = this;
    const { board } = model;
    // A unit may tell a new tag by its having no entry, and would take the one on the port again if that retired.
    const kept = model.entry.value === "new-tag" && inputs.dispatch_valid !== 1 ? this.#held : Number.NaN;
    // A result for an entry that the unit never made would break the rules of the CDB.
    if (!this.#entersAgain || model.entry.value === "enable")
      for (const entry of board.entries.filter(({ doubtful }) => doubtful)) board.remove(entry);
    const storesFinish = unit.choice("stores").value === "cdb";
    const ready = board.entries.filter(
      ({ tag, done, store }) => tag >= 0 && !done && tag !== kept && (storesFinish || !store),
    );
    const cdb = playCdb(random, traffic, ready);
    const doubtful = board.find(Number(cdb.cdb_tag))?.doubtful;
    yield { ...inputs, ...cdb, ...(doubtful && { cdb_branch_taken: 0 }) };

    if (model.mispredicted) {
      // Tags need not be handed out in the order of their numbers.
      const stride = random.pick([1, 3, 7, 31]);
      this.#free = Array.from({ length: TAGS }, (_, place) => (place * stride) % TAGS);
      this.#pause = FLUSH_CYCLES;
    } else {
      for (let tag = 0; tag < TAGS; tag++)
        if (!board.find(tag) && !this.#free.includes(tag)) this.#free.push(tag);
    }
  }
}

export function robStimulus(model: RobChecker, unit: Unit<RobPorts>, random: Random): Play {
  return new Surroundings(model, unit, random).play();
}
