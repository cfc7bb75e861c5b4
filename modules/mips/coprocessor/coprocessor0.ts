import {
  always,
  anyOf,
  assert,
  bundle,
  cat,
  comb,
  constant,
  enumeration,
  fromBits,
  input,
  Module,
  mux,
  type Operand,
  output,
  outputReg,
  posedge,
  reg,
  type Signal,
  type SignalOf,
  switchOn,
  times,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { SystemRegisters } from "./buses.ts";
import { type Conventions, EXTERNAL_BIT, TIMER_BIT } from "./conventions.ts";
import { Timer } from "./timer.ts";

/** The numbers by which `mfc0` and `mtc0` know the registers. Any other reads 0, and ignores a write. */
const Register = { BadVAddr: 8, Count: 9, Compare: 11, Status: 12, Cause: 13, EPC: 14 } as const;

/** Bits of Status: interrupt enable, and exception level, which is set while the handler runs. */
const [IE, EXL] = [0, 1];
/** The bits of Cause that are registers: branch delay (31) and the exception code (6 to 2). */
const CAUSE_REGISTER_BITS = 0x8000_007c;

/** The exception codes that Cause shows. */
export const ExceptionCode = enumeration(5, {
  Interrupt: 0,
  AddressLoad: 4,
  AddressStore: 5,
  Breakpoint: 9,
  ReservedInstruction: 10,
  Overflow: 12,
  Trap: 13,
  FloatingPoint: 15,
});

/** The handler is entered in place of the instruction at `pc`. A `cause` of `None` is an interrupt. */
export const Entry = bundle({ valid: 1, cause: Cause, pc: 32, in_delay_slot: 1, address: 32 });

/** One bit for each device. */
export const DeviceLines = bundle({ keyboard: 1, display: 1 });

/**
 * Coprocessor 0: the registers that tell a handler what happened, and the logic that asks for an interrupt.
 *
 *   keyboard, display, external, timer ──→ pending ──→ & Status's mask ──→ & IE, not EXL ──→ wants_interrupt
 *
 * Design: entering the handler saves the address and the cause, and sets EXL, which holds off interrupts until
 * `eret` clears it. The pending bits of Cause are wires: each stays high until its source is dealt with.
 *
 * Assumption: at most one of `write`, `entry` and `returns` comes in a cycle, each for the oldest instruction.
 */
export class Coprocessor0 extends Module<Conventions> {
  clk = input(1);
  rst = input(1);

  // Interrupts.
  lines = input(DeviceLines);
  external = input(1);
  /** The devices that could still raise their lines. */
  possible = input(DeviceLines);
  /** Bits 15 to 8 of Cause. */
  pending = output(8);
  wants_interrupt = output(1);
  /** The handler is told of the display's interrupt, and later is done with it. */
  display = { noticed: output(1), acknowledged: output(1) };
  /** An interrupt can still come, so a jump to itself is waiting and not finished. */
  awaits_interrupt = output(1);

  // `mfc0` and `mtc0`.
  index = input(5);
  read_data = output(32);
  write = input(1);
  write_data = input(32);

  // Into the handler, and `eret`.
  entry = input(Entry);
  returns = input(1);
  in_handler = output(1);
  epc = outputReg(32, { reset: 0 });

  count = output(32);
  /** The registers after the coming edge. */
  after = output(SystemRegisters);

  status = reg(32, { reset: this.params.status });
  cause = reg(32, { reset: 0 });
  bad_vaddr = reg(32, { reset: 0 });
  timer = new Timer({ countPeriod: this.params.countPeriod });
  code = wire(ExceptionCode);

  build(): void {
    this.#runTimer();
    this.#gatherInterrupts();
    this.#acknowledgeDisplay();
    this.#read();
    this.#encodeCause();
    this.#update();
  }

  #writes(register: number): Signal<1> {
    return this.write.and(this.index.eq(register));
  }

  #clearsCauseBit(bit: number): Signal<1> {
    return this.#writes(Register.Cause).and(this.write_data.bit(bit).not());
  }

  #runTimer(): void {
    const { timer, write_data } = this;
    timer.write_count.assign(this.#writes(Register.Count));
    timer.write_compare.assign(this.#writes(Register.Compare));
    timer.data.assign(write_data);
    timer.acknowledge.assign(this.params.causeAcknowledges ? this.#clearsCauseBit(TIMER_BIT) : 0);
    this.count.assign(timer.count);
  }

  #gatherInterrupts(): void {
    const { status, timer, pending } = this;
    const { keyboardBit, displayBit } = this.params;
    const asPendingBits = (devices: SignalOf<typeof DeviceLines>, timerLine: Signal<1>): Signal => {
      const lines: Record<number, Signal<1>> = {
        [keyboardBit]: devices.keyboard,
        [displayBit]: devices.display,
        [EXTERNAL_BIT]: this.external,
        [TIMER_BIT]: timerLine,
      };
      return fromBits(times(8, (i) => lines[8 + i] ?? 0));
    };
    const mask = status.slice(15, 8);
    const enabled = status.bit(IE).and(status.bit(EXL).not());
    pending.assign(asPendingBits(this.lines, timer.expired));
    this.in_handler.assign(status.bit(EXL));
    this.wants_interrupt.assign(enabled.and(mask.and(pending).any()));
    this.awaits_interrupt.assign(enabled.and(mask.and(asPendingBits(this.possible, timer.in_use)).any()));
  }

  #acknowledgeDisplay(): void {
    const { entry, display } = this;
    const { displayBit, causeAcknowledges } = this.params;
    const interrupts = entry.valid.and(entry.cause.eq(Cause.None));
    const alone = this.status
      .slice(15, 8)
      .and(this.pending)
      .eq(2 ** (displayBit - 8));
    display.noticed.assign(interrupts.and(causeAcknowledges ? this.lines.display : alone));
    display.acknowledged.assign(causeAcknowledges ? this.#clearsCauseBit(displayBit) : this.returns);
  }

  #read(): void {
    const gives = (value: Operand<32>) => (): void => this.read_data.assign(value);
    switchOn(this.index)
      .is(Register.BadVAddr, gives(this.bad_vaddr))
      .is(Register.Count, gives(this.timer.count))
      .is(Register.Compare, gives(this.timer.compare))
      .is(Register.Status, gives(this.status))
      .is(Register.Cause, gives(this.cause.or(this.pending.zeroExtend(32).shl(8))))
      .is(Register.EPC, gives(this.epc))
      .otherwise(gives(0));
  }

  #encodeCause(): void {
    const gives = (code: number) => (): void => this.code.assign(code);
    switchOn(this.entry.cause)
      .is([Cause.BadFetch, Cause.BadLoad, Cause.MisalignedLoad], gives(ExceptionCode.AddressLoad))
      .is([Cause.BadStore, Cause.MisalignedStore], gives(ExceptionCode.AddressStore))
      .is(Cause.Break, gives(ExceptionCode.Breakpoint))
      .is(Cause.UnknownInstruction, gives(ExceptionCode.ReservedInstruction))
      .is(Cause.Overflow, gives(ExceptionCode.Overflow))
      .is(Cause.Trap, gives(ExceptionCode.Trap))
      .is(Cause.FloatingPoint, gives(ExceptionCode.FloatingPoint))
      .otherwise(gives(ExceptionCode.Interrupt));
  }

  #update(): void {
    const { status, cause, epc, bad_vaddr, after, entry, code, write_data } = this;
    comb(() => {
      after.assign({ bad_vaddr, compare: this.timer.compare, status, cause, epc });
      when(this.write, () => {
        switchOn(this.index)
          .is(Register.Compare, () => after.compare.assign(write_data))
          .is(Register.Status, () => after.status.assign(write_data))
          .is(Register.Cause, () => after.cause.assign(write_data.and(CAUSE_REGISTER_BITS)))
          .is(Register.EPC, () => after.epc.assign(write_data));
      });
      when(entry.valid, () => {
        // A delay slot cannot be resumed without its branch, so the handler returns to that.
        after.epc.assign(mux(entry.in_delay_slot, entry.pc.sub(4), entry.pc));
        after.cause.assign(cat(entry.in_delay_slot, constant(24, 0), code, constant(2, 0)));
        after.status.assign(status.or(2 ** EXL));
        when(code.isOneOf(ExceptionCode.AddressLoad, ExceptionCode.AddressStore), () =>
          after.bad_vaddr.assign(mux(entry.cause.eq(Cause.BadFetch), entry.pc, entry.address)),
        );
      });
      when(this.returns, () => after.status.assign(status.and(~(2 ** EXL))));
    });

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(anyOf(this.write, entry.valid, this.returns), () => {
        assert(entry.valid.and(this.in_handler).not(), "the handler is entered while it is running");
        status.next(after.status);
        cause.next(after.cause);
        epc.next(after.epc);
        bad_vaddr.next(after.bad_vaddr);
      });
    });
  }
}
