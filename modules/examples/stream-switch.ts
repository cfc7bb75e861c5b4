import { bundle, flipped, input, link, Module, select, stream, times } from "../../hdl/index.ts";
import { RegisterSlice } from "../common/stream/register-slice.ts";
import { StreamArbiter } from "../common/stream/stream-arbiter.ts";

/** One transfer of an AXI-Stream packet. `dest` is the same throughout a packet. */
export const Beat = bundle({ data: 32, keep: 4, last: 1, dest: 2 });

const OUTPUTS = 4;

/** Sends each packet to the output that its `dest` names. Packets for one output take turns, and others pass meanwhile. */
export class StreamSwitch extends Module<{ readonly inputs: number }> {
  clk = input(1);
  rst = input(1);
  incoming = times(this.params.inputs, () => flipped(stream(Beat)));
  outgoing = times(OUTPUTS, () => stream(Beat));

  arbiters = times(
    OUTPUTS,
    () => new StreamArbiter({ shape: Beat, inputs: this.params.inputs, last: (beat) => beat.last }),
  );
  slices = times(OUTPUTS, () => new RegisterSlice({ shape: Beat }));

  build(): void {
    const { arbiters, slices } = this;
    for (const [i, { valid, ready, data }] of this.incoming.entries()) {
      const lanes = arbiters.map(({ incoming }) => incoming[i]);
      for (const [dest, lane] of lanes.entries()) {
        lane.valid.assign(valid.and(data.dest.eq(dest)));
        lane.data.assign(data);
      }
      ready.assign(
        select(
          data.dest,
          lanes.map((lane) => lane.ready),
        ),
      );
    }
    link(
      arbiters.map(({ outgoing }) => outgoing),
      slices.map(({ incoming }) => incoming),
    );
    link(
      slices.map(({ outgoing }) => outgoing),
      this.outgoing,
    );
  }
}
