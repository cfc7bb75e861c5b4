/** List scheduling of a basic block, for any instruction set that issues one instruction a cycle. */

/** A register, a flag, memory: whatever two instructions can share. */
export type Resource = number | string;

export type DependenceKind = "flow" | "anti" | "output";

/** What the scheduler must know of instructions of type `T`, and of the pipeline that runs them. */
export interface Machine<T> {
  reads(instruction: T): readonly Resource[];
  writes(instruction: T): readonly Resource[];
  /** How many slots after `earlier` the dependent `later` may come; 1 is the very next. */
  distance(earlier: T, later: T, kind: DependenceKind, resource: Resource): number;
  /** A branch, or anything else that must stay last in its block. */
  endsBlock(instruction: T): boolean;
  /** The unit that is not pipelined, if the instruction uses one, and for how many cycles. */
  occupies?(instruction: T): { readonly unit: Resource; readonly cycles: number } | undefined;
}

/** An instruction, or undefined for a cycle in which none can issue: a stall, or a NOP. */
export type Slot<T> = T | undefined;

/** An edge between two instructions, which are given by index. */
export interface Dependence {
  readonly from: number;
  readonly to: number;
  readonly kind: DependenceKind;
  readonly resource: Resource;
  readonly distance: number;
}

/** How far ahead the scheduler looks, which keeps a huge block's cost linear. */
const WINDOW = 128;

/** The data-flow graph, in order of `to`. Empty slots have no edges. */
export function dependences<T>(slots: readonly Slot<T>[], machine: Machine<T>): Dependence[] {
  const edges: Dependence[] = [];
  const writer = new Map<Resource, number>();
  const readers = new Map<Resource, number[]>();
  slots.forEach((later, to) => {
    if (later === undefined) return;
    const add = (from: number | undefined, kind: DependenceKind, resource: Resource): void => {
      if (from === undefined || from === to) return;
      const distance = Math.max(1, machine.distance(slots[from] as T, later, kind, resource));
      edges.push({ from, to, kind, resource, distance });
    };
    for (const resource of machine.reads(later)) {
      add(writer.get(resource), "flow", resource);
      const others = readers.get(resource);
      if (others) others.push(to);
      else readers.set(resource, [to]);
    }
    for (const resource of machine.writes(later)) {
      add(writer.get(resource), "output", resource);
      for (const reader of readers.get(resource) ?? []) add(reader, "anti", resource);
      writer.set(resource, to);
      readers.delete(resource);
    }
  });
  return edges;
}

interface Node<T> {
  readonly instruction: Slot<T>;
  readonly successors: { readonly node: Node<T>; readonly distance: number }[];
  unscheduledPredecessors: number;
  earliest: number;
  /** The longest path from here to the end of the block. */
  height: number;
}

function graph<T>(slots: readonly Slot<T>[], machine: Machine<T>): Node<T>[] {
  const nodes = slots.map(
    (instruction): Node<T> => ({
      instruction,
      successors: [],
      unscheduledPredecessors: 0,
      earliest: 0,
      height: 0,
    }),
  );
  for (const { from, to, distance } of dependences(slots, machine).reverse()) {
    nodes[from].successors.push({ node: nodes[to], distance });
    nodes[from].height = Math.max(nodes[from].height, nodes[to].height + distance);
    nodes[to].unscheduledPredecessors++;
  }
  return nodes;
}

function issue<T>(
  block: readonly T[],
  machine: Machine<T>,
  before: readonly Slot<T>[],
  window: number,
): Slot<T>[] {
  const nodes = graph([...before, ...block], machine);
  const freeAt = new Map<Resource | undefined, number>();
  const slots: Slot<T>[] = [];
  const place = (node: Node<T> | undefined): void => {
    const use = node?.instruction === undefined ? undefined : machine.occupies?.(node.instruction);
    if (use) freeAt.set(use.unit, slots.length + use.cycles);
    for (const { node: next, distance } of node?.successors ?? []) {
      next.earliest = Math.max(next.earliest, slots.length + distance);
      next.unscheduledPredecessors--;
    }
    slots.push(node?.instruction);
  };
  const ready = (node: Node<T>, position: number): boolean =>
    node.unscheduledPredecessors === 0 &&
    node.earliest <= slots.length &&
    (position === 0 || !machine.endsBlock(node.instruction as T)) &&
    (freeAt.get(machine.occupies?.(node.instruction as T)?.unit) ?? 0) <= slots.length;

  nodes.slice(0, before.length).forEach(place);
  const waiting: Node<T>[] = [];
  for (let next = before.length; next < nodes.length || waiting.length > 0; ) {
    while (next < nodes.length && waiting.length < window) waiting.push(nodes[next++]);
    let best = -1;
    waiting.forEach((node, position) => {
      if (ready(node, position) && (best < 0 || node.height > waiting[best].height)) best = position;
    });
    place(best < 0 ? undefined : waiting.splice(best, 1)[0]);
  }
  return slots.slice(before.length);
}

/** The instructions in their own order, with an empty slot for every stall. `before` is what ran just before. */
export function padInOrder<T>(
  block: readonly T[],
  machine: Machine<T>,
  before: readonly Slot<T>[] = [],
): Slot<T>[] {
  return issue(block, machine, before, 1);
}

/**
 * Reorders a basic block to leave few empty slots. Each cycle it issues the ready instruction with the longest
 * path after it. The order changes only if that makes the block shorter.
 */
export function listSchedule<T>(
  block: readonly T[],
  machine: Machine<T>,
  before: readonly Slot<T>[] = [],
): Slot<T>[] {
  const inOrder = padInOrder(block, machine, before);
  if (inOrder.length === block.length) return inOrder;
  const reordered = issue(block, machine, before, WINDOW);
  return reordered.length < inOrder.length ? reordered : inOrder;
}

/** Cuts code before each instruction that `starts` a block, as a labelled one does, and after each that `ends` one. */
export function basicBlocks<T>(
  code: readonly T[],
  starts: (instruction: T, index: number) => boolean,
  ends: (instruction: T, index: number) => boolean,
): T[][] {
  const blocks: T[][] = [];
  code.forEach((instruction, index) => {
    if (index === 0 || starts(instruction, index) || ends(code[index - 1], index - 1)) blocks.push([]);
    blocks[blocks.length - 1].push(instruction);
  });
  return blocks;
}
