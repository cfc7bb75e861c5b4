/** The reference model of a reorder buffer: what it should hold, from what its dispatch port and the CDB have carried. */
import type { Choice } from "../../../hdl/bench/contract/choice.ts";
import type { CheckedRule, Checker, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { KnownControls } from "../compare.ts";
import type { RobLevels, RobPorts } from "../ports.ts";
import { Retirement } from "../retirement.ts";
import { Entry, NO_TAG, Scoreboard } from "../scoreboard.ts";
import { LookUps } from "./look-ups.ts";

/** The values of `dispatch_inst_type`. The specification does not define the fourth. */
export const InstType = { Register: 0b00, Branch: 0b01, Store: 0b10, Unused: 0b11 } as const;

/** For so many cycles after a mispredict, a unit without an enable may or may not take what is on its dispatch port. */
export const FLUSH_CYCLES = 2;

export class RobChecker implements Checker<RobPorts> {
  readonly board = new Scoreboard();
  readonly entry: Choice;
  mispredicted = false;

  readonly #retirement: Retirement;
  readonly #lookUps: LookUps;
  readonly #controls: KnownControls<RobPorts>;
  readonly #uniqueTags: CheckedRule<RobPorts>;
  /** The tag that was on the port for each entry of the unused type. */
  readonly #offeredTags = new WeakMap<Entry, number>();
  #last: RobLevels | undefined;
  /** Cycles since the last mispredict, or since the reset. */
  #sinceFlush = FLUSH_CYCLES - 1;
  /** The enable has been high. Until then it may be one that the surroundings leave unconnected. */
  #enableIsUsed = false;

  constructor(tools: CheckerTools<RobPorts>) {
    this.entry = tools.choice("entry");
    this.#controls = new KnownControls(tools, ["dispatch_valid", "cdb_valid", "retire_valid"]);
    this.#uniqueTags = tools.rule("no tag is handed out twice while in flight", [
      "dispatch_rd_tag",
      "retire_valid",
      "retire_rd_tag",
    ]);
    this.#lookUps = new LookUps(tools, this.board);
    this.#retirement = new Retirement(tools, this.board, {
      retiring: ({ rdReg }) => this.#lookUps.changed(rdReg),
      mayHaveTag: (entry, tag) => this.#offeredTags.get(entry) === tag,
    });
  }

  step(now: RobLevels): void {
    const { board } = this;
    const lookUps = this.#lookUps;
    this.#controls.check(now.cdb_valid);
    this.#sinceFlush++;
    if (now.dispatch_valid && !this.#enableIsUsed) this.#firstEnable();
    if (now.cdb_valid) lookUps.changed(board.find(now.cdb_tag)?.rdReg ?? Number.NaN);
    this.mispredicted = this.#retirement.step(now, false) !== undefined;
    this.#dispatch(now);
    if (this.mispredicted) {
      board.flush();
      lookUps.flush();
      this.#sinceFlush = 0;
    }
    lookUps.check(now, this.#last);
    this.#last = now;
  }

  /** The first enable shows that what was on the port until now made no entries. */
  #firstEnable(): void {
    this.#enableIsUsed = true;
    this.entry.observe("enable");
    for (const entry of [...this.board.entries]) this.board.remove(entry);
    this.#lookUps.flush();
  }

  #dispatch(now: RobLevels): void {
    const { dispatch_rd_tag: tag, dispatch_inst_type: type, dispatch_rd_reg: register } = now;
    const last = this.#last;
    const enabled = now.dispatch_valid === 1;
    if (this.#enableIsUsed && !enabled) return;
    const idle = (port: RobLevels): boolean =>
      port.dispatch_inst_type === InstType.Unused ||
      !(port.dispatch_inst_type || port.dispatch_rd_tag || port.dispatch_rd_reg || port.dispatch_pc);
    const sameTag = !enabled && tag === last?.dispatch_rd_tag;
    // A flush or a reset may make a unit forget which tag it saw last.
    const unsure = !enabled && this.#sinceFlush <= FLUSH_CYCLES && (sameTag || (!last && tag === 0));
    if (sameTag && !unsure && (idle(now) || !idle(last as RobLevels))) {
      if (register !== last?.dispatch_rd_reg && type === InstType.Register) this.#lookUps.doubt(register);
      return;
    }

    if (type === InstType.Unused) {
      // This may be an idle port, or an instruction that needs no result, such as a jump.
      this.#lookUps.doubt(register);
      const entry = new Entry(NO_TAG);
      entry.doubtful = true;
      this.#offeredTags.set(entry, tag);
      this.board.add(entry);
      return;
    }
    const holder = this.board.find(tag);
    const entry = new Entry(tag);
    entry.doubtful = unsure || (!enabled && idle(now));
    if (entry.doubtful && holder) return;
    if (holder && !holder.doubtful && !this.mispredicted)
      this.#uniqueTags.fail(`tag ${tag} is in flight`, [
        "dispatch_valid",
        "dispatch_rd_tag",
        "retire_valid",
        "retire_rd_tag",
      ]);
    else if (!entry.doubtful) this.#uniqueTags.pass();
    if (!Number.isNaN(type)) entry.store = Number(type === InstType.Store);
    entry.isBranch = type === InstType.Branch;
    if (entry.isBranch) entry.target = now.dispatch_pc;
    if (type === InstType.Register) entry.rdReg = register;
    this.board.add(entry);
    if (type === InstType.Register && !entry.doubtful) this.#lookUps.renamed(register);
    else this.#lookUps.doubt(register);
  }
}
