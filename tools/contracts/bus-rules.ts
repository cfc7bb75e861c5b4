/** The rules of the CDB and the retire bus, which both contracts have. */
import type { Rules } from "../../hdl/index.ts";
import { hex } from "../assembler/hex.ts";
import type { BusPorts, BusSample } from "./ports.ts";
import type { Flight, Result, Scoreboard } from "./scoreboard.ts";

/** Cycles after which a unit that could go on, and does not, counts as stuck. */
export const PATIENCE = 100;

export interface Allowances {
  /** Whether a tag that no queue saw may be that of a jump or a system call. */
  mayRetireUnseen(tag: number): boolean;
  /** Whether a mispredict is still taking effect, so that wrong-path results may yet come. */
  recovering(): boolean;
}

/** A check that a port has a value. A reason that takes work to word is given as a function. */
export function mustBe(
  port: string,
  actual: number,
  expected: number,
  why: string | (() => string),
): true | string {
  if (actual === expected) return true;
  const show = (value: number): string => (Math.max(actual, expected) > 255 ? hex(value, 0) : `${value}`);
  return `${port} is ${show(actual)}, not ${show(expected)}: ${typeof why === "string" ? why : why()}`;
}

export function firstFailure(...checks: (boolean | string)[]): boolean | string {
  return checks.find((check) => check !== true) ?? true;
}

/** Something that `waiting` holds for in `limit` cycles in a row is one violation. */
export function patience<Now>(
  limit: number,
  waiting: (now: Now) => boolean,
): { update(now: Now): void; left(): boolean } {
  let cycles = 0;
  return {
    update(now) {
      cycles = waiting(now) ? cycles + 1 : 0;
    },
    left: () => cycles !== limit,
  };
}

function cdbRules({ rule }: Rules<BusPorts>, board: Scoreboard, { recovering }: Allowances): void {
  rule("the CDB carries only tags in flight")
    .when((now) => now.cdb_valid && !recovering())
    .implies(({ cdb_tag }) => {
      const why = board.dropped.has(cdb_tag) ? "was dropped by a mispredict" : "is not in flight";
      return board.find(cdb_tag) !== undefined || `tag ${cdb_tag} ${why}`;
    });

  rule("the CDB carries each tag once")
    .when((now) => now.cdb_valid && board.find(now.cdb_tag) !== undefined)
    .implies(({ cdb_tag }) => !board.find(cdb_tag)?.result || `tag ${cdb_tag} has had its result already`);
}

function orderRules({ rule, afterCycle }: Rules<BusPorts>, board: Scoreboard, allow: Allowances): void {
  const wasDropped = (tag: number): boolean => board.dropped.has(tag);

  rule("retirement is in dispatch order")
    .when((now) => now.retire_valid && !wasDropped(now.retire_rd_tag))
    .implies(({ retire_rd_tag: tag }) => {
      const [flight, oldest] = [board.find(tag), board.oldest()];
      if (!flight) return allow.mayRetireUnseen(tag) || `tag ${tag} retires, but is not in flight`;
      return flight === oldest || flight.doubtful || `tag ${tag} retires before the older tag ${oldest?.tag}`;
    });

  rule("an instruction retires only after its result")
    .when((now) => board.retiring(now) !== undefined)
    .implies((now) => {
      const flight = board.retiring(now) as Flight;
      const finished = flight.doubtful || board.resultOf(flight, now) !== undefined;
      return finished || `tag ${flight.tag} has not been on the CDB`;
    });

  rule("nothing younger than a mispredict retires")
    .when((now) => now.retire_valid && board.hasDropped)
    .implies(({ retire_rd_tag: tag }) => {
      return !wasDropped(tag) || allow.mayRetireUnseen(tag) || `tag ${tag} was dropped by a mispredict`;
    });

  const finished = (): boolean => board.oldest()?.result !== undefined;
  const retirement = patience(PATIENCE, (now: BusSample) => finished() && !now.retire_valid);
  afterCycle(retirement.update);
  rule("a finished instruction retires")
    .when(finished)
    .implies(() => retirement.left() || `tag ${board.oldest()?.tag} has waited for ${PATIENCE} cycles`);
}

function contentRules({ rule, known }: Rules<BusPorts>, board: Scoreboard): void {
  const retiringResult = (now: BusSample): Result | undefined => {
    const flight = board.retiring(now);
    return flight && !flight.doubtful ? board.resultOf(flight, now) : undefined;
  };

  rule("retire_data is what the CDB carried")
    .when((now) => {
      const result = retiringResult(now);
      if (!result || result.branch || board.retiring(now)?.store) return false;
      // An unknown result was noted as 0, and may be as unknown when it retires.
      return result.data !== 0 || known("retire_data");
    })
    .implies((now) => {
      const { data } = retiringResult(now) as Result;
      return mustBe("retire_data", now.retire_data, data, "the CDB carried that for this tag");
    });

  rule("the retire bus describes the instruction")
    .when((now) => retiringResult(now) !== undefined)
    .implies((now) => {
      const { store, rdReg, target } = board.retiring(now) as Flight;
      const { branch, taken } = retiringResult(now) as Result;
      const [dispatched, published] = ["this tag was dispatched so", "the CDB said so of this tag"];
      return firstFailure(
        mustBe("retire_store_ready", now.retire_store_ready, Number(store), dispatched),
        mustBe("retire_branch", now.retire_branch, branch, published),
        !branch || mustBe("retire_branch_taken", now.retire_branch_taken, taken, published),
        !taken || target === undefined || mustBe("retire_pc", now.retire_pc, target, "the branch's target"),
        !rdReg || mustBe("retire_rd_reg", now.retire_rd_reg, rdReg, dispatched),
      );
    });
}

export function busRules(tools: Rules<BusPorts>, board: Scoreboard, allowances: Allowances): void {
  cdbRules(tools, board, allowances);
  orderRules(tools, board, allowances);
  contentRules(tools, board);
}
