/** Reads a dump with vcd-stream, which shares no code with our writer or our reader. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { skipWithout } from "../../testing/external.ts";

interface Node {
  name: string;
  size: number;
  link: string;
  body?: Node[];
}

const require = createRequire(import.meta.url);
const CHUNK_BYTES = 1024;
/** Its codes for the scalar changes 0, 1 and x. */
const SCALARS: Record<number, string> = { 14: "0", 15: "1", 16: "x" };

export function lacksVcdStream(): boolean {
  try {
    require.resolve("vcd-stream/out/vcd.js");
    return false;
  } catch {
    return skipWithout("vcd-stream", false);
  }
}

/** The changes of each variable, by its full name, as times and binary digits at full width. */
export async function readWithVcdStream(path: string): Promise<Map<string, [number, string][]>> {
  const parser = await require("vcd-stream/lib/web-vcd-parser.js")(await require("vcd-stream/out/vcd.js")());
  const byCode = new Map<string, [number, string][]>();
  parser.change.any((code: string, time: bigint, command: number, value: bigint, mask: bigint) => {
    const digits = (): string =>
      [...(value | mask).toString(2)]
        .map((digit, i, all) => ((mask >> BigInt(all.length - 1 - i)) & 1n ? "x" : digit))
        .join("");
    const changes = byCode.get(code) ?? [];
    changes.push([Number(time), SCALARS[command] ?? digits()]);
    byCode.set(code, changes);
  });
  const bytes = readFileSync(path);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) parser.write(bytes.subarray(at, at + CHUNK_BYTES));
  await new Promise((resolve) => parser.end(resolve));

  const variables = new Map<string, [number, string][]>();
  const visit = ({ name, size, link, body }: Node, prefix: string): void => {
    if (body) for (const child of body) visit(child, `${prefix}${name}.`);
    else
      variables.set(
        prefix + name,
        (byCode.get(link) ?? []).map(([time, digits]) => [time, digits.padStart(size, "0")]),
      );
  };
  for (const top of parser.info.wires.body) visit(top, "");
  return variables;
}
