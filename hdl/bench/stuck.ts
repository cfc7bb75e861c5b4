/** The errors for waits that never end. */
import { type Frame, userFrames } from "../io/stack.ts";
import { formatLocation } from "../netlist/problems.ts";
import { SimulationError } from "../sim/errors.ts";
import { asAwaiter } from "./callers.ts";
import { describeWait, type Wait } from "./wait.ts";

const WAITS_LISTED = 10;

/** The user's frames that await a wait; none if nothing does. */
export function awaitingFrames(wait: Wait): Promise<Frame[]> {
  return asAwaiter(wait, () => userFrames(new Error().stack));
}

/** An error that says what each process waits for, and where. It has the stack of the first process. */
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

export function unstartedForkError(): Error {
  return new SimulationError(
    "the testbench ended before its last fork could start; to wait for one, await tb.join(task)",
  );
}
