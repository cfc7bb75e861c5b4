import { bundle, constant, input, Module, mux, output, times } from "../../../../hdl/index.ts";
import { Fifo } from "../../../common/fifo.ts";
import { Miss } from "./buses.ts";
import { FirstLevel, type FirstLevelParams } from "./first-level.ts";
import { DELAY, MissQueue } from "./miss-queue.ts";
import { type Geometry, TagStore } from "./tag-store.ts";

export interface MemorySystemParams {
  readonly instructions: FirstLevelParams;
  readonly data: FirstLevelParams;
  readonly l2: Geometry;
  /** The cycles that a miss adds. A line from `memory` pays for the `l2` too. */
  readonly latency: { readonly l2: number; readonly memory: number; readonly tlb: number };
}

/** The misses that start in a cycle. */
export const MissEvents = bundle({
  instruction_cache: 1,
  data_cache: 1,
  l2: 1,
  instruction_tlb: 1,
  data_tlb: 1,
});

const WRITE_BUFFER = 8;

/**
 * The cycles of a miss that pass outside its count in the miss queue: one to enter the queue, one to fill, and for
 * a load one more, to issue again.
 */
const OVERHEAD = { fetch: 2, load: 3 };

/**
 * Two levels of cache and two TLBs, none of which blocks on a miss. They say when an access may finish.
 *
 *   fetch ────────────────────→ instruction TLB and L1 ──┬──→ miss queue ←──→ L2
 *   loads ──────────────────┬─→ data TLB and L1 ─────────╯        │
 *   stores → write buffer ──╯             ↑ arriving blocks ──────╯
 *
 * Design: the caches hold tags and no bytes. Every value comes from the main memory, which is always up to date,
 * so a hit or a miss changes only the time. A committed store waits in the write buffer for a cycle in which the
 * second port has no load. If its line is missing it asks for it, and leaves without waiting.
 *
 * Assumptions: an access that does not hit comes again. Writing a line back costs nothing, and misses do not
 * compete for a bus.
 */
export class MemorySystem extends Module<MemorySystemParams> {
  clk = input(1);
  rst = input(1);
  fetch = { valid: input(1), address: input(32), misses: output(1) };
  /** A load that `misses` may be told which entry of the miss queue it `awaits`. */
  load = times(2, () => ({ valid: input(1), address: input(32), misses: output(1), awaits: output(Miss) }));
  store = { valid: input(1), address: input(32), room: output(1) };
  finished = output(Miss);
  events = output(MissEvents);

  instructions = new FirstLevel({ ...this.params.instructions, data: false, ports: 1 });
  write_buffer = new Fifo({ depth: WRITE_BUFFER, entry: 32 });
  data = new FirstLevel({ ...this.params.data, data: true, ports: 2 });
  miss_queue = new MissQueue({ ports: 3, l2Line: this.params.l2.block });
  l2 = new TagStore({ ...this.params.l2, ports: 1 });

  build(): void {
    this.#fetch();
    this.#load();
    this.#store();
    this.#startMiss();
    this.#fill();
  }

  /** Fetch has the miss queue's last port, so it gives way to data. */
  #fetch(): void {
    const { fetch } = this;
    const [access] = this.instructions.access;
    access.valid.assign(fetch.valid);
    access.address.assign(fetch.address);
    fetch.misses.assign(access.request.valid);
    this.miss_queue.port[2].request.assign(access.request);
  }

  #load(): void {
    const { write_buffer } = this;
    for (const [i, load] of this.load.entries()) {
      const [access, port] = [this.data.access[i], this.miss_queue.port[i]];
      const shared = i === 1;
      access.valid.assign(shared ? load.valid.or(write_buffer.empty.not()) : load.valid);
      access.address.assign(shared ? mux(load.valid, load.address, write_buffer.head) : load.address);
      port.request.assign(access.request);
      load.misses.assign(load.valid.and(access.request.valid));
      load.awaits.assign({ valid: load.valid.and(port.miss.valid), entry: port.miss.entry });
    }
  }

  #store(): void {
    const { store, write_buffer } = this;
    const { request } = this.data.access[1];
    const { miss } = this.miss_queue.port[1];
    const hasThePort = write_buffer.empty.not().and(this.load[1].valid.not());
    const lineIsComing = miss.valid.and(request.block.page.not());
    store.room.assign(write_buffer.full.not());
    write_buffer.push.assign(store.valid);
    write_buffer.data.assign(store.address);
    write_buffer.pop.assign(hasThePort.and(request.valid.not().or(lineIsComing)));
    write_buffer.flush.assign(0);
  }

  /** A new miss learns how long it will take: a page from the page table, a line from the L2 or from memory. */
  #startMiss(): void {
    const { miss_queue, l2, events } = this;
    const { latency } = this.params;
    const { valid, block } = miss_queue.starting;
    const [line, page] = [valid.and(block.page.not()), valid.and(block.page)];
    const [found] = l2.lookup;
    found.address.assign(block.address);
    found.use.assign(line);
    l2.fill.valid.assign(events.l2);
    l2.fill.address.assign(block.address);

    const forLine = mux(found.hit, constant(DELAY, latency.l2), latency.l2 + latency.memory);
    const overhead = mux(block.data, constant(DELAY, OVERHEAD.load), OVERHEAD.fetch);
    miss_queue.delay.assign(mux(block.page, latency.tlb, forLine).sub(overhead));
    events.assign({
      instruction_cache: line.and(block.data.not()),
      data_cache: line.and(block.data),
      l2: line.and(found.hit.not()),
      instruction_tlb: page.and(block.data.not()),
      data_tlb: page.and(block.data),
    });
  }

  #fill(): void {
    const { arriving, finished } = this.miss_queue;
    this.instructions.arriving.assign(arriving);
    this.data.arriving.assign(arriving);
    this.finished.assign(finished);
  }
}
