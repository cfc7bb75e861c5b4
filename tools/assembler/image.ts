/** Machine code written as `$readmemh` or `$readmemb` text, for any instruction set. */
import { extname } from "node:path";
import { InputError, parseMemoryImage } from "../../hdl/io/index.ts";
import type { Program, Segment, SourceLine } from "./program.ts";

const SOURCE_EXTENSIONS = [".s", ".asm"];
const IMAGE_EXTENSIONS = [".hex", ".bin", ".mem", ".memh", ".memb", ".vmem"];

export interface ImageLayout {
  readonly wordBytes: number;
  /**
   * Where a word belongs, from its byte address in the image. The region "text" holds the instructions, and each
   * other region becomes a data segment. `refuse` reports an address that has no memory.
   */
  locate(address: number, refuse: (problem: string) => never): [region: string, address: number];
}

/** The words before any other kind of text, without comments and addresses. */
function leadingWords(text: string): string[] {
  const start = text.slice(0, 1 << 14).replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)|@\w+/g, " ");
  return start.replaceAll("_", "").match(/\S+/g) ?? [];
}

/** By the file's name if that says, and otherwise by whether it starts with a machine word. */
export function isImage(text: string, file: string, wordBytes: number): boolean {
  const extension = extname(file).toLowerCase();
  if (SOURCE_EXTENSIONS.includes(extension)) return false;
  const word = new RegExp(`^((0x)?[\\da-f]{${2 * wordBytes}}|[01]{${8 * wordBytes}})$`, "i");
  return IMAGE_EXTENSIONS.includes(extension) || word.test(leadingWords(text)[0] ?? "");
}

function radixOf(text: string, file: string): 2 | 16 {
  const words = leadingWords(text);
  const tooLongForHex = words.some((word) => /^[01xz]{12,}/i.test(word));
  const namedBinary = /\.(bin|memb)$/i.test(file) && words.every((word) => /^[01]+$/.test(word));
  return tooLongForHex || namedBinary ? 2 : 16;
}

function segmentOf(kind: Segment["kind"], words: ReadonlyMap<number, number>, wordBytes: number): Segment {
  const addresses = [...words.keys()].sort((a, b) => a - b);
  const [first] = addresses;
  const bytes = new Uint8Array(addresses[addresses.length - 1] + wordBytes - first);
  const writer = Buffer.from(bytes.buffer);
  for (const [address, value] of words) writer.writeUIntLE(value, address - first, wordBytes);
  return { kind, address: first, bytes };
}

export function parseImage(text: string, file: string, { wordBytes, locate }: ImageLayout): Program {
  const words = parseMemoryImage(text, { file, radix: radixOf(text, file), width: 8 * wordBytes });
  if (
    words.length >= wordBytes &&
    words.every(({ value }) => value < 256n) &&
    leadingWords(text).every(({ length }) => length === 2)
  )
    throw new InputError(
      `${file}: this image holds bytes; write each instruction as one word of ${2 * wordBytes} digits`,
    );
  const regions = new Map<string, Map<number, number>>();
  const lines = new Map<number, SourceLine>();
  const sourceLines = text.split("\n").map((line) => line.trim());
  for (const word of words) {
    const refuse = (problem: string): never => {
      throw new InputError(`${file}:${word.line}:${word.column}: ${problem}`);
    };
    if (word.unknown) refuse("a program cannot have x or z bits");
    const [region, address] = locate(word.address * wordBytes, refuse);
    regions.set(region, (regions.get(region) ?? new Map()).set(address, Number(word.value)));
    if (region === "text") lines.set(address, { file, line: word.line, text: sourceLines[word.line - 1] });
  }
  const instructions = regions.get("text");
  if (!instructions) throw new InputError(`${file}: the program has no instructions`);
  regions.delete("text");
  const code = segmentOf("text", instructions, wordBytes);
  const data = [...regions.values()].map((region) => segmentOf("data", region, wordBytes));
  const segments = [code, ...data.sort((a, b) => a.address - b.address)];
  const textEnd = code.address + code.bytes.length;
  return { file, segments, entry: code.address, textEnd, symbols: new Map(), lines, delaySlots: false };
}
