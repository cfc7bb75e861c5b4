/** Stdin as a running program's input: lines, single characters, and keys that may not have come yet. */
import { PassThrough } from "node:stream";
import type { Wanted } from "../run/terminal.ts";
import { AsyncReader, type Screen, stdinChunks } from "./streams.ts";

type Taken = ReturnType<AsyncReader<Uint8Array>["take"]>;

export interface Stdin {
  take(wanted: Wanted, signal: AbortSignal): Taken;
  /** A stream that is still being read would keep the process alive. */
  close(): void;
}

/** A pipe gets this long to bring a key, so that runs repeat. One that stays silent is not waited for again. */
const PIPE_MILLISECONDS = 1000;
/** How long a check for a key waits, when none is expected. */
const POLL_MILLISECONDS = 1;

const [CTRL_C, CTRL_D, NEWLINE, RETURN] = [3, 4, 10, 13];

/** Gives "aborted" if nothing comes in time. */
async function takeWithin(reader: AsyncReader<Uint8Array>, milliseconds: number): Taken {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), milliseconds);
  return reader.take(controller.signal).finally(() => clearTimeout(timer));
}

function piped(screen: Screen): Stdin {
  const reader = new AsyncReader(stdinChunks);
  let timeout = PIPE_MILLISECONDS;
  return {
    async take(wanted, signal) {
      screen.clearProgress();
      if (wanted !== "key") return reader.take(signal);
      const next = await takeWithin(reader, timeout);
      if (next === "aborted") timeout = POLL_MILLISECONDS;
      return next;
    },
    close: () => void (reader.opened && process.stdin.destroy()),
  };
}

/** For anything but a line the terminal is raw, so that a key counts without Enter. */
function typed(screen: Screen): Stdin {
  const { stdin } = process;
  const keys = new PassThrough();
  const receive = (chunk: Buffer): void => {
    // A raw terminal passes on Ctrl-C and Ctrl-D as bytes, without acting on them.
    if (stdin.isRaw && chunk.includes(CTRL_C)) process.kill(process.pid, "SIGINT");
    else if (keys.writableEnded) return;
    else if (stdin.isRaw && chunk[0] === CTRL_D) keys.end();
    else keys.write(chunk.map((byte) => (byte === RETURN ? NEWLINE : byte)));
  };
  const reader = new AsyncReader<Uint8Array>(() => {
    stdin.on("data", receive).on("end", () => keys.end());
    return keys;
  });
  return {
    async take(wanted, signal) {
      stdin.setRawMode(wanted !== "line");
      if (wanted === "key") return takeWithin(reader, POLL_MILLISECONDS);
      screen.clearProgress();
      const next = await reader.take(signal);
      if (!stdin.destroyed) stdin.setRawMode(false);
      if (wanted === "line") screen.lineTyped();
      else if (typeof next === "object" && process.stdout.isTTY) screen.programOutput(next.item);
      return next;
    },
    close() {
      if (!reader.opened || stdin.destroyed) return;
      stdin.setRawMode(false);
      stdin.destroy();
    },
  };
}

export function openStdin(screen: Screen): Stdin {
  let opened: Stdin | undefined;
  return {
    take(wanted, signal) {
      opened ??= (process.stdin.isTTY ? typed : piped)(screen);
      return opened.take(wanted, signal);
    },
    close: () => opened?.close(),
  };
}
