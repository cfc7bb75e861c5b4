/** Runs the command line inside the test's own process, which is far quicker than starting one. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { onTestFinished, vi } from "vitest";
import { runCommandLine } from "../program.ts";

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

/** Writes files into a folder that lasts for the test and has a space in its name. Gives paths within it. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "posedge test "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return (name: string) => join(folder, name);
}
