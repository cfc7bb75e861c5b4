/** Lays out the tables that tell the change scanners which values to follow, and gathers the steps they write. */
import { BLOCK, Block, Entry, narrowScanner, Word, wideScanner } from "./change-scanners.ts";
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
const [HASH, DIGIT_0, NEWLINE] = Buffer.from("#0\n");

/** Writes `#<time>` without making a string, and gives where it ends. */
function writeTime(bytes: Uint8Array, start: number, time: number): number {
  let digits = 1;
  for (let power = 10; power <= time; power *= 10) digits++;
  bytes[start] = HASH;
  for (let rest = time, at = start + digits; at > start; at--) {
    const tens = rest < 2 ** 31 ? ((rest | 0) / 10) | 0 : Math.floor(rest / 10);
    bytes[at] = DIGIT_0 + (rest - tens * 10);
    rest = tens;
  }
  bytes[start + digits + 1] = NEWLINE;
  return start + digits + 2;
}

/** A piece of a traced value, of up to 32 bits. */
interface Piece {
  readonly address: number;
  readonly mask: number;
}

/** The value's pieces, with the most significant first. */
function piecesOf({ planes, index }: Followed): Piece[] {
  const piece = (address: number, width: number): Piece => ({ address, mask: 2 ** Math.min(width, 32) - 1 });
  return planes
    .flatMap(({ address, size, width }) => {
      const start = address + index * size;
      return width > 32 ? [piece(start, width), piece(start + 4, width - 32)] : [piece(start, width)];
    })
    .reverse();
}

export class ChangeWriter {
  readonly #storage: Storage;
  readonly #scanNarrow: Compiled;
  readonly #scanWide: Compiled;
  /** Which of the tables' blocks each block of storage has. */
  readonly #blockIndex = new Map<number, number>();
  readonly #blocks: number;
  readonly #entries: number;
  readonly #wideStart: number;
  readonly #wideEnd: number;
  readonly #out: number;
  #end: number;
  /** Makes every copy differ from its value, just before the first scan. */
  #prime: (() => void) | undefined;

  constructor(storage: Storage, followed: readonly Followed[]) {
    this.#storage = storage;
    this.#scanNarrow = instantiate([narrowScanner()], storage.memory);
    this.#scanWide = instantiate([wideScanner()], storage.memory);
    const values = followed.map((value) => ({ ...value, pieces: piecesOf(value) }));
    const narrow = values.filter(({ pieces }) => pieces.length === 1);
    const wide = values.filter(({ pieces }) => pieces.length > 1);
    for (const { pieces } of narrow) {
      const block = Math.floor(pieces[0].address / BLOCK);
      if (!this.#blockIndex.has(block)) this.#blockIndex.set(block, this.#blockIndex.size);
    }
    const wideBytes = wide.reduce((sum, { pieces }) => sum + Entry.size + pieces.length * Word.size, 0);
    this.#blocks = storage.allocate(this.#blockIndex.size * Block.size, 16);
    this.#entries = storage.allocate(this.#blockIndex.size * BLOCK * Entry.size, 16);
    this.#wideStart = storage.allocate(wideBytes, 16);
    this.#wideEnd = this.#wideStart + wideBytes;
    const longestStep = values.reduce((sum, { pieces }) => sum + 32 * pieces.length + 9, MAX_TIME_BYTES + 64);
    // A batch is found to be full once a cycle, which has two steps.
    this.#out = storage.allocate(BATCH_BYTES + 2 * longestStep, 16);
    this.#end = this.#out;

    const copies = [
      ...narrow.map((value) => this.#addNarrow(value, value.pieces[0])),
      ...this.#addWide(wide),
    ];
    this.#prime = () => {
      for (const [copy, address] of copies) storage.bytes[copy] = ~storage.bytes[address];
    };
  }

  get full(): boolean {
    return this.#end - this.#out >= BATCH_BYTES;
  }

  /** With `only`, nothing else has changed since the last step. */
  addStep(time: number, only: Plane | undefined): void {
    const start = writeTime(this.#storage.bytes, this.#end, time);
    let end = start;
    if (only && !this.#prime) {
      const index = this.#blockIndex.get(Math.floor(only.address / BLOCK));
      if (index !== undefined) end = this.#scanBlocks(index, index + 1, start);
    } else {
      this.#prime?.();
      this.#prime = undefined;
      end = this.#scanWide(this.#wideStart, this.#wideEnd, this.#scanBlocks(0, this.#blockIndex.size, start));
    }
    if (end > start) this.#end = end;
  }

  /** The steps since the last call. They are good until the next one is added. */
  take(): Uint8Array {
    const steps = this.#storage.bytes.subarray(this.#out, this.#end);
    this.#end = this.#out;
    return steps;
  }

  #scanBlocks(from: number, to: number, out: number): number {
    const blocks = this.#blocks;
    return this.#scanNarrow(
      blocks + from * Block.size,
      blocks + to * Block.size,
      this.#entries + from * BLOCK * Entry.size,
      out,
    );
  }

  #setEnding(entry: number, { planes, code }: Followed): void {
    const { bytes } = this.#storage;
    const isVector = planes[0].width > 1;
    const ending = `${isVector ? " " : ""}${code}\n`;
    bytes.set(Buffer.from(ending), entry + Entry.ending);
    bytes[entry + Entry.endingLength] = ending.length;
    bytes[entry + Entry.isVector] = Number(isVector);
  }

  /** Returns where the value's copy is, and where the value is. */
  #addNarrow(value: Followed, { address, mask }: Piece): [number, number] {
    const { bytes, words } = this.#storage;
    const byte = address % BLOCK;
    const index = this.#blockIndex.get(Math.floor(address / BLOCK)) as number;
    const block = this.#blocks + index * Block.size;
    const entry = this.#entries + (index * BLOCK + byte) * Entry.size;
    words[(block + Block.address) / 4] = address - byte;
    bytes[block + Block.starts[value.planes[0].size as 1 | 2 | 4] + (byte >> 3)] |= 1 << (byte & 7);
    words[(entry + Entry.mask) / 4] = mask;
    this.#setEnding(entry, value);
    return [block + Block.copy + byte, address];
  }

  #addWide(values: readonly (Followed & { pieces: Piece[] })[]): [number, number][] {
    const { words } = this.#storage;
    let next = this.#wideStart;
    return values.map((value) => {
      const entry = next;
      next += Entry.size;
      for (const { address, mask } of value.pieces) {
        words[(next + Word.address) / 4] = address;
        words[(next + Word.mask) / 4] = mask;
        next += Word.size;
      }
      words[(entry + Entry.next) / 4] = next;
      this.#setEnding(entry, value);
      return [entry + Entry.size + Word.copy, value.pieces[0].address];
    });
  }
}
