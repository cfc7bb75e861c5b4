/** Loads MIPS machine code written as `$readmemh` or `$readmemb` text. */
import type { MemoryMap } from "../../../modules/mips/memory-map.ts";
import { hex } from "../../assembler/hex.ts";
import { parseImage } from "../../assembler/image.ts";
import type { Program } from "../../assembler/program.ts";
import { holds } from "./layout.ts";

/** An `@address` counts words, from address 0 or from the start of the text. */
export function loadImage(text: string, file: string, map: MemoryMap): Program {
  return parseImage(text, file, {
    wordBytes: 4,
    locate(address, refuse) {
      if (address < map.text.size) return ["text", map.text.base + address];
      const region = (["text", "data", "stack"] as const).find((name) => holds(map[name], address));
      if (region) return [region, address];
      return refuse(`there is no memory at ${hex(address)}; text memory holds ${map.text.size / 4} words`);
    },
  });
}
