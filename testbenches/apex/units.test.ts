import { describe, expect, test } from "vitest";
import { constant, testbench } from "../../hdl/index.ts";
import { Alu } from "../../modules/apex/alu.ts";
import { BranchUnit } from "../../modules/apex/branch-unit.ts";
import { Fault } from "../../modules/apex/buses.ts";
import { DataMemory, isDataAddress } from "../../modules/apex/data-memory.ts";
import { Decoder } from "../../modules/apex/decoder.ts";
import { Op, Unit, Z } from "../../modules/apex/encoding.ts";
import { FrontEnd } from "../../modules/apex/front-end.ts";
import { Interlock, Route } from "../../modules/apex/pipeline/interlock.ts";
import { ValidBitRegisters } from "../../modules/apex/pipeline/registers.ts";
import { Progress } from "../../modules/apex/progress.ts";
import { assembleApex } from "../../tools/isa/apex/assembler/assemble.ts";
import { lines } from "../../tools/isa/apex/testing/runs.ts";
import { textOf } from "../../tools/isa/apex/words.ts";
import { set, start } from "../drive.ts";

const words = (source) => textOf(assembleApex(lines(source)));

describe("the units that every machine has", () => {
  testbench(
    "the decoder finds sources, destinations and literals",
    () => new Decoder(),
    ({ dut }) => {
      const decode = (source) => {
        const [word, pooled = 0] = words(source);
        set(dut, { word, pooled });
        return dut.decoded.value;
      };
      const [unused, register] = [{ used: 0 }, (reg) => ({ used: 1, reg })];
      expect(decode("SUB R1, R2, R3")).toMatchObject({
        a: register(2),
        b: register(3),
        c: unused,
        dest: 1,
        sets_zero: 1,
      });
      expect(decode("STORE R1, R2, #-1")).toMatchObject({
        unit: Unit.Store,
        c: register(1),
        writes: 0,
        literal: 2 ** 32 - 1,
      });
      expect(decode("MOVC R1, #70000")).toMatchObject({ a: unused, b: unused, literal: 70000, sets_zero: 0 });
      expect(decode("BZ #8")).toMatchObject({ a: register(Z), branches: 1, writes: 0 });
    },
  );

  testbench(
    "the ALU computes, and faults on division by zero",
    () => new Alu(),
    ({ dut }) => {
      set(dut, { a: -14, b: 4 });
      const results = ["ADD", "SUB", "MUL", "DIV", "AND", "OR", "XOR", "MOV", "MOVC"].map((name) => {
        dut.op.value = Op[name];
        return dut.result.signed.value;
      });
      expect(results).toEqual([-10, -18, -56, -3, 0, -10, -10, -14, 4]);
      set(dut, { op: Op.DIV, b: 0 });
      expect(dut.fault.value).toBe(Fault.DivideByZero);
    },
  );

  testbench(
    "the branch unit finds the next instruction, or a bad target",
    () => new BranchUnit(),
    ({ dut }) => {
      const next = (op, a, b) => {
        set(dut, { op, a, b, pc: 4008, text_end: 4020 });
        return dut.fault.value ? "fault" : dut.next_pc.value;
      };
      expect([next(Op.BZ, 1, -8), next(Op.BZ, 0, -80), next(Op.BNZ, 0, 8), next(Op.JALA, 9, 4020)]).toEqual([
        4000, 4012, 4016, 4020,
      ]);
      expect([next(Op.JUMP, 4000, 24), next(Op.JUMP, 4000, 2), next(Op.JUMP, 4000, -4)]).toEqual([
        "fault",
        "fault",
        "fault",
      ]);
    },
  );

  test("data addresses run from 0 to 3999", () => {
    const valid = [0, 3999, 4000, -1].map((address) => isDataAddress(constant(32, address)).value);
    expect(valid).toEqual([1, 1, 0, 0]);
  });

  testbench(
    "the front end waits for a branch, and stops at HALT",
    () => new FrontEnd({ waitForBranches: true }),
    async ({ dut, tb }) => {
      await start(dut, tb);
      dut.text.load(words("BZ #8 | NOP | HALT | NOP"));
      dut.text_end.value = 4016;
      const decoded = [];
      for (let cycle = 1; cycle <= 8; cycle++) {
        decoded.push(dut.decode_valid.value ? dut.decode_pc.value : "-");
        set(dut, { dispatch: dut.decode_valid.value, redirect: { valid: cycle === 4, data: 4008 } });
        await tb.step();
      }
      expect(decoded).toEqual(["-", 4000, "-", "-", "-", 4008, "-", "-"]);
      expect(dut.exhausted.value).toBe(1);
    },
  );

  testbench(
    "neighbouring addresses hold separate words",
    () => new DataMemory({ readPorts: 1, writePorts: 2 }),
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      set(
        dut.write,
        [3998, 3999].map((address) => ({ valid: 1, address, data: address * 1000 })),
      );
      dut.read[0].address.value = 3998;
      expect(dut.read[0].data.value).toBe(0);
      await tb.step();
      expect([dut.read[0].data.value, dut.words.peek(3999)]).toEqual([3_998_000, 3_999_000]);
    },
  );

  testbench(
    "progress keeps the oldest fault, across a wrap of the ids",
    () => new Progress({ ports: 2 }),
    async ({ dut, tb }) => {
      await start(dut, tb);
      for (const ids of [
        [3, 2],
        [5, -1],
        [0, 1],
      ]) {
        set(
          dut.completions,
          ids.map((id) => ({ valid: 1, id, fault: Fault.BadAddress })),
        );
        await tb.step();
      }
      expect([dut.first_fault.id.signed.value, dut.completed.value]).toEqual([-1, 6]);
    },
  );
});

describe("the pipeline's units", () => {
  const writer = (fields) => ({ valid: 1, writes: 1, dest: 5, loads: 0, ...fields });

  testbench(
    "a register is valid again only after its last writer",
    () => new ValidBitRegisters(),
    async ({ dut, tb }) => {
      await start(dut, tb);
      const [{ reg, entry }] = dut.read;
      reg.value = 5;
      set(dut, { dispatch: 1, ticket: { writes: 1, dest: 5 } });
      await tb.step();
      set(dut, { dispatch: 0, write_back: writer({ data: 1 }), in_flight: [writer()] });
      await tb.step();
      expect(entry.valid.value).toBe(0);
      set(dut, { write_back: { data: 2 }, in_flight: [0] });
      expect(entry.value).toEqual({ valid: 1, data: 2 });
    },
  );

  testbench(
    "the interlock prefers the youngest writer",
    () => new Interlock({ forwarding: true, storeValue: false }),
    ({ dut }) => {
      set(dut, { used: 1, reg: 5, memory: writer({ data: 30 }) });
      expect([dut.route.value, dut.data.value]).toEqual([Route.Memory, 30]);
      dut.second.value = writer({ data: 20 });
      expect([dut.route.value, dut.data.value]).toEqual([Route.Alu2, 20]);
      dut.first.value = writer();
      expect(dut.route.value).toBe(Route.Stall);
    },
  );
});
