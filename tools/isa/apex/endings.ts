/** How an APEX program can end, in the same words for the model and for the hardware. */
import { Fault } from "../../../modules/apex/buses.ts";
import { ADDRESS_BITS, TEXT_BASE } from "../../../modules/apex/encoding.ts";
import type { Program } from "../../assembler/program.ts";
import type { Ending, Explanation } from "../../run/instruction-set.ts";
import type { Settings } from "../../run/parameters.ts";
import { decodeProgram } from "./words.ts";

export function halt(pc: number): Ending {
  return { kind: "exit", pc, cause: "HALT" };
}

export function endOfText({ textEnd }: Program): Ending {
  return { kind: "exit", pc: textEnd, cause: "end of the program" };
}

/** `address` is that of the data, or where the jump goes. */
export function faultAt(
  pc: number,
  fault: number,
  address: number,
  { textEnd }: Program,
  dataWords: number,
): Ending {
  const causes = {
    [Fault.DivideByZero]: "division by zero",
    [Fault.BadAddress]:
      address >>> 0 < dataWords
        ? `page fault at address ${address}`
        : `bad address ${address | 0}: data memory is 0 to ${dataWords - 1}`,
    [Fault.BadTarget]: `jump to bad address ${address | 0}: instructions are at ${TEXT_BASE} to ${textEnd - 4}, in steps of 4`,
  };
  return { kind: "fault", pc, cause: causes[fault] };
}

export const RAN_INTO_HANDLER =
  "RFE returns from a handler to EPC; did the program run into its handler, for lack of a HALT?";

/** The usual cause of a fault: often a parameter that a program for another course's simulator needs. */
export function explain({ pc, cause }: Ending, program: Program, settings: Settings): Explanation {
  const address = Number(/bad address (\d+): data/.exec(cause)?.[1]);
  if (address < 2 ** ADDRESS_BITS)
    return {
      hint: `for a larger data memory, use --set dataWords=${2 ** Math.ceil(Math.log2(address + 1))}`,
    };
  const { op, b } = decodeProgram(program)[(pc - TEXT_BASE) / 4] ?? {};
  if (op === "RFE") return { hint: RAN_INTO_HANDLER };
  if (cause.startsWith("page fault"))
    return {
      hint: "only a handler can MAP the page, and it must not use an absent one itself; set one with MTS HANDLER, #label",
    };
  // An offset that leaves the program as bytes leaves it as instructions too, so only the reverse is worth suggesting.
  if ((op !== "BZ" && op !== "BNZ") || settings.branchOffsets !== "instructions") return {};
  const target = pc + b / 4;
  const fits = target >= TEXT_BASE && target <= program.textEnd && target % 4 === 0;
  return fits ? { hint: "if this program's branch offsets count bytes, leave out --set branchOffsets" } : {};
}
