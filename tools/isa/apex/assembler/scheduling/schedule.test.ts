import { describe, expect, test } from "vitest";
import { Dice } from "../../../../../hdl/sim/testing/dice.ts";
import { trials } from "../../../../../hdl/testing/trials.ts";
import { OPS, Z } from "../../../../../modules/apex/encoding.ts";
import { resolveSettings } from "../../../../run/parameters.ts";
import { runChecked } from "../../../../run/testing/lockstep.ts";
import { apex, apexScoreboard, apexTomasulo } from "../../cores/index.ts";
import { disassemble } from "../../disassemble.ts";
import { instructionAt } from "../../instruction-set.ts";
import { registerUse } from "../../register-use.ts";
import { REGISTER_NAMES } from "../../registers.ts";
import { LINK_REGISTERS, randomProgram } from "../../testing/random-program.ts";
import { example, examplePath, lines, runModel } from "../../testing/runs.ts";
import { decodeProgram } from "../../words.ts";
import { assembleApex } from "../assemble.ts";
import { staticScheduler } from "./schedule.ts";
import { CLASSROOM, pipelineTiming } from "./timing.ts";

function scheduled(source, { timing = CLASSROOM, pipelineLoops = false, latencies = {}, unroll = 1 } = {}) {
  return assembleApex(lines(source), {
    schedule: staticScheduler(timing, { pipelineLoops, latencies, unroll }),
  });
}

const listing = (program) => decodeProgram(program).map(disassemble);

function lastLoop(program) {
  const code = decodeProgram(program);
  const end = code.findLastIndex(({ op }) => op === "BNZ");
  return code.slice(end + code[end].b / 4, end + 1).map(disassemble);
}

/** The instructions that would go wrong on a machine without interlocks, which starts one every cycle. */
function hazards(program, latencies) {
  const readyAt = new Map();
  return runModel(program).path.filter((pc, cycle) => {
    const { op, d, a, b, bIsRegister } = instructionAt(program, pc);
    const row = OPS[op];
    const done = cycle + (latencies[op] ?? 1);
    const early = [row.readsA && a, bIsRegister && b, row.d === "stored" && d].some(
      (reg) => readyAt.get(reg) > cycle,
    );
    const written = [
      ...(row.d === "written" ? [d] : []),
      ...(row.setsZero ? [Z] : []),
      ...(row.steps ? [a] : []),
    ];
    const overtakes = written.some((reg) => reg !== Z && readyAt.get(reg) >= done);
    const staleZ = row.readsA && a === Z && readyAt.get("any Z") > readyAt.get(Z);
    for (const reg of written) readyAt.set(reg, done);
    if (row.setsZero) readyAt.set("any Z", Math.max(done, readyAt.get("any Z") ?? 0));
    return early || overtakes || staleZ;
  });
}

/** Given the `original`, only of the registers that it writes: unrolling uses the others. */
function results(program, original = undefined) {
  const { registers, memory, ending } = runModel(program);
  const written = original && decodeProgram(original).flatMap((each) => registerUse(each).writes);
  for (const [register, name] of REGISTER_NAMES.slice(0, Z).entries())
    if (written && !written.includes(register)) delete registers[name];
  for (const holdsAddress of [...LINK_REGISTERS, "R29"]) delete registers[holdsAddress];
  return { registers, memory, cause: ending.cause };
}

describe("software interlocking", () => {
  test("the seven-instruction example fits ten slots, three of them NOPs", () => {
    expect(listing(scheduled(example("interlock")))).toEqual([
      "FMUL R5, R7, R8",
      "NOP",
      "NOP",
      "FADD R1, R2, R5",
      "MOV R9, R1",
      "FDIV R1, R4, R11",
      "FADD R6, R5, R8",
      "FADD R4, R7, R11",
      "NOP",
      "FSTORE R1, R10, #100",
    ]);
  });

  test("labels that nothing refers to split no block, and follow their instructions", () => {
    const code = example("interlock").trim().split("\n").slice(1);
    const program = scheduled(code.map((line, i) => `I${i + 1}: ${line}`).join("\n"));
    expect(listing(program)).toEqual(listing(scheduled(example("interlock"))));
    expect([...program.symbols.values()].map((address) => (address - 4000) / 4)).toEqual([
      0, 3, 4, 6, 5, 9, 7,
    ]);
  });

  test("a label that only a constant names still starts a block", () => {
    const source =
      "TO = there | MOVC R1, #TO | JUMP R1, #0 | MOVC R2, #1 | there: MUL R3, R1, R0 | ADD R4, R3, #5";
    expect(runModel(scheduled(source)).registers).toMatchObject({ R2: 0, R4: 5 });
  });

  test("takes the user's latencies", () => {
    const program = scheduled("LDR R1, R0, R0 | MOV R2, R1", { latencies: { ldr: 4 } });
    expect(listing(program)).toEqual(["LDR R1, R0, R0", "NOP", "NOP", "NOP", "MOV R2, R1"]);
    expect(() => scheduled("NOP", { latencies: { MULT: 2 } })).toThrow(/did you mean "MUL"/);
    expect(() => scheduled("NOP", { latencies: { MUL: 0 } })).toThrow(/from 1 to 64/);
  });

  test("what the way into a loop needs stays outside it, and what its way round needs goes inside", () => {
    const program = scheduled("MUL R1, R1, R1 | loop: MOV R2, R1 | LOAD R1, R2, #0 | BNZ loop", {
      latencies: { LOAD: 3 },
    });
    expect(
      listing(program)
        .map((text) => text.split(" ")[0])
        .join(" "),
    ).toBe("MUL NOP NOP NOP MOV LOAD NOP BNZ");
    expect(lastLoop(program)).toHaveLength(4);
  });

  test("the program's own NOPs are dropped, unless a block has nothing else", () => {
    expect(listing(scheduled("NOP | MOVC R1, #1 | NOP | HALT"))).toEqual(["MOVC R1, #1", "HALT"]);
    expect(listing(scheduled("NOP | NOP"))).toEqual(["NOP"]);
  });

  test("numeric branches and calls follow the instructions they meant", () => {
    const program = scheduled(example("squares"));
    expect(listing(program)).toContain("NOP");
    expect(results(program)).toEqual(results(assembleApex(example("squares"))));
  });

  test.each([
    ["LOAD R1, R0, #0 | JUMP R1, #4000", /:2:.*cannot tell where a jump through R1 goes/],
    ["BAL f | HALT | f: JUMP X, #4", /:3:.*cannot tell where a jump through X goes/],
    ["BZ #400", /:1:.*goes to 4400, where there is no instruction/],
  ])("refuses %s", (source, message) => {
    expect(() => scheduled(source)).toThrow(message);
  });
});

describe("software pipelining", () => {
  test("the matrix-multiply inner loop reaches seven cycles an iteration", () => {
    const program = scheduled(example("dot-product"), { pipelineLoops: true });
    expect(lastLoop(program)).toEqual([
      "MUL R4, R1, R3",
      "LDR R1, R2, R6",
      "LDR R3, R2, R7",
      "ADDL R2, R2, #4",
      "ADD R5, R4, R5",
      "SUBL R9, R9, #1",
      "BNZ #-24",
    ]);
    expect(hazards(program, CLASSROOM.latencies)).toEqual([]);
    expect(runModel(program).registers.R5).toBe(408);
    expect(lastLoop(scheduled(example("dot-product"))).length).toBeGreaterThan(7);
  });

  test.each([1, 2, 3, 4, 5, 9])(
    "a loop of four stages runs %i times, and loads nothing beyond its end",
    (trips) => {
      const source = `MOVC R9, #${trips} | MOVC R8, #3 | STORE R8, R0, #0
      loop: LOAD R1, R9, #-1 | ADD R2, R1, #2 | MUL R3, R2, R2 | MUL R4, R3, R3 | ADD R5, R5, R4 | SUBL R9, R9, #1
      BNZ loop`;
      const options = { pipelineLoops: true, latencies: { LOAD: 6, MUL: 6 } };
      const program = scheduled(source, options);
      expect(listing(program).filter((text) => text.startsWith("LOAD"))).toHaveLength(4);
      expect(results(program)).toEqual(results(assembleApex(lines(source))));
      expect(runModel(program).registers.R5).toBe(16 * (trips - 1) + 625);
    },
  );
});

describe("loop unrolling", () => {
  test("the dot product, twice over, has twelve instructions and uses R10 to R12", () => {
    const program = scheduled(example("dot-product"), { unroll: 2 });
    const loop = lastLoop(program).filter((text) => text !== "NOP");
    expect(loop).toHaveLength(12);
    expect(loop).toEqual(expect.arrayContaining(["MUL R12, R10, R11", "MUL R4, R1, R3", "SUBL R9, R9, #2"]));
    expect(runModel(program).registers.R5).toBe(408);
  });

  test.each([
    ["a constant count", (n) => `MOVC R9, #${n}`, "SUBL R9, R9, #1"],
    ["a computed count", (n) => `ADDL R9, R0, #${3 * n}`, "SUBL R9, R9, #3"],
    ["a limit in a register", (n) => `MOVC R8, #${2 * n}`, "ADDL R9, R9, #2 | CMP R9, R8"],
    ["a pointer", (n) => `MOVC R8, #${4 * n}`, "STOREP R5, R9, #0 | CMP R9, R8"],
    ["a count that wraps", (n) => `ADDL R9, R0, #${-n * 2 ** 28}`, "SUBL R9, R9, #0x10000000"],
  ])("keeps the results with %s, whatever remains", (_, start, count) => {
    for (let trips = 1; trips <= 7; trips++) {
      const source = `${start(trips)} | loop: ADDL R1, R5, #1 | ADD R5, R1, R1 | ${count} | BNZ loop`;
      const [program, original] = [scheduled(source, { unroll: 3 }), assembleApex(lines(source))];
      expect(results(program, original)).toEqual(results(original, original));
      if (trips > 2) expect(lastLoop(program).filter((text) => text.startsWith("ADD R5"))).toHaveLength(3);
    }
  });

  test("renames nothing that a handler might write", () => {
    expect(runModel(scheduled(example("precise/divisions"), { unroll: 2 })).registers.R5).toBe(69696);
  });

  test("says why it leaves a loop alone", () => {
    const warnings = (source) => scheduled(source, { unroll: 2 }).warnings.join();
    expect(warnings("loop: LOAD R1, R1, #0 | CMP R1, #0 | BNZ loop")).toMatch(/:3:.*not of a counter/);
    expect(warnings("loop: ADDL R1, R1, #1 | BP loop")).toMatch(/towards its limit/);
    expect(warnings("loop: SUBL R1, R1, #1 | BNN loop")).toMatch(/must be a constant/);
    expect(warnings("loop: SUBL R1, R1, #1 | JUMP loop")).toMatch(/nothing is unrolled/);
  });

  test("keeps the results of random programs", { timeout: trials(10_000) }, () => {
    for (let seed = 0; seed < trials(12); seed++) {
      const source = randomProgram(seed, { float: true });
      const [original, program] = [
        assembleApex(source),
        scheduled(source, { unroll: 2 + (seed % 3), pipelineLoops: seed % 2 === 1 }),
      ];
      expect(results(program, original), `seed ${seed}`).toEqual(results(original, original));
      expect(hazards(program, CLASSROOM.latencies), `seed ${seed}`).toEqual([]);
    }
  });
});

describe.each([
  ["SUBL R9, R9, #1 | BP", 1],
  ["SUBL R9, R9, #2 | CML R9, #-1 | BP", 1],
  ["SUBL R9, R9, #2 | BNN", 1],
  ["ADDL R9, R9, #3 | CMP R9, R8 | BN", -1],
  ["ADDL R9, R9, #1 | CML R9, #1 | BNP", -1],
])("a loop that ends in %s", (ending, sign) => {
  const loop = `loop: LOAD R1, R2, #0 | MUL R3, R1, R1 | ADD R5, R5, R3 | ADDL R6, R6, #1 | ${ending} loop`;
  const source = (start) => `MOVC R1, #3 | STORE R1, R2, #0 | MOVC R8, #0 | ${start} | ${loop}`;
  const multiplies = (program) => listing(program).filter((text) => text.startsWith("MUL")).length;

  test.each([{ unroll: 3 }, { pipelineLoops: true }])("keeps its results and flags with %j", (options) => {
    for (let count = -2; count <= 13; count++)
      for (const start of ["MOVC R9,", "ADDL R9, R0,"]) {
        const text = source(`${start} #${sign * count}`);
        const [program, original] = [scheduled(text, options), assembleApex(lines(text))];
        expect(results(program, original), text).toEqual(results(original, original));
      }
    expect(multiplies(scheduled(source(`MOVC R9, #${sign * 12}`), options))).toBeGreaterThan(1);
  });
});

test("a loop is not pipelined if its last flags could not be restored", () => {
  const source = "loop: LOAD R1, R2, #0 | MUL R3, R1, R1 | SUBL R9, R3, #1 | MOVC R9, #5 | BP loop";
  expect(scheduled(source, { pipelineLoops: true }).warnings.join()).toMatch(/:5:.*not pipelined/);
});

test.each([apexScoreboard, apexTomasulo])("pipelining loops does not slow $name down", async (core) => {
  const [file, settings] = [examplePath("dot-product"), resolveSettings(core)];
  const program = core.schedule(file, settings, { pipelineLoops: true, latencies: {} });
  const [before, after] = [await runChecked(core, example("dot-product")), await runChecked(core, program)];
  expect(after.cycles).toBeLessThanOrEqual(before.cycles);
  expect(after.registers[5]).toBe(408);
});

describe.each([false, true])("random programs, with pipelineLoops %s", (pipelineLoops) => {
  test("keep their results, and need no interlocks", { timeout: trials(10_000) }, () => {
    const dice = new Dice(7);
    let pipelined = 0;
    for (let seed = 0; seed < trials(20); seed++) {
      const source = randomProgram(seed, { float: true });
      const chosen = ["ADD", "SUB", "MUL", "LOAD", "FADD", "MOVC"].filter(() => dice.chance(0.5));
      const latencies = Object.fromEntries(chosen.map((op) => [op, 1 + dice.below(9)]));
      const [original, program] = [assembleApex(source), scheduled(source, { pipelineLoops, latencies })];
      expect(results(program), `seed ${seed}`).toEqual(results(original));
      const LOADP = latencies.LOAD ?? CLASSROOM.latencies.LOAD;
      expect(hazards(program, { ...CLASSROOM.latencies, ...latencies, LOADP }), `seed ${seed}`).toEqual([]);
      const branches = (code) => decodeProgram(code).filter(({ op }) => op === "BZ").length;
      if (branches(program) > branches(original)) pipelined++;
    }
    expect(pipelined > 5).toBe(pipelineLoops);
  });

  test("never stall on the pipeline that they were scheduled for", { timeout: trials(10_000) }, async () => {
    for (let seed = 0; seed < trials(4); seed++) {
      const forwarding = seed % 2 === 0;
      const source = randomProgram(seed, { length: 60 });
      const program = scheduled(source, { timing: pipelineTiming(forwarding), pipelineLoops });
      const { statistics } = await runChecked(apex, program, { settings: { forwarding } });
      expect(statistics.interlockStalls, `seed ${seed}`).toBe(0);
    }
  });
});
