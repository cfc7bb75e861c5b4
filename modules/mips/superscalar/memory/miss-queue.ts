import {
  always,
  assert,
  constant,
  fromBits,
  input,
  Module,
  mux,
  output,
  pack,
  posedge,
  prioritySelect,
  reg,
  regArray,
  type Signal,
  times,
  when,
  wire,
} from "../../../../hdl/index.ts";
import { Block, MISSES, Miss, Request } from "./buses.ts";

/** Bits of a count of cycles. */
export const DELAY = 8;

/**
 * The misses that are under way (the MSHRs). They are what lets the caches go on answering after a miss.
 *
 *   requests ──→ under way already? ── no ──→ a free entry ──→ count down ──→ arriving
 *
 * Design: a request for a block that is on its way joins that entry. Of the others, the first takes a free entry,
 * and the rest must ask again. One block arrives in a cycle. A recovery cancels nothing, so a wrong path fills
 * the caches too.
 *
 * Assumption: `delay` answers `starting` in the same cycle.
 */
export class MissQueue extends Module<{ readonly ports: number; readonly l2Line: number }> {
  clk = input(1);
  rst = input(1);
  /** `miss` is the entry that will bring the block, if there is one. */
  port = times(this.params.ports, () => ({ request: input(Request), miss: output(Miss) }));
  /** The request that takes an entry on the coming edge, and the cycles that the entry is to wait. */
  starting = output(Request);
  delay = input(DELAY);
  arriving = output(Request);
  finished = output(Miss);

  busy = reg(MISSES, { reset: 0 });
  blocks = regArray(MISSES, Block, { init: 0 });
  remaining = regArray(MISSES, DELAY, { init: 0 });
  free_entry = wire(Miss.fields.entry);

  build(): void {
    const { busy, blocks, remaining, starting, finished, free_entry } = this;
    const oneHot = (valid: Signal<1>, entry: Signal): Signal => mux(valid, constant(MISSES, 1).shl(entry), 0);
    this.#admit();

    const due = busy.and(fromBits(remaining.map((cycles) => cycles.eq(0))));
    finished.assign({ valid: due.any(), entry: due.lowestOne() });
    this.arriving.assign({ valid: finished.valid, block: blocks.at(finished.entry) });

    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const cycles of remaining) when(cycles.any(), () => cycles.next(cycles.sub(1)));
      when(starting.valid, () => {
        assert(busy.bit(free_entry).not(), "a miss takes a busy entry of the miss queue");
        blocks.at(free_entry).next(starting.block);
        remaining.at(free_entry).next(this.#wait());
      });
      busy.next(
        busy.or(oneHot(starting.valid, free_entry)).and(oneHot(finished.valid, finished.entry).not()),
      );
    });
  }

  #admit(): void {
    const { busy, blocks, free_entry } = this;
    free_entry.assign(busy.not().lowestOne());
    // What each port passes on to the next.
    let entryIsFree = busy.all().not();
    const candidates = this.port.map(({ request, miss }) => {
      const wanted = pack(Block, request.block);
      const same = busy.and(fromBits(blocks.map((block) => pack(Block, block).eq(wanted))));
      const underWay = mux(request.valid, same, 0);
      const starts = request.valid.and(underWay.eq(0)).and(entryIsFree);
      miss.assign({ valid: underWay.any().or(starts), entry: mux(starts, free_entry, underWay.lowestOne()) });
      entryIsFree = entryIsFree.and(starts.not());
      return { when: starts, value: request };
    });
    this.starting.valid.assign(fromBits(candidates.map(({ when }) => when)).any());
    this.starting.block.assign(prioritySelect(candidates, this.port[0].request).block);
  }

  /** The L2 takes a tag as soon as it misses, so another part of that line must wait for the first to come. */
  #wait(): Signal<8> {
    const { busy, blocks, remaining, delay } = this;
    const { page, address } = this.starting.block;
    const l2Line = (of: Signal<32>): Signal<32> => of.and(-this.params.l2Line);
    const sameLine = fromBits(
      blocks.map((block) => block.page.not().and(l2Line(block.address).eq(l2Line(address)))),
    );
    const earlier = mux(page, 0, busy.and(sameLine));
    const earlierWait = remaining.at(earlier.lowestOne());
    return mux(earlier.any().and(earlierWait.gt(delay)), earlierWait, delay);
  }
}
