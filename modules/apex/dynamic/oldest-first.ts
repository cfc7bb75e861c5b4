import {
  bundle,
  constant,
  indexBits,
  input,
  Module,
  mux,
  output,
  type Signal,
  times,
} from "../../../hdl/index.ts";
import { isOlder } from "../buses.ts";

const Request = bundle({ valid: 1, id: 32 });

/** An arbiter that picks the request that comes first in program order. Between threads, the one that is behind wins. */
export class OldestFirst extends Module<{ count: number }> {
  requests = times(this.params.count, () => input(Request));
  found = output(1);
  winner = output(indexBits(this.params.count));

  build(): void {
    const [first, ...rest] = this.requests;
    let found: Signal<1> = first.valid;
    let oldest: Signal<32> = first.id;
    let winner = constant(this.winner.width, 0);
    for (const [i, { valid, id }] of rest.entries()) {
      const wins = valid.and(found.not().or(isOlder(id, oldest)));
      oldest = mux(wins, id, oldest);
      winner = mux(wins, i + 1, winner);
      found = found.or(valid);
    }
    this.found.assign(found);
    this.winner.assign(winner);
  }
}
