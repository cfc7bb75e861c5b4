import { bundle, input, Module, output } from "../../../hdl/index.ts";
import { BimodalPredictor } from "../../common/bimodal-predictor.ts";
import { BranchTargetBuffer } from "../../common/branch-target-buffer.ts";
import { Arrival } from "../buses.ts";
import { Op } from "../encoding.ts";
import { WindowEntry } from "./buses.ts";

const Target = bundle({ address: 32, conditional: 1 });

/**
 * Guesses, in Fetch, that a branch goes where it went when it was last taken. A conditional one must also have a
 * counter that says taken. It learns only from branches that retire.
 */
export class BranchPredictor extends Module {
  clk = input(1);
  fetch_pc = input(32);
  prediction = output(Arrival);
  retire = input(1);
  oldest = input(WindowEntry);

  targets = new BranchTargetBuffer({ entries: 32, lookupPorts: 1, entry: Target });
  directions = new BimodalPredictor({ entries: 256, lookupPorts: 1 });

  build(): void {
    const { targets, directions, oldest, prediction } = this;
    const [[target], [direction]] = [targets.lookup, directions.lookup];
    target.pc.assign(this.fetch_pc);
    direction.pc.assign(this.fetch_pc);
    prediction.valid.assign(target.hit.and(target.entry.conditional.not().or(direction.taken)));
    prediction.data.assign(target.entry.address);

    const conditional = oldest.op.isOneOf(Op.BZ, Op.BNZ);
    const taken = oldest.branches.and(oldest.address.ne(oldest.pc.add(4)));
    directions.update.assign({ valid: this.retire.and(conditional), pc: oldest.pc, taken });
    targets.update.valid.assign(this.retire.and(taken));
    targets.update.pc.assign(oldest.pc);
    targets.update.entry.assign({ address: oldest.address, conditional });
  }
}
