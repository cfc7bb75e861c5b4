/** The bytes of a dump as a VCD, unzipped and with UTF-16 made UTF-8, a piece at a time. */
import { createGunzip } from "node:zlib";
import { InputError } from "../../io/input-error.ts";
import { byteChunks, utf16Order } from "../../io/text.ts";
import { fstAsVcd, isFst } from "./fst.ts";

export type Warn = (message: string) => void;

type Chunks = AsyncGenerator<Buffer, void>;

/** How much is unzipped at once: little enough that even the densest data gives only some megabytes. */
const ZIPPED_BYTES = 1 << 15;

/** Feeds zlib by hand, because a stream drops what it has unzipped when it meets damage. */
async function* unzipped(chunks: Chunks, path: string, warn: Warn): Chunks {
  const gunzip = createGunzip({ chunkSize: 1 << 18 });
  const ready: Buffer[] = [];
  let failure: NodeJS.ErrnoException | undefined;
  let wake = (): void => {};
  gunzip.on("data", (data) => ready.push(data));
  gunzip.on("error", (error) => {
    failure = error;
  });
  gunzip.on("close", () => wake());
  const feed = (bytes?: Buffer): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
      if (gunzip.closed) resolve();
      else if (bytes) gunzip.write(bytes, () => resolve());
      else gunzip.end();
    });
  try {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length && !failure; start += ZIPPED_BYTES) {
        await feed(chunk.subarray(start, start + ZIPPED_BYTES));
        yield* ready.splice(0);
      }
      if (failure) break;
    }
    await feed();
    yield* ready.splice(0);
  } finally {
    gunzip.destroy();
  }
  if (failure?.code === "Z_BUF_ERROR") warn(`${path}: the compressed data is cut off; using what is there`);
  else if (failure) throw new InputError(`${path}: the compressed data is damaged (${failure.message})`);
}

async function* narrowed(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

/** Shows `choose` the first bytes, so that it can pick how to decode the whole stream. */
async function* byHead(chunks: Chunks, choose: (head: Buffer, all: Chunks) => Chunks): Chunks {
  const { value: head } = await chunks.next();
  if (!head) return;
  async function* all(first: Buffer): Chunks {
    yield first;
    yield* chunks;
  }
  try {
    yield* choose(head, all(head));
  } finally {
    await chunks.return();
  }
}

export function dumpBytes(path: string, warn: Warn): Chunks {
  async function* raw(): Chunks {
    yield* byteChunks(path);
  }
  const plain = byHead(raw(), (head, all) => {
    if (isFst(head)) return fstAsVcd(path);
    return head[0] === 0x1f && head[1] === 0x8b ? unzipped(all, path, warn) : all;
  });
  return byHead(plain, (head, all) => {
    const encoding = utf16Order(head);
    return encoding ? narrowed(all, encoding) : all;
  });
}
