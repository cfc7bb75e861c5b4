import { allOf, cat, input, mux, output, type Signal } from "../../../hdl/index.ts";
import { Fifo } from "../../common/fifo.ts";
import { Store } from "../main-memory.ts";

/** A power of two, so that slot numbers wrap by themselves. */
const DEPTH = 4;

/** `word` with the bytes that `mask` picks taken from `data`. */
function overlay(word: Signal<32>, data: Signal<32>, mask: Signal<4>): Signal<32> {
  const lanes = cat(
    mask.bit(3).repeat(8),
    mask.bit(2).repeat(8),
    mask.bit(1).repeat(8),
    mask.bit(0).repeat(8),
  );
  return word.and(lanes.not()).or(data.and(lanes));
}

/** The stores that have executed and not retired, oldest first. A load reads memory through them. */
export class StoreBuffer extends Fifo<typeof Store> {
  load_address = input(32);
  memory_word = input(32);
  /** Each byte is from the youngest store to it, or else from memory. */
  load_word = output(32);

  constructor() {
    super({ depth: DEPTH, entry: Store });
  }

  override build(): void {
    super.build();
    // From the oldest store to the youngest, each lays its bytes over what came before.
    let word: Signal<32> = this.memory_word;
    for (let age = 0; age < DEPTH; age++) {
      const { address, data, mask } = this.slots.at(this.rp.add(age));
      const hit = allOf(this.count.gt(age), address.slice(31, 2).eq(this.load_address.slice(31, 2)));
      word = mux(hit, overlay(word, data, mask), word);
    }
    this.load_word.assign(mux(this.empty, this.memory_word, word));
  }
}
