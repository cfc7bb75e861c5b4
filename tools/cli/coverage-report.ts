/** The work of `--coverage` and `--lcov`. */
import { gatherCoverage } from "../../hdl/coverage/index.ts";
import { lcovOf } from "../../hdl/coverage/lcov.ts";
import { summaryOf } from "../../hdl/coverage/summary.ts";
import { writeText } from "../../hdl/io/index.ts";

/** Returns what reports. The summary goes to stderr, since stdout may be a program's output or JSON. */
export function startCoverage(prints: boolean | undefined, lcov: string | undefined): () => void {
  const stop = gatherCoverage();
  return () => {
    const counts = stop();
    if (prints) process.stderr.write(`\n${summaryOf(counts)}\n`);
    if (lcov) writeText(lcov, lcovOf(counts));
  };
}
