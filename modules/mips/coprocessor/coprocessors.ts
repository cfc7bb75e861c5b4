import {
  allOf,
  always,
  anyOf,
  comb,
  input,
  Module,
  mux,
  output,
  posedge,
  type Reg,
  reg,
  type Signal,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Cause, isFault } from "../cause.ts";
import { field } from "../decode-cases.ts";
import { Decoder } from "../decoder.ts";
import { FloatAccess } from "../main-memory.ts";
import { DEVICE_REGISTERS, type KernelMap, within } from "../memory-map.ts";
import { BAD_VADDR, CAUSE, COMPARE, EPC, F0, FCSR, STATUS } from "../register-numbers.ts";
import { Oldest, Report, Verdict } from "./buses.ts";
import { Op } from "./control.ts";
import { CONVENTIONS } from "./conventions.ts";
import { Coprocessor0 } from "./coprocessor0.ts";
import { Coprocessor1 } from "./coprocessor1.ts";
import { CoprocessorCounters } from "./counters.ts";
import { CoprocessorDecoder } from "./decoder.ts";
import { SlotBranch } from "./delay-slot.ts";
import { Devices } from "./devices.ts";
import { Printed } from "./display.ts";
import { KeyAnswer } from "./keyboard.ts";
import { Link } from "./link.ts";
import type { CoprocessorNeeds } from "./needs.ts";
import { RestartUnit } from "./restart-unit.ts";

export interface CoprocessorsParams extends CoprocessorNeeds {
  readonly map: KernelMap;
  readonly delaySlots: boolean;
  /** Younger loads may have executed already, and missed a store that is made here. */
  readonly outOfOrder: boolean;
}

/**
 * Coprocessor 0, coprocessor 1 and the devices, as every core uses them: on its oldest instruction alone.
 *
 *   oldest ──→ claim ──→ coprocessor 0 | coprocessor 1 | devices ──→ verdict: retire, enter the handler or stop
 *                              ↑ interrupt lines                         ╰──→ restart
 *
 * Design: the integer datapath finds a coprocessor's instruction unknown and a device's address bad, and only notes
 * that cause. If the instruction becomes the oldest, it is claimed and carried out here. So nothing here happens on
 * a wrong path, and every exception is precise. Younger instructions may have run on stale values, and a restart
 * then drops them. Floating-point arithmetic and loads need none, since no integer instruction sees their results.
 *
 * Assumptions: while `oldest` is valid, every older instruction has retired, and `rs` and `rt` have the committed
 * values of their registers. The core retires it exactly when the verdict says so.
 */
export class Coprocessors extends Module<CoprocessorsParams> {
  clk = input(1);
  rst = input(1);
  text_end = input(32);

  oldest = input(Oldest);
  instruction = input(32);
  rs = { index: output(5), data: input(32) };
  rt = { index: output(5), data: input(32) };
  /** A branch retires behind the oldest instruction, in the same cycle. */
  later_branch = input(SlotBranch);

  access = output(FloatAccess);
  loaded = this.params.floatingPoint ? input(64) : undefined;
  /** Memory is not done with the oldest instruction's access, whether that is the core's own or `access`. */
  waiting = input(1);
  /** The core's own access must not reach memory: the instruction is interrupted, or is an `sc` that fails. */
  cancel = output(1);

  interrupt = input(1);
  /** An interrupt is due. A core that retires several instructions a cycle goes one at a time until it is taken. */
  interrupt_due = output(1);
  key_request = output(1);
  key_answer = input(KeyAnswer);
  printed = output(Printed);

  verdict = output(Verdict);
  report = output(Report);

  integer_decoder = new Decoder();
  decoder = new CoprocessorDecoder({ floatingPoint: Boolean(this.params.floatingPoint) });
  /** Why the oldest instruction is carried out here, if it is. */
  claim = { system: wire(1), float: wire(1), device: wire(1), failed_sc: wire(1) };
  coprocessor0 = new Coprocessor0(CONVENTIONS[this.params.conventions ?? "mars"]);
  coprocessor1 = this.params.floatingPoint ? new Coprocessor1({ map: this.params.map }) : undefined;
  devices = this.params.devices ? new Devices() : undefined;
  link = this.params.handler === undefined ? undefined : new Link();
  /** The oldest instruction's cause, once it has been carried out. */
  cause = wire(Cause);
  interrupted = wire(1);
  enters_handler = wire(1);
  /** Its access began in an earlier cycle, so it is too late to interrupt it. */
  begun = reg(1, { reset: 0 });
  /** Nothing has retired since `eret`. One instruction may, so that no rate of interrupts stops a program altogether. */
  resuming = reg(1, { reset: 0 });
  restarter = new RestartUnit({ handler: this.params.handler, delaySlots: this.params.delaySlots });
  counters = new CoprocessorCounters();

  /** For the host: the flip-flops of a register from `F0` to `EPC`, if its coprocessor is built. */
  register(index: number): Reg<32> | undefined {
    const { bad_vaddr, timer, status, cause, epc } = this.coprocessor0;
    const named: Record<number, Reg<32> | undefined> = {
      [FCSR]: this.coprocessor1?.fcsr,
      [BAD_VADDR]: bad_vaddr,
      [COMPARE]: timer.compare,
      [STATUS]: status,
      [CAUSE]: cause,
      [EPC]: epc,
    };
    return index < FCSR ? this.coprocessor1?.registers.at(index - F0) : named[index];
  }

  build(): void {
    this.#claim();
    this.#runCoprocessor0();
    this.#runCoprocessor1();
    this.#runDevices();
    this.#followLink();
    this.#decide();
    this.#chooseResult();
    this.#restart();
    this.#report();
  }

  /** The oldest instruction is this operation of coprocessor 0, and retires. */
  #retiresSystem(op: number): Signal<1> {
    return allOf(this.verdict.retires, this.claim.system, this.decoder.control.op.eq(op));
  }

  #claim(): void {
    const { oldest, instruction, claim, coprocessor1, devices } = this;
    this.integer_decoder.instruction.assign(instruction);
    this.decoder.instruction.assign(instruction);
    this.rs.index.assign(field(instruction, "rs"));
    this.rt.index.assign(field(instruction, "rt"));

    const known = this.decoder.control.op.ne(Op.Unknown);
    const noMemory = oldest.cause.isOneOf(Cause.BadLoad, Cause.BadStore);
    claim.system.assign(oldest.cause.eq(Cause.UnknownInstruction).and(known));
    claim.float.assign(oldest.cause.eq(Cause.FloatingPoint).and(known));
    claim.device.assign(devices ? noMemory.and(within(DEVICE_REGISTERS, oldest.address)) : 0);

    comb(() => {
      this.cause.assign(oldest.cause);
      when(claim.system.or(claim.device), () => this.cause.assign(Cause.None));
      if (!coprocessor1) return;
      when(oldest.cause.eq(Cause.FloatingPoint), () =>
        this.cause.assign(mux(known, coprocessor1.cause, Cause.UnknownInstruction)),
      );
    });
  }

  #runCoprocessor0(): void {
    const { coprocessor0, devices } = this;
    coprocessor0.lines.assign(devices?.lines ?? 0);
    coprocessor0.possible.assign(devices?.possible ?? 0);
    coprocessor0.external.assign(this.interrupt);
    coprocessor0.index.assign(field(this.instruction, "rd"));
    coprocessor0.write.assign(this.#retiresSystem(Op.ToSystem));
    coprocessor0.write_data.assign(this.rt.data);
    coprocessor0.returns.assign(this.#retiresSystem(Op.Return));
    coprocessor0.entry.assign({
      valid: this.enters_handler,
      cause: mux(this.interrupted, Cause.None, this.cause),
      pc: this.oldest.pc,
      in_delay_slot: this.restarter.in_delay_slot,
      address: this.verdict.address,
    });
  }

  #runCoprocessor1(): void {
    const { coprocessor1, claim } = this;
    if (!coprocessor1) {
      this.access.assign(0);
      return;
    }
    coprocessor1.instruction.assign(this.instruction);
    coprocessor1.control.assign(this.decoder.control);
    coprocessor1.rs.assign(this.rs.data);
    coprocessor1.rt.assign(this.rt.data);
    coprocessor1.loaded.assign(this.loaded ?? 0);
    coprocessor1.retire.assign(this.verdict.retires.and(claim.float));
    const executes = allOf(this.oldest.valid, claim.float, this.interrupted.not());
    this.access.assign(mux(executes, coprocessor1.access, 0));
  }

  #runDevices(): void {
    const { devices, oldest, coprocessor0 } = this;
    this.key_request.assign(devices?.key_request ?? 0);
    this.printed.assign(devices?.printed ?? 0);
    if (!devices) return;
    const retires = this.verdict.retires.and(this.claim.device);
    devices.load.assign(retires.and(oldest.cause.eq(Cause.BadLoad)));
    devices.store.assign(allOf(retires, oldest.cause.eq(Cause.BadStore), this.claim.failed_sc.not()));
    devices.access.assign(this.integer_decoder.decoded.access);
    devices.address.assign(oldest.address);
    devices.rt.assign(this.rt.data);
    devices.display_noticed.assign(coprocessor0.display.noticed);
    devices.display_acknowledged.assign(coprocessor0.display.acknowledged);
    devices.key_answer.assign(this.key_answer);
  }

  #followLink(): void {
    const { link, claim } = this;
    link?.instruction.assign(this.instruction);
    link?.retires.assign(this.verdict.retires);
    link?.returns.assign(this.#retiresSystem(Op.Return));
    claim.failed_sc.assign(link ? link.fails.and(this.cause.eq(Cause.None)) : 0);
    this.cancel.assign(this.interrupted.or(claim.failed_sc));
  }

  /** An interrupt goes before the oldest instruction. Its fault goes to the handler if it can, or else to the host. */
  #decide(): void {
    const { oldest, cause, verdict, coprocessor0, interrupted, enters_handler } = this;
    const hasHandler = Number(this.params.handler !== undefined);
    // An interrupt waits for a delay slot to retire, so that its branch never executes twice.
    const heldOff = anyOf(this.restarter.in_delay_slot, this.begun, this.resuming);
    this.interrupt_due.assign(coprocessor0.wants_interrupt.and(hasHandler));
    interrupted.assign(allOf(this.interrupt_due, oldest.valid, heldOff.not()));
    always(posedge(this.clk), { reset: this.rst }, () => {
      this.begun.next(this.waiting);
      when(verdict.retires, () => this.resuming.next(this.#retiresSystem(Op.Return)));
    });

    // To run off the end of the text ends the program. A fault in the handler would only come again and again.
    const endOfText = cause.eq(Cause.BadFetch).and(oldest.pc.eq(this.text_end));
    const handled = allOf(
      hasHandler,
      oldest.valid,
      isFault(cause),
      endOfText.not(),
      coprocessor0.in_handler.not(),
    );
    enters_handler.assign(interrupted.or(handled));

    const proceeds = oldest.valid.and(enters_handler.not());
    const idles = allOf(hasHandler, cause.eq(Cause.SelfJump), coprocessor0.awaits_interrupt);
    verdict.retires.assign(allOf(proceeds, isFault(cause).not(), this.waiting.not()));
    verdict.cause.assign(mux(proceeds.and(idles.not()), cause, Cause.None));
    this.report.awaits_interrupt.assign(idles);
  }

  #chooseResult(): void {
    const { verdict, claim, oldest, coprocessor1, devices } = this;
    const { dest, data, store, address } = verdict;
    verdict.claimed.assign(anyOf(claim.system, claim.float, claim.device, claim.failed_sc));
    comb(() => {
      dest.assign(0);
      data.assign(0);
      store.assign(0);
      address.assign(oldest.address);
      when(claim.system.and(this.decoder.control.op.eq(Op.FromSystem)), () => {
        dest.assign(this.rt.index);
        data.assign(this.coprocessor0.read_data);
      });
      if (coprocessor1) {
        const { general, access } = coprocessor1;
        when(claim.float, () => {
          dest.assign(general.dest);
          data.assign(general.data);
          address.assign(access.address);
          store.assign({
            mask: access.store.repeat(4),
            address: access.address,
            data: access.data.slice(31, 0),
          });
        });
      }
      if (devices) {
        when(claim.device, () => {
          // Of the stores only `sc` has a destination, where 1 means success.
          const stores = oldest.cause.eq(Cause.BadStore);
          dest.assign(this.integer_decoder.decoded.dest);
          data.assign(mux(stores, 1, devices.loaded));
          when(stores, () => store.assign(devices.bytes));
        });
      }
      when(claim.failed_sc, () => {
        dest.assign(this.rt.index);
        data.assign(0);
        store.assign(0);
      });
    });
  }

  #restart(): void {
    const { restarter, claim, verdict } = this;
    const { op } = this.decoder.control;
    const storesLate = allOf(Number(this.params.outOfOrder), claim.float, op.eq(Op.Store));
    restarter.pc.assign(this.oldest.pc);
    restarter.decoded.assign(this.integer_decoder.decoded);
    restarter.rs.assign(this.rs.data);
    restarter.rt.assign(this.rt.data);
    restarter.retires.assign(verdict.retires);
    restarter.enters_handler.assign(this.enters_handler);
    restarter.returns.assign(this.#retiresSystem(Op.Return));
    restarter.epc.assign(this.coprocessor0.epc);
    restarter.float_branch.valid.assign(claim.float.and(op.eq(Op.Branch)));
    restarter.float_branch.condition.assign(this.coprocessor1?.condition ?? 0);
    restarter.float_branch.likely.assign(field(this.instruction, "nd"));
    restarter.leaves_stale.assign(
      anyOf(claim.system, claim.device, claim.failed_sc, verdict.dest.any(), storesLate),
    );
    restarter.later_branch.assign(this.later_branch);
    verdict.restart.assign(restarter.restart);
  }

  #report(): void {
    const { report, verdict, claim, access, coprocessor0, coprocessor1, counters } = this;
    report.exception.assign(this.enters_handler);
    report.interrupt.assign(this.interrupted);
    report.pc.assign(this.oldest.pc);
    report.writes_system.assign(
      anyOf(this.enters_handler, this.#retiresSystem(Op.ToSystem), this.#retiresSystem(Op.Return)),
    );
    report.system.assign(coprocessor0.after);
    report.pending.assign(coprocessor0.pending);
    report.count.assign(coprocessor0.count);
    report.device_word.assign(this.devices?.word ?? 0);

    const retiresFloat = verdict.retires.and(claim.float);
    report.float.assign(coprocessor1 ? mux(retiresFloat, coprocessor1.write, 0) : 0);
    report.writes_fcsr.assign(retiresFloat.and(coprocessor1?.writes_fcsr ?? 0));
    report.fcsr.assign(coprocessor1 ? mux(report.writes_fcsr, coprocessor1.next_fcsr, 0) : 0);
    report.store_high.assign({
      mask: access.store.and(access.double).repeat(4),
      address: access.address.add(4),
      data: access.data.slice(63, 32),
    });

    counters.event.exception.assign(this.enters_handler.and(this.interrupted.not()));
    counters.event.interrupt.assign(this.interrupted);
    counters.event.float.assign(retiresFloat);
    counters.event.restart.assign(verdict.restart.valid);
  }
}
