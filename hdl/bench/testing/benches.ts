import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import type { Module } from "../../index.ts";
import type { RunOptions } from "../run.ts";
import { runTestbench, type TestbenchBody } from "../testbench.ts";

/** Runs a testbench that writes no waves unless asked to. */
export function bench<Dut extends Module<object>>(
  Design: new () => Dut,
  body: TestbenchBody<Dut>,
  options: RunOptions = {},
): Promise<void> {
  return runTestbench("test", () => new Design(), body, { vcd: false, ...options });
}

/** The message of a testbench that must fail. */
export function failure<Dut extends Module<object>>(
  Design: new () => Dut,
  body: TestbenchBody<Dut>,
  options?: RunOptions,
): Promise<string> {
  return bench(Design, body, options).then(
    () => Promise.reject(new Error("the testbench passed")),
    (error: Error) => error.message,
  );
}

/** A path in a folder that goes away after the test. */
export function scratch(name: string): string {
  const folder = mkdtempSync(join(tmpdir(), "posedge bench "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

/** Collects what the rest of the test prints. */
export function printed(): string[] {
  const lines: string[] = [];
  const spy = vi.spyOn(console, "log").mockImplementation((line) => void lines.push(line));
  onTestFinished(() => spy.mockRestore());
  return lines;
}

/** Collects the warnings of the rest of the test. */
export function warned(): string[] {
  const lines: string[] = [];
  const spy = vi.spyOn(console, "warn").mockImplementation((line) => void lines.push(line));
  onTestFinished(() => spy.mockRestore());
  return lines;
}
