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
import { Cause, isFault } from "../cause.ts";
import { Oldest, Verdict } from "../coprocessor/buses.ts";
import { hasCoprocessors } from "../coprocessor/needs.ts";
import { Trap } from "../core.ts";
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
import { presetOf } from "./presets.ts";
import { Flags } from "./rob/reorder-buffer.ts";

/** Cycles without a commit after which the core has hung. It is far longer than a division takes. */
const HANG_LIMIT = 1000;

/**
 * Commits the oldest finished instructions together, and restarts fetch when what follows them is wrong.
 *
 * Design: a group has at most one store, and ends at a branch. The unit follows the program's addresses itself,
 * from the committed PC and the branches' outcomes, so the ROB need not hold them. A system call or a jump to itself
 * commits alone, so that the host finds all before it done. So does an instruction for the coprocessors. A fault
 * never commits: it stays at the head, or the coprocessors restart the core at the handler.
 *
 * Assumptions: `flags` are of the ROB's oldest entries and `accesses` of the load/store queue's, oldest first.
 * `outcome` is of the first branch among them, and `exception` is the oldest in flight.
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
  /** With caches: nothing commits while the write buffer is full. */
  store_room = presetOf(this.params).caches && input(1);

  commit = times(this.params.width, () => ({ valid: output(1), pc: output(32), store: output(Store) }));
  committed = output(indexBits(this.params.width + 1));
  committed_branch = output(1);
  committed_accesses = output(POSITION);
  store = output(Store);
  trap = output(Trap);
  /** After a mispredicted branch that nothing has mended, a system call or a jump to itself, or for the coprocessors. */
  restart = output(Recovery);
  /** With coprocessors, they decide what becomes of the oldest instruction. `marked` are those that they must see. */
  coprocessor = hasCoprocessors(this.params)
    ? {
        marked: times(this.params.width, () => input(1)),
        oldest: output(Oldest),
        verdict: input(Verdict),
        interrupt_due: input(1),
      }
    : undefined;

  /** The addresses of the ROB's head and of its successor. */
  pc = reg(32);
  next_pc = reg(32);
  stack_top = reg(4, { reset: 0 });
  idle = reg(indexBits(HANG_LIMIT + 1), { reset: 0 });
  mispredicted = wire(1);

  build(): void {
    this.#chooseGroup();
    this.#releaseStore();
    this.#followProgram();
    this.#detectHang();
  }

  /** A lane commits if it has finished, and the lane before it commits and does not end the group. */
  #chooseGroup(): void {
    const { head, exception, commit, flags, coprocessor } = this;
    const { width } = this.params;
    const finished = flags.map(({ dispatched, executed }, i) =>
      allOf(this.tail.sub(head).gt(i), dispatched, executed, this.store_room ?? 1),
    );
    const raises = times(width, (i) => exception.valid.and(exception.position.eq(head.add(i))));
    this.trap.assign({
      valid: finished[0].and(raises[0]),
      cause: exception.cause,
      pc: this.pc,
      address: exception.address,
    });
    // A marked instruction is `ll` or `sc`, or else coprocessor 1's.
    coprocessor?.oldest.assign({
      valid: finished[0],
      pc: this.pc,
      cause: mux(
        raises[0],
        exception.cause,
        mux(coprocessor.marked[0].and(flags[0].memory.not()), Cause.FloatingPoint, Cause.None),
      ),
      address: exception.address,
    });
    const oldestMayCommit = coprocessor?.verdict.retires ?? raises[0].and(isFault(exception.cause)).not();

    // What each lane passes on to the next.
    let groupGoesOn = constant(1, 1);
    let earlierStore = constant(1, 0);
    let earlierAccesses = constant(POSITION, 0);
    for (const [i, { valid, pc, store }] of commit.entries()) {
      const access = select(indexIn(width, earlierAccesses), this.accesses);
      const stores = flags[i].memory.and(access.mask.any());
      const alone = anyOf(raises[i], coprocessor?.marked[i] ?? 0, coprocessor?.interrupt_due ?? 0);
      const mayCommit = i === 0 ? oldestMayCommit : alone.not();
      valid.assign(allOf(groupGoesOn, finished[i], mayCommit, stores.and(earlierStore).not()));
      pc.assign(i === 0 ? this.pc : this.next_pc.add(4 * (i - 1)));
      store.assign({
        mask: mux(valid.and(flags[i].memory), access.mask, 0),
        address: access.address,
        data: access.data,
      });
      groupGoesOn = allOf(valid, flags[i].branch.not(), alone.not());
      earlierStore = earlierStore.or(stores);
      earlierAccesses = after(earlierAccesses, valid.and(flags[i].memory));
    }

    this.committed.assign(fromBits(commit.map(({ valid }) => valid)).countOnes());
    this.committed_accesses.assign(earlierAccesses);
    this.committed_branch.assign(anyOf(...commit.map(({ valid }, i) => valid.and(flags[i].branch))));
    this.mispredicted.assign(
      anyOf(...commit.map(({ valid }, i) => valid.and(flags[i].non_speculative.not()))),
    );
  }

  /** The group's one store goes to memory. */
  #releaseStore(): void {
    comb(() => {
      this.store.assign(0);
      for (const { store } of this.commit) when(store.mask.any(), () => this.store.assign(store));
    });
  }

  /** Moves the committed PC past the group. A restart sends fetch to the same place. */
  #followProgram(): void {
    const { commit, committed, committed_branch, outcome, pc, next_pc, stack_top } = this;
    const { delaySlots } = this.params;
    const lastBranch = {
      taken: committed_branch.and(outcome.taken),
      target: outcome.target,
      annuls: committed_branch.and(outcome.annuls),
    };
    const afterGroup = next_pc.add(committed.sub(1).zeroExtend(32).shl(2));
    const inProgram = successors(afterGroup, lastBranch, delaySlots);
    const diverted = this.coprocessor?.verdict.restart;
    const next = diverted
      ? {
          pc: mux(diverted.valid, diverted.pc, inProgram.pc),
          next_pc: mux(diverted.valid, diverted.next_pc, inProgram.next_pc),
        }
      : inProgram;
    const kind = mux(committed_branch, outcome.kind, BranchKind.Conditional);
    this.restart.assign({
      valid: anyOf(this.mispredicted, this.trap.valid.and(commit[0].valid), diverted?.valid ?? 0),
      at_commit: 1,
      tail: this.head.add(committed.zeroExtend(POSITION)),
      lsq_tail: this.lsq_head.add(this.committed_accesses),
      branch_tail: after(this.branch_head, committed_branch),
      pc: next.pc,
      next_pc: next.next_pc,
      stack_top,
      kind,
      link: fallThrough(outcome.pc, delaySlots),
    });

    always(posedge(this.clk), () => {
      when(this.rst, () => {
        pc.next(this.boot_pc);
        next_pc.next(this.boot_pc.add(4));
      }).elseWhen(commit[0].valid.or(diverted?.valid ?? 0), () => {
        for (const [i, lane] of commit.entries()) {
          when(lane.valid, () => {
            const { issued, branch } = this.flags[i];
            assert(issued, "an instruction commits that never issued");
            when(branch, () => assert(outcome.pc.eq(lane.pc), "the committed PC is not the branch's"));
          });
        }
        pc.next(next.pc);
        next_pc.next(next.next_pc);
      });
    });
    always(posedge(this.clk), { reset: this.rst }, () => stack_top.next(stackTopAfter(stack_top, kind)));
  }

  #detectHang(): void {
    const { idle } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      assert(idle.ne(HANG_LIMIT), `the core has hung: nothing has committed for ${HANG_LIMIT} cycles`);
      idle.next(mux(this.commit[0].valid.or(this.trap.valid), 0, idle.add(1)));
    });
  }
}
