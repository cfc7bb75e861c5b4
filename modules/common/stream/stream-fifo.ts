import { flipped, indexBits, input, Module, output, type Shape, stream } from "../../../hdl/index.ts";
import { Fifo } from "../fifo.ts";

/** How many items a `StreamFifo` holds, and the shape of each. */
export interface StreamFifoParams<S extends Shape> {
  readonly shape: S;
  readonly depth: number;
}

/**
 * A queue with a stream at each end. An item is offered in the cycle after it is taken, and no combinational path joins
 * the ends. From a depth of 2 it passes an item in each cycle.
 */
export class StreamFifo<S extends Shape> extends Module<StreamFifoParams<S>> {
  clk = input(1);
  rst = input(1);
  incoming = flipped(stream(this.params.shape));
  outgoing = stream(this.params.shape);
  /** How many items it holds. */
  count = output(indexBits(this.params.depth + 1));

  queue = new Fifo({ depth: this.params.depth, entry: this.params.shape });

  build(): void {
    const { incoming, outgoing, queue } = this;
    incoming.ready.assign(queue.full.not());
    queue.push.assign(incoming.valid.and(incoming.ready));
    queue.data.assign(incoming.data);

    outgoing.valid.assign(queue.empty.not());
    outgoing.data.assign(queue.head);
    queue.pop.assign(outgoing.valid.and(outgoing.ready));

    queue.flush.assign(0);
    this.count.assign(queue.count);
  }
}
