import {
  allOf,
  always,
  bundle,
  input,
  Module,
  output,
  posedge,
  reg,
  type Signal,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Fifo } from "../../common/fifo.ts";
import { FetchBus } from "./buses.ts";
import { type DispatchParams, hasPredictor } from "./decode-stage.ts";

const Fetched = bundle({ instruction: 32, pc_plus_four: 32, fault: 1 });

/**
 * Fetches ahead in a straight line, a word a cycle, until dispatch redirects it.
 *
 * A redirect drops a delay slot with everything else, and fetches it again. Beside a predictor, a slot that is
 * just being fetched is kept instead, so that a branch that is rightly predicted taken can cost nothing.
 */
export class InstructionFetchQueue extends Module<DispatchParams> {
  clk = input(1);
  rst = input(1);
  boot_pc = input(32);
  imem = { address: output(32), word: input(32), fault: input(1) };
  ifetch = output(FetchBus);
  dispatch = { ren: input(1), jmp_br: input(1), jmp_br_addr: input(32), slot_addr: input(32) };

  /** The next two addresses to fetch. They are not neighbours when the first is a delay slot. */
  pc = reg(32);
  next_pc = reg(32);
  fifo = new Fifo({ depth: 4, entry: Fetched });
  /** The redirecting instruction leaves the queue empty, and its delay slot enters on the same edge. */
  keeps_slot = this.params.delaySlots && hasPredictor(this.params) ? wire(1) : undefined;

  build(): void {
    const { imem, ifetch, dispatch, pc, next_pc, fifo, keeps_slot } = this;
    imem.address.assign(pc);
    fifo.data.assign({ instruction: imem.word, pc_plus_four: pc.add(4), fault: imem.fault });
    fifo.push.assign(fifo.full.not());
    fifo.pop.assign(dispatch.ren.and(fifo.empty.not()));
    keeps_slot?.assign(allOf(dispatch.jmp_br, fifo.pop, fifo.count.eq(1), pc.eq(dispatch.slot_addr)));
    fifo.flush.assign(keeps_slot ? dispatch.jmp_br.and(keeps_slot.not()) : dispatch.jmp_br);
    ifetch.assign({
      instruction: fifo.head.instruction,
      pc_plus_four: fifo.head.pc_plus_four,
      empty_flag: fifo.empty,
      fault: fifo.head.fault,
    });

    const fetch = (first: Signal<32>, second: Signal<32> = first.add(4)): void => {
      pc.next(first);
      next_pc.next(second);
    };
    always(posedge(this.clk), () => {
      when(this.rst, () => fetch(this.boot_pc))
        .elseWhen(dispatch.jmp_br, () => {
          if (this.params.delaySlots) fetch(dispatch.slot_addr, dispatch.jmp_br_addr);
          else fetch(dispatch.jmp_br_addr);
          if (keeps_slot) when(keeps_slot, () => fetch(dispatch.jmp_br_addr));
        })
        .elseWhen(fifo.push, () => fetch(next_pc));
    });
  }
}
