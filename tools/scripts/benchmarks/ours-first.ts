import { poweredOn } from "./first-cycle.ts";
import { announce } from "./protocol.ts";
import { printState } from "./running.ts";

const running = poweredOn();
running.simulation.step();
announce("stop");
printState(running);
