import { fromBits, input, Module, mux, output, select } from "../../../hdl/index.ts";
import { Arbiter } from "../../common/arbiter.ts";
import { Cdb } from "./buses.ts";

/**
 * Puts one result a cycle on the CDB. The slower the unit, the higher its priority, since its instruction is
 * likely the oldest. No unit starves: without its result nothing retires, and the others run out of work.
 */
export class CdbArbiter extends Module {
  clk = input(1);
  rst = input(1);
  div = { result: input(Cdb), grant: output(1) };
  mul = { result: input(Cdb), grant: output(1) };
  ld_st = { result: input(Cdb), grant: output(1) };
  integer = { result: input(Cdb), grant: output(1) };
  cdb = output(Cdb);

  arbiter = new Arbiter({ requesters: 4, policy: "fixed" });

  build(): void {
    const { arbiter } = this;
    const units = [this.div, this.mul, this.ld_st, this.integer];
    const results = units.map(({ result }) => result);
    arbiter.request.assign(fromBits(results.map(({ valid }) => valid)));
    for (const [priority, { grant }] of units.entries()) grant.assign(arbiter.grant.bit(priority));
    this.cdb.assign(mux(arbiter.valid, select(arbiter.winner, results), 0));
  }
}
