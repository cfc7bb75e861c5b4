import {
  always,
  flipped,
  indexBits,
  input,
  Module,
  memory,
  posedge,
  reg,
  type Shape,
  type Signal,
  stream,
  when,
} from "../../../hdl/index.ts";
import { CrossingCounter } from "./crossing-counter.ts";

/** The size of an `AsyncFifo`. */
export interface AsyncFifoParams<S extends Shape> {
  readonly shape: S;
  /** The words of its memory: a power of two, from 2. Its output register holds one item more. */
  readonly depth: number;
  /** The flip-flops in each synchroniser: 2 unless given. */
  readonly stages?: number;
}

function countWidth(depth: number): number {
  if (depth >= 2 && Number.isInteger(Math.log2(depth))) return indexBits(depth) + 1;
  throw new RangeError(`the depth of an AsyncFifo is a power of two from 2, not ${depth}`);
}

/**
 * Carries a stream from one clock to another. Each side counts the items that have passed it, and sees the other's count
 * late, so it may wait longer than it need, but never overruns. The counts have a bit more than an address, to tell full from empty.
 */
export class AsyncFifo<S extends Shape> extends Module<AsyncFifoParams<S>> {
  /** An asynchronous reset. It empties the FIFO, which is not ready until a few edges later. */
  rst = input(1);
  incomingClk = input(1);
  incoming = flipped(stream(this.params.shape));
  outgoingClk = input(1);
  outgoing = stream(this.params.shape);

  writer = new CrossingCounter({ width: countWidth(this.params.depth), stages: this.params.stages });
  reader = new CrossingCounter(this.writer.params);
  words = memory(this.params.depth, this.params.shape, { initialRead: "undefined" });
  head = { valid: reg(1, { reset: 0 }), data: reg(this.params.shape) };

  build(): void {
    const { incoming, outgoing, writer, reader, words, head } = this;
    const addressOf = ({ count }: CrossingCounter): Signal => count.truncate(count.width - 1);

    writer.clk.assign(this.incomingClk);
    writer.otherCode.assign(reader.code);
    // Counts that are `depth` apart differ in just the top two bits of their Gray codes.
    const isFull = writer.code.xor(writer.seenCode).eq(1.5 * this.params.depth);
    incoming.ready.assign(isFull.or(writer.resetting).not());
    writer.advance.assign(incoming.valid.and(incoming.ready));
    always(posedge(this.incomingClk), () => {
      when(writer.advance, () => words.write(addressOf(writer), incoming.data));
    });

    reader.clk.assign(this.outgoingClk);
    reader.otherCode.assign(writer.code);
    const hasItem = reader.code.ne(reader.seenCode);
    const hasRoom = outgoing.ready.or(head.valid.not());
    reader.advance.assign(hasItem.and(hasRoom));
    always(posedge(this.outgoingClk), { asyncReset: reader.resetting }, () => {
      when(hasRoom, () => head.valid.next(hasItem));
    });
    always(posedge(this.outgoingClk), () => {
      // on purpose: the word was written before the count that tells of it crossed
      when(reader.advance, () => head.data.next(words.read(addressOf(reader))));
    });
    outgoing.valid.assign(head.valid);
    outgoing.data.assign(head.data);
  }
}
