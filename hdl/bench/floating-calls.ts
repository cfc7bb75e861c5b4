/**
 * Notices missing awaits. A call of `tb` gives a promise that knows whether it was awaited. A user's own async
 * function gives no such thing, but shows when one process begins two waits at once: then stack traces tell which of
 * them lead back to the process. One that does not is in a floating function, until the process awaits that after all.
 */
import { promiseHooks } from "node:v8";
import type { Net } from "../netlist/types.ts";
import type { Poke } from "../sim/poke.ts";
import { asAwaiter, callers } from "./callers.ts";
import type { PokeLog } from "./poke-log.ts";
import type { Call, FloatingFunction, Wait } from "./wait.ts";
import { watch } from "./watched.ts";

/** A stack trace costs as much as a hundred cycles, so these limit how many a run takes for each purpose. */
const [FIRST_CALLS, SUSPECT_CALLS, PROBES, PROBES_OF_A_FUNCTION] = [64, 256, 5000, 1000];
const MAX_KEPT = 1000;
/** Numbering the batches of waits costs a microtask for each, so a long run stops after this many. */
const BATCHES = 100_000;
const RESOLVED = Promise.resolve();

function floatingFrom({ task, round, site }: Wait, dropped: boolean): FloatingFunction {
  return { task, round, site, places: new Set(), loops: false, probes: 0, certain: true, dropped };
}

/** An input that was set for a wait, between `from` and `to`, and set to something else before any time passed. */
function overwritten(pokes: readonly Poke[], from: number, to: number): Net | undefined {
  const valuesOf = (some: readonly Poke[]): Map<Net, unknown> =>
    new Map(some.flatMap((poke) => (poke.kind === "set" ? [[poke.net, poke.value] as const] : [])));
  const later = valuesOf(pokes.slice(to));
  for (const [net, value] of valuesOf(pokes.slice(from, to)))
    if (later.has(net) && later.get(net) !== value) return net;
  return undefined;
}

export class FloatingCalls {
  /** The floating functions that nothing has awaited yet, as far as is known. */
  readonly functions = new Set<FloatingFunction>();
  #calls: Call[] = [];
  /** How many of the calls are from earlier turns. */
  #older = 0;
  #firstCalls = FIRST_CALLS;
  #suspectCalls = SUSPECT_CALLS;
  #probes = PROBES;
  /** The floating function that is running now, if any. */
  #running: FloatingFunction | undefined;
  #begun = 0;
  #batch = 0;
  #inBatch = false;
  #pokesBefore = 0;
  #settled: Promise<unknown>[] = [];
  #stopHook: (() => void) | undefined;

  /** `history` has what the testbench has set, which only grows during a turn. */
  constructor(private readonly history: { readonly pokes: PokeLog }) {}

  get unawaitedCalls(): Call[] {
    return this.#calls.filter(({ promise }) => !promise.awaited);
  }

  noteCall(call: Call): void {
    const calls = this.#calls;
    const previous = calls.length > this.#older ? calls[calls.length - 1] : undefined;
    if (this.#firstCalls > 0) {
      this.#firstCalls--;
      call.site = new Error();
    } else if (previous && !previous.promise.awaited && this.#suspectCalls > 0) {
      this.#suspectCalls--;
      call.site = new Error();
      previous.nextSite = call.site;
    }
    calls.push(call);
  }

  noteWait(wait: Wait): void {
    this.noteCall(wait);
    this.#begun++;
    wait.pokes = this.history.pokes.length;
    wait.floating = this.#running;
    if (this.#running) this.#running.outcomes = undefined;
    if (this.#batch === BATCHES) return;
    wait.batch = this.#batch;
    if (!this.#inBatch) void RESOLVED.then(this.#endBatch);
    this.#inBatch = true;
  }

  readonly #endBatch = (): void => {
    this.#batch++;
    this.#inBatch = false;
  };

  /** Starts the turn of the code that a wait wakes. Call it just after resolving the wait. */
  beginTurn({ floating }: Wait): void {
    this.#running = floating;
    this.#pokesBefore = this.history.pokes.length;
    if (!floating || floating.probes++ >= PROBES_OF_A_FUNCTION) return;
    // If the function ends in this turn, its promise is among these.
    this.#stopHook = promiseHooks.onSettled((promise) => void this.#settled.push(promise)) as () => void;
  }

  /** The process has returned, so nothing will await the waits that it has just begun. */
  noteReturn(fresh: readonly Wait[], dropped: boolean): void {
    this.stop();
    if (this.#running && fresh.length === 0) this.functions.delete(this.#running);
    for (const wait of fresh) {
      wait.floating ??= { ...floatingFrom(wait, dropped), last: dropped };
      this.functions.add(wait.floating);
    }
    this.#running = undefined;
    this.#begun = 0;
  }

  /**
   * Ends a turn. Returns true if the event loop must run before the next one: for the probes, or for Node to report a
   * rejection.
   */
  endTurn(waits: readonly Wait[], turn: number): boolean {
    const begun = this.#begun;
    this.#begun = 0;
    this.#forgetAwaited();
    if ((begun <= 1 || this.#probes <= 0) && this.functions.size === 0) return false;
    return this.#examine(waits, turn, begun);
  }

  stop(): void {
    this.#stopHook?.();
    this.#stopHook = undefined;
    this.#settled = [];
  }

  #forgetAwaited(): void {
    const calls = this.#calls;
    while (calls.length > this.#older && calls[calls.length - 1].promise.awaited) calls.pop();
    if (calls.length > 2 * MAX_KEPT) this.#calls = this.unawaitedCalls.slice(0, MAX_KEPT);
    this.#older = this.#calls.length;
  }

  /** Probes the waits that may have started or stopped floating in this turn, in which `begun` new waits began. */
  #examine(waits: readonly Wait[], turn: number, begun: number): boolean {
    for (const floating of begun > 1 ? this.functions : [])
      if (floating.outcomes?.some(({ awaited }) => awaited)) this.functions.delete(floating);
    const running = this.#running;
    if (running && begun === 0 && this.#settled.length > 0) this.#noteOutcomes(running);
    this.stop();
    const fresh =
      begun > 0 ? waits.filter((wait) => wait.turn === turn && wait.pokes >= 0).slice(-begun) : [];
    const split = begun > 1 && this.#probes > 0;
    // A process that ran may have begun to await a floating function. A floating function that ran may have looped.
    const suspects = waits.filter((wait) => {
      const { floating } = wait;
      if (fresh.includes(wait)) return split || (floating !== undefined && !floating.loops);
      return (
        floating !== undefined &&
        !running &&
        this.#turnIsNew(turn, floating) &&
        (begun === 0 || !floating.loops)
      );
    });
    const probed = suspects.filter(({ floating }) => {
      if (!floating) return true;
      floating.certain = this.#probes > 0 && floating.probes++ < PROBES_OF_A_FUNCTION;
      return floating.certain;
    });
    if (probed.length > 0) void this.#probe(probed, fresh, split);
    return probed.length > 0 || (running !== undefined && begun === 0 && this.#turnIsNew(turn, running));
  }

  /** The function has ended. Its process may still await it later, as in `await first; await second`. */
  #noteOutcomes(floating: FloatingFunction): void {
    const plain = this.#settled.filter((promise) => Object.getPrototypeOf(promise) === Promise.prototype);
    if (plain.length > 0) floating.outcomes = plain.map(watch);
  }

  /** Whether a function has yet to be examined in this turn. A turn ends more than once if the event loop runs in it. */
  #turnIsNew(turn: number, floating: FloatingFunction): boolean {
    const isNew = floating.examinedIn !== turn;
    floating.examinedIn = turn;
    return isNew;
  }

  async #probe(waits: readonly Wait[], fresh: readonly Wait[], split: boolean): Promise<void> {
    this.#probes -= waits.length;
    const found = await Promise.all(
      waits.map((wait) => asAwaiter(wait, () => ({ ...callers(), trace: new Error() }))),
    );
    // If no wait leads back to the process, they all belong to the code that just ran, such as the loser of a race.
    const held = split ? waits.filter((wait, i) => found[i].inProcess && fresh.includes(wait)) : [];
    for (const [i, wait] of waits.entries()) {
      const { inProcess, place, trace } = found[i];
      const order = fresh.indexOf(wait);
      if (inProcess) {
        if (wait.floating) this.functions.delete(wait.floating);
        wait.floating = undefined;
      } else if (held.length > 0 && order >= 0) {
        wait.floating = floatingFrom(
          wait,
          held.some(({ batch }) => batch === wait.batch),
        );
        wait.floating.overwritten = overwritten(
          [...this.history.pokes],
          fresh[order - 1]?.pokes ?? this.#pokesBefore,
          wait.pokes,
        );
        if (this.functions.size < MAX_KEPT) this.functions.add(wait.floating);
      }
      const { floating } = wait;
      if (floating) floating.trace ??= trace;
      if (!floating || order < 0) continue;
      floating.examinedIn = wait.turn;
      floating.loops ||= floating.places.has(place) && fresh.length === 1;
      floating.places.add(place);
    }
  }
}
