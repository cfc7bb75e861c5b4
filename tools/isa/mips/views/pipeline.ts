import type { Cache } from "../../../../modules/common/cache.ts";
import type { Pipeline } from "../../../../modules/mips/pipeline/pipeline.ts";
import { Bubble } from "../../../../modules/mips/pipeline/pipeline-registers.ts";
import { hex } from "../../../assembler/hex.ts";
import type { Statistic, Table, View } from "../../../run/core.ts";
import { FIVE_STAGES, occupants, pipelineRegisters } from "./five-stages.ts";
import { pipelineWaves } from "./in-order-waves.ts";

/** With the instructions, these add up to the cycles. A cause that the parameters rule out is left out. */
function lostCycles({ params, statistics }: Pipeline): Statistic[] {
  const slow = params.latency > 0;
  const shared = params.memory === "shared";
  const causes = [
    ["pipeline fill", Bubble.Fill, true],
    ["load-use stalls", Bubble.LoadUse, params.forwarding],
    ["branch operand stalls", Bubble.BranchOperand, params.forwarding],
    ["dependence stalls", Bubble.Dependence, !params.forwarding],
    ["branch flushes", Bubble.Control, true],
    ["system call stalls", Bubble.Syscall, true],
    ["restart flushes", Bubble.Restart, statistics.lost.at(Bubble.Restart).value > 0],
    ["memory port conflicts", Bubble.Structural, shared],
    ["fetch waits", Bubble.FetchWait, slow || params.icache],
    [
      "data waits",
      Bubble.MemoryWait,
      slow || params.dcache || params.floatingPoint || (shared && params.icache),
    ],
  ] as const;
  return causes
    .filter(([, , possible]) => possible)
    .map(([name, bubble]) => ({ name, value: statistics.lost.at(bubble).value, unit: "cycles" }));
}

/** A statistic for `part / whole`, or none if `whole` is 0. */
function share(name: string, part: number, whole: number): Statistic[] {
  return whole === 0 ? [] : [{ name, value: part / whole, unit: "share" }];
}

function prediction({ params, statistics }: Pipeline): Statistic[] {
  const [branches, wrong] = [statistics.branches.value, statistics.flushes.value];
  if (params.delaySlots) return [{ name: "branches", value: branches }];
  return [
    { name: "branches", value: branches },
    { name: "mispredictions", value: wrong },
    ...share("prediction accuracy", branches - wrong, branches),
  ];
}

function caches({ memory_system: { icache, dcache } }: Pipeline): [string, Cache][] {
  return Object.entries({ icache, dcache }).filter(
    (entry): entry is [string, Cache] => entry[1] !== undefined,
  );
}

function cacheRates(name: string, cache: Cache): Statistic[] {
  const [hits, misses] = [cache.hits.value, cache.misses.value];
  return [
    { name: `${name} hits`, value: hits },
    { name: `${name} misses`, value: misses },
    ...share(`${name} hit rate`, hits, hits + misses),
  ];
}

function cacheLines(name: string, cache: Cache): Table {
  const rows = Array.from({ length: cache.sets }, (_, set) =>
    cache.way.flatMap(({ valid, tags, age }, way) =>
      valid.at(set).value ? [[set, way, hex(tags.peek(set)), age.at(set).value]] : [],
    ),
  );
  return { name, columns: ["set", "way", "address", "age"], rows: rows.flat() };
}

function hazards({ forwarding, hazards, fetch }: Pipeline): Table {
  const selects = forwarding ? (["ForwardA", "ForwardB"] as const) : [];
  return {
    name: "hazards",
    columns: ["stall", "flush", ...selects],
    rows: [
      [
        hazards.stall.value ? Object.keys(Bubble)[hazards.cause.value] : "no",
        fetch.flush.value ? "yes" : "no",
        ...selects.map((name) => `${forwarding?.[name].value.toString(2)}`.padStart(2, "0")),
      ],
    ],
  };
}

export function pipelineView(dut: Pipeline): View {
  return {
    stages: FIVE_STAGES,
    waves: pipelineWaves(dut),
    occupants: () => occupants(dut, { pc: dut.fetch.pc.value, flushed: dut.fetch.flush.value === 1 }),
    statistics: () => [
      ...lostCycles(dut),
      ...prediction(dut),
      ...caches(dut).flatMap((cache) => cacheRates(...cache)),
    ],
    tables: () => [pipelineRegisters(dut), hazards(dut), ...caches(dut).map((cache) => cacheLines(...cache))],
  };
}
