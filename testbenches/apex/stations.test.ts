import { describe, expect, test } from "vitest";
import { apexRename, apexTomasulo } from "../../tools/isa/apex/cores/index.ts";
import { example, stepper, timingOf } from "../../tools/isa/apex/testing/runs.ts";

describe.each([apexTomasulo, apexRename])("$name", (core) => {
  const timing = (source, settings) => timingOf(core, source, settings);

  test("the classroom example", async () => {
    expect((await timing(example("tomasulo"))).map(Object.values)).toEqual([
      [2, 3, 4],
      [3, 5, 8],
      [4, 6, 9],
      [5, 10, 14],
      [6, 7, 10],
      [7, 8, 11],
      [8, 15, 19],
      [9, 15, 22],
      [10, 23, 26],
    ]);
  });

  test("registers: only the flow dependence makes anything wait", async () => {
    const source = "FDIV F1, F0, #2 | FADD F2, F1, F3 | MOVC F3, #1 | MOVC F1, #2 | MOV F4, F1";
    const [writer, flow, anti, output, reader] = await timing(source);
    expect(flow.issue).toBe(writer.complete + 1);
    expect([anti.complete, output.complete, reader.complete]).toEqual([6, 7, 9]);
    expect(writer.complete).toBe(10);
  });

  test("Z: a branch waits for the youngest setter only, and the older one's Z is dropped", async () => {
    const source = "FDIV R1, R0, R0 | CMP R1, R0 | CMP R0, R0 | BZ #8 | MOVC R2, #1 | MOVC R3, #1";
    const [, older, younger, branch, next] = await timing(source, { fpMulDivLatency: 20 });
    expect(branch.issue).toBe(younger.complete + 1);
    expect(next.dispatch).toBe(branch.complete + 2);
    expect(older.complete).toBeGreaterThan(next.complete);
  });

  test("memory: flow and output wait for a store to the same address, and other addresses pass it", async () => {
    const source =
      "FDIV F1, F0, F0 | FSTORE F1, R0, #8 | LOAD R1, R0, #8 | LOAD R2, R0, #9 | STORE R0, R0, #8";
    const [, store, flow, elsewhere, output] = await timing(source);
    expect(elsewhere.complete).toBeLessThan(store.issue);
    expect([flow.issue, output.issue]).toEqual([store.issue + 1, store.issue + 2]);
  });

  test("memory: a store waits for an older load whose address is unknown, and a load does not", async () => {
    const source = "MOVC R3, #3 | FDIV R1, R0, #2 | LOAD R2, R1, #8 | LOAD R4, R0, #8 | STORE R3, R0, #8";
    const [, , load, otherLoad, anti] = await timing(source);
    expect(otherLoad.complete).toBeLessThan(load.issue);
    expect(anti.issue).toBe(load.issue + 1);
  });
});

/** All three results are ready in cycle 7. */
const COLLISION = "FADD F1, F0, F0 | LOAD R1, R0, #0 | NOP | MOVC R2, #2";
const TWO_DIVISIONS = "FDIV F1, F0, F0 | FDIV F2, F0, F0";
const completions = (rows) => rows.flatMap(({ complete }) => complete ?? []);
const busy = ({ tables }) => tables.stations.filter((row) => row[2] !== "free");

describe("Tomasulo's algorithm", () => {
  test("tags are fixed: integer 1 to 4, load 5 to 12, add 13 to 15, multiply and divide 16 and 17", async () => {
    const after = stepper(
      apexTomasulo,
      "LOAD R1, R0, #0 | ADD R2, R1, R1 | FADD F1, R2, #1.5 | FMUL F1, F1, F1",
    );
    const state = await after(5);
    const tagsOf = (unit) => state.tables.stations.filter((row) => row[1] === unit).map(([tag]) => tag);
    expect(["integer", "load", "fpAdd", "fpMulDiv"].map((unit) => tagsOf(unit).join())).toEqual([
      "1,2,3,4",
      "5,6,7,8,9,10,11,12",
      "13,14,15",
      "16,17",
    ]);
    expect(busy(state)).toEqual([
      [1, "integer", "waiting", { pc: 4004 }, "awaits 5", "awaits 5", "-", "R2, Z"],
      [5, "load", "issued", { pc: 4000 }, "0", "0", "-", "R1"],
      [13, "fpAdd", "waiting", { pc: 4008 }, "awaits 1", "1.5", "-", "F1"],
      [16, "fpMulDiv", "waiting", { pc: 4012 }, "awaits 13", "awaits 13", "-", "F1"],
    ]);
    expect(Object.fromEntries(state.tables["register-status"])).toEqual({ R1: 5, R2: 1, F1: 16, Z: 1 });
    expect(state.tables.cdb).toEqual([[5, { pc: 4000 }, "0", "-"]]);
  });

  test("the one CDB goes to the oldest", async () => {
    expect(completions(await timingOf(apexTomasulo, COLLISION))).toEqual([7, 8, 9]);
  });

  test("a station is busy until its result has crossed the CDB", async () => {
    const [first, second] = await timingOf(apexTomasulo, TWO_DIVISIONS, { fpMulDivStations: 1 });
    expect(second.dispatch).toBe(first.complete + 1);
  });
});

describe("register renaming", () => {
  test("the tables, as a register is renamed, waited for and freed early", async () => {
    const after = stepper(apexRename, "FDIV F1, F0, F0 | FADD F2, F1, F1 | MOVC F1, #1 | CMP R0, R0");
    let { tables } = await after(3);
    // F1's first stand-in, P33, was valid when it was renamed, so F2 gets it at once.
    expect(Object.fromEntries(tables["rename-table"])).toEqual({ F1: "P42", F2: "P33" });
    expect(tables["w-matrix"]).toEqual([["P42", "28, 29"]]);
    expect(tables.stations.at(-1)).toEqual(["40-42", "store", "free"]);

    ({ tables } = await after(5));
    expect(Object.fromEntries(tables["rename-table"])).toEqual({ F1: "P34", F2: "P33", Z: "P43" });
    expect(tables["physical-registers"]).toContainEqual(["P42", "-", 1, 0, "-"]);
    expect(tables["free-list"][0][0]).toMatch(/^P41 P44 /);

    ({ tables } = await after(10));
    expect(tables["w-matrix"]).toEqual([]);
    expect(tables["free-list"][0][0]).toMatch(/^P41 P42 P44 /);
  });

  test("two result buses deliver two results a cycle", async () => {
    expect(completions(await timingOf(apexRename, COLLISION))).toEqual([7, 7, 8]);
  });

  test("a station is free once its instruction has issued", async () => {
    const [first, second] = await timingOf(apexRename, TWO_DIVISIONS, { fpMulDivStations: 1 });
    expect(second.dispatch).toBe(first.issue + 1);
  });

  test("dispatch waits for a physical register", async () => {
    const source = "LOAD R1, R0, #0 | LOAD R1, R0, #0 | LOAD R1, R0, #0 | LOAD R1, R0, #0";
    const rows = await timingOf(apexRename, source, { physicalRegisters: 44 });
    expect(rows.map(({ dispatch }) => dispatch)).toEqual([2, 3, 4, rows[0].complete + 1]);
  });
});
