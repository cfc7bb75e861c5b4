/** Reads any kind of risc16 program file. */
import { readText } from "../../../hdl/io/index.ts";
import { type ImageLayout, isImage, parseImage } from "../../assembler/image.ts";
import type { Program } from "../../assembler/program.ts";
import { assembleRisc16 } from "./assembler/assemble.ts";
import { startingAtZero, TEXT_BYTES } from "./layout.ts";

const IMAGE: ImageLayout = {
  wordBytes: 2,
  locate: (address, refuse) =>
    address < TEXT_BYTES ? ["text", address] : refuse(`a program has at most ${TEXT_BYTES / 2} words`),
};

/** Assembly source, or a hex or binary image of the instruction memory. */
export function loadRisc16(file: string): Program {
  const text = readText(file);
  return isImage(text, file, IMAGE.wordBytes)
    ? startingAtZero(parseImage(text, file, IMAGE))
    : assembleRisc16(text, file);
}
