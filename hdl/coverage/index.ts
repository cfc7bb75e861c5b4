/** Decides whether a simulation counts its coverage, and where the counts go. */
import { InputError } from "../io/input-error.ts";
import { writeText } from "../io/write.ts";
import type { Netlist } from "../netlist/types.ts";
import type { Kernel } from "../sim/kernel.ts";
import { appendTo, FOLDER_VARIABLE } from "./folder.ts";
import { CountingKernel, handOnAll, type Sink } from "./kernel.ts";
import { lcovOf } from "./lcov.ts";
import { Counts } from "./points.ts";
import { summaryOf } from "./summary.ts";

interface Options {
  readonly coverage?: boolean | string;
  readonly engine?: string;
  readonly x?: boolean;
}

let gathering: Counts | undefined;

/** Has every simulation counted from now on. Returns what ends that, and gives the counts. */
export function gatherCoverage(): () => Counts {
  const counts = new Counts();
  gathering = counts;
  return () => {
    handOnAll();
    gathering = undefined;
    return counts;
  };
}

function ownReport(lcov: string | undefined, prints: boolean): Sink {
  const counts = new Counts();
  return {
    add: (points) => counts.add(points),
    close(): void {
      if (prints) console.log(summaryOf(counts));
      if (lcov) writeText(lcov, lcovOf(counts));
    },
  };
}

/** Makes a kernel that counts, or nothing if coverage is off. */
export function countingKernel(netlist: Netlist, { coverage, engine, x }: Options): Kernel | undefined {
  const folder = process.env[FOLDER_VARIABLE];
  if (coverage === false || !(coverage || gathering || folder)) return undefined;
  const needsSimulator = netlist.scopes.some(({ verilog }) => verilog?.opaque || (!engine && verilog?.need));
  if (x || needsSimulator || (engine ?? "compiled") !== "compiled") {
    // A whole test run is counted as far as it can be.
    if (!coverage && !gathering) return undefined;
    const why = x
      ? "X needs another"
      : needsSimulator
        ? "this Verilog needs a simulator"
        : `not by ${engine}`;
    throw new InputError(
      `coverage is counted by the compiled engine, ${x || needsSimulator ? "but " : ""}${why}`,
    );
  }
  const sinks: Sink[] = [];
  if (coverage) sinks.push(ownReport(typeof coverage === "string" ? coverage : undefined, !folder));
  if (gathering) sinks.push(gathering);
  if (folder) sinks.push({ add: (points) => appendTo(folder, points) });
  return new CountingKernel(netlist, sinks);
}
