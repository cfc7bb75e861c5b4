import { input, Module, mux, output, wire } from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { Access, Unit } from "../control.ts";
import { AddressCheck, LoadAligner, StoreAligner } from "../load-store.ts";
import { Store } from "../main-memory.ts";
import type { MemoryMap } from "../memory-map.ts";
import { Exception, Issued, Result } from "./buses.ts";

/** Works out an address, and loads through the load/store queue or fills in a store there. Combinational. */
export class LoadStoreUnit extends Module<{ readonly map: MemoryMap }> {
  execute = input(Issued);
  with_data = input(1);
  rs = input(32);
  rt = input(32);
  load = output(1);
  store = output(1);
  bytes = output(Store);
  word = input(32);
  blocked = input(1);
  replay = output(1);
  result = output(Result);
  exception = output(Exception);

  address = wire(32);
  offset = wire(2);
  access = wire(Access);
  check = new AddressCheck(this.params);
  loader = new LoadAligner();
  storer = new StoreAligner();

  build(): void {
    const { load, store, address, offset, access, check, loader, storer } = this;
    const { valid, position, op } = this.execute;
    load.assign(valid.and(op.unit.eq(Unit.Load)));
    store.assign(valid.and(op.unit.eq(Unit.Store)));
    address.assign(this.rs.add(op.immediate));
    offset.assign(address.slice(1, 0));
    access.assign(op.access);

    check.load.assign(load);
    check.store.assign(store);
    check.access.assign(access);
    check.address.assign(address);

    loader.access.assign(access);
    loader.offset.assign(offset);
    loader.word.assign(this.word);
    loader.old.assign(this.rt);

    storer.access.assign(access);
    storer.offset.assign(offset);
    storer.source.assign(this.rt);
    // `lwl` and `lwr` read the bytes that `swl` and `swr` write.
    this.bytes.assign({ address, mask: storer.mask, data: storer.data });

    this.replay.assign(load.and(this.blocked));
    const done = mux(load, this.blocked.not(), store.and(this.with_data));
    // Of the stores only `sc` has a destination, where 1 means success.
    this.result.assign({
      valid: done,
      position,
      dest: op.tag.dest,
      low: mux(store, 1, loader.data),
      high: 0,
    });
    this.exception.assign({ valid: check.cause.ne(Cause.None), position, cause: check.cause, address });
  }
}
