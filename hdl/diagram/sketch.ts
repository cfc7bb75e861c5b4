/**
 * Verilog that only an outside simulator reads has instances and signals, but nothing between them. This joins them by
 * the names in the source. The result says what reads what, and is good for drawing alone: its operators mean nothing.
 */
import { constExpr } from "../netlist/expr.ts";
import type {
  Expr,
  ImportedVerilog,
  Net,
  Netlist,
  Operator,
  Process,
  Scope,
  Statement,
  VerilogSource,
} from "../netlist/types.ts";
import { Project } from "../verilog/reader/project/project.ts";
import { nameOf } from "../verilog/reader/project/tokens.ts";
import { NOWHERE } from "../verilog/reader/refusal.ts";
import { activeTokens, find, type Mentions, mentionsIn, split, type Words } from "./mentions.ts";
import { groupBy } from "./names.ts";

/** The import that a scope is part of, if only an outside simulator has read it. */
export function opaqueImport(scope: Scope): ImportedVerilog | undefined {
  let at: Scope | undefined = scope;
  while (at && !at.verilog) at = at.parent;
  return at?.verilog?.opaque ? at.verilog : undefined;
}

function modulesOf({ files, module, includeFolders, defines }: VerilogSource): Map<string, Mentions> {
  const project = new Project(files, { top: module, include: includeFolders, defines });
  const defined = new Set(Object.keys(defines));
  const headers = project.allFiles.filter((file) => !project.files.includes(file));
  const modules = new Map<string, Mentions>();
  for (const file of [...headers, ...project.files]) {
    const active = new Set(activeTokens(file.tokens, defined));
    for (const { name, first, last } of file.units.filter((unit) => project.units.has(unit))) {
      const tokens = file.tokens.slice(first, last).filter((token) => active.has(token));
      modules.set(name, mentionsIn(tokens.map(nameOf)));
    }
  }
  return modules;
}

/** Groups items by their names in the source, where `lane[2].sum` is just `sum`. */
function bySourceName<Item extends { verilogName?: string }>(items: readonly Item[]): Map<string, Item[]> {
  return groupBy(items, ({ verilogName = "" }) => verilogName.replace(/^.*\.|\[[^\]]*\]$/g, ""));
}

const node = (op: Operator, args: readonly Expr[]): Expr => ({ op, width: 1, args });

function sketchScope(
  scope: Scope,
  { assignments, calls }: Mentions,
  drivers: Map<Net, Statement[]>,
): Process[] {
  const { origin } = scope;
  const [nets, memories, children] = [
    bySourceName(scope.nets),
    bySourceName(scope.memories),
    bySourceName(scope.children),
  ];

  /** The signals and memory words in some text; with `outer`, not those of its indices. */
  const named = (words: Words, outer = false): Expr[] => {
    const found: Expr[] = [];
    for (let at = 0; at < words.length; at++) {
      if (outer && words[at] === "[") at = find(words, "]", at + 1);
      if (words[at - 1] === ".") continue;
      found.push(...(nets.get(words[at]) ?? []));
      const arrays = memories.get(words[at]);
      if (!arrays || words[at + 1] !== "[") continue;
      const [from, to] = [at + 2, find(words, "]", at + 2)];
      const args = [exprFrom(words.slice(from, to))];
      for (const memory of arrays) found.push({ op: "read", width: memory.width, memory, args });
      at = to;
    }
    return found;
  };
  const exprFrom = (words: Words): Expr => {
    if (words[0] === "#") return exprFrom(words.slice(words[1] === "(" ? find(words, ")", 2) + 1 : 2));
    if (words[0] === "(" && find(words, ")", 1) === words.length - 1) return exprFrom(words.slice(1, -1));
    const parts = split(words, ":").map((part) => split(part, "?"));
    if (parts[0].length > 1) {
      const choice = node("cat", named(parts.flatMap((part) => part.slice(0, -1).flat())));
      return node("mux", [choice, ...parts.map((part) => exprFrom(part[part.length - 1]))]);
    }
    const operands = named(words);
    const operators = words
      .join(" ")
      .replace(/\[[^\]]*\]/g, "")
      .replace(/[^-+*/%&|^~!<>=?]/g, "");
    if (operands.length === 0) return constExpr(1, 0n);
    if (operators) return node(operators === "+" ? "add" : operators === "-" ? "sub" : "parity", operands);
    return words.length === 1 && operands.length === 1 ? operands[0] : node("cat", operands);
  };
  const drive = (target: Net, statement: Statement): void =>
    void drivers.set(target, [...(drivers.get(target) ?? []), statement]);

  const processes: Process[] = [];
  const clocked = new Set<Expr>();
  const set = (words: Words, value: Expr, conditions: Words = [], edges?: Words): void => {
    const condition = node("cat", named(conditions));
    const guarded = (action: Statement): Statement =>
      condition.args.length === 0
        ? action
        : { kind: "if", branches: [{ condition, body: [action] }], otherwise: [], origin };
    const triggers = (edges ?? []).flatMap((edge, at, all) =>
      edge === "posedge" || edge === "negedge"
        ? (nets.get(all[at + 1]) ?? []).map((net) => ({ net, edge }) as const)
        : [],
    );
    for (const target of named(words, true)) {
      if (target.op === "read") {
        const [address] = target.args;
        const write = guarded({ kind: "write", target: target.memory, address, low: 0, value, origin });
        processes.push({ triggers, body: [write], origin });
      } else if (target.op === "net" && target.direction !== "input") {
        const action = guarded({ kind: "assign", target, value, origin });
        if (edges) processes.push({ triggers, body: [action], origin });
        if (edges) clocked.add(target);
        else drive(target, action);
      }
    }
  };
  for (const { target, value, conditions, edges } of assignments)
    set(target, exprFrom(value), conditions, edges);
  // A Verilog `reg` is a register only if an edge sets it. Nets that share an origin would be drawn as one.
  for (const net of scope.nets)
    Object.assign(net, { storage: clocked.has(net) ? "reg" : "wire", origin: NOWHERE });
  // Simulators list instances by name, but the order of the source is more likely that of the data.
  const inSource = calls.flatMap(({ name }) => children.get(name) ?? []);
  scope.children.splice(0, scope.children.length, ...new Set([...inSource, ...scope.children]));

  for (const { name, args } of calls) {
    for (const child of children.get(name) ?? []) {
      for (const [place, port] of child.nets.filter(({ direction }) => direction).entries()) {
        const words = connectionOf(port.verilogName ?? port.name, place, args);
        if (port.direction === "input")
          drive(port, { kind: "assign", target: port, value: exprFrom(words), origin });
        else set(words, port);
      }
    }
  }
  return processes;
}

/** What an instance connects to a port: by position, or as `.port(signal)`, `.port` or `.*`. */
function connectionOf(port: string, place: number, args: readonly Words[]): Words {
  if (args[0][0] !== ".") return args[place] ?? [];
  const given = args.find((words) => words[1] === port) ?? args.find((words) => words[1] === "*");
  return given?.length === 2 ? [port] : (given?.slice(3, -1) ?? []);
}

/** Adds the guessed connections. It changes the design's scopes in place, so the design can no longer be simulated. */
export function sketched(netlist: Netlist): Netlist {
  const drivers = new Map<Net, Statement[]>();
  const imports = new Map<ImportedVerilog, Map<string, Mentions>>();
  const processes = [...netlist.processes];
  for (const scope of netlist.scopes) {
    const verilog = opaqueImport(scope);
    if (!verilog) continue;
    if (!imports.has(verilog)) imports.set(verilog, modulesOf(verilog.source));
    const mentions = imports.get(verilog)?.get(scope.moduleName);
    for (const process of mentions ? sketchScope(scope, mentions, drivers) : []) {
      scope.processes.push(process);
      processes.push(process);
    }
  }
  return { ...netlist, processes, drivers: new Map([...netlist.drivers, ...drivers]) };
}
