/**
 * A Verilog testbench's `clk = 0` is a step from X, and so a falling edge at time 0. Our clocks start low without one.
 * A second power-on, with that step, shows whether a design acts on it.
 */
import { placeOf } from "../../netlist/problems.ts";
import type { Memory, Net, Netlist } from "../../netlist/types.ts";
import { pathOf } from "../../netlist/walk.ts";
import { SimulationError } from "../../sim/errors.ts";
import { digitsOf, type Logic, type LogicState } from "../../sim/logic.ts";
import type { Build } from "./build.ts";
import { say } from "./choice.ts";
import { OutsideEngine } from "./engine.ts";
import type { FoundSignal } from "./hierarchy.ts";
import { type Preset, powerOn } from "./power-on.ts";
import type { Launch } from "./process.ts";

interface Held {
  readonly item: Net | Memory;
  readonly name: string;
  read(state: LogicState): Logic;
}

const IF_STEPPED =
  "if the clock steps from X to 0, as in most Verilog testbenches; for that step, read any signal before clock()";
const COMPARED_WORDS = 256;
const checked = new WeakSet<Launch>();

/** The server opens one file itself. A design that opens any must not be run twice. */
function opensFiles({ inputs: [program] }: Launch): boolean {
  return "text" in program && program.text.indexOf('"$fopen"') !== program.text.lastIndexOf('"$fopen"');
}

/** The design's variables, and the first words of its arrays. */
function stateOf({ nets, memories }: Netlist, { places }: Build): Held[] {
  const isVariable = (item: Net | Memory): boolean => places.get(item)?.signal.writable === true;
  return [
    ...nets.filter(isVariable).map((item): Held => ({ item, name: pathOf(item), read: (x) => x.net(item) })),
    ...memories
      .filter(isVariable)
      .flatMap((item) =>
        Array.from(
          { length: Math.min(item.depth, COMPARED_WORDS) },
          (_, i): Held => ({ item, name: `word ${i} of ${pathOf(item)}`, read: (x) => x.word(item, i) }),
        ),
      ),
  ];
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
  if (checked.has(build.launch)) return;
  checked.add(build.launch);
  // Each edge turns round the order in which Icarus wakes the blocks.
  const raced = [...clocks].find((net) =>
    build.hierarchy.racedOnFall?.has(build.places.get(net)?.signal as FoundSignal),
  );
  if (raced)
    say(
      `${placeOf(raced)}: several blocks assign with = on the falling edge of ${pathOf(raced)}, and their order changes ${IF_STEPPED}`,
    );
  if (raced || opensFiles(build.launch)) return;
  const stepped = new OutsideEngine(netlist, settings, build);
  try {
    powerOn(netlist, stepped, presets, new Set());
    stepped.fetchAll();
  } catch (error) {
    stepped.connection.close();
    if (error instanceof SimulationError) return;
    throw error;
  }
  try {
    engine.fetchAll();
    for (const { item, name, read } of stateOf(netlist, build)) {
      const [there, here] = [stepped, engine].map(({ x }) => digitsOf(read(x), item.width));
      if ([...there].every((digit, i) => digit === here[i] || !"01".includes(digit))) continue;
      say(`${placeOf(item)}: ${name} starts as 0b${here}, but as 0b${there} ${IF_STEPPED}`);
      return;
    }
  } finally {
    stepped.connection.close();
  }
}
