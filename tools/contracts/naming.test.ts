import { expect, test } from "vitest";
import { scratch } from "../../hdl/testing/scratch.ts";
import { dump } from "../../hdl/wave/read/testing/dumps.ts";
import { dispatchUnitContract } from "./dispatch-unit.ts";
import { registerStatusTableContract } from "./register-status-table.ts";
import { tagFifoContract } from "./tag-fifo.ts";

/** Checks an empty dump that has the contract's required ports, but for the changes. A width of 0 takes one away. */
function bind(contract, changes) {
  const required = contract.ports.filter(({ optional }) => !optional).map(({ name, width }) => [name, width]);
  const ports = Object.entries({ ...Object.fromEntries(required), ...changes }).filter(([, width]) => width);
  const names = ["1 ! unit.clk", ...ports.map(([name, width], i) => `${width} p${i} unit.${name}`)];
  return contract.check(scratch({ "a.vcd": dump(names, "#0 0!") })("a.vcd"));
}

test.each(
  [
    [dispatchUnitContract, "dispatch_en_integer", "dispatch_en_inetger", 1],
    [dispatchUnitContract, "dispatch_en_ld_st", "equeuels_en", 1],
    [dispatchUnitContract, "issueque_full_ld_st", "issueque_ld_st_full", 1],
    [dispatchUnitContract, "issueque_mul_full", "IssueQueue_Mult_Full", 1],
    [dispatchUnitContract, "ifetch_pc_plus_four", "ifq_pc_plus4", 32],
    [dispatchUnitContract, "dispatch_opcode", "dispatch_alu_opcode", 4],
    [dispatchUnitContract, "dispatch_shfamt", "dispatch_shamt", 5],
    [dispatchUnitContract, "cdb_tag", "Cdb_rd_tag", 6],
    [tagFifoContract, "wr_en", "RB_Tag_Valid", 1],
    [tagFifoContract, "tag_out", "tagout_tf", 6],
    [registerStatusTableContract, "wr_en", "Wen_rst", 1],
    [registerStatusTableContract, "cleared", "Wen_rst", 32],
    [registerStatusTableContract, "rs_addr", "Rsaddr_rst", 5],
  ].map(([contract, ...rest]) => [...rest, contract]),
)("%s is found as %s, of %i bits", async (port, name, width, contract) => {
  const report = await bind(contract, { [port]: 0, [name]: width });
  expect([report.portProblems, report.map[port]]).toEqual([[], name]);
});

test.each([
  ["issueque_mul_full", "issueque_div_full", 1],
  ["dispatch_en_mul", "dispatch_en_div", 1],
  ["dispatch_rs_data", "dispatch_rd_data", 32],
  ["retire_pc", "retire_inst_pc", 32],
  ["dispatch_ren", "dispatch_en", 1],
  // In a dump, this may well say that the queue has an instruction ready to issue.
  ["issueque_integer_full", "integer_issueque_ready", 1],
])("for a missing %s, %s is not suggested", async (port, name, width) => {
  const { portProblems } = await bind(dispatchUnitContract, { [port]: 0, [name]: width });
  expect(portProblems).toMatchObject([{ port, problem: "missing", suggestion: undefined }]);
});

test("a narrower tag is a problem, and so is half a retire bus", async () => {
  expect(
    (await bind(dispatchUnitContract, { cdb_tag: 4, retire_pc: 0 })).portProblems.map(
      ({ message }) => message,
    ),
  ).toEqual(["cdb_tag has 4 bits, but must have 5 to 8", "retire_pc is missing (an output of 32 bits)"]);
});
