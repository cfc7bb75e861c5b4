/** The wires between the load/store units, their queue, the caches and the main memory. */
import type { SignalOf } from "../../../../hdl/index.ts";
import type { Issued } from "../buses.ts";
import type { LoadStoreQueue } from "../load-store-queue.ts";
import type { LoadStoreUnit } from "../load-store-unit.ts";
import type { Superscalar } from "../superscalar.ts";

export function connectLoadsAndStores(core: Superscalar): void {
  const { queue, lsq } = core;
  const { memory, load } = core.unit;
  memory.with_data.assign(queue.with_data);
  lsq.access.store.assign(memory.store);
  lsq.access.with_data.assign(queue.with_data);
  queue.replay.assign(memory.replay);
  connectLoad(core, 0, memory, queue.execute.memory, lsq);

  if (!load || !lsq.second || !queue.execute.load) return;
  load.with_data.assign(0);
  queue.replay_load?.assign(load.replay);
  connectLoad(core, 1, load, queue.execute.load, lsq.second);
}

/** A load reads memory through the older stores. It is blocked by one that has no data yet, or by a miss. */
function connectLoad(
  core: Superscalar,
  port: number,
  unit: LoadStoreUnit,
  { position, op }: SignalOf<typeof Issued>,
  stores: NonNullable<LoadStoreQueue["second"]>,
): void {
  const memory = core.memory.load[port];
  const cache = core.caches?.load[port];
  memory.enable.assign(unit.load);
  memory.address.assign(unit.bytes.address);
  stores.access.position.assign(op.lsq_position);
  stores.access.bytes.assign(unit.bytes);
  stores.memory_word.assign(memory.word);
  unit.word.assign(stores.load_word);
  unit.blocked.assign(cache ? stores.blocked.or(cache.misses) : stores.blocked);

  if (!cache) return;
  // A bad address, or a device's, is in no cache.
  cache.valid.assign(unit.load.and(unit.exception.valid.not()));
  cache.address.assign(unit.bytes.address);
  core.parked_loads?.load[port].position.assign(position);
  core.parked_loads?.load[port].awaits.assign(cache.awaits);
}

/** Fetch and committed stores go to the caches too. A load that has missed is parked until its block comes. */
export function connectCaches(core: Superscalar): void {
  const { caches, parked_loads, fetch, committer } = core;
  if (!caches || !parked_loads || !fetch.cache) return;
  caches.fetch.valid.assign(fetch.cache.valid);
  caches.fetch.address.assign(fetch.imem[0].address);
  fetch.cache.misses.assign(caches.fetch.misses);

  parked_loads.tail.assign(core.tail);
  for (const [i, { valid }] of core.dispatcher.dispatch.entries()) parked_loads.dispatch[i].assign(valid);
  parked_loads.finished.assign(caches.finished);
  core.queue.parked?.assign(parked_loads.parked);

  caches.store.valid.assign(committer.store.mask.any());
  caches.store.address.assign(committer.store.address);
  committer.store_room?.assign(caches.store.room);
  core.counters.miss?.assign(caches.events);
}
