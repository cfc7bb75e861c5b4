import type { Netlist } from "../netlist/types.ts";
import { scopePath } from "../netlist/walk.ts";
import { resolveBuses } from "./buses.ts";
import { completeConnections } from "./connect.ts";
import { assembleByBits } from "./loops.ts";
import { lowerParts } from "./lower-parts.ts";
import { Module, moduleOf, scopeOf } from "./module.ts";
import { nameFields, nameLocals, renameBits } from "./naming.ts";
import { describeValue } from "./operand.ts";
import { pinUses } from "./pins.ts";
import { fail, type PendingProblem, Recorder, recording, report } from "./recorder.ts";
import { completeExternal } from "./synthesis.ts";
import { authorOfClass } from "./warnings/authors.ts";
import { crossingWarnings } from "./warnings/crossings.ts";
import { deliverWarnings } from "./warnings/deliver.ts";
import { warnOfOverridden } from "./warnings/statements.ts";
import { warnOfUnused } from "./warnings/unused.ts";
import { lintHook, Watch } from "./warnings/warning.ts";

const outcomes = new WeakMap<object, { netlist: Netlist } | { error: unknown }>();

/** Library code is watched only for `posedge lint`, and a module made from Verilog never. */
function watchOf(
  { constructor: moduleClass }: Module<object>,
  watches: Map<object, Watch>,
): Watch | undefined {
  const author = authorOfClass(moduleClass);
  if (author === "language" || (author === "library" && !lintHook())) return undefined;
  if (!watches.has(moduleClass)) watches.set(moduleClass, new Watch());
  return watches.get(moduleClass);
}

function buildHierarchy(top: Module<object>): Netlist {
  const root = scopeOf(top);
  if (root.parent) fail("misuse", `${scopePath(root)} is part of another design; make a new instance`);
  const design = { problems: [] as PendingProblem[], size: 0 };
  const watches = new Map<object, Watch>();
  recording(new Recorder(root, design, watchOf(top, watches)), () => nameFields(top));

  const pending = [root];
  const recorders: Recorder[] = [];
  for (const scope of pending) {
    const watch = scope.verilog ? undefined : watchOf(moduleOf(scope), watches);
    const computedBefore = watch?.computed.length;
    const recorder = new Recorder(scope, design, watch);
    recorders.push(recorder);
    recording(recorder, () => {
      if ((moduleOf(scope).build() as unknown) instanceof Promise) {
        report("misuse", () => `${scope.moduleName}.build() cannot be async`, scope.origin);
      }
      for (const finish of recorder.finishers) finish();
      nameLocals(recorder);
      completeConnections(recorder);
      completeExternal(scope, scope.blocks.length + scope.processes.length > 0 || pinUses.has(recorder));
      if (watch) warnOfOverridden(scope);
      if (recorder.partlyDriven.size > 0) lowerParts(scope, recorder.partlyDriven);
      if (watch) warnOfUnused(scope, watch.computed.slice(computedBefore));
    });
    for (const child of scope.children) pending.push(child);
  }
  resolveBuses(recorders);
  const problems = design.problems.map(({ kind, message, origin }) => ({
    kind,
    message: message(),
    location: origin.locate(),
  }));
  const netlist = assembleByBits(root, problems);
  renameBits(netlist.nets);
  // Only now: an error leaves hardware out, and would bring warnings that are not true.
  const crossings = watches.size > 0 ? crossingWarnings(netlist) : [];
  deliverWarnings([...[...watches.values()].flatMap(({ warnings }) => warnings), ...crossings]);
  return netlist;
}

function buildOnce(top: Module<object>): Netlist {
  let outcome = outcomes.get(top);
  if (!outcome) {
    try {
      outcome = { netlist: buildHierarchy(top) };
    } catch (error) {
      outcome = { error };
    }
    outcomes.set(top, outcome);
  }
  if ("error" in outcome) throw outcome.error;
  return outcome.netlist;
}

// The command line may load a design that imports another copy of this package, whose classes differ from
// ours. A netlist is plain data, so each module is elaborated by its own copy, found under this symbol.
const ELABORATE = Symbol.for("posedge.elaborate");
Object.defineProperty(Module.prototype, ELABORATE, { value: buildOnce });

export function isModule(value: unknown): value is Module<object> {
  return typeof value === "object" && value !== null && ELABORATE in value;
}

/** @internal The netlist is ours alone, so users see the next form. */
export function elaborate(top: Module<object>): Netlist;
/** Runs every `build()` once and checks the result. Throws a `DesignError` that lists all problems. */
export function elaborate(top: Module<object>): void;
export function elaborate(top: Module<object>): Netlist {
  if (!isModule(top))
    throw new TypeError(`expected an instance of a Module, such as new Counter(), not ${describeValue(top)}`);
  return (top as unknown as { [ELABORATE]: typeof buildOnce })[ELABORATE](top);
}
