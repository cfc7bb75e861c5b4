/** The rules of the specification, through the specified ports alone. */
import { expect } from "vitest";
import { dispatchBench as bench, PC } from "./testing/dispatch.ts";

const THERE = PC + 0x40;

bench("takes two cycles, and dispatches independent instructions one a cycle", async (du, dut) => {
  expect(du.enabled).toEqual([]);
  const lines = {
    "and $1, $2, $3": "integer",
    "lw $4, 0($2)": "ld_st",
    "mult $2, $3": "mul",
    "div $2, $3": "div",
  };
  for (const [tag, [line, queue]] of Object.entries(lines).entries()) {
    await du.feed(line);
    expect([du.enabled, dut.dispatch.rd_tag.value]).toEqual([[queue], tag]);
  }
});

bench("assembles opcodes, shift amounts and immediates", async (du, dut) => {
  for (const [line, expected] of Object.entries({
    "or $1, $2, $3": { opcode: 0b001 },
    "slt $1, $2, $3": { opcode: 0b111 },
    "sll $1, $2, 13": { shfamt: 13 },
    "addiu $1, $2, -5": { opcode: 0b010, rt: { data: 0xffff_fffb, data_valid: 1 } },
    "ori $1, $2, 0x8000": { rt: { data: 0x8000, data_valid: 1 } },
    "lw $1, -8($2)": { opcode: 0, imm_ld_st: 0xfff8, rt: { data_valid: 1 } },
    "sw $1, 12($2)": { opcode: 1, imm_ld_st: 12, rt: { data_valid: 0, tag: 5 } },
  })) {
    await du.feed(line);
    expect(dut.dispatch.value, line).toMatchObject(expected);
  }
});

bench("an operand is pending, then speculative, then in the register file", async (du, dut, tb) => {
  await du.feed("div $2, $3", "addiu $1, $0, 7", "addu $4, $1, $0");
  expect(dut.dispatch.rs.value).toMatchObject({ data_valid: 0, tag: 1 });
  await du.publish(1, 7);
  await du.feed("addu $4, $0, $1");
  expect(dut.dispatch.rt.value).toMatchObject({ data_valid: 1, data: 7 });
  await du.publish(0, 0);
  await tb.step(2);
  await du.feed("addu $4, $1, $0");
  expect(dut.dispatch.rs.value).toMatchObject({ data_valid: 1, data: 7 });
});

bench(
  "takes in a result that the CDB, or the retire bus, publishes in the cycle of dispatch",
  async (du, dut) => {
    await du.feed("addiu $1, $0, 7", "addu $2, $1, $1");
    dut.cdb.value = { valid: 1, tag: 0, data: 7 };
    const both = { rs: { data_valid: 1, data: 7 }, rt: { data_valid: 1, data: 7 } };
    expect(dut.dispatch.value).toMatchObject(both);
    await du.feed("addu $3, $1, $1");
    dut.cdb.value = 0;
    expect(dut.retire.value).toMatchObject({ valid: 1, rd_tag: 0, rd_reg: 1, data: 7 });
    expect(dut.dispatch.value).toMatchObject(both);
  },
);

for (const [queue, flag, line] of [
  ["integer", "integer_full", "sll $1, $2, 3"],
  ["ld_st", "full_ld_st", "sw $1, 4($2)"],
  ["mul", "mul_full", "mul $1, $2, $3"],
  ["div", "div_full", "div $2, $3"],
]) {
  bench(
    `with the ${queue} queue full: holds the enable, stops the IFQ, takes no tag`,
    async (du, dut, tb) => {
      dut.issueque[flag].value = 1;
      await du.feed(line);
      const payload = dut.dispatch.value;
      du.show("j there");
      for (let cycle = 0; cycle < 3; cycle++) {
        await tb.step();
        expect([du.enabled, dut.dispatch_ren.value, du.redirect]).toEqual([[queue], 0, undefined]);
        expect(dut.dispatch.value).toEqual(payload);
      }
      // The other queues' flags do not matter.
      dut.issueque.value = { integer_full: 1, full_ld_st: 1, mul_full: 1, div_full: 1, [flag]: 0 };
      await du.feed("addu $4, $5, $6");
      expect(dut.dispatch.rd_tag.value).toBe(1);
    },
  );
}

bench("every instruction takes a tag, and the 33rd waits for one", async (du, dut, tb) => {
  await du.feed(...Array.from({ length: 33 }, (_, i) => (i % 2 ? "beq $1, $2, there" : "sw $1, 0($2)")));
  du.show("nop");
  await tb.step(2);
  expect([du.enabled, dut.dispatch_ren.value]).toEqual([[], 0]);
  await du.publish(0, 0);
  expect(dut.retire.store_ready.value).toBe(1);
  await tb.step();
  expect([du.enabled, dut.dispatch.rd_tag.value]).toEqual([["ld_st"], 0]);
});

bench("a jump redirects fetch in the same cycle, and retires without a queue", async (du, dut, tb) => {
  du.show("jal there");
  expect(du.redirect).toBe(THERE);
  await du.feed("jal there");
  expect([du.enabled, du.redirect]).toEqual([[], undefined]);
  await tb.step();
  expect(dut.retire.value).toMatchObject({ valid: 1, rd_tag: 0, rd_reg: 31, data: PC + 4, branch: 0 });
});

bench("jr waits for its operand, and reads nothing behind it", async (du, dut, tb) => {
  await du.feed("lw $1, 0($2)", "jr $1");
  du.show("j there");
  await tb.step(2);
  expect([du.redirect, dut.dispatch_ren.value]).toEqual([undefined, 0]);
  dut.cdb.value = { valid: 1, tag: 0, data: 0x1234 };
  expect([du.redirect, dut.dispatch_ren.value, du.enabled]).toEqual([0x1234, 0, []]);
});

bench("nothing follows a system call until it has retired", async (du, dut, tb) => {
  await du.feed("lw $1, 0($2)", "syscall");
  expect(du.enabled).toEqual([]);
  await du.dispatch("addu $3, $2, $0");
  await du.publish(0, 0);
  await tb.step();
  expect([du.enabled, dut.retire.valid.value, dut.retire.rd_tag.value]).toEqual([[], 1, 1]);
  await tb.step();
  expect(du.enabled).toEqual(["integer"]);
});

bench("a branch that is not taken changes nothing", async (du, dut) => {
  await du.dispatch("beq $1, $2, there", "addiu $1, $0, 1");
  await du.publish(0, 0, false);
  expect([dut.retire.branch.value, dut.retire.branch_taken.value, du.redirect]).toEqual([1, 0, undefined]);
  await du.publish(1, 1);
  expect(dut.retire.value).toMatchObject({ valid: 1, rd_tag: 1 });
});

bench(
  "a mispredict restarts fetch at retire_pc, and keeps a result that was renamed again",
  async (du, dut, tb) => {
    await du.dispatch("addiu $1, $0, 5", "beq $2, $3, there", "addiu $1, $0, 6");
    await du.publish(2, 6);
    await du.publish(0, 5);
    await du.publish(1, 0, true);
    expect([dut.retire.branch_taken.value, dut.retire.pc.value, du.redirect]).toEqual([1, THERE, THERE]);
    await tb.step();
    expect(dut.retire.valid.value).toBe(0);
    await du.feed("addu $4, $1, $0");
    expect(dut.dispatch.rs.value).toMatchObject({ data_valid: 1, data: 5 });
    // All 32 tags are free again.
    await du.feed(...Array(31).fill("nop"));
    expect(du.enabled).toEqual(["integer"]);
    await du.publish(0, 9);
    expect(dut.retire.value).toMatchObject({ valid: 1, rd_reg: 4, data: 9 });
  },
);

for (const [held, shown] of [
  ["addu $1, $2, $3", "j main"],
  ["jr $0", "nop"],
]) {
  bench(`a mispredict has priority over ${held} and ${shown} behind it`, async (du, dut, tb) => {
    await du.dispatch("beq $2, $3, there");
    du.show(held);
    await du.publish(0, 0, true);
    du.show(shown);
    expect([du.redirect, du.enabled, dut.dispatch_ren.value]).toEqual([THERE, [], 0]);
    await tb.step();
    du.show(undefined);
    expect([du.redirect, du.enabled]).toEqual([undefined, []]);
  });
}

bench("HI and LO are renamed: mflo waits for the multiplication, not dispatch", async (du, dut) => {
  await du.feed("mult $1, $2", "mflo $3");
  expect([du.enabled, dut.dispatch.old.value]).toMatchObject([["integer"], { data_valid: 0, tag: 0 }]);
  await du.feed("div $1, $2", "madd $1, $2");
  expect([du.enabled, dut.dispatch.old.value]).toMatchObject([["mul"], { data_valid: 0, tag: 2 }]);
});
