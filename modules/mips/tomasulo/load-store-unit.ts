import {
  always,
  assert,
  input,
  mux,
  output,
  outputReg,
  posedge,
  type Signal,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { Access } from "../control.ts";
import { AddressCheck, LoadAligner, StoreAligner } from "../load-store.ts";
import { Store } from "../main-memory.ts";
import type { MemoryMap } from "../memory-map.ts";
import { Cdb } from "./buses.ts";
import { ExecutionUnit } from "./execution-unit.ts";
import { LoadStoreControl } from "./load-store-queue.ts";
import { StoreBuffer } from "./store-buffer.ts";

/**
 * Computes an address, checks it, and loads or stores, in one cycle.
 *
 * Design: a store only enters the store buffer here, and changes memory when it retires. A load reads memory
 * through that buffer. A bad address goes to the reorder buffer as the result, with its cause.
 *
 * Assumptions: memory answers in the same cycle. Stores issue in program order, and no load passes one or is
 * passed by one (see `LoadStoreQueue`).
 */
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
    const { issue, result, load, store, store_buffer } = this;
    store.assign(this.issue_control.opcode);
    load.assign(store.not());
    const noRoom = store_buffer.full.and(store);
    issue.ready.assign(result.valid.not().or(this.grant).and(noRoom.not()));
    const executing = issue.valid.and(issue.ready);

    this.#computeAddress();
    this.#load();
    this.#bufferStore(executing);
    this.#writeBack(executing);
    this.#retireStore();
  }

  #computeAddress(): void {
    const { issue_control: control, address, check } = this;
    address.assign(this.issue.rs.add(control.imm_ld_st.signExtend(32)));
    this.offset.assign(address.slice(1, 0));
    this.access.assign(control.access);
    check.load.assign(this.load);
    check.store.assign(this.store);
    check.access.assign(this.access);
    check.address.assign(address);
  }

  #load(): void {
    const { issue, dmem, address, store_buffer, load_aligner } = this;
    dmem.enable.assign(issue.valid.and(this.load));
    dmem.address.assign(address);
    store_buffer.load_address.assign(address);
    store_buffer.memory_word.assign(dmem.word);
    load_aligner.access.assign(this.access);
    load_aligner.offset.assign(this.offset);
    load_aligner.word.assign(store_buffer.load_word);
    load_aligner.old.assign(issue.rt);
  }

  #bufferStore(executing: Signal<1>): void {
    const { address, store_aligner, store_buffer } = this;
    store_aligner.access.assign(this.access);
    store_aligner.offset.assign(this.offset);
    store_aligner.source.assign(this.issue.rt);
    store_buffer.push.assign(executing.and(this.store));
    store_buffer.data.assign({ address, data: store_aligner.data, mask: store_aligner.mask });
  }

  #writeBack(executing: Signal<1>): void {
    const { result, check } = this;
    // Of the stores only `sc` has a destination, where 1 means success.
    const data = mux(this.store, 1, this.load_aligner.data);
    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      when(this.grant, () => {
        assert(result.valid, "the CDB is granted to a load/store unit with no result");
        result.valid.next(0);
      });
      when(executing, () => {
        result.next({
          valid: 1,
          tag: this.issue.tag,
          data: mux(check.cause.eq(Cause.None), data, this.address),
          cause: check.cause,
          hi: 0,
          branch: 0,
          branch_taken: 0,
        });
      });
    });
  }

  #retireStore(): void {
    const { store_buffer, retire_store_ready } = this;
    const { mask, address, data } = store_buffer.head;
    store_buffer.pop.assign(retire_store_ready);
    store_buffer.flush.assign(this.flush);
    this.dmem.store.assign({ mask: mux(retire_store_ready, mask, 0), address, data });
  }
}
