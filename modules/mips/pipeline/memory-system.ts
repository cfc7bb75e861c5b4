import { input, Module, mux, output, type SignalOf, type WireOf, wire } from "../../../hdl/index.ts";
import { Cache, type CacheParams } from "../../common/cache.ts";
import { BusRequest, BusResponse } from "../../common/memory-bus.ts";
import { WaitStates } from "../../common/wait-states.ts";
import { Store } from "../main-memory.ts";

export interface MemorySystemParams {
  /** With `"shared"`, main memory serves one side at a time. */
  readonly memory: "split" | "shared";
  /** The cycles that main memory takes beyond the first. */
  readonly latency: number;
  readonly icache?: CacheParams;
  readonly dcache?: CacheParams;
  readonly writableText?: boolean;
}

type Link = { request: SignalOf<typeof BusRequest>; response: WireOf<typeof BusResponse> };

/** Connects a side of the pipeline to its bus, through its cache if it has one. */
function link({ request, response }: Link, cache: Cache | undefined, bus: MemorySystem["data_bus"]): void {
  cache?.request.assign(request);
  cache?.memory_response.assign(bus.response);
  bus.request.assign(cache?.memory_request ?? request);
  response.assign(cache?.response ?? bus.response);
}

/**
 * All that lies between IF and MEM and main memory. On a shared port, data goes first, because its instruction is
 * the older; but a fetch that has begun is not interrupted.
 */
export class MemorySystem extends Module<MemorySystemParams> {
  clk = input(1);
  rst = input(1);
  fetch = { request: input(BusRequest), response: output(BusResponse) };
  data = { request: input(BusRequest), response: output(BusResponse) };
  /** A fetch is waiting because data has the port. */
  port_busy = output(1);
  /** To main memory. */
  text = { address: output(32), word: input(32) };
  load = { enable: output(1), address: output(32), word: input(32) };
  store = output(Store);
  host_wrote = input(1);
  /** A store into the text goes round both caches, and so empties them. */
  text_changes = this.params.writableText ? input(1) : undefined;

  icache = this.params.icache && new Cache(this.params.icache);
  dcache = this.params.dcache && new Cache(this.params.dcache);
  fetch_bus = { request: wire(BusRequest), response: wire(BusResponse) };
  data_bus = { request: wire(BusRequest), response: wire(BusResponse) };
  fetch_wait = new WaitStates({ latency: this.params.latency });
  data_wait = new WaitStates({ latency: this.params.latency });

  build(): void {
    const { fetch_wait, data_wait, port_busy, text, load } = this;
    const [fetch, data] = [this.fetch_bus.request, this.data_bus.request];
    link(this.fetch, this.icache, this.fetch_bus);
    link(this.data, this.dcache, this.data_bus);
    this.icache?.invalidate.assign(this.text_changes ?? 0);
    this.dcache?.invalidate.assign(this.host_wrote.or(this.text_changes ?? 0));

    const shared = this.params.memory === "shared";
    data_wait.valid.assign(shared ? data.valid.and(fetch_wait.busy.not()) : data.valid);
    data_wait.burst.assign(data.burst);
    port_busy.assign(shared ? fetch.valid.and(data_wait.valid) : 0);
    fetch_wait.valid.assign(fetch.valid.and(port_busy.not()));
    fetch_wait.burst.assign(fetch.burst);

    text.address.assign(fetch.address);
    this.fetch_bus.response.assign({ ready: fetch_wait.ready, word: text.word });
    load.enable.assign(data_wait.ready.and(data.mask.eq(0)));
    load.address.assign(data.address);
    this.store.assign({ mask: mux(data_wait.ready, data.mask, 0), address: data.address, data: data.data });
    this.data_bus.response.assign({ ready: data_wait.ready, word: load.word });
  }
}
