import fc from "fast-check";
import { expect, test } from "vitest";
import { trials } from "../../hdl/testing/trials.ts";
import { basicBlocks, listSchedule, padInOrder } from "./list-scheduler.ts";

const op = (name, writes, reads, latency = 1, more = {}) => ({ name, writes, reads, latency, ...more });
const machine = {
  reads: ({ reads }) => reads,
  writes: ({ writes }) => writes,
  distance: (earlier, _later, kind) => (kind === "flow" ? earlier.latency : 1),
  endsBlock: ({ branch }) => branch === true,
  occupies: ({ unit, latency }) => unit && { unit, cycles: latency },
};
const names = (slots) => slots.map((slot) => slot?.name ?? "-").join(" ");

test("hides a long operation behind independent ones, and keeps the branch last", () => {
  const block = [
    op("a", [1], []),
    op("b", [2], []),
    op("load", [3], [], 3),
    op("use", [4], [3]),
    op("branch", [], [], 1, { branch: true }),
  ];
  expect(names(padInOrder(block, machine))).toBe("a b load - - use branch");
  expect(names(listSchedule(block, machine))).toBe("load a b use branch");
});

test("waits for what ran before the block, and for a busy unit", () => {
  expect(names(listSchedule([op("use", [2], [1])], machine, [op("load", [1], [], 4), undefined]))).toBe(
    "- - use",
  );
  const divide = (name, to) => op(name, [to], [], 3, { unit: "divider" });
  expect(names(listSchedule([divide("x", 1), divide("y", 2), op("z", [3], [])], machine))).toBe("x z - y");
});

test("cuts blocks at labels and after branches", () => {
  const blocks = basicBlocks(
    [..."abLcjjdLL"],
    (letter) => letter === "L",
    (letter) => letter === "j",
  );
  expect(blocks.map((block) => block.join(""))).toEqual(["ab", "Lcj", "j", "d", "L", "L"]);
});

test("every instruction still reads the same values, late enough, and the block gets no longer", () => {
  const registers = fc.uniqueArray(fc.nat(5), { maxLength: 2 });
  const blocks = fc.array(fc.tuple(registers, registers, fc.integer({ min: 1, max: 4 })), {
    maxLength: 30,
    size: "max",
  });
  const dataFlow = (slots, timed) => {
    const [writers, seen] = [{}, {}];
    slots.forEach((slot, time) => {
      if (!slot) return;
      const early = (register) => timed && time < writers[register]?.ready;
      seen[slot.name] = slot.reads.map((register) => (early(register) ? "stale" : writers[register]?.name));
      for (const register of slot.writes) writers[register] = { name: slot.name, ready: time + slot.latency };
    });
    return [seen, Object.entries(writers).map(([register, { name }]) => [register, name])];
  };
  fc.assert(
    fc.property(blocks, (rows) => {
      const block = rows.map((row, index) => op(index, ...row));
      const slots = listSchedule(block, machine);
      expect(dataFlow(slots, true)).toEqual(dataFlow(block, false));
      expect(slots.length).toBeLessThanOrEqual(padInOrder(block, machine).length);
    }),
    { seed: 1, numRuns: trials(200) },
  );
});
