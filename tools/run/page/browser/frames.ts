/** Unpacks what `chunks.ts` packed. */
import { CHUNK_CYCLES, type Chunk, type Frame, type Run, type Value } from "../data.ts";
import { byId } from "./dom.ts";

const KEPT_CHUNKS = 4;

export async function unpack<Data>(id: string): Promise<Data> {
  const text = atob(byId(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

function valueAt(changes: readonly Value[], offset: number): Value {
  let index = 0;
  for (let at = Number(changes[1]); at <= offset; at += Number(changes[index + 1])) index += 2;
  return changes[index];
}

export function frameReader({ first }: Run): (cycle: number) => Promise<Frame> {
  const chunks = new Map<number, Promise<Chunk>>();
  return async (cycle) => {
    const [number, offset] = [Math.floor((cycle - first) / CHUNK_CYCLES), (cycle - first) % CHUNK_CYCLES];
    const chunk = chunks.get(number) ?? unpack<Chunk>(`chunk-${number}`);
    chunks.set(number, chunk);
    if (chunks.size > KEPT_CHUNKS) chunks.delete([...chunks.keys()][0]);
    const { rows, tables, changes, printed } = await chunk;
    return {
      tables: tables[offset].map((table) => table.map((row) => rows[row])),
      values: changes.map((signal) => valueAt(signal, offset)),
      printed: printed[offset],
    };
  };
}
