/** The errors for waits that never end, and for waits that nothing awaits. */
import { formatLocation } from "../netlist/problems.ts";
import { SimulationError } from "../sim/errors.ts";
import { awaitingFrames, describeWait, type Wait } from "./wait.ts";

const WAITS_LISTED = 10;

/** Says what each process waits for, and where. Its stack is that of the first. */
export async function stuckError(reason: string, waits: readonly Wait[]): Promise<Error> {
  const listed = waits.slice(0, WAITS_LISTED);
  const frames = await Promise.all(listed.map(awaitingFrames));
  const lines = listed.map(
    (wait, i) =>
      `  ${frames[i].length > 0 ? `${formatLocation(frames[i][0])}: ` : ""}waiting for ${describeWait(wait)}`,
  );
  if (waits.length > listed.length) lines.push(`  and ${waits.length - listed.length} more`);
  const error = new SimulationError([reason, ...lines].join("\n"));
  error.stack = [`${error.name}: ${error.message}`, ...(frames[0] ?? []).map(({ text }) => text)].join("\n");
  return error;
}

/**
 * Of the waits that a process began just before it ended, tells of one that nothing awaits. Once the testbench has
 * returned, one that is awaited is no better: it is in an async function which nothing awaited.
 */
export async function missingAwait(
  waits: readonly Wait[],
  mainReturned = false,
): Promise<string | undefined> {
  for (const wait of waits.slice(0, WAITS_LISTED)) {
    const [frame] = await awaitingFrames(wait);
    if (!frame) return `a wait for ${describeWait(wait)} was begun and not awaited; is an await missing?`;
    if (mainReturned)
      return `${formatLocation(frame)}: the testbench ended just as this began to wait for ${describeWait(wait)}; is an await missing before the call to its function?`;
  }
  return undefined;
}

export function unstartedForkError(): Error {
  return new SimulationError(
    "the testbench ended before its last fork could start; to wait for one, await tb.join(task)",
  );
}
