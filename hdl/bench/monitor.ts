/** Verilog's `$monitor`: prints a line whenever one of its values has changed. */
import { format } from "./format.ts";
import type { Run } from "./run.ts";

/** Starts a monitor, and returns a function that stops it. */
export function startMonitor(
  { simulation, endHooks }: Run,
  template: string,
  values: readonly unknown[],
): () => void {
  // Time is left out of the comparison, and formatting now finds a bad template where it was written.
  const timeless = (): string => format(simulation, template, values, 0);
  timeless();
  let shown: string | undefined;
  const sample = (): void => {
    const line = timeless();
    if (line !== shown) console.log(format(simulation, template, values, simulation.time));
    shown = line;
  };
  const observer = { sample };
  simulation.observers.add(observer);
  endHooks.add(sample);
  return () => {
    simulation.observers.delete(observer);
    endHooks.delete(sample);
  };
}
