import { describe, expect, onTestFinished, test, vi } from "vitest";
import { runTestbench } from "../bench/testbench.ts";
import {
  always,
  arrayOf,
  bundle,
  comb,
  delayed,
  display,
  enumeration,
  equal,
  exportVerilog,
  fromBits,
  input,
  memory,
  mux,
  named,
  oneHotSelect,
  output,
  outputReg,
  pack,
  posedge,
  prioritySelect,
  switchOn,
  times,
  unpack,
  when,
} from "../index.ts";
import { lacks } from "../testing/external.ts";
import { yosysCheck } from "../verilog/testing/outside-tools.ts";
import { design, problemsOf, runEverywhere } from "./testing/designs.ts";

const Op = enumeration(2, ["Add", "Subtract", "And"]);
const Pair = bundle({ valid: 1, data: 4 });

test("of cases with wildcards the first applies, and a complete set needs no otherwise", async () => {
  const make = design(
    () => ({ a: input(4), first: output(3), kind: output(2), fits: output(1), any: output(1) }),
    ({ a, first, kind, fits, any }) => {
      const cases = switchOn(a);
      for (const [i, pattern] of ["???1", "??1?", "?1??", "1???", "0000"].entries())
        cases.is(pattern, () => first.assign(i));
      switchOn(a)
        .is(9, () => kind.assign(1))
        .is(["1??1", 2], () => kind.assign(2))
        .otherwise(() => kind.assign(0));
      fits.assign(a.matches("1?_0?", "01 ??"));
      switchOn(a).is("????", () => any.assign(a.any()));
    },
  );
  await runEverywhere(make, async ({ dut, tb }) => {
    const first = [4, 0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 2, 0, 1, 0];
    const kind = [0, 0, 2, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 2, 0, 2];
    const fits = [0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 1, 1, 0, 0];
    await tb.vectors(
      [dut.a, dut.first, dut.kind, dut.fits, dut.any],
      times(16, (a) => [a, first[a], kind[a], fits[a], Number(a > 0)]),
    );
  });
  if (!lacks("yosys")) expect(yosysCheck(exportVerilog(make()))).toBe("");
});

test("widening arithmetic is exact for every pair of operands", async () => {
  const methods = { addWide: (a, b) => a + b, subWide: (a, b) => a - b, mulWide: (a, b) => a * b };
  const make = design(
    () => ({
      a: input(4),
      b: input(3),
      plain: [5, 5, 7].map((width) => output(width)),
      signed: [5, 5, 7].map((width) => output(width)),
      scaled: output(8),
    }),
    ({ a, b, plain, signed, scaled }) => {
      for (const [i, method] of Object.keys(methods).entries()) {
        plain[i].assign(b[method](a));
        signed[i].assign(b.signed[method](a));
      }
      scaled.assign(a.signed.mulWide(-8));
    },
  );
  await runEverywhere(make, async ({ dut, tb }) => {
    for (let n = 0; n < 128; n++) {
      const [a, b] = [(n % 16) - 8, (n >> 4) - 4];
      [dut.a.value, dut.b.value] = [a, b];
      await tb.delay(1);
      for (const [i, exact] of Object.values(methods).entries()) {
        tb.expect(dut.plain[i], exact(b & 7, a & 15));
        tb.expect(dut.signed[i].signed, exact(b, a) + 0);
      }
      tb.expect(dut.scaled.signed, 0 - 8 * a);
    }
  });
});

test("priority and one-hot selects choose among signals, numbers and bundles", async () => {
  const make = design(
    () => ({
      c: input(3),
      pair: input(Pair),
      first: output(4),
      firstPair: output(Pair),
      hot: output(4),
      hotPair: output(Pair),
    }),
    ({ c, pair, first, firstPair, hot, hotPair }) => {
      first.assign(
        prioritySelect(
          c.bits().map((when, i) => ({ when, value: i + 1 })),
          pair.data,
        ),
      );
      firstPair.assign(
        prioritySelect(
          [
            { when: c.bit(0), value: { ...pair, data: 7 } },
            { when: c.bit(1), value: pair },
          ],
          0,
        ),
      );
      hot.assign(oneHotSelect(c, [1, 2, 12]));
      hotPair.assign(oneHotSelect(fromBits([c.bit(2), c.bit(0)]), [pair, { valid: 0, data: 6 }]));
    },
  );
  await runEverywhere(make, async ({ dut, tb }) => {
    dut.pair.value = { valid: 1, data: 9 };
    await tb.vectors(
      [
        dut.c,
        dut.first,
        dut.firstPair.valid,
        dut.firstPair.data,
        dut.hot,
        dut.hotPair.valid,
        dut.hotPair.data,
      ],
      [
        [0, 9, 0, 0, 0, 0, 0],
        [1, 1, 1, 7, 1, 0, 6],
        [2, 2, 1, 9, 2, 0, 0],
        [3, 1, 1, 7, 3, 0, 6],
        [4, 3, 0, 0, 12, 1, 9],
        [7, 1, 1, 7, 15, 1, 15],
      ],
    );
  });
});

describe("delayed", () => {
  const make = design(
    () => ({
      clk: input(1),
      rst: input(1),
      go: input(1),
      a: input(4),
      pair: input(Pair),
      once: output(4),
      twice: output(4),
      held: output(Pair),
      q: outputReg(4),
    }),
    ({ clk, rst, go, a, pair, once, twice, held, q }) => {
      once.assign(named("late", delayed(posedge(clk), a)));
      twice.assign(delayed(posedge(clk), a, { cycles: 2, reset: rst, init: 9 }));
      held.assign(delayed(posedge(clk), pair, { enable: go, asyncReset: rst }));
      always(posedge(clk), () =>
        when(go, () =>
          q.next(delayed(posedge(clk), delayed(posedge(clk), a.not(), { cycles: 0 }), { init: 5 })),
        ),
      );
    },
  );

  test("counts edges, whatever conditions stand around it", async () => {
    await runEverywhere(make, async ({ dut, tb }) => {
      tb.clock(dut.clk);
      await tb.vectors(
        [dut.rst, dut.go, dut.a, dut.pair.data, dut.once, dut.twice, dut.held.data, dut.q],
        [
          [0, 1, 1, 1, 0, 9, 0, 0],
          [0, 0, 2, 2, 1, 9, 1, 5],
          [0, 1, 3, 3, 2, 1, 1, 5],
          [0, 0, 4, 4, 3, 2, 3, 13],
          [1, 0, 5, 5, 4, 3, 0, 13],
          [0, 0, 6, 6, 5, 9, 0, 13],
        ],
      );
    });
  });

  test("names its registers after their source", () => {
    expect(exportVerilog(make()).match(/\w+(?= <= (a|a_d1|pair_\w+);)/g)).toEqual([
      "late",
      "a_d1",
      "a_d2",
      "pair_valid_d1",
      "pair_data_d1",
    ]);
  });
});

test("arrays in bundles are indexed, packed, compared and stored", async () => {
  const Row = bundle({ tag: 4, lanes: arrayOf(3, 4), pairs: arrayOf(2, Pair) });
  const make = design(
    () => ({
      clk: input(1),
      i: input(2),
      row: input(Row),
      packed: output(Row.width),
      back: output(Row),
      lane: output(4),
      changed: output(Row),
      kept: outputReg(arrayOf(3, Pair), { init: [{ data: 1 }, 0, { valid: 1 }] }),
      same: output(1),
    }),
    ({ clk, i, row, packed, back, lane, changed, kept, same }) => {
      packed.assign(pack(Row, row));
      back.assign(mux(i.any(), unpack(Row, packed), { ...row, lanes: row.lanes.map((each) => each.not()) }));
      lane.assign(row.lanes.at(i));
      comb(() => {
        changed.assign(row);
        changed.lanes.at(i).slice(1, 0).assign(0);
      });
      always(posedge(clk), () => kept.at(i).next(row.pairs[1]));
      same.assign(equal(row, changed));
    },
  );
  await runEverywhere(make, async ({ dut, tb }) => {
    const row = {
      tag: 0xa,
      lanes: [7, 8, 3],
      pairs: [
        { valid: 0, data: 1 },
        { valid: 1, data: 2 },
      ],
    };
    tb.clock(dut.clk);
    dut.row.value = row;
    tb.expect(dut.packed, 0b1010_0011_1000_0111_10010_00001);
    expect([dut.back.value.lanes, dut.changed.lanes.value, dut.same.value]).toEqual([
      [8, 7, 12],
      [4, 8, 3],
      0,
    ]);
    for (const [i, lane, same] of [
      [1, 8, 1],
      [3, 0, 1],
    ]) {
      dut.i.value = i;
      await tb.step();
      expect([dut.back.value, dut.lane.value, dut.same.value]).toEqual([row, lane, same]);
    }
    tb.expect(dut.kept, [{ valid: 0, data: 1 }, row.pairs[1], { valid: 1, data: 0 }]);
  });
});

test("equal() sees a difference in any field", async () => {
  const make = design(
    () => ({ a: input(Pair), b: input(Pair), same: output(1), isNine: output(1) }),
    ({ a, b, same, isNine }) => {
      same.assign(equal(a, b));
      isNine.assign(equal({ valid: 1, data: 9 }, a));
    },
  );
  await runEverywhere(make, ({ dut: { a, b, same, isNine }, tb }) =>
    tb.vectors(
      [a.valid, a.data, b.valid, b.data, same, isNine],
      [
        [1, 9, 1, 9, 1, 1],
        [0, 9, 1, 9, 0, 0],
        [1, 8, 1, 9, 0, 0],
        [0, 0, 0, 0, 1, 0],
      ],
    ),
  );
});

describe("a memory of bundles", () => {
  const Line = bundle({ op: Op, words: arrayOf(2, 32) });
  const make = design(
    () => ({
      clk: input(1),
      write: input(1),
      at: input(2),
      line: input(Line),
      found: output(Line),
      lines: memory(4, Line, { init: [0, { op: Op.And, words: [1, -1] }], readDuringWrite: "new" }),
    }),
    ({ clk, write, at, line, found, lines }) => {
      always(posedge(clk), () => when(write, () => lines.write(at, { ...line, op: Op.Subtract })));
      found.assign(lines.read(at));
    },
  );

  test("is read, written, loaded and seen by its fields", async () => {
    await runEverywhere(make, async ({ dut, tb }) => {
      tb.clock(dut.clk);
      dut.lines.load([{ words: [5] }], 3);
      for (const [at, line] of [
        [1, { op: 2, words: [1, 0xffffffff] }],
        [3, { op: 0, words: [5, 0] }],
      ]) {
        dut.at.value = at;
        await tb.step();
        expect([dut.found.value, dut.lines.peek(at)]).toEqual([line, line]);
      }
      dut.line.words.value = [6, 7];
      dut.write.value = 1;
      tb.expect(dut.found, { op: "Subtract", words: [6, 7] });
      await tb.step();
      expect(dut.lines.peek(3)).toEqual({ op: 1, words: [6, 7] });
      expect(() => dut.lines.load([{ op: 4 }])).toThrow("word 0 of Top.lines: 4 does not fit in 2 bits");
      expect(() => dut.lines.load([0, { opp: 1 }])).toThrow(
        'word 1 of Top.lines: the bundle has no field "opp"',
      );
    });
  });

  test("is one RAM in Verilog", () => {
    expect(exportVerilog(make()).match(/reg .*\[0:3\]/g)).toEqual(["reg [65:0] lines [0:3]"]);
  });
});

describe("display", () => {
  const make = design(
    () => ({
      clk: input(1),
      rst: input(1),
      a: input(8),
      op: input(Op),
      pair: input(Pair),
      count: outputReg(2, { reset: 0 }),
    }),
    ({ clk, rst, a, op, pair, count }) =>
      always(posedge(clk), { reset: rst }, () => {
        count.next(count.add(1));
        when(count.bit(0), () => {
          display("%0t: %d|%0d|%5d|%05d|%d|%0d", count, a, a, a, a.signed, a.not().signed);
          display('%h|%0h|%4x|%04h|%b|%o|%c|100%% "%s" %h', a, a, a, a, a, a, a.or(0x40), "fixed", 255);
          display("%s|%10s|%s|%h", op, op, pair, pair);
        });
      }),
  );
  const body = async ({ dut, tb }) => {
    tb.clock(dut.clk);
    dut.pair.value = { valid: 1, data: 12 };
    [dut.a.value, dut.op.value] = [10, Op.And];
    await tb.step(3);
    await tb.reset(dut.rst);
    dut.op.value = Op.Subtract;
    await tb.step(2);
  };
  const lines = [
    ["15", "And|       And"],
    ["55", "Subtract|  Subtract"],
  ].flatMap(([time, op]) => [
    `${time}: 1|10|   10|00010|  10|-11`,
    '0a|a|  0a|000a|00001010|012|J|100% "fixed" ff',
    `${op}|{ valid: 1, data: 12 }|{ valid: 1, data: c }`,
  ]);

  for (const engine of ["compiled", "interpreter", "icarus"]) {
    test.skipIf(engine === "icarus" && lacks("iverilog"))(
      `prints values from before the edge: ${engine}`,
      async () => {
        const log = vi.spyOn(console, "log").mockImplementation(() => {});
        onTestFinished(() => log.mockRestore());
        await runTestbench("test", make, body, { vcd: false, engine });
        expect(log.mock.calls.flat()).toEqual(lines);
      },
    );
  }
});

const Lanes = arrayOf(2, 4);
const fields = () => ({ clk: input(1), a: input(4), pair: input(Pair), lanes: input(Lanes) });
const nothing = () => {};

test.each([
  [({ a }) => a.matches("1?0"), 'width mismatch: Top.a has 4 bits, but the pattern "1?0" has 3'],
  [
    ({ a }) => switchOn(a).is("1xx0", nothing),
    'bad value: a pattern for Top.a is a string of 0, 1 and ?, not "1xx0"',
  ],
  [
    ({ a }) => switchOn(a).is(["1?0?", "1?1?"], nothing).is("11??", nothing),
    'bad value: the case "11??" of Top.a never applies, since earlier ones match all of it',
  ],
  [
    ({ a }) => switchOn(a).is("1???", nothing).is(9, nothing),
    "bad value: the case 9 of Top.a never applies, since earlier ones match all of it",
  ],
  [({ a }) => a.signed.mulWide(8), "bad value: the operand beside Top.a: 8 does not fit in 4 signed bits"],
  [({ a }) => a.addWide(-1), "bad value: the operand beside Top.a: -1 does not fit in 4 unsigned bits"],
  [
    ({ a }) => oneHotSelect(a, [a, a]),
    "width mismatch: a one-hot choice among 2 options needs 2 bits, but Top.a has 4; use slice",
  ],
  [
    ({ a }) => prioritySelect([[a.any(), a]], a),
    "misuse: prioritySelect() takes a list of { when, value }, and then the value for when none holds",
  ],
  [({ a }) => delayed(a), "misuse: delayed() starts with posedge(clk) or negedge(clk), not the signal Top.a"],
  [
    ({ clk }) => delayed(posedge(clk), 1),
    "bad value: delayed(): a plain number has no width here; write constant(width, value)",
  ],
  [({ pair }) => pair.eq(pair), "misuse: a bundle has no eq(); compare two with equal(a, b)"],
  [({ lanes, a }) => equal(lanes, [a, a, a]), "width mismatch: an array of 2 elements is given 3"],
  [({ lanes }) => lanes.at(2), "bad value: the array has elements 0 to 1, and no element 2"],
  [
    () => bundle({ lanes: [4, 4] }),
    'bad value: the field "lanes" is a JavaScript array, which is no shape; write arrayOf(length, shape)',
  ],
  [({ a }) => display("%d", a), "misuse: display() prints on a clock edge, so it belongs in always()"],
  [
    ({ clk, a }) => always(posedge(clk), () => display("%d %d", a)),
    'bad value: "%d %d" has no value for its %d',
  ],
  [
    ({ clk, a }) => always(posedge(clk), () => display("a", a)),
    'bad value: "a" has formats for 0 of its 1 values',
  ],
])("mistake %#: %s", (build, problem) => {
  expect(problemsOf(design(fields, build))).toEqual([problem]);
});

test("cases with wildcards that leave a value out infer a latch", () => {
  const make = design(
    () => ({ a: input(2), y: output(1) }),
    ({ a, y }) => switchOn(a).is(["1?", "?1"], () => y.assign(1)),
  );
  expect(problemsOf(make)).toEqual([expect.stringContaining("inferred latch: Top.y")]);
});

test("a bundle may have a field named eq", () => {
  expect(Object.keys(input(bundle({ lt: 1, eq: 1 })))).toEqual(["lt", "eq"]);
});
