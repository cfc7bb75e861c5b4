/** The two studies of reorder buffers: `rob` with ideal memory, and `thesis` with caches. See docs/rob-study.md. */
import { type Cell, formatColumns } from "../run/columns.ts";
import type { Settings } from "../run/parameters.ts";
import type { Results } from "./results.ts";
import type { Study } from "./studies.ts";
import { type Suite, VARIANTS, type Variant, WINDOWS } from "./thesis.ts";

/** A column of means: its heading, its metric, and how to show it. */
type Column = readonly [string, string, (mean: number) => Cell];

interface Comparison {
  readonly variants: readonly Variant[];
  readonly programs: readonly string[];
  readonly suite: Suite;
  /** The metric that holds the IPC. */
  readonly ipc: string;
  readonly columns: readonly Column[];
}

function percent(share: number, signDisplay: "auto" | "exceptZero" = "auto"): string {
  return share.toLocaleString("en", { style: "percent", minimumFractionDigits: 1, signDisplay });
}

function change(value: number | undefined, base: number | undefined): string {
  return value && base ? percent(value / base - 1, "exceptZero") : "-";
}

/** Each configuration against its monolithic buffer, here and in the thesis. */
function compare(results: Results, { variants, programs, suite, ipc, columns }: Comparison): string[] {
  const rows = results.configurations.map((configuration) => {
    const variant = variants.find(({ label }) => `${configuration} `.startsWith(`${label} `));
    // What follows the label names the other parameters that vary, which the baseline shares.
    const baseline = variant?.baseline && configuration.replace(variant.label, variant.baseline.label);
    const ours = results.mean(configuration, ipc, programs);
    return [
      configuration,
      ours?.toFixed(3) ?? "-",
      change(ours, results.mean(baseline ?? "", ipc, programs)),
      variant?.thesisIpc?.[suite].toFixed(3) ?? "-",
      change(variant?.thesisIpc?.[suite], variant?.baseline?.thesisIpc?.[suite]),
      ...columns.map(([, metric, format]) => {
        const mean = results.mean(configuration, metric, programs);
        return mean === undefined ? "-" : format(mean);
      }),
    ];
  });
  const headings = ["IPC", "vs M-ROB", "thesis", "vs M-ROB", ...columns.map(([heading]) => heading)];
  return formatColumns([["configuration", ...headings], ...rows]);
}

const WRONG_PATH: Column = ["wrong path", "wrongPathInstructions", Math.round];
const FULL: readonly Column[] = [
  ["ROB full", "robFull", percent],
  ["B-ROB full", "branchRobFull", percent],
];

export const robStudy: Study = {
  bases: async () => VARIANTS,
  charts: {
    ipc: "Instructions per cycle",
    wrongPathInstructions: "Wrong-path instructions",
    robFull: "Share of cycles with the ROB full",
    branchRobFull: "Share of cycles with the Branch-ROB full",
    "storageBits.rob": "Storage bits of the ROB",
  },
  summary: (results) =>
    compare(results, {
      variants: VARIANTS,
      programs: results.programs,
      suite: "integer",
      ipc: "ipc",
      columns: [WRONG_PATH, ...FULL, ["bits", "storageBits.rob", Math.round]],
    }),
};

/** Long enough for the study's workloads to set up their data. */
const WARM_UP = 200_000;
/** A program with at least this many instructions to a branch is set beside SPECfp. */
const FEW_BRANCHES = 25;

/** The largest ROB with its smallest Branch-ROB and window, on a machine that differs in one way. */
function control(name: string, settings: Settings): Variant[] {
  const [baseline, ...others] = [...VARIANTS, ...WINDOWS]
    .filter(({ label }) => ["M-ROB 128", "D-ROB 128/8", "Window 128/8"].includes(label))
    .map((variant) => ({
      core: variant.core,
      label: `${name} ${variant.label}`,
      settings: { ...variant.settings, ...settings },
    }));
  return [baseline, ...others.map((variant) => ({ ...variant, baseline }))];
}

const THESIS_VARIANTS = [
  ...VARIANTS,
  ...WINDOWS,
  ...control("Ideal", { preset: "ideal" }),
  ...control("Late", { wakeUp: "late" }),
].map(
  (variant): Variant => ({
    ...variant,
    settings: { preset: "thesis", warmUp: WARM_UP, ...variant.settings },
  }),
);

function suiteOf({ rows }: Results, program: string): Suite {
  const metrics = rows.find((row) => row.program === program && row.status === "ok")?.metrics;
  return metrics && metrics.measuredInstructions >= FEW_BRANCHES * metrics.branches ? "float" : "integer";
}

function thesisSummary(results: Results): string[] {
  const tenths = (mean: number): string => mean.toFixed(1);
  const columns: Column[] = [
    ["in ROB", "robOccupancy", tenths],
    ["in B-ROB", "branchRobOccupancy", tenths],
    ["in LSQ", "loadStoreQueueOccupancy", tenths],
    ...FULL,
    WRONG_PATH,
  ];
  const titles = { integer: "Many branches, beside SPECint", float: "Few branches, beside SPECfp" };
  const tables = (["integer", "float"] as const).flatMap((suite) => {
    const programs = results.programs.filter((program) => suiteOf(results, program) === suite);
    if (programs.length === 0) return [];
    const table = compare(results, {
      variants: THESIS_VARIANTS,
      programs,
      suite,
      ipc: "measuredIpc",
      columns,
    });
    return ["", `${titles[suite]}: ${programs.join(", ")}`, ...table];
  });
  return tables.slice(1);
}

export const thesisStudy: Study = {
  bases: async () => THESIS_VARIANTS,
  workloads: "mips/study",
  charts: {
    measuredIpc: "Instructions per cycle, after the warm-up",
    robOccupancy: "Mean entries in use in the ROB",
    branchRobOccupancy: "Mean entries in use in the Branch-ROB",
    branchRobFull: "Share of cycles with the Branch-ROB full",
    "storageBits.rob": "Storage bits of the ROB",
  },
  summary: thesisSummary,
};
