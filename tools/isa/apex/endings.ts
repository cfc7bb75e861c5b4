/** How an APEX program can end, in the same words for the model and for the hardware. */
import { Fault } from "../../../modules/apex/buses.ts";
import { DATA_WORDS, TEXT_BASE } from "../../../modules/apex/encoding.ts";
import type { Program } from "../../assembler/program.ts";
import type { Ending } from "../../run/instruction-set.ts";

export function halt(pc: number): Ending {
  return { kind: "exit", pc, cause: "HALT" };
}

export function endOfText({ textEnd }: Program): Ending {
  return { kind: "exit", pc: textEnd, cause: "end of the program" };
}

/** `address` is that of the data, or where the jump goes. */
export function faultAt(pc: number, fault: number, address: number, { textEnd }: Program): Ending {
  const causes = {
    [Fault.DivideByZero]: "division by zero",
    [Fault.BadAddress]: `bad address ${address | 0}: data memory is 0 to ${DATA_WORDS - 1}`,
    [Fault.BadTarget]: `jump to bad address ${address | 0}: instructions are at ${TEXT_BASE} to ${textEnd - 4}, in steps of 4`,
  };
  return { kind: "fault", pc, cause: causes[fault] };
}
