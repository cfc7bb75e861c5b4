import { expect, test } from "vitest";
import { testbench } from "../../../hdl/index.ts";
import { Simulation } from "../../../hdl/sim/simulation.ts";
import { Unit } from "../../../modules/mips/control.ts";
import { Cause } from "../../../modules/mips/core.ts";
import { BranchPredictor } from "../../../modules/mips/superscalar/branch-predictor.ts";
import { BranchKind } from "../../../modules/mips/superscalar/buses.ts";
import { IssueQueue } from "../../../modules/mips/superscalar/issue-queue.ts";
import { LoadStoreQueue } from "../../../modules/mips/superscalar/load-store-queue.ts";
import { OldestException } from "../../../modules/mips/superscalar/oldest-exception.ts";
import { Renamer } from "../../../modules/mips/superscalar/renamer.ts";
import { BranchRob } from "../../../modules/mips/superscalar/rob/branch-rob.ts";
import { DistributedRob } from "../../../modules/mips/superscalar/rob/distributed-rob.ts";
import { MonolithicRob } from "../../../modules/mips/superscalar/rob/monolithic-rob.ts";
import { WakeUp } from "../../../modules/mips/superscalar/wake-up.ts";

const PARAMS = { width: 2, robSize: 32, brobSize: 8, recovery: "immediate" };

function bench(name, make, body) {
  testbench(name, make, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.reset(dut.rst);
    await body(dut, tb);
  });
}

bench(
  "the renamer resolves dependences inside a group, and returns to a checkpoint",
  () => new Renamer(PARAMS),
  async (dut, tb) => {
    const [first, second] = dut.dispatch;
    first.valid.value = second.valid.value = 1;
    first.named.value = { dest: 5, rs: 5 };
    second.named.value = { dest: 5, rs: 5, rt: 6 };
    dut.last_branch.value = { valid: 1, position: 1 };
    expect([first.renamed.value, first.old_dest.value]).toEqual([{ rs: 5, rt: 0, old: 0, dest: 33 }, 5]);
    expect([second.renamed.value, second.old_dest.value]).toEqual([{ rs: 33, rt: 6, old: 0, dest: 34 }, 33]);
    await tb.step();
    dut.last_branch.valid.value = 0;
    await tb.step();
    expect(dut.front.at(5).value).toBe(36);
    first.valid.value = second.valid.value = 0;
    dut.recovery.value = { valid: 1, tail: 2 };
    await tb.step();
    expect([dut.front.at(5).value, dut.free_list.head.value]).toEqual([34, 2]);
  },
);

bench(
  "an operand is awaited until the cycle after its announcement",
  () => new WakeUp(PARAMS),
  async (dut, tb) => {
    const [producer, consumer] = dut.dispatch;
    dut.tail.value = 31;
    producer.valid.value = consumer.valid.value = 1;
    producer.renamed.dest.value = 40;
    consumer.renamed.rt.value = 40;
    await tb.step();
    producer.valid.value = consumer.valid.value = 0;
    dut.announce[3].value = 40;
    expect([dut.missing.rs.value, dut.missing.rt.value]).toEqual([0, 1]);
    await tb.step();
    expect(dut.missing.rt.value).toBe(0);
  },
);

bench(
  "the issue queue issues the oldest ready entries, across its wrap",
  () => new IssueQueue(PARAMS),
  async (dut, tb) => {
    dut.head.value = dut.tail.value = 30;
    dut.missing.rs.value = 2 ** 32 - 1;
    for (const { valid, op } of dut.dispatch) [valid.value, op.unit.value] = [1, Unit.Alu];
    for (const tail of [32, 34]) {
      await tb.step();
      dut.tail.value = tail;
    }
    for (const { valid } of dut.dispatch) valid.value = 0;
    dut.missing.rs.value = 2 ** 30;
    expect([dut.issue.alu0.position.value, dut.issue.alu1.position.value]).toEqual([31, 32]);
    await tb.step();
    expect([dut.issue.alu0.position.value, dut.issue.alu1.valid.value]).toEqual([33, 0]);
  },
);

bench(
  "a load takes each byte from the youngest older store",
  () => new LoadStoreQueue({ size: 8, width: 2 }),
  async (dut, tb) => {
    const { access } = dut;
    access.store.value = access.with_data.value = 1;
    for (const [position, mask, data] of [
      [0, 0b0011, 0x1111],
      [1, 0b0110, 0x222200],
      [3, 0b1111, 0x33333333],
    ]) {
      access.position.value = position;
      access.bytes.value = { address: 0x100, mask, data };
      await tb.step();
    }
    access.store.value = 0;
    access.position.value = 2;
    dut.memory_word.value = 0xaabbccdd;
    expect([dut.load_word.value, dut.blocked.value]).toEqual([0xaa222211, 0]);
    dut.has_data.at(0).value = 0;
    expect(dut.blocked.value).toBe(1);
  },
);

bench(
  "the Branch-ROB holds as many branches as its size, round and round",
  () => new BranchRob({ size: 8 }),
  async (dut, tb) => {
    for (let lap = 0; lap < 33; lap++) {
      const pcs = [];
      dut.push.valid.value = 1;
      while (dut.branch_room.value) {
        pcs.push(0x100 * lap + 4 * pcs.length);
        dut.push.pc.value = pcs.at(-1);
        await tb.step();
      }
      expect(pcs).toHaveLength(8);
      dut.push.valid.value = 0;
      dut.committed_branch.value = 1;
      for (const pc of pcs) {
        expect(dut.oldest.pc.value).toBe(pc);
        await tb.step();
        expect(dut.branch_room.value).toBe(1);
      }
      dut.committed_branch.value = 0;
    }
  },
);

for (const Rob of [MonolithicRob, DistributedRob]) {
  test.each([
    ["arrives for no entry", (dut) => dut.executed[0].valid],
    ["commit than the ROB holds", (dut) => dut.committed],
    ["than it has room for", (dut) => dut.dispatched],
  ])(`${Rob.name} asserts when something %s`, (message, port) => {
    const dut = new Rob(PARAMS);
    const simulation = new Simulation(dut);
    simulation.clock(dut.clk);
    port(dut).value = 1;
    expect(() => simulation.step(PARAMS.robSize + 1)).toThrow(message);
  });

  bench(
    `${Rob.name} keeps a branch's outcome for its commit`,
    () => new Rob(PARAMS),
    async (dut, tb) => {
      dut.entering[0].value = { valid: 1, pc: 0x40, dest: 3, old_dest: 9 };
      dut.entering[1].value = { valid: 1, pc: 0x44, branch: 1 };
      dut.dispatched.value = 2;
      await tb.step();
      dut.entering[0].valid.value = dut.entering[1].valid.value = dut.dispatched.value = 0;
      dut.resolution.value = { valid: 1, position: 1, outcome: { pc: 0x44, taken: 1, target: 0x80 } };
      dut.executed[0].value = { valid: 1, position: 1 };
      await tb.step();
      expect([dut.room.value, dut.oldest[0].destination.value]).toEqual([30, { dest: 3, old_dest: 9 }]);
      expect(dut.oldest.map(({ flags }) => flags.executed.value)).toEqual([0, 1]);
      expect(dut.outcome.value).toMatchObject({ pc: 0x44, taken: 1, target: 0x80 });
    },
  );
}

bench(
  "only the oldest exception is kept, until a recovery drops it",
  () => new OldestException({ sources: 2 }),
  async (dut, tb) => {
    dut.head.value = 250;
    dut.raised[0].value = { valid: 1, position: 2, cause: Cause.Break };
    dut.raised[1].value = { valid: 1, position: 255, cause: Cause.Overflow };
    await tb.step();
    expect(dut.exception.value).toMatchObject({ valid: 1, position: 255, cause: Cause.Overflow });
    dut.recovery.value = { valid: 1, tail: 254 };
    await tb.step();
    expect(dut.exception.valid.value).toBe(0);
  },
);

bench(
  "a return is predicted to go where the last call links",
  () => new BranchPredictor({ width: 1 }),
  async (dut, tb) => {
    dut.committed.valid.value = 1;
    dut.committed.outcome.value = { pc: 0x80, taken: 1, target: 0x10, kind: BranchKind.Return };
    dut.fetched.value = { kind: BranchKind.Call, link: 0x24 };
    await tb.step();
    dut.lane[0].pc.value = 0x80;
    expect(dut.lane[0].predicted.value).toMatchObject({ taken: 1, target: 0x24 });
  },
);

bench(
  "only conditional branches train the counters",
  () => new BranchPredictor({ width: 1 }),
  async (dut, tb) => {
    dut.lane[0].pc.value = 0x80;
    dut.committed.valid.value = 1;
    const predictsTaken = [];
    for (const kind of [BranchKind.Jump, BranchKind.Call, BranchKind.Return, BranchKind.Conditional]) {
      dut.committed.outcome.value = { pc: 0x80, taken: 1, target: 0x10, kind };
      await tb.step();
      predictsTaken.push(dut.direction.lookup[0].taken.value);
    }
    expect(predictsTaken).toEqual([0, 0, 0, 1]);
  },
);
