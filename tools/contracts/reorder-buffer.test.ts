import { expect, test } from "vitest";
import { always, connect, input, Module, output, outputReg, posedge } from "../../hdl/index.ts";
import { trials } from "../../hdl/testing/trials.ts";
import { Cdb, NewEntry, RetireBus } from "../../modules/mips/tomasulo/buses.ts";
import { ReorderBuffer } from "../../modules/mips/tomasulo/reorder-buffer.ts";
import { reorderBufferContract as contract } from "./reorder-buffer.ts";
import { cdb, checkTrace, mispredict, repeat, retire, testEveryRule } from "./testing/traces.ts";

const IDLE = { dispatch_inst_type: 0b11, dispatch_rd_tag: 31, rs_reg: 3, rs_reg_ren: 1 };
const entry = (dispatch_rd_tag, dispatch_inst_type, dispatch_rd_reg = 0) => ({
  dispatch_rd_tag,
  dispatch_inst_type,
  dispatch_rd_reg,
  dispatch_pc: 0x100,
});
const pending = { rs_token: 0b1_00101 };
const speculative = { ...pending, rs_data_valid: 1, rs_data_spec: 7 };

const LEGAL = [
  /*  0 */ entry(4, 0b10),
  /*  1 */ entry(5, 0b00, 3),
  /*  2 */ { ...entry(6, 0b01), ...pending },
  /*  3 */ { ...entry(7, 0b00, 9), ...pending },
  /*  4 */ { ...cdb(7, 1), ...pending },
  /*  5 */ { ...cdb(5, 7), ...pending },
  /*  6 */ { ...cdb(6, 0, 1), ...speculative },
  /*  7 */ speculative,
  /*  8 */ { ...cdb(4, 0), ...speculative },
  /*  9 */ { ...retire(4), retire_store_ready: 1, ...speculative },
  /* 10 */ { ...retire(5, 3, 7), ...speculative },
  /* 11 */ mispredict(6, 0x100),
  /* 12 */ {},
  /* 13 */ entry(0, 0b00, 1),
  /* 14 */ cdb(0, 2),
  /* 15 */ retire(0, 1, 2),
];

const TOKEN = "a token is the tag of the register's youngest writer in flight";
const RESULT = "a look-up gives the writer's result once it has come";

testEveryRule(
  contract,
  { ...IDLE, rs_reg_ren: 0 },
  LEGAL.map((cycle) => ({ rs_reg_ren: 1, ...cycle })),
  [
    ["no tag is handed out twice while in flight", "a tag used again", { 3: entry(4, 0b00, 9) }],
    [TOKEN, "a token that the CDB cleared", { 8: { rs_token: 0 } }],
    [TOKEN, "a token that outlives its instruction", { 15: pending }],
    [RESULT, "a result that has not come", { 4: speculative }],
    [RESULT, "other data", { 8: { rs_data_spec: 1 } }],
    ["the CDB carries only tags in flight", "a tag that a flush dropped", { 12: cdb(7, 0) }],
    ["the CDB carries each tag once", "a second result", { 7: cdb(7, 1) }],
    ["retirement is in dispatch order", "overtaking", { 7: retire(5, 3, 7) }],
    [
      "an instruction retires only after its result",
      "an early result",
      [entry(4, 0b00, 1), {}, retire(4, 1)],
    ],
    ["enables and flags are never X or Z", "an unknown retire_valid", { 7: { retire_valid: "x" } }],
    ["nothing younger than a mispredict retires", "a survivor", { 12: retire(7, 9, 1) }],
    ["a finished instruction retires", "a stuck head", [entry(4, 0b10), cdb(4, 0), ...repeat(102, {})]],
    ["retire_data is what the CDB carried", "other data", { 10: { retire_data: 1 } }],
    ["the retire bus describes the instruction", "a wrong target", { 11: { retire_pc: 0x104 } }],
  ],
);

test("a dispatch port may idle at all zeros, or keep its last entry", async () => {
  const first = entry(0, 0b00, 3);
  const cycles = [
    {},
    {},
    first,
    first,
    { ...first, ...cdb(0, 7) },
    retire(0, 3, 7),
    {},
    entry(1, 0b10),
    cdb(1, 0),
  ];
  const report = await checkTrace(contract, {}, [...cycles, { ...retire(1), retire_store_ready: 1 }]);
  expect(report.violations).toEqual([]);
});

test("with an enable, what is on the dispatch port while it is low does not count", async () => {
  const first = entry(0, 0b00, 3);
  const cycles = [
    first,
    { ...first, dispatch_valid: 1 },
    { ...entry(1, 0b10), ...cdb(0, 7) },
    retire(0, 3, 7),
  ];
  expect((await checkTrace(contract, { dispatch_valid: 0 }, cycles)).violations).toEqual([]);
});

/** Only the specified ports, and look-ups that answer a cycle later. */
class Registered extends Module<{ deaf?: boolean }> {
  clk = input(1);
  rst = input(1);
  rs = {
    reg: input(5),
    reg_ren: input(1),
    token: outputReg(6),
    data_spec: outputReg(32),
    data_valid: outputReg(1),
  };
  rt = {
    reg: input(5),
    reg_ren: input(1),
    token: outputReg(6),
    data_spec: outputReg(32),
    data_valid: outputReg(1),
  };
  dispatch = { rd_tag: input(5), rd_reg: input(5), pc: input(32), inst_type: input(2) };
  cdb = input(Cdb);
  retire = output(RetireBus);
  rob = new ReorderBuffer();

  build() {
    const { rob } = this;
    connect(rob);
    const zeros = Object.fromEntries(Object.keys(NewEntry.fields).map((field) => [field, 0]));
    rob.dispatch.assign({ ...zeros, ...this.dispatch });
    for (const unused of [rob.old.reg, rob.old.reg_ren, rob.old_hilo]) unused.assign(0);
    if (this.params.deaf) rob.cdb.valid.assign(this.cdb.valid.and(this.cdb.tag.ne(13)));
    always(posedge(this.clk), () => {
      for (const source of ["rs", "rt"])
        for (const port of ["token", "data_spec", "data_valid"]) this[source][port].next(rob[source][port]);
    });
  }
}

test.each([
  ["ours", () => new ReorderBuffer(), "pass"],
  ["one with no enable and registered look-ups", () => new Registered(), "pass"],
  ["one that never hears tag 13", () => new Registered({ deaf: true }), "fail"],
])("under the stimulus, %s", async (_, makeDut, verdict) => {
  for (let seed = 1; seed <= trials(1); seed++) {
    const report = await contract.check(makeDut(), { seed, cycles: 1000 });
    expect(report.verdict, String(report)).toBe(verdict);
  }
});
