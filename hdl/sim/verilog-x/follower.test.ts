import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { runTestbench } from "../../bench/testbench.ts";
import { comb, importVerilog, input, Module, output, Simulation, VcdWriter, when } from "../../index.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import { Followed } from "./follower.ts";

const load = (text) => importVerilog(scratch({ "m.v": text, "x.hex": "1 2 3 x" })("m.v"));

/** `line` is line 2. Gives the warnings, and `y` after two cycles of reset and three more. */
function run(line, options) {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const text = `module m (input clk, rst, input [1:0] a, output reg [3:0] y); reg u; reg [1:0] s;\n${line}\nendmodule`;
  const dut = load(text);
  const simulation = new Simulation(dut, options);
  simulation.clock(dut.clk);
  dut.a.value = 3;
  dut.rst.value = 1;
  simulation.step(2);
  dut.rst.value = 0;
  simulation.step(3);
  const y = simulation.bitsOf(simulation.netOf(dut.y, "y"));
  simulation.close();
  return { y, warnings: warn.mock.calls.flat() };
}

/** Each could get a value, and so is no register that counts on a start at 0. */
const HOLD = "always @(posedge clk) if (a == 0) {u, s} <= {a, a};";
const BRANCH = (test) => `always @(posedge clk) if (${test}) y <= 1; else y <= 2;`;

/** In each, `y` is 2 in Verilog, and 1 from a start at 0. */
const DIFFERENT = [
  `${HOLD} ${BRANCH("!u")}`,
  `${HOLD} always @* case (s & a) 0: y = 1; default: y = 2; endcase`,
  `${HOLD} always @* case (s ^ a) 0, 1: y = 3; 2: y = 4; 3: y = 1; default: y = a - 1; endcase`,
  `${HOLD} reg [3:0] t; always @* begin t = 2; case (s ^ a) 0, 1, 2: t = 4; 3: t = 1; endcase y = t; end`,
  `${HOLD} always @* case (rst ? 2'd1 : s) 1: y = 2; 0, 2, 3: y = 1; endcase`,
  `${HOLD} always @* casex ({s, a}) 4'b1x11: y = 2; default: y = 1; endcase`,
  `${HOLD} always @* casez ({s, a}) 4'b0011: y = 1; 4'b??11: y = 2; default: y = 3; endcase`,
  `${HOLD} always @* case ({u, a}) 3'b011: y = 1; 3'bx11: y = 2; default: y = 3; endcase`,
  `${HOLD} function [3:0] f(input c); if (!c) f = 1; else f = 2; endfunction always @(posedge clk) y <= f(u);`,
  `${HOLD} always @(posedge clk) y <= u === 1'b0 ? 1 : 2;`,
  `${HOLD} reg [3:0] r [0:99]; initial r[0] = 2; always @(posedge clk) begin r[s] <= 1; y <= r[0]; end`,
  `${HOLD} initial y = 2; always @(posedge clk) begin y[s] <= 1; y[s + 2'd1] <= 0; end`,
  `${HOLD} wire t = {u, a} + 3'd1; ${BRANCH("!t")}`,
  `${HOLD} initial u = 1'bx; ${BRANCH("!u")}`,
  `${HOLD} initial s[0] = 0; ${BRANCH("!s")}`,
  `wire w = a[0] ? 1'bx : 1'b0; ${BRANCH("!w")}`,
  `wire [2:0] v = 0; ${BRANCH("!v[a]")}`,
  `wire [3:0] v = 0; ${BRANCH("!v[a +: 2]")}`,
  `reg r [0:3]; initial r[0] = 0; ${BRANCH("!r[a]")}`,
  `reg r [0:4]; initial r[4] = 0; ${BRANCH("!r[a]")}`,
  `reg [3:0] r [0:3]; initial $readmemh("x.hex", r); ${BRANCH("!r[a]")}`,
  `wire w; ${BRANCH("!w")}`,
  `wire w = rst ? a[0] : 1'bz; ${BRANCH("!w")}`,
  `localparam N = 1'bx; wire w = a[0] ? N : 1'b0; ${BRANCH("!w")}`,
  BRANCH("a / rst"),
  `wire w; bufif1 (w, a[0], rst); ${BRANCH("!w")}`,
  `always @(posedge clk) if (rst) s[0] <= 0; else if (a == 0) s <= a; ${BRANCH("!s")}`,
  `${HOLD} reg r; always @(posedge clk) begin r <= rst; if (r) n <= 0; else n <= n + 1; end reg n; ${BRANCH("!u")}`,
  "initial y = 1; always @(posedge clk) u <= !a; always @(negedge u) y <= 2;",
  `${HOLD} initial y = 1; wire gated = clk & u; always @(posedge gated) y <= 2;`,
  `${HOLD} initial y = 1; wire n = rst | u; always @(posedge a[0] or negedge n) if (!n) y <= 1; else y <= 2 - rst;`,
];

describe.skipIf(lacks("yosys"))("a branch on X in compiled Verilog", () => {
  afterEach(() => vi.restoreAllMocks());

  test.each(DIFFERENT)("goes as in Verilog, unless x is false, in %s", (line) => {
    expect(run(line)).toEqual({ y: "0010", warnings: [] });
    expect(run(line, { engine: "interpreter" }).y).toBe("0010");
    expect(run(line, { x: false })).toEqual({ y: "0001", warnings: [] });
  });

  test.skipIf(lacks("iverilog")).each(DIFFERENT)("goes that way in Icarus, in %s", (line) => {
    expect(run(line, { engine: "icarus", x: true }).y).toBe("0010");
  });

  test.each([
    "always @(posedge clk) if (rst) y <= 0; else if (y == 0) y <= 1;",
    "always @(posedge clk) begin if (!u) y <= 1; else y <= 2; if (rst) {u, y} <= 0; end",
    `${HOLD} always @(posedge clk) y <= u ? 2 : 1;`,
    `${HOLD} always @(posedge clk) y <= s + 1;`,
    `${HOLD} ${BRANCH("u | a[0]")}`,
    `wire w = rst ? 1'b1 : 1'bz; assign w = rst ? 1'bz : 1'b0; ${BRANCH("!w")}`,
    "always @(negedge clk) y <= a[0];",
  ])("leaves the values from a start at 0 in %s", (line) => {
    expect(run(line)).toEqual({ y: "0001", warnings: [] });
  });

  test.each([
    [
      "always @(posedge clk) begin if (s == 3 && a) s <= 0; else s <= s + 1; if (s == 0) y <= 1; else y <= 2; end",
      "nothing can give m.s a first value",
    ],
    [
      "always @(posedge clk) if (!a) s <= 0; else if (s == 0) s <= 1; always @* y = s;",
      "without a reset, so m.s",
    ],
    ["always @(posedge clk) if (!a || y == 2) y <= 0; else y <= y + 1;", "without a reset, so m.y"],
    [
      "initial y = 2; always @(posedge clk) u <= !u; always @(posedge u) y <= 1;",
      "nothing can give m.u a first value",
    ],
    ["initial y = 0; always @(negedge clk) y <= y + 1;", "m.y is a falling edge ahead"],
    ["initial y = 'sh8 >>> 4;", "'sh8 is positive here"],
  ])("gets a line where it does not, as in %s", (line, warning) => {
    const { y, warnings } = run(line);
    expect(y).toBe(run(line, { x: false }).y);
    expect(warnings).toEqual([expect.stringMatching(`m.v:[12]:.*${warning}`)]);
  });

  const TWO_STATE = [
    "bit f; always_ff @(posedge clk) if (!f) y <= 1; else if (a == 0) f <= 1;",
    "int unsigned k, c; always_ff @(posedge clk) begin c <= c < 2 ? c + 1 : 0; y <= c === 1; end",
    `bit [1:0] r [100]; ${HOLD} always_ff @(posedge clk) begin r[s] <= 1; y <= r[a] === 0; end`,
    `byte c; ${HOLD} always_ff @(posedge clk) c <= s; ${BRANCH("!c")}`,
    `typedef bit [1:0] pair; pair c; ${HOLD} assign c = s; ${BRANCH("!c")}`,
    "typedef enum {A, B} state; state c; always_ff @(posedge clk) if (a == 0) c <= B; else y <= c === A;",
    `${HOLD} wire v; part p (u, v); ${BRANCH("v")} endmodule module part (input bit i, output v); assign v = !i;`,
  ];

  test.each(TWO_STATE)("has no X in the two-state variable of %s", (line) => {
    expect(run(line)).toEqual({ y: "0001", warnings: [] });
  });

  test.skipIf(lacks("iverilog")).each(TWO_STATE.filter((line) => !line.includes("[100]")))(
    "nor has Icarus, in %s",
    (line) => {
      expect(run(line, { engine: "icarus", x: true }).y).toBe("0001");
    },
  );

  test.each([
    `bit f; logic g; ${HOLD} always_ff @(posedge clk) g <= u; ${BRANCH("!g")}`,
    `typedef enum logic {A, B} state; state c; always_ff @(posedge clk) if (a == 0) c <= B; ${BRANCH("c == A")}`,
    `typedef struct packed { bit u; } one; ${HOLD} ${BRANCH("!u")}`,
    `${HOLD} wire v; part p (1'b0, u, v); ${BRANCH("v")} endmodule module part (input bit i, input j, output v); assign v = !j;`,
    `wire [1:0] v = a; ${BRANCH("v[2] == 0")}`,
    "initial if (u == 0) y = 1; else y = 2;",
  ])("takes the else in %s", (line) => {
    expect(run(line).y).toBe("0010");
  });

  const LATE = (
    clocks,
  ) => `module m (input clk, set, output reg [31:0] n = 0, output reg [31:0] taken = 0); reg u;
    always @(posedge clk) begin n <= n + 1; if (set) u <= set; end
    always @(${clocks} clk) if (n > 3000) if (!u) taken <= taken + 1; endmodule`;

  test.each([
    ["in bulk", "posedge", false],
    ["in a dump", "posedge", true],
    ["on both edges", "negedge", false],
  ])("is followed %s for its cycles, and a line then says that it no longer is", (_, edge, dumps) => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    vi.spyOn(Followed, "cycles", "get").mockReturnValue(5000);
    const dut = load(LATE(edge));
    const simulation = new Simulation(dut);
    const path = scratch()("m.vcd");
    const waves = dumps && new VcdWriter(simulation, path);
    simulation.clock(dut.clk);
    expect([simulation.step(4999), dut.taken.value, warn.mock.calls]).toEqual([4999, 0, []]);
    expect([simulation.step(101), dut.n.value, dut.taken.value]).toEqual([101, 5100, 100]);
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining("m.u still has an X, and after 5,000 cycles")],
    ]);
    if (waves) waves.close();
    if (waves) expect(readFileSync(path, "utf8")).toContain(`b${(100).toString(2)} `);
  });

  test("needs no line at the end if no X is left", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const dut = load(LATE("posedge"));
    const simulation = new Simulation(dut);
    simulation.clock(dut.clk);
    simulation.step(4000);
    dut.u.value = 0;
    simulation.step(Followed.cycles);
    expect([dut.taken.value, warn.mock.calls]).toEqual([Followed.cycles, []]);
  });

  test("takes a forced wire and a loaded word as known", () => {
    const dut = load(`module m (input [1:0] a, output reg [1:0] y); reg r [0:3]; wire w = r[a];
      always @* if (!w) y = 1; else y = 2; endmodule`);
    const simulation = new Simulation(dut);
    const after = (change) => [change(), dut.y.value][1];
    const steps = [
      () => {},
      () => simulation.force(dut.w, 0),
      () => simulation.release(dut.w),
      () => dut.r.load([0]),
    ];
    expect(steps.map(after)).toEqual([2, 1, 2, 1]);
  });

  test("ends at the ports, where TypeScript takes the value", () => {
    class Top extends Module {
      y = output(2);
      clk = input(1);
      m = load(
        "module m (output w, output reg v); reg r [0:1]; assign w = r[0]; always @* if (w) v = 0; else v = 1; endmodule",
      );
      build() {
        comb(() => when(this.m.w.not(), () => this.y.assign(1)).otherwise(() => this.y.assign(2)));
      }
    }
    const dut = new Top();
    new Simulation(dut);
    expect(dut.y.value).toBe(1);
  });

  test("is named by a failure, whose waveform is of the same run", async () => {
    const body = async ({ dut, tb }) => {
      tb.clock(dut.clk);
      for (let i = 0; i < 6000; i++) {
        dut.set.value = 0;
        await tb.step();
      }
      tb.expect(dut.taken, 2999);
    };
    const failure = await runTestbench("late", () => load(LATE("posedge")), body, { vcd: false }).catch(
      String,
    );
    expect(failure).toMatch(/^ *taken +\W*0+\W*$/m);
    expect(failure).toContain("In Verilog m.u has an X");
  });
});

test.skipIf(lacks("yosys"))("a print that tests for X keeps its place among the others", () => {
  const lines = [];
  const prints = `$display("a"); $display("b%0d", u === 1'b0); $display("c");`;
  run(`${HOLD} always @(posedge clk) begin y <= 0; ${prints} end`, { print: (line) => lines.push(line) });
  expect(lines.slice(0, 3)).toEqual(["a", "b0", "c"]);
});
