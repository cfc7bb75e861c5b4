import { anyOf, comb, connect, input, Module, output, when, wire } from "../../../hdl/index.ts";
import { ArchitecturalRegisters } from "./architectural-registers.ts";
import { Cdb, DispatchBus, FetchBus, QueueEnables, QueueFlags, RetireBus } from "./buses.ts";
import { DecodeStage, type DispatchParams } from "./decode-stage.ts";
import { Dispatcher, Stall } from "./dispatcher.ts";
import { ReorderBuffer } from "./reorder-buffer.ts";
import { TagFifo } from "./tag-fifo.ts";

/**
 * Takes instructions from the IFQ in order, renames their registers, and hands them to the issue queues.
 * It works as specified with every added input left at 0.
 *
 *   IFQ ──→ decode stage ──→ dispatcher ──→ issue queues
 *                             ↑   ↑   ↕
 *            registers ───────╯  tag  reorder buffer ←── CDB
 *                ↑               FIFO      │
 *                ╰────────────────┴────────┴──→ retire bus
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
  // Added.
  /** With delay slots, the one instruction that the IFQ must fetch before `dispatch_jmp_br_addr`. */
  dispatch_slot_addr = output(32);
  flush = output(1);
  stall = output(Stall);

  decode = new DecodeStage(this.params);
  dispatcher = new Dispatcher(this.params);
  tag_fifo = new TagFifo();
  registers = new ArchitecturalRegisters();
  rob = new ReorderBuffer();

  // The look-up, to both the reorder buffer and the register file.
  rs = { reg: wire(5), reg_ren: wire(1) };
  rt = { reg: wire(5), reg_ren: wire(1) };
  old = { reg: wire(5), reg_ren: wire(1), hilo: wire(1) };

  build(): void {
    const { decode, dispatcher, tag_fifo, rob, rs, rt, old } = this;
    const { held, held_valid } = decode;
    connect(decode, dispatcher, tag_fifo, this.registers, rob);
    rob.dispatch.assign(dispatcher.entry);

    // The decoder gives register 0, which is never renamed, for an operand that is not read.
    rs.reg.assign(held.rs);
    rt.reg.assign(held.rt);
    rs.reg_ren.assign(held_valid);
    rt.reg_ren.assign(held_valid);
    // HI and LO share one token, so an instruction that writes only one of them carries the other along.
    old.hilo.assign(anyOf(held.reads_hi, held.reads_lo, held.writes_hi.xor(held.writes_lo)));
    old.reg.assign(held.dest);
    old.reg_ren.assign(old.hilo.or(held.reads_dest));

    this.#redirectFetch();
  }

  /** The oldest of the instructions that want to redirect fetch wins. */
  #redirectFetch(): void {
    const { decode, dispatcher, retire, dispatch_jmp_br_addr, dispatch_slot_addr } = this;
    this.dispatch_jmp_br.assign(anyOf(this.flush, dispatcher.jump_register, decode.jump));
    comb(() => {
      when(this.flush, () => {
        dispatch_jmp_br_addr.assign(retire.pc);
        dispatch_slot_addr.assign(retire.inst_pc.add(4));
      })
        .elseWhen(dispatcher.jump_register, () => {
          dispatch_jmp_br_addr.assign(this.dispatch.rs.data);
          dispatch_slot_addr.assign(decode.held.pc.add(4));
        })
        .otherwise(() => {
          dispatch_jmp_br_addr.assign(decode.jump_target);
          dispatch_slot_addr.assign(this.ifetch.pc_plus_four);
        });
    });
  }
}
