/** Runs the command line inside the test's own process, which is far quicker than starting one. */
import { Readable } from "node:stream";
import { vi } from "vitest";
import { runCommandLine } from "../program.ts";

export { scratch } from "../../../hdl/testing/scratch.ts";

function capture(stream: NodeJS.WriteStream) {
  const chunks: Uint8Array[] = [];
  const spy = vi.spyOn(stream, "write").mockImplementation((chunk, ...rest) => {
    chunks.push(Buffer.from(chunk));
    rest.find((argument) => typeof argument === "function")?.();
    return true;
  });
  return () => {
    spy.mockRestore();
    return Buffer.concat(chunks).toString();
  };
}

export async function posedge(args: readonly string[], { stdin = "" as string | Uint8Array } = {}) {
  const input = vi
    .spyOn(process, "stdin", "get")
    .mockReturnValue(Readable.from([Buffer.from(stdin)]) as never);
  const [stdout, stderr] = [capture(process.stdout), capture(process.stderr)];
  const status = await runCommandLine(args);
  input.mockRestore();
  process.exitCode = undefined;
  return { status, stdout: stdout(), stderr: stderr() };
}
