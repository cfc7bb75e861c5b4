/**
 * The timer, the keyboard and the display, as the model sees them. In lockstep a core says what they show. Alone,
 * the model takes each step for a cycle, has the next key as soon as the last is read, and prints at once.
 */
import {
  CONVENTIONS,
  type Conventions,
  TIMER_BIT,
} from "../../../../modules/mips/coprocessor/conventions.ts";
import { DEVICE_REGISTERS } from "../../../../modules/mips/memory-map.ts";
import type { Timing } from "../../../run/instruction-set.ts";
import type { Terminal } from "../../../run/terminal.ts";
import type { Needs } from "../needs.ts";
import { INTERRUPT_SHIFT } from "./coprocessor0.ts";
import type { Surroundings } from "./execution.ts";

const [KEYBOARD_CONTROL, KEYBOARD_DATA, DISPLAY_CONTROL, DISPLAY_DATA] = [0, 4, 8, 12];
const [READY, INTERRUPTS] = [1, 2];

const NOTHING: Timing = { interrupt: false, pending: 0, count: 0, deviceWord: 0, awaitsInterrupt: false };

const line = (bit: number, raised: boolean): number => Number(raised) << (bit - INTERRUPT_SHIFT);

export class Devices implements Surroundings {
  timing = NOTHING;
  linkBroken = false;
  readonly #conventions: Conventions;
  #followsCore = false;
  #cycles = 0;
  #count = 0;
  /** The timer is off until Compare is written. */
  #compare: number | undefined;
  #timerRang = false;
  #key = 0;
  #keyReady = false;
  #keysEnded = false;
  #keyboardControl = 0;
  #displayControl = 0;

  constructor(
    private readonly needs: Needs,
    private readonly terminal: Terminal,
  ) {
    this.#conventions = CONVENTIONS[needs.conventions];
  }

  /** Before each step. `enabled` has the lines that Status lets through. */
  advance(fromCore: Timing | undefined, enabled: number, inDelaySlot: boolean): Timing {
    this.#followsCore = fromCore !== undefined;
    this.timing = fromCore ?? (this.needs.coprocessor0 ? this.#tick(enabled, inDelaySlot) : NOTHING);
    return this.timing;
  }

  setTimer(register: "count" | "compare", value: number): void {
    if (register === "count") this.#count = value;
    else [this.#compare, this.#timerRang] = [value, false];
  }

  loadDevice(address: number): number | undefined {
    if (!this.needs.devices) return undefined;
    if (this.#followsCore) return this.timing.deviceWord;
    const register = (address - DEVICE_REGISTERS.base) & ~3;
    if (register === DISPLAY_CONTROL) return this.#displayControl | READY;
    if (register === DISPLAY_DATA) return 0;
    this.#lookForKey();
    if (register === KEYBOARD_CONTROL) return this.#keyboardControl | Number(this.#keyReady);
    if (register === KEYBOARD_DATA) this.#keyReady = false;
    return this.#key;
  }

  storeDevice(address: number, byte: number): boolean {
    if (!this.needs.devices) return false;
    const register = address - DEVICE_REGISTERS.base;
    if (register === KEYBOARD_CONTROL) this.#keyboardControl = byte & INTERRUPTS;
    else if (register === DISPLAY_CONTROL) this.#displayControl = byte & INTERRUPTS;
    else if (register === DISPLAY_DATA) this.terminal.write(Uint8Array.of(byte));
    return true;
  }

  #lookForKey(): void {
    if (this.#keyReady) return;
    const key = this.terminal.readKey();
    this.#keysEnded = key === "end";
    if (typeof key === "number") [this.#key, this.#keyReady] = [key, true];
  }

  #tick(enabled: number, inDelaySlot: boolean): Timing {
    const { keyboardBit, displayBit, countPeriod } = this.#conventions;
    if (++this.#cycles % countPeriod === 0) {
      this.#count = (this.#count + 1) >>> 0;
      this.#timerRang ||= this.#count === this.#compare;
    }
    const listens = this.#keyboardControl !== 0;
    if (listens) this.#lookForKey();
    const pending =
      line(TIMER_BIT, this.#timerRang) |
      line(keyboardBit, listens && this.#keyReady) |
      line(displayBit, this.#displayControl !== 0);
    const coming =
      pending | line(TIMER_BIT, this.#compare !== undefined) | line(keyboardBit, listens && !this.#keysEnded);
    const heard = this.needs.handler === undefined ? 0 : enabled;
    return {
      interrupt: (pending & heard) !== 0 && !inDelaySlot,
      pending,
      count: this.#count,
      deviceWord: 0,
      awaitsInterrupt: (coming & heard) !== 0,
    };
  }
}
