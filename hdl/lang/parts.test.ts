import { describe, expect, test } from "vitest";
import {
  always,
  comb,
  exportVerilog,
  input,
  Module,
  output,
  outputReg,
  posedge,
  Random,
  reg,
  regArray,
  switchOn,
  times,
  when,
  wire,
} from "../index.ts";
import { lacks } from "../testing/external.ts";
import { trials } from "../testing/trials.ts";
import { lint, yosysCheck } from "../verilog/testing/outside-tools.ts";
import { design, problemsOf, runEverywhere } from "./testing/designs.ts";
import { warningsOf } from "./testing/warnings.ts";

/** A random body of assignments to parts. `build` records it, and `run` does the same to an array of bits. */
function randomBody(random, width, depth = 2) {
  const statements = times(random.int(1, 4), () => {
    if (depth > 0 && random.chance(0.4)) {
      const [bit, isCase] = [random.int(0, 2), random.chance(0.3)];
      const arms = times(2, () => randomBody(random, width, depth - 1));
      return {
        build(ports, drive) {
          const [yes, no] = arms.map((arm) => () => arm.build(ports, drive));
          if (isCase) switchOn(ports.c.bit(bit)).is(1, yes).is(0, no);
          else when(ports.c.bit(bit), yes).elseWhen(ports.c.bit(bit + 1), no);
        },
        run(now, bits) {
          if ((now.c >> bit) & 1) arms[0].run(now, bits);
          else if (isCase || (now.c >> (bit + 1)) & 1) arms[1].run(now, bits);
        },
      };
    }
    let size = width;
    const steps = times(random.int(0, 2), () => {
      size = random.int(1, size);
      return {
        size,
        kind: random.pick(["fixed", "part", "lane"]),
        indexBits: random.int(1, 4),
        luck: random.bits(8),
      };
    });
    const from = random.int(0, 16 - size);
    const fixedLow = (step, outer) => step.luck % (outer - step.size + 1);
    return {
      build(ports, drive) {
        const pick = (whole) =>
          steps.reduce((outer, step) => {
            if (step.kind === "fixed") return outer.part(fixedLow(step, outer.width), step.size);
            return outer[step.kind](ports.i.truncate(step.indexBits), step.size);
          }, whole);
        drive(pick, ports.a.part(from, size));
      },
      run(now, bits) {
        let places = times(width, (i) => i);
        for (const step of steps) {
          const index = now.i % 2 ** step.indexBits;
          const low =
            step.kind === "fixed"
              ? fixedLow(step, places.length)
              : index * (step.kind === "lane" ? step.size : 1);
          const outer = places;
          places = times(step.size, (i) => outer[low + i]);
        }
        for (const [i, place] of places.entries())
          if (place !== undefined) bits[place] = (now.a >> (from + i)) & 1;
      },
    };
  });
  return {
    build: (ports, drive) => {
      for (const each of statements) each.build(ports, drive);
    },
    run: (now, bits) => {
      for (const each of statements) each.run(now, bits);
    },
  };
}

const numberOf = (bits) => bits.reduce((sum, bit, i) => sum + bit * 2 ** i, 0);

test.each(times(trials(2), (i) => i + 1))(
  "random parts of wires, registers and words follow a model of bits, seed %i",
  async (seed) => {
    const random = new Random(seed);
    const widths = times(12, () => random.pick([1, 5, 8, 10, 16]));
    const bodies = widths.map((width) => randomBody(random, width));
    const make = design(
      () => ({
        clk: input(1),
        a: input(16),
        c: input(4),
        i: input(4),
        units: widths.map((width) => ({
          y: output(width),
          q: outputReg(width, { init: 1 }),
          words: regArray(2, width, { init: 1 }),
          word: output(width),
        })),
      }),
      (self) => {
        for (const [n, { y, q, words, word }] of self.units.entries()) {
          comb(() => {
            y.assign(1);
            bodies[n].build(self, (pick, value) => pick(y).assign(value)); // on purpose: some are overridden
          });
          always(posedge(self.clk), () =>
            bodies[n].build(self, (pick, value) => {
              pick(q).next(value); // on purpose
              pick(words.at(1)).next(value);
            }),
          );
          word.assign(words.at(1));
        }
      },
    );
    await runEverywhere(make, async ({ dut, tb }) => {
      const one = (width) => times(width, (i) => Number(i === 0));
      const states = widths.map(one);
      tb.clock(dut.clk);
      for (let cycle = 0; cycle < 40; cycle++) {
        const now = { a: tb.random.bits(16), c: tb.random.bits(4), i: tb.random.bits(tb.random.int(1, 4)) };
        for (const [name, value] of Object.entries(now)) dut[name].value = value;
        await tb.step();
        for (const [n, { y, q, word }] of dut.units.entries()) {
          const settled = one(widths[n]);
          for (const bits of [settled, states[n]]) bodies[n].run(now, bits);
          expect([y.value, q.value, word.value]).toEqual([settled, states[n], states[n]].map(numberOf));
        }
      }
    });
  },
);

test("parts that a signal picks read as Verilog's do, with 0 past the top", async () => {
  const make = design(
    () => ({ a: input(20), i: input(5), part: output(8), byte: output(8), triple: output(3) }),
    ({ a, i, part, byte, triple }) => {
      part.assign(a.part(i, 8));
      byte.assign(a.lane(i.truncate(2), 8));
      triple.assign(a.not().lane(i, 3));
    },
  );
  await runEverywhere(make, async ({ dut, tb }) => {
    dut.a.value = 0xabcde;
    await tb.vectors(
      [dut.i, dut.part, dut.byte, dut.triple],
      [
        [0, 0xde, 0xde, 1],
        [1, 0x6f, 0xbc, 4],
        [2, 0x37, 0x0a, 4],
        [3, 0x9b, 0, 1],
        [6, 0xf3, 0x0a, 1],
        [16, 0x0a, 0xde, 0],
        [31, 0, 0, 0],
      ],
    );
  });
});

test("the bits of one register can be in blocks with different clocks and resets", async () => {
  const make = design(
    () => ({
      clk: input(1),
      slow: input(1),
      rst: input(1),
      clear: input(1),
      a: input(2),
      q: outputReg(6, { reset: 0b101001 }),
    }),
    ({ clk, slow, rst, clear, a, q }) => {
      always(posedge(clk), { reset: rst }, () => q.slice(1, 0).next(a));
      always(posedge(slow), { asyncReset: clear }, () => q.slice(3, 2).next(a));
    },
  );
  await runEverywhere(make, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    tb.expect(dut.q, 0b101001);
    dut.a.value = 3;
    await tb.step();
    tb.expect(dut.q, 0b101011);
    dut.slow.value = 1;
    await tb.reset(dut.rst);
    tb.expect(dut.q, 0b101101);
    dut.clear.value = 1;
    await tb.step();
    tb.expect(dut.q, 0b101011);
  });
});

class Inverter extends Module {
  a = input(4);
  y = output(4);
  build() {
    this.y.assign(this.a.not());
  }
}

describe("a vector whose bits feed one another is no loop", () => {
  const make = design(
    () => ({
      g: input(4),
      b: output(4),
      h: input(4),
      sum: output(5),
      carry: wire(5),
      inverter: new Inverter(),
      chain: output(4),
      found: output(4),
    }),
    ({ g, b, h, sum, carry, inverter, chain, found }) => {
      b.assign(g.xor(b.shr(1)));
      carry.bit(0).assign(0);
      for (let i = 0; i < 4; i++)
        carry.bit(i + 1).assign(
          g
            .bit(i)
            .and(h.bit(i))
            .or(carry.bit(i).and(g.bit(i).or(h.bit(i)))),
        );
      sum.assign(carry.xor(g.xor(h).zeroExtend(5)));
      inverter.a.bit(0).assign(g.bit(0));
      inverter.a.slice(3, 1).assign(inverter.y.slice(2, 0));
      chain.assign(inverter.y);
      comb(() => {
        found.assign(g);
        for (let i = 1; i < 4; i++) when(found.bit(i - 1), () => found.bit(i).assign(1));
      });
    },
  );

  test("in every engine", async () => {
    await runEverywhere(make, async ({ dut, tb }) => {
      for (let n = 0; n < 256; n++) {
        const [number, h] = [n % 16, n >> 4];
        const g = number ^ (number >> 1);
        [dut.g.value, dut.h.value] = [g, h];
        await tb.delay(1);
        expect([dut.b, dut.sum, dut.chain, dut.found].map(({ value }) => value)).toEqual([
          number,
          g + h,
          g & 1 ? 0b1010 : 0b0101,
          (g | -g) & 15,
        ]);
      }
    });
  });

  test.skipIf(lacks("yosys", "verilator"))("for Yosys and Verilator", () => {
    const verilog = exportVerilog(make());
    expect([yosysCheck(verilog), lint(verilog)]).toEqual(["", ""]);
  });
});

const ports = () => ({ clk: input(1), c: input(1), i: input(3), a: input(4), y: output(8) });

test.each([
  ["a gap", ({ a, y }) => y.slice(3, 0).assign(a), "undriven: Top.y[7:4] is never assigned"],
  [
    "an overlap",
    ({ a, y }) => {
      y.slice(3, 0).assign(a);
      y.slice(6, 3).assign(a);
      y.bit(7).assign(0);
    },
    "two drivers: Top.y[3] is driven here and at …; for a default and its overrides, put both in one comb() block",
  ],
  [
    "a latch",
    ({ a, c, y }) => {
      y.slice(3, 0).assign(a);
      when(c, () => y.slice(7, 4).assign(a));
    },
    "inferred latch: Top.y[7:4] is not assigned on every path; give it a default or an otherwise()",
  ],
  [
    "a picked bit without a default",
    ({ i, y }) => y.bit(i).assign(1),
    "inferred latch: a signal picks the bits of Top.y that this assigns; give all of them a default first, in one comb() block",
  ],
  [
    "a loop of two bits",
    ({ y }) => {
      y.slice(5, 0).assign(0);
      y.bit(6).assign(y.bit(7));
      y.bit(7).assign(y.bit(6).not());
    },
    expect.stringMatching(/^combinational loop: Top.y\[[67]\] \(…\) → Top.y\[[67]\] \(…\) → Top.y\[[67]\]$/),
  ],
  ["a loop of every bit", ({ y }) => y.assign(y.add(1)), "combinational loop: Top.y (…) → Top.y"],
  [
    "a source of another width",
    ({ a, y }) => {
      y.bit(7).assign(0);
      y.slice(6, 0).assign(a);
    },
    "width mismatch: Top.y[6:0] needs 7 bits, but Top.a has 4; use zeroExtend or signExtend",
  ],
  [
    "bits that are not there",
    ({ a, y }) => y.slice(8, 5).assign(a),
    "width mismatch: Top.y has no bits [8:5]; its bits are 7 to 0",
  ],
  [
    "a part wider than the whole",
    ({ a, i, y }) => y.assign(a.part(i, 8)),
    "width mismatch: Top.a has 4 bits, so no part of it has 8",
  ],
  [
    "a slice by a signal",
    ({ a, i }) => a.slice(i, 0),
    "misuse: slice() takes numbers; for bits of Top.a that a signal picks, use part() or lane()",
  ],
  [
    "part of an input",
    ({ a, y }) => {
      y.assign(0);
      a.bit(0).assign(1);
    },
    "driving an input: Top.a is an input; only the parent drives it",
  ],
  [
    "part of an expression",
    ({ y }) => y.not().bit(0).assign(1),
    "misuse: an expression of Top.y cannot be driven: only a wire, a register or a part of one can",
  ],
  [
    "next() on part of a wire",
    ({ y }) => y.slice(1, 0).next(1),
    "misuse: Top.y[1:0] is a wire; assign() it outside always(), or make it a register",
  ],
  [
    "bits of a register that nothing sets",
    ({ clk, a, y }) => {
      const r = reg(8);
      always(posedge(clk), () => r.slice(3, 0).next(a));
      y.assign(r);
    },
    "undriven: register Top._reg[7:4] is never given a next value",
  ],
  [
    "a bit of a register in two blocks",
    ({ clk, a, y }) => {
      const r = reg(8, { init: 0 });
      always(posedge(clk), () => r.slice(3, 0).next(a));
      always(posedge(clk), () => r.slice(6, 3).next(a));
      y.assign(r);
    },
    "two drivers: Top._reg[3] is driven here and at …",
  ],
])("%s is one error, which names the bits", (_, build, problem) => {
  expect(problemsOf(design(ports, build))).toEqual([problem]);
});

test("a part overrides only the bits that it covers", () => {
  const kinds = (last) =>
    warningsOf(
      design(
        () => ({ c: input(1), i: input(3), y: output(8) }),
        ({ c, i, y }) =>
          comb(() => {
            y.assign(i.zeroExtend(8));
            when(c, () => y.slice(3, 2).assign(1));
            last(y, i).assign(0);
          }),
      )(),
    ).map(({ kind }) => kind);
  expect([
    kinds((y) => y.bit(2)),
    kinds((y, i) => y.part(i, 4)),
    kinds((y) => y.slice(3, 0)),
    kinds((y) => y),
  ]).toEqual([[], [], ["overridden"], ["overridden"]]);
});
