import {
  allOf,
  always,
  anyOf,
  input,
  Module,
  memory,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  unpack,
  when,
  wire,
} from "../../hdl/index.ts";
import { Arrival, Decoded } from "./buses.ts";
import { Decoder } from "./decoder.ts";
import { InstructionWord, Op, opsWhere, TEXT_BASE, TEXT_WORDS } from "./encoding.ts";

export interface FrontEndParams {
  /** Fetch nothing after a branch until it is resolved. Otherwise fetch goes on, and a `redirect` flushes. */
  readonly waitForBranches: boolean;
  /** A `redirect` comes as its branch leaves Decode, and the target is fetched in that same cycle. */
  readonly fetchesTarget?: boolean;
  /** After a branch, fetch goes where the input `prediction` says. */
  readonly predicts?: boolean;
}

/** The Fetch stage, and the Decode stage's latch and decoder. */
export class FrontEnd extends Module<FrontEndParams> {
  clk = input(1);
  rst = input(1);
  /** The address after the last instruction. */
  text_end = input(32);
  /** The instruction in Decode moves on with this edge. */
  dispatch = input(1);
  redirect = input(Arrival);
  /** The address that Fetch reads. */
  fetch_pc = output(32);
  prediction = this.params.predicts ? input(Arrival) : undefined;
  decode_valid = outputReg(1, { reset: 0 });
  decode_pc = outputReg(32, { reset: 0 });
  decoded = output(Decoded);
  /** There is nothing to decode or to fetch, unless a redirect comes. */
  exhausted = output(1);

  pc = reg(32, { reset: TEXT_BASE });
  instruction = reg(32, { reset: 0 });
  /** A HALT, or a branch that fetch must wait for, has left Decode. */
  blocked = reg(1, { reset: 0 });
  fetching = wire(1);
  text = memory(TEXT_WORDS, 32);
  decoder = new Decoder();

  build(): void {
    const { waitForBranches, fetchesTarget = false } = this.params;
    const { pc, fetch_pc, instruction, blocked, fetching, text, decoder, decoded, decode_valid, redirect } =
      this;
    decoder.word.assign(instruction);
    decoder.pooled.assign(text.read(unpack(InstructionWord, instruction).b));
    decoded.assign(decoder.decoded);

    const blocks = anyOf(decoded.op.eq(Op.HALT), decoded.branches.and(Number(waitForBranches)));
    fetch_pc.assign(fetchesTarget ? mux(redirect.valid, redirect.data, pc) : pc);
    const canFetch = blocked.not().and(fetch_pc.ne(this.text_end));
    fetching.assign(allOf(canFetch, decode_valid.and(blocks).not()));
    this.exhausted.assign(allOf(canFetch.not(), decode_valid.not()));

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(redirect.valid.and(Number(!fetchesTarget)), () => {
        pc.next(redirect.data);
        decode_valid.next(0);
        blocked.next(0);
      }).elseWhen(this.dispatch.or(decode_valid.not()), () => {
        when(this.dispatch.and(blocks), () => blocked.next(1));
        decode_valid.next(fetching);
        pc.next(fetch_pc);
        when(fetching, () => {
          const word = text.read(fetch_pc.sub(TEXT_BASE).slice(14, 2));
          instruction.next(word);
          this.decode_pc.next(fetch_pc);
          pc.next(fetch_pc.add(4));
          const { prediction } = this;
          const isBranch = unpack(InstructionWord, word).op.isOneOf(...opsWhere((row) => row.branches));
          if (prediction) when(prediction.valid.and(isBranch), () => pc.next(prediction.data));
        });
      });
    });
  }
}
