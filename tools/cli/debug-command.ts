/** The console of `posedge debug`, on a terminal or from a pipe. */
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { InputError } from "../../hdl/io/index.ts";
import { Debugger } from "../run/debugger/debugger.ts";
import { DEFAULT_MAX_CYCLES } from "../run/run.ts";
import { Session } from "../run/session.ts";
import { chooseCore } from "./choose-core.ts";
import { ExitStatus } from "./failure.ts";
import type { RunningFlags } from "./program-options.ts";
import { AsyncReader, programInput, Screen, stdinChunks } from "./streams.ts";

export async function debugCommand(path: string, flags: RunningFlags): Promise<void> {
  const { core, settings, program } = await chooseCore(path, flags);
  const screen = new Screen();
  const interactive = Boolean(process.stdin.isTTY && process.stdout.isTTY);
  let running = new AbortController();

  const ask = async (prompt: string): ReturnType<AsyncReader<string>["take"]> => {
    if (interactive) {
      screen.endLine(process.stdout);
      reader.setPrompt(prompt);
      reader.prompt();
    }
    const next = await lines.take(running.signal);
    if (interactive && next === "aborted") reader.write(null, { ctrl: true, name: "u" });
    if (interactive && typeof next === "string") process.stdout.write("\n");
    return next;
  };
  const start = (): Session => {
    const input = programInput(flags.input, async () => {
      const next = await ask("input> ");
      return typeof next === "string" ? next : { item: Buffer.from(`${next.item}\n`) };
    });
    return new Session(core, program, {
      settings,
      input,
      output: screen.programOutput,
      errorOutput: screen.programErrors,
      engine: flags.engine,
      folders: flags.allowFiles,
    });
  };
  const debug = new Debugger(start, flags.maxCycles ?? DEFAULT_MAX_CYCLES);

  const completer = (line: string): [string[], string] => {
    const words = line.trimStart().split(/\s+/);
    const last = words.pop() ?? "";
    return [debug.completions(words).filter((word) => word.startsWith(last)), last];
  };
  const source: Readable = interactive ? process.stdin : Readable.from(stdinChunks());
  const reader = createInterface({
    input: source,
    output: interactive ? process.stdout : undefined,
    completer,
  });
  const lines = new AsyncReader<string>(() => reader);
  reader.on("SIGINT", () => running.abort());

  if (interactive) screen.print(process.stdout, [`${path} on ${core.name}. Type \`help\` for the commands.`]);
  let previous = "";
  try {
    for (let number = 1; !debug.quit; number++) {
      running = new AbortController();
      const next = await ask("(posedge) ");
      if (next === "ended") break;
      if (next === "aborted") {
        screen.print(process.stdout, ["`quit` or Ctrl-D leaves"]);
        continue;
      }
      const line = interactive && next.item.trim() === "" ? previous : next.item;
      previous = line;
      try {
        screen.print(process.stdout, await debug.execute(line, running.signal));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        screen.print(process.stderr, [`error: ${interactive ? "" : `command ${number}: `}${error.message}`]);
        if (!interactive) process.exitCode = ExitStatus.badInput;
      }
    }
  } finally {
    debug.close();
    reader.close();
    // A pipe may still be open, and to cut its reading short is no error.
    source.on("error", () => {});
    reader.on("error", () => {});
    process.stdin.destroy();
  }
}
