import {
  allOf,
  always,
  comb,
  fromBits,
  indexBits,
  input,
  Module,
  memory,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  regArray,
  type Signal,
  select,
  times,
  when,
  wire,
} from "../../hdl/index.ts";
import { indexField, log2 } from "./address-fields.ts";
import { BusRequest, BusResponse } from "./memory-bus.ts";

/** The shape of a `Cache`. All three are powers of two; `size` and `line` are in bytes. */
export interface CacheParams {
  readonly size: number;
  readonly line: number;
  readonly ways: number;
}

/** Why there can be no such cache, if there cannot. */
export function cacheConflict({ size, line, ways }: CacheParams): string | undefined {
  if (line < 4) return `a cache line holds at least 4 bytes, not ${line}`;
  if (size < line * ways)
    return `${size} bytes are too few for a cache with ${ways} × ${line} bytes in a set`;
  return undefined;
}

function setsOf(params: CacheParams): number {
  const { size, line, ways } = params;
  const conflict = cacheConflict(params);
  if (conflict) throw new RangeError(conflict);
  return 2 ** (log2(size, "a cache's size") - log2(line, "a cache's line") - log2(ways, "a cache's ways"));
}

/**
 * A blocking, set-associative cache that replaces the least recently used line. A read that hits is ready in the
 * same cycle; one that misses fills its line, first word first, and then hits. Writes go through to memory, and
 * bring no line in. A fill, once begun, finishes even if its request is withdrawn.
 */
export class Cache extends Module<CacheParams> {
  clk = input(1);
  rst = input(1);
  /** Drops every line, and any that is being filled. */
  invalidate = input(1);
  request = input(BusRequest);
  response = output(BusResponse);
  memory_request = output(BusRequest);
  memory_response = input(BusResponse);
  /** Reads and writes that found their line, and that did not. */
  hits = outputReg(32, { reset: 0 });
  misses = outputReg(32, { reset: 0 });

  sets = setsOf(this.params);
  way = times(this.params.ways, (way) => ({
    valid: regArray(this.sets, 1, { reset: 0 }),
    /** The line's whole address. */
    tags: memory(this.sets, 32, { init: 0 }),
    words: memory((this.sets * this.params.line) / 4, 32),
    /** 0 for the most recently used way of a set. */
    age: regArray(this.sets, indexBits(this.params.ways), { init: way }),
  }));
  hit = wire(1);
  hit_way = wire(indexBits(this.params.ways));
  filling = reg(1, { reset: 0 });
  fill_address = reg(32, { init: 0 });
  /** An invalidation came during this fill, so its first words may be out of date. */
  stale_fill = reg(1, { reset: 0 });
  /** The last cycle finished a fill, so a hit on that line now is the miss being answered. */
  filled = reg(1, { reset: 0 });

  build(): void {
    const { request, response, memory_request, memory_response, hit, hit_way, filling, fill_address } = this;
    const writing = request.mask.any();
    const matches = fromBits(
      this.way.map(({ valid, tags }) => {
        const set = this.#set(request.address);
        return valid.at(set).and(tags.read(set).eq(this.#line(request.address)));
      }),
    );
    hit.assign(matches.any());
    hit_way.assign(matches.lowestOne());
    response.word.assign(
      select(
        hit_way,
        this.way.map(({ words }) => words.read(this.#word(request.address))),
      ),
    );
    response.ready.assign(allOf(request.valid, filling.not(), mux(writing, memory_response.ready, hit)));

    const readMiss = allOf(request.valid, filling.not(), writing.not(), hit.not());
    comb(() => {
      memory_request.assign({
        valid: request.valid.and(writing),
        address: request.address,
        mask: request.mask,
        data: request.data,
        burst: 0,
      });
      when(filling, () => {
        const burst = fill_address.ne(this.#line(fill_address));
        memory_request.assign({ valid: 1, address: fill_address, mask: 0, data: 0, burst });
      }).elseWhen(readMiss, () => {
        memory_request.valid.assign(1);
        memory_request.address.assign(this.#line(request.address));
      });
    });

    always(posedge(this.clk), { reset: this.rst }, () => {
      this.filled.next(0);
      when(readMiss.or(filling), () => this.#fill());
      when(response.ready.and(hit), () => this.#use());
      when(readMiss.or(response.ready.and(hit.not())), () => this.misses.next(this.misses.add(1)));
      when(this.invalidate, () => {
        for (const { valid } of this.way) valid.every.next(0);
      });
    });
  }

  #line(address: Signal<32>): Signal<32> {
    return address.and(-this.params.line);
  }

  #set(address: Signal<32>): Signal {
    return indexField(address, Math.log2(this.params.line), Math.log2(this.sets));
  }

  #word(address: Signal<32>): Signal {
    return indexField(address, 2, Math.log2((this.sets * this.params.line) / 4));
  }

  /** One cycle of bringing a line into the oldest way of its set. */
  #fill(): void {
    const { address } = this.memory_request;
    const set = this.#set(address);
    const last = this.#line(address.add(4)).ne(this.#line(address));
    this.filling.next(1);
    this.fill_address.next(address);
    when(this.invalidate, () => this.stale_fill.next(1));
    when(this.memory_response.ready, () => {
      for (const { valid, tags, words, age } of this.way) {
        when(age.at(set).eq(this.params.ways - 1), () => {
          words.write(this.#word(address), this.memory_response.word);
          tags.write(set, this.#line(address));
          valid.at(set).next(last.and(this.stale_fill.not()));
        });
      }
      when(last, () => {
        this.filling.next(0);
        this.filled.next(1);
        this.stale_fill.next(0);
      }).otherwise(() => this.fill_address.next(address.add(4)));
    });
  }

  /** A hit: its way becomes the youngest, and takes a write's bytes. */
  #use(): void {
    const { request, hit_way } = this;
    const set = this.#set(request.address);
    const hitAge = select(
      hit_way,
      this.way.map(({ age }) => age.at(set)),
    );
    for (const [way, { words, age }] of this.way.entries()) {
      when(hit_way.eq(way), () => {
        age.at(set).next(0);
        when(request.mask.any(), () =>
          words.write(this.#word(request.address), request.data, { byteEnable: request.mask }),
        );
      }).elseWhen(age.at(set).lt(hitAge), () => age.at(set).next(age.at(set).add(1)));
    }
    const answersMiss = this.filled.and(this.#line(request.address).eq(this.#line(this.fill_address)));
    when(answersMiss.not(), () => this.hits.next(this.hits.add(1)));
  }
}
