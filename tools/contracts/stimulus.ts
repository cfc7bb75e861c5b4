/** What the two contracts' stimuli share: the weather, and the execution units behind the CDB. */
import type { Drive, Random } from "../../hdl/index.ts";
import type { BusPorts } from "./ports.ts";
import type { Flight } from "./scoreboard.ts";

/** Chances, for each cycle. Steady ones would seldom exhaust the tags, or let everything drain. */
export interface Weather {
  readonly instruction: number;
  readonly queueFull: number;
  /** The number of a queue that stays full, if it is below 4. */
  readonly jammed: number;
  readonly result: number;
  readonly taken: number;
}

export function* changingWeather(random: Random): Generator<Weather, never> {
  for (;;) {
    const weather = {
      instruction: random.pick([1, 1, 0.7, 0.2]),
      queueFull: random.pick([0, 0, 0.2, 0.7]),
      jammed: random.int(0, 11),
      result: random.pick([1, 1, 0.8, 0.4, 0]),
      taken: random.pick([0, 0.1, 0.5]),
    };
    for (let cycles = random.int(20, 90); cycles > 0; cycles--) yield weather;
  }
}

/** Few registers make many dependences. */
export const REGISTERS: readonly number[] = [0, 1, 2, 3, 4, 17, 31];

/** Finishes one of the `ready` instructions, or none. An idle CDB carries noise. */
export function playCdb(random: Random, weather: Weather, ready: readonly Flight[]): Drive<BusPorts> {
  const cdb_data = random.bits(32);
  if (ready.length === 0 || !random.chance(weather.result))
    return { cdb_valid: 0, cdb_tag: random.int(0, 31), cdb_data, cdb_branch: 0, cdb_branch_taken: 0 };
  const { tag, target, rdReg } = random.chance(0.4) ? ready[0] : random.pick(ready);
  const branch = target !== undefined;
  return {
    cdb_valid: 1,
    cdb_tag: tag,
    // `jr` takes its target from $31.
    cdb_data: rdReg === 31 ? cdb_data - (cdb_data % 4) : cdb_data,
    cdb_branch: branch,
    cdb_branch_taken: branch && random.chance(weather.taken),
  };
}
