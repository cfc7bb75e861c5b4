/** The instructions in flight, between dispatch and retirement, as far as the ports of a unit show them. */
import { type Instruction, nameOf } from "./dispatch/instructions.ts";

/** Stands for the tag of a jump or a system call, which no queue sees. */
export const NO_TAG = -1;
/** Stands for the tag of a branch that takes none. `cdb_branch` alone brings its result, so there is only one. */
export const UNTAGGED_BRANCH = 256;

/** One instruction in flight. A field that the ports did not show is NaN. */
export class Entry {
  /** The register that it writes. */
  rdReg = Number.NaN;
  /** 1 for a store, and 0 for any other instruction. */
  store = Number.NaN;
  /** Undefined if the model does not know what instruction this is. */
  isBranch: boolean | undefined;
  /** A branch's target. */
  target = Number.NaN;
  /** Whether fetch has gone to this branch's target already. */
  followed = false;
  /** Whether it has been on the CDB, and what that carried. */
  done = false;
  data = Number.NaN;
  branch = Number.NaN;
  taken = Number.NaN;
  inFlight = true;
  /** A younger instruction renamed its register while it was in flight. */
  renamedAgain = false;
  /** The ports leave it open whether the unit made this entry, so it may retire or vanish. */
  doubtful = false;

  constructor(
    public tag: number,
    readonly instruction?: Instruction,
  ) {}

  /** Whether fetch went the wrong way behind this branch. */
  get mispredicted(): boolean {
    return this.done && (this.taken === 1) !== this.followed;
  }

  /** Where fetch should have gone, if this branch is mispredicted. */
  get rightPath(): number {
    return this.followed ? (this.instruction?.pcPlusFour ?? Number.NaN) : this.target;
  }

  /** Whether it must retire before any younger entry does. */
  get certain(): boolean {
    return this.tag !== NO_TAG && !this.doubtful;
  }

  toString(): string {
    if (!this.instruction) return `tag ${this.tag}`;
    return this.tag === NO_TAG || this.tag === UNTAGGED_BRANCH
      ? nameOf(this.instruction)
      : `tag ${this.tag} (${nameOf(this.instruction)})`;
  }
}

/** More than any unit has tags for. Only jumps that take none can pile up so far. */
const MAX_ENTRIES = 300;
const FINISHED_KEPT = 64;

export class Scoreboard {
  /** The instructions in flight, the oldest first. */
  readonly entries: Entry[] = [];
  /** The tags that a mispredict took away, and that have not been handed out since. */
  readonly dropped = new Set<number>();
  /** Whether any mispredict so far has had something to drop. */
  hasDropped = false;
  /** How many tags may retire that have no entry, because the model lost track of their instructions. */
  untrackedTags = 0;
  /** Instructions may have gone to a queue whose ports are missing. */
  hasUnseenQueue = false;
  /** The last entries that have been on the CDB, in no order, for messages. */
  readonly finished: Entry[] = [];
  #finishedCount = 0;
  readonly #byTag = new Array<Entry | undefined>(UNTAGGED_BRANCH + 1).fill(undefined);

  find(tag: number): Entry | undefined {
    return this.#byTag[tag];
  }

  oldest(): Entry | undefined {
    for (const entry of this.entries) if (entry.certain) return entry;
    return undefined;
  }

  /** An entry takes the place of any other with its tag. */
  add(entry: Entry): void {
    const { tag } = entry;
    if (Number.isNaN(tag)) return;
    if (tag !== NO_TAG) {
      const holder = this.#byTag[tag];
      if (holder) this.remove(holder);
      this.#byTag[tag] = entry;
      if (this.dropped.size > 0) this.dropped.delete(tag);
    }
    if (this.entries.push(entry) > MAX_ENTRIES) this.remove(this.entries[0]);
  }

  finish(entry: Entry): void {
    entry.done = true;
    this.finished[this.#finishedCount++ % FINISHED_KEPT] = entry;
  }

  retag(entry: Entry, tag: number): void {
    this.#byTag[entry.tag] = undefined;
    this.#byTag[tag] = entry;
    entry.tag = tag;
  }

  remove(entry: Entry): void {
    if (!entry.inFlight) return;
    if (this.entries[0] === entry) this.entries.shift();
    else this.entries.splice(this.entries.indexOf(entry), 1);
    this.#forget(entry);
  }

  /** A mispredict drops everything. */
  flush(): void {
    for (const entry of this.entries) {
      if (entry.tag !== NO_TAG) this.dropped.add(entry.tag);
      this.#forget(entry);
    }
    this.entries.length = 0;
    this.hasDropped ||= this.dropped.size > 0;
    this.untrackedTags = 0;
    this.hasUnseenQueue = false;
  }

  #forget(entry: Entry): void {
    entry.inFlight = false;
    if (entry.tag !== NO_TAG) this.#byTag[entry.tag] = undefined;
  }
}
