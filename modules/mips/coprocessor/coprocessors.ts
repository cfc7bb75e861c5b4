import {
  allOf,
  anyOf,
  comb,
  input,
  Module,
  mux,
  type Operand,
  output,
  type Reg,
  type Signal,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { field } from "../decode-cases.ts";
import { Decoder } from "../decoder.ts";
import { StoreAligner } from "../load-store.ts";
import { FloatAccess, Store } from "../main-memory.ts";
import type { KernelMap } from "../memory-map.ts";
import { BAD_VADDR, CAUSE, COMPARE, EPC, F0, FCSR, STATUS } from "../register-numbers.ts";
import { Oldest, Report, Verdict } from "./buses.ts";
import { ClaimUnit } from "./claim-unit.ts";
import { Op } from "./control.ts";
import { CONVENTIONS } from "./conventions.ts";
import { Coprocessor0 } from "./coprocessor0.ts";
import { Coprocessor1 } from "./coprocessor1.ts";
import { CoprocessorCounters } from "./counters.ts";
import { CoprocessorDecoder } from "./decoder.ts";
import { SlotBranch } from "./delay-slot.ts";
import { Devices } from "./devices.ts";
import { Printed } from "./display.ts";
import { ExceptionUnit } from "./exception-unit.ts";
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
 * Coprocessor 0, coprocessor 1 and the devices, as every core uses them: on its oldest instruction alone. This
 * module only wires them together.
 *
 *   oldest ──→ claim unit ──→ coprocessor 0 | coprocessor 1 | devices ──→ exception unit ──→ restart unit ──→ verdict
 *
 * Design: the integer datapath finds a coprocessor's instruction unknown, and a device's address or a store into the
 * text bad, and only notes that cause. If the instruction becomes the oldest, it is claimed and carried out here. So
 * nothing here happens on a wrong path, and every exception is precise. Younger instructions may have run on stale
 * values, and a restart then drops them. Floating-point arithmetic and loads need none, since no integer instruction
 * sees their results.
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
  /** A store into the text, in the cycle in which it retires. */
  text_store = output(Store);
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
  claims = new ClaimUnit(this.params);
  storer = new StoreAligner();
  /** The oldest instruction as a store, with rt in its byte lanes. */
  bytes = wire(Store);
  coprocessor0 = new Coprocessor0(CONVENTIONS[this.params.conventions ?? "mars"]);
  coprocessor1 = this.params.floatingPoint ? new Coprocessor1({ map: this.params.map }) : undefined;
  devices = this.params.devices ? new Devices() : undefined;
  link = this.params.handler === undefined ? undefined : new Link();
  exceptions = new ExceptionUnit({ hasHandler: this.params.handler !== undefined });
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
    this.#alignStore();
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
    return allOf(this.verdict.retires, this.claims.claim.system, this.decoder.control.op.eq(op));
  }

  #claim(): void {
    const { instruction, claims } = this;
    this.integer_decoder.instruction.assign(instruction);
    this.decoder.instruction.assign(instruction);
    this.rs.index.assign(field(instruction, "rs"));
    this.rt.index.assign(field(instruction, "rt"));
    claims.oldest.assign(this.oldest);
    claims.known.assign(this.decoder.control.op.ne(Op.Unknown));
    claims.float_cause.assign(this.coprocessor1?.cause ?? Cause.None);
    claims.sc_fails.assign(this.link?.fails ?? 0);
  }

  #alignStore(): void {
    const { storer, bytes, oldest } = this;
    const { claim } = this.claims;
    storer.access.assign(this.integer_decoder.decoded.access);
    storer.offset.assign(oldest.address.slice(1, 0));
    storer.source.assign(this.rt.data);
    bytes.assign({ mask: storer.mask, address: oldest.address, data: storer.data });
    const changesText = allOf(this.verdict.retires, claim.text_store, claim.failed_sc.not());
    this.text_store.assign(mux(changesText, bytes, 0));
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
      valid: this.exceptions.enters_handler,
      cause: mux(this.exceptions.interrupted, Cause.None, this.claims.cause),
      pc: this.oldest.pc,
      in_delay_slot: this.restarter.in_delay_slot,
      address: this.verdict.address,
    });
  }

  #runCoprocessor1(): void {
    const { coprocessor1 } = this;
    const { claim } = this.claims;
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
    const executes = allOf(this.oldest.valid, claim.float, this.exceptions.interrupted.not());
    this.access.assign(mux(executes, coprocessor1.access, 0));
  }

  #runDevices(): void {
    const { devices, oldest, coprocessor0 } = this;
    this.key_request.assign(devices?.key_request ?? 0);
    this.printed.assign(devices?.printed ?? 0);
    if (!devices) return;
    const retires = this.verdict.retires.and(this.claims.claim.device);
    devices.load.assign(retires.and(oldest.cause.eq(Cause.BadLoad)));
    devices.store.assign(allOf(retires, oldest.cause.eq(Cause.BadStore), this.claims.claim.failed_sc.not()));
    devices.access.assign(this.integer_decoder.decoded.access);
    devices.bytes.assign(this.bytes);
    devices.rt.assign(this.rt.data);
    devices.display_noticed.assign(coprocessor0.display.noticed);
    devices.display_acknowledged.assign(coprocessor0.display.acknowledged);
    devices.key_answer.assign(this.key_answer);
  }

  #followLink(): void {
    const { link } = this;
    link?.instruction.assign(this.instruction);
    link?.retires.assign(this.verdict.retires);
    link?.returns.assign(this.#retiresSystem(Op.Return));
  }

  #decide(): void {
    const { exceptions, coprocessor0, verdict } = this;
    exceptions.text_end.assign(this.text_end);
    exceptions.oldest.assign(this.oldest);
    exceptions.cause.assign(this.claims.cause);
    exceptions.in_delay_slot.assign(this.restarter.in_delay_slot);
    exceptions.waiting.assign(this.waiting);
    exceptions.returns.assign(this.#retiresSystem(Op.Return));
    exceptions.wants_interrupt.assign(coprocessor0.wants_interrupt);
    exceptions.awaits_interrupt.assign(coprocessor0.awaits_interrupt);
    exceptions.in_handler.assign(coprocessor0.in_handler);
    this.interrupt_due.assign(exceptions.interrupt_due);
    this.cancel.assign(exceptions.interrupted.or(this.claims.claim.failed_sc));
    verdict.retires.assign(exceptions.retires);
    verdict.cause.assign(exceptions.for_host);
  }

  #chooseResult(): void {
    const { verdict, oldest, coprocessor1, devices } = this;
    const { claim } = this.claims;
    const gives = (dest: Operand<5>, data: Operand<32>): void => {
      verdict.dest.assign(dest);
      verdict.data.assign(data);
    };
    // Beside a bubble, `instruction` is still that of one that was stalled or flushed.
    const claimed = anyOf(claim.system, claim.float, claim.device, claim.text_store, claim.failed_sc);
    verdict.claimed.assign(oldest.valid.and(claimed));
    verdict.address.assign(
      coprocessor1 ? mux(claim.float, coprocessor1.access.address, oldest.address) : oldest.address,
    );
    comb(() => {
      gives(0, 0);
      verdict.store.assign(0);
      when(claim.failed_sc, () => gives(this.rt.index, 0))
        .elseWhen(claim.system.and(this.decoder.control.op.eq(Op.FromSystem)), () =>
          gives(this.rt.index, this.coprocessor0.read_data),
        )
        .elseWhen(claim.float, () => {
          if (!coprocessor1) return;
          const { store, address, data } = coprocessor1.access;
          gives(coprocessor1.general.dest, coprocessor1.general.data);
          verdict.store.assign({ mask: store.repeat(4), address, data: data.slice(31, 0) });
        })
        .elseWhen(claim.device.and(oldest.cause.eq(Cause.BadLoad)), () =>
          gives(this.integer_decoder.decoded.dest, devices?.loaded ?? 0),
        )
        .elseWhen(claim.device.or(claim.text_store), () => {
          // Of the stores only `sc` has a destination, where 1 means success.
          gives(this.integer_decoder.decoded.dest, 1);
          verdict.store.assign(this.bytes);
        });
    });
  }

  #restart(): void {
    const { restarter, verdict } = this;
    const { claim } = this.claims;
    const { op } = this.decoder.control;
    const storesLate = allOf(Number(this.params.outOfOrder), claim.float, op.eq(Op.Store));
    restarter.pc.assign(this.oldest.pc);
    restarter.decoded.assign(this.integer_decoder.decoded);
    restarter.rs.assign(this.rs.data);
    restarter.rt.assign(this.rt.data);
    restarter.retires.assign(verdict.retires);
    restarter.enters_handler.assign(this.exceptions.enters_handler);
    restarter.returns.assign(this.#retiresSystem(Op.Return));
    restarter.epc.assign(this.coprocessor0.epc);
    restarter.float_branch.valid.assign(claim.float.and(op.eq(Op.Branch)));
    restarter.float_branch.condition.assign(this.coprocessor1?.condition ?? 0);
    restarter.float_branch.likely.assign(field(this.instruction, "nd"));
    restarter.leaves_stale.assign(
      anyOf(claim.system, claim.device, claim.text_store, claim.failed_sc, verdict.dest.any(), storesLate),
    );
    restarter.later_branch.assign(this.later_branch);
    verdict.restart.assign(restarter.restart);
  }

  #report(): void {
    const { report, verdict, access, coprocessor0, coprocessor1, counters } = this;
    report.exception.assign(this.exceptions.enters_handler);
    report.interrupt.assign(this.exceptions.interrupted);
    report.pc.assign(this.oldest.pc);
    report.writes_system.assign(
      anyOf(this.exceptions.enters_handler, this.#retiresSystem(Op.ToSystem), this.#retiresSystem(Op.Return)),
    );
    report.system.assign(coprocessor0.after);
    report.awaits_interrupt.assign(this.exceptions.idles);
    report.pending.assign(coprocessor0.pending);
    report.count.assign(coprocessor0.count);
    report.device_word.assign(this.devices?.word ?? 0);

    const retiresFloat = verdict.retires.and(this.claims.claim.float);
    report.float.assign(coprocessor1 ? mux(retiresFloat, coprocessor1.write, 0) : 0);
    report.writes_fcsr.assign(retiresFloat.and(coprocessor1?.writes_fcsr ?? 0));
    report.fcsr.assign(coprocessor1 ? mux(report.writes_fcsr, coprocessor1.next_fcsr, 0) : 0);
    report.store_high.assign({
      mask: access.store.and(access.double).repeat(4),
      address: access.address.add(4),
      data: access.data.slice(63, 32),
    });

    counters.event.exception.assign(this.exceptions.enters_handler.and(this.exceptions.interrupted.not()));
    counters.event.interrupt.assign(this.exceptions.interrupted);
    counters.event.float.assign(retiresFloat);
    counters.event.restart.assign(verdict.restart.valid);
  }
}
