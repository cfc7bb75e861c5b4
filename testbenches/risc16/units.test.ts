import { expect } from "vitest";
import { testbench } from "../../hdl/index.ts";
import { Alu } from "../../modules/risc16/alu.ts";
import { ByteMemory } from "../../modules/risc16/byte-memory.ts";
import { Datapath } from "../../modules/risc16/datapath.ts";
import { Opcode } from "../../modules/risc16/encoding.ts";
import { MainControl } from "../../modules/risc16/main-control.ts";
import { PcControl } from "../../modules/risc16/pc-control.ts";
import { Sequencer } from "../../modules/risc16/sequencer.ts";
import { AluOp, AluSrc, ExtOp, PcSrc, RaSrc, RdSrc } from "../../modules/risc16/signals.ts";
import { set, start } from "../drive.ts";

/** In binary. An x may be anything. */
const CONTROL_TABLE = `
  op   mode reg_wr ext_op ext_signed alu_src mem_rd mem_wr alu_op ra_src rb_src rd_src address_src data_src wb_src byte_ext byte_signed
  AND  x    1      x      x          0       0      0      00     000    00     00     x           x        00     x        x
  ADD  x    1      x      x          0       0      0      01     000    00     00     x           x        00     x        x
  SUB  x    1      x      x          0       0      0      10     000    00     00     x           x        00     x        x
  ADDI x    1      1      1          1       0      0      01     001    x      01     x           x        00     x        x
  ANDI x    1      1      0          1       0      0      00     001    x      01     x           x        00     x        x
  LW   x    1      1      1          1       1      0      01     001    x      01     1           x        01     0        x
  LB   0    1      1      1          1       1      0      01     001    x      01     1           x        01     1        0
  LB   1    1      1      1          1       1      0      01     001    x      01     1           x        01     1        1
  SW   x    0      1      1          1       0      1      01     001    01     x      1           1        x      x        x
  BGT  0    0      1      1          0       0      0      11     001    01     x      x           x        x      x        x
  BLT  0    0      1      1          0       0      0      11     001    01     x      x           x        x      x        x
  BEQ  0    0      1      1          0       0      0      11     001    01     x      x           x        x      x        x
  BNE  0    0      1      1          0       0      0      11     001    01     x      x           x        x      x        x
  BGT  1    0      1      1          0       0      0      10     100    10     x      x           x        x      x        x
  BLT  1    0      1      1          0       0      0      10     100    10     x      x           x        x      x        x
  BEQ  1    0      1      1          0       0      0      10     100    10     x      x           x        x      x        x
  BNE  1    0      1      1          0       0      0      10     100    10     x      x           x        x      x        x
  JMP  x    0      x      x          x       0      0      x      x      x      x      x           x        x      x        x
  CALL x    1      x      x          x       0      0      x      x      x      10     x           x        10     x        x
  RET  x    0      x      x          x       0      0      x      011    x      x      x           x        x      x        x
  SV   x    0      0      1          x       0      1      x      010    x      x      0           0        x      x        x`;

testbench(
  "main control follows the control table",
  () => new MainControl(),
  ({ dut }) => {
    const [[, , ...signals], ...rows] = CONTROL_TABLE.trim()
      .split("\n")
      .map((row) => row.trim().split(/ +/));
    for (const [op, modes, ...cells] of rows) {
      const cared = cells.flatMap((cell, i) =>
        cell === "x" ? [] : [[signals[i], Number.parseInt(cell, 2)]],
      );
      for (const mode of modes === "x" ? [0, 1] : [Number(modes)]) {
        set(dut, { opcode: Opcode[op], mode });
        expect(dut.control.value, `${op} with mode ${mode}`).toMatchObject(Object.fromEntries(cared));
      }
    }
  },
);

testbench(
  "the ALU gives results and flags",
  () => new Alu(),
  ({ dut, tb }) => {
    const values = [0, 1, -1, 2, 32767, -32768, 16384, -16385, tb.random.int(-32768, 32767)];
    for (const a of values)
      for (const b of values)
        for (const [name, exact] of Object.entries({
          And: a & b,
          Add: a + b,
          Sub: a - b,
          SubInverse: b - a,
        })) {
          set(dut, { op: AluOp[name], a: a & 0xffff, b: b & 0xffff });
          const wrapped = (exact << 16) >> 16;
          tb.expect(dut.result, exact & 0xffff);
          tb.expect(dut.flags, {
            zero: +(wrapped === 0),
            negative: +(wrapped < 0),
            overflow: +(wrapped !== exact),
          });
        }
  },
);

testbench(
  "PC control allows for overflow, and ignores the flags outside branches",
  () => new PcControl(),
  ({ dut, tb }) => {
    const cases = [
      [{ zero: 1, negative: 0, overflow: 0 }, ["BEQ"]],
      [{ zero: 0, negative: 0, overflow: 0 }, ["BGT", "BNE"]],
      [{ zero: 0, negative: 1, overflow: 1 }, ["BGT", "BNE"]],
      [{ zero: 0, negative: 1, overflow: 0 }, ["BLT", "BNE"]],
      [{ zero: 0, negative: 0, overflow: 1 }, ["BLT", "BNE"]],
    ];
    const jumps = { JMP: 0b10, CALL: 0b10, RET: 0b11 };
    for (const [flags, taken] of cases)
      for (const [name, opcode] of Object.entries(Opcode)) {
        set(dut, { opcode, flags });
        tb.expect(dut.pc_src, jumps[name] ?? (taken.includes(name) ? 0b01 : 0b00));
      }
  },
);

testbench(
  "the sequencer moves the PC in the last state only, and waits while halted",
  () => new Sequencer(),
  async ({ dut, tb }) => {
    await start(dut, tb);
    const paths = {
      SUB: "IF ID EXE WB",
      LB: "IF ID EXE MEM WB",
      SW: "IF ID EXE MEM",
      BNE: "IF ID EXE",
      RET: "IF ID",
      CALL: "IF ID WB",
      SV: "IF ID MEM",
    };
    for (const [name, path] of Object.entries(paths)) {
      dut.opcode.value = Opcode[name];
      for (const state of path.split(" ")) {
        expect([name, dut.state.current, dut.enables.pc.value]).toEqual([name, state, +path.endsWith(state)]);
        await tb.step();
      }
    }
    dut.halted.value = 1;
    await tb.step(3);
    expect([dut.state.current, dut.enables.fetch.value]).toEqual(["IF", 0]);
  },
);

testbench(
  "memory is little-endian at any address",
  () => new ByteMemory(),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    for (const [address, data_in, write] of [
      [4, 0x1234, 1],
      [5, 0xabcd, 1],
      [4, 0x7777, 0],
      [0xffff, 0x5678, 1],
    ]) {
      set(dut, { address, data_in, write });
      await tb.step();
    }
    expect([4, 5, 6, 0xffff, 0].map((address) => dut.bytes.peek(address))).toEqual([
      0x34, 0xcd, 0xab, 0x78, 0x56,
    ]);
    dut.address.value = 4;
    tb.expect(dut.data_out, 0xcd34);
  },
);

testbench(
  "the datapath does only what it is told, a state at a time",
  () => new Datapath(),
  async ({ dut, tb }) => {
    await start(dut, tb);
    const enable = async (...names) => {
      for (const [name, signal] of Object.entries(dut.enables)) signal.value = +names.includes(name);
      await tb.step();
    };
    // ADDI R3, R0, -2
    dut.instruction_memory.bytes.load([0b000_11110, 0b0011_0_011], 0);
    await enable();
    tb.expect(dut.ir, 0);
    await enable("fetch");
    tb.expect(dut.opcode, Opcode.ADDI);
    set(dut.control, {
      ra_src: RaSrc.Rs,
      rd_src: RdSrc.IType,
      reg_wr: 1,
      alu_src: AluSrc.Immediate,
      alu_op: AluOp.Add,
    });
    set(dut.control, { ext_op: ExtOp.IType, ext_signed: 1 });
    await enable("decode");
    await enable("execute");
    expect([dut.alu_out.value, dut.registers.registers.at(3).value, dut.pc.value]).toEqual([0xfffe, 0, 0]);
    await enable("write_back", "pc");
    expect([dut.registers.registers.at(3).value, dut.pc.value]).toEqual([0xfffe, 2]);
    const targets = [PcSrc.PcPlus2, PcSrc.Branch, PcSrc.Jump].map((source) => {
      dut.pc_src.value = source;
      return dut.next_pc.value;
    });
    expect(targets).toEqual([4, 0, 2 * 0b0011_000_11110]);
  },
);
