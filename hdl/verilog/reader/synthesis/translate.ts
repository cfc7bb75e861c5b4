/** Turns one of Yosys's modules into an instance of ours. */
import { fail } from "../../../lang/recorder.ts";
import { publicValue } from "../../../netlist/bits.ts";
import type { Net } from "../../../netlist/types.ts";
import { Draft } from "../draft.ts";
import { resize } from "../elaborate/bits.ts";
import {
  type Bit,
  binary,
  type Cell,
  isBuiltIn,
  isMemoryRead,
  outputOf,
  sourceName,
  type YosysDesign,
  type YosysModule,
} from "./json.ts";
import { addLogic } from "./logic.ts";
import { ImportedMemory } from "./memories.ts";
import { addRegister, isRegister, isSplit } from "./registers.ts";
import { resetsOf } from "./set-clear.ts";
import { Signals } from "./signals.ts";

const memoryOf = ({ parameters }: Cell): string => parameters.MEMID?.replace(/^\\/, "");

function parametersOf({ parameter_default_values: values = {} }: YosysModule): object {
  return Object.fromEntries(
    Object.entries(values).map(([name, text]) => [
      name,
      /^[01xz]+$/.test(text) ? publicValue(binary(text), text.length) : text.trimEnd(),
    ]),
  );
}

/** Returns its inputs with their bits, which can be read only when all bits have their source. */
function addChild(name: string, cell: Cell, child: Draft, signals: Signals): [Net, readonly Bit[]][] {
  const { draft } = signals;
  const origin = signals.originOf(cell);
  draft.adopt(child, name);
  const stray = Object.keys(cell.connections).find((port) => !child.ports.has(port));
  if (stray)
    fail("misuse", `${child.scope.moduleName} has no port ${stray.replace(/^\$/, "number ")}`, origin);
  const inputs: [Net, readonly Bit[]][] = [];
  for (const [portName, port] of child.ports) {
    const bits = cell.connections[portName] ?? [];
    if (port.direction === "input") inputs.push([port, bits]);
    else if (signals.isNamed(bits)) draft.drive(signals.netFor(bits, "wire", origin), port, origin);
    else signals.provide(bits, port, origin);
  }
  return inputs;
}

/** Adds a draft for this instance, and for each below it, to `drafts`. */
export function translate(design: YosysDesign, key: string, drafts: Draft[]): Draft {
  const source = design.modules.get(key) as YosysModule;
  const draft = new Draft(sourceName(key, source), parametersOf(source), design.originOf(source));
  drafts.push(draft);
  if (source.attributes.blackbox && Object.values(source.ports).some((port) => port.direction !== "input"))
    fail(
      "misuse",
      `${draft.scope.moduleName} has no body, and a black box cannot be simulated`,
      draft.scope.origin,
    );
  const signals = new Signals(design, source, draft);
  const { wiring } = signals;
  const cells = Object.values(source.cells).filter((cell) => isBuiltIn(cell, design.modules));

  const flipFlops = cells.filter(isRegister).map((cell) => {
    const resets = cell.connections.SET && resetsOf(cell, source, design.textOf(cell));
    return { cell, resets, split: isSplit(cell, resets) };
  });
  signals.declarePorts(flipFlops.filter(({ split }) => !split).map(({ cell }) => outputOf(cell)));
  const registers = flipFlops.map(({ cell, resets, split }) => {
    const word = signals.netFor(outputOf(cell), split ? "wire" : "reg", signals.originOf(cell));
    return { cell, resets, word };
  });
  const memories = new Map<string, ImportedMemory>();
  for (const [name, memory] of Object.entries(source.memories ?? {})) {
    const ports = cells.filter((cell) => memoryOf(cell) === name);
    memories.set(name, new ImportedMemory(name, memory, ports, draft, wiring, design.originOf(memory)));
  }
  const childInputs = Object.entries(source.cells).flatMap(([name, cell]) => {
    if (isBuiltIn(cell, design.modules)) return [];
    const origin = signals.originOf(cell);
    if (!design.modules.has(cell.type))
      fail(
        "misuse",
        `no file has the module ${cell.type}, and a black box cannot be simulated; \`include its file, or put it beside this one as ${cell.type}.v`,
        origin,
      );
    const inputs = addChild(name, cell, translate(design, cell.type, drafts), signals);
    return inputs.map(([port, bits]) => ({ port, bits, origin }));
  });
  addLogic(
    cells.filter((cell) => !isRegister(cell) && outputOf(cell).length > 0),
    signals,
    (cell) =>
      isMemoryRead(cell) ? memories.get(memoryOf(cell))?.read(cell, signals.originOf(cell)) : undefined,
  );

  for (const { port, bits, origin } of childInputs)
    draft.drive(port, resize(wiring.read(bits, origin), port.width), origin);
  for (const register of registers) addRegister(register, draft, wiring, signals.originOf(register.cell));
  for (const memory of memories.values()) memory.addWrites((cell) => signals.originOf(cell));
  signals.driveRemaining();
  return draft;
}
