export { refuseOverwrites } from "../../hdl/io/index.ts";
