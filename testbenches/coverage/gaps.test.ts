// The branches that the units' own testbenches never take.
import { test } from "vitest";
import { always, assert, posedge, prove, testbench } from "../../hdl/index.ts";
import { Crc32 } from "../../modules/examples/crc.ts";
import { Fir } from "../../modules/examples/fir.ts";
import { Sequencer } from "../../modules/risc16/sequencer.ts";
import { noSolver, timeout } from "../proofs/testing/twins.ts";

testbench(
  "a reset begins a new message for the CRC",
  () => new Crc32(),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    [dut.valid.value, dut.data.value] = [1, 0x55];
    await tb.step(3);
    await tb.reset(dut.rst);
    for (const byte of Buffer.from("123456789")) {
      dut.data.value = byte;
      await tb.step();
    }
    tb.expect(dut.crc, 0xcbf43926);
  },
);

testbench(
  "a reset makes the filter forget its samples",
  () => new Fir({ taps: [1, 10, 100] }),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    [dut.valid.value, dut.x.value] = [1, 7];
    await tb.step(3);
    tb.expect(dut.y, 777);
    await tb.reset(dut.rst);
    tb.expect(dut.y, 0);
    await tb.step();
    tb.expect(dut.y, 7);
  },
);

class CheckedSequencer extends Sequencer {
  build() {
    super.build();
    const { state, enables } = this;
    always(posedge(this.clk), () =>
      assert(enables.pc.or(state.is("IF", "ID", "EXE", "MEM")), "some case applies"),
    );
  }
}

test.skipIf(noSolver)("risc16's sequencer is never in a state that it has no case for", async () => {
  await prove(() => new CheckedSequencer(), { timeout });
});
