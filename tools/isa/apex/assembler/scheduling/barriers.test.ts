import { expect, test } from "vitest";
import { disassemble } from "../../disassemble.ts";
import { example, lines, runModel } from "../../testing/runs.ts";
import { decodeProgram } from "../../words.ts";
import { assembleApex } from "../assemble.ts";
import { barrierPass } from "./barriers.ts";

const withBarriers = (source, spacing = 63) =>
  assembleApex(lines(source), { schedule: barrierPass(4, spacing) });
const listing = (program) => decodeProgram(program).map(disassemble);
const mnemonics = (program) =>
  listing(program)
    .map((text) => text.split(" ")[0])
    .join(" ");

test.each([
  ["FMUL F1, F5, F0 | FADD F2, F1, F4 | STORE R1, R6, #0 | STORE R2, R6, #1", "FMUL FADD TRAPB STORE STORE"],
  ["ADDL R1, R1, #1 | ADDL R2, R1, #1 | MOVC R1, #2 | HALT", "ADDL ADDL TRAPB MOVC TRAPB HALT"],
  ["LOADP R1, R2, #0 | MOVC R2, #0", "LOADP TRAPB MOVC TRAPB"],
  ["NOP | MOVC R1, #1 | NOP | MOVC R2, #1 | MOVC R3, #1", "NOP MOVC NOP MOVC TRAPB MOVC TRAPB"],
])("%s becomes %s", (source, expected) => {
  expect(mnemonics(withBarriers(source))).toBe(expected);
});

test("a loop does not run the barrier that only the way into it needs", () => {
  const program = withBarriers("MOVC R1, #2 | SUBL R1, R1, #1 | BNZ #-4");
  expect(listing(program)).toEqual(["MOVC R1, #2", "TRAPB", "SUBL R1, R1, #1", "TRAPB", "BNZ #-8"]);
});

test("what the pass writes passes the check, and keeps its results", () => {
  const program = withBarriers(example("squares"), 2);
  expect(listing(withBarriers(listing(program).join("\n")))).toEqual(listing(program));
  expect(runModel(program).memory).toEqual(runModel(assembleApex(example("squares"))).memory);
});

test.each([
  [
    "TRAPB | MOVC R1, #1 | STORE R1, R0, #0",
    /:3:.*TRAPB must come before this: it changes more than registers/,
  ],
  ["MOVC R1, #1 | MOVC R1, #2 | TRAPB", /:2:.*R1 has been written since the last one/],
  ["MOVC R1, #1 | MOVC R2, #1 | MOVC R3, #1 | MOVC R4, #1 | TRAPB", /:4:.*holds only 3 instructions/],
  ["TRAPB | MOVC R1, #1", /:2:.*TRAPB must follow this/],
  ["MTS HANDLER, #4004 | RFE", /:1:.*give the handler as a label/],
])("refuses %s", (source, message) => {
  expect(() => withBarriers(source)).toThrow(message);
});
