/** A simulator's process, and blocking requests to it. */
import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, openSync, readSync, writeFileSync, writeSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { onExit } from "../../io/exit.ts";
import { InputError } from "../../io/input-error.ts";
import type { Aliases } from "./aliases.ts";
import { ESCAPED_MARK, MARK, Mark } from "./protocol.ts";
import { inTemporaryFolder, runTool, timeoutSeconds } from "./tools.ts";

export interface Launch {
  readonly command: readonly string[];
  /** The names under which it knows some of the users' files. */
  readonly aliases?: Aliases;
  /** Texts and files that it finds open, as `inputPath(0)` and on. So nothing is left on the disk while it runs. */
  readonly inputs: readonly ({ readonly text: Buffer } | { readonly path: string })[];
}

/** Why a request got no reply. `output` is the last of what was printed. */
export type Ending = { readonly output: string } & (
  | { readonly kind: "finished"; readonly time: number; readonly task: string; readonly place: string }
  | { readonly kind: "exited"; readonly status: number | undefined }
  | { readonly kind: "interrupted" }
  | { readonly kind: "hung"; readonly seconds: number }
);

export const COMMANDS_PATH = "/dev/fd/3";
export const inputPath = (index: number): string => `/dev/fd/${index + 4}`;

/** The system's own programs are found even under a PATH that leaves them out. */
const SYSTEM_PATH = 'PATH="$PATH:/usr/bin:/bin"';

/** Ticks while the simulator runs. When nobody reads the ticks any more, however we died, it kills the simulator. */
const SUPERVISOR = `${SYSTEM_PATH}
"$@" 2>&1 &
simulator=$!
printf '${ESCAPED_MARK}${Mark.started}%d\\n' $simulator
(
  trap '' PIPE
  trap 'kill -9 $!; wait; exit' TERM
  while printf '${ESCAPED_MARK}${Mark.tick}'; do sleep 1 >/dev/null & wait $!; done
  kill -9 $simulator
) &
ticker=$!
wait $simulator
status=$?
kill $ticker
wait
printf '${ESCAPED_MARK}${Mark.exited}%d\\n' $status`;

/** Node cannot handle a signal while it waits for a reply. This stays in our process group, and reports Ctrl-C. */
const LISTENER = `trap "again=1; printf '${ESCAPED_MARK}${Mark.interrupted}\\n'" INT TERM
while again=; read -r line; [ "$again" ]; do :; done`;

const SECONDS_AFTER_INTERRUPT = 1;
const SECONDS_TO_EXIT = 3;
const OUTPUT_KEPT = 600;
const NOTICE = new RegExp(
  `${MARK}([${Mark.started}${Mark.exited}${Mark.finished}${Mark.edge}${Mark.interrupted}])(.*)\\n`,
  "g",
);

function kill(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has just ended by itself.
  }
}

export class SimulatorProcess {
  /** Takes what the design prints, in pieces of any size. */
  print: (bytes: Buffer) => void = () => {};
  /** The reports of edges, for the caller to take. */
  readonly edges: string[] = [];
  readonly #timeoutSeconds = timeoutSeconds();
  readonly #buffer = Buffer.allocUnsafe(1 << 16);
  readonly #commands: number;
  readonly #output: number;
  readonly #supervisor: ChildProcess;
  readonly #listener: ChildProcess;
  readonly #notices = new Map<string, string>();
  readonly #cancelExit: () => void;
  /** The output that is read and not yet handled, a character for each byte. */
  #text = "";
  #lastPrinted = "";
  #open = true;

  constructor({ command, inputs }: Launch) {
    // Node's own pipes cannot block, and named ones can. Opened for both directions, one waits for no partner.
    [this.#commands, this.#output, this.#supervisor, this.#listener] = inTemporaryFolder((folder) => {
      const [commands, output] = [join(folder, "commands"), join(folder, "output")];
      const made = runTool("/bin/sh", [
        "-c",
        `${SYSTEM_PATH}; exec mkfifo "$@"`,
        "posedge",
        commands,
        output,
      ]);
      if (!made.ok) throw new InputError(`cannot make a pipe to the simulator: ${made.output.trim()}`);
      const files = inputs.map((input, i) => {
        if ("text" in input) writeFileSync(join(folder, `${i}`), input.text);
        return openSync("text" in input ? join(folder, `${i}`) : input.path, "r");
      });
      const [ourCommands, both] = [openSync(commands, "r+"), openSync(output, "r+")];
      const ourOutput = openSync(output, "r");
      const theirs = [openSync(output, "w"), openSync(commands, "r")];
      const child = spawn("/bin/sh", ["-c", SUPERVISOR, "posedge", ...command], {
        stdio: ["ignore", theirs[0], "ignore", theirs[1], ...files],
        // Ctrl-C is for us alone, so that the waves can be finished.
        detached: true,
      });
      // A failure to start shows as the end of its output.
      child.on("error", () => {}).unref();
      const listener = spawn("/bin/sh", ["-c", LISTENER], { stdio: ["pipe", theirs[0], "ignore"] });
      listener.on("error", () => {}).unref();
      (listener.stdin as Socket | null)?.unref();
      for (const descriptor of [both, ...theirs, ...files]) closeSync(descriptor);
      return [ourCommands, ourOutput, child, listener] as const;
    });
    this.#cancelExit = onExit(() => this.close());
  }

  /** The commands must fit in a pipe, and end with a reply. After an `Ending` the process is gone. */
  request(commands: string): string | Ending {
    writeSync(this.#commands, commands);
    let deadline = performance.now() + this.#timeoutSeconds * 1000;
    let isInterrupted = false;
    for (;;) {
      if (!this.#read()) return this.#ending();
      const reply = this.#takeReply();
      if (this.#notices.has(Mark.finished)) return this.#ending();
      if (reply !== undefined) {
        this.#notices.delete(Mark.interrupted);
        return reply;
      }
      if (this.#notices.delete(Mark.interrupted)) {
        isInterrupted = true;
        deadline = Math.min(deadline, performance.now() + SECONDS_AFTER_INTERRUPT * 1000);
      }
      if (performance.now() < deadline) continue;
      this.close(0);
      if (isInterrupted) return { kind: "interrupted", output: this.#lastPrinted };
      return { kind: "hung", seconds: this.#timeoutSeconds, output: this.#lastPrinted };
    }
  }

  /** The end of its commands lets the simulator finish the design's files. Returns when it is gone. */
  close(seconds = SECONDS_TO_EXIT): void {
    if (!this.#open) return;
    this.#open = false;
    this.#cancelExit();
    this.#listener.kill("SIGKILL");
    closeSync(this.#commands);
    let deadline = performance.now() + seconds * 1000;
    do {
      this.#takeReply();
      const pid = Number(this.#notices.get(Mark.started));
      if (performance.now() < deadline || !pid) continue;
      deadline = Number.POSITIVE_INFINITY;
      kill(pid);
    } while (!this.#notices.has(Mark.exited) && this.#read());
    this.#takeReply();
    // Its group has whatever the design started. The output ends when the last of them is gone.
    const { pid, exitCode, signalCode } = this.#supervisor;
    if (pid && exitCode === null && signalCode === null) kill(-pid);
    while (readSync(this.#output, this.#buffer) > 0);
    closeSync(this.#output);
  }

  #ending(): Ending {
    this.close();
    const output = this.#lastPrinted;
    const [, steps, unit, task, place] =
      /^(\d+)\/(\d+) (\S+) (.*)/.exec(this.#notices.get(Mark.finished) ?? "") ?? [];
    if (task)
      return {
        kind: "finished",
        time: Number((BigInt(steps) + BigInt(unit) - 1n) / BigInt(unit)),
        task,
        place: Buffer.from(place, "latin1").toString(),
        output,
      };
    const status = this.#notices.get(Mark.exited);
    return { kind: "exited", status: status === undefined ? undefined : Number(status), output };
  }

  /** Waits for more output. Returns false at its end. */
  #read(): boolean {
    if (this.#notices.has(Mark.exited)) return false;
    const size = readSync(this.#output, this.#buffer);
    const text = (this.#text + this.#buffer.toString("latin1", 0, size)).replaceAll(MARK + Mark.tick, "");
    this.#text = text.replace(NOTICE, (_, kind, rest) => {
      if (kind === Mark.edge) this.edges.push(rest);
      else if (!this.#notices.has(kind)) this.#notices.set(kind, rest);
      return "";
    });
    return size > 0;
  }

  /** Passes on what the design printed, up to anything that may be the start of a mark. */
  #takeReply(): string | undefined {
    const text = this.#text;
    const mark = text.indexOf(MARK);
    const start = mark >= 0 ? mark : text.length - Number(text.endsWith(MARK[0]));
    const end = text.indexOf(MARK + Mark.endOfReply, start);
    this.#text = text.slice(end >= 0 ? end + MARK.length + 1 : start);
    if (start > 0) {
      this.#lastPrinted = (this.#lastPrinted + text.slice(0, start)).slice(-OUTPUT_KEPT);
      this.print(Buffer.from(text.slice(0, start), "latin1"));
    }
    return end >= 0 ? text.slice(start + MARK.length + 1, end) : undefined;
  }
}
