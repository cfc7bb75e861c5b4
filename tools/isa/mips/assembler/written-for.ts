/** Which simulator a program was written for, where it shows. The two print floats differently, and wire devices differently. */
import type { Program } from "../../../assembler/program.ts";
import { Register } from "../layout.ts";
import { RA, ZERO } from "../registers.ts";
import { type Code, constantOf } from "./instruction.ts";

/** Statements by their first word, and instructions by their mnemonic and the shape of their operands. */
const MARS_ONLY = /^(\.(macro|eqv|include)|subiu?|mulu)$/;
const SPIM_ONLY = [
  /^(=|li\.[sd]|bal|ssnop|c[ft]c1|b(eq|ne|[gl][et]z|c1[tf])l|\.[rs]data|\.l?comm)$/,
  /^((add|sub)u?|mul|rem|s[lr][la]|nor|slt) (rr|rv)$/,
  /^(addiu? rv|(and|or|xor) rr|s[lr][la] rrr|(sltu?|nor|s[lr][la]v) rrv|(mult|div)u? rv|(j|jal) r|jr v)$/,
];

const EXITS = [10, 17];
const LAST_CALL_OF_SPIM = 17;

/** `written` has the first word of every statement, and each instruction with its shape. */
export function writtenFor(
  written: Iterable<string>,
  code: Code,
  { entry, lines, symbols, standIns }: Program,
): "mars" | "spim" {
  const has = (pattern: RegExp): boolean => [...written].some((text) => pattern.test(text));
  const calls = code.flatMap(({ instruction: { mnemonic, args } }, index) => {
    const sets = /^(addiu?|ori)$/.test(mnemonic) && args[0] === Register.v0 && args[1] === ZERO;
    const calling = code
      .slice(index, index + 4)
      .some(({ instruction }) => instruction.mnemonic === "syscall");
    return sets && calling ? (constantOf(args[2]) ?? []) : [];
  });
  if (has(MARS_ONLY) || calls.some((call) => call > LAST_CALL_OF_SPIM)) return "mars";
  // MARS starts at the top, and cannot return from main.
  const [top] = lines.keys();
  const returns = code.some(({ instruction: { mnemonic, args } }) => mnemonic === "jr" && args[0] === RA);
  const called = code.some(({ instruction }) => instruction.mnemonic === "jal");
  const lastReturns = code.at(-1)?.instruction.mnemonic === "jr";
  const leavesMain =
    symbols.has("main") && returns && (!called || lastReturns) && !calls.some((call) => EXITS.includes(call));
  return SPIM_ONLY.some(has) || entry !== top || leavesMain || standIns ? "spim" : "mars";
}
