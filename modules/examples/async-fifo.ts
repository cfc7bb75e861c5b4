import {
  always,
  indexBits,
  input,
  Module,
  memory,
  output,
  posedge,
  reg,
  type Signal,
  when,
} from "../../hdl/index.ts";

function gray(count: Signal): Signal {
  return count.xor(count.shr(1));
}

/** One end's count of the words that have passed it, and its view of the other end's. */
class Pointer extends Module<{ readonly width: number }> {
  clk = input(1);
  rst = input(1);
  advance = input(1);
  /** In Gray code only one bit changes at a time, so the other clock never samples a count that was not there. */
  own = output(this.params.width);
  address = output(this.params.width - 1);
  other = input(this.params.width);
  seen = output(this.params.width);

  count = reg(this.params.width, { reset: 0 });
  code = reg(this.params.width, { reset: 0 });
  first = reg(this.params.width, { reset: 0 });
  second = reg(this.params.width, { reset: 0 });

  build(): void {
    const { count, code, first, second } = this;
    this.own.assign(code);
    this.address.assign(count.truncate(count.width - 1));
    this.seen.assign(second);
    always(posedge(this.clk), { asyncReset: this.rst }, () => {
      first.next(this.other);
      second.next(first);
      when(this.advance, () => {
        count.next(count.add(1));
        code.next(gray(count.add(1)));
      });
    });
  }
}

/** A FIFO between two clocks, with a valid/ready stream at each end. `depth` is a power of two, from 2. */
export class AsyncFifo<W extends number> extends Module<{ readonly width: W; readonly depth: number }> {
  rst = input(1);
  write = { clk: input(1), valid: input(1), data: input(this.params.width), ready: output(1) };
  read = { clk: input(1), valid: output(1), data: output(this.params.width), ready: input(1) };

  words = memory(this.params.depth, this.params.width);
  writer = new Pointer({ width: indexBits(this.params.depth) + 1 });
  reader = new Pointer(this.writer.params);

  build(): void {
    const { write, read, words, writer, reader } = this;
    writer.clk.assign(write.clk);
    reader.clk.assign(read.clk);
    writer.other.assign(reader.own);
    reader.other.assign(writer.own);

    // Counts that are `depth` apart differ in the top two bits of their Gray codes.
    write.ready.assign(writer.own.xor(writer.seen).ne(1.5 * this.params.depth));
    writer.advance.assign(write.valid.and(write.ready));
    always(posedge(write.clk), () => when(writer.advance, () => words.write(writer.address, write.data)));

    read.valid.assign(reader.own.ne(reader.seen));
    reader.advance.assign(read.valid.and(read.ready));
    read.data.assign(words.read(reader.address));
  }
}
