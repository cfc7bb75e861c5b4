/**
 * Starts a design in a simulator as our own engines do: a clock begins low without an edge, a reset that is active
 * acts, and state without an initial value is 0 unless X is carried.
 */
import type { Net, Netlist } from "../../netlist/types.ts";
import { isTopInput } from "../../sim/edges.ts";
import type { Stored } from "../../sim/engine.ts";
import type { Change } from "../../sim/poke.ts";
import { importsStartUnknown } from "./build.ts";
import type { OutsideEngine } from "./engine.ts";
import { Command, command } from "./protocol.ts";

export type Preset = Change & { readonly kind: "set" | "word" };

export function store(engine: OutsideEngine, change: Preset): void {
  if (change.kind === "set") engine.set(change.net, change.value);
  else engine.x.setWord(change.memory, change.address, change.bits ?? BigInt(change.value));
}

/** `presets` are what the testbench did before anything was read, and `clocks` the inputs that begin low without an edge. */
export function powerOn(
  netlist: Netlist,
  engine: OutsideEngine,
  presets: readonly Preset[],
  clocks: ReadonlySet<Net>,
): void {
  const { places, hierarchy, resets, live } = engine.build;
  const inputs = new Map<Net, Stored>(netlist.top.nets.filter(isTopInput).map((net) => [net, 0]));
  const state = presets.filter((change) => {
    if (change.kind !== "set" || !inputs.has(change.net)) return true;
    inputs.set(change.net, change.value);
    return false;
  });
  const give = (chosen: (net: Net) => boolean): void => {
    for (const [net, value] of inputs)
      if (chosen(net)) engine.send(command(Command.set, engine.placeToWrite(net).slot, 0, value));
  };

  if (engine.settings.simulator.name === "Verilator") {
    give(() => true);
  } else {
    // Each step from X is an edge, as in a Verilog testbench. One that rises waits for the data to settle.
    const rises = (net: Net): boolean =>
      Boolean(inputs.get(net)) &&
      net.width === 1 &&
      hierarchy.edgeSources.has(places.get(net)?.signal as never);
    give((net) => clocks.has(net));
    engine.send(command(Command.startDesign));
    if (!importsStartUnknown(netlist, engine.settings)) engine.send(command(Command.clearUnknowns));
    // A block such as `always @(address)` would not notice the words later.
    for (const change of state) if (change.kind === "word") store(engine, change);
    give((net) => !rises(net));
    engine.settle();
    give(rises);
  }
  engine.settle();
  for (const change of state) store(engine, change);
  engine.settle();
  // Verilator has no X to take a step from, so a reset gets its edge here.
  const levels =
    resets.length > 0
      ? engine.connection.ask(resets.map(({ slot }) => command(Command.read, slot, 0, 1)))
      : [];
  for (const [i, { slot, active }] of resets.entries())
    if (levels[i] === String(active)) engine.pulse(slot, 1 - active);
  engine.send(command(Command.set, live, 0, 1));
  engine.settle();
}
