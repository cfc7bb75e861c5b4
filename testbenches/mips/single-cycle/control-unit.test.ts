import { expect, test } from "vitest";
import { Simulation } from "../../../hdl/index.ts";
import { AluControlUnit } from "../../../modules/mips/single-cycle/alu-control-unit.ts";
import { ControlUnit } from "../../../modules/mips/single-cycle/control-unit.ts";

const [control, aluControl] = [new ControlUnit(), new AluControlUnit()];
new Simulation(control);
new Simulation(aluControl);

const binary = (signal, width = signal.width) => signal.value.toString(2).padStart(width, "0");

// RegDst Branch MemRead MemtoReg ALUOp MemWrite ALUSrc RegWrite Jump, and the ALU control.
test.each([
  ["add", 0x00221820, "1 0 0 0 10 0 0 1 0", "0011"],
  ["addu", 0x00221821, "1 0 0 0 10 0 0 1 0", "0010"],
  ["subu", 0x00221823, "1 0 0 0 10 0 0 1 0", "0110"],
  ["and", 0x00221824, "1 0 0 0 10 0 0 1 0", "0000"],
  ["or", 0x00221825, "1 0 0 0 10 0 0 1 0", "0001"],
  ["slt", 0x0022182a, "1 0 0 0 10 0 0 1 0", "0111"],
  ["lw", 0x8c220004, "0 0 1 1 00 0 1 1 0", "0010"],
  ["sw", 0xac220004, "0 0 0 0 00 1 1 0 0", "0010"],
  ["beq", 0x10220003, "0 1 0 0 01 0 0 0 0", "0110"],
  ["j", 0x08100002, "0 0 0 0 00 0 0 0 1", "0010"],
  ["ori", 0x34220004, "0 0 0 0 11 0 1 1 0", "0001"],
])("%s has the textbook's control signals", (_, word, signals, operation) => {
  control.instruction.value = word;
  expect(
    Object.values(control.controls)
      .map((signal) => binary(signal))
      .join(" "),
  ).toBe(signals);
  aluControl.ALUOp.value = control.controls.ALUOp.value;
  aluControl.named.value = control.decoded.alu.value;
  expect(binary(aluControl.control.op, 4)).toBe(operation);
});
