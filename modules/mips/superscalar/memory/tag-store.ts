import {
  always,
  cat,
  constant,
  fromBits,
  indexBits,
  input,
  Module,
  memory,
  mux,
  output,
  posedge,
  type Signal,
  select,
  times,
  when,
} from "../../../../hdl/index.ts";
import { indexField, log2 } from "../../../common/address-fields.ts";

/** Each is a power of two. A `block` is the bytes that one tag stands for: a line, a page or an instruction. */
export interface Geometry {
  readonly sets: number;
  readonly ways: number;
  readonly block: number;
}

/**
 * The tags of a set-associative table: which blocks are present, and in which way.
 *
 *   address = | tag | set | offset in the block |
 *
 * Design: a fill replaces the way that was least recently used. Each set has an age matrix, in which bit j of row i
 * says that way i was used after way j, so the oldest way has a row of zeros.
 *
 * Assumption: of several uses of one set in a cycle, it is enough to remember the last.
 */
export class TagStore extends Module<Geometry & { readonly ports: number }> {
  clk = input(1);
  /** With `use`, a hit makes its way the most recently used. */
  lookup = times(this.params.ports, () => ({
    address: input(32),
    use: input(1),
    hit: output(1),
    way: output(indexBits(this.params.ways)),
  }));
  /** A block that is present already stays in its way. */
  fill = { valid: input(1), address: input(32), way: output(indexBits(this.params.ways)) };

  /** For each way, a valid bit and the tag. */
  tags = times(this.params.ways, () =>
    memory(this.params.sets, 1 + 32 - log2(this.params.sets * this.params.block, "a way's size"), {
      init: 0,
    }),
  );
  ages = this.params.ways > 1 ? memory(this.params.sets, this.params.ways ** 2, { init: 0 }) : undefined;

  build(): void {
    const { fill } = this;
    for (const { address, hit, way } of this.lookup) {
      const matches = this.#matches(address);
      hit.assign(matches.any());
      way.assign(matches.lowestOne());
    }
    const present = this.#matches(fill.address);
    fill.way.assign(mux(present.any(), present.lowestOne(), this.#oldestWay(fill.address)));

    always(posedge(this.clk), () => {
      for (const { address, use, hit, way } of this.lookup)
        if (this.ages) when(use.and(hit), () => this.#touch(address, way));
      when(fill.valid, () => {
        for (const [way, tags] of this.tags.entries())
          when(fill.way.eq(way), () => tags.write(this.#set(fill.address), this.#validTag(fill.address)));
        this.#touch(fill.address, fill.way);
      });
    });
  }

  #set(address: Signal<32>): Signal {
    return indexField(address, log2(this.params.block, "a block's size"), log2(this.params.sets, "the sets"));
  }

  #validTag(address: Signal<32>): Signal {
    return cat(constant(1, 1), address.slice(31, Math.log2(this.params.sets * this.params.block)));
  }

  /** One bit for each way. */
  #matches(address: Signal<32>): Signal {
    return fromBits(this.tags.map((tags) => tags.read(this.#set(address)).eq(this.#validTag(address))));
  }

  #oldestWay(address: Signal<32>): Signal {
    const { ways } = this.params;
    const matrix = this.ages?.read(this.#set(address));
    if (!matrix) return constant(1, 0);
    return fromBits(times(ways, (row) => matrix.slice(ways * row + ways - 1, ways * row).eq(0))).lowestOne();
  }

  /** Sets the way's row, and clears its column. */
  #touch(address: Signal<32>, way: Signal): void {
    const { ages } = this;
    const { ways } = this.params;
    if (!ages) return;
    const firstRow = constant(ways, -1).zeroExtend(ways ** 2);
    const firstColumn = constant(ways, 1).repeat(ways);
    const row = select(
      way,
      times(ways, (i) => firstRow.shl(ways * i)),
    );
    const set = this.#set(address);
    ages.write(set, ages.read(set).or(row).and(firstColumn.shl(way).not()));
  }
}
