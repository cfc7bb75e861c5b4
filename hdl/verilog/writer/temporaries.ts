/** Decides which subexpressions get a wire of their own. */
import { indexBits } from "../../netlist/bits.ts";
import type { Expr, Memory, Scope, Statement } from "../../netlist/types.ts";
import { actionsOf, eachStatement, operandsOf, postorder, subexpressions } from "../../netlist/walk.ts";
import { FUNCTION_NAMES } from "./functions.ts";

/** An expression with more operators and operands than this, about a line, is split. */
const MAX_SIZE = 15;
const MAX_INLINE_OPTIONS = 4;

/** An array of flags is written as one vector, as it would be by hand. */
export function isFlagVector({ kind, width, depth }: Memory): boolean {
  return kind === "registers" && width === 1 && depth > 1;
}

export function mayOverrun(memory: Memory, address: Expr): boolean {
  return address.op !== "const" && memory.depth < 2 ** address.width;
}

/** `vector[index]`, which the netlist holds as the lowest bit of a shift. */
export function asBitSelect(expr: Expr): readonly Expr[] | undefined {
  const [shift] = expr.args;
  if (expr.op !== "slice" || expr.width !== 1 || expr.low !== 0 || shift.op !== "shr") return undefined;
  const [vector, index] = shift.args;
  const exact = vector.width === 2 ** index.width && index.width === indexBits(vector.width);
  return exact && vector.op !== "const" && index.op !== "const" ? shift.args : undefined;
}

export function needsCase(expr: Expr): boolean {
  return expr.op === "select" && expr.args.length - 1 > MAX_INLINE_OPTIONS;
}

/** Operands that Verilog can only subscript by name, or that are written more than once. */
function namedOperands(expr: Expr): readonly Expr[] {
  const [first, second] = expr.args;
  switch (expr.op) {
    case "slice":
      return [asBitSelect(expr)?.[0] ?? first];
    case "sext":
      return first.op === "slice" && !asBitSelect(first) ? [] : [first];
    case "udiv":
      return expr.width > 64 ? [first, second] : [second];
    case "urem":
      return [second];
    case "sdiv":
    case "srem":
      return [first, second];
    // Icarus 11 writes a program that it cannot load for `a >> words[3]`.
    case "shl":
    case "shr":
    case "sar":
      return second.op === "read" ? [second] : [];
    case "select":
      return [first];
    case "read":
      return mayOverrun(expr.memory, first) ? [first] : [];
    default:
      return [];
  }
}

export interface Roots {
  readonly all: readonly Expr[];
  /** The expressions that a statement writes more than once. */
  readonly repeated: readonly Expr[];
  /** The expressions in an `always @*`, which would be sensitive to every word of a RAM that it read. */
  readonly combinational: readonly Expr[];
}

/** The subexpressions that get a wire, ordered so that each follows those that it reads. */
export function chooseTemporaries(roots: Roots): Expr[] {
  const all = subexpressions(roots.all);
  const uses = new Map<Expr, number>();
  for (const expr of [...roots.all, ...[...all].flatMap(({ args }) => [...new Set(args)])])
    uses.set(expr, (uses.get(expr) ?? 0) + 1);

  const chosen = new Set<Expr>();
  const sizes = new Map<Expr, number>();
  const sizeOf = (expr: Expr): number => (chosen.has(expr) ? 1 : (sizes.get(expr) as number));
  const choose = (expr: Expr): void => {
    if (expr.op !== "net" && expr.op !== "const") chosen.add(expr);
  };
  roots.repeated.forEach(choose);
  for (const expr of subexpressions(roots.combinational))
    if (expr.op === "read" && expr.memory.kind === "ram") choose(expr);

  for (const expr of all) {
    namedOperands(expr).forEach(choose);
    // A concatenation or a case spreads over lines, so only its parts are held to the size.
    const spreads = expr.op === "cat" || needsCase(expr);
    const size = (): number => expr.args.reduce((sum, arg) => sum + sizeOf(arg), 1);
    const selected = asBitSelect(expr) && expr.args[0];
    for (const arg of spreads || selected ? [] : expr.args.toSorted((a, b) => sizeOf(b) - sizeOf(a))) {
      if (size() > MAX_SIZE && sizeOf(arg) > 2) choose(arg);
    }
    sizes.set(expr, size());
    if (
      needsCase(expr) ||
      // Yosys can leave a function's result undriven when it is called under nested conditions.
      expr.op in FUNCTION_NAMES ||
      ((uses.get(expr) as number) > 1 && size() > 3) ||
      (spreads && size() > 2 * MAX_SIZE)
    )
      choose(expr);
  }
  return [...all].filter((expr) => chosen.has(expr));
}

/** For each subexpression, the name of the first signal that it goes into or decides. */
export function whatEachFeeds(body: readonly Statement[], scope: Scope): Map<Expr, string> {
  const fed = new Map<Expr, string>();
  eachStatement(body, (statement) => {
    const target = actionsOf([statement]).find((action) => "target" in action)?.target;
    const owner = target && target.scope !== scope ? `${target.scope.name}_` : "";
    postorder(
      operandsOf(statement),
      (expr) => fed.has(expr),
      (expr) => fed.set(expr, `${owner}${target?.name ?? "check"}`),
    );
  });
  return fed;
}
