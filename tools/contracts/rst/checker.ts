/** The reference model of a register status table. */
import type { Choice } from "../../../hdl/bench/contract/choice.ts";
import type { CheckedRule, Checker, CheckerTools, Levels, Unit } from "../../../hdl/bench/contract/terms.ts";
import { hex } from "../../assembler/hex.ts";
import { KnownControls, show } from "../compare.ts";
import { SOURCES } from "../ports.ts";
import { describeToken, layoutsThatFit, type TokenBits } from "../token.ts";

export const INPUTS = {
  rs_addr: 5,
  rt_addr: 5,
  wr_en: 1,
  wr_addr: 5,
  wr_tag: 5,
  retire_valid: 1,
  retire_tag: 5,
  flush: 1,
} as const;
export const OUTPUTS = {
  rs_tag: 5,
  rs_valid: 1,
  rt_tag: 5,
  rt_valid: 1,
  rs_token: 6,
  rt_token: 6,
  cleared: 32,
} as const;

export type Ports = typeof INPUTS & typeof OUTPUTS;
type Source = (typeof SOURCES)[number];

/** For each register, the tag of its token. */
type Table = readonly number[];
const NOT_VALID = -1;

/** A unit gives a token as a valid bit and a tag, which is `split`, or `whole`. */
interface ReadPort {
  readonly source: Source;
  readonly split: boolean;
  readonly hasTag: boolean;
  readonly whole: boolean;
}

/** A cycle's inputs, and the table before its clock edge, with its clear alone, and after the edge. */
interface Cycle {
  readonly now: Levels<Ports>;
  readonly before: Table;
  readonly cleared: Table;
  readonly after: Table;
}

const EMPTY: Table = new Array(32).fill(NOT_VALID);
const EITHER: readonly string[] = ["fixed", "renamed"];
const NONE: readonly string[] = [];
const RACED = "in the cycle in which its old tag retired; the write must win";
const UPDATES = ["wr_en", "wr_addr", "wr_tag", "retire_valid", "retire_tag"] as const;

function replaced(table: Table, register: number, tag: number): Table {
  const copy = table.slice();
  copy[register] = tag;
  return copy;
}

/** How many bits a tag has. A write port that is one bit wider takes a whole token. */
export function tagWidth(unit: Unit<Ports>): number {
  return unit.has("rs_tag") ? unit.width("rs_tag") : unit.width("rs_token") - 1;
}

export class StatusTableChecker implements Checker<Ports> {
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
  readonly #ports: readonly ReadPort[];

  constructor(private readonly tools: CheckerTools<Ports>) {
    this.#controls = new KnownControls(tools, ["wr_en", "retire_valid", "flush"]);
    this.#reads = tools.rule("a read gives the tag last written, until that tag retires", UPDATES);
    if (tools.has("cleared"))
      this.#cleared = tools.rule("the one-hot clear names the register whose tag retires", UPDATES);
    else tools.unchecked("the one-hot clear, Wen_rst in the specification, which the unit does not show");
    this.#timing = tools.choice("read");
    this.#register0 = tools.choice("register0");
    this.#layout = tools.choice("token");
    this.#ports = SOURCES.map((source) => ({
      source,
      split: tools.has(`${source}_valid`),
      hasTag: tools.has(`${source}_tag`),
      whole: tools.has(`${source}_token`),
    }));
    this.#tagValues = 2 ** tagWidth(tools);
  }

  step(now: Levels<Ports>): void {
    // A flush overrides the other inputs, so they may be anything then.
    if (!now.flush) this.#controls.check(now.wr_en);
    const before = this.table;
    let [cleared, clearedBits] = [before, 0];
    for (
      let at = now.retire_valid ? before.indexOf(now.retire_tag) : -1;
      at >= 0;
      at = cleared.indexOf(now.retire_tag)
    ) {
      cleared = replaced(cleared, at, NOT_VALID);
      clearedBits |= 1 << at;
    }
    const writes = now.wr_en === 1 && now.wr_addr >= 0;
    const written = writes ? replaced(cleared, now.wr_addr, now.wr_tag % this.#tagValues) : cleared;
    const cycle = { now, before, cleared, after: now.flush ? EMPTY : written };
    const last = this.#last;
    this.#checkRead(
      this.#ports[0],
      cycle,
      now.rs_addr,
      last?.now.rs_addr ?? Number.NaN,
      now.rs_valid,
      now.rs_tag,
    );
    this.#checkRead(
      this.#ports[1],
      cycle,
      now.rt_addr,
      last?.now.rt_addr ?? Number.NaN,
      now.rt_valid,
      now.rt_tag,
    );
    if (this.#cleared && !now.flush) this.#checkCleared(this.#cleared, now, clearedBits);

    const history = this.#history;
    for (let bits = clearedBits; bits !== 0; bits &= bits - 1)
      history[31 - Math.clz32(bits & -bits)] = "its tag has retired";
    if (writes) history[now.wr_addr] = (clearedBits >>> now.wr_addr) & 1 ? RACED : "which has not retired";
    if (now.flush) history.fill("a flush has cleared it");
    this.table = cycle.after;
    this.#last = cycle;
  }

  /** A read may or may not see the writes and clears of its own cycle. */
  #checkRead(
    port: ReadPort,
    cycle: Cycle,
    address: number,
    lastAddress: number,
    valid: number,
    tag: number,
  ): void {
    // A flush may act at once, so nothing is checked in its cycle.
    if ((!port.split && !port.whole) || cycle.now.flush) return;
    const { before, cleared, after } = cycle;
    const timing = this.#timing;
    const shows = (expected: number): boolean => this.#shows(port, valid, tag, expected);
    const atOnce = timing.allows("combinational") ? this.#fit(address, shows, before, cleared, after) : NONE;
    const lastBefore = this.#last?.before ?? EMPTY;
    const late = timing.allows("registered")
      ? this.#fit(lastAddress, shows, lastBefore, before, before)
      : NONE;
    if (atOnce === NONE && late === NONE) {
      const register = timing.allows("combinational") ? address : lastAddress;
      const { source } = port;
      const ports = [
        `${source}_addr`,
        `${source}_valid`,
        `${source}_tag`,
        `${source}_token`,
        ...UPDATES,
        "flush",
      ] as const;
      this.#reads.fail(
        `$${register} reads as ${this.#describe(source, cycle.now)}, but ${this.#stateOf(register)}`,
        ports,
      );
      return;
    }
    if (!timing.value && !Number.isNaN(address + lastAddress) && (atOnce === NONE || late === NONE))
      timing.observe(late === NONE ? "combinational" : "registered");
    if (!this.#register0.value) this.#register0.observe(...atOnce, ...late);
    if (before !== EMPTY) this.#reads.pass();
  }

  /** The treatments of register 0 under which a read of the register shows one of three states of the table. */
  #fit(
    register: number,
    shows: (tag: number) => boolean,
    first: Table,
    second: Table,
    third: Table,
  ): readonly string[] {
    if (Number.isNaN(register)) return EITHER;
    const renamed = shows(first[register]) || shows(second[register]) || shows(third[register]);
    if (register > 0) return renamed ? EITHER : NONE;
    const ways = EITHER.filter(
      (way) => this.#register0.allows(way) && (way === "fixed" ? shows(NOT_VALID) : renamed),
    );
    return ways.length > 0 ? ways : NONE;
  }

  #stateOf(register: number): string {
    if (register === 0 && this.#register0.value === "fixed") return this.#register0.reason;
    const tag = this.table[register];
    return tag === NOT_VALID
      ? this.#history[register]
      : `it was given tag ${show(tag)}, ${this.#history[register]}`;
  }

  #bits(source: Source): TokenBits {
    return (low, count) => this.tools.bits(`${source}_token`, low, count);
  }

  /** Whether a read port that gives `valid` and `tag`, or else a whole token, shows this entry of the table. */
  #shows({ source, split, hasTag }: ReadPort, valid: number, tag: number, expected: number): boolean {
    if (Number.isNaN(expected)) return true;
    if (split) return expected === NOT_VALID ? valid === 0 : valid === 1 && (tag === expected || !hasTag);
    const wanted = expected === NOT_VALID ? undefined : expected;
    const layouts = layoutsThatFit(
      this.#layout,
      this.#bits(source),
      this.tools.width(`${source}_token`),
      wanted,
    );
    // Until the timing is known, the token may be that of another register.
    if (wanted !== undefined && layouts.length === 1 && this.#timing.value) this.#layout.observe(...layouts);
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

  #checkCleared(rule: CheckedRule<Ports>, now: Levels<Ports>, expected: number): void {
    // A write wins over a clear, and a unit may take that out of this signal.
    const mayLack = (now.wr_en ? 1 << now.wr_addr : 0) | (this.#register0.value === "renamed" ? 0 : 1);
    const wrong = (now.cleared & ~expected) | (expected & ~now.cleared & ~mayLack);
    const ports = ["retire_valid", "retire_tag", "cleared", "wr_en", "wr_addr", "wr_tag"] as const;
    if (Number.isNaN(now.cleared)) rule.fail("cleared is unknown", ports);
    else if (wrong !== 0) {
      const register = 31 - Math.clz32(wrong);
      rule.fail(
        `cleared is ${hex(now.cleared)}, not ${hex(expected >>> 0)}; as for $${register}, ${this.#stateOf(register)}`,
        ports,
      );
    } else if (expected !== 0) rule.pass();
  }
}
