/** The queues and tables of `tomasulo`, read out in order of age. */
import type { RegOf, Shape } from "../../../../hdl/index.ts";
import type { Fifo } from "../../../../modules/common/fifo.ts";
import { Cause } from "../../../../modules/mips/core.ts";
import { InstType, TAGS } from "../../../../modules/mips/tomasulo/buses.ts";
import type { InstructionFetchQueue } from "../../../../modules/mips/tomasulo/instruction-fetch-queue.ts";
import type { OperandColumn } from "../../../../modules/mips/tomasulo/operand-column.ts";
import type { ReorderBuffer } from "../../../../modules/mips/tomasulo/reorder-buffer.ts";
import type { RobEntry } from "../../../../modules/mips/tomasulo/temporary-register-file.ts";
import type { Tomasulo } from "../../../../modules/mips/tomasulo/tomasulo.ts";
import { hex } from "../../../assembler/hex.ts";
import type { Table } from "../../../run/core.ts";
import { mips } from "../instruction-set.ts";

type Queue = Tomasulo["queue"][keyof Tomasulo["queue"]];

/** `count` places of a circular buffer, from `first` on. */
function around(first: number, count: number, size: number): number[] {
  return Array.from({ length: count }, (_, age) => (first + age) % size);
}

function contents<Entry extends Shape>({ rp, count, slots }: Fifo<Entry>): RegOf<Entry>[] {
  return around(rp.value, count.value, slots.length).map((slot) => slots.at(slot));
}

/** The addresses of the instructions in the IFQ. */
export function fetched(ifq: InstructionFetchQueue): number[] {
  return contents(ifq.fifo).map(({ pc_plus_four }) => (pc_plus_four.value - 4) >>> 0);
}

export function inFlight(rob: ReorderBuffer): { tag: number; entry: RegOf<typeof RobEntry> }[] {
  const { rd_ptr, wr_ptr, tags } = rob.order_queue;
  return around(rd_ptr.value, (wr_ptr.value - rd_ptr.value) & (2 * TAGS - 1), TAGS).map((place) => {
    const tag = tags.at(place).value;
    return { tag, entry: rob.temporary_file.entries.at(tag) };
  });
}

export function queuedSlots({ busy, older }: Queue): number[] {
  const slots = around(0, older.length, older.length).filter((slot) => (busy.value >> slot) & 1);
  return slots.sort((a, b) => ((older.at(a).value >> b) & 1 ? 1 : -1));
}

function queueTable(name: string, queue: Queue, rob: ReorderBuffer): Table {
  const operands = [queue.rs, queue.rt, ...(queue.old && !queue.params.oldIsOptional ? [queue.old] : [])];
  const show = ({ waiting, tags, data }: OperandColumn, slot: number): string =>
    (waiting.value >> slot) & 1 ? `tag ${tags.at(slot).value}` : hex(data.at(slot).value);
  return {
    name: `${name}-queue`,
    columns: ["tag", "instruction", ...["rs", "rt", "old"].slice(0, operands.length)],
    rows: queuedSlots(queue).map((slot) => {
      const tag = queue.rd_tags.at(slot).value;
      const pc = rob.temporary_file.entries.at(tag).inst_pc.value;
      return [tag, { pc }, ...operands.map((column) => show(column, slot))];
    }),
  };
}

function statusTable({ status_table, temporary_file }: ReorderBuffer): Table {
  const { valid, tags, hilo } = status_table;
  const tokens = [
    ...tags.map((tag, index) => ({ name: mips.registerNames[index], valid: valid.bit(index), tag })),
    { name: "hi:lo", ...hilo },
  ];
  return {
    name: "rst",
    columns: ["register", "tag", "state"],
    rows: tokens
      .filter((token) => token.valid.value)
      .map(({ name, tag }) => {
        const complete = temporary_file.entries.at(tag.value).spec_valid.value;
        return [name, tag.value, complete ? "speculative" : "pending"];
      }),
  };
}

function robTable(rob: ReorderBuffer): Table {
  return {
    name: "rob",
    columns: ["tag", "instruction", "type", "rd_reg", "result"],
    rows: inFlight(rob).map(({ tag, entry }) => {
      const { inst_pc, inst_type, rd_reg, spec_valid, spec_data, branch_taken, cause } = entry.value;
      let result = rd_reg !== 0 || inst_type === InstType.Register ? hex(spec_data) : "done";
      if (inst_type === InstType.Branch) result = branch_taken ? "taken" : "not taken";
      if (cause !== Cause.None) result = Object.keys(Cause)[cause];
      const destination = rd_reg === 0 ? "" : mips.registerNames[rd_reg];
      return [
        tag,
        { pc: inst_pc },
        Object.keys(InstType)[inst_type],
        destination,
        spec_valid ? result : "pending",
      ];
    }),
  };
}

export function tomasuloTables({ ifq, du: { rob }, queue, unit }: Tomasulo): Table[] {
  const stores = contents(unit.ld_st.store_buffer).map((store) => store.value);
  return [
    { name: "ifq", columns: ["instruction"], rows: fetched(ifq).map((pc) => [{ pc }]) },
    queueTable("integer", queue.integer, rob),
    queueTable("load-store", queue.ld_st, rob),
    queueTable("multiply", queue.mul, rob),
    queueTable("divide", queue.div, rob),
    {
      name: "store-buffer",
      columns: ["address", "mask", "data"],
      rows: stores.map(({ address, mask, data }) => [
        hex(address),
        mask.toString(2).padStart(4, "0"),
        hex(data),
      ]),
    },
    statusTable(rob),
    robTable(rob),
  ];
}
