import { expect, test } from "vitest";
import { trials } from "../../hdl/testing/trials.ts";
import { DispatchUnit } from "../../modules/mips/tomasulo/dispatch-unit.ts";
import { dispatchUnitContract as contract } from "./dispatch-unit.ts";
import { RETIRE_BUS } from "./ports.ts";
import { cdb, checkTrace, mispredict, repeat, retire, testEveryRule } from "./testing/traces.ts";

const ADDI = 0x2001_0007; // addi $1, $0, 7
const SW = 0xac21_0004; // sw $1, 4($1)
const BEQ = 0x1020_0003; // beq $1, $0, 3 instructions on
const J = 0x0800_0080; // j 0x200
const JR = 0x0020_0008; // jr $1
const JAL = 0x0c00_0080; // jal 0x200
const RETURN = 0x03e0_0008; // jr $31
const COPY_LINK = 0x23e1_0000; // addi $1, $31, 0
const SLL = 0x0000_08c0; // sll $1, $0, 3
const MFHI = 0x0000_0810; // mfhi $1
const SET_LINK = 0x201f_0007; // addi $31, $0, 7
const MULT = 0x0021_0018; // mult $1, $1
const SYSCALL = 0x0000_000c;

const IDLE = { ifetch_empty_flag: 1, dispatch_rs_data_valid: 1, dispatch_rt_data_valid: 1 };
const shows = (pc, ifetch_instruction) => ({
  ifetch_empty_flag: 0,
  ifetch_instruction,
  ifetch_pc_plus_four: pc + 4,
});
const reads = (pc, word) => ({ ...shows(pc, word), dispatch_ren: 1 });
const integer = (dispatch_rd_tag) => ({ dispatch_en_integer: 1, dispatch_rd_tag });
const redirect = (dispatch_jmp_br_addr) => ({ dispatch_jmp_br: 1, dispatch_jmp_br_addr });
const store = { dispatch_en_ld_st: 1, dispatch_rd_tag: 1, dispatch_opcode: 1, dispatch_imm_ld_st: 4 };
const bothAwaitTag0 = { dispatch_rs_data_valid: 0, dispatch_rt_data_valid: 0 };
const bothAre7 = { dispatch_rs_data: 7, dispatch_rt_data: 7 };

const LEGAL = [
  /*  0 */ reads(0x100, ADDI),
  /*  1 */ { ...reads(0x104, SW), ...integer(0) },
  /*  2 */ { ...shows(0x108, BEQ), ...store, ...bothAwaitTag0, issueque_full_ld_st: 1 },
  /*  3 */ { ...reads(0x108, BEQ), ...store, ...bothAre7, ...cdb(0, 7) },
  /*  4 */ { ...reads(0x10c, ADDI), ...integer(2), dispatch_rs_data: 7, ...retire(0, 1, 7) },
  /*  5 */ { ...integer(3), ...cdb(2, 0, 1) },
  /*  6 */ cdb(3, 7),
  /*  7 */ cdb(1, 0),
  /*  8 */ { ...retire(1), retire_store_ready: 1 },
  /*  9 */ { ...mispredict(2, 0x118), ...redirect(0x118) },
  /* 10 */ {},
  /* 11 */ { ...reads(0x118, J), ...redirect(0x200) },
  /* 12 */ {},
  /* 13 */ retire(0),
  /* 14 */ {},
];

const SET_RA = [reads(0xfc, SET_LINK), integer(0), cdb(0, 7), retire(0, 31, 7)];

const HOLD = "an enable and its payload hold while the queue is full";
const OPERAND = "an operand is its register's newest value, or the tag to wait for";
const QUEUE = "each instruction goes to its queue, in program order";
const DESCRIBES = "the retire bus describes the instruction";

testEveryRule(contract, IDLE, LEGAL, [
  ["the IFQ holds while dispatch_ren is low", "an IFQ that moves on", { 3: { ifetch_pc_plus_four: 0x110 } }],
  ["the IFQ holds while dispatch_ren is low", "an IFQ that empties", { 3: { ifetch_empty_flag: 1 } }],
  ["a mispredict redirects fetch to retire_pc", "no redirect", { 9: { dispatch_jmp_br: 0 } }],
  ["a mispredict redirects fetch to retire_pc", "a jump that wins", { 9: redirect(0x200) }],
  [
    "a jump redirects fetch to its target",
    "a branch's redirect long before it retires",
    { 6: redirect(0x118) },
  ],
  [
    "a jump redirects fetch to its target",
    "an early redirect that no mispredict follows",
    { 8: { ...redirect(0x118) }, 9: { retire_valid: 0, dispatch_jmp_br: 0 } },
  ],
  ["a jump redirects fetch to its target", "a wrong target", { 11: redirect(0x80) }],
  [
    "a jump redirects fetch to its target",
    "a jr that does not wait",
    [reads(0, ADDI), { ...reads(4, JR), ...integer(0) }, redirect(0)],
  ],
  [
    "an instruction retires only after its result",
    "one that is in flight at a jump to the address after a system call",
    [
      reads(0x1fc, SYSCALL),
      { ...reads(0x200, J), ...redirect(0x200) },
      { ...reads(0x200, ADDI), ...integer(2) },
      { ...reads(0x204, J), ...redirect(0x200) },
      retire(2, 1),
    ],
  ],
  ["an idle unit reads the IFQ", "a unit that hangs", repeat(102, shows(0, MFHI))],
  ["enables and flags are never X or Z", "an unknown enable", { 6: { dispatch_en_mul: "x" } }],
  [
    "an instruction is dispatched in two cycles",
    "a third cycle for an instruction that is still in the IFQ",
    [...LEGAL.slice(0, 1), integer(0), shows(4, ADDI), shows(4, ADDI), { ...reads(4, ADDI), ...integer(1) }],
  ],
  [
    "each ALU operation keeps an opcode of its own",
    "an addi with another opcode than the last",
    { 5: { dispatch_opcode: 5 } },
  ],
  [
    "dispatch goes on until all 32 tags are in flight",
    "lost tags",
    [...LEGAL.slice(0, 2), ...repeat(20, {})],
  ],
  [
    "dispatch goes on until all 32 tags are in flight",
    "a unit that hangs while its queue is full now and then",
    [...LEGAL.slice(0, 2), ...repeat(45, {}).map((_, n) => ({ issueque_full_ld_st: Number(n % 4 > 0) }))],
  ],
  ["at most one queue is enabled", "two enables", { 1: { dispatch_en_mul: 1 } }],
  [HOLD, "a dropped enable", { 3: { dispatch_en_ld_st: 0 } }],
  [HOLD, "a tag taken during the stall", { 3: { dispatch_rd_tag: 9 } }],
  [HOLD, "a lost immediate", { 3: { dispatch_imm_ld_st: 0 } }],
  [HOLD, "a changed operand", { 2: { dispatch_rt_data_valid: 1, dispatch_rt_data: 1 } }],
  ["no tag is handed out twice while in flight", "a tag used again", { 5: integer(1) }],
  [QUEUE, "the wrong queue", { 1: { dispatch_en_integer: 0, dispatch_en_div: 1 } }],
  [QUEUE, "a jump that is passed over", [reads(0, J), reads(4, ADDI), integer(1)]],
  [QUEUE, "a lost shift amount", [reads(0, SLL), integer(0)]],
  [
    OPERAND,
    "a lost link",
    [...SET_RA, { ...reads(0x100, JAL), ...redirect(0x200) }, reads(0x200, COPY_LINK), integer(1)],
  ],
  [
    "a jump redirects fetch to its target",
    "a return that goes astray",
    [
      ...SET_RA,
      { ...reads(0x100, JAL), ...redirect(0x200) },
      { ...reads(0x200, RETURN), ...redirect(0x100) },
    ],
  ],
  [OPERAND, "a missed result on the CDB", { 3: bothAwaitTag0 }],
  [OPERAND, "a stale value", { 4: { dispatch_rs_data: 0 } }],
  [OPERAND, "a wrong tag", { 2: { issueque_full_ld_st: 0, dispatch_rt_tag: 5 } }],
  ["the CDB carries only tags in flight", "a tag that was never dispatched", { 6: cdb(9, 0) }],
  ["the CDB carries only tags in flight", "a tag that a flush dropped", { 10: cdb(3, 0) }],
  ["the CDB carries each tag once", "a second result", { 6: cdb(2, 0, 1) }],
  ["retirement is in dispatch order", "overtaking", { 7: retire(3, 1, 7) }],
  ["retirement is in dispatch order", "a tag that retires twice", { 5: retire(0, 1, 7) }],
  ["an instruction retires only after its result", "an early addi", { 2: retire(0, 1) }],
  ["the CDB carries only tags in flight", "an early store", { 6: { ...retire(1), retire_store_ready: 1 } }],
  [QUEUE, "a multiply of the program in the integer queue", [reads(0, MULT), integer(0)]],
  [QUEUE, "an instruction that is dispatched twice", [reads(0, ADDI), integer(0), integer(1)]],
  [QUEUE, "a jump that enters a queue in its cycle", [{ ...reads(0, J), ...redirect(0x200), ...integer(0) }]],
  [QUEUE, "a jump that enters a queue a cycle later", [{ ...reads(0, J), ...redirect(0x200) }, integer(0)]],
  ["nothing younger than a mispredict retires", "a survivor", { 10: retire(3, 1, 7) }],
  ["a finished instruction retires", "a stuck head", [...LEGAL.slice(0, 8), ...repeat(102, {})]],
  ["retire_data is what the CDB carried", "other data", { 4: { retire_data: 6 } }],
  [DESCRIBES, "another register", { 4: { retire_rd_reg: 2 } }],
  [DESCRIBES, "a store that is not released", { 8: { retire_store_ready: 0 } }],
  [DESCRIBES, "a lost outcome", { 9: { retire_branch_taken: 0, dispatch_jmp_br: 0 } }],
  [DESCRIBES, "the branch's own address", { 9: { retire_pc: 0x108, ...redirect(0x108) } }],
]);

test.each(
  Object.entries({
    "dispatches in the cycle of the read, and retires in that of the result": [
      { ...reads(0, ADDI), ...integer(5) },
      { ...cdb(5, 7), ...retire(5, 1, 7), ...reads(4, ADDI), ...integer(5) },
    ],
    "executes a jump in its second cycle, and drops what it read behind it": [
      reads(0, J),
      { ...reads(4, SW), ...redirect(0x200) },
      reads(0x200, ADDI),
      integer(1),
    ],
    "has registered outputs, and dispatches one a cycle": [
      reads(0, ADDI),
      {},
      integer(0),
      reads(4, ADDI),
      reads(8, ADDI),
      integer(1),
      integer(2),
    ],
    "has an IFQ that is empty in the cycle of a redirect": [
      ...LEGAL.slice(0, 8),
      { ...LEGAL[8], ...shows(0x110, ADDI) },
      LEGAL[9],
      shows(0x118, J),
      redirect(0x200),
      { ...shows(0x200, J), ifetch_empty_flag: 1, ...redirect(0x200) },
    ],
    "retires a store that was never on the CDB": [...LEGAL.slice(0, 7), LEGAL[8]],
    "redirects and flushes a cycle after the mispredict": [
      ...LEGAL.slice(0, 9),
      { ...mispredict(2, 0x118), ...integer(4) },
      { ...redirect(0x118), ...cdb(4, 0) },
      reads(0x118, ADDI),
      integer(4),
    ],
    "redirects a cycle before its retire bus shows the mispredict, and reads the right path at once": [
      ...LEGAL.slice(0, 8),
      { ...LEGAL[8], ...redirect(0x118) },
      { ...mispredict(2, 0x118), ...reads(0x118, ADDI), ...integer(4) },
      integer(0),
      cdb(0, 7),
      retire(0, 1, 7),
    ],
    "ends a system call by fetching again what follows it": [
      reads(0, SYSCALL),
      reads(4, ADDI),
      integer(1),
      { ...retire(0), ...redirect(4) },
      reads(4, ADDI),
      integer(1),
    ],
  }),
)("accepts a unit that %s", async (_, cycles) => {
  expect((await checkTrace(contract, IDLE, cycles)).violations).toEqual([]);
});

test("our unit passes under the stimulus, with every option on", async () => {
  for (let seed = 1; seed <= trials(1); seed++) {
    const report = await contract.check(new DispatchUnit({ delaySlots: false }), {
      seed,
      cycles: 2000,
      options: { all: "tomasulo" },
    });
    expect(report.verdict, String(report)).toBe("pass");
  }
});

test.each([
  [4, 0],
  [5, 1],
])("a redirect %i cycles after its mispredict gives %i violations of that rule", async (delay, count) => {
  const cycles = [...LEGAL.slice(0, 9), mispredict(2, 0x118), ...repeat(delay - 1, {}), redirect(0x118)];
  const { rules } = await checkTrace(contract, IDLE, cycles);
  expect(rules.find(({ name }) => name.startsWith("a mispredict redirects")).violations).toBe(count);
});

test.each([
  [3, []],
  [4, ["dispatch goes on until all 32 tags are in flight"]],
])("an enable %i cycles after the first free tag breaks %j", async (delay, broken) => {
  const takeAll = Array.from({ length: 32 }, (_, tag) => ({ ...reads(4 * tag, ADDI), ...integer(tag) }));
  const waiting = shows(128, ADDI);
  const cycles = [
    ...takeAll,
    ...repeat(20, waiting),
    { ...waiting, ...cdb(0, 7), ...retire(0, 1, 7) },
    ...repeat(delay - 1, waiting),
    { ...reads(128, ADDI), ...integer(0) },
  ];
  expect((await checkTrace(contract, IDLE, cycles)).violations.map(({ rule }) => rule)).toEqual(broken);
});

test.each([
  ["no tag", []],
  ["a tag", [retire(9)]],
])("the rules go on behind a nop that enters no queue and takes %s", async (_, nopRetires) => {
  const cycles = [
    ...SET_RA,
    reads(0x100, 0),
    reads(0x104, COPY_LINK),
    { ...integer(1), dispatch_rs_data: 6 },
    ...nopRetires,
    cdb(1, 7),
    retire(1, 1, 7),
  ];
  const { violations } = await checkTrace(contract, IDLE, cycles, { options: { nop: "no" } });
  expect(violations).toMatchObject([{ rule: OPERAND }]);
});

test("an option holds a unit to what it would otherwise be free to choose", async () => {
  const { violations } = await checkTrace(contract, IDLE, LEGAL, { options: { "store-opcode": "0" } });
  expect(violations.map(({ message }) => message)).toEqual([
    'bit 0 of dispatch_opcode is 1 for "sw $at, 4($at)" at 0x104, but --option store-opcode=0 says that the opcode bit is 0 for a store',
  ]);
});

test("an IFQ may take a mispredict from the retire bus, if an option says so", async () => {
  const cycles = [...LEGAL.slice(0, 9), mispredict(2, 0x118), {}, reads(0x118, ADDI), integer(3), cdb(3, 1)];
  expect((await checkTrace(contract, IDLE, cycles)).violations).toMatchObject([
    { message: expect.stringContaining("--option recovery=retire-bus") },
  ]);
  expect(
    (await checkTrace(contract, IDLE, cycles, { options: { recovery: "retire-bus" } })).violations,
  ).toEqual([]);
});

test("a unit that keeps its retire bus inside is held to the other rules", async () => {
  const map = Object.fromEntries(Object.keys(RETIRE_BUS).map((port) => [port, "none"]));
  const report = await contract.check(new DispatchUnit({ delaySlots: false }), { map, cycles: 2000 });
  expect(report.violationCount, String(report)).toBe(0);
  expect(report.unexercised).toEqual(
    report.rules.filter(({ needs }) => needs === "retire_valid").map(({ name }) => name),
  );
  expect(report.unexercised).toHaveLength(6);
  const stale = LEGAL.with(4, { ...LEGAL[4], dispatch_rs_data: 0 });
  expect((await checkTrace(contract, IDLE, stale, { map })).violations).toMatchObject([{ rule: OPERAND }]);
});

test("without a reorder buffer, stores and branches may go without tags", async () => {
  const map = Object.fromEntries(Object.keys(RETIRE_BUS).map((port) => [port, "none"]));
  const taken = { cdb_branch: 1, cdb_branch_taken: 1 };
  const branch = [
    { ...reads(4, BEQ), ...integer(1) },
    shows(8, ADDI),
    { ...shows(8, ADDI), ...taken, ...redirect(0x14) },
  ];
  const add = [{ ...reads(0x14, ADDI), ...integer(1) }, cdb(1, 7)];
  for (const cycles of [
    [...branch, ...add],
    [{ ...reads(0, SW), ...store }, ...branch, ...add],
  ]) {
    const report = await checkTrace(contract, IDLE, cycles, { map });
    expect(report.violations).toEqual([]);
    expect(report.choices).toContainEqual(expect.objectContaining({ name: "tags", value: "results" }));
  }
  // An older instruction is still in flight, and the IFQ shows a jump behind the branch.
  const beforeJump = [
    { ...reads(0, SLL), ...integer(0), dispatch_shfamt: 3 },
    { ...reads(4, 0x1000_0003), ...integer(1) },
    shows(8, J),
    { ...shows(8, J), ...taken, ...redirect(0x14) },
  ];
  expect((await checkTrace(contract, IDLE, [...beforeJump, cdb(0, 0)], { map })).violations).toEqual([]);
  const shared = [
    { ...reads(0, SW), ...store },
    { ...reads(4, ADDI), ...integer(1) },
  ];
  expect((await checkTrace(contract, IDLE, shared)).violations).toMatchObject([
    { rule: "no tag is handed out twice while in flight" },
  ]);
});

test("a value of 0 in register 0 does not say whether it is renamed", async () => {
  const toZero = 0x2000_0007; // addi $0, $0, 7
  const write = (pc, tag) => ({ ...reads(pc, toZero), ...integer(tag) });
  const report = await checkTrace(contract, IDLE, [
    write(0, 0),
    cdb(0, 7),
    retire(0, 0, 7),
    write(4, 1),
    write(8, 2),
  ]);
  expect(report.violations).toEqual([]);
});

test("operations that share the opcode's low bits fail, unless its high bits are said to be hidden", async () => {
  const cycles = [reads(0, ADDI), { ...reads(4, SLL), ...integer(0) }, { ...integer(1), dispatch_shfamt: 3 }];
  expect((await checkTrace(contract, IDLE, cycles)).violations).toMatchObject([
    { message: expect.stringMatching(/the opcode of addi; .*--map dispatch_opcode_high=/) },
  ]);
  const hidden = await checkTrace(contract, IDLE, cycles, { map: { dispatch_opcode_high: "none" } });
  expect(hidden.violations).toEqual([]);
  expect(hidden.unchecked).toContainEqual(expect.stringContaining("share an opcode"));
});

test("no one port, if it is waived, makes a rule fail", async () => {
  const design = new DispatchUnit({ delaySlots: false });
  for (const { name } of contract.ports) {
    const report = await contract.check(design, { map: { [name]: "none" }, cycles: trials(400) });
    expect(report.violationCount, `${name}\n${report}`).toBe(0);
  }
});
