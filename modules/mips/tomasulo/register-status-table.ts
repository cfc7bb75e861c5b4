import {
  allOf,
  always,
  assert,
  fromBits,
  input,
  Module,
  mux,
  output,
  posedge,
  reg,
  regArray,
  type Signal,
  type SourceOf,
  when,
} from "../../../hdl/index.ts";
import { Token } from "./buses.ts";

/**
 * For each register, the tag of the youngest instruction in flight that writes it.
 *
 * Design: dispatch reads the tokens of its operands, then writes its own tag to its destination. A retiring tag is
 * compared with every token, and clears the one that still holds it. Register 0 is never renamed.
 *
 * Assumption: a tag is in flight once, so it is in at most one register's token.
 */
export class RegisterStatusTable extends Module {
  clk = input(1);
  rst = input(1);
  flush = input(1);

  // Read ports: rs, rt, and a conditional move's old destination. With `old_hilo` the last reads HI:LO's token.
  rs_reg = input(5);
  rt_reg = input(5);
  old_reg = input(5);
  old_hilo = input(1);
  rs = output(Token);
  rt = output(Token);
  old = output(Token);

  // The write port.
  new_entry = input(1);
  new_rd_reg = input(5);
  new_hilo = input(1);
  dispatch_rd_tag = input(5);

  // The clear port. `wen_rst` has a 1 for the register whose token is the retiring tag, if there is one.
  retire_valid = input(1);
  retire_rd_tag = input(5);
  wen_rst = output(32);

  /** The token of register r is `{valid[r], tags[r]}`. */
  valid = reg(32, { reset: 0 });
  tags = regArray(32, 5, { init: 0 });
  hilo = { valid: reg(1, { reset: 0 }), tag: reg(5, { init: 0 }) };

  build(): void {
    const { new_entry, new_rd_reg, dispatch_rd_tag, retire_valid, retire_rd_tag } = this;
    const { wen_rst, valid, tags, hilo } = this;
    const tokenOf = (register: Signal<5>): SourceOf<typeof Token> => ({
      valid: valid.bit(register),
      tag: tags.at(register),
    });
    // Dispatch reads.
    this.rs.assign(tokenOf(this.rs_reg));
    this.rt.assign(tokenOf(this.rt_reg));
    when(this.old_hilo, () => this.old.assign(hilo)).otherwise(() => this.old.assign(tokenOf(this.old_reg)));

    // Retirement finds the token to clear.
    const matches = fromBits(tags.map((tag) => tag.eq(retire_rd_tag)));
    wen_rst.assign(mux(retire_valid, valid.and(matches), 0));

    // Each write comes after the clear, and so wins over it.
    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      assert(wen_rst.and(wen_rst.sub(1)).eq(0), "two registers hold the retiring tag");
      valid.next(valid.and(wen_rst.not()));
      when(new_entry.and(new_rd_reg.ne(0)), () => {
        valid.bit(new_rd_reg).next(1);
        tags.at(new_rd_reg).next(dispatch_rd_tag);
      });

      when(allOf(hilo.valid, retire_valid, hilo.tag.eq(retire_rd_tag)), () => hilo.valid.next(0));
      when(new_entry.and(this.new_hilo), () => {
        hilo.valid.next(1);
        hilo.tag.next(dispatch_rd_tag);
      });
    });
  }
}
