/** What a stream's source and sink have in common. */
import { posedge } from "../../lang/blocks.ts";
import { describe, describeValue, exprOf } from "../../lang/operand.ts";
import { Signal } from "../../lang/signal.ts";
import { optionFault } from "../../lang/warnings/names.ts";
import type { Bench } from "../bench.ts";
import { Random } from "../random.ts";
import { isPayload } from "./payload.ts";

/** The three signals of a stream, whatever the design calls them: `{ valid: dut.tvalid, ready: dut.tready, data: dut.tdata }`. */
export interface StreamPorts<Item> {
  /** From the sender: `data` is an item. */
  readonly valid: Signal<1>;
  /** From the receiver: it takes the item on the coming edge. */
  readonly ready: Signal<1>;
  /** From the sender: a signal, a bundle, or an object of these, such as `{ data: dut.tdata, last: dut.tlast }`. */
  readonly data: { readonly value: Item } | { readonly [Name in keyof Item]: { readonly value: Item[Name] } };
}

/** How a `StreamSource` or a `StreamSink` behaves. */
export interface StreamOptions {
  /** The probability that it holds back in a cycle: 0 unless given. */
  readonly stall?: number;
  /** Decides in which cycles. Unless given, it is drawn from `tb.random`. */
  readonly seed?: number;
  /** The stream's clock: the testbench's first unless given. */
  readonly clock?: Signal<1>;
  /** While this is 1, nothing passes, and an offer may be withdrawn. For an active-low reset, pass `dut.rst_n.not()`. */
  readonly reset?: Signal<1>;
}

export class StreamEnd {
  readonly #tb: Bench;
  readonly #options: StreamOptions;
  readonly #random: Random;

  /** `driven` is the signal of the handshake that this end sets. */
  constructor(tb: Bench, ports: StreamPorts<unknown>, driven: "valid" | "ready", options: StreamOptions) {
    const [what, other] =
      driven === "valid" ? ["StreamSource", "StreamSink"] : ["StreamSink", "StreamSource"];
    if (!tb?.simulation)
      throw new TypeError(`a ${what} takes tb and then a stream, as in new ${what}(tb, dut.port)`);
    for (const name of ["valid", "ready", "data"] as const) {
      const port: unknown = ports?.[name];
      if (name === "data" ? !isPayload(port) : exprOf(port)?.width !== 1)
        throw new TypeError(
          `a ${what} needs { valid, ready, data }, with 1 bit in the first two; ${name} is ${describeValue(port)}`,
        );
    }
    const { expr } = ports[driven];
    if (expr.op !== "net" || expr.direction !== "input" || expr.scope.parent)
      throw new TypeError(
        `a ${what} sets ${describe(expr)}, which is no input of the design; is a ${other} meant?`,
      );
    const fault = optionFault(`a ${what}`, options, ["stall", "seed", "clock", "reset"]);
    if (fault) throw new TypeError(fault);
    const { stall = 0, seed = tb.random.bits(32) } = options;
    if (!(stall >= 0 && stall <= 1)) throw new RangeError(`stall is a probability from 0 to 1, not ${stall}`);
    this.#tb = tb;
    this.#options = options;
    this.#random = new Random(seed);
  }

  chance(probability: number): boolean {
    return this.#random.chance(probability);
  }

  /** What `read` gives just before the next clock edge, or undefined if that edge is in a reset. */
  sample<T>(read: () => T): Promise<T | undefined> {
    const { clock, reset } = this.#options;
    const [first] = this.#tb.simulation.kernel.clocks;
    if (!clock && !first) throw new TypeError("the stream has no clock; call tb.clock(), or pass { clock }");
    return this.#tb.sample(posedge(clock ?? new Signal(first.net)), () =>
      reset?.value ? undefined : read(),
    );
  }
}
