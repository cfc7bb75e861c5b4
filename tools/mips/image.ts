/** Loads machine code written as `$readmemh` or `$readmemb` text, a 32-bit word at a time. */
import { extname } from "node:path";
import { InputError } from "../../hdl/io/input-error.ts";
import { type ImageWord, parseMemoryImage } from "../../hdl/io/memory-image.ts";
import type { MemoryMap } from "../../modules/mips/memory-map.ts";
import { hex } from "../assembler/diagnostics.ts";
import type { Program, Segment, SourceLine } from "../assembler/program.ts";
import { holds } from "./layout.ts";

const SOURCE_EXTENSIONS = [".s", ".asm"];
const IMAGE_EXTENSIONS = [".hex", ".bin", ".mem", ".memh", ".memb", ".vmem"];

/** The words before any other kind of text, without comments and addresses. */
function leadingWords(text: string): string[] {
  const start = text.slice(0, 1 << 14).replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)|@\w+/g, " ");
  return start.replaceAll("_", "").match(/\S+/g) ?? [];
}

/** By the file's name if that says, and otherwise by whether it starts with a machine word. */
export function isImage(text: string, file: string): boolean {
  const extension = extname(file).toLowerCase();
  if (SOURCE_EXTENSIONS.includes(extension)) return false;
  return (
    IMAGE_EXTENSIONS.includes(extension) || /^((0x)?[\da-f]{8}|[01]{32})$/i.test(leadingWords(text)[0] ?? "")
  );
}

function radixOf(text: string, file: string): 2 | 16 {
  const words = leadingWords(text);
  const tooLongForHex = words.some((word) => /^[01xz]{12,}/i.test(word));
  const namedBinary = /\.(bin|memb)$/i.test(file) && words.every((word) => /^[01]+$/.test(word));
  return tooLongForHex || namedBinary ? 2 : 16;
}

/** An `@address` counts words, from address 0 or from the start of the text. */
function locate(word: ImageWord, map: MemoryMap, file: string): [keyof MemoryMap, number] {
  const address = word.address * 4;
  const at = `${file}:${word.line}:${word.column}`;
  if (word.unknown) throw new InputError(`${at}: a program cannot have x or z bits`);
  if (address < map.text.size) return ["text", map.text.base + address];
  const region = (["text", "data", "stack"] as const).find((name) => holds(map[name], address));
  if (region) return [region, address];
  throw new InputError(
    `${at}: there is no memory at ${hex(address)}; text memory holds ${map.text.size / 4} words`,
  );
}

function segmentOf(kind: Segment["kind"], words: ReadonlyMap<number, number>): Segment[] {
  if (words.size === 0) return [];
  const addresses = [...words.keys()].sort((a, b) => a - b);
  const bytes = new Uint8Array(addresses[addresses.length - 1] + 4 - addresses[0]);
  const view = new DataView(bytes.buffer);
  for (const [address, value] of words) view.setUint32(address - addresses[0], value, true);
  return [{ kind, address: addresses[0], bytes }];
}

export function loadImage(text: string, file: string, map: MemoryMap): Program {
  const words = parseMemoryImage(text, { file, radix: radixOf(text, file), width: 32 });
  if (
    words.length >= 4 &&
    words.every(({ value }) => value < 256n) &&
    leadingWords(text).every(({ length }) => length === 2)
  )
    throw new InputError(
      `${file}: this image holds bytes; write each instruction as one word of eight digits`,
    );
  const contents = {
    text: new Map<number, number>(),
    data: new Map<number, number>(),
    stack: new Map<number, number>(),
  };
  const lines = new Map<number, SourceLine>();
  const sourceLines = text.split("\n").map((line) => line.trim());
  for (const word of words) {
    const [region, address] = locate(word, map, file);
    contents[region].set(address, Number(word.value));
    if (region === "text") lines.set(address, { file, line: word.line, text: sourceLines[word.line - 1] });
  }
  const [code] = segmentOf("text", contents.text);
  if (!code) throw new InputError(`${file}: the program has no instructions`);
  const segments = [code, ...segmentOf("data", contents.data), ...segmentOf("data", contents.stack)];
  const textEnd = code.address + code.bytes.length;
  return { file, segments, entry: code.address, textEnd, symbols: new Map(), lines, delaySlots: false };
}
