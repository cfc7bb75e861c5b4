/** A proof from end to end: states the problem, searches, replays what was found, and reports. */
import { InputError } from "../io/input-error.ts";
import { didYouMean } from "../io/near-names.ts";
import { writeText } from "../io/write.ts";
import { elaborate } from "../lang/elaborate.ts";
import type { Module } from "../lang/module.ts";
import { optionFault } from "../lang/warnings/names.ts";
import { isActiveLow } from "../netlist/active-low.ts";
import { notesOf } from "../netlist/chip-edge.ts";
import { placeOf } from "../netlist/problems.ts";
import type { Memory, Net, Netlist, Scope } from "../netlist/types.ts";
import { pathOf, scopePath } from "../netlist/walk.ts";
import type { Level } from "./clocking.ts";
import { compare } from "./compare.ts";
import { isX, withFreeInputs } from "./free.ts";
import { modelOf, type Property } from "./model.ts";
import { outsideAgrees, topPins } from "./pins.ts";
import { type Problem, Sessions } from "./problem.ts";
import { replay } from "./replay.ts";
import { Search } from "./search.ts";
import { lacksValue } from "./smt/contents.ts";
import { Stopped } from "./smt/solver.ts";
import { findZ3 } from "./smt/z3.ts";
import { type DesignExport, testbenchText } from "./testbench.ts";
import type { Trace } from "./trace.ts";
import type { ProofReport, ProofTrace, PropertyResult, ProveOptions } from "./types.ts";
import { refuseBlackBoxes, refuseInexactVerilog } from "./unsupported.ts";

export const DEFAULT_DEPTH = 20;
const DEFAULT_TIMEOUT_MS = 60_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const OPTIONS = ["depth", "timeout", "reset", "powerOn", "equals", "bounded", "vcd", "testbench"];

/** What the command line adds. */
export interface Caller {
  readonly exported?: DesignExport;
  onProgress?(depth: number, decided: number, goals: number): void;
}

function checkOptions(options: ProveOptions): void {
  const { depth = 1, timeout = 1, powerOn = "any" } = options;
  const fault = optionFault("prove()", options, OPTIONS);
  if (fault) throw new TypeError(fault);
  if (!Number.isSafeInteger(depth) || depth < 1)
    throw new RangeError(`the depth is a whole number from 1 up, not ${depth}`);
  if (!(timeout > 0)) throw new RangeError(`the timeout is more than 0 milliseconds, not ${timeout}`);
  if (powerOn !== "any" && powerOn !== "zero")
    throw new RangeError(`powerOn is "any" or "zero", not ${powerOn}`);
}

function resetNamed(name: string, { top }: Netlist): Level {
  const inputs = top.nets.filter(({ direction, width }) => direction === "input" && width === 1);
  const net = inputs.find((input) => input.name === name);
  if (net) return { net, high: !isActiveLow(name) };
  const hint = didYouMean(
    name,
    inputs.map((input) => input.name),
  );
  throw new InputError(`the design has no 1-bit input "${name}" to be its reset${hint}`);
}

export function problemOf(design: Module<object>, options: ProveOptions): Problem {
  const own = elaborate(design);
  const { netlist: whole, twins } = options.equals
    ? compare(own, elaborate(options.equals()))
    : { netlist: own, twins: new Map() };
  refuseInexactVerilog(whole);
  refuseBlackBoxes(whole);
  const { netlist, properties } = withFreeInputs(whole);
  const assumptions = [
    ...properties.filter(({ action }) => action.role === "assume"),
    ...topPins(netlist.top).map(outsideAgrees),
  ];
  const goals = properties.filter(({ action }) =>
    options.equals ? action.scope === netlist.top : action.role !== "assume",
  );
  if (goals.length === 0)
    throw new InputError(
      `${own.top.moduleName} has no ${options.equals ? "output" : "assertion and no cover point"}, so there is nothing to prove`,
    );
  const reset = options.reset === undefined ? undefined : resetNamed(options.reset, netlist);
  const model = modelOf(netlist, [...goals, ...assumptions], reset ? [reset.net] : []);
  return { netlist, model, goals, assumptions, powerOn: options.powerOn ?? "any", reset, twins };
}

function hasInnerBus(scope: Scope): boolean {
  const { buses = [] } = notesOf(scope);
  return buses.some(
    ({ pins, isPulledUp }) => !isPulledUp && pins.every((pin) => scope.children.includes(pin.scope)),
  );
}

function premises(
  { netlist, model, assumptions, reset, powerOn, twins }: Problem,
  { unmet, possibleFor }: Search,
  isCutShort: boolean,
): string[] {
  const unset = [...model.registers.keys(), ...model.memories.keys()].filter(lacksValue);
  const paired = unset.some((holder) => twins.has(holder) && lacksValue(twins.get(holder) as Net | Memory));
  return [
    ...assumptions.map((assumption) => {
      const { action } = assumption;
      const doubt = unmet.includes(assumption)
        ? `; no run of ${possibleFor} cycles meets this, so none enters its conditions`
        : "";
      return `${action.message} (${scopePath(action.scope)}, ${placeOf(action)})${doubt}`;
    }),
    ...(isCutShort
      ? [`these can be met for longer than the ${possibleFor} cycles that there was time to try`]
      : []),
    ...(reset ? [`${reset.net.name} is ${Number(reset.high)} in cycle 0, in which nothing is checked`] : []),
    ...(powerOn === "zero" && unset.length > 0 ? ["state without an initial value starts at 0"] : []),
    ...(powerOn === "any" && paired
      ? ["state without an initial value starts as that of the same name in the other design"]
      : []),
    ...[...model.wires.keys()]
      .filter(({ latch }) => latch)
      .map(
        (net) =>
          `the latch ${pathOf(net)} starts at ${net.initial ?? 0}, and all inputs change at once (${placeOf(net)})`,
      ),
    ...(netlist.scopes.some(hasInnerBus) ? ["a bus with no driver and no pull-up reads 0"] : []),
    ...(netlist.scopes.some(({ verilog }) => verilog)
      ? [
          "in Verilog, a z, a division by zero and an x in a constant expression are as in the compiled engine",
        ]
      : []),
  ];
}

function publicTrace(problem: Problem, goal: Property, trace: Trace): ProofTrace {
  const hex = (value: bigint): string => `0x${value.toString(16)}`;
  const isTold = ([net, value]: [Net, bigint]): boolean =>
    isX(net) ? value !== 0n : net.free !== "initstate";
  const start = trace.start.map(({ holder, address, value }) => [
    pathOf(holder).slice(problem.netlist.top.name.length + 1) + (address === undefined ? "" : `[${address}]`),
    hex(value),
  ]);
  return {
    powerOn: Object.fromEntries(start),
    inputs: trace.inputs.map((inputs) =>
      Object.fromEntries([...inputs].filter(isTold).map(([{ name }, value]) => [name, hex(value)])),
    ),
    waveform: replay(problem, goal, trace).waveform,
  };
}

function resultOf(problem: Problem, goal: Property, { verdicts, depth }: Search): PropertyResult {
  const { message, scope, origin, role } = goal.action;
  const isCover = role === "cover";
  const about = {
    kind: isCover ? "cover" : "assert",
    message,
    scope: scopePath(scope),
    location: origin.locate(),
  } as const;
  const verdict = verdicts.get(goal);
  if (!verdict) return { ...about, status: "undecided", depth };
  if (verdict === "never") return { ...about, status: isCover ? "unreachable" : "proved" };
  return { ...about, status: isCover ? "reached" : "failed", trace: publicTrace(problem, goal, verdict) };
}

/** Writes the files for the shortest failure, or without one for the first cover point that was reached. */
function keepRun(
  design: Module<object>,
  problem: Problem,
  { verdicts }: Search,
  options: ProveOptions,
  caller: Caller,
): void {
  const runs = [...verdicts].filter((run): run is [Property, Trace] => run[1] !== "never");
  const [goal, trace] = runs.find(([{ action }]) => action.role !== "cover") ?? runs[0] ?? [];
  if (!goal || (options.vcd ?? options.testbench) === undefined) return;
  const { values } = replay(problem, goal, trace, options.vcd);
  if (options.testbench === undefined) return;
  const [output, reference] = goal.action.condition.args as Net[];
  const run = {
    title: goal.action.message,
    design,
    top: elaborate(design).top,
    exported: caller.exported,
    clock: problem.model.clock?.net,
    trace,
    expected:
      options.equals && output.op === "net"
        ? ([output, values.get(reference) as bigint] as const)
        : undefined,
  };
  writeText(options.testbench, testbenchText(run, options.testbench));
}

export async function runProof(
  design: Module<object>,
  options: ProveOptions,
  caller: Caller = {},
): Promise<ProofReport> {
  checkOptions(options);
  const { depth = DEFAULT_DEPTH, timeout = DEFAULT_TIMEOUT_MS } = options;
  const problem = problemOf(design, options);
  const sessions = new Sessions(findZ3());
  const search: Search = new Search(problem, sessions, () =>
    caller.onProgress?.(search.depth, search.verdicts.size, problem.goals.length),
  );
  const timer = setTimeout(() => sessions.stop(), Math.min(timeout, LONGEST_TIMER_MS));
  let timedOut = false;
  try {
    await search.run(depth);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    timedOut = true;
  } finally {
    clearTimeout(timer);
    sessions.stop();
  }

  const properties = problem.goals.map((goal) => resultOf(problem, goal, search));
  keepRun(design, problem, search, options, caller);
  const has = (wanted: PropertyResult["status"]): boolean =>
    properties.some(({ status }) => status === wanted);
  const isCutShort = timedOut && problem.assumptions.length > 0 && has("proved");
  return {
    status: has("failed") || has("unreachable") ? "failed" : has("undecided") ? "undecided" : "proved",
    properties,
    assumptions: premises(problem, search, isCutShort),
    timedOut,
  };
}
