// The worker when posedge runs from its TypeScript source: a new thread does not inherit the loader.
import { register } from "tsx/esm/api";

register();
export default (await import("./worker.ts")).default;
