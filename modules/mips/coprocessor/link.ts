import { always, input, Module, output, posedge, reg, type Signal, when } from "../../../hdl/index.ts";
import { field } from "../decode-cases.ts";
import { ENCODINGS } from "../encoding.ts";

function is(mnemonic: "ll" | "sc", instruction: Signal<32>): Signal<1> {
  return field(instruction, "opcode").eq(ENCODINGS[mnemonic].fixed.opcode as number);
}

/** Whether `Link` must see this instruction. */
export function usesLink(instruction: Signal<32>): Signal<1> {
  return is("ll", instruction).or(is("sc", instruction));
}

/** Makes `ll` and `sc` atomic. A handler may have run any code, so after `eret` an `sc` fails until the next `ll`. */
export class Link extends Module {
  clk = input(1);
  rst = input(1);
  /** The oldest instruction. */
  instruction = input(32);
  retires = input(1);
  returns = input(1);
  /** The instruction is an `sc` that must store nothing. */
  fails = output(1);

  broken = reg(1, { reset: 0 });

  build(): void {
    const { instruction, broken } = this;
    this.fails.assign(broken.and(is("sc", instruction)));
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.retires.and(is("ll", instruction)), () => broken.next(0));
      when(this.returns, () => broken.next(1));
    });
  }
}
