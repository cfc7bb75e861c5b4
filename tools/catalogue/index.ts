/** Everything that the command line knows by name. For a quick start, only the group of designs that may hold a name is loaded. */
import { didYouMean, InputError } from "../../hdl/io/index.ts";
import type { Core } from "../run/core.ts";
import type { Design } from "../run/design.ts";
import type { ContractEntry } from "./contracts.ts";

interface Group {
  /** Matches the names that are looked for in this group first. */
  readonly likely?: RegExp;
  load(): Promise<{ readonly designs: readonly Design[] }>;
}

const GROUPS: readonly Group[] = [
  { likely: /^(tomasulo|dispatch-unit|reorder-buffer)/, load: () => import("../isa/mips/cores/tomasulo.ts") },
  { likely: /^superscalar/, load: () => import("../isa/mips/cores/superscalar.ts") },
  { likely: /^(single-cycle|pipeline)/, load: () => import("../isa/mips/cores/in-order.ts") },
  { likely: /^risc16/, load: () => import("../isa/risc16/cores/index.ts") },
  { likely: /^apex/, load: () => import("../isa/apex/cores/index.ts") },
  { load: () => import("./library.ts") },
];

export function isCore(design: Design): design is Core {
  return "isa" in design;
}

/** Every core and every unit. */
export async function allDesigns(): Promise<Design[]> {
  const groups = await Promise.all(GROUPS.map((group) => group.load()));
  return groups.flatMap((group) => group.designs);
}

export async function allCores(): Promise<Core[]> {
  return (await allDesigns()).filter(isCore);
}

export async function allContracts(): Promise<readonly ContractEntry[]> {
  return (await import("./contracts.ts")).contracts;
}

async function lookUp(name: string): Promise<Design | undefined> {
  const named = (design: Design): boolean => design.name === name;
  const likely = await GROUPS.find((group) => group.likely?.test(name))?.load();
  return likely?.designs.find(named) ?? (await allDesigns()).find(named);
}

function unknown(kind: string, name: string, known: readonly { readonly name: string }[]): never {
  const names = known.map((entry) => entry.name);
  const hint = didYouMean(name, names) || `; the ${kind}s are ${names.join(", ")}`;
  throw new InputError(`there is no ${kind} "${name}"${hint}`);
}

export async function findDesign(name: string): Promise<Design> {
  return (await lookUp(name)) ?? unknown("design", name, await allDesigns());
}

export async function findCore(name: string): Promise<Core> {
  const design = await lookUp(name);
  return design && isCore(design) ? design : unknown("core", name, await allCores());
}

export async function findContract(name: string): Promise<ContractEntry> {
  const contracts = await allContracts();
  return contracts.find((contract) => contract.name === name) ?? unknown("contract", name, contracts);
}
