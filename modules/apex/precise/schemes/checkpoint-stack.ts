import {
  allOf,
  always,
  assert,
  bundle,
  indexBits,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  regArray,
  when,
} from "../../../../hdl/index.ts";
import { Arrival } from "../../buses.ts";
import { TAG_BITS } from "../../dynamic/buses.ts";
import { Slot } from "../../dynamic/reservation-stations.ts";

/**
 * The old values of one register: one for each of its writers in flight, with the oldest at the bottom. That one is
 * the committed value. It leaves when its writer retires, and the others move down.
 */
export class CheckpointStack extends Module<{ depth: number }> {
  clk = input(1);
  rst = input(1);
  push = input(1);
  /** The register's present value, or the tag that it waits for. */
  old = input(Slot);
  full = output(1);
  /** What the bus has for this register. */
  result = input(bundle({ valid: 1, tag: TAG_BITS, data: 32 }));
  release = input(1);
  bottom = output(Arrival);
  clear = input(1);

  count = outputReg(indexBits(this.params.depth + 1), { reset: 0 });
  saved = regArray(this.params.depth, Slot, { reset: 0 });

  build(): void {
    const { push, release, result, count, saved } = this;
    this.full.assign(count.eq(saved.length));
    this.bottom.assign({ valid: count.ne(0), data: saved.at(0).data });
    const updated = saved.map((slot) =>
      mux(
        allOf(slot.ready.not(), result.valid, result.tag.eq(slot.tag)),
        { ready: 1, tag: 0, data: result.data },
        slot,
      ),
    );
    const kept = count.sub(release.zeroExtend(count.width));

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(count.ne(0), () => {
        assert(saved.at(0).ready, "a committed value is missing");
        saved.forEach((slot, level) => {
          slot.next(mux(release, updated[level + 1] ?? updated[level], updated[level]));
        });
        count.next(kept);
      });
      when(push, () => {
        assert(this.full.not(), "a push to a full stack");
        saved.at(kept.truncate(indexBits(saved.length))).next(this.old);
        count.next(kept.add(1));
      });
      when(this.clear, () => count.next(0));
    });
  }
}
