import { always, connect, input, mux, output, outputReg, posedge, when, wire } from "../../../hdl/index.ts";
import { Access } from "../control.ts";
import { Cause } from "../core.ts";
import { AddressCheck, LoadAligner, StoreAligner } from "../load-store.ts";
import { Store } from "../main-memory.ts";
import type { MemoryMap } from "../memory-map.ts";
import { Cdb } from "./buses.ts";
import { ExecutionUnit } from "./execution-unit.ts";
import { LoadStoreControl } from "./load-store-queue.ts";
import { StoreBuffer } from "./store-buffer.ts";

/** Loads in one cycle. A store only enters the store buffer here: it changes memory when it retires. */
export class LoadStoreUnit extends ExecutionUnit<{ readonly map: MemoryMap }> {
  issue_control = input(LoadStoreControl);
  result = outputReg(Cdb, { reset: 0 });
  retire_store_ready = input(1);
  dmem = { enable: output(1), address: output(32), word: input(32), store: output(Store) };

  address = wire(32);
  offset = wire(2);
  access = wire(Access);
  load = wire(1);
  store = wire(1);
  check = new AddressCheck(this.params);
  load_aligner = new LoadAligner();
  store_aligner = new StoreAligner();
  store_buffer = new StoreBuffer();

  build(): void {
    const { issue, issue_control: control, result, dmem, address, load, store } = this;
    const { check, load_aligner, store_aligner, store_buffer } = this;
    connect(check, load_aligner, store_aligner);
    address.assign(issue.rs.add(control.imm_ld_st.signExtend(32)));
    this.offset.assign(address.slice(1, 0));
    this.access.assign(control.access);
    store.assign(control.opcode);
    load.assign(store.not());

    const noRoom = store_buffer.full.and(store);
    issue.ready.assign(result.valid.not().or(this.grant).and(noRoom.not()));
    const executing = mux(issue.valid, issue.ready, 0);

    dmem.enable.assign(issue.valid.and(load));
    dmem.address.assign(address);
    store_buffer.load_address.assign(address);
    store_buffer.memory_word.assign(dmem.word);
    load_aligner.word.assign(store_buffer.load_word);
    load_aligner.old.assign(issue.rt);

    store_aligner.source.assign(issue.rt);
    store_buffer.push.assign(mux(executing, store, 0));
    store_buffer.data.assign({ address, data: store_aligner.data, mask: store_aligner.mask });
    store_buffer.pop.assign(this.retire_store_ready);
    store_buffer.flush.assign(this.flush);
    dmem.store.assign({
      ...store_buffer.head,
      mask: mux(this.retire_store_ready, store_buffer.head.mask, 0),
    });

    // Of the stores only `sc` has a destination, and it always succeeds.
    const data = mux(store, 1, load_aligner.data);
    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      when(this.grant, () => result.valid.next(0));
      when(executing, () => {
        result.next({
          valid: 1,
          tag: issue.tag,
          data: mux(check.cause.eq(Cause.None), data, address),
          cause: check.cause,
          hi: 0,
          branch: 0,
          branch_taken: 0,
        });
      });
    });
  }
}
