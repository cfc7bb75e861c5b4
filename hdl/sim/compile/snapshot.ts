/**
 * A register that is read after a store to it needs a copy of its old value. A large design has thousands, and most are
 * neighbours. So they are copied 16 bytes at a time when the cycle begins, and not one by one.
 */
import type { Node } from "./graph.ts";
import type { Step } from "./schedule.ts";
import type { Plane, Storage } from "./storage.ts";

const CHUNK = 16;
/** Fewer copies than this mostly stay in the machine's registers. */
const MIN_COPIES = 24;
const MIN_COPIES_A_CHUNK = 2;

export interface Snapshot {
  /** The steps, without the copies that the snapshot stands for. */
  readonly steps: readonly Step[];
  readonly chunks: readonly (readonly [from: number, to: number])[];
  /** Where the old value of each of those registers is. */
  readonly addresses: ReadonlyMap<Node, number>;
}

/** Where a `state` node is stored. */
export function addressOf({ plane, offset }: Node): number {
  const { address, size } = plane as Plane;
  return address + offset * size;
}

export function snapshotFor(steps: readonly Step[], storage: Storage): Snapshot {
  const copies = steps.flatMap((step) =>
    step.kind === "define" && step.node.op === "state" ? step.node : [],
  );
  const byChunk = new Map<number, Node[]>();
  for (const node of copies.length < MIN_COPIES ? [] : copies) {
    const chunk = addressOf(node) & -CHUNK;
    if (!byChunk.get(chunk)?.push(node)) byChunk.set(chunk, [node]);
  }
  const chunks: [number, number][] = [];
  const addresses = new Map<Node, number>();
  for (const [from, nodes] of byChunk) {
    if (nodes.length < MIN_COPIES_A_CHUNK) continue;
    const to = storage.allocate(CHUNK, CHUNK);
    chunks.push([from, to]);
    for (const node of nodes) addresses.set(node, to + addressOf(node) - from);
  }
  return {
    steps: steps.filter((step) => step.kind !== "define" || !addresses.has(step.node)),
    chunks,
    addresses,
  };
}
