/** Packs the frames of a run as they come, so that a long run takes little memory. */
import { deflateSync } from "node:zlib";
import { CHUNK_CYCLES, type Chunk, type Frame, type Row, type Value } from "./data.ts";

/** Compresses data as Base64, which has no character that means anything in HTML, whatever the program's text holds. */
export function pack(data: object): string {
  return deflateSync(JSON.stringify(data)).toString("base64");
}

export class ChunkWriter {
  readonly #packed: string[] = [];
  readonly #rowNumbers = new Map<string, number>();
  #chunk: Chunk | undefined;
  #values: readonly Value[] = [];
  #changedAt: number[] = [];

  add({ tables, values, printed }: Frame): void {
    if (!this.#chunk) {
      this.#chunk = { rows: [], tables: [], changes: values.map((value) => [value]), printed: [] };
      this.#rowNumbers.clear();
      this.#values = values;
      this.#changedAt = values.map(() => 0);
    }
    const chunk = this.#chunk;
    const now = chunk.printed.push(printed) - 1;
    chunk.tables.push(tables.map((rows) => rows.map((row) => this.#number(row, chunk))));
    for (let i = 0; i < values.length; i++) {
      if (values[i] === this.#values[i]) continue;
      chunk.changes[i].push(now - this.#changedAt[i], values[i]);
      this.#changedAt[i] = now;
    }
    this.#values = values;
    if (now + 1 === CHUNK_CYCLES) this.finish();
  }

  finish(): readonly string[] {
    if (this.#chunk) this.#packed.push(pack(this.#chunk));
    this.#chunk = undefined;
    return this.#packed;
  }

  #number(row: Row, { rows }: Chunk): number {
    const key = row.join("\0");
    const number = this.#rowNumbers.get(key) ?? rows.push(row) - 1;
    this.#rowNumbers.set(key, number);
    return number;
  }
}
