import {
  allOf,
  always,
  fromBits,
  input,
  Module,
  output,
  posedge,
  regArray,
  when,
} from "../../../hdl/index.ts";
import { RetireBus, Token } from "./buses.ts";

/** For each register, the tag of the youngest instruction in flight that writes it. */
export class RegisterStatusTable extends Module {
  clk = input(1);
  rst = input(1);
  flush = input(1);
  rs_reg = input(5);
  rt_reg = input(5);
  rename = input(1);
  dispatch_rd_reg = input(5);
  dispatch_rd_tag = input(5);
  retire = input(RetireBus);
  rs = output(Token);
  rt = output(Token);
  wen_rst = output(32);

  tokens = regArray(32, Token, { reset: 0 });

  build(): void {
    const { retire, tokens, wen_rst, dispatch_rd_reg } = this;
    this.rs.assign(tokens.at(this.rs_reg));
    this.rt.assign(tokens.at(this.rt_reg));
    wen_rst.assign(
      fromBits(tokens.map((token) => allOf(retire.valid, token.valid, token.tag.eq(retire.rd_tag)))),
    );

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      tokens.forEach((token, i) => {
        when(wen_rst.bit(i), () => token.valid.next(0));
      });
      // The write comes last, so it wins over a clear of the same entry.
      when(this.rename.and(dispatch_rd_reg.ne(0)), () => {
        tokens.at(dispatch_rd_reg).next({ valid: 1, tag: this.dispatch_rd_tag });
      });
    });
  }
}
