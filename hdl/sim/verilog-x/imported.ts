/** The part of a design that came from Verilog with its rules for X. In the rest, and at the ports into it, all is known. */
import type { Net, Netlist, Process, Scope, Statement } from "../../netlist/types.ts";
import { scopesUnder } from "../../netlist/walk.ts";

export interface Imported {
  readonly scopes: ReadonlySet<Scope>;
  readonly registers: readonly Net[];
  /** These are as in the source, so that a wire holds where an X takes no arm. */
  readonly drivers: ReadonlyMap<Net, readonly Statement[]>;
  readonly processes: readonly Process[];
}

export function importedPart({ scopes: all, drivers }: Netlist): Imported | undefined {
  const scopes = new Set(all.filter(({ verilog }) => verilog?.hasRulesForX).flatMap(scopesUnder));
  if (scopes.size === 0) return undefined;
  const isInside = ({ scope, direction }: Net): boolean =>
    scopes.has(scope) && !(scope.verilog && direction === "input");
  return {
    scopes,
    registers: [...scopes].flatMap(({ nets }) => nets.filter(({ storage }) => storage === "reg")),
    drivers: new Map(
      [...drivers].flatMap(([net, body]) =>
        isInside(net) ? [[net, body.filter((each) => !("isFiller" in each))]] : [],
      ),
    ),
    processes: [...scopes].flatMap(({ processes }) => processes),
  };
}
