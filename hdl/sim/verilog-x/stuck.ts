/**
 * Finds the registers that would stay X for ever in Verilog, such as a counter without a reset. A design that has one
 * cannot have been written for a simulator with X: it counts on starting at 0, as on an FPGA.
 */
import type { Expr, Net, Statement } from "../../netlist/types.ts";
import { postorder } from "../../netlist/walk.ts";
import type { Imported } from "./imported.ts";

/** What a value can ever be known as, as a set of these. */
const [ZERO, NONZERO, EITHER] = [1, 2, 3];

class Possibilities {
  /** For the registers and wires, so far. Any other net can be either. */
  readonly nets = new Map<Net, number>();
  /** The expressions that can be either, which they stay, and the others in this round. */
  readonly #either = new Set<Expr>();
  readonly #others = new Map<Expr, number>();
  #hasGrown = false;

  constructor({ drivers, processes, registers }: Imported) {
    for (const net of [...registers, ...drivers.keys()])
      this.nets.set(net, net.initial === undefined ? 0 : EITHER);
    do {
      this.#hasGrown = false;
      this.#others.clear();
      for (const [net, body] of drivers) if (this.nets.get(net) !== EITHER) this.#follow(body);
      for (const { body } of processes) this.#follow(body);
    } while (this.#hasGrown && registers.some((net) => !this.nets.get(net)));
  }

  #follow(body: readonly Statement[]): void {
    for (const statement of body) {
      if (statement.kind === "assign") {
        const before = this.nets.get(statement.target) as number;
        const after = before === EITHER ? EITHER : before | this.#of(statement.value);
        this.#hasGrown ||= after !== before;
        this.nets.set(statement.target, after);
      } else if (statement.kind === "if") {
        for (const { condition, body } of statement.branches)
          if (this.#of(condition) & NONZERO) this.#follow(body);
      } else if (statement.kind === "switch" && (statement.casex || this.#of(statement.subject))) {
        for (const { body } of statement.branches) this.#follow(body);
      }
      if ("otherwise" in statement) this.#follow(statement.otherwise);
    }
  }

  #of(root: Expr): number {
    const known = (expr: Expr): number | undefined =>
      this.#either.has(expr) ? EITHER : this.#others.get(expr);
    postorder(
      [root],
      (expr) => known(expr) !== undefined,
      (expr) => {
        const value = this.#work(expr, expr.args.map(known) as number[]);
        if (value === EITHER) this.#either.add(expr);
        else this.#others.set(expr, value);
      },
    );
    return known(root) as number;
  }

  #work(expr: Expr, args: readonly number[]): number {
    if (expr.op === "net") return this.nets.get(expr) ?? EITHER;
    if (expr.op === "const") return expr.value ? NONZERO : ZERO;
    const [a, b, c] = args;
    if ("isIdentity" in expr || ("ifUnknown" in expr && expr.op !== "mux")) return EITHER;
    if (expr.op === "mux") return (a & NONZERO ? b : 0) | (a & ZERO || "ifUnknown" in expr ? c : 0);
    if (expr.width === 1 && expr.op === "not") return (a & ZERO ? NONZERO : 0) | (a & NONZERO ? ZERO : 0);
    if (expr.width === 1 && expr.op === "and") return ((a | b) & ZERO) | (a & b & NONZERO);
    if (expr.width === 1 && expr.op === "or") return (a & b & ZERO) | ((a | b) & NONZERO);
    // One known part can fill a shift register, but the zeros that extend a value tell nothing of it.
    const isBitwise = expr.op === "cat" || expr.op === "and" || expr.op === "or";
    const isKnown = isBitwise
      ? args.some((each, i) => each && expr.args[i].op !== "const")
      : args.every(Boolean);
    return isKnown ? EITHER : 0;
  }
}

export function stuckRegisters(imported: Imported): Set<Net> {
  const { nets } = new Possibilities(imported);
  return new Set(imported.registers.filter((net) => !nets.get(net)));
}
