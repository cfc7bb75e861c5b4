/** Open, read, write and close. Each answers -1 if it fails. */
import type { OpenMode } from "../../../run/files.ts";
import type { Terminal } from "../../../run/terminal.ts";
import { bytesAt, type Caller, storeBytes } from "./caller.ts";

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const FAILED = -1;

/** MARS has 0, 1 and 9 for read, write and append. SPIM passes the flags on to Linux, macOS or Windows. */
export function openMode(flags: number): OpenMode {
  const access = flags & 3;
  const truncate = flags === 1 || (flags & 0x200) !== 0;
  return {
    read: access !== 1,
    write: access !== 0,
    create: access === 1 || (flags & 0x340) !== 0,
    truncate,
    append: (flags & 8) !== 0 || (!truncate && (flags & 0x400) !== 0),
  };
}

export class FileCalls {
  constructor(
    private readonly caller: Caller,
    private readonly terminal: Terminal,
  ) {}

  /** Few programs check the answer, so the user is told of a failure too. */
  open(pc: number, address: number, flags: number): number {
    const name = bytesAt(this.caller, address, "the file's name").toString();
    const opened = this.terminal.files.open(name, openMode(flags));
    if (typeof opened === "number") return opened;
    this.terminal.warn(pc, `cannot open ${JSON.stringify(name)}: ${opened.problem}`);
    return FAILED;
  }

  read(descriptor: number, buffer: number, most: number): number {
    if (most < 0) return FAILED;
    const { terminal } = this;
    const bytes = descriptor === STDIN ? terminal.readLine(most) : terminal.files.read(descriptor, most);
    if (bytes) storeBytes(this.caller, buffer, bytes, "what was read");
    return bytes?.length ?? FAILED;
  }

  write(descriptor: number, buffer: number, count: number): number {
    if (count < 0 || descriptor <= STDIN) return FAILED;
    const bytes = bytesAt(this.caller, buffer, "the data to write", count);
    if (descriptor === STDOUT) this.terminal.write(bytes);
    else if (descriptor === STDERR) this.terminal.writeError(bytes);
    else return this.terminal.files.write(descriptor, bytes) ?? FAILED;
    return count;
  }

  /** Closes a file. SPIM gives the program the result, and MARS does not. */
  close(descriptor: number): number {
    return (descriptor >= STDIN && descriptor <= STDERR) || this.terminal.files.close(descriptor)
      ? 0
      : FAILED;
  }
}
