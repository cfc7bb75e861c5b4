/** Turns an always block into the drivers of its variables, and checks that it would wake whenever it should. */
import type { Assign, Expr, Memory, Net, Process, Trigger } from "../../../netlist/types.ts";
import { projectEach, subexpressions, withoutAssignments } from "../../../netlist/walk.ts";
import type { Node } from "../yosys/tree.ts";
import { maskAt, same, slice } from "./bits.ts";
import { Block } from "./block.ts";
import { Evaluator } from "./expressions.ts";
import { isFixed } from "./offsets.ts";
import { clipped, placesOf, resolve, variableAt } from "./places.ts";
import { type Declare, Procedure } from "./procedure.ts";
import { maskOf, stacked } from "./runs.ts";
import { type Names, Variable, WordArray } from "./symbols.ts";

type Target = Variable | WordArray;

/** A check that has to wait until all drivers are known. */
export type Check = () => void;

const storageOf = (target: Target): (Net | Memory)[] =>
  target instanceof Variable
    ? [target.net ?? []].flat()
    : "memory" in target.storage
      ? [target.storage.memory]
      : [];

function assignedBy({ path: { assigned } }: Block): Variable[] {
  return [...new Set([...assigned.now.keys(), ...assigned.later.keys()])].filter(({ net }) => net);
}

const canChange = (target: Target): boolean =>
  target instanceof WordArray
    ? target.isWritten
    : target.drivers.length > 0 || target.net?.direction === "input";

/** The bits whose changes wake a block with a sensitivity list. */
function listedBits(events: readonly Node[], evaluator: Evaluator): Map<Target, bigint> {
  const listed = new Map<Target, bigint>();
  const add = (target: Target, mask: bigint): void => {
    listed.set(target, (listed.get(target) ?? 0n) | mask);
    if (target instanceof WordArray && "words" in target.storage)
      for (const word of target.storage.words) add(word, -1n);
  };
  for (const [signal] of events.map(({ children }) => children)) {
    if (!/^(IDENTIFIER|PREFIX|CONCAT)$/.test(signal.kind)) continue;
    const { meaning } = resolve(signal, evaluator);
    if (meaning instanceof WordArray && signal.children.length === 0) {
      add(meaning, -1n);
      continue;
    }
    for (const place of placesOf(signal, evaluator)) {
      const { target, low, shape } = place;
      const variable = variableAt(place);
      const part = variable && isFixed(low) ? clipped(low.min, shape.width, variable.shape.width) : undefined;
      if (variable && part) add(variable, maskAt(part.low, part.width));
      else if (target instanceof WordArray && place.word && !isFixed(place.word)) add(target, -1n);
    }
  }
  return listed;
}

/** `listed` is none for `@*` and for a continuous assignment, which do not look into the functions that they call. */
export function sensitivityCheck(
  block: Block,
  node: Node,
  names: Names,
  listed?: ReadonlyMap<Target, bigint>,
): Check {
  const { own, called } = block.reads;
  return () => {
    const lacks = ([target, mask]: [Target, bigint]): boolean =>
      canChange(target) &&
      !block.blocking.has(target) &&
      (listed ? (mask & ~(listed.get(target) ?? 0n)) !== 0n : !own.has(target));
    const isIdle = node.kind === "ALWAYS" && !listed && own.size === 0;
    if (isIdle && assignedBy(block).some(({ isInitialised }) => isInitialised))
      names.differ("this block reads no signal, so a simulator never runs it", node);
    const missing = [
      ...new Set([...own, ...called].filter(lacks).map(([{ name }]) => name.replace(/\[\d+\]$/, ""))),
    ];
    if (missing.length === 0) return;
    const list = missing.slice(0, 4).join(", ") + (missing.length > 4 ? " and others" : "");
    names.differ(
      listed
        ? `the sensitivity list lacks ${list}`
        : `a function or task reads ${list}, which does not wake its caller`,
      node,
    );
  };
}

function addCombinational(
  node: Node,
  events: readonly Node[],
  block: Block,
  names: Names,
  declare: Declare,
): Check {
  const { path } = block;
  const origin = names.originOf(node);
  const statements = projectEach(path.body);
  for (const variable of assignedBy(block)) {
    const [now, later] = [path.runs(variable, "now"), path.runs(variable, "later")];
    const runs = stacked(later, now);
    if (later.length > 0) names.design.timing.deferred.add(variable.net as Net);
    const isPlain = !block.partial.has(variable) && (now.length === 0 || later.length === 0);
    const own = isPlain ? statements.get(variable.net as Net) : undefined;
    variable.drivers.push({ kind: "combinational", mask: maskOf(runs), origin, runs, statements: own });
  }
  const monitor = withoutAssignments(path.body);
  if (monitor.length > 0) names.draft.scope.blocks.push({ body: monitor });
  if (node.attributes.some((name) => name === "always_comb" || name === "always_latch")) return () => {};
  const evaluator = new Evaluator(new Procedure(new Block(names, false), declare), names);
  return sensitivityCheck(block, node, names, events.length > 0 ? listedBits(events, evaluator) : undefined);
}

/** The clock comes first. It is the edge that the block's leading `if` does not test. */
function triggersOf(events: readonly Node[], block: Block, names: Names, declare: Declare): Trigger[] {
  const evaluator = new Evaluator(new Procedure(new Block(names, false), declare), names);
  const first = block.path.body.find(({ kind }) => kind === "if");
  const tested = [
    ...subexpressions(first?.kind === "if" ? first.branches.map(({ condition }) => condition) : []),
  ];
  const edges = events.map((event) => {
    const signal: Expr = slice(evaluator.alone(event.children[0]), 0, 1);
    const trigger = names.draft.trigger(signal, event.kind === "POSEDGE", names.originOf(event));
    return { trigger, isTested: tested.some((expr) => same(expr, signal)) };
  });
  return edges.sort((a, b) => Number(a.isTested) - Number(b.isTested)).map(({ trigger }) => trigger);
}

function addClocked(
  node: Node,
  events: readonly Node[],
  block: Block,
  names: Names,
  declare: Declare,
): Process {
  block.finishRegisters(node);
  const { path } = block;
  const origin = names.originOf(node);
  const process: Process = { triggers: triggersOf(events, block, names, declare), body: path.body, origin };
  names.draft.scope.processes.push(process);
  for (const variable of assignedBy(block)) {
    const mask = maskOf(path.runs(variable, "now")) | maskOf(path.runs(variable, "later"));
    variable.drivers.push({ kind: "clocked", mask, origin, process });
  }
  const { blocking, lateReads } = names.design.timing;
  for (const [target, guards] of block.blocking)
    for (const storage of storageOf(target))
      for (const guard of guards) blocking.push({ process, target: storage, guard });
  for (const [{ net }, sets] of block.readAfter) {
    const after = new Set([...sets].flatMap((changed) => [...changed].flatMap(storageOf)));
    lateReads.push({ process, net: net as Net, after });
  }
  return process;
}

export function addAlways(node: Node, names: Names, declare: Declare): Check | undefined {
  const events = node.children.slice(0, -1);
  const levels = events.filter(({ kind }) => kind === "EDGE");
  if (levels.length > 0 && levels.length < events.length)
    names.refuse("a sensitivity list has both edges and levels", node);
  const block = new Block(names, events.length > levels.length);
  const samples: Assign[] | undefined = block.clocked ? [] : undefined;
  new Procedure(block, declare, samples).run(node.children[events.length], names);
  if (!block.clocked) return addCombinational(node, events, block, names, declare);
  const { triggers, origin } = addClocked(node, events, block, names, declare);
  if (samples?.length) names.draft.scope.processes.push({ triggers: [triggers[0]], body: samples, origin });
  return undefined;
}
