/** Reads any kind of MIPS program file. */
import { decodeText, InputError, readBytes } from "../../../hdl/io/index.ts";
import { DEFAULT_MAP } from "../../../modules/mips/memory-map.ts";
import { isImage } from "../../assembler/image.ts";
import type { Program } from "../../assembler/program.ts";
import { type AssembleOptions, assembleMips } from "./assembler/assemble.ts";
import { isElf, loadElf } from "./elf.ts";
import { loadImage } from "./image.ts";

/** Assembly source, an ELF executable, or a hex or binary text image. Only ELF has delay slots unless told. */
export function loadMipsProgram(file: string, options: Omit<AssembleOptions, "file"> = {}): Program {
  if (/\.(c|cc|cpp)$/i.test(file))
    throw new InputError(
      `${file}: this is C source; compile it to an ELF file first, as docs/assembly.md shows`,
    );
  const bytes = readBytes(file);
  const text = isElf(bytes) ? undefined : decodeText(bytes, file);
  if (text !== undefined && !isImage(text, file, 4)) return assembleMips(text, { ...options, file });
  if (options.schedule)
    throw new InputError(`${file}: only assembly source can be scheduled, and this is machine code`);
  const program =
    text === undefined ? loadElf(bytes, file) : loadImage(text, file, options.map ?? DEFAULT_MAP);
  const warnings = [...(program.warnings ?? [])];
  if (program.delaySlots && options.delaySlots === false)
    warnings.push(`${file}: warning: compiled code needs its delay slots, and they are set off`);
  return { ...program, warnings, delaySlots: options.delaySlots ?? program.delaySlots };
}
