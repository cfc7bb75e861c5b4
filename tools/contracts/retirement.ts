/** The rules of the CDB and the retire bus, which the Dispatch Unit and the reorder buffer share. */
import type { Choice } from "../../hdl/bench/contract/choice.ts";
import type { CheckedRule, CheckerTools } from "../../hdl/bench/contract/terms.ts";
import { differs, isNot } from "./compare.ts";
import type { BusLevels, BusPorts } from "./ports.ts";
import { type Entry, NO_TAG, type Scoreboard, UNTAGGED_BRANCH } from "./scoreboard.ts";

/** After this many cycles, a unit that could go on and does not counts as stuck. */
export const TIMEOUT = 100;

type Rule = CheckedRule<BusPorts>;
type BusPort = keyof BusPorts;

const CDB: readonly BusPort[] = ["cdb_valid", "cdb_tag"];
const RETIRE: readonly BusPort[] = ["retire_valid", "retire_rd_tag"];
const BOTH = [...CDB, ...RETIRE];

/** The usual causes of a branch target that is one instruction off. */
const OFF_BY_FOUR: Readonly<Record<number, string>> = {
  4: "; 4 too many, as if ifetch_pc_plus_four held the PC",
  [-4]: "; 4 too few, as if the offset counted from the branch and not from PC + 4",
};

export interface Mispredict {
  readonly branch: Entry | undefined;
  /** Where fetch must go on. */
  readonly pc: number;
}

/** What the contract around these rules does when an entry retires. */
export interface RetireHooks {
  /** Called before the retire bus is compared with the entry. */
  retiring?(entry: Entry, now: BusLevels): void;
  /** A jump or a system call leaves, with a tag on the retire bus or without one. Gives what is wrong with that. */
  unqueuedLeaves?(entry: Entry, hadTag: boolean): string | undefined;
  /** Whether a jump or a system call may be the one whose tag retires. */
  mayHaveTag?(entry: Entry, tag: number): boolean;
}

export class Retirement {
  /** False for a unit that keeps its retire bus inside. The model then retires each entry as soon as it could. */
  readonly visible: boolean;
  /** How many entries such a unit may still hold that the model has retired, at two cycles for each. */
  backlog = 0;
  /** Cycles since a tag retired that no queue saw. */
  sinceUnqueued = Number.POSITIVE_INFINITY;
  #waited = 0;
  readonly #stores: Choice;
  readonly #showsTaken: boolean;
  readonly #rules: Record<
    "inFlight" | "once" | "order" | "finished" | "dropped" | "live" | "data" | "fields",
    Rule
  >;

  constructor(
    private readonly tools: CheckerTools<BusPorts>,
    private readonly board: Scoreboard,
    private readonly hooks: RetireHooks = {},
  ) {
    const rule = (name: string, needs: readonly BusPort[]): Rule =>
      tools.rule(name, ["dispatch_rd_tag" as BusPort, ...needs]);
    this.visible = RETIRE.every((port) => tools.has(port));
    this.#stores = tools.choice("stores");
    this.#showsTaken = tools.has("retire_branch_taken");
    this.#rules = {
      inFlight: rule("the CDB carries only tags in flight", CDB),
      once: rule("the CDB carries each tag once", CDB),
      order: rule("retirement is in dispatch order", RETIRE),
      finished: rule("an instruction retires only after its result", BOTH),
      dropped: rule("nothing younger than a mispredict retires", RETIRE),
      live: rule("a finished instruction retires", BOTH),
      data: rule("retire_data is what the CDB carried", [...BOTH, "cdb_data", "retire_data"]),
      fields: rule("the retire bus describes the instruction", RETIRE),
    };
  }

  /** Until a mispredict has redirected fetch, results of the wrong path may still come. */
  step(now: BusLevels, recovering: boolean): Mispredict | undefined {
    if (!this.visible && now.cdb_branch && this.board.find(UNTAGGED_BRANCH))
      this.#publish(UNTAGGED_BRANCH, now, recovering);
    else if (now.cdb_valid) this.#publish(now.cdb_tag, now, recovering);
    this.sinceUnqueued++;
    const mispredict = this.#stepRetireBus(now);
    return now.exception_flush ? this.#flush(undefined, Number.NaN) : mispredict;
  }

  #stepRetireBus(now: BusLevels): Mispredict | undefined {
    if (!this.visible) return this.#retireUnseen(now);
    if (now.retire_valid) {
      this.#waited = 0;
      return this.#retire(now);
    }
    const oldest = this.board.oldest();
    const finished = oldest?.done || (oldest?.store === 1 && this.#stores.given === "no-result");
    this.#waited = finished ? this.#waited + 1 : 0;
    if (this.#waited === TIMEOUT)
      this.#rules.live.fail(`${oldest} is the oldest, and has been finished for ${TIMEOUT} cycles`, RETIRE);
    return undefined;
  }

  #publish(tag: number, now: BusLevels, recovering: boolean): void {
    const { board } = this;
    const { inFlight, once } = this.#rules;
    const entry = board.find(tag);
    if (!entry) {
      const why = board.dropped.has(tag) ? "was dropped by a mispredict" : "is not in flight";
      const message = Number.isNaN(tag) ? "cdb_tag is unknown" : `tag ${tag} ${why}`;
      if (!recovering && !board.hasUnseenQueue) inFlight.fail(message, CDB);
      return;
    }
    inFlight.pass();
    if (entry.done) {
      once.fail(`${entry} has had its result already`, [...CDB, "cdb_data"]);
      return;
    }
    once.pass();
    if (entry.store === 1) this.#stores.observe("cdb");
    board.finish(entry);
    entry.data = now.cdb_data;
    entry.branch = now.cdb_branch;
    entry.taken = now.cdb_branch === 0 ? 0 : now.cdb_branch_taken;
  }

  #retireUnseen(now: BusLevels): Mispredict | undefined {
    const { board } = this;
    this.backlog = Math.max(0, this.backlog - 0.5);
    for (let head = board.entries[0]; head && (head.done || !head.certain); head = board.entries[0]) {
      this.hooks.retiring?.(head, now);
      board.remove(head);
      this.backlog++;
      if (head.mispredicted) return this.#flush(head, Number.NaN);
    }
    return undefined;
  }

  #retire(now: BusLevels): Mispredict | undefined {
    const entry = this.board.find(now.retire_rd_tag);
    if (entry) {
      this.#checkOrder(entry);
      this.hooks.retiring?.(entry, now);
      // What retires with an exception, such as a load from a device, may get another result on its way out.
      if (!entry.doubtful && !now.exception_flush) this.#checkResult(entry, now);
      this.board.remove(entry);
    } else this.#retireUnqueued(now.retire_rd_tag);

    // Behind a branch that fetch followed, the specification does not say what the retire bus shows.
    if (entry?.followed) return entry.mispredicted ? this.#flush(entry, Number.NaN) : undefined;
    const taken = this.#showsTaken ? now.retire_branch !== 0 && now.retire_branch_taken : entry?.mispredicted;
    return taken ? this.#flush(entry, now.retire_pc) : undefined;
  }

  #flush(branch: Entry | undefined, shownPc: number): Mispredict {
    this.board.flush();
    return { branch, pc: Number.isNaN(shownPc) && branch ? branch.rightPath : shownPc };
  }

  #checkOrder(entry: Entry): void {
    const { board } = this;
    const { order, dropped } = this.#rules;
    let fault: string | undefined;
    for (let head = board.entries[0]; head !== entry; head = board.entries[0]) {
      if (head.certain) {
        if (!entry.doubtful) fault = `${entry} retires before the older ${head}`;
        break;
      }
      if (head.tag === NO_TAG && !head.doubtful) fault ??= this.hooks.unqueuedLeaves?.(head, false);
      board.remove(head);
    }
    if (fault) order.fail(fault, RETIRE);
    else order.pass();
    if (board.hasDropped) dropped.pass();
  }

  /** The tag is that of a jump or a system call, or else it should not retire at all. */
  #retireUnqueued(tag: number): void {
    const { board, hooks } = this;
    const { order, dropped } = this.#rules;
    this.sinceUnqueued = 0;
    const firstCertain = board.entries.findIndex(({ certain }) => certain);
    const front = board.entries.slice(0, firstCertain < 0 ? undefined : firstCertain);
    const unqueued = front.filter((entry) => entry.tag === NO_TAG);
    const [owner, ...others] = unqueued.filter((entry) => hooks.mayHaveTag?.(entry, tag) ?? true);
    if (owner) {
      // With several jumps in a row, there is no telling which of them it was.
      if (others.length > 0) for (const other of others) other.doubtful = true;
      else if (!owner.doubtful && board.untrackedTags === 0) hooks.unqueuedLeaves?.(owner, true);
      for (const entry of unqueued.slice(0, unqueued.indexOf(owner) + 1)) board.remove(entry);
      order.pass();
      if (board.hasDropped) dropped.pass();
    } else if (board.untrackedTags > 0) board.untrackedTags--;
    else if (board.dropped.has(tag)) dropped.fail(`tag ${tag} was dropped by a mispredict`, RETIRE);
    else if (Number.isNaN(tag)) order.fail("retire_rd_tag is unknown", RETIRE);
    else {
      const oldest = board.oldest();
      order.fail(`tag ${tag} retires, but is not in flight${oldest ? `; ${oldest} is next` : ""}`, RETIRE);
    }
  }

  #checkResult(entry: Entry, now: BusLevels): void {
    const { finished, live, data, fields } = this.#rules;
    if (entry.done) {
      finished.pass();
      live.pass();
    } else if (entry.store === 0 || !this.#stores.observe("no-result")) {
      const hint =
        entry.store === 1 && !this.#stores.given
          ? "; if stores need no result, use --option stores=no-result"
          : "";
      finished.fail(`${entry} has not been on the CDB${hint}`, BOTH);
      return;
    }

    if (entry.done && entry.branch !== 1 && !entry.isBranch && entry.store === 0) {
      if (differs(this.tools, "retire_data", now.retire_data, entry.data)) {
        const soon = now.cdb_valid && now.cdb_tag === entry.tag ? " only now; it retires too soon" : "";
        const message = `${isNot("retire_data", now.retire_data, entry.data)}, which the CDB carried for ${entry}${soon}`;
        data.fail(message, [...CDB, "cdb_data", ...RETIRE, "retire_data"]);
      } else data.pass();
    }

    const takenShown = entry.branch === 1 && !entry.followed;
    const wrong =
      this.#wrong(entry, "retire_store_ready", now.retire_store_ready, entry.store) ||
      this.#wrong(
        entry,
        "retire_branch",
        now.retire_branch,
        entry.isBranch === undefined ? entry.branch || Number.NaN : entry.branch,
      ) ||
      (takenShown && this.#wrong(entry, "retire_branch_taken", now.retire_branch_taken, entry.taken)) ||
      (takenShown && entry.taken === 1 && this.#wrong(entry, "retire_pc", now.retire_pc, entry.target)) ||
      this.#wrong(entry, "retire_rd_reg", now.retire_rd_reg, entry.rdReg);
    if (!wrong) fields.pass();
  }

  #wrong(entry: Entry, port: BusPort, actual: number, expected: number): boolean {
    if (!differs(this.tools, port, actual, expected)) return false;
    const fromCdb = port === "retire_branch" || port === "retire_branch_taken";
    const why = fromCdb ? "as the CDB said of" : port === "retire_pc" ? "the target of" : "for";
    const hint = (port === "retire_pc" && OFF_BY_FOUR[actual - expected]) || "";
    this.#rules.fields.fail(`${isNot(port, actual, expected)}, ${why} ${entry}${hint}`, [...RETIRE, port]);
    return true;
  }
}
