import { enumeration, type Signal } from "../../hdl/index.ts";
/** Why an instruction needs more than the integer datapath: the host, a coprocessor or the handler. All but the first three are faults. */
export const Cause = enumeration(4, [
  "None",
  "Syscall",
  "SelfJump",
  "Break",
  "Trap",
  "Overflow",
  "UnknownInstruction",
  "FloatingPoint",
  "BadFetch",
  "BadLoad",
  "BadStore",
  "MisalignedLoad",
  "MisalignedStore",
]);

export function isFault(cause: Signal<4>): Signal<1> {
  return cause.gt(Cause.SelfJump);
}
