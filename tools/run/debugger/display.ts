/** What `debug` shows of a core. */
import { didYouMean, InputError } from "../../../hdl/io/index.ts";
import { hex } from "../../assembler/hex.ts";
import { formatColumns, indent, inRows } from "../columns.ts";
import type { Table } from "../core.ts";
import { signed } from "../describe.ts";
import { finalState } from "../result.ts";
import type { Session } from "../session.ts";
import { formatFinalState, formatStatistics } from "../summary.ts";

const REGISTER_COLUMNS = 4;
const WORDS_PER_ROW = 4;

function cellsPerWord({ core }: Session): number {
  return core.isa.registerBits / core.isa.cellBits;
}

export function stages({ machine, describer }: Session): string[] {
  const occupants = machine.view.occupants();
  const rows = machine.view.stages.flatMap(({ name }) => {
    const here = occupants.filter(({ stage }) => stage === name);
    if (here.length === 0) return [[name, "-"]];
    return here.map(({ pc, flushed }, i) => [
      i === 0 ? name : "",
      describer.line(pc),
      flushed ? "(flushed)" : "",
    ]);
  });
  return ["stages", ...indent(formatColumns(rows))];
}

export function registerValue({ core: { isa } }: Session, register: number, value: number): string {
  const number = signed(value, isa.registerBits);
  // Large values are mostly addresses.
  return isa.formatRegister?.(register, value) ?? (Math.abs(number) < 2 ** 20 ? `${number}` : hex(value));
}

export function registers(session: Session): string[] {
  const { registerNames } = session.core.isa;
  const cells = session.machine
    .registers()
    .map((value, i) => [registerNames[i], registerValue(session, i, value).padStart(10)]);
  return ["registers", ...indent(formatColumns(inRows(cells, REGISTER_COLUMNS).map((row) => row.flat())))];
}

export function memory(session: Session, start: number, words: number): string[] {
  const { machine, describer, core } = session;
  const step = cellsPerWord(session);
  if (machine.readMemory(start) === undefined)
    throw new InputError(`there is no memory at ${describer.address(start)}`);
  const word = (address: number): string => {
    let value = 0;
    for (let cell = step - 1; cell >= 0; cell--) {
      const part = machine.readMemory(address + cell);
      if (part === undefined) return "-";
      value = value * 2 ** core.isa.cellBits + part;
    }
    return `${hex(value, core.isa.registerBits)} ${signed(value, core.isa.registerBits)}`;
  };
  const addresses = Array.from({ length: words }, (_, i) => start + i * step);
  const rows = inRows(addresses, WORDS_PER_ROW).map((row) => [
    `${describer.address(row[0])}:`,
    ...row.map(word),
  ]);
  return ["memory", ...indent(formatColumns(rows, "   "))];
}

/** All that is not 0, where memory is small enough for that. */
export function usedMemory({ core, machine, describer }: Session): string[] {
  const { memory } = finalState(core.isa, machine);
  return formatFinalState({ registers: [], otherRegisters: {}, memory }, describer);
}

function table({ describer }: Session, { name, columns, rows }: Table): string[] {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === "object" ? describer.line(cell.pc) : cell)),
  );
  return [name, ...indent(rows.length === 0 ? ["(empty)"] : formatColumns([columns, ...cells]))];
}

export function statistics({ machine, cycles }: Session): string[] {
  return [
    "statistics",
    ...indent(formatStatistics(cycles, machine.instructions(), machine.view.statistics?.() ?? [])),
  ];
}

export function everything(session: Session): string[] {
  const tables = session.machine.view.tables?.() ?? [];
  return [
    ...stages(session),
    ...tables.flatMap((one) => table(session, one)),
    ...registers(session),
    ...usedMemory(session),
  ];
}

/** Each part that `display` can show alone, by name. */
export function parts(session: Session): Map<string, () => string[]> {
  const tables = session.machine.view.tables?.() ?? [];
  const queues = (): string[] =>
    tables.length > 0 ? tables.flatMap((one) => table(session, one)) : [`${session.core.name} has no queues`];
  return new Map([
    ["stages", () => stages(session)],
    ["queues", queues],
    ["registers", () => registers(session)],
    ["statistics", () => statistics(session)],
    ...tables.map((one) => [one.name.toLowerCase(), () => table(session, one)] as const),
  ]);
}

/** The one of `names` that `word` is, or that it is the start of. */
export function expand(word: string, names: readonly string[], what: string): string {
  const typed = word.toLowerCase();
  const fitting = names.includes(typed) ? [typed] : names.filter((name) => name.startsWith(typed));
  if (fitting.length === 1) return fitting[0];
  if (fitting.length > 1) throw new InputError(`"${word}" could be ${fitting.join(" or ")}`);
  throw new InputError(
    `there is no ${what} "${word}"${didYouMean(word, names) || `; there are ${names.join(", ")}`}`,
  );
}
