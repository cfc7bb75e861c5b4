/** A design as a transition system: its state, and an expression for what each part of it becomes in a cycle. */
import { constExpr } from "../netlist/expr.ts";
import type {
  Assertion,
  Expr,
  Fill,
  Memory,
  Net,
  Netlist,
  Process,
  Statement,
  Trigger,
  Write,
} from "../netlist/types.ts";
import { actionsOf, pathOf, projectEach } from "../netlist/walk.ts";
import { isTopInput } from "../sim/edges.ts";
import { type AsyncReset, asyncResetOf, onlyClock, orderResets } from "./clocking.ts";
import { assignedValue, type Guarded, guardedActions } from "./flatten.ts";
import { unsupported } from "./unsupported.ts";

/** An assertion, an assumption or a cover point. */
export interface Property extends Guarded<Assertion> {
  /** The statements of the block that the property is in. */
  readonly body: readonly Statement[];
  /** A property in a combinational block has no process. */
  readonly process: Process | undefined;
}

/** The part of a design that some properties depend on. */
export interface Model {
  /** There is no clock if nothing in the model is clocked. */
  readonly clock: Trigger | undefined;
  readonly inputs: readonly Net[];
  /** Each register has its next value. */
  readonly registers: ReadonlyMap<Net, Expr>;
  /** Each memory has its writes, in order. */
  readonly memories: ReadonlyMap<Memory, readonly Guarded<Write | Fill>[]>;
  /** Each wire has its value, and comes after all that it reads. */
  readonly wires: ReadonlyMap<Net, Expr>;
  readonly resets: readonly AsyncReset[];
}

export function propertiesOf({ scopes }: Netlist): Property[] {
  const within = (body: readonly Statement[], process?: Process): Property[] =>
    actionsOf(body).some(({ kind }) => kind === "assert")
      ? guardedActions(body).flatMap(({ action, guard }) =>
          action.kind === "assert" ? { action, guard, body, process } : [],
        )
      : [];
  return scopes.flatMap(({ blocks, processes }) => [
    ...blocks.flatMap(({ body }) => within(body)),
    ...processes.flatMap((process) => within(process.body, process)),
  ]);
}

function writersOf({ processes }: Netlist): Map<Net | Memory, Set<Process>> {
  const writers = new Map<Net | Memory, Set<Process>>();
  for (const process of processes)
    for (const action of actionsOf(process.body))
      if ("target" in action)
        writers.set(action.target, (writers.get(action.target) ?? new Set()).add(process));
  return writers;
}

function cached<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => known.get(key) ?? (known.set(key, compute(key)).get(key) as V);
}

/** Follows the properties, and any `others`, back to the inputs. Throws if it meets what a model cannot hold. */
export function modelOf(
  netlist: Netlist,
  properties: readonly Property[],
  others: readonly Expr[] = [],
): Model {
  const writers = writersOf(netlist);
  const assignments = cached(({ body }: Process) => projectEach(body));
  const actions = cached(({ body }: Process) => guardedActions(body));
  const inputs = new Set<Net>();
  const [registers, values] = [new Map<Net, Expr>(), new Map<Net, Expr>()];
  const memories = new Map<Memory, Guarded<Write | Fill>[]>();
  const processes = new Set<Process>();
  const resets = new Map<AsyncReset, Process>();
  const reached = new Set([
    ...properties.flatMap(({ guard, action }) => [guard, action.condition]),
    ...others,
  ]);

  const include = (process: Process): void => {
    if (processes.has(process)) return;
    processes.add(process);
    onlyClock([process], netlist);
    const reset = asyncResetOf(process, netlist);
    if (reset) resets.set(reset, process);
    for (const { net } of reset?.levels ?? []) reached.add(net);
  };
  const includeWriters = (target: Net | Memory): Process[] => {
    const all = [...(writers.get(target) ?? [])];
    all.forEach(include);
    if (all.length > 1 && all.some(({ triggers }) => triggers.length > 1))
      unsupported(`an asynchronous reset where several blocks write ${pathOf(target)}`, target.origin);
    return all;
  };
  /** Without edges, the design settles once in a step, and a latch is a wire that may read its last value. */
  const lastValueOf = (latch: Net): Net => {
    if (netlist.processes.length > 0)
      unsupported(
        `latches in a clocked design, and ${pathOf(latch)} is one: some path does not assign it`,
        latch.origin,
      );
    const last: Net = { ...latch, storage: "reg", latch: false, initial: latch.initial ?? 0n };
    registers.set(last, latch);
    return last;
  };
  const includeNet = (net: Net): void => {
    if (registers.has(net)) return;
    if (net.undriven && !net.free)
      unsupported(
        `signals that nothing drives, such as ${pathOf(net)}; to leave it free, make it an input, or mark it (* anyseq *) or (* anyconst *)`,
        net.origin,
      );
    if (isTopInput(net)) inputs.add(net);
    else if (net.storage === "reg") {
      const body = includeWriters(net).flatMap((process) => assignments(process).get(net) ?? []);
      registers.set(net, assignedValue(body, net));
    } else
      values.set(
        net,
        assignedValue(
          netlist.drivers.get(net) ?? [],
          net.latch ? lastValueOf(net) : constExpr(net.width, net.initial ?? 0n),
        ),
      );
    reached.add(registers.get(net) ?? values.get(net) ?? net);
  };
  const includeMemory = (memory: Memory): void => {
    const writes = includeWriters(memory)
      .flatMap(actions)
      .filter(
        (each): each is Guarded<Write | Fill> => "target" in each.action && each.action.target === memory,
      );
    memories.set(memory, writes);
    for (const { guard, action } of writes) {
      reached.add(guard).add(action.value);
      if (action.kind === "write") reached.add(action.address);
    }
  };

  for (const { process } of properties) if (process) include(process);
  // The set grows as it is walked.
  for (const expr of reached) {
    for (const arg of expr.args) reached.add(arg);
    if (expr.op === "net") includeNet(expr);
    else if (expr.op === "read" && !memories.has(expr.memory)) includeMemory(expr.memory);
  }

  const clock = onlyClock(processes, netlist);
  if (clock && inputs.has(clock.net))
    unsupported(`logic that reads the clock, ${pathOf(clock.net)}, as data`, clock.net.origin);
  const undriven = [...values.keys()].filter((net) => !netlist.drivers.has(net));
  const inOrder = [...undriven, ...netlist.drivers.keys()].filter((net) => values.has(net));
  return {
    clock,
    inputs: netlist.nets.filter((net) => inputs.has(net)),
    registers,
    memories,
    wires: new Map(inOrder.map((net) => [net, values.get(net) as Expr])),
    resets: orderResets(resets),
  };
}
