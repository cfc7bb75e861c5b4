/** The work of `posedge verilog`. */
import { InputError, readText, refuseOverwrites, writeText } from "../../hdl/io/index.ts";
import { exportVerilog } from "../../hdl/verilog/export.ts";
import { recordTestbench } from "../../hdl/verilog/replay/testbench.ts";
import { formatEnding } from "../run/result.ts";
import { Session } from "../run/session.ts";
import { formatCount } from "../run/summary.ts";
import { chooseCore } from "./choose-core.ts";
import { loadForEngine } from "./load-design.ts";
import type { DesignFlags } from "./options.ts";
import { fileReference } from "./user-file.ts";

const DEFAULT_MAX_CYCLES = 100_000;

export interface VerilogFlags extends DesignFlags {
  readonly output?: string;
  readonly prefix?: string;
  readonly name?: string;
  readonly testbench?: string;
  readonly input?: string;
  readonly maxCycles?: number;
}

async function recordProgram(name: string, path: string, flags: VerilogFlags): Promise<string> {
  const { core, settings, program } = await chooseCore(path, { core: name, set: flags.set });
  let write!: () => string;
  const session = new Session(core, program, {
    settings,
    engine: flags.engine,
    input: flags.input === undefined ? "" : readText(flags.input),
    attach: (simulation) => {
      write = recordTestbench(simulation);
    },
  });
  await session.advance(flags.maxCycles ?? DEFAULT_MAX_CYCLES).finally(() => session.simulation.close());
  const { ending, cycles } = session;
  if (ending && ending.kind !== "exit") process.stderr.write(`${formatEnding(ending)}\n`);
  const note = ending ? "" : "; the program had not ended (see --max-cycles)";
  process.stderr.write(`recorded ${formatCount(cycles)} cycles${note}\n`);
  return write();
}

export async function verilogCommand(designs: readonly string[], flags: VerilogFlags): Promise<void> {
  const { output, testbench, input, maxCycles, prefix, name } = flags;
  const [design = "", ...more] = designs;
  const source = fileReference(design) ?? fileReference(design, "s?v");
  const isCore =
    design !== "" &&
    !source &&
    more.length === 0 &&
    !(flags.fileList ?? flags.top ?? flags.include ?? flags.define);
  if (testbench === undefined && (input ?? maxCycles) !== undefined)
    throw new InputError("--input and --max-cycles need --testbench");
  if (testbench !== undefined && (prefix ?? name) !== undefined)
    throw new InputError("--prefix and --name are for a design alone, without --testbench");
  if (testbench !== undefined && !isCore)
    throw new InputError(
      `--testbench runs a program on a core from \`posedge list\`; for ${source?.path ?? "your own design"}, give a testbench the option { verilog: "file.v" }`,
    );
  refuseOverwrites([source?.path, testbench, input], [output]);
  const text =
    testbench === undefined
      ? exportVerilog(await loadForEngine(designs, flags), { prefix, name })
      : await recordProgram(design, testbench, flags);
  if (output === undefined) process.stdout.write(text);
  else writeText(output, text);
}
