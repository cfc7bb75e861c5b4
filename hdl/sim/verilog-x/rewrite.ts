/** Rewrites a design so that it keeps its masks, and so that a branch on X takes its `else` or its `default`. */

import { allOnes } from "../../netlist/bits.ts";
import { catExpr, constExpr, operation } from "../../netlist/expr.ts";
import { and, not, zeros } from "../../netlist/gates.ts";
import { mapAssignments } from "../../netlist/rewrite.ts";
import type {
  Assertion,
  Assign,
  Expr,
  Memory,
  Net,
  Netlist,
  Pattern,
  Print,
  Process,
  Statement,
  Switch,
  Trigger,
} from "../../netlist/types.ts";
import { operandsOf, projectEach } from "../../netlist/walk.ts";
import type { Imported } from "./imported.ts";
import { isZero, Masks } from "./masks.ts";
import { mayHold, type Reach } from "./reach.ts";

const PLAIN_WIRE = { storage: "wire", direction: undefined, initial: undefined, latch: false } as const;

/** The words of a memory that are known at power-on. */
function knownWords({ initial, given, unknownAtFirst, width }: Memory): Memory["initial"] {
  const all = allOnes(width);
  return {
    length: initial.length,
    at: (word) =>
      word >= initial.length || given?.[word] === false ? 0n : all ^ (unknownAtFirst?.get(word) ?? 0n),
  };
}

export class Rewritten {
  /** Its processes have the design's own statements, and stand for those that `process` gives. */
  readonly netlist: Netlist;
  readonly masks: Masks;
  readonly #processes = new Map<Process, Process>();
  readonly #imported: ReadonlySet<Process["body"]>;
  readonly #added: Net[] = [];

  constructor(netlist: Netlist, imported: Imported, reach: Reach, stuck: ReadonlySet<Net>) {
    const masks = new Masks(reach);
    this.masks = masks;
    this.#imported = new Set(imported.processes.map(({ body }) => body));
    for (const net of netlist.nets) {
      if (!reach.has(net)) continue;
      const initial = stuck.has(net)
        ? 0n
        : net.initial === undefined
          ? allOnes(net.width)
          : (net.unknownAtFirst ?? 0n);
      masks.nets.set(net, this.#copyOf(net, { initial }));
    }
    for (const memory of netlist.memories)
      if (reach.has(memory))
        masks.memories.set(memory, { ...memory, initial: knownWords(memory), given: undefined });
    const drivers = new Map<Net, readonly Statement[]>();
    for (const [net, body] of netlist.drivers) {
      const source = imported.drivers.get(net);
      for (const [target, statements] of source ? this.#driversOf(net, source) : [[net, body] as const])
        drivers.set(target, statements);
    }
    const processes = this.#withLevels(netlist.processes, drivers);
    const { nets, memories } = netlist;
    this.netlist = {
      ...netlist,
      nets: [...nets, ...this.#added],
      memories: [...memories, ...masks.memories.values()],
      drivers,
      processes,
    };
  }

  /** A process without triggers has the assertions and prints of combinational blocks. */
  process(given: Process): Process {
    if (given.triggers.length > 0 && !this.#imported.has(given.body)) return given;
    const process = this.#processes.get(given) ?? { ...given, body: this.#statements(given.body) };
    this.#processes.set(given, process);
    return process;
  }

  #copyOf(net: Net, changes: Partial<Net>): Net {
    const copy = { ...net, anonymous: true, ...changes };
    this.#added.push(copy);
    return copy;
  }

  /** A step to or from X is an edge too. Each shows on one of two wires, which have 0 and 1 in the place of the X. */
  #withLevels(processes: readonly Process[], drivers: Map<Net, readonly Statement[]>): Process[] {
    const levels = new Map<Net, Net[]>();
    const wireFor = (net: Net, level: 0 | 1): Net => {
      const target = this.#copyOf(net, PLAIN_WIRE);
      const value = this.masks.decided(net, level);
      drivers.set(target, [{ kind: "assign", target, value, origin: net.origin }]);
      return target;
    };
    const watched = ({ net, edge }: Trigger): Trigger[] => {
      if (this.masks.nets.has(net) && !levels.has(net)) levels.set(net, [wireFor(net, 0), wireFor(net, 1)]);
      return (levels.get(net) ?? [net]).map((wire) => ({ net: wire, edge }));
    };
    return processes.map((process) =>
      this.#imported.has(process.body) && process.triggers.some(({ net }) => this.masks.nets.has(net))
        ? { ...process, triggers: process.triggers.flatMap(watched) }
        : process,
    );
  }

  #driversOf(net: Net, given: readonly Statement[]): Iterable<readonly [Net, readonly Statement[]]> {
    const body = this.#statements(given);
    const mask = this.masks.nets.get(net);
    if (net.latch || !mayHold(given) || !(mask || this.#testsUnknown(given)))
      return mask ? projectEach(body) : [[net, body]];
    // A branch that has no arm for X leaves its wire as it was, so here that is a latch.
    const latches = new Map(
      [net, ...(mask ? [mask] : [])].map((each) => [each, this.#copyOf(each, { latch: true })]),
    );
    const held = mapAssignments(body, (assign) => [{ ...assign, target: latches.get(assign.target) as Net }]);
    const copies = [...latches].map(([target, value]): [Net, Assign[]] => [
      target,
      [{ kind: "assign", target, value, origin: net.origin }],
    ]);
    return [...projectEach(held), ...copies];
  }

  #testsUnknown(body: readonly Statement[]): boolean {
    return body.some(
      (each) =>
        "otherwise" in each &&
        (operandsOf(each).some((test) => this.masks.of(test)) ||
          [each.otherwise, ...each.branches.map((arm) => arm.body)].some((arm) => this.#testsUnknown(arm))),
    );
  }

  #statements(body: readonly Statement[]): Statement[] {
    return body.flatMap((statement) => this.#statement(statement));
  }

  #statement(statement: Statement): Statement[] {
    const { masks } = this;
    if (statement.kind === "switch") return [this.#switch(statement)];
    if (statement.kind === "if") {
      const branches = statement.branches.map(({ condition, body }) => ({
        condition: masks.decided(condition),
        body: this.#statements(body),
      }));
      return [{ ...statement, branches, otherwise: this.#statements(statement.otherwise) }];
    }
    if (statement.kind === "assert" || statement.kind === "print") return [this.#report(statement)];
    const value = masks.valueOf(statement.value);
    const mask = masks.of(statement.value) ?? zeros(value.width);
    if (statement.kind === "assign") {
      const { kind, target, origin } = statement;
      const own = masks.nets.get(target);
      return [{ kind, target, value, origin }, ...(own ? [{ kind, target: own, value: mask, origin }] : [])];
    }
    const store =
      statement.kind === "write" ? { ...statement, address: masks.valueOf(statement.address) } : statement;
    const known = masks.memories.get(store.target);
    const body = [{ ...store, value }, ...(known ? [{ ...store, target: known, value: not(mask) }] : [])];
    // A write at an address that is X does nothing.
    const unsure = statement.kind === "write" && masks.of(statement.address);
    return unsure
      ? [{ kind: "if", branches: [{ condition: isZero(unsure), body }], otherwise: [], origin: store.origin }]
      : body;
  }

  /** A copy names its original, which gives it its place in the order of reports. */
  #report(report: Assertion | Print): Assertion | Print {
    const { masks } = this;
    if (operandsOf(report).every((operand) => masks.valueOf(operand) === operand)) return report;
    if (report.kind === "assert")
      return { ...report, condition: masks.valueOf(report.condition), original: report };
    const parts = report.parts.map((part) =>
      typeof part !== "string" && "value" in part ? { ...part, value: masks.valueOf(part.value) } : part,
    );
    return { ...report, parts, original: report };
  }

  #switch(statement: Switch): Statement {
    const { casex, origin } = statement;
    const [subject, mask] = [this.masks.valueOf(statement.subject), this.masks.of(statement.subject)];
    const branches = statement.branches.map((arm) => ({ ...arm, body: this.#statements(arm.body) }));
    const otherwise = this.#statements(statement.otherwise);
    // One more bit, which no label has, says that the subject has an X.
    if (!mask || !branches[0]?.labels)
      return {
        ...statement,
        subject: mask ? catExpr([not(isZero(mask)), subject]) : subject,
        branches,
        otherwise,
      };
    const matches = ({ value, mask: care }: Pattern): Expr => {
      const differs = operation("xor", subject.width, subject, constExpr(subject.width, value));
      const misses = casex ? and(differs, not(mask)) : operation("or", subject.width, differs, mask);
      return isZero(and(misses, constExpr(subject.width, care)));
    };
    const arms = branches.map(({ labels = [], body }) => ({
      condition: labels.map(matches).reduce((any, one) => operation("or", 1, any, one)),
      body,
    }));
    return { kind: "if", branches: arms, otherwise, origin };
  }
}
