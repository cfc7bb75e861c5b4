import { describe, expect } from "vitest";
import { testbench } from "../../hdl/index.ts";
import { Fault } from "../../modules/apex/buses.ts";
import { FloatMultiplyDivideUnit, StoreUnit } from "../../modules/apex/dynamic/execution-units.ts";
import { MemoryOrder } from "../../modules/apex/dynamic/memory-order.ts";
import { ReservationStations } from "../../modules/apex/dynamic/reservation-stations.ts";
import { ResultBuses } from "../../modules/apex/dynamic/result-buses.ts";
import { ResultPipeline } from "../../modules/apex/dynamic/result-pipeline.ts";
import { Op, Z } from "../../modules/apex/encoding.ts";
import { PhysicalRegisters } from "../../modules/apex/rename/physical-registers.ts";
import { RenameTable } from "../../modules/apex/rename/rename-table.ts";
import { WaitMatrix } from "../../modules/apex/rename/wait-matrix.ts";
import { ScoreboardRegisters } from "../../modules/apex/scoreboard/registers.ts";
import { UnitStatus } from "../../modules/apex/scoreboard/unit-status.ts";
import { TaggedRegisters } from "../../modules/apex/tomasulo/tagged-registers.ts";
import { wordOf } from "../../tools/isa/apex/float.ts";
import { set, start } from "../drive.ts";

describe("execution", () => {
  testbench(
    "results that are not taken close up, and none is lost",
    () => new ResultPipeline({ latency: 3 }),
    async ({ dut, tb }) => {
      await start(dut, tb);
      for (const id of [1, 0, 2, 3]) {
        expect(dut.ready.value).toBe(1);
        dut.computed.value = { valid: id > 0, id };
        await tb.step();
      }
      expect(dut.ready.value).toBe(0);
      set(dut, { computed: 0, take: 1 });
      for (const id of [1, 2, 3]) {
        expect(dut.result.value).toMatchObject({ valid: 1, id });
        await tb.step();
      }
      expect(dut.result.valid.value).toBe(0);
    },
  );

  testbench(
    "a unit starts one operation a cycle",
    () => new FloatMultiplyDivideUnit({ latency: 2 }),
    async ({ dut, tb }) => {
      await start(dut, tb);
      for (const op of [Op.FMUL, Op.FDIV]) {
        set(dut, { start: { valid: 1, op, a: wordOf(3), b: wordOf(4) }, take: dut.result.valid.value });
        await tb.step();
      }
      expect(dut.result.data.value).toBe(wordOf(12));
      dut.take.value = 1;
      await tb.step();
      expect(dut.result.data.value).toBe(wordOf(0.75));
    },
  );

  testbench(
    "a store to a bad address writes nothing",
    () => new StoreUnit({ latency: 1 }),
    async ({ dut, tb }) => {
      await start(dut, tb);
      dut.start.value = { valid: 1, a: 4096, b: 4, c: 1 };
      expect(dut.write.valid.value).toBe(0);
      await tb.step();
      expect(dut.result.value).toMatchObject({ fault: Fault.BadAddress, address: 4100 });
    },
  );

  testbench(
    "a load waits for an older store that may have its address",
    () => new MemoryOrder({ loads: 1, stores: 1 }),
    ({ dut }) => {
      const [[load], [store]] = [dut.loads, dut.stores];
      load.access.value = { waiting: 1, id: 5, known: 1, address: 8 };
      const held = (fields) => {
        store.access.value = { waiting: 1, id: 4, known: 1, address: 8, ...fields };
        return [load.held.value, store.held.value].join("");
      };
      expect([{}, { address: 9 }, { address: 9, known: 0 }, { waiting: 0 }, { id: 6 }].map(held)).toEqual([
        "10",
        "00",
        "10",
        "00",
        "01",
      ]);
      // Until the load's own address is known, the one that it shows means nothing.
      load.access.known.value = 0;
      expect(held({ address: 9 })).toBe("10");
    },
  );

  testbench(
    "the buses go to the oldest results",
    () => new ResultBuses({ units: 4, buses: 2 }),
    ({ dut }) => {
      set(
        dut.units,
        [7, 9, 1, 4].map((id) => ({ result: { valid: id > 1, id } })),
      );
      expect(dut.buses.map(({ id }) => id.value)).toEqual([4, 7]);
      expect(dut.units.map(({ take }) => take.value)).toEqual([1, 0, 0, 1]);
    },
  );

  testbench(
    "a station issues when its operand has arrived",
    () => new ReservationStations({ count: 2, slots: 2 }),
    async ({ dut, tb }) => {
      await start(dut, tb);
      for (const id of [1, 2]) {
        set(dut, { allocate: 1, incoming: { id, a: { ready: id === 2 }, b: { ready: 1 }, c: { ready: 1 } } });
        await tb.step();
      }
      expect([dut.has_free.value, dut.start.valid.value, dut.start.id.value]).toEqual([0, 0, 2]);
      set(dut, { allocate: 0, station: [{ forward: [{ valid: 1, data: 42 }] }] });
      await tb.step();
      dut.unit_ready.value = 1;
      expect(dut.start.value).toMatchObject({ valid: 1, id: 1, a: 42 });
    },
  );
});

describe("the scoreboard", () => {
  testbench(
    "a unit reads its operands in the cycle after the last is written",
    () => new UnitStatus({ units: 1 }),
    async ({ dut, tb }) => {
      await start(dut, tb);
      set(dut, { allocate: 1, incoming: { a: { used: 1, reg: 3, busy: 1 }, literal: 9 } });
      await tb.step();
      set(dut, { allocate: 0, write_backs: [{ valid: 1, writes: 1, dest: 3 }], read: [{ data: 6 }] });
      expect(dut.issuing.value).toBe(0);
      await tb.step(2);
      expect(dut.start.value).toMatchObject({ valid: 1, a: 6, b: 9 });
    },
  );

  testbench(
    "a busy Z is a busy destination",
    () => new ScoreboardRegisters({ units: 2 }),
    async ({ dut, tb }) => {
      await start(dut, tb);
      set(dut, { dispatch: 1, ticket: { sets_zero: 1 }, chosen_unit: 1 });
      await tb.step();
      set(dut, { dispatch: 0, write_backs: [0, { valid: 1, sets_zero: 1, zero: 1 }] });
      expect([dut.destination_busy.value, dut.status.at(Z).unit.value]).toEqual([1, 1]);
      await tb.step();
      expect([dut.destination_busy.value, dut.values.at(Z).value]).toEqual([0, 1]);
    },
  );
});

testbench(
  "a retagged register ignores the older result",
  () => new TaggedRegisters(),
  async ({ dut, tb }) => {
    await start(dut, tb);
    for (const tag of [5, 6]) {
      set(dut, { dispatch: 1, tag, ticket: { writes: 1, dest: 2 }, read: [{ reg: 2 }] });
      await tb.step();
    }
    set(dut, { dispatch: 0, cdb: { valid: 1, tag: 5, data: 50 } });
    await tb.step();
    expect(dut.read[0].slot.value).toEqual({ ready: 0, tag: 6, data: 0 });
    dut.cdb.value = { tag: 6, data: 60 };
    expect(dut.read[0].slot.value).toEqual({ ready: 1, tag: 0, data: 60 });
  },
);

describe("renaming", () => {
  testbench(
    "a source sees the table as it was before its own instruction",
    () => new RenameTable(),
    async ({ dut, tb }) => {
      await start(dut, tb);
      set(dut, { source: [{ reg: 7 }], destination: [{ rename: 1, reg: 7, fresh: 50 }] });
      expect([dut.source[0].tag.value, dut.destination[0].previous.value]).toEqual([7, 7]);
      await tb.step();
      expect(dut.source[0].tag.value).toBe(50);
    },
  );

  testbench(
    "a physical register is freed once it is both renamed and written",
    () => new PhysicalRegisters({ count: 44, writePorts: 1 }),
    async ({ dut, tb }) => {
      await start(dut, tb);
      const free = () => [...dut.entries].flatMap(({ allocated }, tag) => (allocated.value ? [] : tag));
      set(dut, { dispatch: 1, destination: [{ needed: 1, previous: 7 }] });
      await tb.step();
      expect(free()).toEqual([7, 43]);
      dut.destination[0].previous.value = 42;
      await tb.step();
      set(dut, { dispatch: 0, destination: [{}, { needed: 1 }], writes: [{ valid: 1, tag: 42 }] });
      expect([free(), dut.enough.value]).toEqual([[43], 0]);
      await tb.step();
      expect([free(), dut.enough.value]).toEqual([[42, 43], 1]);
    },
  );

  testbench(
    "a result goes to every slot in its W vector, which is then cleared",
    () => new WaitMatrix({ registers: 4, slots: 6, writePorts: 2 }),
    async ({ dut, tb }) => {
      await start(dut, tb);
      set(
        dut.waiters,
        [2, 2, 3].map((tag, i) => ({ valid: 1, tag, slot: 3 + i })),
      );
      await tb.step();
      set(dut, { waiters: [0, 0, 0], writes: [0, { valid: 1, tag: 2, data: 22 }] });
      expect(dut.forward.map(({ valid, data }) => valid.value && data.value)).toEqual([0, 0, 0, 22, 22, 0]);
      await tb.step();
      expect(dut.w.map(({ value }) => value)).toEqual([0, 0, 0, 0b100000]);
    },
  );
});
