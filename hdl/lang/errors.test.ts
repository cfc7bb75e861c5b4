import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  always,
  assert,
  bundle,
  cat,
  comb,
  connect,
  DesignError,
  elaborate,
  input,
  Module,
  memory,
  mux,
  named,
  output,
  posedge,
  reg,
  regArray,
  switchOn,
  times,
  when,
  wire,
} from "../index.ts";

const thisFile = readFileSync(import.meta.filename, "utf8").split("\n");

/** Each problem as its kind, its message, and the text of the line that it points at. */
function problemsOf(top) {
  try {
    elaborate(top);
  } catch (error) {
    if (!(error instanceof DesignError)) throw error;
    return error.problems.map(({ kind, message, location }) => {
      expect(location.file).toBe(import.meta.filename);
      return { kind, message, line: thisFile[location.line - 1].trim() };
    });
  }
  return [];
}

class Child extends Module {
  a = input(4);
  y = output(4);
  inner = wire(4);
  build() {
    this.inner.assign(this.a);
    this.y.assign(this.inner);
  }
}

function problemsIn(build) {
  class Top extends Module {
    clk = input(1);
    a = input(4);
    y = output(4);
    build() {
      build(this);
    }
  }
  return problemsOf(new Top());
}

test("all problems come at once, each with its hierarchical name and the user's line", () => {
  class Broken extends Module {
    a = input(5);
    narrow = output(4);
    twice = output(5);
    never = output(1);
    latch = output(5);
    ping = wire(1);
    pong = wire(1);
    build() {
      this.narrow.assign(this.a);
      this.twice.assign(1);
      this.twice.assign(2);
      when(this.a.any(), () => this.latch.assign(3));
      this.a.assign(0);
      this.ping.assign(this.pong.not());
      this.pong.assign(this.ping);
    }
  }
  class Top extends Module {
    unit = new Broken();
    build() {}
  }
  const problems = problemsOf(new Top());
  expect(problems.map(({ kind, line }) => [kind, line])).toEqual([
    ["undriven", "never = output(1);"],
    ["width mismatch", "this.narrow.assign(this.a);"],
    ["two drivers", "this.twice.assign(2);"],
    ["inferred latch", "when(this.a.any(), () => this.latch.assign(3));"],
    ["driving an input", "this.a.assign(0);"],
    ["combinational loop", "this.pong.assign(this.ping);"],
    ["undriven", "unit = new Broken();"],
  ]);
  expect(problems[1].message).toBe("Top.unit.narrow needs 4 bits, but Top.unit.a has 5; use slice");
  const firstDriver = thisFile.findIndex((line) => line.trim() === "this.twice.assign(1);") + 1;
  expect(problems[2].message).toContain(`errors.test.ts:${firstDriver}:`);
  expect(problems[5].message).toMatch(/Top\.unit\.pong \(.*\) → Top\.unit\.ping \(.*\) → Top\.unit\.pong/);
  expect(problems[6].message).toBe("input Top.unit.a is not connected");
});

describe.each([
  ["a number too large", (m) => m.y.assign(16), "bad value", /Top\.y: 16 does not fit in 4 bits/],
  ["a number too negative", (m) => m.y.assign(-9), "bad value", /-9 does not fit/],
  ["a fraction", (m) => m.y.assign(1.5), "bad value", /not a whole number/],
  ["a missing value", (m) => m.y.assign(undefined), "bad value", /not undefined/],
  [
    "a negative in an unsigned comparison",
    (m) => m.y.assign(mux(m.a.lt(-1), 1, 2)),
    "bad value",
    /4 unsigned bits/,
  ],
  ["8 in a signed comparison", (m) => m.y.assign(mux(m.a.signed.lt(8), 1, 2)), "bad value", /4 signed bits/],
  ["a choice that does not fit", (m) => m.y.assign(mux(m.clk, 1, 99)), "bad value", /99 does not fit/],
  ["a slice past the top", (m) => m.y.assign(m.a.slice(4, 1)), "width mismatch", /no bits \[4:1\]/],
  [
    "a narrowing extension",
    (m) => m.y.assign(cat(m.a, m.a).zeroExtend(4)),
    "width mismatch",
    /cannot be extended/,
  ],
  ["a number in cat", (m) => m.y.assign(cat(m.a.slice(2, 0), 0)), "bad value", /constant\(width, value\)/],
  ["a wide condition", (m) => m.y.assign(mux(m.a, 1, 2)), "width mismatch", /use any\(\)/],
  ["a JavaScript operator", (m) => m.y.assign(m.a + 1), "misuse", /use its methods/],
  ["a value read in build", (m) => m.y.assign(m.a.value), "misuse", /use when\(\) or mux\(\)/],
  ["a wire in always", (m) => always(posedge(m.clk), () => m.y.assign(0)), "misuse", /is a wire/],
  [
    "an index of the wrong width",
    (m) => m.y.assign(regArray(4, 4).at(m.a)),
    "width mismatch",
    /needs 2 bits/,
  ],
  ["an index past the end", (m) => m.y.assign(regArray(5, 4).at(5)), "bad value", /no word 5/],
  ["a huge memory", (m) => m.y.assign(memory(2 ** 32, 4).read(0)), "limit", /over the limit/],
  ["an unfinished switch", (m) => switchOn(m.a).is(0, () => m.y.assign(1)), "inferred latch", /Top\.y/],
])("%s", (_, build, kind, message) => {
  test(`is one problem: ${kind}`, () => {
    expect(problemsIn(build)).toEqual([
      expect.objectContaining({ kind, message: expect.stringMatching(message) }),
    ]);
  });
});

describe.each([
  ["width zero", () => wire(0).assign(0), /whole number from 1 up, not 0/],
  ["a width over the limit", () => wire(70_000).assign(0), /over the limit of 65536/],
  ["a register outside always", () => reg(4).next(0), /belongs in always/],
  ["a register that is never driven", () => named("idle", reg(4)), /Top\.idle is never given a next value/],
  [
    "a reset value without a reset",
    (m) => always(posedge(m.clk), () => reg(1, { reset: 0 }).next(1)),
    /has no reset/,
  ],
  [
    "an initial value too large",
    (m) => always(posedge(m.clk), () => reg(1, { init: 2 }).next(1)),
    /2 does not fit/,
  ],
  ["an assertion outside always", (m) => assert(m.clk, "never"), /belongs in always/],
  ["a block in a block", () => comb(() => comb(() => {})), /cannot be inside/],
  ["a port in build", () => output(1).assign(0), /ports are fields/],
  ["a missing field", () => wire(bundle({ p: 1, q: 1 })).assign({ p: 0 }), /the field "q"/],
  [
    "a repeated case",
    (m) =>
      switchOn(m.a)
        .is(1, () => {})
        .is([2, 1], () => {}),
    /two cases for 1/,
  ],
  [
    "a register in two blocks",
    (m) => {
      const shared = named("shared", reg(1));
      always(posedge(m.clk), () => shared.next(0));
      always(posedge(m.clk), () => shared.next(1));
    },
    /Top\.shared is driven here and at/,
  ],
  [
    "a read of a child's internals",
    () => {
      const child = new Child();
      child.a.assign(0);
      wire(4).assign(child.inner);
    },
    /Top reads Top\.child\.inner/,
  ],
  [
    "a drive of a child's output",
    () => {
      const child = new Child();
      child.a.assign(0);
      child.y.assign(0);
    },
    /output of a child/,
  ],
  [
    "a loop through a child",
    () => {
      const child = new Child();
      child.a.assign(child.y);
    },
    /child\.inner .* → Top\.child\.y .* → Top\.child\.a/,
  ],
])("%s", (_, build, message) => {
  test("is reported", () => {
    const problems = problemsIn((m) => {
      m.y.assign(0);
      build(m);
    });
    expect(problems.map((problem) => problem.message)).toEqual([expect.stringMatching(message)]);
  });
});

test("connect() refuses to guess between two sources", () => {
  expect(problemsIn(() => connect(new Child(), new Child()))).toEqual([
    expect.objectContaining({
      kind: "two drivers",
      message: expect.stringContaining("assign the one you mean"),
    }),
  ]);
});

test("distinct fields of a bundle, even in one block, make no loop", () => {
  const problems = problemsIn((m) => {
    const bus = wire(bundle({ first: 4, second: 4 }));
    comb(() => {
      bus.assign({ first: m.a, second: bus.first.not() });
      when(bus.second.any(), () => m.y.assign(1)).otherwise(() => m.y.assign(2));
    });
  });
  expect(problems).toEqual([]);
});

test("a switch that lists every value needs no otherwise", () => {
  const problems = problemsIn((m) =>
    switchOn(m.a.slice(1, 0))
      .is([0, 3], () => m.y.assign(1))
      .is([1, 2], () => m.y.assign(2)),
  );
  expect(problems).toEqual([]);
});

test.each([
  ["a register array", () => regArray(70_000, 1), /70000 words is over the limit of 65536/],
  ["all memories together", () => [0, 1].map(() => memory(2 ** 28, 32)), /in all; the limit is 8589934592/],
  [
    "a design",
    (m) => {
      for (;;) m.a.not();
    },
    /more than 2000000 parts/,
  ],
])("%s over its limit is refused by name", (_, build, message) => {
  class Top extends Module {
    a = input(1);
    build() {
      build(this);
    }
  }
  expect(() => elaborate(new Top())).toThrow(message);
});

test.each([
  ["! on a signal", ({ a, y, clk }) => y.assign(mux(!clk, a, 0)), "write not() for !"],
  ["=== on signals", ({ a, y }) => y.assign(mux(a === y, a, 0)), "eq() for ==="],
  ["assign on a register", ({ a }) => named("r", reg(4)).assign(a), "Top.r is a register; give it next()"],
  ["next on a wire", ({ a, y }) => y.next(a), "Top.y is a wire; assign() it"],
  ["driving an expression", ({ a, y }) => y.not().assign(a), "an expression of Top.y cannot be driven"],
  ["a body that is no function", ({ a, y, clk }) => when(clk, y.assign(a)), "a body is a function"],
  ["else", ({ a, y, clk }) => when(clk, () => y.assign(a)).else(() => {}), "otherwise()"],
  ["a slice low bit first", ({ a, y }) => y.assign(a.slice(0, 3)), "the high bit comes first"],
])("a habit from Verilog gets one message with its line: %s", (name, build, advice) => {
  expect(problemsIn(build)).toEqual([
    expect.objectContaining({
      message: expect.stringContaining(advice),
      line: expect.stringContaining(name),
    }),
  ]);
});

test("too many ports are refused before they are made", () => {
  expect(() => times(1e8, () => input(1))).toThrow("over the limit of 2000000");
});
