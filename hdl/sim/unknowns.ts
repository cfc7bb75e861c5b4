/** Where an X begins, and how its way through the design is told. */
import { placeOf } from "../netlist/problems.ts";
import type { Memory, Net } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { allUnknown, type Logic, type Unknown } from "./logic.ts";

const STEPS_KEPT = 6;

export function unresetRegister(net: Net): Logic {
  const source = (): string =>
    `${pathOf(net)} (${placeOf(net)}), a register without a reset or initial value`;
  return allUnknown(net.width, { source, through: [] });
}

export function unwrittenWord(memory: Memory, address: number): Logic {
  const source = (): string =>
    `word ${address} of ${pathOf(memory)} (${placeOf(memory)}), read before it was written`;
  return allUnknown(memory.width, { source, through: [] });
}

/** The value as `target` holds it, with that step added to the history of each X. */
export function storedIn(target: Net | Memory, value: Logic): Logic {
  if (typeof value === "bigint") return value;
  return value.map((bit) =>
    typeof bit !== "object" || bit.through.length >= STEPS_KEPT || bit.through.includes(target)
      ? bit
      : { source: bit.source, through: [...bit.through, target] },
  );
}

export function explainUnknown({ source, through }: Unknown): string {
  const steps = through.map(pathOf).join(" → ") + (through.length >= STEPS_KEPT ? " → …" : "");
  return `the X comes from ${source()}${steps && `, through ${steps}`}`;
}
