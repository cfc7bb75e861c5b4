/** Writes a schedule as WebAssembly functions, to be called in order. One that holds the exit returns 1 to take it. */
import type { Branch, Store } from "./effects.ts";
import type { Node } from "./graph.ts";
import type { Place } from "./hazards.ts";
import { emitNode, type Operands, pushCondition, pushOffset } from "./instructions.ts";
import { Locals } from "./locals.ts";
import type { Logic } from "./logic.ts";
import { type Kept, partition, usesCopy } from "./partition.ts";
import type { Define, Schedule, Step } from "./schedule.ts";
import { addressOf, type Snapshot, snapshotFor } from "./snapshot.ts";
import type { Plane } from "./storage.ts";
import { Code, I32, Op, Simd, typeFor, V128, type WasmFunction } from "./wasm.ts";

/** More would crowd the machine's registers. */
const RECENT_LOADS = 6;
const MAX_TABLE = 4096;
const MAX_UNROLLED_FILL = 256;

/** What the functions of one schedule share. */
interface Shared {
  readonly logic: Logic;
  readonly schedule: Schedule;
  readonly kept: ReadonlyMap<Node, Kept>;
  readonly spills: Map<Node, Plane>;
  readonly snapshot: Snapshot;
  readonly place: Place;
}

class FunctionWriter implements Operands {
  readonly #code = new Code();
  readonly #locals = new Locals();
  readonly #homes = new Map<Node, number>();
  /** The local that has each of the latest reads of state in this arm. */
  readonly #recent = new Map<Node, number>();
  #exits = false;

  constructor(
    private readonly shared: Shared,
    private readonly part: number,
  ) {}

  write(steps: readonly Step[]): WasmFunction {
    for (const [from, to] of this.part === 0 ? this.shared.snapshot.chunks : [])
      this.#code.i32(0).loadAt(16, from).store(16, to);
    this.#steps(steps);
    if (this.#exits) this.#code.i32(0);
    return { parameters: 0, returns: this.#exits, locals: this.#locals.types, code: this.#code };
  }

  isInline = (node: Node): boolean => !this.shared.kept.has(node);

  addressOf(node: Node): number | undefined {
    const { schedule, snapshot, place } = this.shared;
    return usesCopy(node, schedule, place) ? snapshot.addresses.get(node) : addressOf(node);
  }

  readonly push = (node: Node): void => {
    const { kept, spills, logic } = this.shared;
    const value = kept.get(node);
    const address = node.op === "state" ? this.addressOf(node) : undefined;
    if (address !== undefined) {
      this.#load(node, address);
    } else if (!value) {
      emitNode(this.#code, node, this, logic.host);
    } else if (value.part === this.part) {
      const local = this.#homes.get(node) as number;
      this.#code.get(local);
      if (--value.localUses === 0) this.#locals.release(local);
    } else {
      const { size, address } = spills.get(node) as Plane;
      this.#code.loadAt(size, address);
    }
  };

  /** V8 never shares two loads, so the last few are kept in locals. */
  #load(node: Node, address: number): void {
    const recent = this.#recent;
    const known = recent.get(node);
    if (known !== undefined) {
      this.#code.get(known);
      return;
    }
    this.#code.loadAt((node.plane as Plane).size, address);
    if (recent.size === RECENT_LOADS) this.#forget(recent.keys().next().value as Node);
    const local = this.#locals.take(typeFor(node.width));
    recent.set(node, local);
    this.#code.tee(local);
  }

  #forget(node: Node): void {
    this.#locals.release(this.#recent.get(node) as number);
    this.#recent.delete(node);
  }

  /** `from` is the number of the first store of its branch. */
  #arm(steps: readonly Step[], from: number): void {
    const { shared } = this;
    const outer = shared.place.skipped;
    shared.place.skipped = { from, to: shared.place.stores, outer };
    this.#steps(steps);
    shared.place.skipped = outer;
    for (const node of this.#recent.keys()) this.#forget(node);
  }

  #steps(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.kind === "define") this.#define(step);
      else if (step.kind === "store") this.#store(step);
      else if (step.kind === "branch") this.#branch(step);
      else {
        this.#code.i32(1).op(Op.return);
        this.#exits = true;
      }
    }
  }

  #define({ node, from }: Define): void {
    const { kept, spills, logic } = this.shared;
    const code = this.#code;
    const { localUses, escapes } = kept.get(node) as Kept;
    if (escapes) code.i32(0);
    if (from) this.push(from);
    else emitNode(code, node, this, logic.host);
    if (localUses > 0) {
      const local = this.#homes.get(node) ?? this.#locals.take(typeFor(node.width));
      this.#homes.set(node, local);
      code.indexed(escapes ? Op.tee : Op.set, local);
    }
    if (escapes) {
      const spill = spills.get(node) ?? logic.storage.newPlane(node.width);
      spills.set(node, spill);
      code.store(spill.size, spill.address);
    }
  }

  #store({ plane, index, value, keep }: Store): void {
    const code = this.#code;
    if (!index) {
      this.#fill(plane, value);
    } else {
      const address = plane.address + (index.op === "const" ? Number(index.value) * plane.size : 0);
      if (index.op === "const") code.i32(0);
      else pushOffset(code, plane, index, this.push);
      const type = typeFor(plane.width);
      if (keep)
        this.#locals.borrow(I32, (offset) =>
          code.tee(offset).get(offset).load(plane.size, address).with("and", type, keep),
        );
      this.push(value);
      if (keep) code.arithmetic("or", type);
      code.store(plane.size, address);
    }
    this.shared.place.stores++;
  }

  #fill({ address, size, depth }: Plane, value: Node): void {
    const code = this.#code;
    if (depth === 1) code.i32(0);
    this.push(value);
    if (depth === 1) {
      code.store(size, address);
      return;
    }
    const length = size * depth;
    this.#locals.borrow(V128, (pattern) => {
      code.simd(Simd.splat[size]).set(pattern);
      if (length <= MAX_UNROLLED_FILL) {
        for (let offset = 0; offset < length; offset += 16)
          code
            .i32(0)
            .get(pattern)
            .store(16, address + offset);
        return;
      }
      this.#locals.borrow(I32, (offset) => {
        code.i32(0).set(offset).open(Op.loop).get(offset).get(pattern).store(16, address);
        code.get(offset).with("add", I32, 16).tee(offset).with("ult", I32, length).indexed(Op.brIf, 0).end();
      });
    });
  }

  #branch({ subject, keys, arms }: Branch<Step>): void {
    const code = this.#code;
    const first = this.shared.place.stores;
    if (!keys) {
      pushCondition(code, subject, this);
      code.open(Op.if);
      this.#arm(arms[0], first);
      if (arms[1].length > 0) code.op(Op.else);
      this.#arm(arms[1], first);
      code.end();
      return;
    }
    // Arm i follows the end of the i-th block, counted from the innermost.
    for (let i = 0; i <= arms.length; i++) code.open(Op.block);
    this.push(subject);
    this.#jump(keys);
    for (const [i, arm] of arms.entries()) {
      code.end();
      this.#arm(arm, first);
      if (i < keys.length) code.indexed(Op.br, keys.length - i);
    }
    code.end();
  }

  #jump(keys: readonly (readonly number[])[]): void {
    const code = this.#code;
    const targets = new Map(keys.flatMap((values, arm) => values.map((key) => [key, arm] as const)));
    const length = [...targets.keys()].reduce((most, key) => Math.max(most, key + 1), 0);
    if (targets.size > 3 && length <= Math.max(MAX_TABLE, 4 * targets.size) && length < 65_000) {
      code.indexed(Op.brTable, length);
      for (let key = 0; key <= length; key++) code.unsigned(targets.get(key) ?? keys.length);
      return;
    }
    this.#locals.borrow(I32, (subject) => {
      code.set(subject);
      for (const [key, arm] of targets) code.get(subject).with("eq", I32, key).indexed(Op.brIf, arm);
      code.indexed(Op.br, keys.length);
    });
  }
}

export function emit(schedule: Schedule, logic: Logic): WasmFunction[] {
  const snapshot = snapshotFor(schedule.steps, logic.storage);
  const { parts, kept } = partition({ ...schedule, steps: snapshot.steps });
  const shared: Shared = {
    logic,
    schedule,
    kept,
    spills: new Map(),
    snapshot,
    place: { stores: 0, skipped: undefined },
  };
  return parts.map((steps, part) => new FunctionWriter(shared, part).write(steps));
}
