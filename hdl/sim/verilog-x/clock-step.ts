/** A Verilog testbench's `clk = 0` is a step from X, and so a falling edge at time 0. Our clocks start low without one. */
import { findAliases } from "../../netlist/aliases.ts";
import { placeOf } from "../../netlist/problems.ts";
import type { Netlist } from "../../netlist/types.ts";
import { pathOf } from "../../netlist/walk.ts";
import { note } from "../../verilog/reader/notes.ts";
import { isTopInput, NO_STOP } from "../edges.ts";
import type { Engine, FourState } from "../engine.ts";
import { Interpreter } from "../interpreter.ts";
import type { Imported } from "./imported.ts";

/** Says so if one falling edge more would show, as in a counter. `engine` has the inputs' first values. */
export function checkClockStep(netlist: Netlist, imported: Imported, engine: Engine): void {
  const aliases = findAliases(netlist);
  const falling = imported.processes.filter(
    ({ triggers: [{ net, edge }] }) => edge === "negedge" && isTopInput(aliases.get(net) ?? net),
  );
  if (falling.length === 0) return;
  const twin = new Interpreter(netlist, { x: true });
  for (const net of netlist.top.nets.filter(isTopInput)) twin.set(net, engine.get(net));
  const [once, twice] = [1, 2].map(() => {
    twin.run(falling, 1, NO_STOP);
    return imported.registers.map((twin.x as FourState).net);
  });
  const net = imported.registers.find(
    (_, i) => typeof once[i] === "bigint" && typeof twice[i] === "bigint" && once[i] !== twice[i],
  );
  if (net)
    note(
      `${placeOf(net)}: ${pathOf(net)} is a falling edge ahead in a Verilog simulator whose clock steps from X to 0 at time 0, as in most Verilog testbenches; a clock here starts low without an edge. Pass { x: false } if that is meant`,
    );
}
