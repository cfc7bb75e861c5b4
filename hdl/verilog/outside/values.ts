/** The values read from a simulator. Whatever was wanted lately is fetched with each reply, to save round trips. */

import type { NumberedPlace } from "./build.ts";
import type { Connection } from "./connection.ts";
import { Command, command } from "./protocol.ts";

/** Words are read this many at a time. */
const BLOCK = 16;
/** With more signals wanted than this, asking for all that have changed is quicker. */
const SCAN_FROM = 48;
/** A value is no longer fetched once it has gone unread for this many changes. */
const REMEMBERED = 8;

interface Entry {
  readonly query: string;
  readonly count: number;
  /** The slot, if a scan covers it. */
  readonly scanned: number | undefined;
  /** Binary digits with x and z, as of the change numbered `fetched`. */
  digits: readonly string[];
  fetched: number;
  read: number;
}

export class Values {
  readonly #entries = new Map<number | string, Entry>();
  readonly #wanted = new Set<Entry>();
  /** The last scanned value of each slot. A scan gives only what has changed since the one before. */
  #scanned: string[] = [];
  #lastScan = -1;
  #changes = 0;
  #past: ReadonlyMap<number, readonly string[]> | undefined;

  constructor(private readonly connection: Connection) {}

  get showingPast(): boolean {
    return this.#past !== undefined;
  }

  /** While `work` runs, the values are those of an edge's report. What that lacks reads as "?". */
  showing(report: readonly string[], work: () => void): void {
    this.#past = new Map(
      report.map((entry) => entry.split("=")).map(([slot, words]) => [Number(slot), words.split(",")]),
    );
    try {
      work();
    } finally {
      this.#past = undefined;
    }
  }

  /** All that was read is out of date. */
  changed(): void {
    this.#changes++;
  }

  /** A new process has not been scanned. */
  restarted(): void {
    this.#scanned = [];
    this.changed();
  }

  /** Nothing unless it is up to date. `again` says that it is likely to be read after the next change too. */
  peek({ slot, form, signal }: NumberedPlace, address: number, again: boolean): string | undefined {
    if (this.#past) return this.#past.get(slot)?.[address] ?? "?";
    const first = address - (address % BLOCK);
    const key = form === "whole" ? slot : `${slot} ${first}`;
    let entry = this.#entries.get(key);
    if (!entry) {
      const count = form === "whole" ? 1 : Math.min(BLOCK, (signal.words?.count ?? signal.width) - first);
      const scanned = form === "whole" ? slot : undefined;
      entry = {
        query: command(Command.read, slot, first, count),
        count,
        scanned,
        digits: [],
        fetched: -1,
        read: 0,
      };
      this.#entries.set(key, entry);
    }
    entry.read = again ? this.#changes : this.#changes - REMEMBERED;
    this.#wanted.add(entry);
    if (entry.fetched === this.#changes) return entry.digits[address - first];
    if (form === "whole" && this.#lastScan === this.#changes)
      return this.#scanned[slot] ?? "x".repeat(signal.width);
    return undefined;
  }

  /** Until the next change, a whole signal reads as `digits`. */
  pretend(place: NumberedPlace, digits: string): void {
    this.peek(place, 0, true);
    Object.assign(this.#entries.get(place.slot) as Entry, { digits: [digits], fetched: this.#changes });
  }

  /** One round trip. With `moves`, the commands that were sent change the values, if they are carried out. */
  fetch({ moves = false, everything = false } = {}): void {
    const now = this.#changes + Number(moves);
    const stale: Entry[] = [];
    for (const entry of this.#wanted) {
      if (entry.read < now - REMEMBERED) this.#wanted.delete(entry);
      else if (entry.fetched !== now) stale.push(entry);
    }
    const arrays = stale.filter(({ scanned }) => scanned === undefined);
    const scan = this.#lastScan !== now && (everything || stale.length - arrays.length > SCAN_FROM);
    const asked = scan || this.#lastScan === now ? arrays : stale;
    const queries = asked.map(({ query }) => query);
    const reply = this.connection.ask(scan ? [...queries, command(Command.scan)] : queries);
    this.#changes = now;
    let next = 0;
    for (const entry of asked) {
      entry.digits = reply.slice(next, next + entry.count);
      entry.fetched = now;
      next += entry.count;
    }
    if (scan) this.#lastScan = now;
    for (; next < reply.length; next += 2) this.#scanned[Number(reply[next])] = reply[next + 1];
  }
}
