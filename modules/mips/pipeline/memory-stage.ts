import { allOf, input, Module, mux, output } from "../../../hdl/index.ts";
import { BusRequest, BusResponse } from "../../common/memory-bus.ts";
import { Cause } from "../cause.ts";
import { DataAccess } from "../data-access.ts";
import type { MemoryMap } from "../memory-map.ts";
import { ExMem, MemWb } from "./pipeline-registers.ts";

/** MEM: loads and stores. Combinational. */
export class MemoryStage extends Module<{ readonly map: MemoryMap }> {
  ex_mem = input(ExMem);
  /** Keeps the access from memory, as when an older instruction has faulted. */
  cancel = input(1);
  request = output(BusRequest);
  response = input(BusResponse);
  waiting = output(1);
  out = output(MemWb);

  data = new DataAccess(this.params);

  build(): void {
    const { ex_mem, data, request } = this;
    const accesses = ex_mem.mem_read.or(ex_mem.mem_write);
    data.read.assign(ex_mem.mem_read);
    data.write.assign(ex_mem.mem_write);
    data.access.assign(ex_mem.access);
    data.address.assign(ex_mem.result);
    data.source.assign(ex_mem.source);
    data.word.assign(this.response.word);

    request.assign({
      valid: allOf(accesses, data.cause.eq(Cause.None), this.cancel.not()),
      address: data.store.address,
      mask: data.store.mask,
      data: data.store.data,
      burst: 0,
    });
    this.waiting.assign(request.valid.and(this.response.ready.not()));
    this.out.assign({
      bubble: ex_mem.bubble,
      pc: ex_mem.pc,
      cause: mux(accesses, data.cause, ex_mem.cause),
      dest: ex_mem.dest,
      data: mux(accesses, data.data, ex_mem.result),
      hilo: ex_mem.hilo,
      store: data.store,
    });
  }
}
