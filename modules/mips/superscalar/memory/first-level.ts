import { allOf, input, Module, mux, output, times } from "../../../../hdl/index.ts";
import { Request } from "./buses.ts";
import { type Geometry, TagStore } from "./tag-store.ts";

export interface FirstLevelParams {
  readonly tlb: Geometry;
  readonly cache: Geometry;
}

/**
 * A TLB and a first-level cache, for instructions or for `data`.
 *
 * Design: an access looks in both at once. If it misses both it asks for the page first, and for the line when it
 * comes again.
 *
 * Assumption: every page is mapped to itself, so a TLB entry needs only its tag.
 */
export class FirstLevel extends Module<
  FirstLevelParams & { readonly data: boolean; readonly ports: number }
> {
  clk = input(1);
  access = times(this.params.ports, () => ({
    valid: input(1),
    address: input(32),
    /** The page or line that the access misses; not `valid` on a hit. */
    request: output(Request),
  }));
  /** The block that arrives in this cycle. It may be for the other first level. */
  arriving = input(Request);

  tlb = new TagStore({ ...this.params.tlb, ports: this.params.ports });
  cache = new TagStore({ ...this.params.cache, ports: this.params.ports });

  build(): void {
    const { tlb, cache, arriving } = this;
    const data = Number(this.params.data);

    // Look-up.
    for (const [i, { valid, address, request }] of this.access.entries()) {
      const [page, line] = [tlb.lookup[i], cache.lookup[i]];
      page.address.assign(address);
      page.use.assign(valid);
      line.address.assign(address);
      line.use.assign(valid.and(page.hit));
      const start = mux(page.hit, address.and(-this.params.cache.block), address.and(-this.params.tlb.block));
      request.assign({
        valid: valid.and(page.hit.and(line.hit).not()),
        block: { data, page: page.hit.not(), address: start },
      });
    }

    // Fill.
    const { block } = arriving;
    tlb.fill.valid.assign(allOf(arriving.valid, block.data.eq(data), block.page));
    tlb.fill.address.assign(block.address);
    cache.fill.valid.assign(allOf(arriving.valid, block.data.eq(data), block.page.not()));
    cache.fill.address.assign(block.address);
  }
}
