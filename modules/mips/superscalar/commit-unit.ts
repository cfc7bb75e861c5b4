import {
  allOf,
  always,
  anyOf,
  assert,
  comb,
  constant,
  fromBits,
  indexBits,
  input,
  Module,
  mux,
  output,
  posedge,
  reg,
  select,
  times,
  when,
  wire,
} from "../../../hdl/index.ts";
import { fallThrough } from "../branch-unit.ts";
import { isFault, Trap } from "../core.ts";
import { Store } from "../main-memory.ts";
import { stackTopAfter } from "./branch-predictor.ts";
import {
  after,
  BranchKind,
  Exception,
  indexIn,
  Outcome,
  POSITION,
  Recovery,
  type SuperscalarParams,
  successors,
} from "./buses.ts";
import { Flags } from "./rob/reorder-buffer.ts";

/** Far longer than a division takes. */
const PATIENCE = 1000;

/**
 * Commits the oldest finished instructions together: at most one store, and up to a branch. It follows the
 * program's addresses itself, from the committed PC, so the ROB need not hold them.
 */
export class CommitUnit extends Module<SuperscalarParams> {
  clk = input(1);
  rst = input(1);
  boot_pc = input(32);
  head = input(POSITION);
  tail = input(POSITION);
  branch_head = input(POSITION);
  lsq_head = input(POSITION);
  flags = times(this.params.width, () => input(Flags));
  outcome = input(Outcome);
  accesses = times(this.params.width, () => input(Store));
  exception = input(Exception);

  commit = times(this.params.width, () => ({ valid: output(1), pc: output(32), store: output(Store) }));
  committed = output(indexBits(this.params.width + 1));
  committed_branch = output(1);
  committed_accesses = output(POSITION);
  store = output(Store);
  trap = output(Trap);
  /** After a mispredicted branch that nothing has mended, a system call or a jump to itself. */
  restart = output(Recovery);

  /** The addresses of the ROB's head and of its successor. */
  pc = reg(32);
  next_pc = reg(32);
  stack_top = reg(4, { reset: 0 });
  idle = reg(indexBits(PATIENCE + 1), { reset: 0 });
  mispredicted = wire(1);

  build(): void {
    const { commit, committed, committed_branch, outcome, trap, restart, pc, next_pc, stack_top, idle } =
      this;
    const { delaySlots } = this.params;
    this.#chooseGroup();

    const branched = {
      taken: committed_branch.and(outcome.taken),
      target: outcome.target,
      annuls: committed_branch.and(outcome.annuls),
    };
    const following = next_pc.add(committed.sub(1).zeroExtend(32).shl(2));
    const next = successors(following, branched, delaySlots);
    const kind = mux(committed_branch, outcome.kind, BranchKind.Conditional);
    restart.assign({
      valid: this.mispredicted.or(trap.valid.and(commit[0].valid)),
      at_commit: 1,
      tail: this.head.add(committed.zeroExtend(POSITION)),
      lsq_tail: this.lsq_head.add(this.committed_accesses),
      branch_tail: after(this.branch_head, committed_branch),
      ...next,
      stack_top,
      kind,
      link: fallThrough(outcome.pc, delaySlots),
    });

    always(posedge(this.clk), () => {
      when(this.rst, () => {
        pc.next(this.boot_pc);
        next_pc.next(this.boot_pc.add(4));
      }).elseWhen(commit[0].valid, () => {
        pc.next(next.pc);
        next_pc.next(next.next_pc);
      });
    });
    always(posedge(this.clk), { reset: this.rst }, () => {
      stack_top.next(stackTopAfter(stack_top, kind));
      idle.next(mux(commit[0].valid.or(trap.valid), 0, idle.add(1)));
      assert(idle.ne(PATIENCE), `the core has hung: nothing has committed for ${PATIENCE} cycles`);
      for (const [i, { valid, pc: derived }] of commit.entries()) {
        when(valid, () => {
          assert(this.flags[i].issued, "an instruction commits that never issued");
          when(this.flags[i].branch, () =>
            assert(outcome.pc.eq(derived), "the committed PC is not the branch's"),
          );
        });
      }
    });
  }

  #chooseGroup(): void {
    const { head, exception, commit, flags } = this;
    const { width } = this.params;
    const finished = flags.map(({ dispatched, executed }, i) =>
      allOf(this.tail.sub(head).gt(i), dispatched, executed),
    );
    const raises = times(width, (i) => exception.valid.and(exception.position.eq(head.add(i))));
    this.trap.assign({ ...exception, valid: finished[0].and(raises[0]), pc: this.pc });

    let open = constant(1, 1);
    let stored = constant(1, 0);
    let accesses = constant(POSITION, 0);
    for (const [i, { valid, pc, store }] of commit.entries()) {
      const access = select(indexIn(width, accesses), this.accesses);
      const stores = flags[i].memory.and(access.mask.any());
      // A system call commits alone, so that the host sees all before it done. A fault never commits.
      const excepted = i === 0 ? raises[0].and(isFault(exception.cause)) : raises[i];
      valid.assign(allOf(open, finished[i], excepted.not(), stores.and(stored).not()));
      pc.assign(i === 0 ? this.pc : this.next_pc.add(4 * (i - 1)));
      store.assign({ ...access, mask: mux(valid.and(flags[i].memory), access.mask, 0) });
      open = allOf(valid, flags[i].branch.not(), raises[i].not());
      stored = stored.or(stores);
      accesses = after(accesses, valid.and(flags[i].memory));
    }

    this.committed.assign(fromBits(commit.map(({ valid }) => valid)).countOnes());
    this.committed_accesses.assign(accesses);
    this.committed_branch.assign(anyOf(...commit.map(({ valid }, i) => valid.and(flags[i].branch))));
    this.mispredicted.assign(
      anyOf(...commit.map(({ valid }, i) => valid.and(flags[i].non_speculative.not()))),
    );
    comb(() => {
      this.store.assign(0);
      for (const { store } of commit) when(store.mask.any(), () => this.store.assign(store));
    });
  }
}
