import { Fault } from "../../../../modules/apex/buses.ts";
import { Cause, PAGE_BITS, TEXT_BASE } from "../../../../modules/apex/encoding.ts";
import { UNITS } from "../../../../modules/apex/precise/back-end.ts";
import type { ApexPrecise } from "../../../../modules/apex/precise/core.ts";
import type { Occupant, Stage, Statistic, Table, View, Warning } from "../../../run/core.ts";
import { RAN_INTO_HANDLER } from "../endings.ts";
import { destinationNames, formatValue } from "../registers.ts";
import { opOf } from "../words.ts";
import { STAGES as DYNAMIC_STAGES } from "./dynamic.ts";
import { assignments, fromHead, schemeTables, slotName } from "./schemes.ts";
import { operandCells } from "./stations.ts";
import { frontEnds, occupant } from "./threads.ts";
import { preciseWaves } from "./waves.ts";

const STAGES: readonly Stage[] = [
  ...DYNAMIC_STAGES.filter(({ name }) => name !== "DI"),
  { name: "WC" }, // waits to commit
  { name: "C", milestone: "commit" },
];

/** The stage of each instruction in the stations and units, by its slot. */
function backEndStages({ back_end }: ApexPrecise): Map<number, string> {
  const stages = new Map<number, string>();
  for (const name of UNITS) {
    for (const { busy, entry, issuing } of back_end.stations[name].station)
      if (busy.value) stages.set(entry.tag.value, issuing.value ? "I" : "WOP");
    const { pipeline, take } = back_end.unit[name];
    for (const [i, { valid, tag }] of pipeline.stages.entries())
      if (valid.value)
        stages.set(tag.value, i < pipeline.stages.length - 1 ? "EX" : take.value ? "WB" : "WWB");
  }
  return stages;
}

function slotsInUse({ window }: ApexPrecise): number[] {
  return fromHead(window.head.value, window.entries.length).filter(
    (slot) => window.entries.at(slot).valid.value,
  );
}

function occupants(dut: ApexPrecise): Occupant[] {
  const { window, commit } = dut;
  const stages = backEndStages(dut);
  const flushed = commit.flush.value === 1;
  const inWindow = slotsInUse(dut).map((slot, i) => {
    const commits = commit.commit_group.value || (i === 0 && commit.retire.value);
    const stage = commits ? "C" : (stages.get(slot) ?? "WC");
    return { ...occupant(window.entries.at(slot), stage), flushed: flushed && !commits };
  });
  const early = frontEnds(dut, (dispatches) => (dispatches ? "D" : "WD"));
  return [...inWindow, ...early.map((each) => ({ ...each, flushed }))];
}

function windowTable(dut: ApexPrecise): Table {
  const { window, trace } = dut;
  const stages = backEndStages(dut);
  const rows = window.entries.map(({ value: entry }, slot) => {
    const ends = [slot === window.head.value && "head", slot === window.tail.value && "tail"]
      .filter(Boolean)
      .join(", ");
    if (!entry.valid) return [slotName(slot), ends, "unallocated"];
    const status = entry.done
      ? "complete"
      : ["WOP", "I"].includes(stages.get(slot) ?? "")
        ? "waiting"
        : "executing";
    const { data, stepped, negative, positive, zero } = trace.records.at(slot).value;
    const second = entry.steps ? stepped : 4 * negative + 2 * positive + zero;
    const results = [
      ...(entry.stores ? [`[${entry.address | 0}] = ${data | 0}`] : []),
      assignments(entry, (register, isSecond) => formatValue(register, isSecond ? second : data)),
    ];
    const fault = entry.fault === Fault.None ? "-" : Object.keys(Fault)[entry.fault];
    const shown = entry.done && entry.fault === Fault.None ? results.filter(Boolean).join(", ") : "";
    return [slotName(slot), ends, status, { pc: entry.pc }, destinationNames(entry), shown || "-", fault];
  });
  return { name: "window", columns: ["slot", "", "status", "instruction", "dest", "result", "fault"], rows };
}

function tables(dut: ApexPrecise): Table[] {
  const { back_end, system, interrupts, page_table } = dut;
  const stations = UNITS.flatMap((name) =>
    back_end.stations[name].station
      .filter(({ busy }) => busy.value)
      .map(({ entry: { value: entry } }) => [
        name,
        slotName(entry.tag),
        { pc: entry.pc },
        ...operandCells(entry, slotName),
      ]),
  );
  const { entries, head } = back_end.store_buffer;
  const inFlight = dut.window.entries.map(({ value }) => value);
  const stores = fromHead(head.value, entries.length)
    .map((index) => entries.at(index).value)
    .filter(({ valid }) => valid)
    .map(({ id, filled, address, data }) => [
      { pc: inFlight.find((entry) => entry.valid && entry.id === id)?.pc ?? 0 },
      ...(filled ? [address, data | 0] : ["-", "-"]),
    ]);
  const absent = [...page_table.absent].flatMap(({ value }, page) => (value ? [page << PAGE_BITS] : []));
  return [
    windowTable(dut),
    ...schemeTables(dut),
    { name: "stations", columns: ["unit", "slot", "instruction", "src1", "src2", "stored"], rows: stations },
    { name: "store-buffer", columns: ["instruction", "address", "value"], rows: stores },
    {
      name: "system",
      columns: ["register", "value"],
      rows: [
        ["HANDLER", `${system.handler.value}${system.in_handler.value ? " (running)" : ""}`],
        ["EPC", system.epc.value],
        ["CAUSE", `${system.cause.value} (${Object.keys(Cause)[system.cause.value]})`],
        ["ADDRESS", system.address.value | 0],
        ["FLAGS", system.saved_flags.value],
        ["interrupt", interrupts.pending.value ? "pending" : "-"],
        ["absent pages", absent.join(" ") || "-"],
      ],
    },
  ];
}

function statistics(dut: ApexPrecise): Statistic[] {
  const { counters, progress } = dut;
  const exceptions = counters.exceptions.value;
  return [
    { name: "dispatch stalls", value: dut.stall_cycles.value, unit: "cycles" },
    { name: "undo stalls", value: counters.undo_cycles.value, unit: "cycles" },
    { name: "mispredictions", value: counters.mispredictions.value },
    { name: "exceptions", value: exceptions },
    { name: "recovery time", value: exceptions === 0 ? 0 : counters.recovery_cycles.value / exceptions },
    {
      name: "discarded instructions",
      value: progress.dispatched.value - progress.completed.value - slotsInUse(dut).length,
    },
  ];
}

function warnings({ interrupts, system, front }: ApexPrecise): Warning[] {
  if (!interrupts.pending.value || system.can_enter.value || system.in_handler.value) return [];
  const message = `an interrupt was never taken, since HANDLER is ${system.handler.value}; set it with MTS HANDLER, #label`;
  return [{ pc: front.decode_pc.value, message }];
}

/** A run that reaches the cycle limit with an exception in every so many instructions is probably stuck in them. */
const STUCK_INSTRUCTIONS = 100;

function stuckInHandler({ counters, system, progress, front }: ApexPrecise): string | undefined {
  const { cause, epc } = system;
  // An RFE outside the handler faults, and the handler then returns to it for ever.
  const index = (epc.value - TEXT_BASE) / 4;
  const inText = Number.isInteger(index) && index >= 0 && index < front.text.depth;
  if (cause.value === Cause.BadTarget && inText && opOf(front.text.peek(index)) === "RFE")
    return RAN_INTO_HANDLER;
  const often = progress.completed.value < (counters.exceptions.value - 1) * STUCK_INSTRUCTIONS;
  if (!often || cause.value === Cause.Interrupt) return undefined;
  const fix =
    cause.value === Cause.PageFault
      ? "the handler must MAP the page that ADDRESS names"
      : "to skip that instruction, the handler adds 4 to EPC before RFE";
  return `the program keeps faulting, last at ${epc.value}; ${fix}`;
}

export function preciseView(dut: ApexPrecise): View {
  return {
    stages: STAGES,
    occupants: () => occupants(dut),
    tables: () => tables(dut),
    statistics: () => statistics(dut),
    warnings: () => warnings(dut),
    explainLimit: () => stuckInHandler(dut),
    waves: preciseWaves(dut),
  };
}
