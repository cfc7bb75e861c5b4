/** Every simulator prints "start" and "stop" around its cycles, and then its end state as lines of `=<hex>`. */
import { writeSync } from "node:fs";

export function announce(mark: "start" | "stop"): void {
  writeSync(1, `${mark}\n`);
}

export function displayMark(mark: "start" | "stop"): string {
  return `$display("${mark}"); $fflush;`;
}

export function displayValue(expression: string): string {
  return `$display("=%0h", ${expression});`;
}
