/** The tags in flight, as far as the ports of a unit show them. */
import { type BusSample, mispredict } from "./ports.ts";

export interface Result {
  readonly data: number;
  readonly branch: number;
  readonly taken: number;
}

/** An instruction between dispatch and retirement. What the ports did not show of it is undefined. */
export interface Flight {
  readonly tag: number;
  readonly store: boolean;
  readonly rdReg?: number;
  /** Of a branch. */
  readonly target?: number;
  /** Of a `jal` or `jalr`: the address after it. What it writes is that, or with delay slots the next. */
  readonly link?: number;
  result?: Result;
  /** The ports leave it open whether it is in flight, so it may retire or vanish. */
  doubtful?: boolean;
}

export class Scoreboard {
  /** The oldest first. */
  readonly flights: Flight[] = [];
  /** The tags that a mispredict took away, and that have not been handed out since. */
  readonly dropped = new Set<number>();
  /** Whether any mispredict so far has had something to drop. */
  hasDropped = false;

  find(tag: number): Flight | undefined {
    return this.flights.find((flight) => flight.tag === tag);
  }

  oldest(): Flight | undefined {
    return this.flights.find(({ doubtful }) => !doubtful);
  }

  retiring(now: BusSample): Flight | undefined {
    return now.retire_valid ? this.find(now.retire_rd_tag) : undefined;
  }

  /** Counts what is on the CDB in this very cycle. */
  resultOf(flight: Flight, now: BusSample): Result | undefined {
    if (flight.result || !now.cdb_valid || now.cdb_tag !== flight.tag) return flight.result;
    return { data: now.cdb_data, branch: now.cdb_branch, taken: now.cdb_branch && now.cdb_branch_taken };
  }

  /** A tag that retires in this cycle is free already. */
  isFree(tag: number, now: BusSample): boolean {
    const holder = this.find(tag);
    return !holder || holder.doubtful === true || holder === this.retiring(now);
  }

  /** Ends a cycle, in which `arriving` was dispatched. */
  update(now: BusSample, arriving: Flight | undefined): void {
    const finishing = now.cdb_valid ? this.find(now.cdb_tag) : undefined;
    if (finishing) finishing.result = this.resultOf(finishing, now);

    const retiring = this.retiring(now);
    if (retiring) {
      const older = this.flights.splice(0, this.flights.indexOf(retiring) + 1).slice(0, -1);
      this.flights.unshift(...older.filter(({ doubtful }) => !doubtful));
    }
    if (arriving) {
      const holder = this.find(arriving.tag);
      if (holder) this.flights.splice(this.flights.indexOf(holder), 1);
      this.flights.push(arriving);
      this.dropped.delete(arriving.tag);
    }
    if (mispredict(now)) for (const { tag } of this.flights.splice(0)) this.dropped.add(tag);
    this.hasDropped ||= this.dropped.size > 0;
  }
}
