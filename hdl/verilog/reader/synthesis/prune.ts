/** Drops what nothing can observe. Yosys's own clean-up would also drop what only a testbench reads. */
import { components } from "../../../netlist/components.ts";
import {
  type Bit,
  type Cell,
  isBuiltIn,
  isLatch,
  outputOf,
  type YosysDesign,
  type YosysModule,
} from "./json.ts";

/** `a + 1` has 32 bits in Verilog. Cut to those that are read, it is the very signal that it is assigned to. */
function narrowed(cell: Cell, read: ReadonlySet<Bit>): Cell {
  if (!/^\$(add|sub|mul|neg|not|and|or|xor|shl)$/.test(cell.type)) return cell;
  const { Y } = cell.connections;
  const width = Y.findLastIndex((bit) => typeof bit === "string" || read.has(bit)) + 1;
  return { ...cell, connections: { ...cell.connections, Y: Y.slice(0, width) } };
}

export function pruned(module: YosysModule, { modules, textOf }: YosysDesign): YosysModule {
  /** Blocks often share one `integer i`, and each then seems to drive it. */
  const mayBeLoopVariable = (cell: Cell): boolean =>
    outputOf(cell).length === 32 && /\bfor\b/.test(textOf(cell));
  const cells = Object.entries(module.cells);
  const drivers = new Map<Bit, Cell[]>();
  const roots: Cell[] = [];
  for (const [, cell] of cells) {
    const bits = isBuiltIn(cell, modules) ? outputOf(cell) : [];
    if (bits.length === 0) roots.push(cell);
    for (const bit of bits)
      if (typeof bit === "number") drivers.set(bit, [...(drivers.get(bit) ?? []), cell]);
    // Yosys has merged the output with a constant that also drives it, which must be reported.
    if (bits.some((bit) => typeof bit === "string") && !mayBeLoopVariable(cell)) roots.push(cell);
  }
  const driversOf = (bits: readonly Bit[]): Cell[] => [
    ...new Set(bits.flatMap((bit) => drivers.get(bit) ?? [])),
  ];
  const inputsOf = (cell: Cell): Cell[] => driversOf(Object.values(cell.connections).flat());
  const cone = (from: readonly Cell[]): Set<Cell> =>
    new Set(components(from, inputsOf).flatMap(({ nodes }) => nodes));

  const needed = [...roots, ...Object.values(module.ports).flatMap(({ bits }) => driversOf(bits))];
  // A loop's variable is often a latch, or has two drivers. If nothing needs it, it goes, with the names that read it.
  const lost = new Set<Cell>();
  const isShared = (cell: Cell): boolean =>
    isBuiltIn(cell, modules) && driversOf(outputOf(cell)).length > 1 && mayBeLoopVariable(cell);
  const harmless = new Set(cells.map(([, cell]) => cell).filter((cell) => isLatch(cell) || isShared(cell)));
  if (harmless.size > 0) {
    const live = cone(needed);
    for (const { nodes } of components(
      cells.map(([, cell]) => cell),
      inputsOf,
    )) {
      const isLost = (cell: Cell): boolean =>
        !live.has(cell) && (harmless.has(cell) || inputsOf(cell).some((input) => lost.has(input)));
      if (nodes.some(isLost)) for (const cell of nodes) lost.add(cell);
    }
  }
  const all = Object.entries(module.netnames);
  const named = all.filter(
    ([name, { hide_name, bits }]) =>
      Object.hasOwn(module.ports, name) ||
      (!hide_name && !name.includes("$func$") && !driversOf(bits).some((cell) => lost.has(cell))),
  );
  const kept = cone([...needed, ...named.flatMap(([, { bits }]) => driversOf(bits))]);
  const read = new Set([
    ...named.flatMap(([, { bits }]) => bits),
    ...[...kept].flatMap((cell) =>
      Object.values(cell.connections)
        .filter((bits) => !isBuiltIn(cell, modules) || bits !== outputOf(cell))
        .flat(),
    ),
  ]);
  const initialised = all.filter(([, { attributes }]) => attributes.init !== undefined);
  return {
    ...module,
    cells: Object.fromEntries(
      cells.filter(([, cell]) => kept.has(cell)).map(([name, cell]) => [name, narrowed(cell, read)]),
    ),
    netnames: Object.fromEntries([
      ...initialised.map(([name, each]) => [name, { ...each, hide_name: 1 }]),
      ...named.map(([name, each]) => [name, { ...each, hide_name: 0 }]),
    ]),
  };
}
