/** The memory-mapped keyboard and display of MARS and SPIM. */

import { allOf, cat, enumeration, input, Module, output, type Signal, select } from "../../../hdl/index.ts";
import { Access } from "../control.ts";
import { LoadAligner } from "../load-store.ts";
import { Store } from "../main-memory.ts";
import { DeviceLines } from "./coprocessor0.ts";
import { Display, Printed } from "./display.ts";
import { KeyAnswer, Keyboard } from "./keyboard.ts";

/** By bits 3 and 2 of the address. A control register has "ready" in bit 0, and "interrupt enable" in bit 1. */
const DeviceRegister = enumeration(2, ["KeyboardControl", "KeyboardData", "DisplayControl", "DisplayData"]);

/**
 * Both devices behind their four registers. Reading a key consumes it, so `load` and `store` are high only for an
 * instruction that is retiring, never for one that may be on a wrong path.
 */
export class Devices extends Module {
  clk = input(1);
  rst = input(1);
  load = input(1);
  store = input(1);
  access = input(Access);
  /** The address, and what a store would write there. */
  bytes = input(Store);
  /** The old value of rt, part of which `lwl` and `lwr` keep. */
  rt = input(32);
  /** The register at that address, and the part of it that a load gives. */
  word = output(32);
  loaded = output(32);

  lines = output(DeviceLines);
  possible = output(DeviceLines);
  display_noticed = input(1);
  display_acknowledged = input(1);

  key_request = output(1);
  key_answer = input(KeyAnswer);
  printed = output(Printed);

  keyboard = new Keyboard();
  display = new Display();
  loader = new LoadAligner();

  build(): void {
    const { keyboard, display, loader, bytes, word } = this;
    const { address } = bytes;
    const register = address.slice(3, 2);
    const reads = (which: number): Signal<1> => this.load.and(register.eq(which));
    // Every register is in the low byte of its word.
    const writes = (which: number): Signal<1> => allOf(this.store, bytes.mask.bit(0), register.eq(which));

    keyboard.read_control.assign(reads(DeviceRegister.KeyboardControl));
    keyboard.write_control.assign(writes(DeviceRegister.KeyboardControl));
    keyboard.enable_in.assign(bytes.data.bit(1));
    keyboard.read_data.assign(reads(DeviceRegister.KeyboardData));
    keyboard.answer.assign(this.key_answer);
    this.key_request.assign(keyboard.request);

    display.write_control.assign(writes(DeviceRegister.DisplayControl));
    display.enable_in.assign(bytes.data.bit(1));
    display.write_data.assign(writes(DeviceRegister.DisplayData));
    display.character.assign(bytes.data.slice(7, 0));
    display.noticed.assign(this.display_noticed);
    display.acknowledged.assign(this.display_acknowledged);
    this.printed.assign(display.printed);

    const control = ({ enable, ready }: Keyboard | Display): Signal<8> => cat(enable, ready).zeroExtend(8);
    word.assign(select<8>(register, [control(keyboard), keyboard.key, control(display), 0]).zeroExtend(32));
    loader.access.assign(this.access);
    loader.offset.assign(address.slice(1, 0));
    loader.word.assign(word);
    loader.old.assign(this.rt);
    this.loaded.assign(loader.data);

    this.lines.assign({ keyboard: keyboard.line, display: display.line });
    this.possible.assign({ keyboard: keyboard.possible, display: display.possible });
  }
}
