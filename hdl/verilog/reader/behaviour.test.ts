import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { elaborate, exportVerilog, importVerilog, Simulation } from "../../index.ts";
import { actionsOf, eachStatement } from "../../netlist/walk.ts";
import { Dice } from "../../sim/testing/dice.ts";
import { RandomDesign } from "../../sim/testing/random-design.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import { trials } from "../../testing/trials.ts";

const CPU = join(import.meta.dirname, "fixtures", "cpu.v");
const fixture = (name) => join(import.meta.dirname, "fixtures", `${name}.v`);

afterEach(() => vi.unstubAllEnvs());

/** `checksum` after each edge. */
function inIcarus(top, file, cycles, overrides = "") {
  const at = scratch({
    "tb.v": `module tb; reg clk, rst = 1; ${top} ${overrides} dut (.clk(clk), .rst(rst));
      initial repeat (${cycles}) begin
        #1 clk = 1; #1 $display("%0d", dut.checksum); clk = 0; #1 $display("%0d", dut.checksum); rst = 0;
      end endmodule`,
  });
  execFileSync("iverilog", ["-o", at("sim"), at("tb.v"), file]);
  const values = execFileSync("vvp", [at("sim")], {
    cwd: dirname(file),
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  })
    .trim()
    .split(/\s+/);
  expect(new Set(values).size).toBeGreaterThan(cycles / 4);
  return values;
}

function inOurs(dut, cycles) {
  new Simulation(dut, { engine: "compiled" });
  dut.rst.value = 1;
  return Array.from({ length: 2 * cycles }, (_, edge) => {
    dut.clk.value = 1 - (edge % 2);
    if (edge === 1) dut.rst.value = 0;
    return String(dut.checksum.value);
  });
}

describe.skipIf(lacks("yosys", "iverilog"))("as in Icarus", () => {
  test.each([
    ["cpu", CPU, trials(3000), "", {}],
    ["operators", fixture("operators"), trials(500), "#(.STEP(77))", { STEP: 77 }],
    ["storage", fixture("storage"), trials(500), "", {}],
    ["chains", fixture("chains"), trials(200), "", {}],
  ])("%s", (top, file, cycles, overrides, parameters) => {
    expect(inOurs(importVerilog(file, { parameters }), cycles)).toEqual(
      inIcarus(top, file, cycles, overrides),
    );
  });
});

test.skipIf(lacks("iverilog"))(
  "without yosys on the PATH, the package reads the same designs",
  () => {
    const tops = ["cpu", "operators", "storage", "chains"];
    const at = scratch({
      "all.v": `${[CPU, ...tops.slice(1).map(fixture)].map((file) => `\`include ${JSON.stringify(file)}`).join("\n")}
      module all (input clk, rst, output [775:0] checksum);
        reg [7:0] rom [0:1];
        initial $readmemh("rom.hex", rom);
        cpu a (.clk(clk), .rst(rst), .checksum(checksum[31:0]));
        operators b (clk, rst, checksum[543:32]);
        storage c (clk, rst, checksum[703:544]);
        chains d (clk, rst, checksum[767:704]);
        assign checksum[775:768] = rom[checksum[0]];
      endmodule`,
      "rom.hex": "12 34",
    });
    const expected = inIcarus("all", at("all.v"), 300);
    vi.stubEnv("PATH", at("nowhere"));
    expect(inOurs(importVerilog(at("all.v")), 300)).toEqual(expected);
  },
  60_000,
);

describe.skipIf(lacks("yosys"))("branches", () => {
  test("a case statement is a switch again", () => {
    const { drivers, nets } = elaborate(importVerilog(CPU));
    const statement = drivers.get(nets.find(({ name }) => name === "result")).at(-1);
    expect(statement.kind).toBe("switch");
    expect(statement.branches.map(({ values }) => values.map(Number))).toEqual([
      [0x37],
      [0x17],
      [3],
      [0x13, 0x33],
      [0x6f],
      [0x67],
    ]);
  });

  test("resets, enables and byte writes are the branches of one process", () => {
    const { processes, nets } = elaborate(importVerilog(CPU));
    expect(processes.map(({ body }) => body.length)).toEqual([1]);
    const [{ branches, otherwise }] = processes[0].body;
    expect(branches[0].condition.name).toBe("rst");
    const reset = actionsOf(branches[0].body).map(({ target }) => target.name);
    expect(reset.sort()).toEqual(["checksum", "fetch_pc", "retired", "valid"]);
    const writes = [];
    eachStatement(otherwise, (each) => each.kind === "write" && writes.push(each.value.width));
    expect(writes.sort((a, b) => a - b)).toEqual([8, 8, 8, 8, 16, 16, 32, 32]);
    expect(nets.filter((net) => net.anonymous)).toEqual([]);
  });
});

test.skipIf(lacks("yosys")).each([
  ["one rising clock", false, trials(3)],
  ["both edges and asynchronous resets", true, trials(2)],
])(
  "random designs with %s behave the same after export and import",
  (_, clocking, count) => {
    for (let seed = 6; seed < 6 + count; seed++) {
      const original = new RandomDesign({ seed, clocking, depth: seed % 8 ? 1 : 0 });
      const copy = importVerilog(scratch({ "random.v": exportVerilog(original) })("random.v"));
      const fields = (name) => original[name].map((_, i) => copy[`${name}_${i}`]);
      const [expected, actual] = [
        [original, original.inputs, original.outputs],
        [copy, fields("inputs"), fields("outputs")],
      ].map(([dut, inputs, outputs]) => {
        const dice = new Dice(seed);
        new Simulation(dut, { engine: "compiled" });
        return Array.from({ length: 40 }, (_, edge) => {
          dut.rst.value = dice.chance(0.1);
          for (const port of inputs) port.value = dice.value(port.width);
          dut.clk.value = 1 - (edge % 2);
          return outputs.map((port) => port.value);
        });
      });
      expect(actual, `seed ${seed}`).toEqual(expected);
    }
  },
  600_000,
);
