import {
  always,
  cat,
  constant,
  fromBits,
  indexBits,
  input,
  Module,
  mux,
  output,
  posedge,
  reg,
  regArray,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Cdb, sourceOf } from "./buses.ts";

export interface OperandColumnParams {
  readonly depth: number;
  readonly width: number;
}

/** One operand of every slot of an issue queue. A slot that lacks its value watches the CDB for its tag. */
export class OperandColumn extends Module<OperandColumnParams> {
  clk = input(1);
  rst = input(1);
  flush = input(1);
  write = input(1);
  write_slot = input(indexBits(this.params.depth));
  source = input(sourceOf(this.params.width));
  cdb = input(Cdb);
  /** One bit for each slot whose value is neither here nor on the CDB. */
  missing = output(this.params.depth);
  issue_slot = input(indexBits(this.params.depth));
  operand = output(this.params.width);

  waiting = reg(this.params.depth, { reset: 0 });
  tags = regArray(this.params.depth, 5, { init: 0 });
  data = regArray(this.params.depth, this.params.width);
  /** The waiting slots whose tag is on the CDB. */
  woken = wire(this.params.depth);

  build(): void {
    const { write_slot, source, cdb, missing, issue_slot, waiting, tags, data, woken } = this;
    const result = cat(cdb.hi, cdb.data).truncate(this.params.width);
    const matches = fromBits(tags.map((tag) => tag.eq(cdb.tag)));
    woken.assign(mux(cdb.valid, waiting.and(matches), 0));
    missing.assign(waiting.and(woken.not()));
    // A slot may issue in the cycle in which it is woken, so dependent instructions run back to back.
    this.operand.assign(mux(woken.bit(issue_slot), result, data.at(issue_slot)));

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      when(woken.any(), () => {
        waiting.next(missing);
        data.forEach((word, slot) => {
          when(woken.bit(slot), () => word.next(result));
        });
      });
      when(this.write, () => {
        const slot = constant(this.params.depth, 1).shl(write_slot);
        when(source.data_valid, () => {
          data.at(write_slot).next(source.data);
          waiting.next(missing.and(slot.not()));
        }).otherwise(() => {
          tags.at(write_slot).next(source.tag);
          waiting.next(missing.or(slot));
        });
      });
    });
  }
}
