import { testbench } from "../../../hdl/index.ts";
import { chip, converse } from "./chip.ts";

testbench("the chip greets, and reverses a line", chip, converse, { vcd: false, maxCycles: 30_000 });
