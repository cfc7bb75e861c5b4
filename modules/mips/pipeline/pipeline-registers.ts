/** What passes from stage to stage. Each pipeline register is named after the two stages that it lies between. */
import { bundle, enumeration } from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { Access, Decoded } from "../control.ts";
import { Store } from "../main-memory.ts";
import { HiLoWrite } from "../mul-div-unit.ts";

/**
 * Why a stage is empty; `None` if it holds an instruction. A bubble keeps its cause on its way to WB, so every
 * cycle in which nothing retires is accounted for. Its other fields are 0, which does nothing.
 */
export const Bubble = enumeration(4, [
  "None",
  "Fill",
  "LoadUse",
  "BranchOperand",
  "Dependence",
  "Control",
  "Syscall",
  "Structural",
  "FetchWait",
  "MemoryWait",
  "Restart",
]);

export const IfId = bundle({ bubble: Bubble, pc: 32, instruction: 32, bad_fetch: 1 });

/** `a` and `b` are the values of rs and rt. */
export const IdEx = bundle({ bubble: Bubble, pc: 32, control: Decoded, a: 32, b: 32 });

/** For a load or a store, `result` is the address, and `source` is rt. */
export const ExMem = bundle({
  bubble: Bubble,
  pc: 32,
  cause: Cause,
  mem_read: 1,
  mem_write: 1,
  access: Access,
  dest: 5,
  result: 32,
  source: 32,
  hilo: HiLoWrite,
});

/** `store` has happened by now; it is kept for the retirement port. */
export const MemWb = bundle({
  bubble: Bubble,
  pc: 32,
  cause: Cause,
  dest: 5,
  data: 32,
  hilo: HiLoWrite,
  store: Store,
});

/** A branch or jump, as IF hears of it in the cycle in which it leaves ID. */
export const Resolution = bundle({ valid: 1, pc: 32, taken: 1, target: 32, likely: 1 });

/** Every pipeline register starts out empty. */
export const EMPTY = { reset: { bubble: Bubble.Fill } } as const;
