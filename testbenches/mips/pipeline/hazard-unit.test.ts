import { expect, test } from "vitest";
import { Simulation } from "../../../hdl/index.ts";
import { HazardUnit } from "../../../modules/mips/pipeline/hazard-unit.ts";
import { Bubble } from "../../../modules/mips/pipeline/pipeline-registers.ts";

const units = [true, false].map((forwarding) => new HazardUnit({ forwarding }));
for (const unit of units) new Simulation(unit);

const [alu, load] = [{ dest: 5 }, { dest: 5, from_memory: 1 }];
const [use, branch] = [{ rt: 5 }, { rs: 5, branch: 1 }];

test.each([
  ["an ALU result in EX", { id: use, ex: alu }, "None", "Dependence"],
  ["a load in EX", { id: use, ex: load }, "LoadUse", "Dependence"],
  ["a load in MEM", { id: use, mem: load }, "None", "Dependence"],
  ["a load of another register", { id: { rs: 6 }, ex: load }, "None", "None"],
  ["a load of $0", { id: { rs: 0 }, ex: { from_memory: 1 } }, "None", "None"],
  ["a branch on an ALU result in EX", { id: branch, ex: alu }, "BranchOperand", "Dependence"],
  ["a branch on an ALU result in MEM", { id: branch, mem: alu }, "None", "Dependence"],
  ["a branch on a load in MEM", { id: branch, mem: load }, "BranchOperand", "Dependence"],
  ["LO", { id: { reads_lo: 1 }, mem: { writes_lo: 1 } }, "None", "Dependence"],
  ["an instruction behind a system call", { id: { valid: 1 }, syscall: 1 }, "Syscall", "Syscall"],
  ["a bubble behind a system call", { syscall: 1 }, "None", "None"],
])("%s, with forwarding and without", (_, inputs, ...causes) => {
  for (const [n, unit] of units.entries()) {
    for (const port of ["id", "ex", "mem", "syscall"]) {
      unit[port].value = 0;
      unit[port].value = inputs[port] ?? 0;
    }
    expect([unit.stall.value, unit.cause.value]).toEqual([+(causes[n] !== "None"), Bubble[causes[n]]]);
  }
});
