/** Every lost cycle, counted exactly and put down to the right cause. */
import { describe, expect, test } from "vitest";
import { pipeline } from "../../../tools/isa/mips/cores/in-order.ts";
import { runChecked } from "../../../tools/run/testing/lockstep.ts";

const FILL = 4;

/** `lost` lists all that is lost besides the filling of the pipeline. */
async function expectLost(source, settings, lost) {
  const result = await runChecked(pipeline, source.replaceAll(";", "\n"), {
    settings: { memoryMap: "compact", ...settings },
  });
  expect(result.statistics).toMatchObject({ pipelineFill: FILL, ...lost });
  expect(result.cycles).toBe(
    Object.values(lost).reduce((sum, cycles) => sum + cycles, result.instructions + FILL),
  );
  return result;
}

function cases(settings, rows) {
  test.each(rows)("%s", async (source, lost, more) => {
    await expectLost(source, { ...settings, ...more }, lost);
  });
}

describe("with forwarding", () =>
  cases({}, [
    ["li $1, 1; add $2, $1, $1; add $3, $2, $1; sw $3, 0($0); mult $3, $3; mflo $4", {}],
    ["lw $1, 0($0); add $2, $1, $1", { loadUseStalls: 1 }],
    ["lw $1, 0($0); sw $1, 4($0)", { loadUseStalls: 1 }],
    ["lw $1, 0($0); nop; add $2, $1, $1", {}],
    ["lw $1, 0($0); addi $1, $2, 1; lw $0, 0($0); add $2, $0, $0", {}],
    ["li $1, 1; beq $1, $0, end; end:", { branchOperandStalls: 1 }],
    ["li $1, 1; nop; beq $1, $0, end; end:", {}],
    ["lw $1, 0($0); bne $1, $0, end; end:", { branchOperandStalls: 2 }],
    ["lw $1, 0($0); nop; bne $1, $0, end; end:", { branchOperandStalls: 1 }],
    ["beq $0, $0, next; next: nop", { branchFlushes: 1 }],
    ["jal f; j end; f: jr $ra; end: nop", { branchFlushes: 3 }],
    ["li $v0, 1; syscall; nop", { systemCallStalls: 3 }],
  ]));

describe("without forwarding", () =>
  cases({ forwarding: false }, [
    ["li $1, 1; add $2, $1, $1", { dependenceStalls: 2 }],
    ["lw $1, 0($0); nop; bne $1, $0, end; end:", { dependenceStalls: 1 }],
    ["li $1, 1; nop; nop; add $2, $1, $1", {}],
    ["mult $1, $1; mflo $2", { dependenceStalls: 2 }],
  ]));

describe("with delay slots", () =>
  cases({ delaySlots: true }, [
    ["b end; li $1, 1; li $1, 2; end: nop", {}],
    ["bnel $0, $0, end; li $1, 1; end: nop", { branchFlushes: 1 }],
    ["b end; li $1, 1; li $1, 2; end: nop", { fetchWaits: 3 * 2 }, { latency: 2 }],
  ]));

describe("memory", () =>
  cases({}, [
    ["lw $1, 0($0); sw $0, 4($0); nop; nop; nop; nop", { memoryPortConflicts: 2 }, { memory: "shared" }],
    ["nop; nop; nop", { fetchWaits: 3 * 5 }, { latency: 5 }],
    ["sw $0, 0($0)", { fetchWaits: 5, dataWaits: 5 }, { latency: 5 }],
  ]));

test("EX keeps what was forwarded from WB while MEM waits", async () => {
  const settings = { latency: 2, icacheSize: 64 };
  const source = ".data; .word 5; .text; lw $1, 0x2000($0); sw $0, 0($0); add $2, $1, $1";
  const { registers } = await expectLost(source, settings, { fetchWaits: 2 + 4, dataWaits: 2 * 2 });
  expect(registers[2]).toBe(10);
});

test("a cache miss costs the latency, and a cycle for each word of the line", async () => {
  const settings = { latency: 3, icacheSize: 64, icacheLine: 32, dcacheSize: 32, dcacheLine: 16 };
  // 32 takes the place of 0 in the data cache, whose second load misses again.
  const loads = [0, 12, 32, 0, 4].map((address) => `lw $1, ${address}($0)`).join(";");
  const { statistics } = await expectLost(loads, settings, { fetchWaits: 3 + 8, dataWaits: 3 * (3 + 4) });
  expect(statistics).toMatchObject({ icacheHits: 4, icacheMisses: 1, dcacheMisses: 3, dcacheHitRate: 0.4 });
  await expectLost(loads, { ...settings, dcacheWays: 2 }, { fetchWaits: 3 + 8, dataWaits: 2 * (3 + 4) });
});

test.each([
  ["not-taken", 9, 0.1],
  ["bimodal", 2, 0.8],
])("in a loop of ten, the %s predictor is wrong %i times", async (predictor, wrong, predictionAccuracy) => {
  const loop = "li $1, 10; loop: addi $1, $1, -1; nop; bne $1, $0, loop";
  const { statistics } = await expectLost(loop, { predictor }, { branchFlushes: wrong });
  expect(statistics).toMatchObject({ branches: 10, mispredictions: wrong, predictionAccuracy });
});

test("the stage trace shows a stall and a flush", async () => {
  const { trace } = await runChecked(pipeline, "lw $1, 0($sp)\n add $2, $1, $1\n b end\n nop\n end: nop", {
    trace: true,
  });
  expect(
    trace.map(
      ({ stages, outcome }) => `${stages.map(({ stage, cycle }) => stage + cycle).join(" ")} ${outcome}`,
    ),
  ).toEqual([
    "IF1 ID2 EX3 MEM4 WB5 retired",
    "IF2 ID3 EX5 MEM6 WB7 retired",
    "IF3 ID5 EX6 MEM7 WB8 retired",
    "IF5 flushed",
    "IF6 ID7 EX8 MEM9 WB10 retired",
  ]);
});
