/** Our side of a race, in a process of its own so that every run starts as cold as a user's does. */
import { VcdWriter } from "../../../hdl/index.ts";
import { announce } from "./protocol.ts";
import { printState } from "./running.ts";
import { type Subject, start } from "./subjects.ts";

export interface Job {
  readonly subject: Subject;
  readonly cycles: number;
  readonly vcd?: string;
}

const { subject, cycles, vcd }: Job = JSON.parse(process.argv[2]);
const running = await start(subject);
const waves = vcd ? new VcdWriter(running.simulation, vcd, { view: false }) : undefined;
announce("start");
running.simulation.step(cycles);
waves?.close();
announce("stop");
printState(running);
