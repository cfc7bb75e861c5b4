/** What a run gives: plain data, which `run --json` prints and a worker can send. */
import { type Place, signed } from "./describe.ts";
import type { ArchitecturalState, InstructionSet } from "./instruction-set.ts";
import type { Settings } from "./parameters.ts";
import type { TracedInstruction } from "./stage-trace.ts";

export type EndingKind = "exit" | "fault" | "limit" | "hang" | "interrupted" | "assertion" | "mismatch";

export interface RunEnding extends Place {
  readonly kind: EndingKind;
  readonly cause: string;
}

export interface RunWarning extends Place {
  readonly message: string;
}

export interface FinalState {
  /** By number, signed. */
  readonly registers: readonly number[];
  /** What JSON has no number for, such as "NaN" and "-0.0", stays text. */
  readonly otherRegisters: Readonly<Record<string, number | string>>;
  /** The cells that are not 0, by address, for an instruction set with `reportedCells`. */
  readonly memory?: Readonly<Record<number, number>>;
}

export interface RunResult extends FinalState {
  readonly core: string;
  readonly settings: Settings;
  readonly cycles: number;
  readonly instructions: number;
  readonly ipc: number;
  /** The program's own, or 1 if it did not get to its end. */
  readonly exitCode: number;
  /** Empty if the output went to a function. */
  readonly stdout: string;
  /** What the program wrote to its standard error, if anything. */
  readonly stderr?: string;
  /** By `statisticKey`. */
  readonly statistics: Readonly<Record<string, number>>;
  readonly ending: RunEnding;
  readonly warnings: readonly RunWarning[];
  /** In fetch order, if a trace was asked for. */
  readonly trace?: readonly TracedInstruction[];
}

export function finalState(isa: InstructionSet, state: ArchitecturalState): FinalState {
  const { registerNames, numberedRegisters, reportedCells } = isa;
  const values = state.registers().map((value) => signed(value, isa.registerBits));
  const other = (register: number): number | string => {
    const text = isa.formatRegister?.(register, values[register] >>> 0) ?? `${values[register]}`;
    return Number.isFinite(Number(text)) && !Object.is(Number(text), -0) ? Number(text) : text;
  };
  const others = registerNames.map((name, register) => [name, other(register)]).slice(numberedRegisters);
  const cells = Array.from({ length: reportedCells ?? 0 }, (_, address) => [
    address,
    (state.readMemory(address) ?? 0) | 0,
  ]);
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
  return formatAt(ending, HEADINGS[ending.kind], ending.cause);
}
