/** Yosys's flip-flops, with any of enable, synchronous reset, and asynchronous reset, load, or set and clear. */
import { catExpr, constExpr, sliceExpr } from "../../../netlist/expr.ts";
import type { Expr, Net, Origin, Statement, Trigger } from "../../../netlist/types.ts";
import { assign, branch, type Draft } from "../draft.ts";
import { not } from "../elaborate/bits.ts";
import { binary, type Cell, flag } from "./json.ts";
import type { Reset } from "./set-clear.ts";
import type { Wiring } from "./wiring.ts";

export const isRegister = ({ type }: Cell): boolean => /^\$(a|al|s)?dff(sr)?c?e?$/.test(type);

/** With a set and a clear for each bit, each is a register, and the word is a wire. */
export function isSplit({ connections }: Cell, resets: readonly Reset[] | undefined): boolean {
  return !resets && connections.SET?.length > 1;
}

export interface Register {
  readonly cell: Cell;
  readonly word: Net;
  readonly resets: readonly Reset[] | undefined;
}

export function addRegister(
  { cell, word, resets }: Register,
  draft: Draft,
  wiring: Wiring,
  origin: Origin,
): void {
  const { connections, parameters } = cell;
  const read = (port: string): Expr => wiring.read(connections[port], origin);
  const edge = (port: string, bit = 0): Trigger =>
    draft.trigger(wiring.read([connections[port][bit]], origin), flag(cell, `${port}_POLARITY`), origin);
  const active = (port: string): Expr => (flag(cell, `${port}_POLARITY`) ? read(port) : not(read(port)));
  const constant = (parameter: string): Expr => constExpr(word.width, binary(parameters[parameter]));

  const add = (target: Net, low: number): void => {
    const load = (value: Expr): Statement[] => [assign(target, sliceExpr(value, low, target.width), origin)];
    const enabled = (body: Statement[]): Statement[] =>
      connections.EN ? [branch(active("EN"), body, [], origin)] : body;
    const reset = (body: Statement[]): Statement[] =>
      connections.SRST ? [branch(active("SRST"), load(constant("SRST_VALUE")), body, origin)] : body;
    const data = load(read("D"));
    const body = cell.type === "$sdffce" ? enabled(reset(data)) : reset(enabled(data));

    const overrides: [Trigger, Expr][] = [];
    if (connections.ARST) overrides.push([edge("ARST"), constant("ARST_VALUE")]);
    if (connections.ALOAD) overrides.push([edge("ALOAD"), read("AD")]);
    for (const { bit, level, value } of resets ?? [])
      overrides.push([
        draft.trigger(wiring.read([bit], origin), level, origin),
        constExpr(word.width, value),
      ]);
    if (connections.SET && !resets)
      overrides.push(
        [edge("CLR", low), constExpr(word.width, 0n)],
        [edge("SET", low), constExpr(word.width, -1n)],
      );
    if (overrides.length === 0) {
      draft.clocked(edge("CLK"), body, origin);
      return;
    }
    const branches = overrides.map(([{ net, edge }, value]) => ({
      condition: edge === "posedge" ? net : not(net),
      body: load(value),
    }));
    draft.scope.processes.push({
      triggers: [edge("CLK"), ...overrides.map(([trigger]) => trigger)],
      body: [{ kind: "if", branches, otherwise: body, origin }],
      origin,
    });
  };

  if (!isSplit(cell, resets)) {
    add(word, 0);
    return;
  }
  const bits = connections.Q.map((bit) =>
    draft.net({ width: 1, storage: "reg", origin, initial: wiring.initial([bit]) }),
  );
  for (const [low, bit] of bits.entries()) add(bit, low);
  draft.drive(word, catExpr(bits.toReversed()), origin);
}
