/** The contract of the register status table. The specification gives its behaviour; the ports' names are ours. */
import type { Choice } from "../../hdl/bench/contract/choice.ts";
import { builtInContract } from "../../hdl/bench/contract/contract.ts";
import type { CheckedRule, Checker, CheckerTools, Levels, Unit } from "../../hdl/bench/contract/terms.ts";
import type { Contract, Drive, Random } from "../../hdl/index.ts";
import { hex } from "../assembler/hex.ts";
import { LOOK_UP, REGISTER_0, TOKEN } from "./choices.ts";
import { KnownControls, show } from "./compare.ts";
import { STATUS_TABLE_NAMING } from "./naming.ts";
import { SOURCES, TAGS } from "./ports.ts";
import { describeToken, layoutsThatFit, type TokenBits } from "./token.ts";
import { REGISTERS } from "./traffic.ts";

const INPUTS = {
  rs_addr: 5,
  rt_addr: 5,
  wr_en: 1,
  wr_addr: 5,
  wr_tag: 5,
  retire_valid: 1,
  retire_tag: 5,
  flush: 1,
} as const;
const OUTPUTS = {
  rs_tag: 5,
  rs_valid: 1,
  rt_tag: 5,
  rt_valid: 1,
  rs_token: 6,
  rt_token: 6,
  cleared: 32,
} as const;

type Ports = typeof INPUTS & typeof OUTPUTS;
type Source = (typeof SOURCES)[number];

/** For each register, the tag of its token, or undefined if that is not valid. */
type Table = readonly (number | undefined)[];

/** A cycle's inputs, and the table on either side of its clock edge. */
interface Cycle {
  readonly now: Levels<Ports>;
  readonly before: Table;
  readonly after: Table;
}

const EMPTY: Table = new Array(32).fill(undefined);
const UPDATES = ["wr_en", "wr_addr", "wr_tag", "retire_valid", "retire_tag"] as const;

/** How many bits a tag has. A write port that is one bit wider takes a whole token. */
function tagWidth(unit: Unit<Ports>): number {
  return unit.has("rs_tag") ? unit.width("rs_tag") : unit.width("rs_token") - 1;
}

class StatusTableChecker implements Checker<Ports> {
  table = EMPTY;
  #last: Cycle | undefined;
  /** For each register, what last happened to it, for messages. */
  readonly #history = new Array<string>(32).fill("nothing has renamed it");
  readonly #controls: KnownControls<Ports>;
  readonly #reads: CheckedRule<Ports>;
  readonly #cleared: CheckedRule<Ports> | undefined;
  readonly #timing: Choice;
  readonly #register0: Choice;
  readonly #layout: Choice;
  readonly #tagValues: number;

  constructor(private readonly tools: CheckerTools<Ports>) {
    this.#controls = new KnownControls(tools, ["wr_en", "retire_valid", "flush"]);
    this.#reads = tools.rule("a read gives the tag last written, until that tag retires", UPDATES);
    if (tools.has("cleared"))
      this.#cleared = tools.rule("the one-hot clear names the register whose tag retires", UPDATES);
    else tools.unchecked("the one-hot clear, Wen_rst in the specification, which the unit does not show");
    this.#timing = tools.choice("read");
    this.#register0 = tools.choice("register0");
    this.#layout = tools.choice("token");
    this.#tagValues = 2 ** tagWidth(tools);
  }

  step(now: Levels<Ports>): void {
    this.#controls.check(now.wr_en);
    const before = this.table;
    const cleared = before.map((tag) => (now.retire_valid && tag === now.retire_tag ? undefined : tag));
    const written =
      now.wr_en && now.wr_addr >= 0 ? cleared.with(now.wr_addr, now.wr_tag % this.#tagValues) : cleared;
    const cycle = { now, before, after: now.flush ? EMPTY : written };
    for (const source of SOURCES) this.#checkRead(source, cycle, cleared);
    if (this.#cleared && !now.flush) this.#checkCleared(this.#cleared, cycle, cleared);
    this.#noteHistory(cycle, cleared);
    this.table = cycle.after;
    this.#last = cycle;
  }

  /** A read may or may not see the writes and clears of its own cycle. */
  #checkRead(source: Source, cycle: Cycle, cleared: Table): void {
    const { tools } = this;
    const address = `${source}_addr` as const;
    if (!tools.has(`${source}_valid`) && !tools.has(`${source}_token`)) return;
    const timings = [
      { timing: "combinational", asked: cycle, tables: [cycle.before, cleared, cycle.after] },
      {
        timing: "registered",
        asked: this.#last,
        tables: [this.#last?.before ?? EMPTY, cycle.before, ...(cycle.now.flush ? [EMPTY] : [])],
      },
    ].filter(({ timing }) => this.#timing.allows(timing));
    const fits = timings.flatMap(({ timing, asked, tables }) => {
      const register = asked?.now[address] ?? Number.NaN;
      if (Number.isNaN(register)) return [{ timing, register0: ["fixed", "renamed"] }];
      const renamed = tables.some((table) => this.#shows(source, cycle.now, table[register]));
      if (register > 0) return renamed ? [{ timing, register0: ["fixed", "renamed"] }] : [];
      const register0 = [
        ...(this.#shows(source, cycle.now, undefined) ? ["fixed"] : []),
        ...(renamed ? ["renamed"] : []),
      ];
      return register0.some((way) => this.#register0.allows(way)) ? [{ timing, register0 }] : [];
    });
    if (fits.length > 0) {
      this.#timing.observe(...fits.map(({ timing }) => timing));
      this.#register0.observe(...fits.flatMap(({ register0 }) => register0));
      if (cycle.before !== EMPTY && cycle.before.some((tag) => tag !== undefined)) this.#reads.pass();
      return;
    }
    const register = timings[0].asked?.now[address] as number;
    const why =
      register === 0 && this.#register0.value === "fixed" ? this.#register0.reason : this.#history[register];
    const outputs = [`${source}_valid`, `${source}_tag`, `${source}_token`] as const;
    this.#reads.fail(`$${register} reads as ${this.#describe(source, cycle.now)}, but ${why}`, [
      address,
      ...outputs,
      ...UPDATES,
      "flush",
    ]);
  }

  #bits(source: Source): TokenBits {
    return (low, count) => this.tools.bits(`${source}_token`, low, count);
  }

  /** Whether the read port gives this tag, or without one no valid token. */
  #shows(source: Source, now: Levels<Ports>, tag: number | undefined): boolean {
    const { tools } = this;
    if (Number.isNaN(tag)) return true;
    if (tools.has(`${source}_valid`)) {
      const valid = now[`${source}_valid`];
      return tag === undefined
        ? valid === 0
        : valid === 1 && (now[`${source}_tag`] === tag || !tools.has(`${source}_tag`));
    }
    const layouts = layoutsThatFit(this.#layout, this.#bits(source), tools.width(`${source}_token`), tag);
    // A token of all zeros but its valid bit would fit both layouts with some tag, so only a larger tag tells.
    if (tag !== undefined && layouts.length === 1 && this.#timing.value) this.#layout.observe(...layouts);
    return layouts.length > 0;
  }

  #describe(source: Source, now: Levels<Ports>): string {
    if (!this.tools.has(`${source}_valid`))
      return describeToken(this.#layout, this.#bits(source), this.tools.width(`${source}_token`));
    const valid = now[`${source}_valid`];
    return valid === 0
      ? "not valid"
      : valid === 1
        ? `valid with tag ${show(now[`${source}_tag`])}`
        : "unknown";
  }

  #checkCleared(rule: CheckedRule<Ports>, { now, before }: Cycle, cleared: Table): void {
    const expected = before.reduce<number>(
      (bits, tag, register) => (tag === cleared[register] ? bits : bits | (1 << register)),
      0,
    );
    // A write wins over a clear, and a unit may take that out of this signal.
    const free = (now.wr_en ? 1 << now.wr_addr : 0) | (this.#register0.value === "renamed" ? 0 : 1);
    const wrong =
      Number.isNaN(now.cleared) || ((now.cleared & ~expected) | (expected & ~now.cleared & ~free)) !== 0;
    if (wrong) {
      const actual = Number.isNaN(now.cleared) ? "unknown" : hex(now.cleared);
      const register = 31 - Math.clz32(now.cleared ^ expected || 1);
      const why = Number.isNaN(now.cleared) ? "" : `; as for $${register}, ${this.#history[register]}`;
      rule.fail(`cleared is ${actual}, not ${hex(expected >>> 0)}${why}`, [
        "retire_valid",
        "retire_tag",
        "cleared",
        "wr_en",
        "wr_addr",
        "wr_tag",
      ]);
    } else if (expected !== 0) rule.pass();
  }

  #noteHistory({ now, before }: Cycle, cleared: Table): void {
    const history = this.#history;
    for (let register = 0; now.retire_valid && register < 32; register++)
      if (before[register] !== cleared[register]) history[register] = `its tag ${now.retire_tag} has retired`;
    if (now.wr_en && now.wr_addr >= 0) {
      const raced = before[now.wr_addr] !== cleared[now.wr_addr];
      const when = raced
        ? ", in the cycle in which its old tag retired; the write must win"
        : ", which has not retired";
      history[now.wr_addr] = `it was given tag ${now.wr_tag % this.#tagValues}${when}`;
    }
    if (now.flush) history.fill("a flush has cleared it");
  }
}

/** Hands out tags that are free, retires them in order, and often renames a register just as its tag retires. */
function* stimulus(
  model: StatusTableChecker,
  unit: Unit<Ports>,
  random: Random,
): Generator<Drive<Ports>, void, Levels<Ports>> {
  const tags = 2 ** Math.min(tagWidth(unit), unit.width("retire_tag"), unit.width("wr_tag"));
  const validBit = unit.width("wr_tag") > tagWidth(unit) ? 2 ** tagWidth(unit) : 0;
  let inFlight: number[] = [];
  let [next, written] = [random.int(0, TAGS - 1), 1];
  for (;;) {
    const [write, retire, few] = [
      random.pick([1, 0.7, 0.3]),
      random.pick([1, 0.7, 0.3, 0]),
      random.chance(0.6),
    ];
    const anyRegister = (): number => (few ? random.pick(REGISTERS) : random.int(0, 31));
    for (let cycles = random.int(20, 70); cycles > 0; cycles--) {
      const retiring = inFlight.length > 0 && random.chance(retire);
      const writing = inFlight.length < tags && random.chance(write);
      const oldest = model.table.indexOf(inFlight[0] ?? -1);
      const wr_addr = retiring && oldest >= 0 && random.chance(0.3) ? oldest : anyRegister();
      const flush = unit.wired("flush") && random.chance(0.004);
      const lookUp = (): number => (random.chance(0.3) ? written : anyRegister());
      yield {
        rs_addr: lookUp(),
        rt_addr: lookUp(),
        wr_en: writing,
        wr_addr,
        wr_tag: next + validBit,
        retire_valid: retiring,
        // An idle retire bus shows a tag too, which must be ignored.
        retire_tag: retiring ? inFlight.shift() : random.int(0, tags - 1),
        flush,
      };
      if (writing) {
        inFlight.push(next);
        [next, written] = [(next + 1) % tags, wr_addr];
      }
      if (flush) inFlight = [];
    }
  }
}

/** Checks anyone's register status table: two reads, a write that renames a register, and the clear when a tag retires. */
export const registerStatusTableContract: Contract = builtInContract(
  {
    name: "register-status-table",
    description: "The register status table (RST) of a Dispatch Unit: each register's token",
    inputs: INPUTS,
    outputs: OUTPUTS,
    optional: ["flush", "rs_token", "rt_token", "cleared"],
    joinAt: (now) => now.flush,
  },
  {
    create: (tools) => new StatusTableChecker(tools),
    stimulus,
    choices: { read: LOOK_UP, register0: REGISTER_0, token: TOKEN },
    presets: { tomasulo: { read: "combinational", register0: "fixed" } },
    unchecked: ["whether a read sees the write and the clear of its own cycle"],
  },
  STATUS_TABLE_NAMING,
);
