/** Lays out the tables that tell the change scanners which values to follow. */
import { BLOCK, Block, Entry, narrowScanner, Word, wideScanner } from "./change-scanners.ts";
import type { Plane, Storage } from "./storage.ts";
import { type Compiled, instantiate } from "./wasm.ts";

export interface Followed {
  readonly planes: readonly Plane[];
  readonly index: number;
  /** The VCD's identifier code: at most six characters. */
  readonly code: string;
}

/** Up to 32 bits of a value. */
interface Piece {
  readonly address: number;
  readonly mask: number;
}

/** The highest first. */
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
  /** Views of the output by length, since making one costs as much as a short scan. */
  readonly #views = new Array<Uint8Array>(8192);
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
    this.#out = storage.allocate(
      values.reduce((sum, { pieces }) => sum + 32 * pieces.length + 9, 64),
      16,
    );

    const copies = [
      ...narrow.map((value) => this.#addNarrow(value, value.pieces[0])),
      ...this.#addWide(wide),
    ];
    this.#prime = () => {
      for (const [copy, address] of copies) storage.bytes[copy] = ~storage.bytes[address];
    };
  }

  /** With `only`, nothing else has changed since the last call. The result is good until the next call. */
  write(only: Plane | undefined): Uint8Array {
    let end = this.#out;
    if (only && !this.#prime) {
      const index = this.#blockIndex.get(Math.floor(only.address / BLOCK));
      if (index !== undefined) end = this.#scanBlocks(index, index + 1);
    } else {
      this.#prime?.();
      this.#prime = undefined;
      end = this.#scanWide(this.#wideStart, this.#wideEnd, this.#scanBlocks(0, this.#blockIndex.size));
    }
    const length = end - this.#out;
    // A view loses its length when the memory grows.
    if (this.#views[length]?.length === length) return this.#views[length];
    const view = this.#storage.bytes.subarray(this.#out, end);
    if (length < this.#views.length) this.#views[length] = view;
    return view;
  }

  #scanBlocks(from: number, to: number): number {
    const blocks = this.#blocks;
    return this.#scanNarrow(
      blocks + from * Block.size,
      blocks + to * Block.size,
      this.#entries + from * BLOCK * Entry.size,
      this.#out,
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
