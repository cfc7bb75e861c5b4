import {
  always,
  arrayOf,
  assert,
  bundle,
  input,
  Module,
  memory,
  mux,
  output,
  posedge,
  prioritySelect,
  type Reg,
  type RegArray,
  reg,
  regArray,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { hasCoprocessors } from "../coprocessor/needs.ts";
import {
  ARCHITECTURAL,
  aliasIndex,
  indexIn,
  Named,
  POSITION,
  Recovery,
  Renamed,
  Slot,
  type SuperscalarParams,
  TAG,
} from "./buses.ts";
import { FreeList } from "./free-list.ts";

const Checkpoint = bundle({ aliases: arrayOf(ARCHITECTURAL, TAG), free_head: POSITION });

interface Mapping {
  readonly valid: Signal<1>;
  readonly index: Signal<6>;
  readonly tag: Signal<8>;
}

/** A table's entry, as the earlier instructions of the same group leave it. */
function lookUp(table: RegArray<Reg<8>>, index: Signal<6>, earlier: readonly Mapping[]): Signal<8> {
  const bypasses = earlier.map((mapping) => ({
    when: mapping.valid.and(mapping.index.eq(index)),
    value: mapping.tag,
  }));
  return prioritySelect(bypasses.reverse(), table.at(index));
}

/**
 * Maps architectural registers to physical ones.
 *
 * Design: the front alias table has the newest mapping, and the retirement table the committed one. A lane sees the
 * renames of the lanes before it. Recovery at commit reloads the front table from the retirement table; immediate
 * recovery reloads it from the checkpoint that was saved after the branch. There is a checkpoint for each branch that
 * can be in flight: for each entry of the Branch-ROB, or of a monolithic ROB.
 *
 * Assumptions: a branch is the last of its group. Nothing is dispatched in the cycle of a recovery or in the next,
 * and a branch executes at least two cycles after its dispatch, so both copies can wait a cycle.
 */
export class Renamer extends Module<SuperscalarParams> {
  clk = input(1);
  rst = input(1);
  dispatch = times(this.params.width, () => ({
    valid: input(1),
    named: input(Named),
    renamed: output(Renamed),
    old_dest: output(TAG),
  }));
  /** The branch that ends the dispatched group, if one does, by its position in the Branch-ROB or a monolithic ROB. */
  last_branch = input(Slot);
  commit = times(this.params.width, () => ({
    valid: input(1),
    dest: input(6),
    old_dest: input(TAG),
    tag: output(TAG),
  }));
  recovery = input(Recovery);
  rob_empty = input(1);
  /** Where the committed values of the coprocessors' rs, rt and destination are. */
  committed = times(hasCoprocessors(this.params) ? 3 : 0, () => ({ index: input(5), tag: output(TAG) }));

  front = regArray(ARCHITECTURAL, TAG, { reset: (i) => i });
  retirement = regArray(ARCHITECTURAL, TAG, { reset: (i) => i });
  free_list = new FreeList(this.params);
  /** Both copies wait a cycle, until the table that they copy has that cycle's writes. */
  restoring = reg(1, { reset: 0 });
  saving = this.params.recovery === "immediate" ? reg(Slot, { reset: 0 }) : undefined;
  checkpoints =
    this.saving &&
    memory(this.params.rob === "distributed" ? this.params.brobSize : this.params.robSize, Checkpoint);

  build(): void {
    const renames = this.#rename();
    this.#commit();
    this.#saveCheckpoint();
    this.#updateFrontTable(renames);
  }

  /** Looks up each lane's sources, and gives its destination a free register. */
  #rename(): Mapping[] {
    const renames: Mapping[] = [];
    for (const [i, { valid, named, renamed, old_dest }] of this.dispatch.entries()) {
      const free = this.free_list.allocate[i];
      const index = aliasIndex(named.dest);
      const [rs, rt, old, before] = [named.rs, named.rt, named.old, index].map((source) =>
        lookUp(this.front, source, renames),
      );
      free.valid.assign(valid.and(named.dest.any()));
      renamed.assign({ rs, rt, old, dest: mux(free.valid, free.tag, 0) });
      old_dest.assign(before);
      renames.push({ valid: free.valid, index, tag: free.tag });
    }
    return renames;
  }

  /** A committed mapping enters the retirement table, and the register that it replaces is free. */
  #commit(): void {
    this.free_list.rob_empty.assign(this.rob_empty);
    for (const { index, tag } of this.committed) tag.assign(this.retirement.at(index.zeroExtend(6)));
    const commits = this.commit.map(({ valid, dest, old_dest, tag }, i): Mapping => {
      const freed = this.free_list.commit[i];
      freed.valid.assign(valid.and(dest.any()));
      freed.old_dest.assign(old_dest);
      tag.assign(freed.dest);
      return { valid: freed.valid, index: aliasIndex(dest), tag };
    });
    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const [i, { valid, index, tag }] of commits.entries()) {
        when(valid, () => {
          // The ROB says which register to free. It must be the one that this mapping replaces.
          const replaced = lookUp(this.retirement, index, commits.slice(0, i));
          assert(
            this.commit[i].old_dest.eq(replaced),
            "a physical register is freed twice, or while it is in use",
          );
          this.retirement.at(index).next(tag);
        });
      }
    });
  }

  #saveCheckpoint(): void {
    const { saving, checkpoints } = this;
    if (!saving || !checkpoints) return;
    always(posedge(this.clk), { reset: this.rst }, () => {
      saving.next(this.last_branch);
      when(saving.valid, () => {
        const checkpoint = { aliases: [...this.front], free_head: this.free_list.head };
        checkpoints.write(indexIn(checkpoints.depth, saving.position), checkpoint);
      });
    });
  }

  /** The front table takes this cycle's renames, unless a recovery reloads it. The free list goes back with it. */
  #updateFrontTable(renames: readonly Mapping[]): void {
    const { front, retirement, free_list, recovery, restoring, checkpoints } = this;
    const branch = (this.params.rob === "distributed" ? recovery.branch_tail : recovery.tail).sub(1);
    const saved = checkpoints?.read(indexIn(checkpoints.depth, branch));
    const fromCheckpoint = recovery.valid.and(recovery.at_commit.not());
    free_list.rewind.valid.assign(restoring.or(fromCheckpoint));
    free_list.rewind.position.assign(mux(restoring, free_list.committed, saved?.free_head ?? 0));

    const reload = (alias: (index: number) => Signal<8>): void => {
      for (let i = 0; i < ARCHITECTURAL; i++) front.at(i).next(alias(i));
    };
    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const { valid, index, tag } of renames) {
        when(valid, () => {
          assert(restoring.not(), "a register is renamed while the front table is being reloaded");
          front.at(index).next(tag);
        });
      }
      restoring.next(recovery.valid.and(recovery.at_commit));
      when(restoring, () => reload((i) => retirement.at(i)));
      if (saved) when(fromCheckpoint, () => reload((i) => saved.aliases[i]));
    });
  }
}
