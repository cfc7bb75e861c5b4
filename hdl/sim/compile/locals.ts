import type { ValueType } from "./wasm.ts";

/** A function's locals, reused once dead: V8 copies all of them at every branch while it compiles. */
export class Locals {
  readonly types: ValueType[] = [];
  readonly #free = new Map<ValueType, number[]>();

  take(type: ValueType): number {
    return this.#free.get(type)?.pop() ?? this.types.push(type) - 1;
  }

  release(local: number): void {
    const type = this.types[local];
    const free = this.#free.get(type) ?? [];
    free.push(local);
    this.#free.set(type, free);
  }

  /** Lends a local to `body`. */
  borrow(type: ValueType, body: (local: number) => void): void {
    const local = this.take(type);
    body(local);
    this.release(local);
  }
}
