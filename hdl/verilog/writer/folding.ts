/**
 * Works out what is constant before it is written. Verilog's tools do so too: they warn of some of it, and an
 * `always @*` that is left with nothing to read never runs.
 */
import { allOnes, indexBits } from "../../netlist/bits.ts";
import { evaluate, type State } from "../../netlist/evaluate.ts";
import { constExpr, operation, sliceExpr } from "../../netlist/expr.ts";
import type { Expr, If, Statement } from "../../netlist/types.ts";
import { postorder } from "../../netlist/walk.ts";
import { asCasez } from "./casez.ts";

/** Verilator refuses a wider shift amount once it finds that amount constant. */
const MAX_AMOUNT_WIDTH = 32;

const is = (expr: Expr, value: bigint): boolean => expr.op === "const" && expr.value === value;

function simplerShift(shift: Expr): Expr {
  const { width } = shift;
  const [value, amount] = shift.args;
  const allOut = amount.op === "const" && amount.value >= width;
  if (is(value, 0n) || (allOut && shift.op !== "sar")) return constExpr(width, 0n);
  if (amount.op === "const" || amount.width <= MAX_AMOUNT_WIDTH) return shift;
  const bits = indexBits(width + 1);
  const small = operation("ult", 1, amount, constExpr(amount.width, BigInt(width)));
  const clamped = operation("mux", bits, small, sliceExpr(amount, 0, bits), constExpr(bits, BigInt(width)));
  return { ...shift, args: [value, clamped] } as Expr;
}

/** Simplifies an expression whose operands are folded already. */
function simpler(expr: Expr): Expr {
  const { op, width, args } = expr;
  if (op === "net" || op === "const") return expr;
  const [a, b] = args;
  const zero = constExpr(width, 0n);
  if (op === "read") return a.op === "const" && a.value >= expr.memory.depth ? zero : expr;
  if (args.every((arg) => arg.op === "const")) return constExpr(width, evaluate(expr, {} as State));
  switch (op) {
    case "mux":
      return a.op === "const" ? args[a.value ? 1 : 2] : expr;
    case "select":
      return a.op === "const" ? (args[Number(a.value) + 1] ?? zero) : expr;
    case "and":
    case "mul":
      return is(a, 0n) || is(b, 0n) ? zero : expr;
    case "or":
      return args.find((arg) => is(arg, allOnes(width))) ?? (is(b, 0n) ? a : expr);
    case "add":
      return is(b, 0n) ? a : expr;
    case "ne":
      return a === b ? zero : expr;
    case "ult":
      return is(b, 0n) || is(a, allOnes(a.width)) ? zero : expr;
    case "ule":
      return is(a, 0n) || is(b, allOnes(a.width)) ? constExpr(1, 1n) : expr;
    case "udiv":
    case "sdiv":
      return is(b, 0n) ? constExpr(width, -1n) : expr;
    case "urem":
    case "srem":
      return is(b, 0n) ? a : op === "srem" && is(b, allOnes(width)) ? zero : expr;
    case "shl":
    case "shr":
    case "sar":
      return simplerShift(expr);
    default:
      return expr;
  }
}

/** What is shared stays shared, in all that one folder folds. */
export class Folder {
  readonly #folded = new Map<Expr, Expr>();

  /** Statements that can never run are left out. */
  statements(body: readonly Statement[]): Statement[] {
    return body.flatMap((statement) => this.#statement(statement));
  }

  #statement(statement: Statement): Statement[] {
    switch (statement.kind) {
      case "assign": {
        // From here on, the value of an assignment to a part is that of the part.
        const value = this.#expression((statement.part ?? statement).value);
        const part = statement.part && { offset: this.#expression(statement.part.offset), value };
        return [{ ...statement, value, part }];
      }
      case "fill":
        return [{ ...statement, value: this.#expression(statement.value) }];
      case "assert":
        return [{ ...statement, condition: this.#expression(statement.condition) }];
      case "print": {
        const parts = statement.parts.map((part) =>
          typeof part !== "string" && "value" in part
            ? { ...part, value: this.#expression(part.value) }
            : part,
        );
        return [{ ...statement, parts }];
      }
      case "write": {
        const address = this.#expression(statement.address);
        if (address.op === "const" && address.value >= statement.target.depth) return [];
        return [{ ...statement, address, value: this.#expression(statement.value) }];
      }
      case "if": {
        const casez = asCasez(statement);
        // With a constant subject, the chain folds down to one branch.
        if (casez && this.#expression(casez.subject).op !== "const") return this.#statement(casez);
        return this.#if(statement);
      }
      case "switch": {
        const { branches, otherwise } = statement;
        const subject = this.#expression(statement.subject);
        if (subject.op === "const")
          return this.statements(
            branches.find(({ values }) => values.includes(subject.value))?.body ?? otherwise,
          );
        const folded = branches.map((branch) => ({ ...branch, body: this.statements(branch.body) }));
        return [{ ...statement, subject, branches: folded, otherwise: this.statements(otherwise) }];
      }
    }
  }

  #if(statement: If): Statement[] {
    const branches: If["branches"] = [];
    let last = statement.otherwise;
    for (const branch of statement.branches) {
      const condition = this.#expression(branch.condition);
      if (is(condition, 1n)) {
        last = branch.body;
        break;
      }
      if (!is(condition, 0n)) branches.push({ condition, body: this.statements(branch.body) });
    }
    const otherwise = this.statements(last);
    return branches.length > 0 ? [{ ...statement, branches, otherwise }] : otherwise;
  }

  #expression(root: Expr): Expr {
    const folded = this.#folded;
    postorder(
      [root],
      (expr) => folded.has(expr),
      (expr) => {
        const args = expr.args.map((arg) => folded.get(arg) as Expr);
        const same = args.every((arg, i) => arg === expr.args[i]);
        folded.set(expr, simpler(same ? expr : ({ ...expr, args } as Expr)));
      },
    );
    return folded.get(root) as Expr;
  }
}
