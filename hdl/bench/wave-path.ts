/** Gives each testbench a VCD of its own. */
import { join, parse, relative, resolve } from "node:path";

const MAX_NAME = 60;
const RESERVED_ON_WINDOWS = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;

/** The testbench that owns each path. Test files have a folder each, so those in other processes cannot clash with these. */
const owners = new Map<string, string>();

function fileName(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? ["testbench"];
  const text = [...words.join("-")].slice(0, MAX_NAME).join("").replace(/-$/, "");
  return RESERVED_ON_WINDOWS.test(text) ? `${text}_` : text;
}

/** `waves/<test file>/<name>.vcd`, with a number if the name is taken. */
export function claimDefaultPath(name: string, testFile: string): string {
  const { dir, name: stem } = parse(relative(process.cwd(), testFile));
  const base = join("waves", dir.replace(/\.\.|:/g, "_"), stem, fileName(name));
  let path = `${base}.vcd`;
  for (let n = 2; owners.has(resolve(path)); n++) path = `${base}-${n}.vcd`;
  return claimPath(name, path);
}

export function claimPath(name: string, path: string): string {
  const owner = owners.get(resolve(path));
  if (owner !== undefined)
    throw new Error(`the testbenches "${owner}" and "${name}" would both write ${path}`);
  owners.set(resolve(path), name);
  return path;
}
