/** What all MIPS cores have in common, and all that the host needs to run a program on one. */

import {
  always,
  bundle,
  input,
  Module,
  type Operand,
  output,
  outputReg,
  posedge,
  type Reg,
  times,
  type WireOf,
  when,
} from "../../hdl/index.ts";
import { Cause } from "./cause.ts";
import { Report } from "./coprocessor/buses.ts";
import { Coprocessors } from "./coprocessor/coprocessors.ts";
import { Printed } from "./coprocessor/display.ts";
import { KeyAnswer } from "./coprocessor/keyboard.ts";
import { type CoprocessorNeeds, hasCoprocessors } from "./coprocessor/needs.ts";
import { MainMemory, Store } from "./main-memory.ts";
import type { KernelMap } from "./memory-map.ts";

export { Cause } from "./cause.ts";
export {
  BAD_VADDR,
  CAUSE,
  COMPARE,
  EPC,
  F0,
  FCSR,
  HI,
  LO,
  RETURN_ADDRESS,
  STATUS,
  SYSTEM_CALL_RESULTS,
} from "./register-numbers.ts";

/** What one instruction commits on the coming edge. A `dest` of 0 writes no register. */
export const Retirement = bundle({
  valid: 1,
  pc: 32,
  dest: 5,
  data: 32,
  writes_hi: 1,
  hi: 32,
  writes_lo: 1,
  lo: 32,
  store: Store,
});

/** An instruction that needs the host, and why. `address` is that of a bad load or store. */
export const Trap = bundle({ valid: 1, cause: Cause, pc: 32, address: 32 });

/** The parameters that every MIPS core has. */
export interface MipsParams extends CoprocessorNeeds {
  readonly map: KernelMap;
  /** Whether the instruction after a branch or jump executes before it takes effect. */
  readonly delaySlots: boolean;
}

/** How a core differs from the simplest. It has one of each port unless told. */
export interface CoreOptions {
  readonly retirePorts?: number;
  readonly fetchPorts?: number;
  readonly loadPorts?: number;
  /** Loads may execute before older instructions retire. */
  readonly outOfOrder?: boolean;
  /** Coprocessor 1 reaches memory through the core's own bus, and so needs no port of the main memory. */
  readonly sharesDataBus?: boolean;
}

/**
 * While `trap.valid` is high, registers and memory hold the effects of all older instructions and of no
 * younger one, and the host may read and change them. A system call or a jump to itself retires on the coming
 * edge, alone, and the core goes on; whatever follows a system call reads its operands afresh. A faulting
 * instruction never retires, and the run is over, unless the handler takes the fault: `trap` then stays low.
 */
export abstract class MipsCore<Params extends MipsParams = MipsParams> extends Module<Params> {
  clk = input(1);
  rst = input(1);
  /** Where fetch starts after reset. */
  boot_pc = input(32);
  /** The address after the last instruction. To execute from there on is a `BadFetch`. */
  text_end = input(32);
  /** The instructions that retire on the coming edge, oldest first. The valid ones come first. */
  retire: WireOf<typeof Retirement>[];
  trap = output(Trap);
  /** Instructions retired since reset, and the address of the last. */
  retired = outputReg(32, { reset: 0 });
  retired_pc = outputReg(32, { reset: 0 });

  /** With a handler: a request for an interrupt, to be held until the handler has dealt with it. */
  interrupt = this.params.handler === undefined ? undefined : input(1);
  /** With devices: the host gives its `answer` in a cycle in which the keyboard makes a `request` for a key. */
  keyboard = this.params.devices ? { request: output(1), answer: input(KeyAnswer) } : undefined;
  display = this.params.devices ? output(Printed) : undefined;
  /** With coprocessors: what they did for the instruction at the first `retire` port, or in its place. */
  report = hasCoprocessors(this.params) ? output(Report) : undefined;

  memory: MainMemory;
  coprocessors: Coprocessors | undefined;

  constructor(params: Params, options: CoreOptions = {}) {
    super(params);
    const {
      retirePorts = 1,
      fetchPorts = 1,
      loadPorts = 1,
      outOfOrder = false,
      sharesDataBus = false,
    } = options;
    const floatPort = params.floatingPoint && !sharesDataBus;
    this.retire = times(retirePorts, () => output(Retirement));
    this.memory = new MainMemory({
      map: params.map,
      fetchPorts,
      loadPorts,
      floatPort,
      textPort: params.writableText,
    });
    this.coprocessors = hasCoprocessors(params) ? new Coprocessors({ ...params, outOfOrder }) : undefined;
  }

  /** For the host: the flip-flops that now hold an architectural register, 1 to 31, `HI` or `LO`. */
  abstract register(index: number): Reg<32>;

  /** 0 while a core retires what a taken branch should have skipped. `retired_pc` then stays at the branch. */
  protected onPath(): Operand<1> {
    return 1;
  }

  /** A core's own `build()` calls this first, and drives `retire`, `trap`, `report` and its children's other ports. */
  build(): void {
    this.memory.text_end.assign(this.text_end);
    if (this.coprocessors) this.#attachCoprocessors(this.coprocessors);
    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const [lane, { valid, pc }] of this.retire.entries()) {
        when(valid, () => {
          this.retired.next(this.retired.add(lane + 1));
          when(this.onPath(), () => this.retired_pc.next(pc));
        });
      }
    });
  }

  /** The coprocessors' wires to the outside and to memory, which are the same in every core. */
  #attachCoprocessors(coprocessors: Coprocessors): void {
    const { keyboard, memory } = this;
    coprocessors.text_end.assign(this.text_end);
    coprocessors.interrupt.assign(this.interrupt ?? 0);
    coprocessors.key_answer.assign(keyboard?.answer ?? 0);
    keyboard?.request.assign(coprocessors.key_request);
    this.display?.assign(coprocessors.printed);
    memory.text_store?.assign(coprocessors.text_store);
    memory.float?.access.assign(coprocessors.access);
    if (memory.float) coprocessors.loaded?.assign(memory.float.loaded);
  }
}
