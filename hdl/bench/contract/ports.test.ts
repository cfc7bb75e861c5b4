/** Names, maps, odd ports and the falling edge. */
import { describe, expect, test } from "vitest";
import {
  always,
  contract,
  input,
  Module,
  negedge,
  output,
  outputReg,
  posedge,
  reg,
  when,
} from "../../index.ts";
import { scratch } from "../../testing/scratch.ts";
import { dump } from "../../wave/read/testing/dumps.ts";
import { cycles, Source, stream } from "./testing/stream.ts";

/** Has the ports that it is given, and does nothing. */
class Shell extends Module<{ inputs?: object; outputs?: object }> {
  constructor(params) {
    super(params);
    for (const [name, width] of Object.entries(params.inputs ?? {})) this[name] = input(width); // on purpose
    for (const [name, width] of Object.entries(params.outputs ?? {})) this[name] = output(width);
  }

  build() {
    for (const name of Object.keys(this.params.outputs ?? {})) this[name].assign(0);
  }
}

const bus = contract({
  name: "bus",
  inputs: { rs_address: 5, rt_address: 5, write_enable: 1 },
  outputs: { rs_data_valid: 1, instruction: 32 },
});
const EXACT = { rs_address: 5, rt_address: 5, write_enable: 1 };
const OUTPUTS = { rs_data_valid: 1, instruction: 32 };
const bind = (inputs, outputs = OUTPUTS, options = {}) =>
  bus.checkPorts(new Shell({ inputs, outputs }), options);
const without = (name, ports) => Object.fromEntries(Object.entries(ports).filter(([port]) => port !== name));

describe("names", () => {
  test.each([
    ["rs_address", "rsaddress"],
    ["rs_address", "AddressRs"],
    ["rs_address", "rsaddr"],
    ["rs_address", "i_rs_addr"],
    ["rs_address", "rs_addr_in"],
    ["write_enable", "wrEn"],
    ["write_enable", "EN_WR"],
  ])("%s is found as %s", (port, name) => {
    const report = bind({ ...without(port, EXACT), [name]: EXACT[port] });
    expect([report.verdict, report.map[port]]).toEqual(["pass", name]);
  });

  test("a slip in a long word is forgiven", () => {
    expect(bind(EXACT, { rs_data_valid: 1, intruction: 32 }).map.instruction).toBe("intruction");
  });

  test("two that fit equally well are only suggested", () => {
    const [problem] = bind({ ...without("rs_address", EXACT), rs_addr: 5, addr_rs: 5 }).portProblems;
    expect(problem.message).toContain('did you mean "rs_addr" or "addr_rs"?');
  });

  test("one that fits two ports equally well is given to neither", () => {
    const twins = contract({ name: "twins", inputs: { read_enable: 1, enable_read: 1 } });
    const report = twins.checkPorts(new Shell({ inputs: { read_en: 1 } }));
    expect([report.map, report.portProblems.length]).toEqual([{}, 2]);
  });

  test.each([
    ["another register", { rt_data_valid: 1 }],
    ["less than the port", { rs_data: 1 }],
    ["its inverse", { rs_data_valid_n: 1 }],
    ["its next value", { rs_data_valid_next: 1 }],
    ["a bus for a flag", { rs_data_valid_mask: 8 }],
  ])("%s is neither taken nor suggested", (_, outputs) => {
    expect(bind(EXACT, { instruction: 32, ...outputs }).portProblems).toMatchObject([
      { port: "rs_data_valid", problem: "missing", suggestion: undefined },
    ]);
  });

  test("a port of the other direction is not taken", () => {
    expect(bind(without("write_enable", EXACT), { ...OUTPUTS, wr_en: 1 }).portProblems).toMatchObject([
      { port: "write_enable", suggestion: undefined },
    ]);
  });
});

/** The stream's source, with its ports packed and inverted. It runs only while `go` is high. */
class Packed extends Module {
  clk = input(1);
  rst = input(1);
  go = input(1);
  stalls = input(2);
  word = output(12);
  source = new Source();

  build() {
    const { source } = this;
    source.clk.assign(this.clk);
    source.rst.assign(this.rst.or(this.go.not()));
    source.ready.assign(this.stalls.eq(0));
    this.word.assign(source.data.zeroExtend(12).shl(4).or(source.valid.not().zeroExtend(12)));
  }
}

describe("a map", () => {
  const MAP = { ready: "!stalls[1]", valid: "~word[0]", data: "word[11:4]", go: "1'b1" };
  const check = (map, options = {}) =>
    stream.check(new Packed(), { map: { ...MAP, ...map }, cycles: 100, ...options });

  test("inverts, slices and ties, alike for a design and its dump", async () => {
    const vcd = scratch()("run.vcd");
    const driven = await check({}, { vcd });
    expect(driven.verdict, String(driven)).toBe("pass");
    expect((await stream.check(vcd, { map: MAP, scope: "Packed" })).rules).toEqual(driven.rules);
    expect((await check({ go: "0" })).verdict).toBe("incomplete");
    expect((await check({ data: "word[10:3]" })).verdict).toBe("fail");
  });

  test("ties a port of the contract, and the design's input of that name with it", async () => {
    const report = await stream.check(new Source(), { map: { ready: "1" }, cycles: 50 });
    expect(report.rules.map(({ exercised, violations }) => [exercised, violations])).toEqual([
      [0, 0],
      [49, 0],
    ]);
  });

  test("takes the OR of several signals, and slices a dump by its declared range", async () => {
    const names = ["1 ! tb.clk", "1 r tb.ready", "1 a tb.a", "1 b tb.b", "9 d tb.wide [9:1]"];
    const text = dump(names, cycles({ r: "1 1 1", a: "1 x 0", b: "x 1 1", d: "1 3 5" }));
    const report = await stream.check(scratch({ "a.vcd": text })("a.vcd"), {
      map: { valid: "a | b", data: "wide[9:2]" },
    });
    expect(report.rules[1]).toMatchObject({ exercised: 3, violations: 0 });
  });

  test.each([
    [{ data: "word[12:5]" }, "the bits of word are [11:0]"],
    [{ valid: "2" }, "cannot tie valid to 2: it has 1 bit"],
    [{ go: "2" }, "cannot tie go to 2"],
    [{ goo: "1" }, 'did you mean "go"?'],
    [{ valid: "-1" }, "write name, !name"],
    [{ valid: "word[0] | word" }, "their widths differ"],
  ])("refuses %j", (map, message) => expect(check(map)).rejects.toThrow(message));
});

describe("one odd port", () => {
  const two = contract({
    name: "two",
    inputs: { ready: 1 },
    outputs: { valid: 1, data: 8, parity: 1 },
    rules({ rule }) {
      rule("holds")
        .when((now) => now.valid)
        .stable("data")
        .until((now) => now.ready);
      rule("even").always((now) => now.parity === 0);
    },
    *stimulus({ random }) {
      for (;;) yield { ready: random.chance(0.5) };
    },
  });

  test("costs only the rule that needs it", async () => {
    const report = await two.check(new Source({ impatient: true }), { cycles: 50 });
    expect(report.portProblems).toMatchObject([{ port: "parity" }]);
    expect(report.rules).toMatchObject([{ violations: expect.toSatisfy((n) => n > 0) }, { needs: "parity" }]);
    expect(String(report)).toContain("NOT CHECKED without parity");
  });

  test("is no failure once it is waived, and no pass either", async () => {
    const report = await two.check(new Source(), { cycles: 50, map: { parity: "none" } });
    expect(report).toMatchObject({ verdict: "incomplete", portProblems: [], unexercised: ["even"] });
  });
});

/** The stream's source on the falling edge. With `mixed`, an idle register of it is on the rising one. */
class Falling extends Module<{ impatient?: boolean; mixed?: boolean }> {
  clk = input(1);
  rst = input(1);
  ready = input(1);
  valid = outputReg(1, { reset: 0 });
  data = outputReg(8, { reset: 0 });
  seen = reg(1);

  build() {
    const { clk, rst, ready, valid, data } = this;
    always(negedge(clk), { reset: rst }, () => {
      valid.next(1);
      when(this.params.impatient ? valid : valid.and(ready), () => data.next(data.add(1)));
    });
    always((this.params.mixed ? posedge : negedge)(clk), () => this.seen.next(ready));
  }
}

describe("the falling edge", () => {
  test.each([false, true])("is found in a design (mixed: %s)", async (mixed) => {
    expect(await stream.check(new Falling({ mixed }), { cycles: 100 })).toMatchObject({
      verdict: "pass",
      edge: "negedge",
    });
    expect((await stream.check(new Falling({ mixed, impatient: true }), { cycles: 100 })).verdict).toBe(
      "fail",
    );
  });

  /** The testbench sets `ready` on the rising edge, and the source counts on the falling one. */
  function fallingDump(length, slipAt = -1) {
    let [body, data] = ["#0 0! 0r 1v b0 d", 0];
    for (let i = 0; i < length; i++) {
      const ready = Number(i % 3 === 0);
      data += ready + Number(i === slipAt);
      body += `\n#${10 * i + 5} 1! ${ready}r #${10 * i + 10} 0! b${(data % 256).toString(2)} d`;
    }
    return scratch({ "a.vcd": dump(["1 ! tb.clk", "1 r tb.ready", "1 v tb.valid", "8 d tb.data"], body) })(
      "a.vcd",
    );
  }

  test("is found in a dump, where a fault still shows", async () => {
    expect(await stream.check(fallingDump(1000))).toMatchObject({
      verdict: "pass",
      edge: "negedge",
      cycles: 1000,
    });
    const { violations } = await stream.check(fallingDump(1000, 700));
    expect(violations[0]).toMatchObject({ rule: "an offer holds", time: 7020 });
  });

  test("can be stated, for a dump too short to tell", async () => {
    expect((await stream.check(fallingDump(2), { map: { clock: "!clk" } })).edge).toBe("negedge");
  });

  test("is not taken for a faulty unit whose waves were scripted on it", async () => {
    const body = "#0 0! 0r 1v b0 d #5 1! #10 0! #15 1! #20 0! 1r b111 d #25 1!";
    const names = ["1 ! tb.clk", "1 r tb.ready", "1 v tb.valid", "8 d tb.data"];
    expect(await stream.check(scratch({ "a.vcd": dump(names, body) })("a.vcd"))).toMatchObject({
      edge: "posedge",
      violationCount: 2,
    });
  });
});
