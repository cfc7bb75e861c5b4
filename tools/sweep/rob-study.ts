/** The 27 reorder buffers of J. R. García Ordaz's thesis (CIC-IPN, 2011). See docs/rob-study.md. */
import { type Cell, formatColumns } from "../run/columns.ts";
import type { Base } from "./configurations.ts";
import type { Results } from "./results.ts";
import type { Study } from "./studies.ts";

const ROB_SIZES = [32, 64, 128];
const BROB_SIZES = [8, 16, 32, 64, 128];

/** Its mean IPC on SPECint, from its tables 5-1 and 5-2: by ROB size, then by Branch-ROB size. Only ever printed. */
const THESIS_IPC = {
  "M-ROB": [[1.2708], [1.3834], [1.4216]],
  "D-ROB": [
    [1.0377, 1.1386, 1.2707],
    [1.1073, 1.2638, 1.3519, 1.3832],
    [1.1073, 1.2781, 1.359, 1.4145, 1.4216],
  ],
  "OD-ROB": [
    [1.1316, 1.2904, 1.4017],
    [1.1316, 1.3155, 1.4101, 1.5113],
    [1.1316, 1.3624, 1.4164, 1.4798, 1.5807],
  ],
};

interface Variant extends Base {
  readonly label: string;
  readonly thesisIpc: number;
  /** The monolithic buffer of the same size, for a distributed one. */
  readonly baseline?: Variant;
}

const MONOLITHIC = ROB_SIZES.map(
  (robSize, size): Variant => ({
    core: "superscalar",
    label: `M-ROB ${robSize}`,
    settings: { rob: "monolithic", recovery: "commit", robSize, brobSize: robSize },
    thesisIpc: THESIS_IPC["M-ROB"][size][0],
  }),
);

function distributed(name: keyof typeof THESIS_IPC, recovery: string): Variant[] {
  return ROB_SIZES.flatMap((robSize, size) =>
    BROB_SIZES.filter((brobSize) => brobSize <= robSize).map((brobSize, index) => ({
      core: "superscalar",
      label: `${name} ${robSize}/${brobSize}`,
      settings: { rob: "distributed", recovery, robSize, brobSize },
      thesisIpc: THESIS_IPC[name][size][index],
      baseline: MONOLITHIC[size],
    })),
  );
}

const VARIANTS = [...MONOLITHIC, ...distributed("D-ROB", "commit"), ...distributed("OD-ROB", "immediate")];

function percent(share: number, signDisplay: "auto" | "exceptZero" = "auto"): string {
  return share.toLocaleString("en", { style: "percent", minimumFractionDigits: 1, signDisplay });
}

function change(value: number | undefined, base: number | undefined): string {
  return value && base ? percent(value / base - 1, "exceptZero") : "-";
}

function summary(results: Results): string[] {
  const rows = results.configurations.map((configuration) => {
    const variant = VARIANTS.find(({ label }) => `${configuration} `.startsWith(`${label} `));
    // What follows the label names the other parameters that vary, which the baseline shares.
    const baseline = variant?.baseline && configuration.replace(variant.label, variant.baseline.label);
    const show = (metric: string, format: (mean: number) => Cell): Cell => {
      const mean = results.mean(configuration, metric);
      return mean === undefined ? "-" : format(mean);
    };
    return [
      configuration,
      show("ipc", (ipc) => ipc.toFixed(3)),
      change(results.mean(configuration, "ipc"), results.mean(baseline ?? "", "ipc")),
      variant?.thesisIpc.toFixed(3) ?? "-",
      change(variant?.thesisIpc, variant?.baseline?.thesisIpc),
      show("wrongPathInstructions", Math.round),
      show("robFull", percent),
      show("branchRobFull", percent),
      show("storageBits.rob", Math.round),
    ];
  });
  const ipc = ["IPC", "vs M-ROB", "thesis", "vs M-ROB"];
  return formatColumns([["configuration", ...ipc, "wrong path", "ROB full", "B-ROB full", "bits"], ...rows]);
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
