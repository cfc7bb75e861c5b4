import { expect, test } from "vitest";
import { Dependences, executeStages } from "./dependences.ts";

/** An instruction's pc is its index in `uses`, each of which is the register that it writes and those that it reads. */
function tracker(...uses: [number, ...number[]][]) {
  const registerUse = ({ word }) => ({ writes: uses[word].slice(0, 1), reads: uses[word].slice(1) });
  const dependences = new Dependences({ word: (pc) => pc, isa: { registerUse } }, [
    { name: "F" },
    { name: "X" },
  ]);
  const fetch = (pc, stage = "F", cycle = pc) => {
    const instruction = { id: pc, pc, stages: [{ stage, cycle }], lastCycle: cycle, outcome: "unfinished" };
    dependences.fetched(instruction);
    return instruction;
  };
  const leave = (instruction, outcome, lastCycle) =>
    dependences.left(Object.assign(instruction, { outcome, lastCycle })).map(({ producer }) => producer.id);
  return { fetch, leave };
}

test("a writer that is flushed alone gives way to the one before it", () => {
  const { fetch, leave } = tracker([1], [1], [2, 1]);
  const [first, annulled, reader] = [0, 1, 2].map((pc) => fetch(pc));
  leave(annulled, "flushed", 3);
  leave(first, "retired", 4);
  expect(leave(reader, "retired", 6)).toEqual([0]);
});

test("on a wrong path, instructions depend on each other", () => {
  const { fetch, leave } = tracker([1], [1], [2, 1]);
  const [, writer, reader] = [0, 1, 2].map((pc) => fetch(pc));
  leave(writer, "flushed", 3);
  expect(leave(reader, "flushed", 3)).toEqual([1]);
});

test("a later writer that completes first is not the producer", () => {
  const { fetch, leave } = tracker([1], [1, 1, 1], [1]);
  const [first, reader, later] = [0, 1, 2].map((pc) => fetch(pc));
  leave(later, "retired", 3);
  leave(first, "retired", 4);
  expect(leave(reader, "retired", 5)).toEqual([0]);
});

test("of the instructions that a trace finds in the core, the order is not guessed", () => {
  const { fetch, leave } = tracker([1], [1], [2, 1]);
  for (const pc of [0, 1]) fetch(pc, "X", 9);
  expect(leave(fetch(2, "F", 10), "retired", 12)).toEqual([]);
});

test("every core has a stage that executes", () => {
  const stages = (...names) => names.map((name) => ({ name, executes: name === "ALU" }));
  expect(
    [stages("F", "EX", "ALU"), stages("F", "D", "R", "EX"), stages("F", "D", "W")].map(executeStages),
  ).toEqual([["ALU"], ["EX"], ["D"]]);
});
