import { ones } from "../../../netlist/gates.ts";
import type { Expr } from "../../../netlist/types.ts";
import type { Node } from "../yosys/tree.ts";
import { afterBranch, and, doubtOf, not, or, slice } from "./bits.ts";
import { choose, chooseByValue } from "./choices.ts";
import { isFixed, type Offset, placed } from "./offsets.ts";
import type { Time } from "./path.ts";
import { clipped, heldIn, type Place, variableAt } from "./places.ts";
import type { Store } from "./store.ts";
import { type Names, type Variable, WordArray } from "./symbols.ts";

/** The whole numbers that an offset can be, from `first` to `last`. */
function possible({ min, max }: Offset, first: number, last: number): number[] {
  const [from, to] = [Math.max(Number(min), first), Math.min(Number(max), last)];
  return Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i);
}

export class Assignment {
  constructor(
    private readonly store: Store,
    private readonly names: Names,
    private readonly time: Time,
    private readonly node: Node,
  ) {}

  /** `places` are the parts of the left side, lowest first. `enable` gives the bits of the value that are not z. */
  make(places: readonly Place[], value: Expr, enable?: () => Expr): void {
    let low = 0;
    for (const place of places) {
      const { width } = place.shape;
      const shadow = variableAt(place)?.enable;
      if (shadow)
        this.#store({ ...place, target: shadow }, enable ? slice(enable(), low, width) : ones(width));
      this.#store(place, heldIn(place, slice(value, low, width)));
      low += width;
    }
  }

  #store(place: Place, value: Expr): void {
    const run = (): void => this.#storeInside(place, value);
    choose(this.store, [{ condition: place.inside, run }], () => {}, this.node);
  }

  #storeInside(place: Place, value: Expr): void {
    const { store, time, node } = this;
    const { target, low } = place;
    const word = place.word as Offset;
    const variable = variableAt(place);
    if (variable) {
      this.#storeInVariable(variable, low, value);
    } else if (!(target instanceof WordArray)) {
      this.names.refuse("a parameter cannot be assigned", node);
    } else if ("words" in target.storage) {
      const { words } = target.storage;
      const write = (index: number): void => this.#storeInVariable(words[index], low, value);
      chooseByValue(store, word.value, possible(word, 0, words.length - 1), write, node);
    } else {
      if (time === "now" && low.min < 0n && value.width > 1)
        this.names.differ(
          `this may begin below a word of ${target.name}, and Icarus then writes other bits`,
          node,
        );
      this.#atEachOffset(low, value, target.shape.width, (at, part) =>
        store.writeWord(target, word, at, part, time, node),
      );
    }
  }

  #storeInVariable(variable: Variable, low: Offset, value: Expr): void {
    const { store, time, node } = this;
    const { width } = variable.shape;
    const old = isFixed(low) ? undefined : store.rewritable(variable, time, node);
    if (!old) {
      this.#atEachOffset(low, value, width, (at, part) => store.write(variable, at, part, time, node));
      return;
    }
    const kept = and(old, not(placed(ones(value.width), low, width)));
    // At an offset that is X, Verilog writes nothing.
    const isKnown = not(doubtOf(low.value));
    store.write(variable, 0, afterBranch(isKnown, or(kept, placed(value, low, width)), old), time, node);
  }

  #atEachOffset(low: Offset, value: Expr, total: number, write: (low: number, part: Expr) => void): void {
    const writeAt = (offset: number | bigint): void => {
      const part = clipped(BigInt(offset), value.width, total);
      if (part) write(part.low, slice(value, part.skip, part.width));
    };
    if (isFixed(low)) writeAt(low.min);
    else chooseByValue(this.store, low.value, possible(low, 1 - value.width, total - 1), writeAt, this.node);
  }
}
