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
    [dispatchUnitContract, "retire_store_ready", "o_commit_store", 1],
    [dispatchUnitContract, "dispatch_rd_tag", "disp_rd_tag", 5],
    [tagFifoContract, "tag_in", "i_tag", 5],
    [tagFifoContract, "tag_out", "tag_o", 5],
    [registerStatusTableContract, "wr_addr", "i_rd", 5],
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

test("in a dump, a wire of the decoder is not taken for a port", async () => {
  const marked = await bind(dispatchUnitContract, { dispatch_imm_ld_st: 0, imm: 32, o_lsq_imm: 32 });
  expect(marked.map.dispatch_imm_ld_st).toBe("o_lsq_imm");
  const ambiguous = await bind(dispatchUnitContract, { dispatch_jmp_br: 0, jump: 1, take_jump: 1 });
  expect(ambiguous.portProblems).toMatchObject([
    { message: expect.stringContaining('"jump" or "take_jump"') },
  ]);
  expect((await bind(dispatchUnitContract, { dispatch_jmp_br: 0, jump: 1 })).map.dispatch_jmp_br).toBe(
    "jump",
  );
});

test("an RST that gives whole tokens is preferred to the unit around it", async () => {
  const table = {
    rs: 5,
    rt: 5,
    we: 1,
    rd: 5,
    rd_tag: 5,
    retire_valid: 1,
    retire_tag: 5,
    rs_token: 6,
    rt_token: 6,
  };
  const { we, rs_token, rt_token, ...around } = { ...table, rs_tag: 5, rs_valid: 1, rt_tag: 5, rt_valid: 1 };
  const declare = (scope, ports) =>
    Object.entries(ports).map(([name, width]) => `${width} ${scope}${name} ${scope}.${name}`);
  const vcd = dump(["1 ! du.clk", ...declare("du", around), ...declare("du.table", table)], "#0 0!");
  expect((await registerStatusTableContract.check(scratch({ "a.vcd": vcd })("a.vcd"))).scope).toBe(
    "du.table",
  );
});

test("a narrower tag is a problem, and so is half a retire bus", async () => {
  expect(
    (await bind(dispatchUnitContract, { cdb_tag: 4, retire_pc: 0 })).portProblems.map(
      ({ message }) => message,
    ),
  ).toEqual(["cdb_tag has 4 bits, but must have 5 to 8", "retire_pc is missing (an output of 32 bits)"]);
});
