/** The files that a running program opens. They are confined to the working directory, and to folders that the user names. */
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readSync,
  realpathSync,
  writeSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../hdl/io/index.ts";

export interface OpenMode {
  readonly read: boolean;
  readonly write: boolean;
  readonly create: boolean;
  readonly truncate: boolean;
  readonly append: boolean;
}

/** Why a file did not open, for the user. */
export interface Refusal {
  readonly problem: string;
}

/** Files by descriptor. A read or a write that fails gives undefined. */
export interface Files {
  open(name: string, mode: OpenMode): number | Refusal;
  read(descriptor: number, most: number): Uint8Array | undefined;
  write(descriptor: number, bytes: Uint8Array): number | undefined;
  close(descriptor: number): boolean;
}

/** 0, 1 and 2 are the standard streams. */
const FIRST_DESCRIPTOR = 3;
const MOST_OPEN = 256;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
};

interface OpenFile {
  readonly path: string;
  readonly mode: OpenMode;
  position: number;
}

/** With every link followed, as far as the path exists. A link to nothing throws. */
function realPath(path: string): string {
  const missing: string[] = [];
  let known = resolve(path);
  for (; known !== dirname(known) && !lstatSync(known, { throwIfNoEntry: false }); known = dirname(known))
    missing.unshift(basename(known));
  return join(realpathSync(known), ...missing);
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The host's file is open only during each call, so a run that is dropped leaves nothing open. */
function using<T>(path: string, flags: number, work: (file: number) => T): T {
  const file = openSync(path, flags | constants.O_NONBLOCK);
  try {
    return work(file);
  } finally {
    closeSync(file);
  }
}

function unlessItFails<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export class HostFiles implements Files {
  readonly #folders: readonly string[];
  readonly #open = new Map<number, OpenFile>();

  constructor(folders: readonly string[] = []) {
    this.#folders = folders.map((folder) => {
      const real = unlessItFails(() => realpathSync(folder));
      if (real === undefined)
        throw new InputError(`cannot allow the files in ${folder}: there is no such folder`);
      return real;
    });
  }

  open(name: string, mode: OpenMode): number | Refusal {
    if (this.#open.size >= MOST_OPEN) return { problem: `${MOST_OPEN} files are open already` };
    try {
      const path = realPath(name);
      if (![realpathSync("."), ...this.#folders].some((folder) => isInside(folder, path)))
        return { problem: "it is outside the working directory; --allow-files FOLDER allows more" };
      // Opening a device or a pipe may block, or have effects of its own.
      const found = lstatSync(path, { throwIfNoEntry: false });
      if (found && !found.isFile())
        return { problem: found.isDirectory() ? REASONS.EISDIR : "it is not a plain file" };
      const { O_RDONLY, O_WRONLY, O_CREAT, O_TRUNC } = constants;
      const flags = mode.write
        ? O_WRONLY | (mode.create ? O_CREAT : 0) | (mode.truncate ? O_TRUNC : 0)
        : O_RDONLY;
      using(path, flags, () => {});
      let descriptor = FIRST_DESCRIPTOR;
      while (this.#open.has(descriptor)) descriptor++;
      this.#open.set(descriptor, { path, mode, position: 0 });
      return descriptor;
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      return { problem: REASONS[code] ?? `the system answers ${code}` };
    }
  }

  read(descriptor: number, most: number): Uint8Array | undefined {
    const open = this.#open.get(descriptor);
    if (!open?.mode.read) return undefined;
    return unlessItFails(() =>
      using(open.path, constants.O_RDONLY, (file) => {
        const bytes = Buffer.alloc(Math.max(0, Math.min(most, fstatSync(file).size - open.position)));
        const count = readSync(file, bytes, 0, bytes.length, open.position);
        open.position += count;
        return bytes.subarray(0, count);
      }),
    );
  }

  write(descriptor: number, bytes: Uint8Array): number | undefined {
    const open = this.#open.get(descriptor);
    if (!open?.mode.write) return undefined;
    return unlessItFails(() =>
      using(open.path, constants.O_WRONLY, (file) => {
        if (open.mode.append) open.position = fstatSync(file).size;
        const count = writeSync(file, bytes, 0, bytes.length, open.position);
        open.position += count;
        return count;
      }),
    );
  }

  close(descriptor: number): boolean {
    return this.#open.delete(descriptor);
  }
}

/** For a program that runs twice in step: `leader` does the work, and `follower` gives the same answers again. */
export function mirrorFiles(files: Files): { leader: Files; follower: Files } {
  const answers: unknown[] = [];
  const keep = <T>(answer: T): T => {
    answers.push(answer);
    return answer;
  };
  const again = <T>(): T => answers.shift() as T;
  return {
    leader: {
      open: (name, mode) => keep(files.open(name, mode)),
      read: (descriptor, most) => keep(files.read(descriptor, most)),
      write: (descriptor, bytes) => keep(files.write(descriptor, bytes)),
      close: (descriptor) => keep(files.close(descriptor)),
    },
    follower: { open: again, read: again, write: again, close: again },
  };
}
