/**
 * A vector whose bits feed one another, as a carry chain's do, is a loop only when taken as a word. Each wire on
 * such a loop is split into bits, also across ports. A loop that remains is real.
 */
import { catExpr, constExpr, operation, sliceExpr } from "../../netlist/expr.ts";
import type { Expr, Net, Scope } from "../../netlist/types.ts";
import { expressionsOf } from "../../netlist/walk.ts";
import { components } from "./components.ts";
import { assign, type Draft, mapAssignments } from "./draft.ts";

const BITWISE = new Set<Expr["op"]>(["not", "and", "or", "xor"]);
/** A bit of the result depends on no higher bit of an operand. */
const UPWARD = new Set<Expr["op"]>(["add", "sub", "mul"]);

const join = (bits: readonly Expr[]): Expr => catExpr(bits.toReversed());
const split = (word: Expr): Expr[] => Array.from({ length: word.width }, (_, i) => sliceExpr(word, i, 1));

/** The bits of `expr`, lowest first, from those of its operands. */
function bitsFrom(expr: Expr, args: readonly (readonly Expr[])[]): Expr[] {
  const [a, b, c] = args;
  if (expr.op === "slice") return a.slice(expr.low, expr.low + expr.width);
  if (expr.op === "cat") return args.toReversed().flat();
  if (expr.op === "sext") return Array.from({ length: expr.width }, (_, i) => a[Math.min(i, a.length - 1)]);
  if (expr.op === "mux") return b.map((bit, i) => operation("mux", 1, a[0], bit, c[i]));
  const remade = (width: number, operands: readonly Expr[]): Expr =>
    ({ ...expr, width, args: operands }) as Expr;
  if (BITWISE.has(expr.op))
    return a.map((_, i) =>
      remade(
        1,
        args.map((bits) => bits[i]),
      ),
    );
  if (UPWARD.has(expr.op))
    return a.map((_, i) =>
      sliceExpr(
        remade(
          i + 1,
          args.map((bits) => join(bits.slice(0, i + 1))),
        ),
        i,
        1,
      ),
    );
  const amount = expr.args[1];
  if ((expr.op === "shl" || expr.op === "shr" || expr.op === "sar") && amount.op === "const") {
    const by = Number(expr.op === "shl" ? -amount.value : amount.value);
    return a.map((_, i) => a[i + by] ?? (expr.op === "sar" ? a[a.length - 1] : constExpr(1, 0n)));
  }
  return split(remade(expr.width, args.map(join)));
}

export function splitLoops(drafts: readonly Draft[]): void {
  const draftOf = new Map<Scope, Draft>(drafts.map((draft) => [draft.scope, draft]));
  const driverOf = new Map(
    drafts.flatMap((draft) => [...draft.wires.keys()].map((net) => [net, draft] as const)),
  );
  const inputsOf = (expr: Expr): readonly Expr[] =>
    expr.op === "net" ? expressionsOf(driverOf.get(expr)?.wires.get(expr) ?? []) : expr.args;

  for (const { nodes, cyclic } of components<Expr>(driverOf.keys(), inputsOf)) {
    const nets = cyclic ? nodes.filter((expr): expr is Net => expr.op === "net") : [];
    if (nets.every((net) => net.width === 1) && nodes.every((expr) => expr.width === 1)) continue;
    if (nets.some((net) => net.latch)) continue;
    const bits = new Map<Expr, Expr[]>();
    for (const net of nets) {
      const { origin, scope } = net;
      const fields = { width: 1, storage: "wire", origin, direction: scope.parent && net.direction } as const;
      const bit = (i: number): Net =>
        Object.assign((draftOf.get(scope) as Draft).net(fields, `${net.name}[${i}]`), { anonymous: true });
      bits.set(net, net.width === 1 ? [net] : Array.from({ length: net.width }, (_, i) => bit(i)));
    }
    const tangled = new Set(nets.length > 0 ? nodes : []);
    const bitsOf = (expr: Expr): Expr[] => bits.get(expr) ?? split(expr);
    const operandsOnLoop = (expr: Expr): Expr[] => expr.args.filter((arg) => tangled.has(arg));
    for (const {
      nodes: [expr],
    } of components(tangled, operandsOnLoop))
      if (expr.op !== "net") bits.set(expr, bitsFrom(expr, expr.args.map(bitsOf)));

    const whole = (expr: Expr): Expr => (tangled.has(expr) ? join(bitsOf(expr)) : expr);
    for (const net of nets) {
      const draft = driverOf.get(net) as Draft;
      const body = draft.wires.get(net) ?? [];
      for (const [i, bit] of (bitsOf(net) as Net[]).entries())
        draft.wires.set(
          bit,
          mapAssignments(body, ({ value, origin }) => [assign(bit, bitsOf(value)[i], origin)], whole),
        );
      if (net.width > 1) draft.drive(net, whole(net), net.origin);
    }
  }
}
