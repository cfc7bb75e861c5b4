/** Writes one module instance as a Verilog module. */
import { type Bus, notesOf } from "../../netlist/chip-edge.ts";
import type { Assign, CombBlock, Expr, Net, Process, Scope, Statement } from "../../netlist/types.ts";
import {
  actionsOf,
  expressionsOf,
  project,
  projectEach,
  subexpressions,
  withoutAssignments,
} from "../../netlist/walk.ts";
import { attributesOf, busLines } from "./chip-edge.ts";
import { connectChildren } from "./connections.ts";
import { declareMemory, declareNet, declarePort, declareTemporary } from "./declarations.ts";
import { ExpressionWriter } from "./expressions.ts";
import { Folder } from "./folding.ts";
import type { Host } from "./host.ts";
import { ModuleNames } from "./module-names.ts";
import { powerOnBlock } from "./power-on.ts";
import { keepsPowerOnValue, resetBranches, splitByReset } from "./resets.ts";
import { StatementWriter } from "./statements.ts";
import { chooseTemporaries, mayOverrun, needsCase, whatEachFeeds } from "./temporaries.ts";
import { indent, listed, paragraphs, simulationOnly } from "./text.ts";

export interface WrittenModule {
  readonly names: ModuleNames;
  /** All that follows the module's name. */
  readonly text: string;
}

export interface Child extends WrittenModule {
  readonly moduleName: string;
}

/** What a module's text depends on, but only the whole design can tell. */
export interface DesignFacts {
  readonly groups: ReadonlyMap<CombBlock, readonly (readonly Net[])[]>;
  readonly derived: ReadonlySet<Net>;
  readonly forced: ReadonlySet<Net>;
  readonly host: Host | undefined;
  /** Whether pins are written as tri-states, and not as the logic that simulates them. */
  readonly hasTriStates: boolean;
}

/** `#0` lets the logic settle before a block runs. */
const SETTLE = "\n`ifdef __ICARUS__\n  #0\n`endif\n ";

class ModuleWriter {
  readonly names: ModuleNames;
  readonly #expressions: ExpressionWriter;
  readonly #continuous = new Map<Net, Assign>();
  readonly #procedural: (readonly Statement[])[] = [];
  /** The assertions and prints of combinational blocks. */
  readonly #monitors: (readonly Statement[])[] = [];
  readonly #processes: readonly Process[];
  readonly #buses: readonly Bus[];
  readonly #counters: string[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly children: ReadonlyMap<Scope, Child>,
    private readonly facts: DesignFacts,
  ) {
    this.names = new ModuleNames(scope);
    this.#expressions = new ExpressionWriter(this.names);
    const folder = new Folder();
    this.#buses = (facts.hasTriStates && notesOf(scope).buses) || [];
    for (const block of this.#written(scope.blocks).filter((each) => !notesOf(each).warnsOfFloating))
      this.#addBlock(folder.statements(block.body), facts.groups.get(block) ?? []);
    this.#processes = scope.processes.map((process) => ({
      ...process,
      body: folder.statements(process.body),
    }));
  }

  write(): string {
    const { scope, names } = this;
    const continuous = this.#continuous;
    const bodies = [...this.#procedural, ...this.#monitors, ...this.#processes.map(({ body }) => body)];
    const assignments = [...continuous.values()];
    const roots = [assignments, ...bodies].flatMap(expressionsOf);
    const clocks = scope.processes.flatMap(({ triggers }) => triggers.map(({ net }) => net));
    const { wires, connections } = connectChildren({
      scope,
      names,
      buses: this.#buses,
      ports: this.#written(scope.children.flatMap((child) => child.nets)),
      continuous,
      read: subexpressions([...roots, ...clocks]),
      forced: this.facts.forced,
    });
    const temporaries = this.#temporaries(roots, assignments, bodies);

    const expressions = this.#expressions;
    const procedural = new Set(
      this.#procedural.flatMap(actionsOf).map((action) => (action as Assign).target),
    );
    // A released `reg` would keep the forced value, where a wire follows its driver again.
    const buffered = [...procedural].filter((net) => this.facts.forced.has(net));
    for (const net of buffered) procedural.delete(net);
    for (const net of scope.nets) if (net.storage === "reg") procedural.add(net);
    const pins = new Set(this.#buses.flatMap((bus) => bus.pins));
    const ports = this.#written(scope.nets)
      .filter((net) => net.direction)
      .map((net) => declarePort(net, names.nameOf(net), procedural.has(net), pins.has(net)));
    const declarations = [
      ...[...this.#written(scope.nets).filter((net) => !net.direction), ...wires].map(
        (net) => `${declareNet(net, names.nameOf(net), procedural.has(net))};`,
      ),
      ...buffered.map((net) => `${declareNet(net, names.buffer(net), true)};`),
      ...scope.memories.map((memory) => declareMemory(memory, names.nameOf(memory))),
    ];
    const logic = [
      temporaries.flatMap((expr) => declareTemporary(expr, expressions)),
      [...continuous.values()].map(({ target, value }) => {
        const carried = names.wireFor(value) === names.nameOf(target);
        return `assign ${names.nameOf(target)} = ${carried ? expressions.definition(value, target) : expressions.whole(value, target)};`;
      }),
      buffered.map((net) => `assign ${names.nameOf(net)} = ${names.targetFor(net)};`),
      ...this.#buses.map((bus) => busLines(bus, names.nameOf(bus.pins[0]), expressions)),
      ...this.#procedural.map((body) => this.#combinational(body)),
      ...this.#monitors.map((body) => simulationOnly(this.#monitor(body))),
      ...this.#processes.flatMap((process) =>
        splitByReset(process).map((part) => this.#process(part, process)),
      ),
      ...scope.children.map((child) => this.#instance(child, connections)),
      powerOnBlock(scope, names, expressions, this.#counter(), this.facts.host?.x ?? false),
      ...this.#processes.map((process) => this.#earlyReset(process)),
    ];
    const counters = this.#counters.map((name) => `integer ${name};`);
    const body = indent(
      paragraphs([names.localparams(), [...declarations, ...counters], ...names.functions, ...logic]),
    );
    return [
      ports.length > 0 ? " (" : ";",
      ...(ports.length > 0 ? [...listed(ports), ");"] : []),
      ...body,
      "endmodule",
    ].join("\n");
  }

  #written<Item extends Net | CombBlock>(items: readonly Item[]): readonly Item[] {
    return this.facts.hasTriStates ? items.filter((item) => !notesOf(item).resolvesBus) : items;
  }

  /** Wires that are simply assigned become `assign`. */
  #addBlock(body: readonly Statement[], groups: readonly (readonly Net[])[]): void {
    const drivers = projectEach(body);
    const monitor = withoutAssignments(body);
    if (monitor.length > 0) this.#monitors.push(monitor);
    for (const group of groups) {
      const decided = group.filter((net) => {
        const last = drivers.get(net)?.at(-1);
        if (last?.kind === "assign") this.#continuous.set(net, last);
        return last?.kind !== "assign";
      });
      if (decided.length > 0) this.#procedural.push(project(body, ...decided));
    }
  }

  /** Names the subexpressions that need it, and returns those that no wire of the design carries already. */
  #temporaries(
    all: readonly Expr[],
    assignments: readonly Assign[],
    bodies: readonly (readonly Statement[])[],
  ): Expr[] {
    const { names } = this;
    const repeated = bodies
      .flatMap(actionsOf)
      .flatMap((action) =>
        action.kind === "write" && mayOverrun(action.target, action.address) ? [action.address] : [],
      );
    const carriers = new Map(
      [...this.#continuous.values()]
        .filter(({ target }) => !this.facts.forced.has(target))
        .map(({ target, value }) => [value, target]),
    );
    const fed = whatEachFeeds([...assignments, ...bodies.flat()], this.scope);
    const counts = new Map<string, number>();
    const invent = (expr: Expr): string => {
      const stem = fed.get(expr) as string;
      counts.set(stem, (counts.get(stem) ?? 0) + 1);
      return names.identifiers.invent(`${stem}_t${counts.get(stem)}`);
    };
    return chooseTemporaries({
      all,
      repeated,
      combinational: this.#procedural.flatMap(expressionsOf),
    }).filter((expr) => {
      const carrier = needsCase(expr) ? undefined : carriers.get(expr);
      names.carry(expr, carrier ? names.nameOf(carrier) : invent(expr));
      return !carrier;
    });
  }

  /** Gives the name of a loop's integer, which is declared once it is asked for. */
  #counter(): () => string {
    let name: string | undefined;
    return () => {
      if (!name) this.#counters.push(this.names.identifiers.invent("i"));
      name ??= this.#counters.at(-1) as string;
      return name;
    };
  }

  #statements(operator: "=" | "<=", runsAtPowerOn = false): StatementWriter {
    const { host } = this.facts;
    return new StatementWriter(
      this.names,
      this.#expressions,
      operator,
      this.#counter(),
      runsAtPowerOn && !host,
      host,
    );
  }

  /** A latch must not catch a value that the logic only passes through. */
  #combinational(body: readonly Statement[]): string[] {
    const latch = actionsOf(body).some((action) => action.kind === "assign" && action.target.latch);
    return this.#statements("=").headed(`always @*${latch ? SETTLE : ""}`, body);
  }

  #monitor(body: readonly Statement[]): string[] {
    const { host } = this.facts;
    if (host) return this.#statements("=").headed(`always @*${SETTLE} if (${host.live})`, body);
    const fixed = expressionsOf(body).every(({ op }) => op === "const");
    return this.#statements("=").headed(fixed ? "initial" : `always @*${SETTLE}`, body);
  }

  #process({ triggers, body }: Process, whole: Process): string[] {
    const events = triggers.map(({ edge, net }) => `${edge} ${this.names.nameOf(net)}`);
    const derived = whole.triggers.some(({ net }) => this.facts.derived.has(net));
    const runsAtPowerOn = derived || triggers.some(({ edge }) => edge === "negedge");
    // A derived clock races the logic that changes with it.
    const settle = derived ? SETTLE : "";
    const { host } = this.facts;
    const head = `always @(${events.join(" or ")})${settle}${host ? ` if (${host.live})` : ""}`;
    return this.#statements("<=", runsAtPowerOn).headed(head, body);
  }

  /** A reset that is tied or initialised to its active level has no edge. It matters if it changes a power-on value. */
  #earlyReset(process: Process): string[] {
    const branches = resetBranches(process);
    const body: Statement[] = [{ kind: "if", branches, otherwise: [], origin: process.origin }];
    const { host } = this.facts;
    if (host && branches.length > 0)
      return this.#statements("<=").headed(`always @(posedge ${host.live})`, body);
    if (branches.every((branch) => actionsOf(branch.body).every(keepsPowerOnValue))) return [];
    return ["`ifdef __ICARUS__", ...this.#statements("<=", true).headed("initial #0", body), "`endif"];
  }

  #instance(child: Scope, connections: ReadonlyMap<Net, Expr>): string[] {
    const { moduleName, names } = this.children.get(child) as Child;
    const ports = this.#written(child.nets)
      .filter((net) => net.direction)
      .map((port) => {
        const value = connections.get(port);
        return `.${names.nameOf(port)}(${value ? this.#expressions.whole(value, port) : ""})`;
      });
    return [`${attributesOf(child)}${moduleName} ${this.names.nameOf(child)} (`, ...listed(ports), ");"];
  }
}

export function writeModule(
  scope: Scope,
  children: ReadonlyMap<Scope, Child>,
  facts: DesignFacts,
): WrittenModule {
  const writer = new ModuleWriter(scope, children, facts);
  return { names: writer.names, text: writer.write() };
}
