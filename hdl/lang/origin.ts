import { fileURLToPath } from "node:url";
import type { Origin, SourceLocation } from "../netlist/types.ts";

const FRAME = /^\s*at (?:.*? \()?(.+?):(\d+):(\d+)\)?$/;
const LANGUAGE_FILE = /[\\/]hdl[\\/]lang[\\/][\w-]+\.[jt]s$/;

class CallSite implements Origin {
  declare stack: string;

  locate(): SourceLocation | undefined {
    for (const text of this.stack.split("\n")) {
      const frame = FRAME.exec(text);
      if (!frame || frame[1].startsWith("node:") || LANGUAGE_FILE.test(frame[1])) continue;
      const file = frame[1].startsWith("file:") ? fileURLToPath(frame[1]) : frame[1];
      return { file, line: Number(frame[2]), column: Number(frame[3]) };
    }
    return undefined;
  }
}

let fixedOrigin: Origin | undefined;

/** The place in the user's code that called into the language, after leaving out frames up to `callee`. */
export function here(callee: object = here): Origin {
  if (fixedOrigin) return fixedOrigin;
  const site = new CallSite();
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 10;
  Error.captureStackTrace(site, callee as () => void);
  Error.stackTraceLimit = limit;
  return site;
}

/** Attributes all that `body` declares and drives to one place, such as a line of imported Verilog. */
export function withOrigin<T>(origin: Origin, body: () => T): T {
  const outer = fixedOrigin;
  fixedOrigin = origin;
  try {
    return body();
  } finally {
    fixedOrigin = outer;
  }
}
