/** The number of flip-flops in a synchroniser. The first may go metastable, and needs a cycle to settle before it is used. */
export function checkedStages(stages = 2): number {
  if (Number.isInteger(stages) && stages >= 2) return stages;
  throw new RangeError(`a synchroniser has 2 stages or more, not ${stages}`);
}

/** Tells a tool that knows it to place the flip-flops side by side, and not to make a shift register of them. */
export const SYNCHRONISING = { ASYNC_REG: "TRUE" };
