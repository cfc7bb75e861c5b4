import { always, indexBits, input, Module, mux, output, posedge, reg } from "../../../hdl/index.ts";

export const THREAD_POLICIES = ["rotate", "on-stall"] as const;
export type ThreadPolicy = (typeof THREAD_POLICIES)[number];

/**
 * Says whose turn it is to issue. Under `rotate` each thread gets every t-th cycle, whether it can use it or not.
 * Under `on-stall` a thread keeps the turn while it can issue, and the next one that can takes over at once.
 */
export class ThreadSelector extends Module<{ threads: number; policy: ThreadPolicy }> {
  clk = input(1);
  rst = input(1);
  /** A bit for each thread. Rotation does not look at it. */
  ready = this.params.policy === "on-stall" ? input(this.params.threads) : undefined;
  turn = output(indexBits(this.params.threads));

  // Nothing has been fetched in the first cycle, so rotation gives that one to the last thread.
  current = reg(this.turn.width, { reset: this.ready ? 0 : this.params.threads - 1 });

  build(): void {
    const { ready, turn, current } = this;
    const successor = mux(current.eq(this.params.threads - 1), 0, current.add(1));
    if (ready) {
      const fromCurrent = ready.shr(current).shl(current);
      turn.assign(
        mux(fromCurrent.any(), fromCurrent.lowestOne(), mux(ready.any(), ready.lowestOne(), current)),
      );
    } else turn.assign(current);
    always(posedge(this.clk), { reset: this.rst }, () => current.next(ready ? turn : successor));
  }
}
