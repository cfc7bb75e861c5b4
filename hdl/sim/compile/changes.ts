/** Lays out the tables that tell the change scanners which values to follow, and gathers the steps they write. */
import { allOnes } from "../../netlist/bits.ts";
import { BLOCK, Block, Entry, Frame, stepWriter, Text, Word } from "./change-scanners.ts";
import type { Plane, Storage } from "./storage.ts";
import { type Compiled, instantiate } from "./wasm.ts";

export interface Followed {
  readonly planes: readonly Plane[];
  readonly index: number;
  /** The VCD's identifier code: at most six characters. */
  readonly code: string;
}

/** So many bytes of steps are worth a write to the file. */
const BATCH_BYTES = 1 << 18;
export const MAX_TIME_BYTES = `#${Number.MAX_SAFE_INTEGER}\n`.length;

/** Where one limb of a traced value is, and how many bits it has. */
interface Piece {
  readonly address: number;
  readonly width: number;
}

/** The value's pieces, with the most significant first. */
function piecesOf({ planes, index }: Followed): Piece[] {
  return planes.map(({ address, size, width }) => ({ address: address + index * size, width })).reverse();
}

/** Makes a table with the text of each value below `count`, and gives its address. */
function textTable(storage: Storage, count: number, prefix: string): number {
  const table = storage.allocate(count * Text.size, 16);
  for (let value = 0; value < count; value++) {
    const text = Buffer.from(prefix + value.toString(2));
    storage.bytes.set(text, table + value * Text.size);
    storage.bytes[table + value * Text.size + Text.length] = text.length;
  }
  return table;
}

export class ChangeWriter {
  /** The address of its `Frame`. */
  readonly frame: number;
  /** Adds a step at the frame's time, given what `argumentsFor` does. */
  readonly step: Compiled;
  readonly #storage: Storage;
  /** Which of the tables' blocks each block of storage has. */
  readonly #blockIndex = new Map<number, number>();
  readonly #texts: Record<"bit" | "vector", number>;
  readonly #blocks: number;
  readonly #entries: number;
  readonly #wideStart: number;
  readonly #wideEnd: number;
  readonly #out: number;
  /** Makes every copy differ from its value, just before the first scan. */
  #prime: (() => void) | undefined;

  constructor(storage: Storage, followed: readonly Followed[]) {
    this.#storage = storage;
    this.frame = storage.allocate(Frame.size, 16);
    this.step = instantiate(stepWriter(this.frame), storage.memory);
    const values = followed.map((value) => ({ ...value, pieces: piecesOf(value) }));
    const isNarrow = (pieces: readonly Piece[]): boolean => pieces.length === 1 && pieces[0].width <= 32;
    const narrow = values.filter(({ pieces }) => isNarrow(pieces));
    const wide = values.filter(({ pieces }) => !isNarrow(pieces));
    for (const { pieces } of narrow) {
      const block = Math.floor(pieces[0].address / BLOCK);
      if (!this.#blockIndex.has(block)) this.#blockIndex.set(block, this.#blockIndex.size);
    }
    const wideBytes = wide.reduce((sum, { pieces }) => sum + Entry.size + pieces.length * Word.size, 0);
    this.#texts = { bit: textTable(storage, 2, ""), vector: textTable(storage, 256, "b") };
    this.#blocks = storage.allocate(this.#blockIndex.size * Block.size, 16);
    this.#entries = storage.allocate(this.#blockIndex.size * BLOCK * Entry.size, 16);
    this.#wideStart = storage.allocate(wideBytes, 16);
    this.#wideEnd = this.#wideStart + wideBytes;
    const longestStep = values.reduce((sum, { pieces }) => sum + 64 * pieces.length + 9, MAX_TIME_BYTES + 64);
    // A batch is found to be full once a cycle, which has two steps.
    this.#out = storage.allocate(BATCH_BYTES + 2 * longestStep, 16);
    this.take();

    const copies = [
      ...narrow.map((value) => this.#addNarrow(value, value.pieces[0])),
      ...this.#addWide(wide),
    ];
    this.#prime = () => {
      for (const [copy, address] of copies) storage.bytes[copy] = ~storage.bytes[address];
    };
  }

  /** Once the text ends here or later, it is to be taken. */
  get fullAt(): number {
    return this.#out + BATCH_BYTES;
  }

  set time(time: number) {
    const { words } = this.#storage;
    const at = (this.frame + Frame.time) / 4;
    words[at] = time % 2 ** 32;
    words[at + 1] = Math.floor(time / 2 ** 32);
  }

  /** With `only`, nothing else has changed since the last step. */
  argumentsFor(only: Plane | undefined): number[] {
    const index = only && this.#blockIndex.get(Math.floor(only.address / BLOCK));
    const from = index ?? 0;
    const to = only ? from + Number(index !== undefined) : this.#blockIndex.size;
    return [
      this.#blocks + from * Block.size,
      this.#blocks + to * Block.size,
      this.#entries + from * BLOCK * Entry.size,
      this.#wideStart,
      only ? this.#wideStart : this.#wideEnd,
    ];
  }

  addStep(time: number, only: Plane | undefined): void {
    const prime = this.#prime;
    this.#prime = undefined;
    prime?.();
    this.time = time;
    this.step(...this.argumentsFor(prime ? undefined : only));
  }

  /** The steps since the last call. They are good until the next one is added. */
  take(): Uint8Array {
    const { bytes, words } = this.#storage;
    const end = (this.frame + Frame.end) / 4;
    const steps = bytes.subarray(this.#out, words[end]);
    words[end] = this.#out;
    return steps;
  }

  #setEnding(entry: number, { planes, code }: Followed): void {
    const { bytes } = this.#storage;
    const ending = `${planes[0].width > 1 ? " " : ""}${code}\n`;
    bytes.set(Buffer.from(ending), entry + Entry.ending);
    bytes[entry + Entry.endingLength] = ending.length;
  }

  /** Returns where the value's copy is, and where the value is. */
  #addNarrow(value: Followed, { address, width }: Piece): [number, number] {
    const { bytes, words } = this.#storage;
    const byte = address % BLOCK;
    const index = this.#blockIndex.get(Math.floor(address / BLOCK)) as number;
    const block = this.#blocks + index * Block.size;
    const entry = this.#entries + (index * BLOCK + byte) * Entry.size;
    words[(block + Block.address) / 4] = address - byte;
    bytes[block + Block.starts[value.planes[0].size as 1 | 2 | 4] + (byte >> 3)] |= 1 << (byte & 7);
    if (width > 8) words[(entry + Entry.mask) / 4] = 2 ** width - 1;
    else words[(entry + Entry.texts) / 4] = this.#texts[width > 1 ? "vector" : "bit"];
    this.#setEnding(entry, value);
    return [block + Block.copy + byte, address];
  }

  #addWide(values: readonly (Followed & { pieces: Piece[] })[]): [number, number][] {
    const { words, longs } = this.#storage;
    let next = this.#wideStart;
    return values.map((value) => {
      const entry = next;
      next += Entry.size;
      for (const { address, width } of value.pieces) {
        words[(next + Word.address) / 4] = address;
        longs[(next + Word.mask) / 8] = allOnes(width);
        next += Word.size;
      }
      words[(entry + Entry.next) / 4] = next;
      this.#setEnding(entry, value);
      return [entry + Entry.size + Word.copy, value.pieces[0].address];
    });
  }
}
