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

type DetectedConventions = Required<Pick<Program, "conventions" | "conventionsClue">>;

const mars = (conventionsClue: string): DetectedConventions => ({ conventions: "mars", conventionsClue });
const spim = (conventionsClue: string): DetectedConventions => ({ conventions: "spim", conventionsClue });

export const COMPILED = mars("it is compiled code");

function inWords(statement: string): string {
  const [name, shape] = statement.split(" ");
  return name === "=" ? "NAME = value" : shape ? `a form of ${name}` : name;
}

/** `written` has the first word of every statement, and each instruction with its shape. */
export function writtenFor(
  written: Iterable<string>,
  code: Code,
  { entry, lines, symbols, standIns }: Program,
): DetectedConventions {
  const find = (...patterns: RegExp[]): string | undefined =>
    [...written].find((text) => patterns.some((pattern) => pattern.test(text)));
  const calls = code.flatMap(({ instruction: { mnemonic, args } }, index) => {
    const sets = /^(addiu?|ori)$/.test(mnemonic) && args[0] === Register.v0 && args[1] === ZERO;
    const calling = code
      .slice(index, index + 4)
      .some(({ instruction }) => instruction.mnemonic === "syscall");
    return sets && calling ? (constantOf(args[2]) ?? []) : [];
  });
  const [ofMars, ofSpim] = [find(MARS_ONLY), find(...SPIM_ONLY)];
  const lateCall = calls.find((call) => call > LAST_CALL_OF_SPIM);
  if (ofMars) return mars(`it has ${ofMars}, which SPIM lacks`);
  if (lateCall) return mars(`it makes system call ${lateCall}, which SPIM lacks`);
  if (ofSpim) return spim(`it has ${inWords(ofSpim)}, which MARS lacks`);
  if (standIns) return spim("it has a line that MARS would refuse");
  // MARS starts at the top, and cannot return from main.
  const [top] = lines.keys();
  const returns = code.some(({ instruction: { mnemonic, args } }) => mnemonic === "jr" && args[0] === RA);
  const called = code.some(({ instruction }) => instruction.mnemonic === "jal");
  const lastReturns = code.at(-1)?.instruction.mnemonic === "jr";
  const leavesMain =
    symbols.has("main") && returns && (!called || lastReturns) && !calls.some((call) => EXITS.includes(call));
  if (entry !== top) return spim("it does not start at the top");
  return leavesMain ? spim("it ends by returning from main") : mars("nothing in it is peculiar to SPIM");
}
