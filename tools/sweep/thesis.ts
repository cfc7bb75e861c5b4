/** The 27 reorder buffers of J. R. García Ordaz's thesis (CIC-IPN, 2011), and what he measured. See docs/rob-study.md. */
import type { Base } from "./configurations.ts";

const ROB_SIZES = [32, 64, 128];
const BROB_SIZES = [8, 16, 32, 64, 128];

/** Its mean IPC on SPECint and on SPECfp, from its tables 5-1 and 5-2: by ROB size, then by Branch-ROB size. Only ever printed. */
// biome-ignore format: a table
const THESIS_IPC = {
  integer: {
    "M-ROB": [[1.2708], [1.3834], [1.4216]],
    "D-ROB": [[1.0377, 1.1386, 1.2707], [1.1073, 1.2638, 1.3519, 1.3832], [1.1073, 1.2781, 1.359, 1.4145, 1.4216]],
    "OD-ROB": [[1.1316, 1.2904, 1.4017], [1.1316, 1.3155, 1.4101, 1.5113], [1.1316, 1.3624, 1.4164, 1.4798, 1.5807]],
  },
  float: {
    "M-ROB": [[1.4362], [1.6382], [1.7313]],
    "D-ROB": [[1.1513, 1.3723, 1.4362], [1.1656, 1.3882, 1.587, 1.6387], [1.1513, 1.3725, 1.5737, 1.7044, 1.7334]],
    "OD-ROB": [[1.1568, 1.3872, 1.5458], [1.1568, 1.4074, 1.6347, 1.7458], [1.1568, 1.3788, 1.5815, 1.7214, 1.8497]],
  },
};

export type Suite = keyof typeof THESIS_IPC;

export interface Variant extends Base {
  readonly label: string;
  readonly thesisIpc?: Readonly<Record<Suite, number>>;
  /** The monolithic buffer of the same size, for any other. */
  readonly baseline?: Variant;
}

function measured(name: keyof typeof THESIS_IPC.integer, size: number, index: number): Record<Suite, number> {
  return { integer: THESIS_IPC.integer[name][size][index], float: THESIS_IPC.float[name][size][index] };
}

const MONOLITHIC = ROB_SIZES.map(
  (robSize, size): Variant => ({
    core: "superscalar",
    label: `M-ROB ${robSize}`,
    settings: { rob: "monolithic", recovery: "commit", robSize, brobSize: robSize },
    thesisIpc: measured("M-ROB", size, 0),
  }),
);

function distributed(name: "D-ROB" | "OD-ROB", recovery: string): Variant[] {
  return ROB_SIZES.flatMap((robSize, size) =>
    BROB_SIZES.filter((brobSize) => brobSize <= robSize).map((brobSize, index) => ({
      core: "superscalar",
      label: `${name} ${robSize}/${brobSize}`,
      settings: { rob: "distributed", recovery, robSize, brobSize },
      thesisIpc: measured(name, size, index),
      baseline: MONOLITHIC[size],
    })),
  );
}

export const VARIANTS = [
  ...MONOLITHIC,
  ...distributed("D-ROB", "commit"),
  ...distributed("OD-ROB", "immediate"),
];

/** Ours, not the thesis's: where D-ROB n/b allows b branches in flight, Window n/b allows b instructions. */
export const WINDOWS = ROB_SIZES.flatMap((robSize, size) =>
  BROB_SIZES.filter((window) => window < robSize).map(
    (window, index): Variant => ({
      core: "superscalar",
      label: `Window ${robSize}/${window}`,
      settings: { ...MONOLITHIC[size].settings, window },
      thesisIpc: measured("D-ROB", size, index),
      baseline: MONOLITHIC[size],
    }),
  ),
);
