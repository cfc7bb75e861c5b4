import { describe, test } from "vitest";
import {
  always,
  assert,
  cat,
  constant,
  cover,
  input,
  Module,
  mux,
  output,
  posedge,
  prove,
  reg,
  select,
  times,
} from "../../hdl/index.ts";
import { Arbiter } from "../../modules/common/arbiter.ts";
import { LookaheadAlu, SliceControl } from "../../modules/common/lookahead-alu.ts";
import { UsedFifo } from "./testing/fifo.ts";
import { broken, expectFailure, noSolver, timeout } from "./testing/twins.ts";

class CheckedArbiter extends Arbiter {
  waited = times(this.params.requesters, () => reg(4, { reset: 0 }));

  build() {
    super.build();
    const { request, grant, winner, valid } = this;
    const { requesters } = this.params;
    always(posedge(this.clk), { reset: this.rst }, () => {
      assert(grant.and(request.not()).eq(0), "only a request is granted");
      assert(valid.eq(request.any()), "valid tells of a request");
      assert(grant.eq(mux(valid, constant(requesters, 1).shl(winner), 0)), "the winner has the one grant");
      for (const [i, waited] of this.waited.entries()) {
        waited.next(mux(request.bit(i).and(grant.bit(i).not()), waited.add(1), 0));
        assert(waited.lt(requesters), "nobody waits for more than a round");
      }
      cover(this.waited[0].eq(requesters - 1), "somebody waits for a whole round");
    });
  }
}

/** The lookahead ALU's ports, with one addition in place of its gates. */
class WordAlu extends Module {
  control = input(SliceControl);
  a = input(32);
  b = input(32);
  result = output(32);
  zero = output(1);
  carry_out = output(1);
  overflow = output(1);

  build() {
    const { a_invert, b_invert, operation } = this.control;
    const a = mux(a_invert, this.a.not(), this.a);
    const b = mux(b_invert, this.b.not(), this.b);
    const sum = a.zeroExtend(33).add(b.zeroExtend(33)).add(b_invert.zeroExtend(33));
    const signedSum = a.signExtend(33).add(b.signExtend(33)).add(b_invert.zeroExtend(33));
    const less = cat(constant(31, 0), signedSum.bit(32));
    this.result.assign(select(operation, [a.and(b), a.or(b), sum.truncate(32), less]));
    this.zero.assign(this.result.eq(0));
    this.carry_out.assign(sum.bit(32));
    this.overflow.assign(signedSum.bit(32).xor(signedSum.bit(31)));
  }
}

describe.skipIf(noSolver)("the library", () => {
  test.each([1, 5, 8])("a FIFO of %i keeps its order and loses nothing", async (depth) => {
    await prove(() => new UsedFifo({ depth, entry: 8 }), { timeout });
  });

  test("a FIFO whose write pointer sticks does not", async () => {
    const make = () => broken(new UsedFifo({ depth: 5, entry: 8 }), "wp", 1);
    await expectFailure(make, "an item leaves in its turn", { depth: 5 });
  });

  test.each([2, 5])("a round-robin arbiter of %i gives one grant, and starves nobody", async (requesters) => {
    await prove(() => new CheckedArbiter({ requesters, policy: "round-robin" }), { timeout });
  });

  test("an arbiter with fixed priorities starves, and one that grants all has no one winner", async () => {
    const make = (policy) => new CheckedArbiter({ requesters: 3, policy });
    await expectFailure(() => make("fixed"), "nobody waits for more than a round", { depth: 5 });
    await expectFailure(() => broken(make("round-robin"), "grant", 7), "the winner has the one grant", {
      depth: 1,
    });
  });

  test("the lookahead ALU equals a word-level one", async () => {
    await prove(() => new LookaheadAlu(), { equals: () => new WordAlu(), timeout });
  });

  test("with one slice that passes no carry on, it does not", async () => {
    const make = () => broken(new LookaheadAlu(), "group_5.slice_2.propagates", 0);
    await expectFailure(make, "result is the same", { equals: () => new WordAlu() });
  });
});
