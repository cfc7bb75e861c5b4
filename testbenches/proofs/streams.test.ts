import { describe, test } from "vitest";
import {
  always,
  anyOf,
  assert,
  assume,
  constant,
  cover,
  fromBits,
  input,
  mux,
  past,
  posedge,
  prove,
  reg,
  times,
  when,
} from "../../hdl/index.ts";
import { RegisterSlice } from "../../modules/common/stream/register-slice.ts";
import { StreamArbiter } from "../../modules/common/stream/stream-arbiter.ts";
import { StreamFifo } from "../../modules/common/stream/stream-fifo.ts";
import { StreamFork } from "../../modules/common/stream/stream-fork.ts";
import { CheckedFifo } from "./testing/fifo.ts";
import { keepsOrder } from "./testing/order.ts";
import { broken, expectFailure, noSolver, timeout } from "./testing/twins.ts";

const passes = ({ valid, ready }) => valid.and(ready);

/** The rule for a sender: assumed of a unit's surroundings, and asserted of the unit. */
function holdsItsOffer(state, { valid, ready, data }) {
  when(past(valid.and(ready.not())), () =>
    state(valid.and(data.eq(past(data))), "an offer stands until it is taken"),
  );
}

class CheckedSlice extends RegisterSlice {
  follow = input(1);

  build() {
    super.build();
    const { incoming, outgoing, follow, main, skid } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      holdsItsOffer(assert, outgoing);
      const ends = {
        push: passes(incoming),
        data: incoming.data,
        pop: passes(outgoing),
        head: outgoing.data,
        follow,
      };
      const { inside, following, item, ahead } = keepsOrder(ends, 2);
      assert(outgoing.valid.eq(inside.ne(0)), "it offers what it holds");
      assert(incoming.ready.eq(inside.ne(2)), "it takes an item while it has room");
      when(following, () =>
        assert(mux(ahead.eq(0), main.data, skid.data).eq(item), "the item is in its register"),
      );
    });
  }
}

/** The order is the inner queue's; this adds that the streams are its ends. */
class CheckedStreamFifo extends StreamFifo {
  follow = input(1);
  queue = new CheckedFifo({ depth: this.params.depth, entry: this.params.shape });

  build() {
    super.build();
    const { incoming, outgoing, queue, count } = this;
    queue.follow.assign(this.follow);
    always(posedge(this.clk), { reset: this.rst }, () => {
      holdsItsOffer(assert, outgoing);
      assert(queue.push.eq(passes(incoming)).and(queue.data.eq(incoming.data)), "what comes in is pushed");
      assert(queue.pop.eq(passes(outgoing)).and(queue.head.eq(outgoing.data)), "what goes out is popped");
      assert(queue.flush.not(), "nothing is flushed");
      assert(outgoing.valid.eq(count.ne(0)), "it offers what it holds");
      assert(incoming.ready.eq(count.ne(this.params.depth)), "it takes an item while it has room");
    });
  }
}

class CheckedFork extends StreamFork {
  /** How often each output has taken the present item. */
  copies = times(this.params.outputs, () => reg(2, { reset: 0 }));

  build() {
    super.build();
    const { incoming, served } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      holdsItsOffer(assume, incoming);
      for (const [i, outgoing] of this.outgoing.entries()) {
        const copies = this.copies[i].add(passes(outgoing).zeroExtend(2));
        this.copies[i].next(mux(passes(incoming), 0, copies));
        holdsItsOffer(assert, outgoing);
        when(outgoing.valid, () =>
          assert(incoming.valid.and(outgoing.data.eq(incoming.data)), "a copy is of the item"),
        );
        when(passes(incoming), () => assert(copies.eq(1), "each output takes each item once"));
        when(incoming.valid.and(copies.eq(0)), () => assert(outgoing.valid, "an output waits for no other"));
        assert(this.copies[i].eq(served.bit(i).zeroExtend(2)), "it knows who is served");
      }
      cover(passes(incoming).and(served.any()), "the outputs take an item at different times");
    });
  }
}

/** Bit 0 of an item ends its packet. */
class CheckedStreamArbiter extends StreamArbiter {
  packet = { open: reg(1, { reset: 0 }), from: reg(this.winner.width, { init: 0 }) };

  build() {
    super.build();
    const { incoming, outgoing, winner, packet, locked, lastGrant } = this;
    const { inputs } = this.params;
    always(posedge(this.clk), { reset: this.rst }, () => {
      holdsItsOffer(assert, outgoing);
      for (const [i, sender] of incoming.entries()) {
        holdsItsOffer(assume, sender);
        assert(
          passes(sender).eq(passes(outgoing).and(winner.eq(i))),
          "the winner's item is taken, and no other",
        );
        when(passes(sender), () => assert(outgoing.data.eq(sender.data), "an item passes unchanged"));
      }
      when(passes(outgoing), () => {
        packet.open.next(outgoing.data.bit(0).not());
        packet.from.next(winner);
        assert(anyOf(...incoming.map(passes)), "no item is made up");
        when(packet.open, () => assert(winner.eq(packet.from), "packets are not interleaved"));
      });
      when(locked, () => assert(lastGrant.countOnes().eq(1), "one input holds the lock"));
      when(packet.open, () =>
        assert(locked.and(lastGrant.eq(constant(inputs, 1).shl(packet.from))), "a packet holds the lock"),
      );
      when(locked.not(), () =>
        assert(outgoing.valid.eq(fromBits(incoming.map(({ valid }) => valid)).any()), "it never idles"),
      );
      cover(
        passes(outgoing)
          .and(packet.open)
          .and(winner.eq(inputs - 1)),
        "the last input sends a packet",
      );
    });
  }
}

const UNITS = [
  ["register slice", () => new CheckedSlice({ shape: 8 }), ["skid_data", 0], "an item leaves in its turn"],
  [
    "FIFO",
    () => new CheckedStreamFifo({ shape: 8, depth: 3 }),
    ["incoming_ready", 1],
    "a push to a full FIFO",
  ],
  [
    "fork",
    () => new CheckedFork({ shape: 8, outputs: 3 }),
    ["served", 0],
    "each output takes each item once",
  ],
  [
    "arbiter",
    () => new CheckedStreamArbiter({ shape: 8, inputs: 3, last: (data) => data.bit(0) }),
    ["locked", 0],
    "packets are not interleaved",
  ],
];

describe.skipIf(noSolver).each(UNITS)("the stream %s", (_, make, [path, value], message) => {
  test("keeps the handshake, and every item", async () => {
    await prove(make, { timeout });
  });

  test(`fails with ${path} stuck at ${value}`, async () => {
    await expectFailure(() => broken(make(), path, value), message, { depth: 5 });
  });
});
