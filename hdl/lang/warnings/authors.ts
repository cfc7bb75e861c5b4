/** Whose code a file or a module class is. Users are warned only of what they can mend. */
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { PACKAGE_ROOT } from "../origin.ts";

const TEST_FILE = /\.test\.ts$|[\\/](testing|fixtures)[\\/]/;

/** A `language` module is one that this package makes from something else, such as Verilog. */
export type Author = "user" | "library" | "language";

export function authorOf(file: string): Author {
  const inside = relative(PACKAGE_ROOT, file);
  const [, folder] = /^(?:dist[\\/])?(hdl|modules|tools)[\\/]/.exec(inside) ?? [];
  if (folder && !TEST_FILE.test(inside)) return folder === "hdl" ? "language" : "library";
  return /[\\/]node_modules[\\/]/.test(file) ? "library" : "user";
}

/** The files of the constructors that are running. It reads no source map, which would slow every start. */
function constructorFiles(base: object): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_, sites): NodeJS.CallSite[] => sites;
    Error.stackTraceLimit = 6;
    Error.captureStackTrace(trace, base as () => void);
    const sites = Array.isArray(trace.stack) ? trace.stack : [];
    const end = sites.findIndex((site) => !site.isConstructor());
    return sites.slice(0, end < 0 ? undefined : end).map((site) => {
      const name = site.getFileName() ?? "";
      return name.startsWith("file:") ? fileURLToPath(name) : name;
    });
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

const authors = new WeakMap<object, Author>();

/** To be called from the constructor of `base`, the class that all modules extend. */
export function noteAuthor(moduleClass: object, base: object): void {
  if (authors.has(moduleClass)) return;
  const all = constructorFiles(base).map(authorOf);
  if (all[0] === "language") authors.set(moduleClass, "language");
  else authors.set(moduleClass, all.length === 0 || all.includes("user") ? "user" : "library");
}

export function authorOfClass(moduleClass: object): Author {
  return authors.get(moduleClass) ?? "user";
}
