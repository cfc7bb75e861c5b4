/** Decides which module is the design. */
import { parse } from "node:path";
import { InputError } from "../../../io/input-error.ts";
import { didYouMean } from "../../../io/near-names.ts";
import { note } from "../notes.ts";
import type { Unit } from "./source-file.ts";

/** Nearly every testbench has no ports. The few that have outputs are known by their names. */
export function isTestbench({ isModule, hasPorts, name, file, first, last }: Unit): boolean {
  if (!isModule || !hasPorts) return isModule;
  return (
    /^tb$|^tb_|_tb$|testbench/i.test(name) &&
    !file.tokens.slice(first, last).some(({ text }) => text === "input")
  );
}

/**
 * The module that was asked for, else the only one that none but a testbench uses, else the one named like `first`,
 * the first path. A folder often has leftovers too, so there it may be the one that holds most of the others.
 */
export function chooseTop(
  modules: readonly Unit[],
  wanted: string | undefined,
  first: { readonly path: string; readonly isFolder: boolean },
  unitsUnder: (unit: Unit) => ReadonlySet<Unit>,
): Unit {
  const { path } = first;
  const names = (units: readonly Unit[]): string[] => units.map(({ name }) => name);
  if (modules.length === 0) throw new InputError(`${path} has no module`);
  if (wanted !== undefined) {
    const found = modules.find(({ name }) => name === wanted);
    if (found) return found;
    const hint = didYouMean(wanted, names(modules)) || `; it has ${names(modules).join(", ")}`;
    throw new InputError(`${path} has no module "${wanted}"${hint}`);
  }
  const designs = modules.filter((unit) => !isTestbench(unit));
  const used = new Set(designs.flatMap((unit) => [...unitsUnder(unit)].filter((other) => other !== unit)));
  const unused = designs.filter((unit) => !used.has(unit));
  const roots = unused.length > 0 ? unused : modules;
  const top = roots.length === 1 ? roots[0] : roots.find(({ name }) => name === parse(path).name);
  if (top) return top;
  const [largest, second] = roots.toSorted((a, b) => unitsUnder(b).size - unitsUnder(a).size);
  if (first.isFolder && unitsUnder(largest).size > 2 * unitsUnder(second).size) {
    const others = names(roots.filter((unit) => unit !== largest));
    note(`${path}: taking ${largest.name} as the top module; it does not use ${others.join(", ")}`);
    return largest;
  }
  const how = first.isFolder ? `--top ${largest.name}` : `${path}:${roots[0].name}`;
  throw new InputError(
    `${path} has the modules ${names(roots).join(", ")}; choose the top one, as in ${how}`,
  );
}
