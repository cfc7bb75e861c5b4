/** What is usually behind a fault. */
import type { Program } from "../../assembler/program.ts";
import type { Ending, Explanation } from "../../run/instruction-set.ts";
import type { Settings } from "../../run/parameters.ts";
import { needsOf } from "./needs.ts";

const C_LIBRARY =
  /^"(_*\w*(printf|scanf)\w*|f?puts|f?gets|(put|get)c(har)?|[mc]alloc|free|exit|abort|s?rand|atoi|str[a-z]{3,4}|pow|sin|cos)"/;
const IN_START_UP_FILE = /^"mem(cpy|move|set|cmp)"/;
const IN_LIBGCC = /^"__\w+[ds][if]\d?"/;
/** An access to an address that only the compact map has. */
const LOW_ADDRESS = /(load from|store to|is at|goes to) 0x0000[0-7][\da-f]{3}, where there is no/;

function missingFunction(problem: string): string | undefined {
  if (IN_START_UP_FILE.test(problem)) return "start.s has this function; name that file after the program";
  if (/^"sqrtf?"/.test(problem)) return "compile with -fno-math-errno, and a square root is one instruction";
  if (IN_LIBGCC.test(problem)) return "this function is in libgcc; link an ELF file with -lgcc";
  return C_LIBRARY.test(problem)
    ? "there is no C library here; syscalls.h has functions that print and read"
    : undefined;
}

function storesIntoText(cause: string, program: Program): boolean {
  const address = Number(/^store to (0x\w+), where/.exec(cause)?.[1]);
  return !needsOf(program).writableText && program.lines.has(address - (address % 4));
}

export function explainFault({ pc, cause }: Ending, program: Program, { memoryMap }: Settings): Explanation {
  const problem = program.standIns?.get(pc);
  if (problem) return { cause: problem, hint: program.compiled ? missingFunction(problem) : undefined };
  if (program.usualCause) return { hint: program.usualCause };
  if (storesIntoText(cause, program))
    return {
      hint: "that is in the text; is .data missing? A program that changes its own code needs --like spim",
    };
  if (!LOW_ADDRESS.test(cause) || memoryMap === "compact") return {};
  if (program.compiled) return { hint: "an address this low usually comes from a null pointer" };
  const hasData = program.segments.some(({ kind }) => kind === "data");
  const compact = "a program that expects its data at address 0 needs --set memoryMap=compact";
  return {
    hint: hasData ? `is an \`la\` missing? Data starts at 0x10010000; ${compact}, and ".data 0"` : compact,
  };
}
