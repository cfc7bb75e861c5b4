import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { posedge, scratch } from "./testing/posedge.ts";

// After `<-` come the numbers of the lines that an instruction depends on, worked out by hand.
const MIPS = `
  addiu $t0, $zero, 6     #
  addiu $t1, $zero, 7     #
  mult  $t0, $t1          # <- 1 2
  mflo  $t2               # <- 3
  bne   $t2, $zero, on    # <- 4
  addiu $t2, $zero, 1     # skipped
on: sw  $t2, -4($sp)      # <- 4
  movn  $t0, $t1, $t2     # <- 1 2 4
  addu  $zero, $t0, $t0   # <- 8
  addu  $t3, $zero, $zero #`;
const APEX = `
  MOVC  R1, #6      ;
  MOVC  R2, #7      ;
  MUL   R3, R1, R2  ; <- 1 2
  BNZ   on          ; <- 3
  MOVC  R3, #1      ; skipped
on: STORE R3, R1, #0 ; <- 1 3
  LOAD  R1, R1, #0  ; <- 1
  ADDL  R4, R1, #2  ; <- 7
  HALT              ;`;
const RISC16 = `
  ADDI R1, R0, 6    ;
  CALL f            ;
  SW   R2, 0(R1)    ; <- 1 5
  HALT              ;
f: ADD R2, R1, R0   ; <- 1
  RET               ; <- 2`;

const CASES = [
  ...["single-cycle", "pipeline", "tomasulo", "superscalar"].map((core) => [core, MIPS]),
  ...["apex", "apex-scoreboard", "apex-tomasulo", "apex-rename"].map((core) => [core, APEX]),
  ["risc16", RISC16],
];

test.each(CASES)("the log of %s has each instruction's dependences", async (core, text) => {
  const source = text.slice(1);
  const file = scratch({ "program.s": source });
  const log = file("run.log");
  const run = await posedge(["run", file("program.s"), "--core", core, "--kanata", log]);
  expect(run.status, run.stderr).toBe(0);

  const instructions = new Map();
  const retired = [];
  for (const [command, id, second, third] of readFileSync(log, "utf8")
    .split("\n")
    .map((line) => line.split("\t"))) {
    if (command === "I") instructions.set(id, { producers: [], alive: true });
    const instruction = instructions.get(id);
    if (command === "L" && second === "1") instruction.line = Number(/\.s:(\d+): /.exec(third)[1]);
    if (command === "S" && third.includes("X")) instruction.executed = true;
    if (command === "R") instruction.alive = false;
    if (command === "R" && third === "0") retired.push(instruction);
    if (command !== "W") continue;
    // The format allows it only while the consumer is alive, and has type 0 alone.
    expect([instruction.alive, third]).toEqual([true, "0"]);
    instruction.producers.push(instructions.get(second));
  }

  const expected = source
    .split("\n")
    .flatMap((line, i) => (line.includes("skipped") ? [] : `${i + 1}:${line.split("<-")[1] ?? ""}`));
  const found = retired.map(
    ({ line, producers }) =>
      `${line}:${producers
        .map((each) => ` ${each.line}`)
        .sort()
        .join("")}`,
  );
  expect(found.sort()).toEqual(expected.sort());
  // Konata draws an arrow only between stages with an X in their names.
  const linked = retired.flatMap((each) => (each.producers.length > 0 ? [each, ...each.producers] : []));
  expect(linked.filter(({ executed }) => !executed)).toEqual([]);
});
