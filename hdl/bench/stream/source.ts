import { describeValue } from "../../lang/operand.ts";
import type { Bench } from "../bench.ts";
import type { BenchEvent, Queue } from "../sync.ts";
import { StreamEnd, type StreamOptions, type StreamPorts } from "./end.ts";
import { writePayload } from "./payload.ts";

/** Sends items into a design's stream, in a process of its own: `new StreamSource(tb, dut.incoming, { stall: 0.3 })`. */
export class StreamSource<Item> {
  /** The probability that it lets a cycle pass before it offers an item. It can be changed at any time. */
  stall: number;
  readonly #items: Queue<Item>;
  readonly #drained: BenchEvent;
  #pending = 0;

  constructor(tb: Bench, ports: StreamPorts<Item>, options: StreamOptions = {}) {
    const end = new StreamEnd(tb, ports, "valid", options);
    this.stall = options.stall ?? 0;
    this.#items = tb.queue();
    this.#drained = tb.event();
    this.#drained.set();
    ports.valid.value = 0;

    tb.always(async () => {
      const item = await this.#items.get();
      while (end.chance(this.stall)) await end.sample(() => 0);
      writePayload(ports.data, item);
      ports.valid.value = 1;
      while (!(await end.sample(() => ports.ready.value)));
      ports.valid.value = 0;
      if (--this.#pending === 0) this.#drained.set();
    });
  }

  /** How many items the design has yet to take. */
  get pending(): number {
    return this.#pending;
  }

  /** Queues a list of items behind those that are pending, and returns at once. Fields that are left out are 0. */
  send(items: Iterable<Item extends object ? Partial<Item> : Item>): void {
    if (typeof items !== "object" || !(Symbol.iterator in Object(items)))
      throw new TypeError(`send() takes a list of items, not ${describeValue(items)}`);
    for (const item of items) {
      this.#pending++;
      this.#drained.clear();
      void this.#items.put(item as Item);
    }
  }

  /** Waits until the design has taken every item. */
  drained(): Promise<void> {
    return this.#drained.wait();
  }
}
