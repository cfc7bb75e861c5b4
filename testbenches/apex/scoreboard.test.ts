import { describe, expect, test } from "vitest";
import { apexScoreboard } from "../../tools/isa/apex/cores/index.ts";
import { example, stepper, timingOf } from "../../tools/isa/apex/testing/runs.ts";

const timing = (source, settings) => timingOf(apexScoreboard, source, settings);

test("the classroom example, at the end of cycles 2 to 5", async () => {
  const after = stepper(apexScoreboard, example("scoreboard"));
  const busy = ({ tables }) => tables["unit-status"].filter((row) => row[1] === "busy");
  const movc = ["integer", "busy", { pc: 4000 }, "-", "-", "-", "R1", "yes"];
  const fload = (source, read) => ["load", "busy", { pc: 4004 }, source, "-", "-", "F0", read];

  let state = await after(2);
  expect(state.stages).toEqual({ 4000: "EX", 4004: "D", 4008: "F" });
  expect(busy(state)).toEqual([movc]);
  expect(state.tables["register-status"]).toEqual([["R1", "integer"]]);

  state = await after(3);
  expect(state.stages).toEqual({ 4000: "WB", 4004: "WOP", 4008: "WD", 4012: "F" });
  expect(busy(state)).toEqual([movc, fload("R1/busy (integer)", "no")]);
  expect(state.tables["register-status"].flat()).toEqual(["R1", "integer", "F0", "load"]);

  state = await after(4);
  expect(busy(state)).toEqual([fload("R1/free", "no")]);
  expect(state.tables["register-status"]).toEqual([["F0", "load"]]);

  state = await after(5);
  expect(state.stages).toEqual({ 4004: "EX", 4008: "WD", 4012: "F" });
  expect(busy(state)).toEqual([fload("R1/free", "yes")]);
});

test("the classroom example to its end: R1 is not overwritten until the store has read it", async () => {
  expect((await timing(example("scoreboard"))).map(Object.values)).toEqual([
    [2, 2, 4],
    [3, 5, 9],
    [10, 10, 14],
    [11, 15, 23],
    [12, 15, 19],
    [13, 24, 28],
    [14, 14, 25],
    [15, 15, 20],
  ]);
});

describe("registers", () => {
  test("flow: the start-up rule holds the reader until the cycle after write-back", async () => {
    const [writer, reader] = await timing("FDIV F1, F0, #2 | FADD F2, F1, #1");
    expect([reader.dispatch, reader.issue]).toEqual([3, writer.complete + 1]);
  });

  test("anti: the completion rule holds the writer until the cycle after the read", async () => {
    const [, reader, writer] = await timing("FDIV F1, F0, #2 | FADD F2, F1, F3 | MOVC F3, #1");
    expect([writer.issue, writer.complete]).toEqual([4, reader.issue + 1]);
  });

  test("output: the dispatch rule holds the second writer in Decode", async () => {
    const [first, second] = await timing("FDIV F1, F0, #2 | MOVC F1, #1");
    expect(second.dispatch).toBe(first.complete + 1);
  });
});

describe("Z", () => {
  const settings = { integerUnits: 3 };

  test("flow and anti: a branch waits for Z, and the next setter is not fetched before it resolves", async () => {
    const [, setter, branch, next] = await timing(
      "LOAD R1, R0, #0 | CMP R1, #1 | BZ #8 | CMP R0, R0",
      settings,
    );
    expect([branch.dispatch, branch.issue]).toEqual([4, setter.complete + 1]);
    expect(next.dispatch).toBe(branch.complete + 2);
  });

  test("output: a free unit takes a move at once, but not a second setter of Z", async () => {
    const [, first, move, second] = await timing(
      "LOAD R1, R0, #0 | CMP R1, #1 | MOVC R2, #2 | CMP R0, R0",
      settings,
    );
    expect([move.dispatch, second.dispatch]).toEqual([4, first.complete + 1]);
  });
});

test.each([
  ["flow", "FSTORE F1, R0, #8 | LOAD R2, R0, #8"],
  ["anti", "LOAD R2, R1, #7 | STORE R3, R0, #8"],
  ["output", "FSTORE F1, R0, #8 | STORE R3, R0, #8"],
])("memory, %s: the younger access starts after the older", async (_, accesses) => {
  const late = accesses.startsWith("LOAD") ? "FDIV R1, R4, #2" : "FDIV F1, R3, #2";
  const rows = await timing(`MOVC R3, #30 | MOVC R4, #2 | ${late} | ${accesses}`, { storeUnits: 2 });
  const [older, younger] = rows.slice(-2);
  expect([younger.dispatch, younger.issue]).toEqual([older.dispatch + 1, older.issue + 1]);
});

test("latencies and unit counts are parameters", async () => {
  const rows = await timing("FMUL F1, F0, F0 | FMUL F2, F0, F0 | FMUL F3, F0, F0", {
    fpMulUnits: 2,
    fpMulLatency: 10,
  });
  expect(rows.map(Object.values)).toEqual([
    [2, 2, 13],
    [3, 3, 14],
    [14, 14, 25],
  ]);
});
