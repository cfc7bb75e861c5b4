/** The `.text` section: lines of one word each, laid out only after they have been rearranged. */

import { fail, type Place } from "./diagnostics.ts";
import type { Area, Context, DataWord, Dialect, Layout, Line } from "./dialect.ts";
import { expressionOf } from "./expression.ts";
import { hex } from "./hex.ts";
import type { Program, Segment, SourceLine } from "./program.ts";

type OpenLine<I> = Line<I> & { readonly labels: string[] };

/** Lines at consecutive addresses. */
interface Run<I> {
  readonly area: Area;
  readonly address: number;
  readonly written: OpenLine<I>[];
  lines: readonly Line<I>[];
  /** Labels after the last line. */
  readonly trailing: string[];
}

export class TextSection<I> {
  private readonly runs: Run<I>[] = [];
  private current: Run<I>;

  constructor(
    private readonly dialect: Dialect<I>,
    private readonly context: Context,
  ) {
    this.current = this.startRun(dialect.text, dialect.text.base);
  }

  /** The lines of the user's text, without the kernel's. */
  get lines(): Line<I>[] {
    return this.runs.flatMap(({ area, lines }) => (area === this.dialect.text ? lines : []));
  }

  get isEmpty(): boolean {
    return this.runs.every(({ lines }) => lines.length === 0);
  }

  /** Goes on in an area: at an address in it, or where its last run ended. */
  enter(area: Area, address: number | undefined, place: Place): void {
    const { wordBytes } = this.dialect;
    if (address !== undefined && address % wordBytes !== 0)
      fail(place, `an instruction's address must be a multiple of ${wordBytes}`);
    const last = address === undefined ? this.runs.findLast((run) => run.area === area) : undefined;
    this.current = last ?? this.startRun(area, address ?? area.base);
  }

  label(name: string): void {
    this.current.trailing.push(name);
  }

  add(instruction: I, place: Place): void {
    const { area, address, written, trailing } = this.current;
    this.checkRoom(area, address + written.length * this.dialect.wordBytes, place);
    written.push({ labels: trailing.splice(0), instruction, place });
  }

  /** Lets the dialect rearrange the lines, and gives every label its address. */
  layOut(dataWords: readonly DataWord[]): void {
    this.locateLabels();
    const rearranged = this.dialect.rearrange?.(
      this.runs.map(({ lines }) => lines),
      this.layout(dataWords),
    );
    if (!rearranged) return;
    for (const [index, run] of this.runs.entries()) run.lines = rearranged[index];
    this.locateLabels();
  }

  /** One segment for each area. It starts at the area's base, so that an image of it loads in the right place. */
  encode(): Pick<Program, "segments" | "entry" | "textEnd" | "lines" | "standIns"> {
    const { text, wordBytes, standIn = 0 } = this.dialect;
    const { symbols, diagnostics } = this.context;
    const used = this.runs.filter(({ lines }) => lines.length > 0);
    const lines = new Map<number, SourceLine>();
    const standIns = new Map<number, string>();
    const segments = [...new Set([text, ...used.map(({ area }) => area)])].map((area): Segment => {
      const runs = used.filter((run) => run.area === area);
      const bytes = new Uint8Array(
        runs.reduce((end, run) => Math.max(end, this.endOf(run)), area.base) - area.base,
      );
      for (const run of runs)
        run.lines.forEach(({ instruction, place }, index) => {
          const address = run.address + index * wordBytes;
          this.checkRoom(area, address, place);
          if (lines.has(address))
            diagnostics.stop(place, `there is already an instruction at ${hex(address)}`);
          const { file, line, text: written } = place.source;
          lines.set(address, { file, line, text: written.trim() });
          const instead = (problem: string): number => {
            standIns.set(address, problem);
            return standIn;
          };
          const word =
            diagnostics.tolerating(() => this.dialect.encode(instruction, address, symbols), instead) ?? 0;
          for (let byte = 0; byte < wordBytes; byte++)
            bytes[address - area.base + byte] = word >>> (8 * byte);
        });
      return { kind: "text", address: area.base, bytes };
    });
    const entry = used.find(({ area }) => area === text)?.address ?? text.base;
    const textEnd = text.base + segments[0].bytes.length;
    return { segments, entry, textEnd, lines, ...(standIns.size > 0 ? { standIns } : {}) };
  }

  private startRun(area: Area, address: number): Run<I> {
    const written: OpenLine<I>[] = [];
    const run = { area, address, written, lines: written, trailing: [] };
    this.runs.push(run);
    return run;
  }

  private endOf({ address, lines }: Run<I>): number {
    return address + lines.length * this.dialect.wordBytes;
  }

  private checkRoom(text: Area, address: number, place: Place): void {
    const { wordBytes } = this.dialect;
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

  private layout(dataWords: readonly DataWord[]): Layout<I> {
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
      dataWords,
      trailingLabels: this.runs.flatMap(({ trailing }) => trailing),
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
