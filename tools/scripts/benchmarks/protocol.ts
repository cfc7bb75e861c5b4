/** Every simulator prints "start" and "stop" around its cycles, and then its end state as lines of `=<hex>`. */
import { writeSync } from "node:fs";

export function announce(mark: "start" | "stop"): void {
  writeSync(1, `${mark}\n`);
}

/** The most that this process has had resident. */
export function announceMemory(): void {
  console.log(`megabytes ${Math.round(process.resourceUsage().maxRSS / 1024)}`);
}

export function displayMark(mark: "start" | "stop"): string {
  return `$display("${mark}"); $fflush;`;
}

export function displayValue(expression: string): string {
  return `$display("=%0h", ${expression});`;
}
