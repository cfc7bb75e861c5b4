/** The tables of each scheme for precise state. */
import { Z } from "../../../../modules/apex/encoding.ts";
import type { ApexPrecise } from "../../../../modules/apex/precise/core.ts";
import { BarriersScheme } from "../../../../modules/apex/precise/schemes/barriers.ts";
import { CheckpointsScheme } from "../../../../modules/apex/precise/schemes/checkpoints.ts";
import { FutureScheme } from "../../../../modules/apex/precise/schemes/future.ts";
import { HistoryScheme } from "../../../../modules/apex/precise/schemes/history.ts";
import { RenameBuffersScheme } from "../../../../modules/apex/precise/schemes/rename-buffers.ts";
import type { RenameMap } from "../../../../modules/apex/precise/schemes/rename-map.ts";
import { RobScheme } from "../../../../modules/apex/precise/schemes/rob.ts";
import type { WorkingFile } from "../../../../modules/apex/precise/schemes/working-file.ts";
import type { Table } from "../../../run/core.ts";
import { type Effects, formatValue, REGISTER_NAMES } from "../registers.ts";

/** Slots are numbered on from the architectural registers, as physical registers are in exercises. */
export function slotName(tag: number): string {
  return `P${32 + tag}`;
}

/** The indices of a ring, from its head on. */
export function fromHead(head: number, size: number): number[] {
  return Array.from({ length: size }, (_, i) => (head + i) % size);
}

export function valueOrTag(
  register: number,
  { ready, tag, data }: Record<"ready" | "tag" | "data", number>,
): string {
  return ready ? formatValue(register, data) : `awaits ${slotName(tag)}`;
}

/** An instruction's one or two registers, each with what `show` says of it. */
export function assignments(effects: Effects, show: (register: number, second: boolean) => string): string {
  const { writes, dest, sets_zero, steps, base } = effects;
  const part = (register: number, second: boolean): string =>
    `${REGISTER_NAMES[register]} = ${show(register, second)}`;
  return [
    ...(writes ? [part(dest, false)] : []),
    ...(sets_zero || steps ? [part(steps ? base : Z, true)] : []),
  ].join(", ");
}

function renameTable({ entries }: RenameMap, name: (tag: number) => string): Table {
  const rows = entries.map(({ value: { renamed, tag } }, register) =>
    renamed ? [[REGISTER_NAMES[register], name(tag)]] : [],
  );
  return { name: "rename-table", columns: ["register", "stand-in"], rows: rows.flat() };
}

/** The registers that wait for a result, or that differ from the `committed` ones. */
function fileTable(name: string, { entries }: WorkingFile, committed?: (register: number) => number): Table {
  const rows = entries.map(({ value }, register) => {
    const old = committed?.(register) ?? value.data;
    if (value.ready && value.data === old) return [];
    return [
      [
        REGISTER_NAMES[register],
        valueOrTag(register, value),
        ...(committed ? [formatValue(register, old)] : []),
      ],
    ];
  });
  return { name, columns: ["register", "value", ...(committed ? ["committed"] : [])], rows: rows.flat() };
}

export function schemeTables({ state, window }: ApexPrecise): Table[] {
  const entryAt = (tag: number) => window.entries.at(tag).value;
  const instructionAt = (tag: number): { pc: number } | string =>
    entryAt(tag).valid ? { pc: entryAt(tag).pc } : "(dropped)";
  const committed = (register: number): number => state.stored(register).value;

  if (state instanceof RobScheme) return [renameTable(state.map, slotName)];
  if (state instanceof FutureScheme) return [fileTable("future-file", state.file, committed)];
  if (state instanceof BarriersScheme) return [fileTable("tentative", state.file, committed)];
  if (state instanceof RenameBuffersScheme) {
    const rows = fromHead(state.head.value, state.pool.length).map((index) => {
      const { allocated, tag, valid, data, second } = state.pool.at(index).value;
      if (!allocated) return [`B${index}`, "free"];
      const results = assignments(entryAt(tag), (register, isSecond) =>
        formatValue(register, isSecond ? second : data),
      );
      return [`B${index}`, slotName(tag), instructionAt(tag), valid ? results : "-"];
    });
    return [
      renameTable(state.map, (index) => `B${index}`),
      { name: "buffers", columns: ["buffer", "slot", "instruction", "results"], rows },
    ];
  }
  if (state instanceof HistoryScheme) {
    const records = fromHead(state.head.value, state.log.length).map((index) => state.log.at(index).value);
    const rows = records
      .filter(({ valid }) => valid)
      .map((record) => [
        slotName(record.tag),
        instructionAt(record.tag),
        assignments(record, (register, second) =>
          valueOrTag(register, second ? record.old_second : record.old),
        ),
      ]);
    return [
      fileTable("register-status", state.file),
      { name: "history", columns: ["slot", "instruction", "old values"], rows },
    ];
  }
  if (!(state instanceof CheckpointsScheme)) return [];
  const rows = state.stacks.flatMap(({ count, saved }, register) => {
    const values = saved.map(({ value }) => valueOrTag(register, value)).slice(0, count.value);
    return values.length > 0 ? [[REGISTER_NAMES[register], values.join(", ")]] : [];
  });
  return [
    fileTable("register-status", state.file),
    { name: "checkpoints", columns: ["register", "old values, the oldest first"], rows },
  ];
}
