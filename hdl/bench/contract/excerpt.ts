/** The cycles that lead up to a violation, drawn as text. */
import type { Lane } from "../../wave/diagram.ts";
import { drawText } from "../../wave/text-wave.ts";
import { type Connection, digitsOf } from "./connection.ts";
import type { Frame, Frames } from "./frame.ts";
import type { FirstViolation } from "./report.ts";
import type { Terms } from "./terms.ts";

const CYCLES_SHOWN = 5;
/** As far back as a waveform goes to include the cycle in which a rule's `when` held. */
const CYCLES_KEPT = 16;
const PAGE_WIDTH = 160;

/** Keeps the last few cycles, for drawing a violation. */
export class History {
  readonly #ring: Frame[] = [];

  constructor(
    private readonly terms: Terms,
    private readonly frames: Frames,
    private readonly connections: readonly (Connection<unknown> | undefined)[],
  ) {}

  add(frame: Frame): void {
    this.#ring[frame.cycle % CYCLES_KEPT] = frame;
  }

  period(now: Frame): number | undefined {
    const before = this.#ring[(now.cycle - 1) % CYCLES_KEPT];
    return before && Number(now.time) - Number(before.time);
  }

  excerpt(numbers: readonly number[], now: Frame, since = now): Pick<FirstViolation, "waveform" | "ports"> {
    const { terms, frames, connections } = this;
    const first = Math.min(since.cycle, now.cycle - CYCLES_SHOWN + 1);
    const shown = this.#ring.filter(({ cycle }) => cycle >= first).sort((a, b) => a.cycle - b.cycle);
    const ports = [...new Set(numbers)].filter((port) => connections[port] !== undefined);
    const lanes = ports.map((port): Lane => {
      const { name: portName } = terms.ports[port];
      const { width, text: signal } = connections[port] as Connection<unknown>;
      // The message has the contract's name, and the user's code has its own.
      const name = signal.toLowerCase() === portName.toLowerCase() ? portName : `${portName}=${signal}`;
      const label = terms.checker?.labels?.[portName];
      if (label)
        return { name, width, kind: "string", values: shown.map((one) => label(frames.levels(one))) };
      const values = shown.map(({ readings }) => digitsOf(readings[port], width));
      // Messages give small numbers in decimal and large ones in hex, and the waveform must agree with them.
      const text = (digits: string): string => {
        if (!/^[01]+$/.test(digits)) return /^(.)\1*$/.test(digits) ? digits[0] : "X";
        return width <= 8 ? BigInt(`0b${digits}`).toString() : `0x${BigInt(`0b${digits}`).toString(16)}`;
      };
      return width === 1
        ? { name, width, values }
        : { name, width, kind: "string", values: values.map(text) };
    });
    const times = shown.map(({ cycle }) => (cycle === now.cycle ? `[${cycle}]` : String(cycle)));
    return {
      waveform:
        lanes.length > 0 ? drawText({ times, lanes }, { heading: "cycle", pageWidth: PAGE_WIDTH }) : "",
      ports: ports.map((port) => terms.ports[port].name),
    };
  }
}
