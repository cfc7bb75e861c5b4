import { isAbsolute, relative } from "node:path";

const told = new Set<string>();

/** Tells the user once, although every test imports its design anew. */
export function note(message: string): void {
  if (!told.has(message)) console.warn(message);
  told.add(message);
}

/** A path as a message shows it: from the working directory, if it is inside. */
export function shown(path: string): string {
  const nearby = isAbsolute(path) ? relative(process.cwd(), path) : path;
  return nearby.startsWith("..") ? path : nearby;
}
