/** The host's side of a core's keyboard and display. */
import type { Signal } from "../../../hdl/index.ts";
import type { MipsCore } from "../../../modules/mips/core.ts";
import type { Terminal } from "../../run/terminal.ts";

export class HostDevices {
  /** High in a cycle in which a device needs the host. */
  readonly attention: readonly Signal[];
  // A read that must wait for input makes the host come again in the same cycle, and nothing may happen twice.
  #printed = false;
  #answered = false;

  constructor(
    private readonly dut: MipsCore,
    private readonly terminal: Terminal,
  ) {
    this.attention = dut.keyboard && dut.display ? [dut.keyboard.request, dut.display.valid] : [];
  }

  service(): void {
    const { keyboard, display } = this.dut;
    if (!keyboard || !display) return;
    if (!this.#printed && display.valid.value) this.terminal.write(Uint8Array.of(display.character.value));
    this.#printed = true;
    if (!this.#answered && keyboard.request.value) {
      const key = this.terminal.readKey();
      const typed = typeof key === "number";
      keyboard.answer.value = { valid: Number(typed), key: typed ? key : 0, ended: Number(key === "end") };
    }
    this.#answered = true;
  }

  /** The host is done with this cycle. */
  finishCycle(): void {
    this.#printed = false;
    this.#answered = false;
  }
}
