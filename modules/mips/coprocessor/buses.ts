/** What passes between a core and its coprocessors. */
import { bundle } from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { Store } from "../main-memory.ts";

/** The instruction that is next to retire, once the integer datapath is done with it. */
export const Oldest = bundle({
  valid: 1,
  pc: 32,
  /** What the integer datapath made of it. It knows no coprocessor's instruction, and no device's address. */
  cause: Cause,
  /** The address of a bad load or store. */
  address: 32,
});

/** Drops every instruction that does not retire in this cycle. Fetch goes on at `pc`, and then at `next_pc`. */
export const Restart = bundle({ valid: 1, pc: 32, next_pc: 32 });

/** What becomes of the oldest instruction. */
export const Verdict = bundle({
  retires: 1,
  /** A coprocessor or a device carries it out: `dest`, `data` and `store` replace the integer datapath's. */
  claimed: 1,
  dest: 5,
  data: 32,
  /** Only for the retirement port: the store is made elsewhere. */
  store: Store,
  /** What is left for the host, with the address of a bad load or store. */
  cause: Cause,
  address: 32,
  restart: Restart,
});

/** A write to floating-point register `index`, to the odd register of its pair, or to both. */
export const FloatWrite = bundle({ low: 1, high: 1, index: 5, data: 64 });

/** `cause` is without its pending bits, which are wires. */
export const SystemRegisters = bundle({ bad_vaddr: 32, compare: 32, status: 32, cause: 32, epc: 32 });

/** What the coprocessors do in one step, for a host that checks them against a model. */
export const Report = bundle({
  /** The handler is entered in place of the instruction at `pc`. */
  exception: 1,
  interrupt: 1,
  pc: 32,
  /** Coprocessor 0's registers after the step. */
  writes_system: 1,
  system: SystemRegisters,
  float: FloatWrite,
  writes_fcsr: 1,
  fcsr: 32,
  /** The second word of a double. */
  store_high: Store,
  // Values that depend on timing, which an instruction model cannot predict.
  pending: 8,
  count: 32,
  device_word: 32,
  awaits_interrupt: 1,
});
