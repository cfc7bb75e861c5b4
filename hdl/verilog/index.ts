export { type ExportVerilogOptions, exportVerilog } from "./export.ts";
export { type ImportVerilogOptions, importVerilog } from "./reader/import.ts";
