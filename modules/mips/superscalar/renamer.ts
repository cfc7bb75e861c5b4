import {
  always,
  assert,
  bundle,
  cat,
  connect,
  input,
  Module,
  memory,
  mux,
  output,
  pack,
  posedge,
  type Reg,
  type RegArray,
  reg,
  regArray,
  type Signal,
  times,
  unpack,
  when,
} from "../../../hdl/index.ts";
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

const Checkpoint = bundle({ aliases: ARCHITECTURAL * TAG, free_head: POSITION });

interface Mapping {
  readonly valid: Signal<1>;
  readonly index: Signal<6>;
  readonly tag: Signal<8>;
}

/** A table's entry, as the earlier instructions of the same group leave it. */
function lookUp(table: RegArray<Reg<8>>, index: Signal<6>, earlier: readonly Mapping[]): Signal<8> {
  return earlier.reduce<Signal<8>>(
    (tag, mapping) => mux(mapping.valid.and(mapping.index.eq(index)), mapping.tag, tag),
    table.at(index),
  );
}

/**
 * Maps architectural registers to physical ones. The front alias table has the newest mapping, and the
 * retirement table the committed one. Recovery reloads the first from the second, or from a branch's checkpoint.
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
  /** The branch that ends the dispatched group, if one does. */
  last_branch = input(Slot);
  commit = times(this.params.width, () => ({
    valid: input(1),
    dest: input(6),
    old_dest: input(TAG),
    tag: output(TAG),
  }));
  recovery = input(Recovery);
  rob_empty = input(1);

  front = regArray(ARCHITECTURAL, TAG, { reset: (i) => i });
  retirement = regArray(ARCHITECTURAL, TAG, { reset: (i) => i });
  free_list = new FreeList(this.params);
  /** Both copies wait a cycle, until the table that they copy has that cycle's writes. */
  restoring = reg(1, { reset: 0 });
  saving = this.params.recovery === "immediate" ? reg(Slot, { reset: 0 }) : undefined;
  checkpoints = this.saving && memory(this.params.robSize, Checkpoint.width);

  build(): void {
    const { front, retirement, free_list, recovery, restoring, saving, checkpoints } = this;
    const { robSize } = this.params;
    connect(free_list);
    const renames = this.#rename();
    const saved = checkpoints && unpack(Checkpoint, checkpoints.read(indexIn(robSize, recovery.tail.sub(1))));
    const fromCheckpoint = recovery.valid.and(recovery.at_commit.not());
    free_list.rewind.valid.assign(restoring.or(fromCheckpoint));
    free_list.rewind.position.assign(mux(restoring, free_list.committed, saved?.free_head ?? 0));

    const reload = (alias: (index: number) => Signal<8>): void => {
      for (let i = 0; i < ARCHITECTURAL; i++) front.at(i).next(alias(i));
    };
    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const { valid, index, tag } of renames) when(valid, () => front.at(index).next(tag));
      restoring.next(recovery.valid.and(recovery.at_commit));
      when(restoring, () => reload((i) => retirement.at(i)));
      if (!saving || !saved) return;
      saving.next(this.last_branch);
      when(saving.valid, () => {
        const aliases = cat(...[...front].reverse());
        checkpoints.write(
          indexIn(robSize, saving.position),
          pack(Checkpoint, { aliases, free_head: free_list.head }),
        );
      });
      when(fromCheckpoint, () => reload((i) => saved.aliases.slice(TAG * i + TAG - 1, TAG * i)));
    });
    this.#commit();
  }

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

  #commit(): void {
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
          // Only the register that this commit replaces is known not to be free already.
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
}
