/**
 * A vector whose bits feed one another, as a carry chain's do, is a loop only when taken as a word. Each wire on
 * such a loop is split into bits, also across ports. A loop that remains is real.
 */
import { components } from "./components.ts";
import { catExpr, constExpr, operation, sliceExpr } from "./expr.ts";
import { mapAssignments } from "./rewrite.ts";
import type { Expr, Net, Statement } from "./types.ts";
import { actionsOf, expressionsOf } from "./walk.ts";

const BITWISE = new Set<Expr["op"]>(["not", "and", "or", "xor"]);
const DECIDING: Partial<Record<Expr["op"], bigint>> = { and: 0n, or: 1n };
/** A bit of the result depends on no higher bit of an operand. */
const UPWARD = new Set<Expr["op"]>(["add", "sub", "mul"]);
/** Taking one of those apart costs the square of its width. */
const WIDEST_UPWARD = 1024;

const join = (bits: readonly Expr[]): Expr => catExpr(bits.toReversed());
const split = (word: Expr): Expr[] => Array.from({ length: word.width }, (_, i) => sliceExpr(word, i, 1));

/** The bits of `expr`, lowest first, from those of its operands. */
function bitsFrom(expr: Expr, args: readonly (readonly Expr[])[]): Expr[] {
  const [a, b, c] = args;
  if (expr.op === "slice") return a.slice(expr.low, expr.low + expr.width);
  if (expr.op === "cat") return args.toReversed().flat();
  if (expr.op === "sext") return Array.from({ length: expr.width }, (_, i) => a[Math.min(i, a.length - 1)]);
  if (expr.op === "mux") return b.map((bit, i) => operation("mux", 1, a[0], bit, c[i]));
  if (expr.op === "select") {
    const index = join(a);
    return b.map((_, i) => ({
      op: "select",
      width: 1,
      args: [index, ...args.slice(1).map((bits) => bits[i])],
    }));
  }
  const remade = (width: number, operands: readonly Expr[]): Expr =>
    ({ ...expr, width, args: operands }) as Expr;
  if (BITWISE.has(expr.op))
    return a.map((_, i) => {
      const operands = args.map((bits) => bits[i]);
      // A bit that a mask decides does not depend on the other operand.
      const decided = operands.find((bit) => bit.op === "const" && bit.value === DECIDING[expr.op]);
      return decided ?? remade(1, operands);
    });
  if (UPWARD.has(expr.op) && expr.width <= WIDEST_UPWARD)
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

/**
 * `drivers` has the statements that bear on each wire, and `newBit` declares a wire for one bit of another.
 * Gives, for each wire on a loop, what now drives it and its bits.
 */
export function splitLoops(
  drivers: ReadonlyMap<Net, readonly Statement[]>,
  newBit: (net: Net, index: number) => Net,
): Map<Net, Map<Net, Statement[]>> {
  const replaced = new Map<Net, Map<Net, Statement[]>>();
  const inputsOf = (expr: Expr): readonly Expr[] =>
    expr.op === "net" ? expressionsOf(drivers.get(expr) ?? []) : expr.args;

  for (const { nodes, cyclic } of components<Expr>(drivers.keys(), inputsOf)) {
    if (!cyclic || nodes.every((expr) => expr.width === 1)) continue;
    const nets = nodes.filter((expr): expr is Net => expr.op === "net");
    if (nets.some((net) => net.latch)) continue;
    const bits = new Map<Expr, Expr[]>();
    for (const net of nets)
      bits.set(net, net.width === 1 ? [net] : Array.from({ length: net.width }, (_, i) => newBit(net, i)));
    const tangled = new Set(nodes);
    const bitsOf = (expr: Expr): Expr[] => {
      if (!bits.has(expr)) bits.set(expr, split(expr));
      return bits.get(expr) as Expr[];
    };
    const operandsOnLoop = (expr: Expr): Expr[] => expr.args.filter((arg) => tangled.has(arg));
    for (const expr of components(tangled, operandsOnLoop).flatMap((each) => each.nodes))
      if (expr.op !== "net") bits.set(expr, bitsFrom(expr, expr.args.map(bitsOf)));

    const whole = (expr: Expr): Expr => (tangled.has(expr) ? join(bitsOf(expr)) : expr);
    for (const net of nets) {
      const body = drivers.get(net) as readonly Statement[];
      const bodies = new Map<Net, Statement[]>();
      for (const [i, target] of (bitsOf(net) as Net[]).entries())
        bodies.set(
          target,
          mapAssignments(body, (each) => [{ ...each, target, value: bitsOf(each.value)[i] }], whole),
        );
      const { origin } = actionsOf(body)[0];
      if (net.width > 1) bodies.set(net, [{ kind: "assign", target: net, value: whole(net), origin }]);
      replaced.set(net, bodies);
    }
  }
  return replaced;
}
