import { expect, test } from "vitest";
import type { Machine, Occupant } from "./core.ts";
import { WHOLE_RUN } from "./session.ts";
import { StageTracer, type TracedInstruction } from "./stage-trace.ts";

/** Each cycle is a list like `4:X#1!`: pc 4 in stage X, with tag 1. `!` retires it, and `~` marks it flushed. */
function trace(...cycles: string[]) {
  const all: TracedInstruction[] = [];
  const tracer = new StageTracer(
    [..."FIXW"].map((name) => ({ name })),
    WHOLE_RUN,
    {
      entered: (traced) => all.splice(traced.id, 1, traced),
    },
  );
  for (const [index, text] of cycles.entries()) {
    const parts = [...text.matchAll(/(\d+):(\w)(?:#(\d))?([!~]?)/g)];
    const occupants: Occupant[] = parts.map(([, pc, stage, tag, end]) => ({
      pc: Number(pc),
      stage,
      tag,
      flushed: end === "~",
    }));
    const retirements = parts
      .filter((part) => part[4] === "!")
      .map(([, pc]) => ({ pc: Number(pc), writes: [] }));
    tracer.watch(
      { view: { occupants: () => occupants }, retirements: () => retirements } as unknown as Machine,
      index + 1,
    );
  }
  tracer.close();
  return all.map(
    ({ pc, stages, lastCycle, outcome }) =>
      `${pc} ${stages.map(({ stage, cycle }) => stage + cycle).join(" ")} ${outcome} ${lastCycle}`,
  );
}

test("follows stalls, and takes what vanishes as flushed", () => {
  expect(trace("0:F", "4:F 0:X", "4:F 0:X", "20:F 0:W!")).toEqual([
    "0 F1 X2 W4 retired 4",
    "4 F2 flushed 3",
    "20 F4 unfinished 4",
  ]);
});

test("keeps the executions of a one-instruction loop apart", () => {
  expect(trace("0:F", "0:F 0:X", "0:F 0:X 0:W!", "0:X 0:W!")).toEqual([
    "0 F1 X2 W3 retired 3",
    "0 F2 X3 W4 retired 4",
    "0 F3 X4 unfinished 4",
  ]);
});

test("tags let a later execution overtake an earlier one", () => {
  expect(trace("8:F", "8:I#1 8:F", "8:I#1 8:I#2", "8:I#1 8:X#2", "8:X#1 8:W#2!", "8:W#1!")).toEqual([
    "8 F1 I2 X5 W6 retired 6",
    "8 F2 I3 X4 W5 retired 5",
  ]);
});

test("an instruction that is flushed and fetched again at once is two", () => {
  expect(trace("4:F~", "4:F", "4:W!")).toEqual(["4 F1 flushed 1", "4 F2 W3 retired 3"]);
});

test("a wide core's group keeps its order", () => {
  expect(trace("0:F 4:F", "8:F 12:F 0:W! 4:W!").map((line) => Number.parseInt(line, 10))).toEqual([
    0, 4, 8, 12,
  ]);
});
