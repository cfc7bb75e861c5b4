export { VcdWriter } from "./vcd-writer.ts";
