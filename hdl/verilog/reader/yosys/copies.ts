import type { Origin, SourceLocation } from "../../../netlist/types.ts";
import { shown } from "../notes.ts";
import { stringLiteral } from "../project/parameters.ts";
import type { Project } from "../project/project.ts";
import type { SourceFile } from "../project/source-file.ts";
import { blank, stringOf, type Token } from "../project/tokens.ts";
import { isTestbench } from "../project/top.ts";

/** The file that includes all the others. */
export const MAIN_FILE = "main_";
/** Instantiates the top module, so that its name and parameters are Verilog and never part of a script. */
export const WRAPPER = "posedge_wrapper";

export const TRANSLATE_PRAGMA = /^\/[/*]\s*(synopsys|synthesis)\s*translate_(off|on)/;

export interface Reading {
  /** Whether `SYNTHESIS` and `YOSYS` are defined and `translate_off` is obeyed, as they are in no simulator. */
  readonly synthesis: boolean;
  /** Whether Yosys itself will open the data files. */
  readonly withData?: boolean;
}

/** A place in the copies, as Yosys writes it. It may give several, and some of them are line 0. */
export class Place implements Origin {
  constructor(
    private readonly text: string,
    private readonly paths: readonly string[],
  ) {}

  locate(): SourceLocation | undefined {
    const [, copy, line, column = 1] = /copy(\d+)_:([1-9]\d*)(?:[.:](\d+))?/.exec(this.text) ?? [];
    return copy ? { file: this.paths[Number(copy)], line: Number(line), column: Number(column) } : undefined;
  }
}

export class Copies {
  readonly texts = new Map<string, string>();
  /** All that `originAt` has given. */
  readonly origins = new Map<string, Place>();
  readonly #paths: string[];

  constructor(
    readonly project: Project,
    readonly reading: Reading,
  ) {
    const { allFiles, files, source } = project;
    this.#paths = allFiles.map(({ path }) => shown(path));
    for (const file of allFiles) this.texts.set(this.#nameOf(file), `${this.#edited(file)}\n`);
    const overrides = Object.entries(source.parameters).map(([name, text]) => {
      const data = [...source.dataFiles.keys()].find((each) => stringLiteral(each) === text);
      return `.\\${name} (${(data && this.#dataCopy(data)) ?? text})`;
    });
    const main = [
      ...(reading.synthesis ? [] : ["`undef YOSYS"]),
      ...Object.entries(source.defines).map(([name, text]) => `\`define ${name} ${text}`),
      ...files.map((file) => `\`include "${this.#nameOf(file)}"`),
      `module ${WRAPPER}; \\${source.module} ${overrides.length > 0 ? `#(${overrides.join(", ")})` : ""} top (); endmodule`,
    ];
    this.texts.set(MAIN_FILE, `${main.join("\n")}\n`);
  }

  /** Puts the user's paths in place of the copies' names. */
  restore(text: string): string {
    return text.replace(/\bcopy(\d+)_\b/g, (name, index) => this.#paths[index] ?? name);
  }

  /** The file that a place such as `copy2_:14.3-14.9` is in. */
  fileAt(place: string): SourceFile | undefined {
    return this.project.allFiles[Number(/copy(\d+)_/.exec(place)?.[1])];
  }

  originAt(place = ""): Origin {
    const origin = this.origins.get(place) ?? new Place(place, this.#paths);
    this.origins.set(place, origin);
    return origin;
  }

  #nameOf(file: SourceFile): string {
    return `copy${this.project.allFiles.indexOf(file)}_`;
  }

  #dataCopy(name: string): string | undefined {
    const path = this.reading.withData ? this.project.source.dataFiles.get(name) : undefined;
    if (path === undefined) return undefined;
    const copy = `copy${this.#paths.push(shown(path)) - 1}_`;
    this.texts.set(copy, `${this.project.data.read(path)}\n`);
    return `"${copy}"`;
  }

  #edited(file: SourceFile): string {
    const edits = new Map<Token, string>();
    for (const token of file.tokens) {
      const included = file.includes.get(token);
      const data = token.kind === "string" && !included ? this.#dataCopy(stringOf(token)) : undefined;
      if (included || data) edits.set(token, data ?? `"${this.#nameOf(included as SourceFile)}"`);
      // The two are one keyword to a simulator, and Yosys knows only the second.
      if (token.text === "tri") edits.set(token, "wire");
    }
    for (const comment of this.reading.synthesis ? [] : file.comments)
      if (TRANSLATE_PRAGMA.test(comment.text)) edits.set(comment, blank(comment.text));
    // Yosys cannot parse most testbenches. Lines with directives stay, since they act beyond the module.
    for (const unit of file.units.filter((each) => isTestbench(each) && !this.project.units.has(each))) {
      const tokens = file.tokens.slice(unit.first, unit.last + 1);
      const kept = new Set(tokens.filter(isDirectiveLine).map(({ line }) => line));
      for (const token of tokens) {
        if (!kept.has(token.line)) edits.set(token, blank(token.text));
        else if (token.text === "\\") kept.add(token.line + 1);
      }
    }
    let [text, done] = ["", 0];
    for (const [token, replacement] of [...edits].sort(([a], [b]) => a.offset - b.offset)) {
      text += file.text.slice(done, token.offset) + replacement;
      done = token.offset + token.text.length;
    }
    return text + file.text.slice(done);
  }
}

function isDirectiveLine({ text }: Token): boolean {
  return /^`(define|undef|ifn?def|elsif|else|endif)$/.test(text);
}
