import { fileURLToPath } from "node:url";
import { outsideFrames } from "../io/stack.ts";
import type { Origin, SourceLocation } from "../netlist/types.ts";

// Built, this code is in dist/hdl/joined.js, which is as deep as its source.
export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

class CallSite implements Origin {
  declare stack: string;

  locate(): SourceLocation | undefined {
    const [frame] = outsideFrames(this.stack);
    return frame && { file: frame.file, line: frame.line, column: frame.column };
  }
}

let fixedOrigin: Origin | undefined;

/** The place in the user's code that called into the language, after leaving out frames up to `callee`. */
export function here(callee: object = here, frames = 10): Origin {
  if (fixedOrigin) return fixedOrigin;
  const site = new CallSite();
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = frames;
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
