import { cat, comb, input, Module, output, unpack, when } from "../../../hdl/index.ts";
import { Cdb, sourceOf, Token } from "./buses.ts";

/** Finds one operand at dispatch. It is 32 bits wide, or 64 where it may be HI:LO. Combinational. */
export class OperandSelector extends Module<{ readonly width: number }> {
  token = input(6);
  committed = input(this.params.width);
  spec_data = input(this.params.width);
  spec_valid = input(1);
  cdb = input(Cdb);
  source = output(sourceOf(this.params.width));

  build(): void {
    const { cdb, source } = this;
    const token = unpack(Token, this.token);
    source.tag.assign(token.tag);

    comb(() => {
      source.data_valid.assign(1);
      when(token.valid.not(), () => source.data.assign(this.committed))
        // This covers the retire bus too: what it publishes is in the reorder buffer until the edge.
        .elseWhen(this.spec_valid, () => source.data.assign(this.spec_data))
        // The queue would see the CDB one cycle too late for this result.
        .elseWhen(cdb.valid.and(cdb.tag.eq(token.tag)), () =>
          source.data.assign(cat(cdb.hi, cdb.data).truncate(this.params.width)),
        )
        .otherwise(() => {
          source.data_valid.assign(0);
          source.data.assign(0);
        });
    });
  }
}
