/** The six schemes for precise state, on one machine. See docs/cores/apex-precise.md. */
import { SCHEMES } from "../../modules/apex/precise/params.ts";
import { type Cell, formatColumns } from "../run/columns.ts";
import type { Results } from "./results.ts";
import type { Study } from "./studies.ts";

/** Often enough that a program without faults has something to recover from. */
const INTERRUPT_PERIOD = 200;

function summary(results: Results): string[] {
  const rows = results.configurations.map((configuration) => {
    const show = (metric: string, decimals: number): Cell =>
      results.mean(configuration, metric)?.toFixed(decimals) ?? "-";
    return [
      configuration,
      show("ipc", 3),
      show("cycles", 0),
      show("recoveryTime", 1),
      show("discardedInstructions", 0),
      show("storageBits.state", 0),
    ];
  });
  return formatColumns([["scheme", "IPC", "cycles", "recovery time", "discarded", "bits"], ...rows]);
}

export const preciseStudy: Study = {
  bases: async () =>
    SCHEMES.map((scheme) => ({
      core: "apex-precise",
      label: scheme,
      settings: { scheme, interruptPeriod: INTERRUPT_PERIOD },
    })),
  workloads: "apex/precise",
  charts: {
    ipc: "Instructions per cycle",
    cycles: "Cycles",
    recoveryTime: "Cycles from an exception to its handler",
    "storageBits.state": "Storage bits of the registers and their scheme",
  },
  summary,
};
