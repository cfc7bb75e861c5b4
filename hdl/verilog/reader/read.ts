/**
 * Makes a netlist of a project, in the first of these ways that works:
 *
 * 1. Yosys parses it, and elaborate/ gives the tree the meaning that it has in a simulator.
 * 2. Slang reads SystemVerilog that Yosys's own parser does not, where Yosys has it.
 * 3. Those two again, but with `SYNTHESIS` defined, which may hide what stood in the way.
 * 4. Yosys elaborates it, as for synthesis.
 *
 * A netlist that may behave otherwise than the source comes with the reason, as the last two always do.
 */

import { InputError } from "../../io/input-error.ts";
import { didYouMean } from "../../io/near-names.ts";
import { orderWires } from "../../netlist/order.ts";
import { DesignError } from "../../netlist/problems.ts";
import type { SimulatorNeed } from "../../netlist/types.ts";
import { checkCorners } from "./corners.ts";
import type { Draft } from "./draft.ts";
import { elaborateTop } from "./elaborate/module.ts";
import type { Instance } from "./fields.ts";
import { checkFloating } from "./floating.ts";
import { splitLoops } from "./loops.ts";
import type { Project } from "./project/project.ts";
import { findRaces, Timing } from "./races.ts";
import { type Differ, NOWHERE, Refusal } from "./refusal.ts";
import { synthesise, synthesiseWithSlang } from "./synthesis/read.ts";
import { Copies, type Place, TRANSLATE_PRAGMA, WRAPPER } from "./yosys/copies.ts";
import { parse } from "./yosys/parse.ts";
import type { Node } from "./yosys/tree.ts";

export interface Reading {
  /** The top one is first. */
  readonly instances: readonly Instance[];
  readonly need: SimulatorNeed | undefined;
  /** Whether it was made in the first way. */
  readonly isElaborated: boolean;
  /** Every origin in the instances. */
  readonly origins: readonly Place[];
}

/** A message shows this many steps of a combinational loop. */
const SHOWN_STEPS = 8;

/** Gives the drafts, that of the top module first. */
type Way = (copies: Copies, differ: Differ, timing: Timing) => Draft[];

function elaborated(copies: Copies, differ: Differ, timing: Timing): Draft[] {
  const { project } = copies;
  const { modules, dropped, twoState } = parse(copies);
  const { module: name, parameters } = project.source;
  const module = modules.get(name);
  if (!module) throw new InputError(`${project.files[0].path} has no module "${name}"`);
  const declared = module.children.flatMap((node) => (node.kind === "PARAMETER" ? node.name : []));
  const stray = Object.keys(parameters).find((each) => !declared.includes(each));
  if (stray) throw new InputError(`${name} has no parameter "${stray}"${didYouMean(stray, declared)}`);
  const drafts: Draft[] = [];
  const [cell] = (modules.get(WRAPPER) as Node).children;
  elaborateTop({ project, copies, modules, dropped, twoState, drafts, timing, differ }, cell, module);
  checkCorners(project, differ);
  return drafts;
}

/** Synthesis passes over delays, and a design is not the same without them. */
function synthesised(copies: Copies, differ: Differ): Draft[] {
  const delays = parse(copies).dropped.filter(({ what }) => what === "delay");
  const drafts = synthesise(copies, differ);
  const delay = delays.find(({ module }) => drafts.some(({ scope }) => scope.moduleName === module));
  if (delay) throw new Refusal("a delay (#)", copies.originAt(delay.place));
  return drafts;
}

function attempt(way: Way, copies: Copies): Reading | Refusal {
  let need: SimulatorNeed | undefined;
  const differ: Differ = (reason, origin) => {
    need ??= { reason, location: origin.locate() };
  };
  try {
    const timing = new Timing();
    const drafts = way(copies, differ, timing);
    splitLoops(drafts);
    orderWires(new Map(drafts.flatMap(({ wires }) => [...wires])), (kind, message, origin) => {
      const steps = message.split(" → ");
      if (steps.length > SHOWN_STEPS) steps.splice(SHOWN_STEPS - 1, steps.length - SHOWN_STEPS, "…");
      throw new Refusal(`a ${kind}: ${steps.join(" → ")}`, origin);
    });
    if (!need) checkFloating(drafts, timing, differ);
    if (!need) findRaces(drafts, timing, differ);
    for (const { scope, wires } of drafts) for (const body of wires.values()) scope.blocks.push({ body });
    const instances = drafts.map(({ scope, fields }) => ({ scope, fields }));
    return { instances, need, isElaborated: way === elaborated, origins: [...copies.origins.values()] };
  } catch (error) {
    if (error instanceof Refusal) return error;
    if (error instanceof RangeError && /call stack/.test(error.message))
      return new Refusal("an expression is nested too deeply", NOWHERE, "construct");
    const problem = error instanceof DesignError ? error.problems[0] : undefined;
    if (!problem) throw error;
    return new Refusal(problem.kind === "misuse" ? problem.message : `${problem.kind}: ${problem.message}`, {
      locate: () => problem.location,
    });
  }
}

/** For plain Verilog, Icarus is surer than slang. */
function isSystemVerilog({ allFiles }: Project): boolean {
  return allFiles.some(
    ({ path, tokens }) =>
      /\.sv$/i.test(path) || tokens.some(({ text }) => /^(always_(ff|comb)|typedef|endpackage)$/.test(text)),
  );
}

function mentionsSynthesis({ allFiles }: Project): boolean {
  return allFiles.some(
    ({ testedMacros, comments }) =>
      testedMacros.has("SYNTHESIS") ||
      testedMacros.has("YOSYS") ||
      comments.some(({ text }) => TRANSLATE_PRAGMA.test(text)),
  );
}

/** The first two ways. */
function readExactly(project: Project, synthesis: boolean): Reading | Refusal {
  const tree = attempt(elaborated, new Copies(project, { synthesis }));
  const isUnknown = tree instanceof Refusal && (tree.kind === "syntax" || tree.kind === "construct");
  if (!isUnknown || !isSystemVerilog(project)) return tree;
  const slang = attempt(synthesiseWithSlang, new Copies(project, { synthesis, withData: true }));
  if (!(slang instanceof Refusal)) return slang;
  return tree.kind === "syntax" && slang.kind !== "no yosys" ? slang : tree;
}

/** A refusal if there is no netlist. */
export function readProject(project: Project): Reading | Refusal {
  const first = readExactly(project, false);
  if (!(first instanceof Refusal) || first.kind === "no yosys") return first;
  const second = mentionsSynthesis(project) ? readExactly(project, true) : first;
  if (!(second instanceof Refusal)) return { ...second, need: first.need };
  if (second.kind !== "construct" && second.kind !== "yosys cell") return first;
  const third = attempt(synthesised, new Copies(project, { synthesis: true, withData: true }));
  if (first.kind === "yosys cell") return third;
  return third instanceof Refusal ? first : { ...third, need: first.need };
}
