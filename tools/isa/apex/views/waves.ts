/** The signals that GTKWave shows of each APEX core, in groups. */
import type { Signal, View as Waves } from "../../../../hdl/index.ts";
import type { ApexClassic } from "../../../../modules/apex/classic/core.ts";
import type { ApexCore } from "../../../../modules/apex/core.ts";
import type { StationCore } from "../../../../modules/apex/dynamic/station-core.ts";
import type { ApexPipeline } from "../../../../modules/apex/pipeline/core.ts";
import type { ApexPrecise } from "../../../../modules/apex/precise/core.ts";
import type { ApexRename } from "../../../../modules/apex/rename/core.ts";
import type { ApexScoreboard } from "../../../../modules/apex/scoreboard/core.ts";
import type { ApexTomasulo } from "../../../../modules/apex/tomasulo/core.ts";

/** Enough to tell which instruction is in a latch or on a bus. */
function brief({ valid, pc, op }: Record<"valid" | "pc" | "op", Signal>): Signal[] {
  return [valid, pc, op];
}

/** A group for each of `parts`, called by its name and `suffix`. */
function groups<Part>(
  parts: Readonly<Record<string, Part>>,
  suffix: string,
  signals: (part: Part, name: string) => Signal[],
): Waves {
  return Object.fromEntries(
    Object.entries(parts).map(([name, part]) => [`${name} ${suffix}`, signals(part, name)]),
  );
}

function frontEnd({ clk, rst, halted, front, dispatch }: ApexCore): Waves {
  return {
    Clock: [clk, rst, halted],
    Fetch: [front.fetching, front.pc, front.redirect],
    Decode: [front.decode_valid, front.decode_pc, front.decoded.op, dispatch],
  };
}

function stations(dut: StationCore): Waves {
  return groups(dut.stations, "stations", ({ station, start }, name) => [
    ...station.map(({ busy }) => busy),
    ...brief(start),
    dut.unit[name].result.valid,
    dut.unit[name].take,
  ]);
}

export function pipelineWaves(dut: ApexPipeline): Waves {
  return {
    ...frontEnd(dut),
    Interlock: [dut.stall, dut.flush, ...Object.values(dut.interlock).map(({ route }) => route)],
    ALU1: [...brief(dut.alu1), dut.alu1.a, dut.alu1.b],
    ALU2: [...brief(dut.alu2), dut.alu2_out.data, dut.alu2_out.zero],
    Branch: [...brief(dut.branch), dut.branch_unit.taken, dut.branch_unit.next_pc],
    Delay: brief(dut.delay),
    Memory: [...brief(dut.mem), dut.mem.address, dut.mem_out.data],
    "Write Back": [...brief(dut.wb), dut.wb.writes, dut.wb.dest, dut.wb.data, dut.wb.fault],
  };
}

export function classicWaves(dut: ApexClassic): Waves {
  return {
    ...frontEnd(dut),
    Issue: [dut.turn, ...dut.registers.map(({ ready }) => ready), dut.issued.a, dut.issued.b, dut.taken],
    ...groups(dut.lane, "unit", ({ ready, operands, finished, waiting, take }) => [
      ready,
      ...brief(operands),
      finished.valid,
      finished.data,
      waiting.valid,
      take,
    ]),
    MEM: [...brief(dut.mem), dut.mem.address, dut.mem_out.data],
    WB: [...brief(dut.wb), dut.wb.thread, dut.wb.writes, dut.wb.dest, dut.wb.data, dut.wb.fault],
  };
}

export function scoreboardWaves(dut: ApexScoreboard): Waves {
  return {
    ...frontEnd(dut),
    "Dispatch rule": [dut.registers.destination_busy, dut.accepted],
    ...groups(dut.status, "unit", ({ busy, entry, issuing }, name) => {
      const { result, take } = dut.unit[name];
      return [busy, entry.pc, entry.op, entry.a.busy, entry.b.busy, issuing, result.valid, take, result.data];
    }),
  };
}

export function tomasuloWaves(dut: ApexTomasulo): Waves {
  return {
    ...frontEnd(dut),
    Dispatch: [dut.station_free, dut.tag, dut.incoming.a, dut.incoming.b],
    CDB: [...brief(dut.cdb), dut.cdb.tag, dut.cdb.data, dut.cdb.zero],
    ...stations(dut),
  };
}

export function renameWaves(dut: ApexRename): Waves {
  return {
    ...frontEnd(dut),
    Rename: [
      dut.station_free,
      dut.physical.enough,
      dut.incoming.tag,
      dut.incoming.zero_tag,
      dut.incoming.a,
      dut.incoming.b,
    ],
    "Result buses": dut.writes,
    ...stations(dut),
  };
}

export function preciseWaves(dut: ApexPrecise): Waves {
  const { window, state, back_end, commit, system, interrupts } = dut;
  return {
    ...frontEnd(dut),
    Dispatch: [window.tail, window.full, back_end.has_room, state.has_room, dut.fenced],
    ...groups(back_end.stations, "stations", ({ start }) => brief(start)),
    "Result bus": [...brief(dut.bus), dut.bus.tag, dut.bus.data, dut.bus.fault],
    Commit: [
      window.head,
      ...brief(window.oldest),
      window.oldest.done,
      commit.retire,
      commit.commit_group,
      back_end.write,
    ],
    Recovery: [commit.mispredicted, commit.flush, state.recovering, commit.replaying],
    Handler: [dut.interrupt, interrupts.pending, commit.entry, system.in_handler],
  };
}
