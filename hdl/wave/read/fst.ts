/** FST, the compressed format of GTKWave, Verilator and cocotb, as the VCD that fst2vcd makes of it. */
import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { InputError } from "../../io/input-error.ts";

/** A file starts with its header block, of type 0 and 329 bytes, or with a block of type 254 that has all of it zipped. */
export function isFst(head: Buffer): boolean {
  if (head.length < 19) return false;
  return head[0] === 0
    ? head.readBigUInt64BE(1) === 329n
    : head[0] === 254 && head.readUInt16BE(17) === 0x1f8b;
}

export async function* fstAsVcd(path: string): AsyncGenerator<Buffer, void> {
  // With `--extensions`, the VCD keeps the names of enum values.
  const child = spawn("fst2vcd", ["--extensions", "-f", resolve(path)], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const failure = new Promise<string | undefined>((ended) => {
    child.on("error", ({ code, message }: NodeJS.ErrnoException) =>
      ended(
        code === "ENOENT"
          ? "reading FST needs GTKWave's fst2vcd; install it, as with `apt install gtkwave`"
          : `cannot run fst2vcd: ${message}`,
      ),
    );
    child.on("close", (status) =>
      ended(
        status === 0 ? undefined : "fst2vcd cannot read it; it is damaged, or its simulator did not close it",
      ),
    );
  });
  try {
    yield* child.stdout;
    const why = await failure;
    if (why) throw new InputError(`${path}: ${why}`);
  } finally {
    if (child.pid !== undefined) child.kill();
  }
}
