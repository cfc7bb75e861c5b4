/** The 27 reorder buffers of J. R. García Ordaz's thesis (CIC-IPN, 2011). See docs/rob-study.md. */
import { formatColumns } from "../harness/columns.ts";
import type { Base } from "./configurations.ts";
import type { Results } from "./results.ts";
import type { Study } from "./studies.ts";

const ROB_SIZES = [32, 64, 128];
const BROB_SIZES = [8, 16, 32, 64, 128];

interface Variant extends Base {
  readonly label: string;
  /** The monolithic buffer of the same size. */
  readonly baseline: string;
}

function monolithic(robSize: number): Variant {
  const label = `M-ROB ${robSize}`;
  const settings = { rob: "monolithic", recovery: "commit", robSize, brobSize: robSize };
  return { core: "superscalar", label, baseline: label, settings };
}

function distributed(name: string, recovery: string): Variant[] {
  return ROB_SIZES.flatMap((robSize) =>
    BROB_SIZES.filter((brobSize) => brobSize <= robSize).map((brobSize) => ({
      ...monolithic(robSize),
      label: `${name} ${robSize}/${brobSize}`,
      settings: { rob: "distributed", recovery, robSize, brobSize },
    })),
  );
}

const VARIANTS = [
  ...ROB_SIZES.map(monolithic),
  ...distributed("D-ROB", "commit"),
  ...distributed("OD-ROB", "immediate"),
];

function percent(share: number, signDisplay: "auto" | "exceptZero" = "auto"): string {
  return share.toLocaleString("en", { style: "percent", minimumFractionDigits: 1, signDisplay });
}

function summary(results: Results): string[] {
  const rows = results.configurations.map((configuration) => {
    const variant = VARIANTS.find(({ label }) => `${configuration} `.startsWith(`${label} `));
    // What follows the label names the other parameters that vary, which the baseline shares.
    const baseline = variant && results.mean(configuration.replace(variant.label, variant.baseline), "ipc");
    const show = (metric: string, format: (mean: number) => string | number): string | number => {
      const mean = results.mean(configuration, metric);
      return mean === undefined ? "-" : format(mean);
    };
    return [
      configuration,
      show("ipc", (ipc) => ipc.toFixed(3)),
      show("ipc", (ipc) => (baseline ? percent(ipc / baseline - 1, "exceptZero") : "-")),
      show("wrongPathInstructions", Math.round),
      show("robFull", percent),
      show("branchRobFull", percent),
      show("storageBits.rob", Math.round),
    ];
  });
  const headings = ["configuration", "IPC", "over M-ROB", "wrong path", "ROB full", "B-ROB full", "bits"];
  return formatColumns([headings, ...rows]);
}

export const robStudy: Study = {
  bases: async () => VARIANTS,
  charts: {
    ipc: "Instructions per cycle",
    wrongPathInstructions: "Wrong-path instructions",
    robFull: "Share of cycles with the ROB full",
    branchRobFull: "Share of cycles with the Branch-ROB full",
    "storageBits.rob": "Storage bits of the ROB",
  },
  summary,
};
