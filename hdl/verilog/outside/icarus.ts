/** Compiles a design with Icarus Verilog. */
import { readFileSync, writeFileSync } from "node:fs";
import { extname, join, resolve } from "node:path";
import { readText } from "../../io/text.ts";
import { secondsExponent } from "../../sim/time.ts";
import { hasByteOrderMark } from "./aliases.ts";
import { type FoundSignal, type Hierarchy, instancesUnder } from "./hierarchy.ts";
import { fileTable, readProgram, unquoted } from "./icarus-hierarchy.ts";
import { FIRST, SERVER, writeServer } from "./icarus-server.ts";
import { inputPath, type Launch } from "./process.ts";
import { ESCAPED_MARK, Mark } from "./protocol.ts";
import {
  dataFilesOf,
  type Project,
  Refusal,
  refusal,
  type Simulator,
  type Slot,
  sourceArguments,
} from "./simulator.ts";
import { inTemporaryFolder, runTool } from "./tools.ts";
import { TOP } from "./top.ts";

const UNITS = ["fs", "ps", "ns", "us", "ms", "s"];

/** 10 to this power of seconds, as a timescale writes it. */
function timeUnit(exponent: number): string {
  return `${10 ** ((exponent + 15) % 3)}${UNITS[Math.floor((exponent + 15) / 3)]}`;
}

/** The program has a character for each byte. */
function compile(
  project: Project,
  dialect: readonly string[],
  roots: readonly string[],
  addition = "",
): { program: string; files: string[] } {
  const { folders, macros, files } = sourceArguments(project);
  const options = [...folders.map((folder) => `-I${folder}`), ...macros];
  const timescale = `\`timescale ${project.timescale} / ${project.timescale}\n`;
  return inTemporaryFolder((folder) => {
    const [first, last, program, list] = ["timescale.v", `${TOP}.v`, "program", "files"].map((name) =>
      join(folder, name),
    );
    writeFileSync(first, timescale);
    writeFileSync(last, `\n${timescale}${project.text}\n${addition}`);
    const readable = files.map((file, i) => {
      if (!hasByteOrderMark(file)) return file;
      const copy = join(folder, `${i}${extname(file)}`);
      writeFileSync(copy, `\`line 1 "${file}" 0\n${readText(file)}`);
      return copy;
    });
    const { ok, output } = runTool("iverilog", [
      ...[...dialect, "-grelative-include", ...options, ...roots.flatMap((root) => ["-s", root])],
      ...["-o", program, `-M${list}`, first, ...readable, last],
    ]);
    if (!ok)
      throw refusal(
        "Icarus",
        output
          .replaceAll(`${folder}/`, "")
          .split("\n")
          .filter((line) => /\S/.test(line) && !/warning:|^I give up|^\d+ error|^\*\*\*|: +: /.test(line)),
      );
    const read = readFileSync(list, "utf8")
      .split("\n")
      .filter((path) => path && !path.startsWith(folder));
    return {
      program: readFileSync(program, "latin1"),
      files: [...new Set([...files, ...read].map((path) => resolve(path)))],
    };
  });
}

/** Verilog may use words that SystemVerilog reserves, and a .v file may hold SystemVerilog. */
function describe(project: Project): Hierarchy {
  const systemVerilog = project.sources.some(({ files }) => files.some((file) => /\.svh?$/i.test(file)));
  const refusals: Refusal[] = [];
  for (const generation of systemVerilog ? ["-g2012", "-g2005"] : ["-g2005", "-g2012"]) {
    try {
      const { program, files } = compile(project, [generation], [TOP]);
      return { ...readProgram(program, TOP), files, dialect: [generation] };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
    }
  }
  const [first, second] = refusals;
  throw /syntax error|SystemVerilog/.test(first.message) && !/syntax error/.test(second.message)
    ? second
    : first;
}

/** Puts the design's labels in place of the stand-ins'. They differ from one compilation to the next. */
function link(program: string, earlier: Hierarchy, standIns: ReadonlyMap<string, FoundSignal>): string {
  const [before, now] = [earlier, readProgram(program, TOP)].map(({ root }) =>
    instancesUnder(root).flatMap(({ signals }) => signals),
  );
  const labels = new Map(before.map((signal, i) => [signal, now[i].label]));
  const replacements = new Map(
    readProgram(program, SERVER).root.signals.map(({ label, path }) => [
      label,
      labels.get(standIns.get(path[0]) as FoundSignal),
    ]),
  );
  // A label that begins a line is being declared.
  return program.replace(/(?<!^)\bv0x\w+/gm, (label) => replacements.get(label) ?? label);
}

/** Has the design say where and when it ends the run. `$error`, which a failed assertion calls, ends it too. */
function reportEndings(program: string, unit: bigint): string {
  const files = fileTable(program);
  return program.replace(
    /^\s+%vpi_call(?:\/\w)? (\d+) (\d+) "(\$(?:finish|stop|fatal|error))".*/gm,
    (call, file, line, task) => {
      if (files[file].endsWith(`/${TOP}.v`)) return call;
      const place = [...Buffer.from(`${files[file]}:${line}`.replaceAll("%", "%%"))].map(
        (byte) => `\\${byte.toString(8).padStart(3, "0")}`,
      );
      const notice = `"${ESCAPED_MARK}${Mark.finished}%0d/${unit} ${task} ${place.join("")}", $simtime`;
      const run = (text: string): string => `    %vpi_call ${file} ${line} ${text} {0 0 0};`;
      return [
        run(`"$display", ${notice}`),
        ...(task === "$stop" ? [] : [call]),
        run('"$finish", 32\'sb0'),
      ].join("\n");
    },
  );
}

function build(project: Project, hierarchy: Hierarchy, slots: readonly (Slot | undefined)[]): Launch {
  const precision = hierarchy.precision as number;
  const unit = 10n ** BigInt(secondsExponent(project.timescale) - precision);
  const { text, standIns } = writeServer(hierarchy, slots, unit);
  const step = timeUnit(precision);
  const { program } = compile(
    project,
    hierarchy.dialect,
    [FIRST, TOP, SERVER],
    `\`timescale ${step} / ${step}\n${text}`,
  );

  const dataFiles = dataFilesOf(project);
  // Icarus opens no file whose name has other characters than these.
  const unnamable = [...new Set(dataFiles.values())].filter((path) => /[^ -~]|["\\]/.test(path));
  const redirected = reportEndings(link(program, hierarchy, standIns), unit).replace(
    /((?:"\$readmem[hb]"|"\$fopen" 32|\.param\/str "[^"]*"[ \d]*), )"([^"]*)"(?!, "[wa])/g,
    (whole, head, name) => {
      const path =
        head.includes("$fopen") && !program.includes(`${whole}, "r`)
          ? undefined
          : dataFiles.get(unquoted(name));
      if (!path) return whole;
      return `${head}"${unnamable.includes(path) ? inputPath(1 + unnamable.indexOf(path)) : path}"`;
    },
  );
  return {
    command: ["vvp", "-n", inputPath(0)],
    inputs: [{ text: Buffer.from(redirected, "latin1") }, ...unnamable.map((path) => ({ path }))],
  };
}

export const icarus: Simulator = {
  name: "Icarus",
  programs: ["iverilog", "vvp"],
  install: "Icarus Verilog (apt install iverilog, or brew install icarus-verilog)",
  describe,
  build,
};
