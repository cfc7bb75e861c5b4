/**
 * A Verilog testbench's `clk = 0` is a step from X, and so a falling edge at time 0. Our clocks start low without one.
 * A second power-on, with that step, shows whether a design acts on it.
 */
import { placeOf } from "../../netlist/problems.ts";
import type { Net, Netlist } from "../../netlist/types.ts";
import { pathOf } from "../../netlist/walk.ts";
import { SimulationError } from "../../sim/errors.ts";
import { digitsOf } from "../../sim/logic.ts";
import { say } from "./choice.ts";
import { OutsideEngine } from "./engine.ts";
import { type Preset, powerOn } from "./power-on.ts";
import type { Launch } from "./process.ts";

const checked = new WeakSet<Launch>();

/** The server opens one file itself. A design that opens any must not be run twice. */
function opensFiles({ inputs: [program] }: Launch): boolean {
  return "text" in program && program.text.indexOf('"$fopen"') !== program.text.lastIndexOf('"$fopen"');
}

/** `engine` has just been powered on with these presets and clocks. */
export function checkClockStep(
  netlist: Netlist,
  engine: OutsideEngine,
  presets: readonly Preset[],
  clocks: ReadonlySet<Net>,
): void {
  const { settings, build } = engine;
  if (!settings.simulator.isAutomatic || clocks.size === 0) return;
  if (checked.has(build.launch) || opensFiles(build.launch)) return;
  checked.add(build.launch);
  const stepped = new OutsideEngine(netlist, settings, build);
  try {
    powerOn(netlist, stepped, presets, new Set());
    stepped.close(true);
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
    return;
  } finally {
    stepped.connection.close();
  }
  engine.fetchAll();
  for (const net of netlist.nets.filter(
    (each) => build.places.get(each)?.form === "whole" && build.places.get(each)?.signal.writable,
  )) {
    const [there, here] = [stepped, engine].map(({ x }) => digitsOf(x.net(net), net.width));
    if ([...there].every((digit, i) => digit === here[i] || !"01".includes(digit))) continue;
    say(
      `${placeOf(net)}: ${pathOf(net)} starts as 0b${here}, but as 0b${there} if the clock steps from X to 0, as in most Verilog testbenches; for that step, read any signal before clock()`,
    );
    return;
  }
}
