import { describe, expect, onTestFinished, test, vi } from "vitest";
import { runTestbench } from "../bench/testbench.ts";
import { cat, constant, exportVerilog, flipped, inout, input, link, Module, output, when } from "../index.ts";
import { lacks } from "../testing/external.ts";
import { icarus, lint } from "../verilog/testing/outside-tools.ts";
import { design, problemsOf, runEverywhere } from "./testing/designs.ts";

class Driver extends Module {
  on = input(1);
  word = input(4);
  bus = inout(4);
  build() {
    this.bus.drive(this.word, this.on);
  }
}

class Deeper extends Module {
  on = input(1);
  word = input(4);
  bus = inout(4);
  driver = new Driver();
  build() {
    const { on, word, bus } = this.driver;
    link({ on: this.on, word: this.word, bus: this.bus }, { on, word, bus });
  }
}

/** Two drivers at different depths, and open drains by the bit, on a bus that is a port or is not. */
const shared = (isPort, isPulledUp = true) =>
  design(
    () => ({
      on: input(2),
      words: input(8),
      low: input(4),
      seen: output(4),
      bus: isPort ? inout(4) : undefined,
      units: [new Driver(), new Deeper()],
    }),
    ({ on, words, low, seen, bus, units }) => {
      for (const [i, unit] of units.entries()) {
        unit.on.assign(on.bit(i));
        unit.word.assign(words.lane(i, 4));
      }
      link(units[0].bus, units[1].bus);
      if (bus) link(units[1].bus, bus);
      units[0].bus.pullLow(low);
      if (isPulledUp) units[1].bus.pullUp();
      seen.assign(units[1].bus);
    },
  );

// on, words, low, seen
const ROWS = [
  [0, 0x5a, 0, 15],
  [1, 0x5a, 0, 0xa],
  [2, 0x5a, 0, 5],
  [3, 0x66, 0, 6],
  [0, 0, 9, 6],
  [1, 0x08, 3, 8],
];

describe.each([true, false])("a bus that is a port: %s", (isPort) => {
  test("has its driver's value, or its pull-up's", async () => {
    await runEverywhere(shared(isPort), ({ dut, tb }) =>
      tb.vectors([dut.on, dut.words, dut.low, dut.seen], ROWS),
    );
  });

  test.skipIf(lacks("iverilog", "verilator"))("is exported as tri-states that give the same", () => {
    const verilog = exportVerilog(shared(isPort)());
    const steps = ROWS.map(
      ([on, words, low]) => `on = ${on}; words = ${words}; low = ${low}; #1 $display("%0d", seen);`,
    );
    const bench = `module bench; reg [1:0] on; reg [7:0] words; reg [3:0] low; wire [3:0] seen;
      Top top (.on(on), .words(words), .low(low), .seen(seen)); initial begin ${steps.join("\n")} end endmodule`;
    expect(
      icarus(verilog + bench)
        .trim()
        .split("\n")
        .map(Number),
    ).toEqual(ROWS.map((row) => row[3]));
    expect(verilog).not.toMatch(/_high|_low\b|_in\b/);
    expect(lint(verilog)).toBe("");
  });
});

describe("one bit of a pin that is driven from another is no loop", () => {
  const echo = design(
    () => ({ pad: inout(2) }),
    ({ pad }) => pad.drive(cat(pad.bit(0).not(), constant(1, 0)), constant(2, 2)),
  );
  const make = design(
    () => ({ a: input(1), y: output(2), pad: inout(2), echo: echo() }),
    ({ a, y, pad, echo }) => {
      link(pad, echo.pad);
      pad.drive(a.zeroExtend(2), constant(2, 1));
      y.assign(echo.pad);
    },
  );

  test("in simulation", async () => {
    await runEverywhere(make, ({ dut, tb }) =>
      tb.vectors(
        [dut.a, dut.y],
        [
          [0, 2],
          [1, 1],
        ],
      ),
    );
  });

  test.skipIf(lacks("iverilog"))("in the export", () => {
    const bench = `module bench; reg a = 0; wire [1:0] y; Top top (.a(a), .y(y));
      initial repeat (2) begin #1 $write("%b ", y); a = 1; end endmodule`;
    const verilog = exportVerilog(make());
    expect(icarus(verilog + bench), verilog).toBe("10 01 ");
    expect(verilog).not.toMatch(/_high|_low\b|_in\b/);
  });
});

function captureWarnings() {
  const lines = [];
  const write = vi.spyOn(process.stderr, "write").mockImplementation((text) => lines.push(text) > 0);
  const warn = vi.spyOn(console, "warn").mockImplementation((text) => lines.push(text));
  onTestFinished(() => [write, warn].forEach((spy) => void spy.mockRestore()));
  return lines;
}

describe.each(["compiled", "interpreter"])("a bus that floats, %s", (engine) => {
  const warningsWith = async (declare, use) => {
    const warnings = captureWarnings();
    const make = design(
      () => ({ on: input(2), bus: declare(), seen: output(2) }),
      ({ on, bus, seen }) => {
        bus.drive(2, on);
        seen.assign(use(bus));
      },
    );
    const body = async ({ dut, tb }) => {
      for (const on of [3, 1, 3, 0]) {
        dut.on.value = on;
        await tb.delay(5);
      }
    };
    await runTestbench("test", make, body, { vcd: false, engine });
    return warnings;
  };

  test("draws one warning", async () => {
    expect(
      await warningsWith(
        () => inout(2),
        (bus) => bus,
      ),
    ).toEqual([
      expect.stringMatching(
        /pins.test.ts:\d+:\d+: warning: floating bus: nothing drives some bits of Top.bus at time 5,/,
      ),
    ]);
  });

  test("draws none if it is not read, is pulled up, or floats on purpose", async () => {
    expect(
      await warningsWith(
        () => inout(2),
        () => 0,
      ),
    ).toEqual([]);
    expect(
      await warningsWith(
        () => inout(2),
        (bus) => bus.pullUp() ?? bus,
      ),
    ).toEqual([]);
    const floating = () => inout(2); // on purpose
    expect(await warningsWith(floating, (bus) => bus)).toEqual([]);
  });
});

test("a testbench drives a pin and lets it go, and a bus that floats reads 0", async () => {
  captureWarnings();
  await runEverywhere(shared(true, false), async ({ dut, tb }) => {
    dut.bus.value = 9;
    await tb.delay(1);
    expect([dut.bus.value, dut.seen.value]).toEqual([9, 9]);
    dut.bus.release();
    await tb.delay(1);
    tb.expect(dut.seen, 0);
    expect(() => dut.units[0].bus.release()).toThrow(
      "Top.units_0.bus is no pin of a running design's top module",
    );
  });
});

for (const engine of ["compiled", "interpreter", "icarus"]) {
  test.skipIf(engine === "icarus" && lacks("iverilog")).each([
    ["two modules", (dut) => (dut.on.value = 3)],
    ["an open drain", (dut) => (dut.low.value = 2)],
    ["the testbench", (dut) => (dut.bus.value = 0)],
  ])(`opposing drivers are an error, ${engine}: %s`, async (_, oppose) => {
    const body = async ({ dut, tb }) => {
      [dut.on.value, dut.words.value] = [1, 0x5a];
      await tb.delay(5);
      oppose(dut);
      await tb.delay(5);
    };
    await expect(runTestbench("test", shared(true), body, { vcd: false, engine })).rejects.toThrow(
      "at time 5: two drivers put different values on Top.bus",
    );
  });
}

test.each([
  [
    ({ a }) => a.assign(0),
    "misuse: Top.a is an inout pin; use drive(value, enable) or pullLow(enable), or link() it to another",
  ],
  [
    ({ a, c }) => when(c, () => a.pullLow(1)),
    "misuse: drive() of Top.a cannot be inside a block or a condition; drive() takes the condition",
  ],
  [
    ({ a, c }) => link(a, c),
    "misuse: link() joins Top.a and Top.c, and only one is an inout; put a value on a pin with drive()",
  ],
  [({ a, other }) => link(a, other.wide.bit(0)), expect.stringContaining("only whole pins can be joined")],
  [({ a, b }) => link(a, b), "misuse: Top.a and Top.b are pins of one module, which Verilog cannot join"],
  [({ a, other }) => link(a, other.wide), "width mismatch: Top.a has 1 bit, but Top.other_wide has 2"],
  [({ a }) => a.drive(a.not(), 1), expect.stringMatching(/^combinational loop: /)],
])("mistake %#", (build, problem) => {
  const fields = () => ({ a: inout(1), b: inout(1), c: input(1), other: flipped({ wide: inout(2) }) });
  expect(problemsOf(design(fields, build))).toEqual([problem]);
});
