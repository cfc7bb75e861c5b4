import { dirname } from "node:path";
import { onTestFinished, vi } from "vitest";
import { runTestbench } from "../../../bench/testbench.ts";
import { scratch } from "../../../testing/scratch.ts";
import { opaqueModule } from "../opaque.ts";

export const NEED = { reason: "it is not for Yosys", location: undefined };

export function sourceOf(file: string, module: string, more = {}) {
  const rest = { parameters: {}, defines: {}, dataFiles: new Map(), ...more };
  return { module, files: [file], includeFolders: [dirname(file)], ...rest };
}

/** What makes the module `m` of this text, with no netlist inside. */
export function opaque(text: string | Buffer, more = {}) {
  const file = scratch({ "m.v": text })("m.v");
  return () => opaqueModule(sourceOf(file, "m", more), NEED);
}

export function run(make, body, options = {}) {
  return runTestbench("test", make, body, { vcd: false, engine: "icarus", x: false, ...options });
}

/** The lines that go to `console.log` or `console.warn` for the rest of the test. */
export function captured(method: "log" | "warn" = "log") {
  const lines: string[] = [];
  const spy = vi.spyOn(console, method).mockImplementation((line) => void lines.push(line));
  onTestFinished(() => spy.mockRestore());
  return lines;
}
