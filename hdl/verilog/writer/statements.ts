/** Writes the statements of an `always` block. */
import { constExpr } from "../../netlist/expr.ts";
import type { Action, Assertion, If, Memory, Statement, Switch } from "../../netlist/types.ts";
import { type Casez, hasOverlap, isCasez, patternLiteral } from "./casez.ts";
import { type Context, type ExpressionWriter, enumerationOf } from "./expressions.ts";
import type { Host } from "./host.ts";
import { printTask } from "./prints.ts";
import { isFlagVector, mayOverrun } from "./temporaries.ts";
import { bitRange, displayed, indent, simulationOnly } from "./text.ts";

/** Verilator takes a non-blocking write in a loop only if it can unroll the loop. */
const MAX_LOOP = 64;

/** The parsers of Icarus and Verilator nest at each `else if`, and give up at some two thousand. */
const MAX_CHAIN = 128;

export class StatementWriter {
  constructor(
    private readonly context: Context,
    private readonly expressions: ExpressionWriter,
    private readonly operator: "=" | "<=",
    /** The name of an integer that only this block uses. */
    private readonly counter: () => string,
    /** Whether the block may run at time 0, when Verilog takes a step from X to a first level for an edge. */
    private readonly runsAtPowerOn: boolean,
    private readonly host: Host | undefined,
  ) {}

  lines(body: readonly Statement[]): string[] {
    return body.flatMap((statement) => {
      if (statement.kind === "if") return this.#if(statement);
      if (statement.kind !== "switch") return this.#action(statement);
      return isCasez(statement) ? this.#casez(statement) : this.#switch(statement);
    });
  }

  /** `head`, then the body: on the same line if it is one plain assignment. */
  headed(head: string, body: readonly Statement[]): string[] {
    const lines = this.lines(body);
    if (lines.length === 0) return [`${head} ;`];
    const plain = lines.length === 1 && !/^(if|for) |\n/.test(lines[0]);
    return plain ? [`${head} ${lines[0]}`] : [`${head} begin`, ...indent(lines), "end"];
  }

  /** The first item that matches applies, as in a chain. */
  #longChain({ branches, otherwise }: If): string[] {
    const arms = branches.flatMap(({ condition, body }) =>
      this.headed(`${this.expressions.operand(condition)}:`, body),
    );
    return ["case (1'b1)", ...indent([...arms, ...this.headed("default:", otherwise)]), "endcase"];
  }

  #if(statement: If): string[] {
    const { branches, otherwise } = statement;
    if (branches.length > MAX_CHAIN) return this.#longChain(statement);
    const lines: string[] = [];
    const add = (head: string, body: readonly Statement[]): void => {
      const closed = lines.at(-1) === "end" && lines.pop();
      for (const line of this.headed(closed ? `end ${head}` : head, body)) lines.push(line);
    };
    for (const [i, { condition, body }] of branches.entries())
      add(`${i > 0 ? "else if" : "if"} (${this.expressions.whole(condition)})`, body);
    if (otherwise.length > 0) add("else", otherwise);
    return lines;
  }

  #switch({ subject, branches, otherwise }: Switch): string[] {
    const { expressions } = this;
    const arms = branches.flatMap(({ values, body }) => {
      const labels = values.map((value) =>
        expressions.whole(constExpr(subject.width, value), enumerationOf(subject)),
      );
      return this.headed(`${labels.join(", ")}:`, body);
    });
    const covered = branches.reduce((sum, { values }) => sum + values.length, 0) === 2 ** subject.width;
    return [
      `case (${expressions.whole(subject)})`,
      ...indent([...arms, ...(covered ? [] : this.headed("default:", otherwise))]),
      "endcase",
    ];
  }

  #casez(statement: Casez): string[] {
    const { subject, branches, otherwise } = statement;
    const arms = branches.flatMap(({ patterns, body }) =>
      this.headed(`${patterns.map((each) => patternLiteral(subject.width, each)).join(", ")}:`, body),
    );
    const lines = [
      `casez (${this.expressions.whole(subject)})`,
      ...indent([...arms, ...this.headed("default:", otherwise)]),
      "endcase",
    ];
    return hasOverlap(statement)
      ? ["// verilator lint_off CASEOVERLAP", ...lines, "// verilator lint_on CASEOVERLAP"]
      : lines;
  }

  #action(action: Action): string[] {
    const { expressions, operator } = this;
    switch (action.kind) {
      case "assign": {
        const { target, value, part } = action;
        const bits = part ? expressions.bits(part.offset, value.width) : "";
        return [
          `${this.context.targetFor(target)}${bits} ${operator} ${expressions.whole(value, part ? undefined : target)};`,
        ];
      }
      case "write": {
        const { target, address, low, value } = action;
        const part = value.width < target.width ? bitRange(low, value.width) : "";
        const write = `${expressions.word(target, address)}${part} <= ${expressions.whole(value, part ? undefined : target)};`;
        return [
          mayOverrun(target, address) ? `if (${expressions.inRange(target, address)}) ${write}` : write,
        ];
      }
      case "fill":
        return this.#fill(action.target, expressions.whole(action.value, action.target));
      case "print":
        return [
          "`ifndef FORMAL",
          ...simulationOnly([
            `${this.runsAtPowerOn ? "if ($time > 0) " : ""}${printTask(action, expressions)}`,
          ]),
          "`endif",
        ];
      case "assert":
        return this.#property(action);
    }
  }

  /** Yosys's `read_verilog -formal` defines FORMAL in place of SYNTHESIS. */
  #property(property: Assertion): string[] {
    const { condition, message, role } = property;
    const holds = this.expressions.whole(condition);
    if (this.host)
      return role === "cover" ? [] : [`if ((${holds}) !== 1'b1) begin ${this.host.report(property)} end`];
    const formal = ["`ifdef FORMAL", `${role ?? "assert"} (${holds});`];
    if (role === "cover") return [...formal, "`endif"];
    const what = role === "assume" ? "assumption" : "assertion";
    const check = [
      `if (${this.runsAtPowerOn ? "$time > 0 && " : ""}${this.expressions.negated(condition)}) begin`,
      ...indent([`$display("%m: ${what} failed at time %0t: ${displayed(message)}", $time);`, "$stop;"]),
      "end",
    ];
    return [...formal, "`else", ...simulationOnly(check), "`endif"];
  }

  #fill(memory: Memory, value: string): string[] {
    const name = this.context.nameOf(memory);
    if (isFlagVector(memory)) return [`${name} <= {${memory.depth}{${value}}};`];
    const i = this.counter();
    const loops: string[] = [];
    for (let from = 0; from < memory.depth; from += MAX_LOOP) {
      loops.push(
        `for (${i} = ${from}; ${i} < ${Math.min(from + MAX_LOOP, memory.depth)}; ${i} = ${i} + 1) ${name}[${i}] <= ${value};`,
      );
    }
    return loops;
  }
}
