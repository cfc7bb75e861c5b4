import { assert, cover, indexBits, mux, named, reg, type Signal, when } from "../../../hdl/index.ts";

export interface QueueEnds {
  readonly push: Signal<1>;
  readonly data: Signal;
  readonly pop: Signal<1>;
  readonly head: Signal;
  /** A free input: with it, the solver picks the item to follow. */
  readonly follow: Signal<1>;
}

/**
 * Asserts, within an `always`, that items leave in the order in which they came, and that none is lost or made up.
 * It follows a single item, which stands for all because it may be any.
 */
export function keepsOrder({ push, data, pop, head, follow }: QueueEnds, capacity: number) {
  const width = indexBits(capacity + 2);
  const inside = named("inside", reg(width, { reset: 0 }));
  const following = named("following", reg(1, { reset: 0 }));
  const item = named("item", reg(data.width, { init: 0 }));
  const ahead = named("ahead", reg(width, { init: 0 }));

  const staying = mux(pop, inside.sub(1), inside);
  inside.next(mux(push, staying.add(1), staying));
  when(following.not().and(push).and(follow), () => {
    following.next(1);
    item.next(data);
    ahead.next(staying);
  });
  when(following.and(pop), () => {
    ahead.next(ahead.sub(1));
    when(ahead.eq(0), () => {
      assert(head.eq(item), "an item leaves in its turn");
      cover(item.ne(0), "an item passes through");
      following.next(0);
    });
  });
  when(pop, () => assert(inside.ne(0), "nothing leaves that has not come"));
  when(following, () => assert(ahead.lt(inside), "the item is still inside"));
  assert(inside.le(capacity), "it holds no more than it has room for");
  return { inside, following, item, ahead };
}
