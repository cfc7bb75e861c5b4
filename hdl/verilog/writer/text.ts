/** Small pieces of Verilog text. */

export function range(width: number): string {
  return width > 1 ? `[${width - 1}:0] ` : "";
}

export function literal(width: number, value: bigint): string {
  if (width === 1) return `1'b${value}`;
  return value < 256n ? `${width}'d${value}` : `${width}'h${value.toString(16)}`;
}

export function bitRange(low: number, width: number): string {
  return width === 1 ? `[${low}]` : `[${low + width - 1}:${low}]`;
}

/** Compiler directives stay at the margin. */
export function indent(lines: readonly string[]): string[] {
  return lines
    .flatMap((line) => line.split("\n"))
    .map((line) => (line === "" || line.startsWith("`") ? line : `  ${line}`));
}

export function simulationOnly(lines: readonly string[]): string[] {
  return ["`ifndef SYNTHESIS", ...lines, "`endif"];
}

/** Text as it stands inside the format string of a `$display`. */
export function displayed(text: string): string {
  return [...Buffer.from(text)]
    .map((byte) => {
      const letter = String.fromCharCode(byte);
      if (letter === "%") return "%%";
      return byte < 32 || byte > 126 || `"\\\``.includes(letter)
        ? `\\${byte.toString(8).padStart(3, "0")}`
        : letter;
    })
    .join("");
}

export function paragraphs(groups: readonly (readonly string[])[]): string[] {
  return groups.filter((lines) => lines.length > 0).flatMap((lines, i) => (i > 0 ? ["", ...lines] : lines));
}

export function listed(items: readonly string[]): string[] {
  return indent(items.map((item, i) => (i < items.length - 1 ? `${item},` : item)));
}
