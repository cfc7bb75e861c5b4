/** What `superscalar` shows of its insides: where each instruction is, its tables, and its counters. */
import type { View as Waves } from "../../../../hdl/index.ts";
import { ARCHITECTURAL, HI_LO, POSITION } from "../../../../modules/mips/superscalar/buses.ts";
import { Wants } from "../../../../modules/mips/superscalar/issue-queue.ts";
import type { MissQueue } from "../../../../modules/mips/superscalar/memory/miss-queue.ts";
import type { Superscalar } from "../../../../modules/mips/superscalar/superscalar.ts";
import { hex } from "../../../assembler/hex.ts";
import type { Occupant, Stage, Table, View } from "../../../run/core.ts";
import { REGISTER_NAMES } from "../registers.ts";
import { statistics, warnings } from "./superscalar-statistics.ts";

const STAGES: readonly Stage[] = [
  { name: "IF", milestone: "fetch" },
  { name: "RN", milestone: "rename" },
  { name: "IQ" },
  { name: "IS", milestone: "issue" },
  { name: "EX", milestone: "execute" },
  { name: "ROB" },
  { name: "CM", milestone: "commit" },
];

const POSITIONS = 2 ** POSITION;

/** The positions from `head` up to `tail`. */
function between(head: number, tail: number): number[] {
  return Array.from({ length: (tail - head + POSITIONS) % POSITIONS }, (_, age) => (head + age) % POSITIONS);
}

function inFlight(dut: Superscalar): (Occupant & { entry: number })[] {
  const { queue, rob, recovery, params } = dut;
  const { wanted, divider } = dut.unit.muldiv;
  const stages = new Map<number, string>();
  for (const slot of [...wanted, ...Object.values(queue.executing)]) {
    if (slot.valid.value) stages.set(slot.position.value, "EX");
  }
  if (!divider.ready.value) stages.set(divider.payload_out.position.value, "EX");
  for (const { valid, position } of Object.values(queue.issue))
    if (valid.value) stages.set(position.value, "IS");

  const staying = recovery.valid.value ? between(rob.head.value, recovery.tail.value).length : POSITIONS;
  return between(rob.head.value, rob.tail.value).map((position, age) => {
    const entry = position % params.robSize;
    const waiting = queue.wants.at(entry).value === Wants.Nothing ? "ROB" : "IQ";
    const stage = age < dut.committer.committed.value ? "CM" : (stages.get(position) ?? waiting);
    return { pc: queue.ops.at(entry).pc.value, tag: position, stage, flushed: age >= staying, entry };
  });
}

function occupants(dut: Superscalar): Occupant[] {
  const { fetch, recovery } = dut;
  const lanes = (group: typeof fetch.group | typeof fetch.fetched, stage: string): Occupant[] =>
    group.flatMap(({ valid, pc }) =>
      valid.value ? [{ pc: pc.value, stage, flushed: recovery.valid.value === 1 }] : [],
    );
  return [
    ...inFlight(dut),
    ...lanes(fetch.group, "RN"),
    ...(fetch.advance.value ? lanes(fetch.fetched, "IF") : []),
  ];
}

function tables(dut: Superscalar): Table[] {
  const { queue, wake_up, renamer, lsq, params } = dut;
  const rob = inFlight(dut).map(({ pc, stage, entry }) => {
    const tags = queue.ops.at(entry).tag.value;
    const operands = (["rs", "rt", "old"] as const).map((name) =>
      tags[name] ? `p${tags[name]}${wake_up.missing[name].bit(entry).value ? "?" : ""}` : "",
    );
    return [entry, { pc }, stage, tags.dest ? `p${tags.dest}` : "", ...operands];
  });
  const aliases = Array.from({ length: ARCHITECTURAL }, (_, i) => [
    i === HI_LO ? "hi:lo" : REGISTER_NAMES[i],
    `p${renamer.front.at(i).value}`,
    `p${renamer.retirement.at(i).value}`,
  ]);
  const stores = between(lsq.head.value, lsq.tail.value)
    .map((position) => position % (params.robSize / 4))
    .filter((entry) => lsq.masks.at(entry).value)
    .map((entry) => [
      entry,
      hex(4 * lsq.words.at(entry).value),
      lsq.masks.at(entry).value.toString(2).padStart(4, "0"),
      lsq.has_data.at(entry).value ? hex(lsq.data.at(entry).value) : "?",
    ]);
  return [
    { name: "rob", columns: ["entry", "instruction", "stage", "dest", "rs", "rt", "old"], rows: rob },
    { name: "aliases", columns: ["register", "front", "retirement"], rows: aliases },
    { name: "stores", columns: ["entry", "word", "bytes", "data"], rows: stores },
    ...(dut.caches ? [missTable(dut.caches.miss_queue)] : []),
  ];
}

function missTable({ busy, blocks, remaining }: MissQueue): Table {
  const rows = blocks.map(({ value: { data, page, address } }, entry) => [
    entry,
    `${data ? "data" : "instruction"} ${page ? "page" : "line"}`,
    hex(address),
    remaining.at(entry).value,
  ]);
  return {
    name: "misses",
    columns: ["entry", "for", "address", "cycles left"],
    rows: rows.filter((_, entry) => (busy.value >> entry) & 1),
  };
}

export function superscalarWaves(dut: Superscalar): Waves {
  return {
    Clock: [dut.clk],
    Fetch: [dut.fetch.pc, dut.fetch.advance, dut.dispatcher.dispatched],
    Issue: Object.values(dut.queue.issue).flatMap(({ valid, position }) => [valid, position]),
    "Reorder buffer": [dut.rob.head, dut.rob.tail, dut.rob.room, dut.rob.branch_room, dut.lsq.room],
    Commit: [dut.committer.pc, dut.committer.committed, dut.committer.store, dut.trap],
    Recovery: [dut.recovery.valid, dut.recovery.at_commit, dut.recovery.tail, dut.recovery.pc],
  };
}

export function superscalarView(dut: Superscalar): View {
  return {
    stages: STAGES,
    waves: superscalarWaves(dut),
    occupants: () => occupants(dut),
    statistics: () => statistics(dut),
    warnings: () => warnings(dut),
    tables: () => tables(dut),
  };
}
