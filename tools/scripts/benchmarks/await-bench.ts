/**
 * A testbench that awaits every edge, in TypeScript and in Verilog. It feeds the Dispatch Unit `addiu`s on
 * pseudo-random registers, answers each on the CDB a cycle later, and sums what retires.
 */
import { runTestbench } from "../../../hdl/bench/testbench.ts";
import { DispatchUnit } from "../../../modules/mips/tomasulo/dispatch-unit.ts";
import { announce, displayMark, displayValue } from "./protocol.ts";

const ADDIU = 0x2400_0000;
const [MULTIPLIER, INCREMENT] = [1_664_525, 1_013_904_223];

export function makeUnit(): DispatchUnit {
  return new DispatchUnit({ delaySlots: false });
}

export async function runAwaiting(cycles: number): Promise<void> {
  await runTestbench(
    "await",
    makeUnit,
    async ({ dut, tb }) => {
      let [random, sum] = [1, 0];
      tb.clock(dut.clk);
      await tb.reset(dut.rst);
      announce("start");
      for (let cycle = 0; cycle < cycles; cycle++) {
        const [dispatched, tag] = [dut.dispatch_en.integer.value, dut.dispatch.rd_tag.value];
        if (dut.retire.valid.value) sum = (sum + dut.retire.data.value + dut.dispatch.rs.data.value) >>> 0;
        await tb.posedge(dut.clk);
        random = (Math.imul(random, MULTIPLIER) + INCREMENT) >>> 0;
        dut.ifetch.instruction.value = ADDIU | (random >>> 6);
        dut.cdb.valid.value = dispatched;
        dut.cdb.tag.value = tag;
        dut.cdb.data.value = random;
      }
      announce("stop");
      console.log(`=${sum.toString(16)}`);
    },
    { vcd: false, maxCycles: cycles + 10 },
  );
}

/** `inputs` are the unit's, by name and width. */
export function verilogAwaiting(
  top: string,
  inputs: readonly { name: string; width: number }[],
  cycles: number,
): string {
  return `module bench;
  ${inputs.map(({ name, width }) => `reg [${width - 1}:0] ${name} = 0;`).join(" ")}
  reg [31:0] random = 1, sum = 0;
  reg dispatched;
  reg [4:0] tag;
  ${top} dut(${inputs.map(({ name }) => `.${name}(${name})`).join(", ")});
  always #5 clk = !clk;
  initial begin
    rst = 1;
    @(posedge clk) rst <= 0;
    ${displayMark("start")}
    repeat (${cycles}) begin
      @(posedge clk);
      dispatched = dut.dispatch_en_integer;
      tag = dut.dispatch_rd_tag;
      if (dut.retire_valid) sum = sum + dut.retire_data + dut.dispatch_rs_data;
      random = random * ${MULTIPLIER} + ${INCREMENT};
      ifetch_instruction <= ${ADDIU} | (random >> 6);
      cdb_valid <= dispatched;
      cdb_tag <= tag;
      cdb_data <= random;
    end
    ${displayMark("stop")}
    ${displayValue("sum")}
    $finish;
  end
endmodule
`;
}
