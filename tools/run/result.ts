/** What a run gives: plain data, which `run --json` prints and a worker can send. */
import { type Place, signed } from "./describe.ts";
import type { ArchitecturalState, InstructionSet } from "./instruction-set.ts";
import type { Settings } from "./parameters.ts";
import type { TracedInstruction } from "./stage-trace.ts";

export type EndingKind = "exit" | "fault" | "limit" | "hang" | "interrupted" | "assertion" | "mismatch";

export interface RunEnding extends Place {
  readonly kind: EndingKind;
  readonly cause: string;
  /** What is usually behind such an ending. */
  readonly hint?: string;
}

export interface RunWarning extends Place {
  readonly message: string;
}

export interface FinalState {
  /** The numbered registers at the end, signed. */
  readonly registers: readonly number[];
  /** The other registers, by name. What JSON has no number for, such as "NaN" and "-0.0", stays text. */
  readonly otherRegisters: Readonly<Record<string, number | string>>;
  /** The cells that are not 0, by address, for an instruction set with `reportedCells`. */
  readonly memory?: Readonly<Record<number, number>>;
}

/** What one run of a program on a core gives. */
export interface RunResult extends FinalState {
  /** The core's name. */
  readonly core: string;
  /** The value of each of the core's parameters. */
  readonly settings: Settings;
  /** For a MIPS program: which simulator's conventions it ran with, `mars` or `spim`. */
  readonly like?: string;
  /** What in the program chose them, unless the user did. */
  readonly likeReason?: string;
  /** Clock cycles since reset. */
  readonly cycles: number;
  /** How many instructions completed. */
  readonly instructions: number;
  /** Instructions per cycle. */
  readonly ipc: number;
  /** The program's exit code, or 1 if it did not get to its end. */
  readonly exitCode: number;
  /** What the program printed. Empty if the output went to a function. */
  readonly stdout: string;
  /** What the program wrote to its standard error, if anything. */
  readonly stderr?: string;
  /** The core's counters, by their names in camel case, such as `loadUseStalls`. */
  readonly statistics: Readonly<Record<string, number>>;
  /** How and where the run ended. */
  readonly ending: RunEnding;
  /** What went wrong without ending the run, each with its place. */
  readonly warnings: readonly RunWarning[];
  /** The stages that each instruction went through, in fetch order, if a trace was asked for. */
  readonly trace?: readonly TracedInstruction[];
}

export function finalState(isa: InstructionSet, state: ArchitecturalState): FinalState {
  const { registerNames, numberedRegisters, reportedCells } = isa;
  const values = state.registers().map((value) => signed(value, isa.registerBits));
  const other = (register: number): number | string => {
    const text = isa.formatRegister?.(register, values[register] >>> 0) ?? `${values[register]}`;
    return Number.isFinite(Number(text)) && !Object.is(Number(text), -0) ? Number(text) : text;
  };
  const others = values
    .map((_, register) => [registerNames[register], other(register)])
    .slice(numberedRegisters);
  const addresses = state.dataAddresses?.() ?? [...Array(reportedCells ?? 0).keys()];
  const cells = addresses.map((address) => [address, (state.readMemory(address) ?? 0) | 0]);
  return {
    registers: values.slice(0, numberedRegisters),
    otherRegisters: Object.fromEntries(others),
    memory: reportedCells ? Object.fromEntries(cells.filter(([, value]) => value !== 0)) : undefined,
  };
}

/** "load-use stalls" gives `loadUseStalls`, and "ROB full" `robFull`. */
export function statisticKey(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]+(.?)/g, (_, letter: string) => letter.toUpperCase());
}

/** A message about an instruction, in the form that editors can follow, with the source line under it. */
export function formatAt(
  { address, instruction, source, label }: Place,
  heading: string,
  message: string,
): string {
  const [first, ...rest] = message.split("\n");
  const prefix = source ? `${source.file}:${source.line}: ` : "";
  const quoted = source?.text ?? instruction;
  return [
    `${prefix}${heading} at pc ${address}${label ? ` (${label})` : ""}: ${first}`,
    ...(quoted ? [`    ${quoted}`] : []),
    ...rest,
  ].join("\n");
}

const HEADINGS: Record<EndingKind, string> = {
  exit: "ended",
  fault: "fault",
  limit: "stopped",
  hang: "hung",
  interrupted: "stopped",
  assertion: "hardware failure",
  mismatch: "mismatch",
};

export function formatEnding(ending: RunEnding): string {
  const { kind, cause, hint } = ending;
  return formatAt(ending, HEADINGS[kind], hint ? `${cause}\nnote: ${hint}` : cause);
}
