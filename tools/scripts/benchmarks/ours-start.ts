/** Our side of the race from a design's Verilog to its first cycle. */
import { announce } from "./protocol.ts";
import { printState } from "./running.ts";
import { startVerilog } from "./verilog-subject.ts";

const running = startVerilog(JSON.parse(process.argv[2]));
running.simulation.step();
announce("stop");
printState(running);
