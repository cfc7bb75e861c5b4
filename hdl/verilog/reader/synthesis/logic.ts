/** A module's combinational cells. Each is an expression inside its readers, unless it needs a wire. */
import { fail } from "../../../lang/recorder.ts";
import { components } from "../../../netlist/components.ts";
import type { Expr, Net, Statement } from "../../../netlist/types.ts";
import { assign, branch } from "../draft.ts";
import { not, resize } from "../elaborate/bits.ts";
import { cellValue } from "./cells.ts";
import { type Bit, type Cell, flag, isLatch, outputOf } from "./json.ts";
import type { Signals } from "./signals.ts";

/** A mux's inputs in the order of the source, the default last. Where it gives x, any other input will do. */
function armsOf({ type, connections: { A, B, S } }: Cell): { select?: Bit; bits: readonly Bit[] }[] {
  if (type !== "$mux" && type !== "$pmux") return [];
  const cases = S.map((select, i) => ({ select, bits: B.slice(i * A.length, (i + 1) * A.length) }));
  const arms = [...cases.reverse(), { bits: A }].filter(({ bits }) => bits.some((bit) => bit !== "x"));
  return arms.length > 0 ? arms : [{ bits: A }];
}

/** `memoryRead` gives the value of a cell that is a read port. */
export function addLogic(
  cells: readonly Cell[],
  signals: Signals,
  memoryRead: (cell: Cell) => Expr | undefined,
): void {
  const readerFor = (cell: Cell): ((bits: readonly Bit[]) => Expr) => {
    const origin = signals.originOf(cell);
    return (bits) => signals.wiring.read(bits, origin);
  };
  const expressionFor = (cell: Cell): Expr => {
    const [onlyArm] = armsOf(cell);
    const value = onlyArm
      ? readerFor(cell)(onlyArm.bits)
      : (memoryRead(cell) ?? cellValue(cell, readerFor(cell)));
    if (!value) fail("misuse", `Yosys's ${cell.type} cell cannot be simulated`, signals.originOf(cell));
    return resize(value, outputOf(cell).length);
  };
  const statementFor = (cell: Cell, target: Net): Statement => {
    const [origin, arms, read] = [signals.originOf(cell), armsOf(cell), readerFor(cell)];
    if (cell.type === "$dlatch") {
      const [enable, data] = [cell.connections.EN, cell.connections.D].map(read);
      Object.assign(target, { latch: true, initial: signals.wiring.initial(outputOf(cell)) });
      return branch(
        flag(cell, "EN_POLARITY") ? enable : not(enable),
        [assign(target, data, origin)],
        [],
        origin,
      );
    }
    if (arms.length < 2) return assign(target, expressionFor(cell), origin);
    const bodies = arms.map(({ bits }) => [assign(target, read(bits), origin)]);
    const branches = arms
      .slice(0, -1)
      .map(({ select }, i) => ({ condition: read([select as Bit]), body: bodies[i] }));
    return { kind: "if", branches, otherwise: bodies[arms.length - 1], origin };
  };

  const wires = new Map<Cell, Net>();
  const addWire = (cell: Cell): void => {
    wires.set(cell, signals.netFor(outputOf(cell), "wire", signals.originOf(cell)));
  };
  for (const cell of cells)
    if (signals.isNamed(outputOf(cell)) || armsOf(cell).length > 1 || isLatch(cell)) addWire(cell);
  const inlined = cells.filter((cell) => !wires.has(cell));
  const drivers = new Map(inlined.flatMap((cell) => outputOf(cell).map((bit) => [bit, cell] as const)));
  const inputsOf = (cell: Cell): Cell[] =>
    Object.values(cell.connections).flatMap((bits) =>
      bits === outputOf(cell) ? [] : bits.flatMap((bit) => drivers.get(bit) ?? []),
    );
  for (const { nodes, cyclic } of components(inlined, inputsOf)) {
    for (const cell of nodes) {
      if (cyclic) addWire(cell);
      else signals.provide(outputOf(cell), expressionFor(cell), signals.originOf(cell));
    }
  }
  for (const [cell, net] of wires) signals.draft.wires.set(net, [statementFor(cell, net)]);
}
