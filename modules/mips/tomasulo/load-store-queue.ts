import { bundle, fromBits, mux, type Signal } from "../../../hdl/index.ts";
import { Access } from "../control.ts";
import { IssueQueue } from "./issue-queue.ts";

/** What the queue keeps of a load or a store besides its operands. An `opcode` of 1 is a store. */
export const LoadStoreControl = bundle({ opcode: 1, imm_ld_st: 16, access: Access });

/**
 * Loads may pass loads, but nothing passes a store and a store passes nothing. So when a load issues, the store
 * buffer holds all the older stores that have not retired, and no younger one.
 */
export class LoadStoreQueue extends IssueQueue<typeof LoadStoreControl> {
  constructor({ depth }: { readonly depth: number }) {
    super({ depth, control: LoadStoreControl, hasOld: false });
  }

  protected override allowed(slots: Signal): Signal {
    const { busy, older, controls } = this;
    const stores = busy.and(fromBits(controls.map(({ opcode }) => opcode)));
    const held = older.map((before, slot) => before.and(mux(stores.bit(slot), busy, stores)).any());
    return mux(stores.any(), slots.and(fromBits(held).not()), slots);
  }
}
