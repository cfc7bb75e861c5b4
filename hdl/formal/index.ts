/** Proofs. The rest of this folder is loaded only when one is asked for. */
import { guardingInputs } from "../io/used-files.ts";
import type { Module } from "../lang/module.ts";
import type { ProofReport, PropertyResult, ProveOptions } from "./types.ts";

export type { ProofReport, ProofTrace, PropertyResult, ProveOptions } from "./types.ts";

/** What `prove` rejects with when something has failed or is undecided. Its message is the report as text. */
export class ProofFailure extends Error {
  override readonly name = "ProofFailure";
  /** The result for each assertion and cover point. */
  readonly report: ProofReport;

  /** @internal */
  constructor(message: string, report: ProofReport) {
    super(message);
    this.report = report;
  }
}

/**
 * Proves a design's assertions for all inputs that keep its assumptions, and finds inputs that reach its cover points:
 * `await prove(() => new Counter())`. It rejects with a `ProofFailure` unless all of that succeeds. It needs the solver
 * z3, on the PATH or as the package z3-solver.
 */
export async function prove(
  makeDesign: () => Module<object>,
  options: ProveOptions = {},
): Promise<ProofReport> {
  if (typeof makeDesign !== "function" || typeof (options.equals ?? makeDesign) !== "function")
    throw new TypeError("a proof makes each design in a function, such as () => new Counter()");
  const [{ DEFAULT_DEPTH, runProof }, { reportText }] = await Promise.all([
    import("./run.ts"),
    import("./report.ts"),
  ]);
  const report = await guardingInputs(() => runProof(makeDesign(), options));
  const isAccepted = ({ status, kind, depth }: PropertyResult): boolean =>
    status === "undecided"
      ? options.bounded === true && kind === "assert" && depth === (options.depth ?? DEFAULT_DEPTH)
      : status === "proved" || status === "reached";
  if (report.properties.every(isAccepted)) return report;
  throw new ProofFailure(reportText(report), report);
}
