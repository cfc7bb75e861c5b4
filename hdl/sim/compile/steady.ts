/**
 * Much of a design stands still for the whole of a run: its reset, its settings, the units that the program never uses.
 * This finds the state that does, so that a cycle can be compiled with constants in its place. Such a cycle still works
 * out what that state becomes, and flags any other value. It is right all the same, but the next one needs the usual code.
 */

import { allOnes } from "../../netlist/bits.ts";
import { binary } from "./algebra.ts";
import type { Effect, Store } from "./effects.ts";
import { isWhole, store, withArms } from "./effects.ts";
import type { Graph } from "./graph.ts";
import type { Plane, Storage } from "./storage.ts";
import { Code, type Compiled, FIRST_FUNCTION, I32, instantiate, Op, Simd } from "./wasm.ts";

/** The value of every word of each plane. */
export type Steady = ReadonlyMap<Plane, bigint>;

/** Notes every bit of the registers and small arrays that ever differs from what it was when the watch began. */
export class Watch {
  /** Runs cycles as the runner does, and looks at the state after each. */
  readonly run: Compiled;
  readonly #storage: Storage;
  readonly #first: number;
  readonly #changed: number;

  /** The runner goes on with a run if `resumed` is 1, and sets `report` to end it. */
  constructor(storage: Storage, runner: Compiled, resumed: Plane, report: Plane) {
    const { hotBytes } = storage;
    this.#storage = storage;
    this.#first = storage.allocate(hotBytes, 16);
    this.#changed = storage.allocate(hotBytes, 16);
    storage.bytes.copyWithin(this.#first, 0, hotBytes);

    const [cycles, done, at] = [0, 1, 2];
    const code = new Code().open(Op.block).open(Op.loop);
    code.i32(1).indexed(Op.call, FIRST_FUNCTION).arithmetic("eqz").indexed(Op.brIf, 1);
    code.i32(0).set(at).open(Op.loop);
    code.get(at).get(at).load(16, 0).get(at).load(16, this.#first).simd(Simd.xor);
    code.get(at).load(16, this.#changed).simd(Simd.or).store(16, this.#changed);
    code.get(at).with("add", I32, 16).tee(at).with("ult", I32, hotBytes).indexed(Op.brIf, 0).end();
    code.get(done).with("add", I32, 1).tee(done).get(cycles).arithmetic("eq");
    code.loadAt(1, report.address).arithmetic("or").indexed(Op.brIf, 1);
    code.i32(0).i32(1).store(1, resumed.address).indexed(Op.br, 0).end().end().get(done);
    const main = { parameters: 1, returns: true, locals: [I32, I32], code } as const;
    this.run = instantiate([main], storage.memory, undefined, [runner]);
  }

  /** Gives a test of whether some of the steady planes still have their values. */
  tester(steady: Steady): () => boolean {
    const bytes = new Uint8Array(this.#storage.hotBytes);
    for (const { address, size, depth } of steady.keys()) bytes.fill(0xff, address, address + size * depth);
    const [masks, first] = [new Uint32Array(bytes.buffer), this.#first >>> 2];
    return () => {
      const { words } = this.#storage;
      for (let i = 0; i < masks.length; i++) if ((words[i] ^ words[first + i]) & masks[i]) return false;
      return true;
    };
  }

  /** Notes the present state, which other code has reached. */
  look(): void {
    const { words, hotBytes } = this.#storage;
    const [first, changed] = [this.#first >>> 2, this.#changed >>> 2];
    for (let i = 0; i < hotBytes >>> 2; i++) words[changed + i] |= words[i] ^ words[first + i];
  }

  /** The planes that have never been seen to change, and whose words are all alike. */
  steady(): Steady {
    const storage = this.#storage;
    const { bytes } = storage;
    const steady = new Map<Plane, bigint>();
    for (const plane of storage.hotPlanes) {
      const { address, size, depth } = plane;
      let differs = 0;
      for (let at = address; at < address + size * depth; at++)
        differs |=
          bytes[this.#changed + at] | (bytes[at] ^ bytes[this.#first + address + ((at - address) % size)]);
      if (!differs) steady.set(plane, BigInt(storage.read([plane], 0)));
    }
    return steady;
  }
}

/** Makes the stores to steady planes say whether they change them. Each plane has a flag, since its last store wins. */
export class Checks {
  /** The flags are bytes from here on. */
  readonly address: number;
  readonly #flags = new Map<Plane, Plane>();

  constructor(
    private readonly graph: Graph,
    storage: Storage,
    private readonly steady: Steady,
  ) {
    this.address = storage.allocate(steady.size, 16);
  }

  get count(): number {
    return this.#flags.size;
  }

  /** Call it on the effects of a cycle in their order. */
  added(effects: readonly Effect[]): Effect[] {
    return effects.flatMap((effect): Effect[] => {
      if (effect.kind === "store") return this.#checked(effect);
      if (effect.kind !== "branch") return [effect];
      const arms = effect.arms.map((arm) => this.added(arm));
      return arms.some((arm) => arm.length > 0) ? [withArms(effect, arms)] : [];
    });
  }

  #checked(original: Store): Store[] {
    const { graph } = this;
    const { plane, value, keep } = original;
    const expected = this.steady.get(plane);
    if (expected === undefined) return [original];
    const differs = binary(graph, "ne", value, graph.constant(value.width, expected & (allOnes(64) ^ keep)));
    // Unless an earlier store may have changed the plane, there is nothing to put back.
    if (differs.op === "const" && !differs.value && !this.#flags.has(plane)) return [];
    const flag = this.#flags.get(plane) ?? {
      address: this.address + this.count,
      size: 1,
      width: 1,
      depth: 1,
    };
    this.#flags.set(plane, flag);
    return [store(flag, graph.constant(1, 0), differs, isWhole(original) ? 0n : 1n), original];
  }
}
