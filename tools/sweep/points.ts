/** Programs × configurations, each with an id that changes whenever its result might. */
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { basename, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, isFolder, readBytes } from "../../hdl/io/index.ts";
import type { Program } from "../assembler/program.ts";
import { packageVersion } from "../catalogue/package.ts";
import { type Configuration, checkSize } from "./configurations.ts";
import type { PointName } from "./records.ts";
import type { Conditions } from "./worker.ts";

export interface Point extends PointName, Omit<Configuration, "label"> {
  /** The program, or why it could not be loaded for this configuration. */
  readonly loaded: Program | string;
}

const PROGRAM_FILE = /\.(s|asm|elf|hex)$/i;

function digest(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex").slice(0, 16);
}

/** People edit the cores, so a release number alone does not say which hardware ran. */
function hardwareDigest(): string {
  const folder = fileURLToPath(new URL("../../modules", import.meta.url));
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => extname(file) === extname(import.meta.url))
    .map((file) => digest(readBytes(join(folder, file))));
  return digest([packageVersion(), ...files.sort()].join());
}

/** Of what is loaded, so that an included file counts and a comment does not. */
function programDigest(program: Program): string {
  const { segments, entry, textEnd, delaySlots, conventions, compiled, args, threads } = program;
  const contents = segments.map(({ kind, address, bytes }) => [kind, address, digest(bytes)]);
  const startUp = [entry, conventions, compiled, args];
  return digest(JSON.stringify([contents, startUp, textEnd, delaySlots, threads?.map(programDigest)]));
}

/** A folder stands for the programs in it. Each file comes once. */
export function programFiles(paths: readonly string[]): string[] {
  const files = paths.flatMap((path) => {
    if (!isFolder(path)) return path;
    const names = readdirSync(path).filter((name) => PROGRAM_FILE.test(name));
    if (names.length === 0) throw new InputError(`${path} holds no .s, .asm, .elf or .hex file`);
    return names.sort().map((name) => join(path, name));
  });
  return [...new Map(files.map((file) => [resolve(file), file])).values()];
}

function load(file: string, { core, settings, scheduled }: Configuration): Program | string {
  try {
    return scheduled && core.schedule
      ? core.schedule(file, settings, { pipelineLoops: false, latencies: {} })
      : core.isa.load(file, settings);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

export function pointsOf(
  files: readonly string[],
  configurations: readonly Configuration[],
  { maxCycles, lockstep, input }: Conditions,
): Point[] {
  checkSize(files.length * configurations.length);
  // A file that cannot be read is a mistake in the command, not a result.
  for (const file of files) readBytes(file);
  const shortNames = files.map((file) => basename(file));
  const names = shortNames.map((name, index) =>
    shortNames.indexOf(name) === shortNames.lastIndexOf(name) ? name : files[index],
  );
  const common = [hardwareDigest(), maxCycles, lockstep, digest(input)];
  // Most configurations load the same program, and one copy of it is enough.
  const copies = new Map<string, Program | string>();
  return configurations.flatMap((configuration) =>
    files.map((file, index): Point => {
      const { label, core, settings, scheduled } = configuration;
      const loaded = load(file, configuration);
      const code = `${typeof loaded === "string" ? loaded : programDigest(loaded)} ${names[index]}`;
      if (!copies.has(code)) copies.set(code, loaded);
      return {
        id: digest(JSON.stringify([common, code, core.name, settings, scheduled])),
        program: names[index],
        configuration: label,
        core,
        settings,
        scheduled,
        loaded: copies.get(code) ?? loaded,
      };
    }),
  );
}
