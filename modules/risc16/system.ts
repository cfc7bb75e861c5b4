import {
  always,
  input,
  link,
  Module,
  mux,
  output,
  posedge,
  prioritySelect,
  reg,
  when,
} from "../../hdl/index.ts";
import { ResetSynchroniser } from "../common/cdc/reset-synchroniser.ts";
import { UartReceiver, UartTransmitter } from "../examples/uart.ts";
import { BlockRam } from "./block-ram.ts";
import { Risc16 } from "./core.ts";

const MEMORY_BYTES = 1024;
/** Reads 1 if a byte may be sent. Storing sends one. */
const SEND = 0xfffe;
/** Reads the byte that came last, or -1 if there is none. Storing takes it away. */
const RECEIVE = 0xfffc;

export interface SystemParams {
  /** The bytes of the instructions, and of the data that the program starts with. */
  readonly text: ArrayLike<number>;
  readonly data?: ArrayLike<number>;
  readonly clocksPerBit: number;
}

/** `Risc16` as a whole chip: 1 KiB for instructions, 1 KiB for data, and a UART. It starts at power-on. */
export class Risc16System extends Module<SystemParams> {
  clk = input(1);
  rx = input(1);
  tx = output(1);
  halted = output(1);

  power_on = new ResetSynchroniser({ stages: 4 });
  core = new Risc16({ externalMemory: true });
  text = new BlockRam({ bytes: MEMORY_BYTES, contents: this.params.text });
  data = new BlockRam({ bytes: MEMORY_BYTES, contents: this.params.data });
  transmitter = new UartTransmitter(this.params);
  receiver = new UartReceiver(this.params);
  received = { valid: reg(1, { reset: 0 }), byte: reg(8) };

  build(): void {
    const { core, transmitter, receiver, received } = this;
    const { text, data } = this.params;
    if (Math.max(text.length, data?.length ?? 0) > MEMORY_BYTES)
      throw new RangeError(`the instructions and the data each have room for ${MEMORY_BYTES} bytes`);
    const buses = core.buses as NonNullable<typeof core.buses>;
    const { address, write, data_in, data_out } = buses.data;

    const rst = this.power_on.synchronised;
    this.power_on.rst.assign(0);
    for (const unit of [core, transmitter, receiver]) unit.rst.assign(rst);
    core.text_end.assign(text.length);
    this.halted.assign(core.halted);
    link(buses.text, this.text.bus);

    const [isSend, isReceive] = [address.eq(SEND), address.eq(RECEIVE)];
    this.data.bus.address.assign(address);
    this.data.bus.write.assign(write.and(isSend.or(isReceive).not()));
    this.data.bus.data_in.assign(data_in);
    const devices = [
      { when: isSend, value: transmitter.ready.zeroExtend(16) },
      { when: isReceive, value: mux(received.valid, received.byte.zeroExtend(16), -1) },
    ];
    data_out.assign(prioritySelect(devices, this.data.bus.data_out));

    transmitter.valid.assign(write.and(isSend));
    transmitter.data.assign(data_in.truncate(8));
    this.tx.assign(transmitter.tx);
    receiver.rx.assign(this.rx);
    always(posedge(this.clk), { reset: rst }, () => {
      when(write.and(isReceive), () => received.valid.next(0));
      when(receiver.valid, () => {
        received.valid.next(1);
        received.byte.next(receiver.data);
      });
    });
  }
}
