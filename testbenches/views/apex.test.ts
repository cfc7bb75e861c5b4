import { ApexPipeline } from "../../modules/apex/pipeline/core.ts";
import { ApexRename } from "../../modules/apex/rename/core.ts";
import { ApexScoreboard } from "../../modules/apex/scoreboard/core.ts";
import { ApexTomasulo } from "../../modules/apex/tomasulo/core.ts";
import { curatedView } from "./curated.ts";

const brief = ({ valid, pc, op }) => [valid, pc, op];
const groups = (parts, suffix, signals) =>
  Object.fromEntries(Object.entries(parts).map(([name, part]) => [`${name} ${suffix}`, signals(part, name)]));

function frontEnd({ clk, rst, halted, front, dispatch }) {
  return {
    Clock: [clk, rst, halted],
    Fetch: [front.fetching, front.pc, front.redirect],
    Decode: [front.decode_valid, front.decode_pc, front.decoded.op, dispatch],
  };
}

function stations(dut) {
  return groups(dut.stations, "stations", ({ station, start }, name) => [
    ...station.map(({ busy }) => busy),
    ...brief(start),
    dut.unit[name].result.valid,
    dut.unit[name].take,
  ]);
}

curatedView(
  "apex",
  () => new ApexPipeline(),
  (dut) => ({
    ...frontEnd(dut),
    Interlock: [dut.stall, dut.flush, ...Object.values(dut.interlock).map(({ route }) => route)],
    ALU1: [...brief(dut.alu1), dut.alu1.a, dut.alu1.b],
    ALU2: [...brief(dut.alu2), dut.alu2_out.data, dut.alu2_out.zero],
    Branch: [...brief(dut.branch), dut.branch_unit.taken, dut.branch_unit.next_pc],
    Delay: brief(dut.delay),
    Memory: [...brief(dut.mem), dut.mem.address, dut.mem_out.data],
    "Write Back": [...brief(dut.wb), dut.wb.writes, dut.wb.dest, dut.wb.data, dut.wb.fault],
  }),
);

curatedView(
  "apex-scoreboard",
  () => new ApexScoreboard(),
  (dut) => ({
    ...frontEnd(dut),
    "Dispatch rule": [dut.registers.destination_busy, dut.accepted],
    ...groups(dut.status, "unit", ({ busy, entry, issuing }, name) => {
      const { result, take } = dut.unit[name];
      return [busy, entry.pc, entry.op, entry.a.busy, entry.b.busy, issuing, result.valid, take, result.data];
    }),
  }),
);

curatedView(
  "apex-tomasulo",
  () => new ApexTomasulo(),
  (dut) => ({
    ...frontEnd(dut),
    Dispatch: [dut.station_free, dut.tag, dut.incoming.a, dut.incoming.b],
    CDB: [...brief(dut.cdb), dut.cdb.tag, dut.cdb.data, dut.cdb.zero],
    ...stations(dut),
  }),
);

curatedView(
  "apex-rename",
  () => new ApexRename(),
  (dut) => ({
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
  }),
);
