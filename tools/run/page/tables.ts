/** Reads the registers, the core's tables and its counters in each cycle. */
import type { Table } from "../core.ts";
import { registerValue } from "../debugger/display.ts";
import { finalState } from "../result.ts";
import type { Session } from "../session.ts";
import { formatCount } from "../summary.ts";
import type { Row, TableShape } from "./data.ts";

const MOST_MEMORY_ROWS = 500;

export class TableReader {
  readonly shapes: TableShape[] = [];
  readonly #session: Session;
  /**
   * The memory cells in use. They are updated from the stores that complete, since reading all of memory in each
   * cycle would be slow.
   */
  #cells: Map<number, number> | undefined;
  #memory: Table | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  /** The rows of each table, in the order of `shapes`. */
  read(): Row[][] {
    const { machine, core, describer } = this.#session;
    const registers = machine
      .registers()
      .map((value, i) => [core.isa.registerNames[i], registerValue(this.#session, i, value)]);
    const tables: Table[] = [
      { name: "registers", columns: ["register", "value"], rows: registers },
      ...(machine.view.tables?.() ?? []),
      ...this.#usedMemory(),
      this.#statistics(),
    ];
    const read: Row[][] = this.shapes.map(() => []);
    for (const { name, columns, rows } of tables) {
      const cells = rows.map((row) =>
        row.map((cell) => (typeof cell === "object" ? describer.line(cell.pc) : cell)),
      );
      let index = this.shapes.findIndex((shape) => shape.name === name);
      if (index < 0)
        index = this.shapes.push({ name, columns, widths: columns.map(({ length }) => length), rows: 0 }) - 1;
      const shape = this.shapes[index];
      shape.rows = Math.max(shape.rows, rows.length);
      for (const row of cells)
        for (let i = 0; i < row.length; i++)
          shape.widths[i] = Math.max(shape.widths[i] ?? 0, `${row[i]}`.length);
      read[index] = cells;
    }
    return read;
  }

  #statistics(): Table {
    const { machine } = this.#session;
    const rows = (machine.view.statistics?.() ?? []).map(({ name, value, unit }) => {
      if (Number.isNaN(value)) return [name, "-"];
      return [name, unit === "share" ? `${(100 * value).toFixed(1)}%` : value];
    });
    return {
      name: "statistics",
      columns: ["counter", "so far"],
      rows: [["instructions", machine.instructions()], ...rows],
    };
  }

  /** A table of the memory in use, for cores whose programs cannot print and so leave their results there. */
  #usedMemory(): Table[] {
    const { machine, core, describer } = this.#session;
    if (!core.isa.reportedCells) return [];
    this.#cells ??= new Map(
      Object.entries(finalState(core.isa, machine).memory ?? {}).map(([address, value]) => [
        Number(address),
        value,
      ]),
    );
    if (!this.#memory) {
      const used = [...this.#cells].filter(([, value]) => value !== 0).sort(([a], [b]) => a - b);
      const rows: Row[] = used
        .slice(0, MOST_MEMORY_ROWS)
        .map(([address, value]) => [describer.address(address), value]);
      if (used.length > rows.length) rows.push(["…", `${formatCount(used.length - rows.length)} more`]);
      this.#memory = { name: "memory", columns: ["address", "value"], rows };
    }
    const table = this.#memory;
    for (const write of machine.retirements().flatMap(({ writes }) => writes)) {
      if (!("address" in write)) continue;
      this.#cells.set(write.address, write.value | 0);
      this.#memory = undefined;
    }
    return [table];
  }
}
