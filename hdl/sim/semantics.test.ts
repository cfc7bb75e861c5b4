// The expected values here are worked out from the definitions or with bigint arithmetic, and hold for both engines.
import { describe, expect, test } from "vitest";
import {
  AssertionFailure,
  always,
  assert,
  bundle,
  cat,
  comb,
  connect,
  enumeration,
  input,
  Module,
  memory,
  mux,
  named,
  negedge,
  output,
  outputReg,
  pack,
  posedge,
  reg,
  regArray,
  Simulation,
  select,
  stateMachine,
  switchOn,
  unpack,
  when,
  wire,
} from "../index.ts";

const WIDTHS = [1, 31, 32, 33, 53, 63, 64, 65, 128];

describe.each(["compiled", "interpreter"])("%s", (engine) => {
  /** Starts a module with `clk`, `rst` and these fields. */
  function start(fields, build) {
    class Top extends Module {
      clk = input(1);
      rst = input(1);
      build() {
        build(this);
      }
    }
    const dut = Object.assign(new Top(), fields);
    const simulation = new Simulation(dut, { engine });
    simulation.clock(dut.clk);
    return { dut, simulation, step: (cycles = 1) => simulation.step(cycles) };
  }

  /** The function that a circuit of two inputs computes, on unsigned bigints. */
  function circuit(widthA, widthB, make) {
    let result;
    const { dut } = start({ a: input(widthA), b: input(widthB) }, ({ a, b }) => {
      result = named("result", make(a, b));
    });
    return (a, b) => {
      dut.a.value = a;
      dut.b.value = b;
      return BigInt(result.value);
    };
  }

  describe.each(WIDTHS)("at %i bits", (width) => {
    const ones = (1n << BigInt(width)) - 1n;
    const mostNegative = 1n << BigInt(width - 1);

    test("shifts by the width or more, and by 32-bit amounts, shift everything out", () => {
      const sar = circuit(width, 32, (a, b) => a.signed.shr(b));
      const shr = circuit(width, 32, (a, b) => a.shr(b));
      const shl = circuit(width, 32, (a, b) => a.shl(b));
      for (const amount of [width, width + 1, 128, 256, 2 ** 31, 2 ** 32 - 1]) {
        expect([
          sar(mostNegative, amount),
          sar(mostNegative - 1n, amount),
          shr(ones, amount),
          shl(ones, amount),
        ]).toEqual([ones, 0n, 0n, 0n]);
      }
      expect([sar(mostNegative, width - 1), shr(mostNegative, width - 1), shl(1, width - 1)]).toEqual([
        ones,
        1n,
        mostNegative,
      ]);
    });

    test("division by zero and its one overflow have the stated results", () => {
      const divide = (make) => circuit(width, width, make);
      expect(divide((a, b) => a.div(b))(1, 0)).toBe(ones);
      expect(divide((a, b) => a.rem(b))(ones, 0)).toBe(ones);
      const quotient = divide((a, b) => a.signed.div(b));
      const remainder = divide((a, b) => a.signed.rem(b));
      expect([quotient(mostNegative, 0), remainder(mostNegative, 0)]).toEqual([ones, mostNegative]);
      expect([quotient(mostNegative, -1), remainder(mostNegative, -1)]).toEqual([mostNegative, 0n]);
    });

    test("arithmetic wraps, and the sign decides comparisons", () => {
      expect(circuit(width, width, (a, b) => a.add(b))(ones, 1)).toBe(0n);
      expect(circuit(width, width, (a, b) => a.sub(b))(0, 1)).toBe(ones);
      expect(circuit(width, width, (a, b) => a.mul(b))(ones, ones)).toBe(1n);
      expect(circuit(width, width, (a, b) => cat(a.lt(b), a.signed.lt(b)))(mostNegative, 0)).toBe(0b01n);
    });

    test("a value is a number up to 32 bits, and a bigint above", () => {
      const { dut } = start({ a: input(width) }, () => {});
      dut.a.value = -1;
      expect([dut.a.value, dut.a.signed.value]).toEqual(width <= 32 ? [Number(ones), -1] : [ones, -1n]);
    });
  });

  test("signed division rounds toward zero", () => {
    expect(circuit(8, 8, (a, b) => cat(a.signed.div(b), a.signed.rem(b)))(-7, 2)).toBe(0xfdffn);
  });

  test("bit counts", () => {
    const counts = circuit(70, 1, (a) =>
      cat(a.countOnes(), a.countLeadingZeros(), a.lowestOne(), a.parity()),
    );
    const fields = (a) => {
      const all = Number(counts(a, 0));
      return [all >> 15, (all >> 8) & 127, (all >> 1) & 127, all & 1];
    };
    expect([fields(0n), fields(0b10100n), fields(7n << 66n)]).toEqual([
      [0, 70, 0, 0],
      [2, 65, 2, 0],
      [3, 1, 66, 1],
    ]);
  });

  test("an index past the end gives 0", () => {
    const pick = circuit(2, 4, (index, b) => select(index, [b, 5, 6]));
    expect([0, 1, 2, 3].map((index) => pick(index, 9))).toEqual([9n, 5n, 6n, 0n]);
    expect(circuit(4, 8, (a, b) => a.bit(b))(15, 200)).toBe(0n);
  });

  test("registers swap values, within a block and across blocks", () => {
    const fields = {
      a: reg(8, { init: 1 }),
      b: reg(8, { init: 2 }),
      c: reg(70, { init: 3 }),
      d: reg(70, { init: 4 }),
      pair: regArray(2, 8, { init: [5, 6] }),
    };
    const { dut, step } = start(fields, ({ clk, a, b, c, d, pair }) => {
      always(posedge(clk), () => {
        a.next(b);
        b.next(a);
        c.next(d);
        pair.at(a.bit(0)).next(pair.at(b.bit(0)));
        pair.at(b.bit(0)).next(pair.at(a.bit(0)));
      });
      always(posedge(clk), () => d.next(c));
    });
    step(3);
    expect([dut.a, dut.b, dut.c, dut.d, ...dut.pair].map((each) => Number(each.value))).toEqual([
      2, 1, 4, 3, 6, 5,
    ]);
  });

  test("the last assignment wins, and a register without one holds", () => {
    const { dut, step } = start({ pick: input(2), r: reg(8, { init: 7 }) }, ({ clk, pick, r }) =>
      always(posedge(clk), () => {
        when(pick.bit(0), () => r.next(1));
        when(pick.bit(1), () => r.next(2));
      }),
    );
    const after = (pick) => {
      dut.pick.value = pick;
      step();
      return dut.r.value;
    };
    expect([0, 1, 0, 3].map(after)).toEqual([7, 1, 1, 2]);
  });

  describe("memories", () => {
    function ram(depth, options) {
      const fields = {
        ram: memory(depth, 32, options),
        read_at: input(2),
        write_at: input(2),
        data: input(32),
        lanes: input(4),
        q: outputReg(32),
      };
      return start(fields, ({ clk, ram, read_at, write_at, data, lanes, q }) =>
        always(posedge(clk), () => {
          ram.write(write_at, data, { byteEnable: lanes });
          q.next(ram.read(read_at));
        }),
      );
    }

    test.each([
      ["old", 1, 0x11111111],
      ["new", 1, 0x11bb11dd],
      ["new", 2, 0x22222222],
    ])(
      "with %s data on read-during-write, word %i reads right while word 1 is written",
      (readDuringWrite, address, expected) => {
        const { dut, step } = ram(4, { init: (i) => i * 0x11111111, readDuringWrite });
        dut.read_at.value = address;
        dut.write_at.value = 1;
        dut.data.value = 0xaabbccdd;
        dut.lanes.value = 0b0101;
        step();
        expect([dut.q.value, dut.ram.peek(1), dut.ram.peek(2)]).toEqual([expected, 0x11bb11dd, 0x22222222]);
      },
    );

    test.each(["old", "new"])(
      "past the end, a write does nothing and a read gives 0 (%s)",
      (readDuringWrite) => {
        const { dut, step } = ram(3, { init: 9, readDuringWrite });
        for (const port of [dut.read_at, dut.write_at, dut.data, dut.lanes]) port.value = -1;
        step(2);
        expect([dut.q.value, ...[0, 1, 2].map((i) => dut.ram.peek(i))]).toEqual([0, 9, 9, 9]);
      },
    );

    test("a write's address and data are sampled in the same cycle, in a memory of a million words", () => {
      const fields = {
        ram: memory(2 ** 20, 32),
        at: reg(20, { init: 2 ** 20 - 2 }),
        data: reg(32, { init: 100 }),
      };
      const { dut, step } = start(fields, ({ clk, ram, at, data }) =>
        always(posedge(clk), () => {
          at.next(at.add(1));
          data.next(data.add(1));
          ram.write(at, data);
        }),
      );
      step(3);
      expect([2 ** 20 - 2, 2 ** 20 - 1, 0, 1].map((address) => dut.ram.peek(address))).toEqual([
        100, 101, 102, 0,
      ]);
    });
  });

  test("a 10,000-term expression", () => {
    const sum = circuit(32, 32, (a, b) =>
      Array.from({ length: 9_999 }, (_, i) => b.xor(i)).reduce((total, term) => total.add(term), a),
    );
    expect(sum(5, 0)).toBe(5n + (9_998n * 9_999n) / 2n);
  });

  test("a chain of 10,000 muxes, and one of 5,000 else-ifs", () => {
    const fields = { key: input(16), found: output(16), latched: reg(16) };
    const { dut, step } = start(fields, ({ clk, key, found, latched }) => {
      let value = key.not();
      for (let i = 0; i < 10_000; i++) value = mux(key.eq(i), key.add(i), value);
      found.assign(value);
      always(posedge(clk), () => {
        const chain = when(key.lt(1), () => latched.next(1));
        for (let i = 2; i <= 5_000; i++) chain.elseWhen(key.lt(i), () => latched.next(i));
      });
    });
    dut.key.value = 4321;
    step();
    expect([dut.found.value, dut.latched.value]).toEqual([8642, 4322]);
  });

  test("a hierarchy 3,000 modules deep", () => {
    class Link extends Module {
      a = input(16);
      y = output(16);
      build() {
        if (this.params.left === 0) return this.y.assign(this.a);
        const inner = named("inner", new Link({ left: this.params.left - 1 }));
        inner.a.assign(this.a.add(1));
        this.y.assign(inner.y);
      }
    }
    const { dut } = start({ a: input(16), y: output(16), link: new Link({ left: 3_000 }) }, ({ link }) =>
      connect(link),
    );
    dut.a.value = 7;
    expect(dut.y.value).toBe(3_007);
  });

  test("a synchronous reset waits for the edge, and an asynchronous one does not", () => {
    const fields = {
      slow: reg(4, { reset: 9 }),
      fast: reg(4, { reset: 9 }),
      low: reg(4, { reset: 9 }),
      rst_n: wire(1),
    };
    const { dut, step } = start(fields, ({ clk, rst, rst_n, slow, fast, low }) => {
      rst_n.assign(rst.not());
      always(posedge(clk), { reset: rst }, () => slow.next(slow.add(1)));
      always(posedge(clk), { asyncReset: rst }, () => fast.next(fast.add(1)));
      always(posedge(clk), { asyncReset: rst_n.not() }, () => low.next(low.add(1)));
    });
    const values = () => [dut.slow.value, dut.fast.value, dut.low.value];
    step(2);
    dut.rst.value = 1;
    expect(values()).toEqual([11, 9, 9]);
    step();
    expect(values()).toEqual([9, 9, 9]);
  });

  test("a falling edge sees what the rising edge latched", () => {
    const { dut, step } = start({ up: reg(4), down: reg(4) }, ({ clk, up, down }) => {
      always(posedge(clk), () => up.next(up.add(1)));
      always(negedge(clk), () => down.next(up));
    });
    step(3);
    expect([dut.up.value, dut.down.value]).toEqual([3, 2]);
  });

  test("bundles pack with the first field highest, and switches take enumerations", () => {
    const Op = enumeration(2, { Keep: 1, Swap: 2 });
    const Pair = bundle({ high: 4, low: 4 });
    const apply = circuit(8, 2, (vector, op) => {
      const given = unpack(Pair, vector);
      const result = wire(Pair);
      comb(() => {
        result.assign(0);
        switchOn(op)
          .is(Op.Keep, () => result.assign(given))
          .is(Op.Swap, () => result.assign({ high: given.low, low: given.high }));
      });
      return pack(Pair, result);
    });
    expect([0, Op.Keep, Op.Swap].map((op) => apply(0xa5, op))).toEqual([0n, 0xa5n, 0x5an]);
  });

  test("a state machine walks its states", () => {
    const fields = { go: input(1), state: stateMachine(["Idle", "Busy", "Done"]), working: output(1) };
    const { dut, step } = start(fields, ({ clk, rst, go, state, working }) => {
      working.assign(state.is("Busy", "Done"));
      always(posedge(clk), { reset: rst }, () =>
        state.on({
          Idle: () => when(go, () => state.goto("Busy")),
          Busy: () => state.goto("Done"),
          Done: () => state.goto("Idle"),
        }),
      );
    });
    const seen = [0, 1, 0, 0].map((go) => {
      dut.go.value = go;
      step();
      return `${dut.state.current} ${dut.working.value}`;
    });
    expect(seen).toEqual(["Idle 0", "Busy 1", "Done 1", "Idle 0"]);
  });

  test("a failed assertion stops a long run on its edge, and is silent in reset", () => {
    const { dut, simulation, step } = start({ count: reg(8, { reset: 0, init: 5 }) }, ({ clk, rst, count }) =>
      always(posedge(clk), { reset: rst }, () => {
        count.next(count.add(1));
        assert(count.ne(5), "five is out");
      }),
    );
    dut.rst.value = 1;
    step();
    dut.rst.value = 0;
    expect(() => step(1000)).toThrow(AssertionFailure);
    expect([simulation.cycle, dut.count.value]).toEqual([7, 6]);
    expect(() => step(1000)).toThrow(/semantics\.test\.ts:\d+.*five is out/);
  });

  test("a run stops after the edge that raises its stop signal", () => {
    const { dut, simulation } = start({ count: reg(16), wrapped: wire(1) }, ({ clk, count, wrapped }) => {
      wrapped.assign(count.slice(6, 0).eq(0));
      always(posedge(clk), () => count.next(count.add(1)));
    });
    expect([
      simulation.step(1000, [dut.wrapped]),
      simulation.step(100, [dut.wrapped]),
      dut.count.value,
    ]).toEqual([128, 100, 228]);
  });

  test("two simulations share nothing", () => {
    const counter = () =>
      start({ count: reg(8) }, ({ clk, count }) => always(posedge(clk), () => count.next(count.add(1))));
    const [first, second] = [counter(), counter()];
    first.step(3);
    second.step(5);
    expect([first.dut.count.value, second.dut.count.value]).toEqual([3, 5]);
  });
});
