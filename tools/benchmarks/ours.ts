/** Our side of a race, in a process of its own so that every run starts as cold as a user's does. */
import { VcdWriter } from "../../hdl/index.ts";
import type { Net } from "../../hdl/netlist/types.ts";
import { announce } from "./protocol.ts";
import { type Subject, start, wordsOf } from "./subjects.ts";

export interface Job {
  readonly subject: Subject;
  readonly cycles: number;
  readonly vcd?: string;
  /** This script is built and the design is not, as with an installed package and a design of your own. */
  readonly fromSource?: boolean;
}

const { subject, cycles, vcd, fromSource }: Job = JSON.parse(process.argv[2]);
if (fromSource) (await import("tsx/esm/api")).register();
const { simulation, state } = await start(subject);
const waves = vcd ? new VcdWriter(simulation, vcd, { view: false }) : undefined;
announce("start");
simulation.step(cycles);
waves?.close();
announce("stop");
const { engine } = simulation;
const values = wordsOf(state).map(([item, word]) =>
  "depth" in item ? engine.getWord(item, word ?? 0) : engine.get(item as Net),
);
console.log(values.map((value) => `=${value.toString(16)}`).join("\n"));
