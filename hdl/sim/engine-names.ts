// Apart from the engines, so that the command line can list them without loading any.
export const ENGINE_NAMES = ["compiled", "interpreter", "icarus", "verilator"] as const;

/** What can run a design. */
export type EngineName = (typeof ENGINE_NAMES)[number];
