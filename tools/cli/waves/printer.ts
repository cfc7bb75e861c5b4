/** Standard output for results of any length. */
import { once } from "node:events";
import { setImmediate } from "node:timers/promises";

const FLUSH_AT = 1 << 16;

export class Printer {
  #held = "";

  write(text: string): void {
    this.#held += text;
    if (this.#held.length >= FLUSH_AT) this.#flush();
  }

  /** Waits for a slow reader, so that output does not pile up, and lets a closed pipe be noticed. */
  async breathe(): Promise<void> {
    this.#flush();
    await (process.stdout.writableNeedDrain ? once(process.stdout, "drain") : setImmediate());
  }

  #flush(): void {
    if (this.#held !== "") process.stdout.write(this.#held);
    this.#held = "";
  }
}

export function warn(message: string): void {
  process.stderr.write(`warning: ${message}\n`);
}

/** JSON readers round large numbers, so a bigint becomes a string of decimal digits. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part));
}
