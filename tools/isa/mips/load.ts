/** Reads any kind of MIPS program file. */
import { resolve } from "node:path";
import { decodeText, InputError, readBytes } from "../../../hdl/io/index.ts";
import { DEFAULT_MAP, type MemoryMap } from "../../../modules/mips/memory-map.ts";
import type { Source } from "../../assembler/assemble.ts";
import { isImage } from "../../assembler/image.ts";
import type { Program } from "../../assembler/program.ts";
import { type AssembleOptions, assembleMipsFiles } from "./assembler/assemble.ts";
import { COMPILED } from "./assembler/written-for.ts";
import { isElf, loadElf } from "./elf.ts";
import { loadImage } from "./image.ts";

export interface LoadOptions extends Omit<AssembleOptions, "file"> {
  /** More source files of the same program. */
  readonly others?: readonly string[];
}

/** The text of a source file, or a program that is machine code already. */
function read(file: string, map: MemoryMap): string | Program {
  if (/\.(c|cc|cpp)$/i.test(file))
    throw new InputError(
      `${file}: this is C source; compile it to an ELF file first, as docs/assembly.md shows`,
    );
  const bytes = readBytes(file);
  if (isElf(bytes)) return loadElf(bytes, file);
  const text = decodeText(bytes, file);
  return isImage(text, file, 4) ? loadImage(text, file, map) : text;
}

function load(file: string, { others = [], ...options }: LoadOptions): Program {
  // A shell's `main.s *.s` names the first file twice.
  const files = [file, ...others].filter(
    (path, index, all) => all.findIndex((other) => resolve(other) === resolve(path)) === index,
  );
  const sources: Source[] = [];
  for (const path of files) {
    const text = read(path, options.map ?? DEFAULT_MAP);
    if (typeof text === "string") sources.push({ file: path, text });
    else if (files.length > 1)
      throw new InputError(
        `${path}: only assembly source can be joined with other files, and this is machine code; a program's arguments go after --`,
      );
    else if (options.schedule)
      throw new InputError(`${path}: only assembly source can be scheduled, and this is machine code`);
    else return text;
  }
  return assembleMipsFiles(sources, options);
}

/** Assembly source, an ELF executable, or a hex or binary text image. Only compiled code has delay slots unless told. */
export function loadMipsProgram(file: string, options: LoadOptions = {}): Program {
  const program = load(file, options);
  const warnings = [...(program.warnings ?? [])];
  if (program.compiled && options.delaySlots === false)
    warnings.push(`${file}: warning: compiled code needs its delay slots, and they are set off`);
  const defaults = program.compiled ? COMPILED : { conventions: "mars", conventionsClue: "it has no source" };
  return { ...defaults, ...program, warnings, delaySlots: options.delaySlots ?? program.delaySlots };
}
