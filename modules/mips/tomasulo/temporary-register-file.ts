import { always, bundle, input, Module, output, posedge, regArray, times, when } from "../../../hdl/index.ts";
import { Cdb, InstType, RetireBus, TAGS } from "./buses.ts";

export const NewEntry = bundle({ rd_tag: 5, rd_reg: 5, pc: 32, inst_type: InstType });

export const RobEntry = bundle({
  rd_reg: 5,
  pc: 32,
  inst_type: InstType,
  valid: 1,
  spec_data: 32,
  spec_valid: 1,
  branch_taken: 1,
});

/** What is known of each instruction in flight, by tag. */
export class TemporaryRegisterFile extends Module {
  clk = input(1);
  rst = input(1);
  flush = input(1);
  allocate = input(1);
  dispatch = input(NewEntry);
  cdb = input(Cdb);
  retire = input(RetireBus);
  read = times(3, () => ({ tag: input(5), entry: output(RobEntry) }));

  entries = regArray(TAGS, RobEntry, { init: 0 });

  build(): void {
    const { dispatch, cdb, retire, entries } = this;
    for (const port of this.read) port.entry.assign(entries.at(port.tag));

    always(posedge(this.clk), () => {
      when(this.allocate, () => {
        entries
          .at(dispatch.rd_tag)
          .next({ ...dispatch, valid: 1, spec_data: 0, spec_valid: 0, branch_taken: 0 });
      });
      when(cdb.valid, () => {
        const entry = entries.at(cdb.tag);
        entry.spec_data.next(cdb.data);
        entry.spec_valid.next(1);
        entry.branch_taken.next(cdb.branch.and(cdb.branch_taken));
      });
      when(retire.valid, () => entries.at(retire.rd_tag).valid.next(0));
      when(this.rst.or(this.flush), () => entries.every.valid.next(0));
    });
  }
}
