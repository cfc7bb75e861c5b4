/** A net or a memory keeps the low bound of its value, and a new one keeps a 1 for each bit that is X. */
import { allOnes } from "../../../netlist/bits.ts";
import type { Expr, Memory, Net, Netlist } from "../../../netlist/types.ts";
import { expressionsOf, projectEach, subexpressions } from "../../../netlist/walk.ts";

/** All that unset state can reach. Any memory can have an X, since an image may load one. */
function possiblyUnknown({ nets, drivers, processes }: Netlist): Set<Expr> {
  const readers = new Map<Expr, Expr[]>();
  const link = (source: Expr, reader: Expr): void => {
    if (!readers.get(source)?.push(reader)) readers.set(source, [reader]);
  };
  for (const [net, statements] of [...drivers, ...processes.flatMap(({ body }) => [...projectEach(body)])])
    for (const source of expressionsOf(statements)) link(source, net);
  const found = new Set<Expr>(
    nets.filter((net) => (net.storage === "reg" || net.latch) && net.initial === undefined),
  );
  for (const expr of subexpressions([...readers.keys()])) {
    if (expr.op === "read") found.add(expr);
    for (const arg of expr.args) link(arg, expr);
  }
  for (const expr of found) for (const reader of readers.get(expr) ?? []) found.add(reader);
  return found;
}

export class Masks {
  /** The net that holds the mask, for each net that can have an X. */
  readonly nets = new Map<Net, Net>();
  /** The memory that holds each memory's masks. It starts as all ones, unless all words are given one value. */
  readonly memories = new Map<Memory, Memory>();

  constructor(netlist: Netlist) {
    const unknown = possiblyUnknown(netlist);
    for (const net of netlist.nets) {
      const initial = net.initial === undefined ? allOnes(net.width) : 0n;
      if (unknown.has(net)) this.nets.set(net, { ...net, anonymous: true, initial });
    }
    for (const memory of netlist.memories) {
      const { depth, width, initial } = memory;
      const repeated = initial.length >= depth && initial.repeated !== undefined ? 0n : allOnes(width);
      this.memories.set(memory, { ...memory, initial: { length: depth, at: () => repeated, repeated } });
    }
  }
}
