/** Errors in source text, gathered so that they can be reported together. */
import { InputError } from "../../hdl/io/index.ts";
import { LIMITS } from "./limits.ts";
import type { SourceLine } from "./program.ts";

export interface Place {
  /** The line, with its text untrimmed so that columns count. */
  readonly source: SourceLine;
  readonly column: number;
  /** The macro call that this came from. */
  readonly call?: Place;
}

/** A mistake in one statement. Assembly goes on with the next. */
class Mistake {
  constructor(
    readonly place: Place,
    readonly message: string,
    /** The problem matters only if the program executes this line. */
    readonly harmlessUnlessRun = false,
  ) {}
}

export function fail(place: Place, message: string): never {
  throw new Mistake(place, message);
}

/** Like `fail`, but inside `Diagnostics.tolerating` the program is still built. */
export function failIfRun(place: Place, message: string): never {
  throw new Mistake(place, message, true);
}

export function where({ source, column }: Place): string {
  return `${source.file}:${source.line}:${column}`;
}

/** Text from the source, short and printable, for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

function outermost(place: Place): Place {
  let outer = place;
  while (outer.call) outer = outer.call;
  return outer;
}

const EXCERPT_WIDTH = 100;

function describe({ place, message }: Mistake): string {
  const from = Math.max(0, place.column - EXCERPT_WIDTH);
  const shown = place.source.text.slice(from, from + 1.5 * EXCERPT_WIDTH).replace(/\p{Cc}/gu, " ");
  const lines = [
    `${where(place)}: ${message}`,
    `    ${shown.trimEnd()}`,
    `    ${"^".padStart(place.column - from)}`,
  ];
  if (place.call) lines.push(`    in the macro called at ${where(outermost(place))}`);
  return lines.join("\n");
}

export class Diagnostics {
  /** By place, so that a macro called many times has its mistake told once. */
  private readonly mistakes = new Map<string, Mistake>();
  private readonly recovered = new Map<string, Mistake>();
  private readonly notes = new Map<string, string>();

  /** Unless it is `lenient`, a recoverable error is an error like any other. */
  constructor(private readonly lenient = false) {}

  /** Runs `work`, and records the mistake if it calls `fail`. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      this.error(error.place, error.message);
      return undefined;
    }
  }

  /** Like `attempt`, but a call of `failIfRun` is a recoverable error, and `instead` then gives the result. */
  tolerating<T>(work: () => T, instead: (problem: string) => T): T | undefined {
    return this.attempt(() => {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof Mistake && error.harmlessUnlessRun)) throw error;
        this.recoverable(error.place, error.message);
        return instead(error.message);
      }
    });
  }

  /** A mistake that the program can run with. It is a warning, unless there are errors to list it among. */
  recoverable(place: Place, message: string): void {
    if (!this.lenient) this.error(place, message);
    else if (this.recovered.size < LIMITS.errors && !this.recovered.has(where(place))) {
      this.recovered.set(where(place), new Mistake(place, message));
      this.warn(place, message);
    }
  }

  error(place: Place, message: string): void {
    if (!this.mistakes.has(where(place))) this.mistakes.set(where(place), new Mistake(place, message));
    if (this.mistakes.size >= LIMITS.errors) throw this.report(`stopped after ${LIMITS.errors} errors`);
  }

  /** An error after which there is no use in going on. */
  stop(place: Place, message: string): never {
    this.mistakes.set(where(place), new Mistake(place, message));
    throw this.report();
  }

  warn(place: Place, message: string): void {
    if (this.notes.size < LIMITS.errors) this.notes.set(where(place), `${where(place)}: warning: ${message}`);
  }

  get warnings(): string[] {
    return [...this.notes.values()];
  }

  throwIfAny(): void {
    if (this.mistakes.size > 0) throw this.report();
  }

  private report(ending?: string): InputError {
    const sorted = [...new Map([...this.recovered, ...this.mistakes]).values()].sort((first, second) => {
      const [a, b] = [outermost(first.place), outermost(second.place)];
      return (
        a.source.file.localeCompare(b.source.file) || a.source.line - b.source.line || a.column - b.column
      );
    });
    const last = ending ?? (sorted.length > 1 ? `${sorted.length} errors` : undefined);
    return new InputError([...sorted.map(describe), ...(last ? [last] : [])].join("\n"));
  }
}
