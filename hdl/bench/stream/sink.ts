import { inspect, isDeepStrictEqual } from "node:util";
import { describe } from "../../lang/operand.ts";
import { SimulationError } from "../../sim/errors.ts";
import type { Bench } from "../bench.ts";
import type { Queue } from "../sync.ts";
import { StreamEnd, type StreamOptions, type StreamPorts } from "./end.ts";
import { readPayload } from "./payload.ts";

const shown = (item: unknown): string => inspect(item, { breakLength: Infinity, depth: null });

/**
 * Takes items from a design's stream, in a process of its own: `new StreamSink(tb, dut.outgoing, { stall: 0.5 })`.
 * It fails the testbench if an offer is withdrawn or changed before it is taken.
 */
export class StreamSink<Item> {
  /** The probability that it is not ready in a cycle. It can be changed at any time; 1 stops the stream. */
  stall: number;
  readonly #received: Item[] = [];
  readonly #unread: Queue<Item>;

  constructor(tb: Bench, ports: StreamPorts<Item>, options: StreamOptions = {}) {
    const end = new StreamEnd(tb, ports, "ready", options);
    const { valid, ready, data } = ports;
    this.stall = options.stall ?? 0;
    this.#unread = tb.queue();

    let refused: Item | undefined;
    tb.always(async () => {
      ready.value = !end.chance(this.stall);
      const now = await end.sample(() => ({
        offer: valid.value ? (readPayload(data) as Item) : undefined,
        isReady: ready.value,
      }));
      if (now && refused !== undefined && !isDeepStrictEqual(now.offer, refused)) {
        const fault = now.offer === undefined ? "withdrawn" : `changed to ${shown(now.offer)}`;
        throw new SimulationError(
          `${describe(valid.expr)} offered ${shown(refused)}, which was ${fault} before it was taken`,
        );
      }
      refused = now?.isReady ? undefined : now?.offer;
      if (!now?.isReady || now.offer === undefined) return;
      this.#received.push(now.offer);
      void this.#unread.put(now.offer);
    });
  }

  /** Every item that it has taken so far, oldest first. */
  get received(): readonly Item[] {
    return this.#received;
  }

  /** Waits for the next `count` items that no earlier call has given, and gives them. */
  async receive(count: number): Promise<Item[]> {
    if (!Number.isInteger(count) || count < 0)
      throw new RangeError(`receive() takes the number of items to wait for, not ${count}`);
    const items: Item[] = [];
    while (items.length < count) items.push(await this.#unread.get());
    return items;
  }
}
