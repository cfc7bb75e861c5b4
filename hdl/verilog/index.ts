export { exportVerilog } from "./export.ts";
