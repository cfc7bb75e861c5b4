// Each line that must draw a warning ends in `// warns: <kind>`, and no other line may draw one.
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import {
  always,
  assert,
  bundle,
  cat,
  comb,
  constant,
  elaborate,
  enumeration,
  input,
  Module,
  memory,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  regArray,
  Simulation,
  stateMachine,
  switchOn,
  times,
  when,
  wire,
} from "../../index.ts";
import { warningsOf } from "../testing/warnings.ts";

const thisFile = readFileSync(import.meta.filename, "utf8").split("\n");

/** Compares the design's warnings with the marks in the text of its class. */
function expectAsMarked(design) {
  const start = thisFile.findIndex((line) => line.includes(`class ${design.constructor.name} `));
  const end = thisFile.indexOf("  }", start);
  const marked = thisFile.slice(start, end).flatMap((line, i) => {
    const [, kind] = /\/\/ warns: (.*)/.exec(line) ?? [];
    return kind ? [`${start + i + 1}: ${kind}`] : [];
  });
  const warnings = warningsOf(design);
  expect(warnings.map(({ kind, location }) => `${location.line}: ${kind}`)).toEqual(marked);
  return warnings.map(({ message }) => message);
}

const Op = enumeration(2, ["Add", "Sub"]);
const State = enumeration(2, ["Idle", "Busy", "Done"]);
const Cdb = bundle({ valid: 1, tag: 4 });

test("bodies without hardware", () => {
  class Empty extends Module {
    a = input(1);
    d = input(8);
    y = output(8);
    flag = output(1);
    build() {
      let picked = this.d;
      when(this.a, () => (picked = this.d.not())); // warns: empty body
      this.y.assign(picked);
      when(this.a, () => {}).otherwise(() => {}); // warns: empty body
      switchOn(this.d).is(1, () => {}); // warns: empty body
      comb(() => {}); // warns: empty body
      always(posedge(this.a), () => {}); // warns: empty body
      comb(() => {
        this.flag.assign(0);
        when(this.a, () => this.flag.eq(1)); // warns: discarded value
        when(this.a, () => {}).otherwise(() => this.flag.assign(1));
        when(this.a, () => {
          if (this.params.traced) this.flag.assign(1);
        });
      });
    }
  }
  const messages = expectAsMarked(new Empty());
  expect(messages[0]).toMatch(/a JavaScript variable is set whatever the condition/);
  expect(messages.at(-1)).toMatch(/eq\(\) compares; to drive a signal, use assign\(\)/);
});

test("a value that is thrown away, but not one that is kept and not needed", () => {
  class Discards extends Module {
    clk = input(1);
    d = input(8);
    q = outputReg(8);
    rs = regArray(2, 8);
    build() {
      const { d, q, rs } = this;
      always(posedge(this.clk), () => {
        q.next(d);
        q.le(d); // warns: discarded value
        this.q.add(1).add(d); // warns: discarded value
        rs.at(d.bit(0)).eq(d); // warns: discarded value
        if (q.width > 1) q.not(); // warns: discarded value
      });
      let carry = constant(1, 0);
      for (const bit of d.bits()) carry = carry.and(bit);
      const spare = [
        d.add(1), // a comment; with a semicolon
        d.sub(1),
      ];
      // biome-ignore format: the value is on a line of its own
      const late =
        d.xor(q);
      const helper = () => {
        return d.or(q);
      };
      spare.push(late, helper(), { sum: d.add(q) });
    }
  }
  expect(expectAsMarked(new Discards())[0]).toMatch(/Discards\.q: le\(\) compares; .* use next\(\)/);
});

test("inputs that nothing reads", () => {
  class Inputs extends Module {
    clk = input(1);
    a = input(1);
    b = input(1); // warns: unused input
    partly = input(Cdb);
    never = input(Cdb); // warns: unused input
    lanes = times(3, () => input(8)); // warns: unused input
    strobe = input(1);
    spare = input(1); // on purpose: the bus has it
    // On purpose, and the reason
    // takes two lines.
    other = input(1);
    q = outputReg(1);
    build() {
      always(posedge(this.strobe), () => this.q.next((this.a || this.b).and(this.partly.valid)));
    }
  }
  expect(expectAsMarked(new Inputs())[0]).toBe("nothing reads Inputs.b");
  class Optional extends Module {
    a = input(1);
    b = input(1); // warns: unused input
    mask = input(1);
    never = input(1); // warns: unused input
    y = output(1);
    build() {
      const either = this.a || this.b;
      this.y.assign(this.params.masked ? either.and(this.mask) : either);
    }
  }
  expectAsMarked(new Optional({ masked: false }));
});

test("comparisons and shifts that cannot change", () => {
  class Comparisons extends Module {
    a = input(8);
    b = input(8);
    y = output(1);
    build() {
      const { a, b } = this;
      const base = 0;
      const terms = [
        a.sub(b).lt(0), // warns: constant result
        a.ge(0), // warns: constant result
        a.gt(255), // warns: constant result
        a.signed.gt(127), // warns: constant result
        a.zeroExtend(16).signed.lt(0), // warns: constant result
        a.zeroExtend(16).eq(256), // warns: constant result
        a.and(4).eq(1), // warns: constant result
        a.shr(4).ne(16), // warns: constant result
        a.eq(a), // warns: constant result
        a.shl(8).or(b).any(), // warns: constant result
        ...times(9, (i) => a.shr(i).any()),
        a.ge(base),
        a.gt(254),
        a.signed.lt(-127),
        a.and(4).eq(4),
        a.signExtend(16).eq(-1),
        constant(8, 1).eq(2),
        ...times(4, (i) => a.lt(i)),
        ...[a, b].flatMap((x) => [a, b].map((z) => x.eq(z))),
      ];
      this.y.assign(cat(...terms).any());
    }
  }
  expect(expectAsMarked(new Comparisons())[0]).toBe(
    "this is always 0, since an expression of Comparisons.a runs from 0 to 255; for two's complement, use .signed",
  );
});

test("numbers from another enumeration, or from 32-bit arithmetic", () => {
  class Numbers extends Module {
    clk = input(1);
    op = input(Op);
    state = input(State);
    w = input(64);
    top = reg(64, { init: 1 << 31 }); // warns: 32-bit arithmetic
    held = reg(Op);
    build() {
      const { op, w, top, held } = this;
      always(posedge(this.clk), () => {
        when(op.eq(State.Done), () => held.next(Op.Sub)); // warns: wrong enumeration
        when(op.eq(held), () => held.next(this.state)); // warns: wrong enumeration
        switchOn(op).is(State.Done, () => held.next(op)); // warns: wrong enumeration
        top.next(w.and(1 << 31)); // warns: 32-bit arithmetic
        top.next(w.or(0xff << 24)); // warns: 32-bit arithmetic
        top.next(
          w
            .and(~0xfff)
            .add(-1)
            .xor(1n << 31n)
            .or(-(2n ** 31n)),
        );
        top.next(
          w
            .slice(31, 0)
            .and(1 << 31)
            .zeroExtend(64),
        );
      });
    }
  }
  expect(expectAsMarked(new Numbers())).toContain("Numbers.op holds one of Add, Sub, and 2 is none of them");
});

test("misspelt fields and options", () => {
  const Traced = bundle({ ...Cdb.fields, pc: 8 });
  class Names extends Module {
    clk = input(1);
    cdb = input(Cdb);
    traced = input(Traced);
    outs = times(6, () => output(Cdb));
    nested = output(bundle({ cdb: Cdb }));
    wider = output(Traced);
    r = reg(8, 3); // warns: unknown option
    s = reg(Cdb, { init: { vaild: 1 } }); // warns: unknown field
    ram = memory(4, 8, { reset: 0 }); // warns: unknown option
    build() {
      const { cdb, traced, outs } = this;
      outs[0].assign({ ...cdb, vaild: 0 }); // warns: unknown field
      outs[1].assign({ ...cdb, enable: traced.valid }); // warns: unknown field
      outs[2].assign(mux(cdb.valid, cdb, { ...cdb, teg: 1 })); // warns: unknown field
      this.nested.assign({ cdb: { ...cdb, Valid: 0 } }); // warns: unknown field
      outs[3].assign({ ...traced, valid: 0 });
      outs[4].assign({ valid: 1, tag: 2, carry: cdb.valid });
      const both = { ...cdb, pc: 4 };
      outs[5].assign(both);
      this.wider.assign(both);
      always(posedge(this.clk), { rst: cdb.valid }, () => this.r.next(0)); // warns: unknown option
      always(posedge(this.clk), () => this.s.next(0));
    }
  }
  expect(expectAsMarked(new Names())).toContain(
    'the bundle has no field "vaild", so that is ignored; did you mean "valid"?',
  );
});

test("assignments that never have effect", () => {
  class Order extends Module {
    cdb = input(Cdb);
    y = output(4);
    out = output(Cdb);
    w = wire(4);
    sum = reg(4);
    build() {
      const { cdb, y, out, w } = this;
      comb(() => {
        when(cdb.valid, () => y.assign(cdb.tag));
        y.assign(0); // warns: overridden
        w.assign(0);
        w.assign(1);
        out.assign(0);
        when(cdb.valid, () => out.assign(cdb));
        out.valid.assign(1);
      });
      always(posedge(cdb.valid), () => {
        const { sum } = this;
        for (const term of [y, w]) sum.next(sum.add(term)); // warns: overridden
        when(y.any(), () => sum.next(sum.sub(1)));
        const chain = when(cdb.valid, () => sum.next(0)); // warns: overridden
        chain.elseWhen(cdb.valid, () => sum.next(1));
      });
    }
  }
  expect(expectAsMarked(new Order())[0]).toMatch(/Order\.y at .*warnings\.test\.ts:\d+:\d+ never has effect/);
});

test("resets that do not do what they say", () => {
  class Inverted extends Module {
    clk = input(1);
    rst_n = input(1);
    state = stateMachine(["A", "B"]);
    data = reg(8);
    build() {
      always(posedge(this.clk), { asyncReset: this.rst_n }, () => this.state.goto("B")); // warns: suspect reset
      always(posedge(this.clk), { reset: this.rst_n.not() }, () => this.data.next(1));
    }
  }
  expectAsMarked(new Inverted());
  class NoValues extends Module {
    clk = input(1);
    rst = input(1);
    count = reg(8);
    build() {
      const { clk, rst, count } = this;
      always(posedge(clk), { reset: rst }, () => count.next(count.add(1))); // warns: suspect reset
      always(posedge(clk), { reset: rst }, () => assert(count.ne(9), "nine"));
    }
  }
  expectAsMarked(new NoValues());
});

test("a warning is printed once, with the user's line, however often the module is built", () => {
  class Leaf extends Module {
    forgotten = input(1);
    build() {}
  }
  class Tree extends Module {
    leaves = times(3, () => new Leaf());
    build() {
      for (const leaf of this.leaves) leaf.forgotten.assign(0);
    }
  }
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  new Simulation(new Tree());
  elaborate(new Tree());
  const printed = warn.mock.calls.map(([text]) => text.split("\n")[0]);
  warn.mockRestore();
  const line = thisFile.findIndex((text) => text.endsWith("forgotten = input(1);")) + 1;
  expect(printed).toEqual([
    `hdl/lang/warnings/warnings.test.ts:${line}:17: warning: unused input: nothing reads Tree.leaves_0.forgotten`,
  ]);
});
