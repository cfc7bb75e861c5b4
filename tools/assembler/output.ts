/** A program as text: an image for `$readmemh` or `$readmemb`, or a listing for people. */
import { basename } from "node:path";
import {
  isKernelText,
  KERNEL_BASE,
  type Program,
  type SourceLine,
  textLabels,
  type Word,
  wordsOf,
} from "./program.ts";

export const OUTPUT_FORMATS = ["hex", "bin", "listing"] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface OutputOptions {
  readonly wordBytes: number;
  disassemble(word: number, address: number): string;
  /** How addresses are written: in hexadecimal unless given. */
  formatAddress?(address: number): string;
}

const DATA_ROW_BYTES = 16;
const INSTRUCTION_COLUMN = 32;

function digits(value: number, radix: 2 | 16, bytes: number): string {
  return value.toString(radix).padStart(bytes * (radix === 2 ? 8 : 2), "0");
}

/** An exception handler is left out: in an image it would follow the program, at the wrong address. */
function textWords({ segments, textEnd }: Program, wordBytes: number): Word[] {
  return segments
    .filter((segment) => segment.kind === "text" && !isKernelText(segment, textEnd))
    .flatMap((segment) => wordsOf(segment, wordBytes));
}

/** The words of the kernel's text, without the gaps that the source left. */
function kernelWords({ segments, textEnd, lines }: Program, wordBytes: number): Word[] {
  return segments
    .filter((segment) => isKernelText(segment, textEnd))
    .flatMap((segment) => wordsOf(segment, wordBytes))
    .filter(({ address }) => lines.size === 0 || lines.has(address));
}

function byAddress(labels: Iterable<readonly [string, number]>): Map<number, string[]> {
  const rows = new Map<number, string[]>();
  for (const [name, at] of labels) rows.set(at, [...(rows.get(at) ?? []), `${name}:`]);
  return rows;
}

function listing(program: Program, { wordBytes, disassemble, formatAddress }: OutputOptions): string[] {
  const address = (value: number): string =>
    formatAddress?.(value).padStart(formatAddress(program.textEnd).length) ?? digits(value, 16, wordBytes);
  const codeLabels = byAddress(textLabels(program));
  const labels = byAddress([...program.symbols].filter(([name]) => program.dataLabels?.has(name) ?? true));
  const rows: string[] = [];
  let previous: SourceLine | undefined;
  for (const word of [...textWords(program, wordBytes), ...kernelWords(program, wordBytes)]) {
    const source = program.lines.get(word.address);
    const fresh = source && (source.line !== previous?.line || source.file !== previous.file);
    const origin = fresh
      ? `${source.file === program.file ? "" : `${basename(source.file)}:`}${source.line}: ${source.text}`
      : "";
    const isCode =
      word.address < program.textEnd || (word.address >= KERNEL_BASE && program.textEnd <= KERNEL_BASE);
    const instruction = isCode ? disassemble(word.value, word.address) : "";
    const row = `  ${address(word.address)}  ${digits(word.value, 16, wordBytes)}  ${instruction.padEnd(INSTRUCTION_COLUMN)} ${origin}`;
    rows.push(...(codeLabels.get(word.address) ?? []), row.trimEnd());
    previous = source;
  }
  for (const { kind, address: base, bytes } of program.segments) {
    if (kind !== "data") continue;
    rows.push("", "data");
    let skipping = false;
    for (let start = 0, end = 1; start < bytes.length; start = end++) {
      while (end < bytes.length && end - start < DATA_ROW_BYTES && !labels.has(base + end)) end++;
      const row = [...bytes.subarray(start, end)];
      const names = labels.get(base + start) ?? [];
      const blank = names.length === 0 && start > 0 && row.every((byte) => byte === 0);
      if (!blank)
        rows.push(
          ...names,
          `  ${address(base + start)}  ${row.map((byte) => digits(byte, 16, 1)).join(" ")}`,
        );
      else if (!skipping) rows.push(`  ${address(base + start)}  zeros`);
      skipping = blank;
    }
  }
  return rows;
}

/** An image holds the text alone, a word a line. */
export function formatProgram(program: Program, format: OutputFormat, options: OutputOptions): string {
  const { wordBytes } = options;
  const rows =
    format === "listing"
      ? listing(program, options)
      : textWords(program, wordBytes).map(({ value }) => digits(value, format === "hex" ? 16 : 2, wordBytes));
  return rows.map((row) => `${row}\n`).join("");
}

/** What a run from a hex or binary image of the program would miss, for the user to see. */
export function imageWarnings({ file, segments, entry, textEnd }: Program): string[] {
  const hasData = segments.some(({ kind, bytes }) => kind === "data" && bytes.some((byte) => byte !== 0));
  const hasHandler = segments.some((segment) => isKernelText(segment, textEnd));
  const startsLater = entry !== segments.find(({ kind }) => kind === "text")?.address;
  return [
    ...(hasData ? [`${file}: warning: the image holds the instructions only, not the data`] : []),
    ...(hasHandler ? [`${file}: warning: the image does not hold the kernel's text`] : []),
    ...(startsLater ? [`${file}: warning: the program does not start at the image's first word`] : []),
  ];
}
