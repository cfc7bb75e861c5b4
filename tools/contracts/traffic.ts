/** What the stimuli share: phases of light and heavy traffic, and the execution units behind the CDB. */
import type { Drive, Random } from "../../hdl/index.ts";
import type { BusPorts } from "./ports.ts";
import { type Entry, UNTAGGED_BRANCH } from "./scoreboard.ts";

/** What the stimulus does in one phase. The first four fields are probabilities for each cycle. */
export interface Traffic {
  readonly instruction: number;
  readonly queueFull: number;
  readonly result: number;
  readonly mispredict: number;
  /** The number of a queue that stays full, if it is below 4. */
  readonly blockedQueue: number;
  /** Without jumps, every tag in flight is one that a queue saw, so they can be counted. */
  readonly jumps: boolean;
  /** The registers that the phase's instructions use. */
  readonly registers: readonly number[];
}

/** Few registers make many dependences. Between them, these need every bit of a register's number. */
export const REGISTERS: readonly number[] = [0, 1, 2, 3, 4, 9, 17, 31];

/** Nothing new comes, every instruction finishes, and every branch is a mispredict. */
export const FINISHING: Traffic = {
  instruction: 0,
  queueFull: 0,
  result: 1,
  mispredict: 1,
  blockedQueue: 4,
  jumps: false,
  registers: REGISTERS,
};
/** Nothing new comes, and no instruction finishes. */
export const WITHHOLDING: Traffic = { ...FINISHING, result: 0 };

/** The traffic of each cycle. It changes now and then, since steady traffic would seldom use up the tags or drain them. */
export function* trafficPhases(random: Random): Generator<Traffic, never> {
  for (;;) {
    const traffic = {
      instruction: random.pick([1, 1, 0.7, 0.2]),
      queueFull: random.pick([0, 0, 0.2, 0.7]),
      result: random.pick([1, 1, 0.8, 0.4, 0]),
      mispredict: random.pick([0, 0.1, 0.5]),
      blockedQueue: random.int(0, 11),
      jumps: random.chance(0.7),
      registers: random.chance(0.5) ? REGISTERS : REGISTERS.map(() => random.int(0, 31)),
    };
    for (let cycles = random.int(20, 90); cycles > 0; cycles--) yield traffic;
  }
}

/** Finishes one of the `ready` instructions, or none. An idle CDB carries noise. */
export function playCdb(random: Random, traffic: Traffic, ready: readonly Entry[]): Drive<BusPorts> {
  const cdb_data = random.bits(32);
  if (ready.length === 0 || !random.chance(traffic.result))
    return { cdb_valid: 0, cdb_tag: random.int(0, 31), cdb_data, cdb_branch: 0, cdb_branch_taken: 0 };
  const { tag, isBranch, followed, instruction } = random.chance(0.4) ? ready[0] : random.pick(ready);
  return {
    cdb_valid: tag !== UNTAGGED_BRANCH,
    cdb_tag: tag,
    // `jr` takes its target from $31.
    cdb_data: instruction?.dest === 31 ? cdb_data - (cdb_data % 4) : cdb_data,
    cdb_branch: isBranch === true,
    cdb_branch_taken: isBranch === true && random.chance(traffic.mispredict) !== followed,
  };
}
