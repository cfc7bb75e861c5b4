/** Loads a static, little-endian MIPS32 ELF executable. */
import { InputError } from "../../../hdl/io/index.ts";
import { hex } from "../../assembler/hex.ts";
import { KERNEL_BASE, type Program, type Segment } from "../../assembler/program.ts";

/** The limit for all the segments together, zero-filled parts included. */
const MAX_LOADED_BYTES = 64 << 20;
const MAX_NAME_BYTES = 256;

const MACHINE_MIPS = 8;
const FileType = { relocatable: 1, executable: 2 } as const;
const SegmentType = { load: 1, dynamic: 2, interpreter: 3 } as const;
const SegmentFlag = { execute: 1, write: 2 } as const;
const SectionType = { contents: 1, symbols: 2 } as const;
const SectionFlag = { loaded: 2, code: 4 } as const;
const SYMBOL_BYTES = 16;
/** Symbol types above this name sections and files. */
const FUNCTION_SYMBOL = 2;
const COMPRESSED_CODE = 0x0600_0000;
const POSITION_INDEPENDENT = 0x2;
const RELEASE_6 = 9;

export function isElf(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 4)).toString("latin1") === "\x7fELF";
}

class ElfFile {
  private readonly bytes: Buffer;

  constructor(
    bytes: Uint8Array,
    readonly file: string,
  ) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  refuse(why: string): never {
    throw new InputError(`${this.file}: ${why}`);
  }

  slice(offset: number, length: number): Buffer {
    if (length > 0 && offset + length > this.bytes.length)
      this.refuse(
        `this ELF file is cut short or damaged: it needs ${offset + length} bytes, and has ${this.bytes.length}`,
      );
    return this.bytes.subarray(offset, offset + length);
  }

  mentions(text: string): boolean {
    return this.bytes.includes(text);
  }

  number(offset: number, size: 1 | 2 | 4): number {
    return this.slice(offset, size).readUIntLE(0, size);
  }

  /** A table of records that start with 32-bit fields. The header has its offset, and its record size and count. */
  table<const F extends string>(offsetAt: number, sizeAt: number, fields: readonly F[]): Record<F, number>[] {
    const [start, size, count] = [
      this.number(offsetAt, 4),
      this.number(sizeAt, 2),
      this.number(sizeAt + 2, 2),
    ];
    return Array.from({ length: count }, (_, index) => {
      const entries = fields.map((name, field) => [name, this.number(start + index * size + 4 * field, 4)]);
      return Object.fromEntries(entries);
    });
  }
}

type Section = Record<"name" | "type" | "flags" | "address" | "offset" | "size" | "link", number>;

function checkHeader(elf: ElfFile): void {
  const bigEndian = elf.number(5, 1) === 2;
  if (elf.number(bigEndian ? 19 : 18, 1) !== MACHINE_MIPS)
    elf.refuse("this ELF file is not for MIPS; build it with mipsel-linux-gnu-gcc");
  if (bigEndian) elf.refuse("this ELF file is big-endian; build it with mipsel-linux-gnu-gcc, or with -EL");
  if (elf.number(4, 1) !== 1)
    elf.refuse("this ELF file is not 32-bit; build it with -mabi=32 -march=mips32r2");
  const flags = elf.number(36, 4);
  if (flags & COMPRESSED_CODE || flags >>> 28 >= RELEASE_6)
    elf.refuse("this ELF file holds MIPS16, microMIPS or release 6 code; build it with -march=mips32r2");
  if (elf.number(16, 2) === FileType.relocatable)
    elf.refuse("this is an object file; link it first (leave out -c)");
}

function loadSegments(elf: ElfFile, sections: readonly Section[]): Segment[] {
  const headers = elf.table(28, 42, ["type", "offset", "address", "physical", "stored", "size", "flags"]);
  const dynamic = headers.some(
    ({ type }) => type === SegmentType.dynamic || type === SegmentType.interpreter,
  );
  if (dynamic || elf.number(16, 2) !== FileType.executable)
    elf.refuse(
      `this ELF file is not a static executable${elf.mentions("libc.so") ? ", and needs glibc" : ""}; link it with -static -nostdlib`,
    );
  // The linker maps the file's own headers in front of the code. A listing should not start with them.
  const contents = sections.filter(
    ({ type, flags }) => type === SectionType.contents && flags & SectionFlag.loaded,
  );
  const firstContent = contents.reduce((lowest, { address }) => Math.min(lowest, address), 2 ** 32);
  const segments: Segment[] = [];
  const images: Segment[] = [];
  // Some linkers leave every load address 0.
  const hasLoadAddresses = headers.some(({ type, physical }) => type === SegmentType.load && physical !== 0);
  let total = 0;
  for (const { type, offset, address, physical, stored, size, flags } of headers) {
    if (type !== SegmentType.load || size === 0) continue;
    total += size;
    if (total > MAX_LOADED_BYTES)
      elf.refuse(`its segments are larger than the limit of ${MAX_LOADED_BYTES >> 20} MiB`);
    if (stored > size || address + size > 2 ** 32) elf.refuse(`the segment at ${hex(address)} is damaged`);
    const bytes = new Uint8Array(size);
    bytes.set(elf.slice(offset, stored));
    const writable = (flags & SegmentFlag.write) !== 0;
    if (writable) segments.push({ kind: "data", address, bytes });
    const skip = contents.length > 0 ? Math.max(0, firstContent - address) : 0;
    if ((!writable || flags & SegmentFlag.execute) && skip < size)
      segments.push({ kind: "text", address: address + skip, bytes: bytes.subarray(skip) });
    if (hasLoadAddresses && physical !== address && stored > 0 && physical + stored <= 2 ** 32)
      images.push({ kind: "text", address: physical, bytes: bytes.subarray(0, stored) });
  }
  return [...segments, ...images.flatMap((image) => besideNearest(image, segments))].sort(
    (a, b) => a.address - b.address,
  );
}

/**
 * A segment with a load address of its own is there too, for start-up code to copy. It joins the memory nearest to
 * it. One that is far from all is a physical address that the program never uses.
 */
function besideNearest(image: Segment, segments: readonly Segment[]): Segment[] {
  const distance = ({ address }: Segment): number => Math.abs(address - image.address);
  const [nearest] = segments.toSorted((a, b) => distance(a) - distance(b));
  return nearest && distance(nearest) < MAX_LOADED_BYTES / 2 ? [{ ...image, kind: nearest.kind }] : [];
}

function readSymbols(
  elf: ElfFile,
  sections: readonly Section[],
): { symbols: Map<string, number>; missing: Set<string> } {
  const symbols = new Map<string, number>();
  const missing = new Set<string>();
  const table = sections.find(({ type }) => type === SectionType.symbols);
  const strings = table && sections[table.link];
  if (!strings) return { symbols, missing };
  const [records, names] = [elf.slice(table.offset, table.size), elf.slice(strings.offset, strings.size)];
  for (let at = 0; at + SYMBOL_BYTES <= records.length; at += SYMBOL_BYTES) {
    const start = records.readUInt32LE(at);
    const [name] = names.toString("utf8", start, start + MAX_NAME_BYTES).split("\0", 1);
    const defined = records.readUInt16LE(at + 14) !== 0;
    if (!defined) missing.add(name);
    else if (/^\P{Cc}+$/u.test(name) && (records[at + 12] & 0xf) <= FUNCTION_SYMBOL)
      symbols.set(name, records.readUInt32LE(at + 4));
  }
  return { symbols, missing };
}

/** Each of these builds loads well, and goes wrong later. */
function usualCause(elf: ElfFile, hasStartUp: boolean): string | undefined {
  if (elf.mentions("__libc_start_main") || elf.mentions("GLIBC_TUNABLES"))
    return "glibc is linked in, and it needs Linux; link with -nostdlib and a start-up file, as docs/assembly.md shows";
  const hints = [
    ...(hasStartUp ? [] : ["the program has no start-up file; link it with start.s"]),
    ...(elf.number(36, 4) & POSITION_INDEPENDENT
      ? ["position-independent code needs $gp and $t9 set up; compile with -mno-abicalls -fno-pic"]
      : []),
  ];
  return hints.length > 0 ? hints.join(". Also, ") : undefined;
}

export function loadElf(bytes: Uint8Array, file: string): Program {
  const elf: ElfFile = new ElfFile(bytes, file);
  checkHeader(elf);
  const sections: Section[] = elf.table(32, 46, [
    "name",
    "type",
    "flags",
    "address",
    "offset",
    "size",
    "link",
  ]);
  const segments = loadSegments(elf, sections);
  const entry = elf.number(24, 4);
  const allText = segments.filter(({ kind }) => kind === "text");
  // Code in both halves of memory is a program and its exception handler.
  const code = sections.filter(({ flags }) => flags & SectionFlag.code);
  const limit = (code.length > 0 ? code : allText).some(({ address }) => address < KERNEL_BASE)
    ? KERNEL_BASE
    : 2 ** 32;
  const text = allText.filter(({ address }) => address < limit);
  const loadedEnd = text.reduce((end, segment) => Math.max(end, segment.address + segment.bytes.length), 0);
  // Constants follow the code in its segment. Only the section table says where the code ends.
  const codeEnd = code.reduce(
    (end, { address, size }) => (address < limit ? Math.max(end, address + size) : end),
    0,
  );
  const textEnd = Math.floor(Math.min(codeEnd || loadedEnd, loadedEnd) / 4) * 4;
  const inKernel = allText.some(
    ({ address, bytes }) => address >= limit && entry >= address && entry < address + bytes.length,
  );
  if (entry % 4 !== 0 || !(inKernel || (entry < textEnd && entry >= text[0].address)))
    elf.refuse(
      `the entry point, ${hex(entry)}, is not an instruction; link with a start-up file, or with -e main`,
    );
  const { symbols, missing } = readSymbols(elf, sections);
  const main = symbols.get("main");
  // A linker that finds no __start lists it as undefined, and takes the first function for the entry point.
  const guessed = missing.has("__start") && code.some(({ address }) => address === entry);
  const start = guessed ? (symbols.get("_start") ?? main ?? entry) : entry;
  return {
    file,
    segments,
    entry: start,
    warnings:
      guessed && start === main && main !== entry
        ? [`${file}: warning: it has no __start, so it starts at main; link it with start.s`]
        : [],
    usualCause: usualCause(elf, start !== main && !(guessed && !symbols.has("_start"))),
    textEnd,
    symbols,
    lines: new Map(),
    delaySlots: true,
    compiled: true,
  };
}
