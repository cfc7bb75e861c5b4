import { input, Module, mux, output, wire } from "../../hdl/index.ts";
import { Cause } from "./cause.ts";
import { Access } from "./control.ts";
import { AddressCheck, LoadAligner, StoreAligner } from "./load-store.ts";
import { Store } from "./main-memory.ts";
import type { MemoryMap } from "./memory-map.ts";

/** All that lies between an in-order datapath and its data memory: the address check and both aligners. */
export class DataAccess extends Module<{ readonly map: MemoryMap }> {
  read = input(1);
  write = input(1);
  access = input(Access);
  address = input(32);
  /** The value of rt: what a store writes, or what `lwl` and `lwr` keep a part of. */
  source = input(32);
  /** The memory word that holds `address`. */
  word = input(32);
  cause = output(Cause);
  /** Stores nothing unless this is a write without a fault. */
  store = output(Store);
  /** What was loaded; for a write, the 1 with which `sc` reports success. */
  data = output(32);

  offset = wire(2);
  check = new AddressCheck(this.params);
  loader = new LoadAligner();
  storer = new StoreAligner();

  build(): void {
    const { check, loader, storer, access, address, offset } = this;
    offset.assign(address.slice(1, 0));
    check.load.assign(this.read);
    check.store.assign(this.write);
    check.access.assign(access);
    check.address.assign(address);
    this.cause.assign(check.cause);

    loader.access.assign(access);
    loader.offset.assign(offset);
    loader.word.assign(this.word);
    loader.old.assign(this.source);
    this.data.assign(mux(this.write, 1, loader.data));

    storer.access.assign(access);
    storer.offset.assign(offset);
    storer.source.assign(this.source);
    const stores = this.write.and(check.cause.eq(Cause.None));
    this.store.assign({ mask: mux(stores, storer.mask, 0), address, data: storer.data });
  }
}
