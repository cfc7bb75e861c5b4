import { input, Module, output, type Signal, times } from "../../../../hdl/index.ts";
import { OPERANDS } from "../../buses.ts";
import { Result } from "../../dynamic/buses.ts";
import { Slot } from "../../dynamic/reservation-stations.ts";
import { Writer } from "../buses.ts";
import type { WorkingFile } from "./working-file.ts";

/**
 * The registers, under one way of keeping them precise. All six have these ports, in the order in which an
 * instruction meets them.
 *
 * Assumptions: a `flush` drops every instruction but one that retires on the same edge. Nothing is dispatched in
 * that cycle or while the scheme is `recovering`, and no result comes for what was dropped.
 */
export abstract class Scheme<Params extends object = object> extends Module<Params> {
  clk = input(1);
  rst = input(1);
  /** Each operand's value, or the tag to wait for. */
  read = times(OPERANDS.length, () => ({ reg: input(6), slot: output(Slot) }));
  /** The instruction in Decode. It is valid if it is dispatched, for which it needs `has_room`. */
  incoming = input(Writer);
  has_room = output(1);
  bus = input(Result);
  retiring = input(Writer);
  flush = input(1);
  recovering = output(1);
  /** The committed flags, once the window is empty and the scheme has recovered. */
  flags = output(3);

  /** For a testbench: a register in the file that is precise when the handler is entered. */
  abstract stored(register: number): Signal<32>;

  /** Takes operands from the first read ports of `file`, and gives it every destination and result. */
  protected connectWorkingFile(file: WorkingFile): void {
    for (const [i, { reg, slot }] of this.read.entries()) {
      file.read[i].reg.assign(reg);
      slot.assign(file.read[i].slot);
    }
    file.incoming.assign(this.incoming);
    file.bus.assign(this.bus);
  }
}
