import { always, assert, cat, input, Module, mux, output, posedge, reg, when } from "../../../hdl/index.ts";
import { BusRequest, BusResponse } from "../../common/memory-bus.ts";
import { FloatAccess } from "../main-memory.ts";

/** Makes coprocessor 1's loads and stores on the 32-bit data bus. A double takes two transfers, low word first. */
export class FloatBusAdapter extends Module {
  clk = input(1);
  rst = input(1);
  /** Held until `waiting` falls. */
  access = input(FloatAccess);
  request = output(BusRequest);
  response = input(BusResponse);
  waiting = output(1);
  loaded = output(64);

  /** The first word of a double is done. */
  second = reg(1, { reset: 0 });
  first_word = reg(32, { init: 0 });

  build(): void {
    const { access, request, response, second, first_word } = this;
    request.assign({
      valid: access.load.or(access.store),
      address: mux(second, access.address.add(4), access.address),
      mask: access.store.repeat(4),
      data: mux(second, access.data.slice(63, 32), access.data.slice(31, 0)),
      burst: 0,
    });
    const isLast = second.or(access.double.not());
    this.waiting.assign(request.valid.and(response.ready.and(isLast).not()));
    this.loaded.assign(cat(response.word, mux(second, first_word, response.word)));

    always(posedge(this.clk), { reset: this.rst }, () => {
      assert(request.valid.or(second.not()), "a double is withdrawn between its two words");
      when(request.valid.and(response.ready), () => {
        second.next(isLast.not());
        first_word.next(response.word);
      });
    });
  }
}
