import {
  always,
  anyOf,
  cat,
  constant,
  fromBits,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  regArray,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { Store } from "../main-memory.ts";
import { ageIn, indexIn, POSITION, positionsFrom, Recovery, type SuperscalarParams } from "./buses.ts";

/** Loads and stores in program order, from dispatch to commit. A load reads memory through the older stores. */
export class LoadStoreQueue extends Module<{ readonly size: number } & Pick<SuperscalarParams, "width">> {
  clk = input(1);
  rst = input(1);
  allocate = times(this.params.width, () => input(1));
  room = output(POSITION);
  head = outputReg(POSITION, { reset: 0 });
  tail = outputReg(POSITION, { reset: 0 });

  /** The load or store in execution. `bytes.mask` has the bytes that it touches. */
  access = { position: input(POSITION), bytes: input(Store), store: input(1), with_data: input(1) };
  memory_word = input(32);
  /** Each byte is from the youngest older store to it, or else from memory. */
  load_word = output(32);
  /** One of those stores has no data yet. */
  blocked = output(1);

  /** The oldest entries. A load's `mask` is 0. */
  oldest = times(this.params.width, () => output(Store));
  committed = input(POSITION);
  recovery = input(Recovery);

  words = regArray(this.params.size, 30, { init: 0 });
  masks = regArray(this.params.size, 4, { init: 0 });
  data = regArray(this.params.size, 32, { init: 0 });
  has_data = regArray(this.params.size, 1, { init: 0 });

  build(): void {
    const { head, tail, access, words, masks, data, recovery } = this;
    const { size } = this.params;
    const places = positionsFrom(tail, this.allocate);
    this.room.assign(head.add(size).sub(tail));
    for (const [i, store] of this.oldest.entries()) {
      const entry = indexIn(size, head.add(i));
      store.assign({
        mask: masks.at(entry),
        address: cat(words.at(entry), constant(2, 0)),
        data: data.at(entry),
      });
    }
    this.#forward();

    always(posedge(this.clk), { reset: this.rst }, () => {
      head.next(head.add(this.committed));
      tail.next(mux(recovery.valid, recovery.lsq_tail, places[this.allocate.length]));
      when(access.store, () => {
        const entry = indexIn(size, access.position);
        words.at(entry).next(access.bytes.address.slice(31, 2));
        masks.at(entry).next(access.bytes.mask);
        data.at(entry).next(access.bytes.data);
        this.has_data.at(entry).next(access.with_data);
      });
      for (const [i, valid] of this.allocate.entries())
        when(valid, () => masks.at(indexIn(size, places[i])).next(0));
    });
  }

  #forward(): void {
    const { head, access, memory_word } = this;
    const { size } = this.params;
    const byAge = (entries: Signal): Signal => cat(entries, entries).shr(indexIn(size, head)).truncate(size);
    const older = constant(size, -1)
      .shl(ageIn(size, head, access.position))
      .not();
    const sameWord = byAge(
      fromBits(this.words.map((word) => word.eq(access.bytes.address.slice(31, 2)))),
    ).and(older);

    const bytes = times(4, (lane) => {
      const stores = sameWord.and(byAge(fromBits(this.masks.map((mask) => mask.bit(lane)))));
      // The highest bit is the youngest store, and its number is the complement of the zeros above it.
      const youngest = indexIn(size, head).add(indexIn(size, stores.countLeadingZeros()).not());
      const byteOf = (word: Signal<32>): Signal => word.slice(8 * lane + 7, 8 * lane);
      return {
        value: mux(stores.any(), byteOf(this.data.at(youngest)), byteOf(memory_word)),
        blocked: access.bytes.mask.bit(lane).and(stores.any()).and(this.has_data.at(youngest).not()),
      };
    });
    this.load_word.assign(
      mux(sameWord.any(), cat(...bytes.map(({ value }) => value).reverse()), memory_word),
    );
    this.blocked.assign(sameWord.any().and(anyOf(...bytes.map(({ blocked }) => blocked))));
  }
}
