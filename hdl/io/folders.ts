import { statSync } from "node:fs";

/** Whether a path is a folder. One that cannot be looked at is not. */
export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
