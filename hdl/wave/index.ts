export { type DumpOptions, VcdWriter } from "./vcd-writer.ts";
export type { View } from "./view.ts";
