import {
  always,
  anyOf,
  assert,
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

/**
 * Loads and stores in program order, from dispatch to commit.
 *
 * Design: dispatch reserves an entry, and a store fills its own when it executes: first the address, and perhaps
 * later the data. A load reads memory through the older stores, byte by byte. Memory changes only at commit.
 *
 * Assumptions: a load executes only after every older store has given its address (see `IssueQueue`), so none is
 * ever found to have been wrong. `size` is a power of two.
 */
export class LoadStoreQueue extends Module<
  { readonly size: number; readonly loadPort?: boolean } & Pick<SuperscalarParams, "width">
> {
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
  /** A store that the load needs a byte from has no data yet. */
  blocked = output(1);
  /** The same for a second memory port, which takes only loads. */
  second = this.params.loadPort
    ? {
        access: { position: input(POSITION), bytes: input(Store) },
        memory_word: input(32),
        load_word: output(32),
        blocked: output(1),
      }
    : undefined;

  /** The oldest entries. A load's `mask` is 0. */
  oldest = times(this.params.width, () => output(Store));
  committed = input(POSITION);
  recovery = input(Recovery);

  words = regArray(this.params.size, 30, { init: 0 });
  masks = regArray(this.params.size, 4, { init: 0 });
  data = regArray(this.params.size, 32, { init: 0 });
  has_data = regArray(this.params.size, 1, { init: 0 });

  build(): void {
    const { head, tail } = this;
    const { size } = this.params;
    this.room.assign(head.add(size).sub(tail));
    this.#forwardToLoad(this);
    if (this.second) this.#forwardToLoad(this.second);
    for (const [i, store] of this.oldest.entries()) {
      const entry = indexIn(size, head.add(i));
      store.assign({
        mask: this.masks.at(entry),
        address: cat(this.words.at(entry), constant(2, 0)),
        data: this.data.at(entry),
      });
    }

    always(posedge(this.clk), { reset: this.rst }, () => {
      this.#executeStore();
      this.#dispatch();
      this.#commit();
    });
  }

  /** A new entry stores no bytes, until a store says otherwise. */
  #dispatch(): void {
    const { head, tail, recovery, allocate } = this;
    const { size } = this.params;
    const places = positionsFrom(tail, allocate);
    for (const [i, valid] of allocate.entries()) {
      when(valid, () => {
        assert(places[i].sub(head).lt(size), "an access enters a full load/store queue");
        this.masks.at(indexIn(size, places[i])).next(0);
      });
    }
    tail.next(mux(recovery.valid, recovery.lsq_tail, places[allocate.length]));
  }

  #executeStore(): void {
    const { position, bytes, store, with_data } = this.access;
    when(store, () => {
      const entry = indexIn(this.params.size, position);
      this.words.at(entry).next(bytes.address.slice(31, 2));
      this.masks.at(entry).next(bytes.mask);
      this.data.at(entry).next(bytes.data);
      this.has_data.at(entry).next(with_data);
    });
  }

  #forwardToLoad({ access, memory_word, load_word, blocked }: NonNullable<LoadStoreQueue["second"]>): void {
    const { head } = this;
    const { size } = this.params;
    // Rotates one bit for each entry, so that bit 0 is the oldest entry's.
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
    load_word.assign(mux(sameWord.any(), cat(...bytes.map(({ value }) => value).reverse()), memory_word));
    blocked.assign(sameWord.any().and(anyOf(...bytes.map((byte) => byte.blocked))));
  }

  #commit(): void {
    const { head, tail, committed } = this;
    assert(committed.le(tail.sub(head)), "more accesses commit than the load/store queue holds");
    head.next(head.add(committed));
  }
}
