import { anyOf, comb, input, Module, mux, output, times, type Wire, when, wire } from "../../../hdl/index.ts";
import { fallThrough } from "../branch-unit.ts";
import { Unit } from "../control.ts";
import { Oldest, Verdict } from "../coprocessor/buses.ts";
import { ArchitecturalRegisters } from "./architectural-registers.ts";
import { BranchPredictor, DEFAULT_COUNTERS } from "./branch-predictor.ts";
import { Cdb, DispatchBus, FetchBus, QueueEnables, QueueFlags, RetireBus } from "./buses.ts";
import { DecodeStage, type DispatchParams, hasPredictor } from "./decode-stage.ts";
import { Dispatcher, Stall } from "./dispatcher.ts";
import { ReorderBuffer } from "./reorder-buffer.ts";
import { TagFifo } from "./tag-fifo.ts";

/**
 * Takes instructions from the IFQ in order, renames their registers, and hands them to the issue queues.
 *
 *   IFQ ──→ decode stage ──→ dispatcher ──→ issue queues
 *                             ↑   ↑   ↕
 *            registers ───────╯  tag  reorder buffer ←── CDB
 *                ↑               FIFO      │
 *                ╰────────────────┴────────┴──→ retire bus
 *
 * Design: dispatch takes two cycles, and one instruction can enter in each. Every instruction takes a tag, which
 * names its result until it retires. A mispredicted branch flushes when it retires. Branches are predicted not taken,
 * unless the `predictor` parameter says otherwise.
 *
 * Assumptions: the IFQ shows the same instruction until `dispatch_ren`. Each instruction that enters a queue comes
 * back on the CDB once, unless a flush drops it. The unit is the one that docs/specification.md describes, as long
 * as it has no predictor and every input that is not in the specification stays at 0.
 */
export class DispatchUnit extends Module<DispatchParams> {
  clk = input(1);
  rst = input(1);
  ifetch = input(FetchBus);
  dispatch_ren = output(1);
  dispatch_jmp_br = output(1);
  dispatch_jmp_br_addr = output(32);
  issueque = input(QueueFlags);
  dispatch_en = output(QueueEnables);
  dispatch = output(DispatchBus);
  cdb = input(Cdb);
  retire = output(RetireBus);
  // Not in the specification.
  /** With delay slots, the one instruction that the IFQ must fetch before `dispatch_jmp_br_addr`. */
  dispatch_slot_addr = output(32);
  flush = output(1);
  stall = output(Stall);
  /** @internal With coprocessors: the oldest instruction, the committed values of its rs and rt, and what becomes of it. */
  coprocessor = this.params.coprocessors
    ? {
        oldest: output(Oldest),
        read: times(2, () => ({ index: input(5), data: output(32) })),
        verdict: input(Verdict),
      }
    : undefined;
  /** @internal With a predictor: the retiring branch went the other way. */
  mispredicted = hasPredictor(this.params) ? output(1) : undefined;

  decode = new DecodeStage(this.params);
  /** @internal */
  predictor = hasPredictor(this.params)
    ? new BranchPredictor({
        counters:
          this.params.predictor === "bimodal" ? (this.params.predictorSize ?? DEFAULT_COUNTERS) : undefined,
      })
    : undefined;
  dispatcher = new Dispatcher(this.params);
  tag_fifo = new TagFifo();
  registers = new ArchitecturalRegisters({ coprocessors: this.params.coprocessors });
  rob = new ReorderBuffer({ coprocessors: this.params.coprocessors, predictor: hasPredictor(this.params) });

  // The look-up, to both the reorder buffer and the register file.
  rs = { reg: wire(5), reg_ren: wire(1) };
  rt = { reg: wire(5), reg_ren: wire(1) };
  old = { reg: wire(5), reg_ren: wire(1), hilo: wire(1) };

  build(): void {
    this.#decode();
    this.#predict();
    this.#lookUpOperands();
    this.#dispatch();
    this.#writeBack();
    this.#consultCoprocessors();
    this.#retire();
    this.#redirectFetch();
  }

  #decode(): void {
    const { decode, dispatcher } = this;
    decode.ifetch.assign(this.ifetch);
    decode.dispatching.assign(dispatcher.dispatching);
    decode.may_follow.assign(dispatcher.may_follow);
    this.dispatch_ren.assign(decode.dispatch_ren);
  }

  /** A guess goes from decode to dispatch with its branch, and waits in the predictor until the branch retires. */
  #predict(): void {
    const { predictor, decode, dispatcher, rob } = this;
    if (!predictor || !decode.prediction || !rob.prediction) return;
    predictor.decode.pc.assign(this.ifetch.pc_plus_four.sub(4));
    decode.prediction.taken.assign(predictor.decode.taken);
    predictor.dispatch.valid.assign(dispatcher.dispatching);
    predictor.dispatch.tag.assign(dispatcher.entry.rd_tag);
    predictor.dispatch.guess.assign(decode.prediction.held);
    predictor.retire.assign(rob.retire);
    rob.prediction.taken.assign(predictor.head_guess.taken);
    this.mispredicted?.assign(rob.prediction.wrong);
  }

  /** Each operand is asked of the reorder buffer and of the register file at once. The dispatcher picks an answer. */
  #lookUpOperands(): void {
    const { dispatcher, registers, rob, rs, rt, old } = this;
    const { held, held_valid } = this.decode;
    // The decoder gives register 0, which is never renamed, for an operand that is not read.
    rs.reg.assign(held.rs);
    rt.reg.assign(held.rt);
    rs.reg_ren.assign(held_valid);
    rt.reg_ren.assign(held_valid);
    // HI and LO share one token, so an instruction that writes only one of them carries the other along.
    // A division carries both HI and LO, in case its divisor is 0.
    const carriesHiLo = held.writes_hi.xor(held.writes_lo).or(held.unit.eq(Unit.Divide));
    old.hilo.assign(anyOf(held.reads_hi, held.reads_lo, carriesHiLo));
    old.reg.assign(held.dest);
    old.reg_ren.assign(old.hilo.or(held.reads_dest));
    rob.old_hilo.assign(old.hilo);
    registers.old.hilo.assign(old.hilo);

    for (const operand of ["rs", "rt", "old"] as const) {
      rob[operand].reg.assign(this[operand].reg);
      rob[operand].reg_ren.assign(this[operand].reg_ren);
      registers[operand].reg.assign(this[operand].reg);
      const answers: Record<"token" | "data_spec" | "data_valid" | "committed", Wire> = dispatcher[operand];
      answers.token.assign(rob[operand].token);
      answers.data_spec.assign(rob[operand].data_spec);
      answers.data_valid.assign(rob[operand].data_valid);
      answers.committed.assign(registers[operand].committed);
    }
  }

  #dispatch(): void {
    const { decode, dispatcher, tag_fifo } = this;
    dispatcher.held_valid.assign(decode.held_valid);
    dispatcher.held.assign(decode.held);
    dispatcher.free_tag.assign(tag_fifo.free_tag);
    dispatcher.tags_empty.assign(tag_fifo.tags_empty);
    dispatcher.issueque.assign(this.issueque);

    tag_fifo.dispatching.assign(dispatcher.dispatching);
    this.rob.dispatch.assign(dispatcher.entry);
    this.dispatch_en.assign(dispatcher.dispatch_en);
    this.dispatch.assign(dispatcher.dispatch);
    this.stall.assign(dispatcher.stall);
  }

  #writeBack(): void {
    this.rob.cdb.assign(this.cdb);
    this.dispatcher.cdb.assign(this.cdb);
  }

  #consultCoprocessors(): void {
    const { coprocessor, rob, registers } = this;
    if (!coprocessor || !rob.coprocessor) return;
    coprocessor.oldest.assign(rob.coprocessor.oldest);
    for (const [i, { index, data }] of coprocessor.read.entries()) {
      registers.coprocessor_read[i].index.assign(index);
      data.assign(registers.coprocessor_read[i].data);
    }
    rob.coprocessor.verdict.assign(coprocessor.verdict);
  }

  #retire(): void {
    const { decode, dispatcher, tag_fifo, rob, retire, flush } = this;
    retire.assign(rob.retire);
    this.registers.retire.assign(retire);
    tag_fifo.retire_valid.assign(retire.valid);
    tag_fifo.retire_rd_tag.assign(retire.rd_tag);
    dispatcher.retire_cause.assign(retire.cause);

    flush.assign(rob.flush);
    decode.flush.assign(flush);
    dispatcher.flush.assign(flush);
    tag_fifo.flush.assign(flush);
  }

  /** The oldest of the instructions that want to redirect fetch wins. */
  #redirectFetch(): void {
    const { decode, dispatcher, retire, dispatch_jmp_br_addr, dispatch_slot_addr } = this;
    this.dispatch_jmp_br.assign(anyOf(this.flush, dispatcher.jump_register, decode.jump));
    comb(() => {
      when(this.flush, () => {
        dispatch_jmp_br_addr.assign(retire.pc);
        dispatch_slot_addr.assign(retire.inst_pc.add(4));
        const guess = this.predictor?.head_guess;
        if (!guess) return;
        // The branch falls through after all. A branch-likely then skips its delay slot.
        when(guess.taken, () => {
          const skipped = mux(guess.likely, retire.inst_pc.add(4), retire.inst_pc);
          dispatch_jmp_br_addr.assign(fallThrough(skipped, this.params.delaySlots));
          dispatch_slot_addr.assign(skipped.add(4));
        });
      })
        .elseWhen(dispatcher.jump_register, () => {
          dispatch_jmp_br_addr.assign(this.dispatch.rs.data);
          dispatch_slot_addr.assign(decode.held.pc.add(4));
        })
        .otherwise(() => {
          dispatch_jmp_br_addr.assign(decode.jump_target);
          dispatch_slot_addr.assign(this.ifetch.pc_plus_four);
        });
      const restart = this.coprocessor?.verdict.restart;
      if (!restart) return;
      when(restart.valid, () => {
        dispatch_jmp_br_addr.assign(this.params.delaySlots ? restart.next_pc : restart.pc);
        dispatch_slot_addr.assign(restart.pc);
      });
    });
  }
}
