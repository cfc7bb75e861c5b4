import { isAbsolute, relative } from "node:path";

const told = new Set<string>();
let gathered: string[] | undefined;

/** Also gives the notes that `work` made, whether or not they were new. */
export function withNotesMade<T>(work: () => T): { result: T; notes: string[] } {
  const notes: string[] = [];
  gathered = notes;
  try {
    return { result: work(), notes };
  } finally {
    gathered = undefined;
  }
}

/** Tells the user once, although every test imports its design anew. */
export function note(message: string): void {
  gathered?.push(message);
  if (!told.has(message)) console.warn(message);
  told.add(message);
}

/** A path as a message shows it: from the working directory, if it is inside. */
export function shown(path: string): string {
  const nearby = isAbsolute(path) ? relative(process.cwd(), path) : path;
  return nearby.startsWith("..") ? path : nearby;
}
