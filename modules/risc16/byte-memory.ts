import { always, cat, input, Module, memory, output, posedge, when } from "../../hdl/index.ts";
import { MEMORY_BYTES } from "./encoding.ts";

/** Little-endian words at any byte address. A read is combinational, and a write takes effect at the edge. */
export class ByteMemory extends Module {
  clk = input(1);
  address = input(16);
  write = input(1);
  data_in = input(16);
  data_out = output(16);

  bytes = memory(MEMORY_BYTES, 8, { init: 0 });

  build(): void {
    const { address, data_in, bytes } = this;
    const high = address.add(1);
    this.data_out.assign(cat(bytes.read(high), bytes.read(address)));
    always(posedge(this.clk), () => {
      when(this.write, () => {
        bytes.write(address, data_in.slice(7, 0));
        bytes.write(high, data_in.slice(15, 8));
      });
    });
  }
}
