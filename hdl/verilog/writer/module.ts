/** Writes one module instance as a Verilog module. */
import { evaluate, type State } from "../../netlist/evaluate.ts";
import { constExpr } from "../../netlist/expr.ts";
import type { Assign, CombBlock, Expr, Net, Process, Scope, Statement } from "../../netlist/types.ts";
import { actionsOf, expressionsOf, project, subexpressions } from "../../netlist/walk.ts";
import { declareMemory, declareNet, initialiseMemories } from "./declarations.ts";
import { ExpressionWriter } from "./expressions.ts";
import { ModuleNames } from "./module-names.ts";
import { StatementWriter } from "./statements.ts";
import { chooseTemporaries, mayOverrun, needsCase } from "./temporaries.ts";
import { indent, range } from "./text.ts";

export interface WrittenModule {
  readonly names: ModuleNames;
  /** All that follows the module's name. */
  readonly text: string;
}

export interface Child extends WrittenModule {
  readonly moduleName: string;
}

type Groups = ReadonlyMap<CombBlock, readonly (readonly Net[])[]>;

function paragraphs(groups: readonly (readonly string[])[]): string[] {
  return groups.filter((lines) => lines.length > 0).flatMap((lines, i) => (i > 0 ? ["", ...lines] : lines));
}

function listed(items: readonly string[]): string[] {
  return indent(items.map((item, i) => (i < items.length - 1 ? `${item},` : item)));
}

/** The assignment that wins in statements that read no signal. */
function constantOutcome(body: readonly Statement[]): Assign[] {
  const outcome = (expr: Expr): bigint => evaluate(expr, {} as State);
  return body
    .flatMap((statement): Assign[] => {
      if (statement.kind === "if")
        return constantOutcome(
          statement.branches.find(({ condition }) => outcome(condition))?.body ?? statement.otherwise,
        );
      if (statement.kind !== "switch") return [statement as Assign];
      return constantOutcome(
        statement.branches.find(({ values }) => values.includes(outcome(statement.subject)))?.body ??
          statement.otherwise,
      );
    })
    .slice(-1);
}

class ModuleWriter {
  readonly names: ModuleNames;
  readonly #expressions: ExpressionWriter;
  readonly #continuous = new Map<Net, Assign>();
  readonly #procedural: (readonly Statement[])[] = [];
  readonly #counters: string[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly children: ReadonlyMap<Scope, Child>,
    groups: Groups,
  ) {
    this.names = new ModuleNames(scope);
    this.#expressions = new ExpressionWriter(this.names);
    for (const block of scope.blocks) for (const group of groups.get(block) ?? []) this.#sort(block, group);
  }

  write(): string {
    const { scope, names } = this;
    const continuous = this.#continuous;
    const bodies = [...this.#procedural, ...scope.processes.map(({ body }) => body)];
    const roots = [...[...continuous.values()].map(({ value }) => value), ...bodies.flatMap(expressionsOf)];
    const clocks = scope.processes.flatMap(({ triggers }) => triggers.map(({ net }) => net));
    const { wires, connections } = this.#wireUpChildren(subexpressions([...roots, ...clocks]));
    const temporaries = this.#temporaries(roots, bodies);

    const expressions = this.#expressions;
    const procedural = new Set(
      this.#procedural.flatMap(actionsOf).map((action) => (action as Assign).target),
    );
    const declare = (net: Net): string => declareNet(net, procedural.has(net), expressions);
    const memories = new Map(scope.memories.map((memory) => [memory, names.nameOf(memory)]));
    const ports = scope.nets.filter((net) => net.direction).map(declare);
    const declarations = [
      ...scope.nets.filter((net) => !net.direction).map((net) => `${declare(net)};`),
      ...[...memories].map(([memory, name]) => declareMemory(memory, name)),
      ...wires.map(
        (port) => `${procedural.has(port) ? "reg" : "wire"} ${range(port.width)}${names.nameOf(port)};`,
      ),
    ];
    const logic = [
      initialiseMemories(memories, this.#counter()),
      temporaries.flatMap((expr) => this.#define(expr)),
      [...continuous.values()].map(({ target, value }) => {
        const carried = names.wireFor(value) === names.nameOf(target);
        return `assign ${names.nameOf(target)} = ${carried ? expressions.definition(value, target) : expressions.whole(value, target)};`;
      }),
      ...this.#procedural.map((body) => this.#statements("=").headed("always @*", body)),
      ...scope.processes.map((process) => this.#process(process)),
      ...scope.children.map((child) => this.#instance(child, connections)),
    ];
    const counters = this.#counters.map((name) => `integer ${name};`);
    const body = indent(
      paragraphs([names.localparams, [...declarations, ...counters], ...names.functions, ...logic]),
    );
    return [
      ports.length > 0 ? " (" : ";",
      ...(ports.length > 0 ? [...listed(ports), ");"] : []),
      ...body,
      "endmodule",
    ].join("\n");
  }

  /** Wires that are simply assigned become `assign`. So do constant ones, whose `always @*` would never run. */
  #sort(block: CombBlock, group: readonly Net[]): void {
    const decided = group.filter((net) => {
      const statements = project(block.body, net);
      const constant = [...subexpressions(expressionsOf(statements))].every(
        ({ op }) => op !== "net" && op !== "read",
      );
      const last = constant ? constantOutcome(statements)[0] : statements.at(-1);
      if (last?.kind === "assign") this.#continuous.set(net, last);
      return last?.kind !== "assign";
    });
    if (decided.length > 0) this.#procedural.push(project(block.body, ...decided));
  }

  /** A child's port is connected straight to what drives or takes it, and gets a wire only if it has more to do. */
  #wireUpChildren(read: ReadonlySet<Expr>): { wires: Net[]; connections: Map<Net, Expr> } {
    const { scope, names } = this;
    const connections = new Map<Net, Expr>();
    for (const [target, { value }] of this.#continuous) {
      if (target.scope !== scope && !read.has(target)) {
        connections.set(target, value);
      } else if (
        target.scope === scope &&
        value.op === "net" &&
        value.scope !== scope &&
        value.direction === "output" &&
        !connections.has(value)
      ) {
        connections.set(value, target);
        names.carry(value, names.nameOf(target));
      } else {
        continue;
      }
      this.#continuous.delete(target);
    }
    const wires = scope.children
      .flatMap((child) => child.nets)
      .filter(
        (port) =>
          !connections.has(port) &&
          (port.direction === "input" || (port.direction === "output" && read.has(port))),
      );
    for (const port of wires) {
      names.carry(port, names.identifiers.invent(`${port.scope.name}_${port.name}`));
      connections.set(port, port);
    }
    return { wires, connections };
  }

  /** Names the subexpressions that need it, and returns those that no wire of the design carries already. */
  #temporaries(all: readonly Expr[], bodies: readonly (readonly Statement[])[]): Expr[] {
    const { names } = this;
    const repeated = bodies
      .flatMap(actionsOf)
      .flatMap((action) =>
        action.kind === "write" && mayOverrun(action.target, action.address) ? [action.address] : [],
      );
    const carriers = new Map([...this.#continuous.values()].map(({ target, value }) => [value, target]));
    let count = 0;
    return chooseTemporaries({
      all,
      repeated,
      combinational: this.#procedural.flatMap(expressionsOf),
    }).filter((expr) => {
      const carrier = needsCase(expr) ? undefined : carriers.get(expr);
      names.carry(expr, carrier ? names.nameOf(carrier) : names.identifiers.invent(`t${++count}`));
      return !carrier;
    });
  }

  #define(expr: Expr): string[] {
    const expressions = this.#expressions;
    const name = expressions.whole(expr);
    if (!needsCase(expr)) return [`wire ${range(expr.width)}${name} = ${expressions.definition(expr)};`];
    const [index, ...options] = expr.args;
    const arms = options.map(
      (option, i) =>
        `${expressions.whole(constExpr(index.width, BigInt(i)))}: ${name} = ${expressions.whole(option)};`,
    );
    if (options.length < 2 ** index.width)
      arms.push(`default: ${name} = ${expressions.whole(constExpr(expr.width, 0n))};`);
    return [
      `reg ${range(expr.width)}${name};`,
      `always @* case (${expressions.whole(index)})`,
      ...indent(arms),
      "endcase",
    ];
  }

  #counter(): () => string {
    let name: string | undefined;
    return () => {
      if (!name) this.#counters.push(this.names.identifiers.invent("i"));
      name ??= this.#counters.at(-1) as string;
      return name;
    };
  }

  #statements(operator: "=" | "<="): StatementWriter {
    return new StatementWriter(this.names, this.#expressions, operator, this.#counter());
  }

  #process({ triggers, body }: Process): string[] {
    const events = triggers.map(({ edge, net }) => `${edge} ${this.names.nameOf(net)}`);
    return this.#statements("<=").headed(`always @(${events.join(" or ")})`, body);
  }

  #instance(child: Scope, connections: ReadonlyMap<Net, Expr>): string[] {
    const { moduleName, names } = this.children.get(child) as Child;
    const ports = child.nets
      .filter((net) => net.direction)
      .map((port) => {
        const value = connections.get(port);
        return `.${names.nameOf(port)}(${value ? this.#expressions.whole(value, port) : ""})`;
      });
    return [`${moduleName} ${this.names.nameOf(child)} (`, ...listed(ports), ");"];
  }
}

export function writeModule(
  scope: Scope,
  children: ReadonlyMap<Scope, Child>,
  groups: Groups,
): WrittenModule {
  const writer = new ModuleWriter(scope, children, groups);
  return { names: writer.names, text: writer.write() };
}
