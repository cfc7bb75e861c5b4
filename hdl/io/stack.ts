/** Finds the user's own lines in a stack trace. */
import { existsSync } from "node:fs";
import { isAbsolute, join, relative } from "node:path";
import { unescape as unescaped } from "node:querystring";
import { fileURLToPath } from "node:url";
import type { SourceLocation } from "../netlist/types.ts";

export interface Frame extends SourceLocation {
  /** The frame's line in the stack trace, unchanged. */
  readonly text: string;
}

const FRAME = /^\s*at (?:async )?(?:.*? \()?(.+?)(?:\?[^:]*)?:(\d+):(\d+)\)?$/;
const TEST_FILE = /\.test\.ts$|(^|[\\/])(testing|fixtures)[\\/]/;

// Built, this code is in dist/hdl/joined.js.
const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const OWN_FOLDERS = [join(ROOT, "hdl"), join(ROOT, "dist", "hdl")];

function isOwn(file: string): boolean {
  return OWN_FOLDERS.some((folder) => {
    const inside = relative(folder, file);
    return !inside.startsWith("..") && !isAbsolute(inside) && !TEST_FILE.test(inside);
  });
}

/** A file that passes through two TypeScript loaders is named by a path with a URL's escapes, such as `%20`. */
function fileAt(place: string): string {
  if (place.startsWith("file:")) return fileURLToPath(place);
  return place.includes("%") && !existsSync(place) ? unescaped(place) : place;
}

/** The frames that belong neither to Node nor to posedge's `hdl/`, innermost first. */
export function outsideFrames(stack = ""): Frame[] {
  return stack.split("\n").flatMap((text) => {
    const [, place, line, column] = FRAME.exec(text) ?? [];
    if (!place || place.startsWith("node:")) return [];
    const file = fileAt(place);
    return isOwn(file) ? [] : { file, line: Number(line), column: Number(column), text };
  });
}

/** The frames of the user's own code: those of `outsideFrames` that are in no installed package. */
export function userFrames(stack?: string): Frame[] {
  return outsideFrames(stack).filter(({ file }) => !/[\\/]node_modules[\\/]/.test(file));
}
