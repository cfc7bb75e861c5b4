/**
 * Finds the registers that would stay X for ever in Verilog, such as a counter without a reset. A design that has one
 * cannot have been written for a simulator with X: it counts on starting at 0, as on an FPGA.
 */
import type { Assign, Expr, If, Net, Statement, Switch } from "../../netlist/types.ts";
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
  /** The statements that have nothing left to add. Later rounds pass them by. */
  readonly #spent = new Set<Statement>();
  #hasGrown = false;

  constructor({ drivers, processes, registers }: Imported) {
    for (const net of [...registers, ...drivers.keys()])
      this.nets.set(net, net.initial === undefined ? 0 : EITHER);
    let bodies = [...drivers.values(), ...processes.map(({ body }) => body)];
    do {
      this.#hasGrown = false;
      this.#others.clear();
      bodies = bodies.filter((body) => !this.#follow(body));
    } while (this.#hasGrown && registers.some((net) => !this.nets.get(net)));
  }

  /** Gives whether all of the statements are spent. */
  #follow(body: readonly Statement[]): boolean {
    let isSpent = true;
    for (const statement of body) {
      if (statement.kind === "assign") isSpent = this.#assign(statement) && isSpent;
      else if (!("otherwise" in statement) || this.#spent.has(statement)) continue;
      else if (this.#branch(statement)) this.#spent.add(statement);
      else isSpent = false;
    }
    return isSpent;
  }

  #assign({ target, value }: Assign): boolean {
    const before = this.nets.get(target) as number;
    if (before === EITHER) return true;
    const after = before | this.#of(value);
    this.#hasGrown ||= after !== before;
    this.nets.set(target, after);
    return after === EITHER || value.op === "const";
  }

  #branch(statement: If | Switch): boolean {
    const isOpen = statement.kind === "switch" && (statement.casex || this.#of(statement.subject));
    let isSpent = true;
    for (const arm of statement.branches) {
      const mayRun =
        statement.kind === "if" ? this.#of((arm as If["branches"][0]).condition) & NONZERO : isOpen;
      isSpent = Boolean(mayRun) && this.#follow(arm.body) && isSpent;
    }
    return this.#follow(statement.otherwise) && isSpent;
  }

  #of(root: Expr): number {
    if (!this.#isWorkedOut(root)) postorder([root], this.#isWorkedOut, this.#workOut);
    return this.#known(root) as number;
  }

  readonly #known = (expr: Expr): number | undefined => {
    if (expr.op === "net") return this.nets.get(expr) ?? EITHER;
    if (expr.op === "const") return expr.value ? NONZERO : ZERO;
    return this.#either.has(expr) ? EITHER : this.#others.get(expr);
  };

  readonly #isWorkedOut = (expr: Expr): boolean => this.#known(expr) !== undefined;

  readonly #workOut = (expr: Expr): void => {
    const value = this.#work(expr, expr.args.map(this.#known) as number[]);
    if (value === EITHER) this.#either.add(expr);
    else this.#others.set(expr, value);
  };

  #work(expr: Expr, args: readonly number[]): number {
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
