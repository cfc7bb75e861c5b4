/** The `.text` section: lines of one word each, laid out only after they have been rearranged. */

import { fail, type Place } from "./diagnostics.ts";
import type { Context, Dialect, Layout, Line } from "./dialect.ts";
import { type Expression, expressionOf } from "./expression.ts";
import { hex } from "./hex.ts";
import type { Program, SourceLine } from "./program.ts";

type OpenLine<I> = Line<I> & { readonly labels: string[] };

/** Lines at consecutive addresses. */
interface Run<I> {
  readonly address: number;
  readonly written: OpenLine<I>[];
  lines: readonly Line<I>[];
  /** Labels after the last line. */
  readonly trailing: string[];
}

export class TextSection<I> {
  private readonly runs: Run<I>[] = [];

  constructor(
    private readonly dialect: Dialect<I>,
    private readonly context: Context,
  ) {
    this.startRun(dialect.text.base);
  }

  get lines(): Line<I>[] {
    return this.runs.flatMap(({ lines }) => lines);
  }

  get isEmpty(): boolean {
    return this.runs.every(({ lines }) => lines.length === 0);
  }

  /** `.text address` */
  moveTo(origin: Expression): void {
    const { text, wordBytes } = this.dialect;
    const address = this.context.symbols.value(origin) >>> 0;
    if (address < text.base || address >= text.base + text.size)
      fail(
        origin.place,
        `text memory is ${hex(text.base)} to ${hex(text.base + text.size - 1)}, so it cannot hold ${hex(address)}`,
      );
    if (address % wordBytes !== 0)
      fail(origin.place, `an instruction's address must be a multiple of ${wordBytes}`);
    this.startRun(address);
  }

  label(name: string): void {
    this.runs[this.runs.length - 1].trailing.push(name);
  }

  add(instruction: I, place: Place): void {
    const { address, written, trailing } = this.runs[this.runs.length - 1];
    this.checkRoom(address + written.length * this.dialect.wordBytes, place);
    written.push({ labels: trailing.splice(0), instruction, place });
  }

  /** Lets the dialect rearrange the lines, and gives every label its address. */
  layOut(): void {
    this.locateLabels();
    const rearranged = this.dialect.rearrange?.(
      this.runs.map(({ lines }) => lines),
      this.layout(),
    );
    if (!rearranged) return;
    for (const [index, run] of this.runs.entries()) run.lines = rearranged[index];
    this.locateLabels();
  }

  /** The segment starts at the base of text memory, so that an image of it loads in the right place. */
  encode(): Pick<Program, "segments" | "entry" | "textEnd" | "lines"> {
    const { text, wordBytes } = this.dialect;
    const { symbols, diagnostics } = this.context;
    const runs = this.runs.filter(({ lines }) => lines.length > 0);
    const textEnd = runs.reduce((end, run) => Math.max(end, this.endOf(run)), text.base);
    const bytes = new Uint8Array(textEnd - text.base);
    const lines = new Map<number, SourceLine>();
    for (const run of runs)
      run.lines.forEach(({ instruction, place }, index) => {
        const address = run.address + index * wordBytes;
        this.checkRoom(address, place);
        if (lines.has(address)) diagnostics.stop(place, `there is already an instruction at ${hex(address)}`);
        const { file, line, text: written } = place.source;
        lines.set(address, { file, line, text: written.trim() });
        const word = diagnostics.attempt(() => this.dialect.encode(instruction, address, symbols)) ?? 0;
        for (let byte = 0; byte < wordBytes; byte++) bytes[address - text.base + byte] = word >>> (8 * byte);
      });
    const entry = runs[0]?.address ?? text.base;
    return { segments: [{ kind: "text", address: text.base, bytes }], entry, textEnd, lines };
  }

  private startRun(address: number): void {
    const written: OpenLine<I>[] = [];
    this.runs.push({ address, written, lines: written, trailing: [] });
  }

  private endOf({ address, lines }: Run<I>): number {
    return address + lines.length * this.dialect.wordBytes;
  }

  private checkRoom(address: number, place: Place): void {
    const { text, wordBytes } = this.dialect;
    if (address >= text.base + text.size)
      this.context.diagnostics.stop(
        place,
        `the program is too large for text memory, which holds ${text.size / wordBytes} instructions`,
      );
  }

  private locateLabels(): void {
    const { symbols } = this.context;
    for (const run of this.runs) {
      run.lines.forEach(({ labels }, index) => {
        for (const label of labels) symbols.locate(label, run.address + index * this.dialect.wordBytes);
      });
      for (const label of run.trailing) symbols.locate(label, this.endOf(run));
    }
  }

  private layout(): Layout<I> {
    const addresses = new Map<Line<I>, number>();
    const labelsAt = new Map(this.runs.map((run) => [this.endOf(run), run.trailing]));
    for (const run of this.runs)
      run.written.forEach((line, index) => {
        const address = run.address + index * this.dialect.wordBytes;
        addresses.set(line, address);
        labelsAt.set(address, line.labels);
      });
    return {
      ...this.context,
      addressOf: (line) => addresses.get(line) ?? Number.NaN,
      labelAt: (address, place) => {
        const labels = labelsAt.get(address);
        if (labels?.length === 0) labels.push(this.context.symbols.invent(place));
        if (labels) this.context.symbols.locate(labels[0], address);
        return labels && expressionOf(labels[0], place);
      },
    };
  }
}
