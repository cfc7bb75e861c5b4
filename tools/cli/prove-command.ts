/** The work of `posedge prove`. */
import { resolve } from "node:path";
import { reportText } from "../../hdl/formal/report.ts";
import { type Caller, DEFAULT_DEPTH, runProof } from "../../hdl/formal/run.ts";
import type { DesignExport } from "../../hdl/formal/testbench.ts";
import type { Module } from "../../hdl/index.ts";
import { refuseOverwrites } from "../../hdl/io/index.ts";
import { elaborate } from "../../hdl/lang/elaborate.ts";
import { ExitStatus } from "./failure.ts";
import { loadForEngine } from "./load-design.ts";
import { namesVerilog } from "./load-verilog.ts";
import type { DesignFlags } from "./options.ts";
import { fileReference, importFile } from "./user-file.ts";

export interface ProveFlags extends DesignFlags {
  readonly equals?: readonly string[];
  readonly depth?: number;
  readonly timeout?: number;
  readonly reset?: string;
  readonly powerOn?: "any" | "zero";
  readonly vcd?: string;
  readonly testbench?: string;
  readonly json?: boolean;
}

const STATUS = { proved: ExitStatus.done, failed: ExitStatus.failed, undecided: 3 } as const;

/** Where a testbench can import the design from. */
async function exportOf(
  argument: string | undefined,
  design: Module<object>,
): Promise<DesignExport | undefined> {
  const { verilog, moduleName } = elaborate(design).top;
  const file = argument === undefined ? undefined : fileReference(argument);
  if (file) {
    const exported = Object.entries(await importFile(file.path));
    // The file may have been loaded afresh, with classes of its own.
    const [name, value] =
      exported.find(([key]) => key === file.name) ??
      exported.find(
        ([, each]) => each === design || (each as { name?: unknown } | null)?.name === moduleName,
      ) ??
      exported.find(([key]) => key === "default") ??
      exported[0];
    return { from: resolve(file.path), name, isInstance: typeof value !== "function" };
  }
  if (verilog) return undefined;
  if (moduleName in (await import("../../modules/common/index.ts")))
    return { from: "posedge/library", name: moduleName };
  if (moduleName in (await import("../catalogue/cores.ts")))
    return { from: "posedge/cores", name: moduleName };
  return undefined;
}

/** A line that is drawn over, on a terminal only. */
function progressLine(limit: number): Required<Pick<Caller, "onProgress">> & { clear(): void } {
  const screen = process.stderr.isTTY && process.env.TERM !== "dumb" ? process.stderr : undefined;
  const start = performance.now();
  let state = "starting";
  const draw = (): unknown =>
    screen?.write(`\r${state}, ${Math.round((performance.now() - start) / 1000)} s\x1b[K`);
  const timer = setInterval(draw, 1000).unref();
  return {
    onProgress(depth, decided, goals): void {
      state = `depth ${depth} of ${limit}, ${decided} of ${goals} decided`;
      draw();
    },
    clear(): void {
      clearInterval(timer);
      screen?.write("\r\x1b[K");
    },
  };
}

export async function proveCommand(designs: readonly string[], flags: ProveFlags): Promise<void> {
  const { equals, depth = DEFAULT_DEPTH, reset, powerOn, vcd, testbench } = flags;
  const { set, top, fileList, include, define = [] } = flags;
  // Verilog keeps its properties under `ifdef FORMAL. A comparison is of the hardware alone.
  const forVerilog = { include, define: equals ? define : ["FORMAL", ...define] };
  const isVerilog = (names: readonly string[]): boolean =>
    names.some((name) => /[./\\]/.test(name) && namesVerilog(name));
  const ownFlags =
    fileList || isVerilog(designs)
      ? forVerilog
      : equals && isVerilog(equals)
        ? {}
        : { include, define: flags.define };
  const design = await loadForEngine(designs, { set, top, fileList, engine: flags.engine, ...ownFlags });
  const reference = equals && (await loadForEngine(equals, { set, ...(isVerilog(equals) && forVerilog) }));
  refuseOverwrites([], [vcd, testbench]);

  const exported = testbench === undefined ? undefined : await exportOf(designs[0], design);
  const timeout = flags.timeout && flags.timeout * 1000;
  const options = {
    depth,
    timeout,
    reset,
    powerOn,
    vcd,
    testbench,
    equals: reference && ((): Module<object> => reference),
  };
  const { onProgress, clear } = progressLine(depth);
  const report = await runProof(design, options, { exported, onProgress }).finally(clear);

  process.exitCode = STATUS[report.status];
  process.stdout.write(`${flags.json ? JSON.stringify(report, undefined, 2) : reportText(report)}\n`);
  const files = [vcd, testbench].filter((file) => file !== undefined).join(" and ");
  const hasRun = report.properties.some(({ trace }) => trace);
  if (files)
    process.stderr.write(hasRun ? `wrote ${files}\n` : `note: there is no run to write to ${files}\n`);
  else if (report.properties.some(({ status }) => status === "failed") && !flags.json)
    process.stderr.write("To keep the failure, add --vcd <file> or --testbench <file>.\n");
}
