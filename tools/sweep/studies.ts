/** Ready-made sweeps. */
import { join } from "node:path";
import { didYouMean, InputError } from "../../hdl/io/index.ts";
import { allCores } from "../catalogue/index.ts";
import { packageRoot } from "../catalogue/package.ts";
import { mips } from "../isa/mips/instruction-set.ts";
import type { Base } from "./configurations.ts";
import { preciseStudy } from "./precise-study.ts";
import type { Results } from "./results.ts";
import { robStudy, thesisStudy } from "./rob-study.ts";

export interface Study {
  bases(): Promise<Base[]>;
  /** The folder of its programs, under testbenches/programs; `mips/workloads` unless given. */
  readonly workloads?: string;
  /** The title of each chart, by metric. */
  readonly charts: Readonly<Record<string, string>>;
  /** The lines to print in place of the table of means. */
  summary?(results: Results): string[];
}

export const DEFAULT_CHARTS: Study["charts"] = { ipc: "Instructions per cycle", cycles: "Cycles" };

const coresStudy: Study = {
  bases: async () =>
    (await allCores())
      .filter((core) => core.isa === mips)
      // A core that executes padding goes wrong without it.
      .map(({ name, padding }) => ({ core: name, scheduled: padding !== undefined })),
  charts: DEFAULT_CHARTS,
};

export const STUDIES: ReadonlyMap<string | undefined, Study> = new Map([
  ["rob", robStudy],
  ["thesis", thesisStudy],
  ["precise", preciseStudy],
  ["cores", coresStudy],
]);

export function findStudy(name: string): Study {
  const study = STUDIES.get(name);
  if (study) return study;
  const names = [...STUDIES.keys()].map(String);
  const hint = didYouMean(name, names) || `; the studies are ${names.join(", ")}`;
  throw new InputError(`there is no study "${name}"${hint}`);
}

/** The programs of a study, unless others are given. */
export function workloadFolder(study?: Study): string {
  return join(packageRoot(), "testbenches", "programs", study?.workloads ?? "mips/workloads");
}
