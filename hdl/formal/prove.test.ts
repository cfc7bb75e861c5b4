import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  always,
  assert,
  assume,
  cover,
  importVerilog,
  input,
  Module,
  memory,
  negedge,
  output,
  past,
  posedge,
  reg,
  regArray,
  when,
} from "../index.ts";
import { scratch } from "../testing/scratch.ts";
import { prove } from "./index.ts";
import { noSolver } from "./testing/solver.ts";

const timeout = 170_000;

/** A design with `clk`, `rst`, `en` and an 8-bit `x`, whose other fields and logic are given. */
function design(fields, build) {
  class Top extends Module {
    clk = input(1);
    rst = input(1);
    en = input(1);
    x = input(8);
    build() {
      build(this);
    }
  }
  return () => Object.assign(new Top(), fields());
}

/** Counts from 0 to 9 while it is enabled. */
function decade(properties, options = ({ rst }) => ({ reset: rst })) {
  return design(
    () => ({ count: reg(8, { reset: 0 }) }),
    (top) =>
      always(posedge(top.clk), options(top), () => {
        when(top.en, () =>
          when(top.count.eq(9), () => top.count.next(0)).otherwise(() => top.count.next(top.count.add(1))),
        );
        properties(top);
      }),
  );
}

async function report(make, options = {}) {
  return prove(make, { timeout, ...options }).catch((error) => error.report ?? Promise.reject(error));
}

async function verdicts(make, options = {}) {
  const { properties } = await report(make, options);
  return properties.map(({ status, depth, trace }) =>
    `${status} ${trace ? trace.inputs.length - 1 : (depth ?? "")}`.trim(),
  );
}

const verilog = (text) => {
  const path = scratch({ "top.v": text })("top.v");
  return () => importVerilog(path);
};

describe.skipIf(noSolver)("verdicts", () => {
  test("each property gets its own, and a failure its shortest run", async () => {
    const make = decade(({ count }) => {
      assert(count.lt(10), "below ten");
      assert(count.ne(200), "follows from the first");
      assert(count.ne(3), "never three");
      cover(count.eq(9), "nine");
      cover(count.eq(10), "ten");
    });
    expect(await verdicts(make)).toEqual(["proved", "proved", "failed 3", "reached 9", "unreachable"]);
  });

  test("an assumption in another block may not hold a reset for ever, whatever its name", async () => {
    const make = design(
      () => ({ count: reg(8, { reset: 0 }) }),
      ({ clk, en, x, count }) => {
        always(posedge(clk), () => assume(en, "it is held"));
        always(posedge(clk), { reset: en }, () => {
          count.next(x);
          assert(count.eq(1), "anything");
        });
      },
    );
    await expect(prove(make, { timeout })).rejects.toThrow("cannot be met out of reset");
  });

  test("what only holds to the depth is not proved, and passes only if that is asked for", async () => {
    const make = decade(({ count }) => assert(count.ne(8), "fails in cycle 8"));
    await expect(prove(make, { depth: 8, timeout })).rejects.toThrow(/holds to depth 8 .*not proved/s);
    expect((await prove(make, { depth: 8, timeout, bounded: true })).status).toBe("undecided");
    await expect(prove(make, { depth: 9, timeout, bounded: true })).rejects.toThrow("FAILED in cycle 8");
  });

  test("an assertion that will fail beyond the depth bears no other out", async () => {
    const make = decade(({ count }) => {
      assert(count.ne(7), "fails late");
      assert(count.lt(8), "would follow from it");
    });
    expect(await verdicts(make, { depth: 4 })).toEqual(["undecided 4", "undecided 4"]);
  });

  test("an induction may need several cycles", async () => {
    const make = design(
      () => ({}),
      ({ clk, x }) => always(posedge(clk), () => assert(past(x, 3).eq(past(past(x), 2)), "three ago")),
    );
    expect(await verdicts(make, { depth: 2 })).toEqual(["undecided 2"]);
    expect(await verdicts(make, { depth: 3 })).toEqual(["proved"]);
  });

  test("running out of time decides nothing, even when a bound would do", async () => {
    const make = decade(({ count }) => assert(count.lt(10), "below ten"));
    await expect(prove(make, { timeout: 0.001, bounded: true })).rejects.toThrow("The time ran out");
  });

  test("a failure comes with its waveform, and as a VCD", async () => {
    const vcd = scratch()("failure.vcd");
    const { properties } = await report(
      decade(({ count }) => assert(count.ne(2), "never two")),
      { vcd },
    );
    expect(properties[0].trace.waveform).toMatch(/^cycle +0 +1 +2\nrst +_+\nen +‾+_*\ncount +\|0 \|1 \|2$/);
    expect(readFileSync(vcd, "utf8")).toMatch(/#15\n(.*\n)*b10 /);
  });

  test("there must be something to prove", async () => {
    await expect(prove(decade(() => {}))).rejects.toThrow("nothing to prove");
    await expect(
      prove(
        decade(() => {}),
        { dept: 3 },
      ),
    ).rejects.toThrow("depth");
  });
});

describe.skipIf(noSolver)("assumptions", () => {
  const withAssumptions = (assumptions, options) =>
    decade((top) => {
      assumptions(top);
      assert(top.count.ne(5), "never five");
    }, options);

  test("narrow the inputs, and are listed", async () => {
    const make = withAssumptions(({ count, en }) =>
      when(count.eq(4), () => assume(en.not(), "it stops at four")),
    );
    const { assumptions } = await prove(make, { timeout });
    expect(assumptions).toEqual([expect.stringMatching(/^it stops at four \(Top, .*prove\.test\.ts:\d+/)]);
  });

  test("that only a lasting reset can keep are an error", async () => {
    const make = withAssumptions(({ x }) => {
      assume(x.lt(3), "small");
      assume(x.gt(7), "large");
    });
    await expect(prove(make, { timeout })).rejects.toThrow(/cannot be met .*small.*large/s);
  });

  test.each([5, 25])(
    "that give out in cycle %i are an error, though an induction is done before",
    async (last) => {
      const make = design(
        () => ({ age: reg(8, { init: 0 }) }),
        ({ clk, age, x }) =>
          always(posedge(clk), () => {
            age.next(age.add(1));
            assume(x.ne(0), "innocent");
            assume(age.lt(last), "young");
            assert(age.ne(99), "never old");
          }),
      );
      await expect(prove(make, { timeout, depth: 30 })).rejects.toThrow(
        new RegExp(`in cycle ${last}.*\\n.*young$`),
      );
    },
  );

  test("that contradict their own conditions are an error, and those that must wait are noted", async () => {
    const never = withAssumptions(({ en }) => when(en, () => assume(en.not(), "not enabled")));
    await expect(prove(never, { timeout })).rejects.toThrow("cannot be met under the enclosing conditions");
    const late = withAssumptions(({ en, count }) => when(en, () => assume(count.eq(3), "only at three")));
    expect((await report(late)).assumptions[0]).toContain("no run of 20 cycles meets this");
  });

  test("that another makes needless are no error", async () => {
    const make = withAssumptions(({ en, x }) => {
      assume(en.not(), "never enabled");
      when(en, () => assume(x.eq(0), "needless"));
    });
    expect(await verdicts(make)).toEqual(["proved"]);
  });
});

describe.skipIf(noSolver)("power-on", () => {
  const sticky = design(
    () => ({ flag: reg(4) }),
    ({ clk, rst, flag }) =>
      always(posedge(clk), () => {
        when(rst, () => flag.next(0));
        assert(flag.ne(6), "never six");
      }),
  );

  test("a register without an initial value may hold anything", async () => {
    expect((await report(sticky)).properties[0].trace.powerOn).toEqual({ flag: "0x6" });
  });

  test("unless it is reset first, or zeros are asked for", async () => {
    expect((await prove(sticky, { timeout, reset: "rst" })).assumptions[0]).toContain("rst is 1 in cycle 0");
    expect((await prove(sticky, { timeout, powerOn: "zero" })).assumptions[0]).toContain("starts at 0");
    await expect(prove(sticky, { reset: "rest" })).rejects.toThrow('did you mean "rst"');
  });

  test("a reset hides nothing from cycle 1 on", async () => {
    const make = decade(({ count }) => assert(count.ne(0), "never zero"));
    expect(await verdicts(make, { reset: "rst" })).toEqual(["failed 1"]);
  });

  test.each([
    ["RAM", () => memory(200, 8, { init: [1, 2] }), (words, at) => words.read(at)],
    ["register array", () => regArray(3, 8), (words, at) => words.at(at.truncate(2))],
  ])("so may a word of a %s", async (_, words, read) => {
    const make = design(
      () => ({ words: words() }),
      (top) =>
        always(posedge(top.clk), () => {
          when(top.x.eq(2), () => assert(read(top.words, top.x).ne(77), "word 2"));
          when(top.x.eq(255), () => assert(read(top.words, top.x).eq(0), "past the end"));
          if (top.words.every) when(top.en, () => top.words.every.next(0));
        }),
    );
    const { properties } = await report(make);
    expect(properties[0].trace.powerOn).toMatchObject({ "words[2]": "0x4d" });
    expect(properties[1].status).toBe("proved");
  });

  test("a large memory stays an array", async () => {
    const make = design(
      () => ({ ram: memory(2 ** 20, 8), address: input(20) }),
      ({ clk, en, x, ram, address }) =>
        always(posedge(clk), () => {
          when(en, () => ram.write(address, x));
          when(past(en), () => assert(ram.read(past(address)).eq(past(x)), "a write is read back"));
          assert(ram.read(address).ne(0x5a), "any word can be written");
        }),
    );
    expect(await verdicts(make, { powerOn: "zero" })).toEqual(["proved", "failed 1"]);
  });
});

describe.skipIf(noSolver)("clocks and resets", () => {
  const watched = (resetOf, check) =>
    design(
      () => ({ count: reg(8, { reset: 0 }), held: reg(1, { reset: 1 }) }),
      (top) => {
        always(posedge(top.clk), { asyncReset: top.rst }, () => top.held.next(top.en));
        always(posedge(top.clk), { asyncReset: resetOf(top) }, () => top.count.next(top.count.add(1)));
        always(posedge(top.clk), () => check(top));
      },
    );

  test.each([
    ["an input", ({ rst }) => rst],
    ["a register", ({ held }) => held],
    ["either of two, active low", ({ en, rst }) => en.not().or(rst)],
  ])("an asynchronous reset from %s acts before the edge", async (_, resetOf) => {
    const make = watched(resetOf, ({ rst, count }) => {
      when(rst, () => assert(count.eq(0), "at once"));
      when(past(count.eq(1)), () => assert(count.eq(2), "a synchronous reset would wait"));
    });
    expect((await verdicts(make)).map((verdict) => verdict.split(" ")[0])).toEqual(["proved", "failed"]);
  });

  test("a falling edge is as good as a rising one", async () => {
    const make = design(
      () => ({}),
      ({ clk, x }) => always(negedge(clk), () => assert(past(x, 2).ne(7), "never seven")),
    );
    expect(await verdicts(make)).toEqual(["failed 2"]);
  });

  const clockedBy = (edgeOf) =>
    design(
      () => ({ q: reg(8, { init: 0 }) }),
      (top) => {
        always(edgeOf(top), () => top.q.next(top.x));
        always(posedge(top.clk), () => assert(top.q.eq(past(top.x)), "it is x"));
      },
    );

  test.each([
    ["several clocks", clockedBy(({ en }) => posedge(en))],
    ["both edges", clockedBy(({ clk }) => negedge(clk))],
    ["a clock that the design makes or gates", clockedBy(({ clk, en }) => posedge(clk.and(en)))],
    ["logic that reads the clock", decade(({ clk }) => assert(clk, "high"))],
    [
      "the asynchronous reset",
      watched(
        ({ count }) => count.eq(3),
        ({ count }) => assert(count.ne(3), "unseen"),
      ),
    ],
    [
      "an asynchronous reset that another one ends",
      watched(
        ({ held }) => held.not(),
        ({ count }) => assert(count.ne(3), "any"),
      ),
    ],
  ])("%s: refused", async (what, make) => {
    await expect(prove(make)).rejects.toThrow(
      new RegExp(`prove\\.test\\.ts:\\d+:\\d+: proofs do not support ${what}`),
    );
  });
});

describe.skipIf(noSolver)("Verilog", () => {
  test("has assertions, assumptions and cover points, clocked or not", async () => {
    const make = verilog(`module top(input clk, rst_n, input [3:0] step, output reg [3:0] n);
      always @(posedge clk or negedge rst_n) if (!rst_n) n <= 0; else n <= n + step;
      always @* assume(!step[0]);
      always @* assert(!n[0]);
      always @(posedge clk) begin cover(n == 6); assert(n != 4); end
    endmodule`);
    expect((await verdicts(make, { reset: "rst_n" })).sort()).toEqual(["failed 2", "proved", "reached 2"]);
    expect(await verdicts(make)).toContain("failed 0");
  });

  test("has $past and its relatives, which are unknown at first", async () => {
    const make =
      verilog(`module top(input clk, en, input signed [3:0] x); reg signed [3:0] a, b; reg [1:0] age = 0;
      always @(posedge clk) begin
        a <= x; b <= a;
        if (age != 3) age <= age + 1;
        if (age > 1 && en) assert($past(x, 2) == b && ($past(x) < 0) == a[3] && $stable(x) == (x == a) && $changed(a) == (a != b));
        if (age > 0) assert($rose(x) == (x[0] && !a[0]) && $fell(x) == (!x[0] && a[0]));
        assert($past(age) <= age);
      end
    endmodule`);
    expect(await verdicts(make)).toEqual(["proved", "proved", "failed 0"]);
  });

  test("a memory is unknown past the words that its initial block sets", async () => {
    const make = verilog(`module top(input clk, we, input [7:0] a); reg [7:0] m [0:255];
      initial m[5] = 1;
      always @(posedge clk) begin if (we) m[a] <= 1; assert(m[5] == 1); assert(m[9] < 2); end
    endmodule`);
    expect(await verdicts(make)).toEqual(["proved", "failed 0"]);
  });

  test.each([
    ["signals that nothing drives", "wire [3:0] free; always @* assert(free != 3);"],
    ["signals that nothing drives", "sub s(); endmodule module sub(input open); always @* assert(!open);"],
    ["latches in a clocked design", "reg y; always @* if (a) y = b; always @(posedge c) assert(y);"],
    [
      "top, which needs an event-driven simulator",
      "reg y; always @(a) y = a & b; always @* assert(y == (a & b));",
    ],
    [
      "a block that does more than store constants",
      "reg y; always @(posedge c or posedge a) if (a) y <= b; else y <= 0; always @* assert(!y);",
    ],
  ])("%s: refused", async (what, body) => {
    await expect(prove(verilog(`module top(input a, b, c); ${body} endmodule`))).rejects.toThrow(
      `do not support ${what}`,
    );
  });
});

describe.skipIf(noSolver)("equals", () => {
  class Accumulator extends Module {
    clk = input(1);
    rst = input(1);
    x = input(8);
    odd = output(1);
    sum = reg(8, { reset: 0 });
    build() {
      this.odd.assign(this.sum.parity());
      always(posedge(this.clk), { reset: this.rst }, () => this.sum.next(this.sum.add(this.x)));
    }
  }
  const accumulator = (sum) =>
    verilog(`module top(input clk, rst, input [7:0] x, output odd); reg [7:0] sum; assign odd = ^sum;
      always @(posedge clk) sum <= rst ? 0 : ${sum}; endmodule`);
  const equals = () => new Accumulator();

  test("registers of the same name help the induction", async () => {
    expect(await verdicts(accumulator("sum - ~x - 1"), { equals, reset: "rst", depth: 2 })).toEqual([
      "proved",
    ]);
  });

  test("but only while they are equal", async () => {
    const rare = accumulator("sum == 8'h81 && x == 0 ? 8'h18 : sum + x");
    expect(await verdicts(rare, { equals, reset: "rst", depth: 4 })).toEqual(["undecided 4"]);
    expect(await verdicts(rare, { equals, reset: "rst" })).toEqual(["failed 4"]);
  });

  test("a case that is left out keeps the last value, which takes two steps to show", async () => {
    const alu = (rest) =>
      verilog(`module top(input [1:0] op, input [7:0] a, b, output reg [7:0] y);
        always @* case (op) 0: y = a + b; 1: y = a & b; ${rest} endcase endmodule`);
    const { properties, assumptions } = await report(alu(""), { equals: alu("default: y = 0;") });
    expect(properties[0].trace.inputs.map(({ op }) => Number(op) > 1)).toEqual([false, true]);
    expect(assumptions[0]).toContain("the latch comparison.design.y starts at 0");
    expect(await verdicts(alu(""), { equals: alu("") })).toEqual(["proved"]);
  });

  test("the ports must agree", async () => {
    const make = verilog("module top(input clk, input [3:0] x, output odd); assign odd = 0; endmodule");
    await expect(prove(make, { equals })).rejects.toThrow(
      /x is an input of 4 bits in the design, and an input of 8 bits in the reference\n {2}rst is missing in the design/,
    );
  });
});
