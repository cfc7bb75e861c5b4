export { exportVerilog } from "./export.ts";
export { importVerilog, type VerilogOptions } from "./reader/import.ts";
