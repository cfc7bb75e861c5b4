import { anyOf, input, Module, output, type Signal, select, times } from "../../../hdl/index.ts";
import { Result } from "./buses.ts";
import { OldestFirst } from "./oldest-first.ts";

/** Gives each bus to the oldest finished instruction that has none yet. The other units hold their results. */
export class ResultBuses extends Module<{ units: number; buses: number }> {
  units = times(this.params.units, () => ({ result: input(Result), take: output(1) }));
  buses = times(this.params.buses, () => output(Result));

  arbiters = times(this.params.buses, () => new OldestFirst({ count: this.params.units }));

  build(): void {
    const results = this.units.map(({ result }) => result);
    const granted = (unit: number, arbiters: readonly OldestFirst[]): Signal<1> =>
      anyOf(...arbiters.map(({ found, winner }) => found.and(winner.eq(unit))));

    for (const [bus, arbiter] of this.arbiters.entries()) {
      const earlier = this.arbiters.slice(0, bus);
      for (const [unit, { valid, id }] of results.entries()) {
        arbiter.requests[unit].assign({ valid: valid.and(granted(unit, earlier).not()), id });
      }
      this.buses[bus].assign({ ...select(arbiter.winner, results), valid: arbiter.found });
    }
    for (const [unit, { take }] of this.units.entries()) take.assign(granted(unit, this.arbiters));
  }
}
