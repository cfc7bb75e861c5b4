/** The control signals of the coprocessors. */
import { bundle, enumeration } from "../../../hdl/index.ts";

// biome-ignore format: a table
export const Op = enumeration(5, [
  "Unknown",
  // Coprocessor 0.
  "FromSystem", "ToSystem", "Return",
  // Between coprocessor 1 and the integer unit or memory.
  "FromFloat", "FromFloatHigh", "FromControl", "ToFloat", "ToFloatHigh", "ToControl",
  "MoveGeneral", "Branch", "Load", "Store",
  // Within coprocessor 1.
  "Add", "Multiply", "MultiplyAdd", "Divide", "SquareRoot", "Reciprocal", "ReciprocalRoot",
  "Abs", "Negate", "Move", "MoveOnCondition", "MoveOnZero", "MoveOnNonZero",
  "Compare", "ToInteger", "ToIntegerByMode", "FromInteger", "ToOtherFormat",
]);

export const CoprocessorControl = bundle({
  op: Op,
  /** The operation is in binary64, or a load or store moves two words. */
  double: 1,
  /** It writes floating-point register `fd`, and with `writes_pair` the next one too. */
  writes_float: 1,
  writes_pair: 1,
  fd: 5,
  /** The floating-point registers that the instruction may read. */
  fs: 5,
  ft: 5,
  fr: 5,
  /** The adder subtracts, and the result's sign is then turned round. */
  subtract: 1,
  negate: 1,
  /** Its result may be inexact, and so depends on the rounding mode. */
  rounds: 1,
  /** The address is rs + rt, instead of rs + the immediate. */
  indexed: 1,
});
