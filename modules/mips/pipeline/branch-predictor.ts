import { input, Module, mux, output } from "../../../hdl/index.ts";
import { BimodalPredictor } from "../../common/bimodal-predictor.ts";
import { BranchTargetBuffer } from "../../common/branch-target-buffer.ts";
import { Resolution } from "./pipeline-registers.ts";

/** Guesses what follows `pc`: its last target, if the BTB knows it as a branch and its counter says taken. */
export class BranchPredictor extends Module<{ readonly entries: number }> {
  clk = input(1);
  pc = input(32);
  branch = input(Resolution);
  next_pc = output(32);

  direction = new BimodalPredictor({ ...this.params, lookupPorts: 1 });
  btb = new BranchTargetBuffer({ ...this.params, lookupPorts: 1, entry: 32 });

  build(): void {
    const { pc, branch, direction, btb } = this;
    const [[counter], [known]] = [direction.lookup, btb.lookup];
    counter.pc.assign(pc);
    known.pc.assign(pc);
    this.next_pc.assign(mux(known.hit.and(counter.taken), known.entry, pc.add(4)));

    direction.update.assign(branch);
    btb.update.valid.assign(branch.valid.and(branch.taken));
    btb.update.pc.assign(branch.pc);
    btb.update.entry.assign(branch.target);
  }
}
