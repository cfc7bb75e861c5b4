/**
 * Decides where each value is computed. In hardware every gate works in every cycle, but a simulator need only work
 * out what the cycle uses. So each value goes as late as it can, into the innermost branch that covers all its uses.
 *
 * The input is a list of effects (stores, and the branches around them) over a graph of pure values:
 *
 *     if (enable) { store result ← mux(slow, a * b, a + b);  store flag ← mux(slow, a * b == 0, 0) }
 *
 * The output gives each value its place among the effects:
 *
 *     if (enable) {
 *       if (slow) { t = a * b;  r = t;  f = t == 0 } else { r = a + b;  f = 0 }
 *       store result ← r;  store flag ← f
 *     }
 *
 * The pass works backwards from the last effect, and counts the uses of each value that are still to be placed:
 *
 * 1. Placing `store flag` leaves its mux with no other use, so that mux is *ready*. It waits, because another mux
 *    tests `slow` too.
 * 2. Placing `store result` makes the other mux ready. The two become one branch on `slow`, with an arm for each side.
 * 3. Both uses of `a * b` are in the first arm, so it is computed there, once. `a + b` has one use, and is written
 *    into that use without a temporary.
 *
 * Two rules limit this. Registers are updated in place, so a read of one is held ahead of the first store to it
 * (hazards.ts). And a mux whose sides are cheap stays a mux, since a branch would cost more than it saves.
 */

import { isChoice, joinChoices } from "./choices.ts";
import type { Branch, Effect, Exit, Store } from "./effects.ts";
import { withArms } from "./effects.ts";
import type { Graph, Node } from "./graph.ts";
import { countStores, eachEffect, operandsOf as effectOperands, Hazards, type Place } from "./hazards.ts";
import { isLoadable } from "./instructions.ts";
import { ALL_SAMPLES, countOf, type Samples } from "./samples.ts";

/** Computes a node and keeps it for later. With `from`, it is one arm's result for a mux or a case. */
export interface Define {
  readonly kind: "define";
  readonly node: Node;
  readonly from: Node | undefined;
}

export type Step = Define | Store | Exit | Branch<Step>;

export interface Schedule {
  readonly steps: readonly Step[];
  readonly hazards: Hazards;
}

/** Nothing sinks below this, which bounds the recursion here and in the emitter. */
const MAX_NESTING = 48;
const MAX_INLINE_DEPTH = 32;
/** Arms with less work than this are both computed, and picked between without a branch. */
const [BRANCH_WORTH, DATA_BRANCH_WORTH] = [2, 12];
/** With samples, the two ways are weighed. These costs are in operations. */
const [SELECT, JUMP] = [1, 1.5];
const MOST_WORK = 40;
const SLOW = new Set<Node["op"]>(["udiv", "urem", "sdiv", "srem", "case", "host"]);

/** The body of one branch arm, or of the whole cycle, while its steps are placed. */
class Region {
  readonly depth: number;
  /** The steps are in reverse order, since the scheduler works backwards. */
  readonly steps: Step[] = [];
  readonly ready: Node[] = [];
  /** Ready muxes and cases, by subject. */
  readonly choices = new Map<Node, Node[]>();

  constructor(
    readonly parent: Region | undefined,
    /** The samples in which it runs. */
    readonly samples: number,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

function commonRegion(first: Region, second: Region): Region {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a.depth >= b.depth) a = a.parent as Region;
    else b = b.parent as Region;
  }
  return a;
}

interface Usage {
  /** How many uses of the value are not placed yet. */
  left: number;
  placed: number;
  /** The muxes and cases that test the value and are not placed yet. */
  choosers: Set<Node> | undefined;
  /** Whether those wait for one another, once that is decided. */
  joins: boolean | undefined;
  region: Region | undefined;
  /** Of its latest placed user: a value is inlined only into a user in its own region, with no store between. */
  userRegion: Region | undefined;
  userStore: number;
  inlineDepth: number;
}

export function operandsOf(step: Step): readonly Node[] {
  if (step.kind === "define") return step.from ? [step.from] : step.node.args;
  return step.kind === "branch" ? [step.subject] : effectOperands(step);
}

class Scheduler {
  readonly hazards: Hazards;
  readonly #usage: Usage[];
  /** Reads that must be placed before a store, by its number. */
  readonly #heldBy = new Map<number, Node[]>();
  /** The stores after it are placed. */
  readonly #place: Place;

  constructor(
    effects: readonly Effect[],
    graph: Graph,
    private readonly samples: Samples | undefined,
  ) {
    this.#usage = new Array(graph.size);
    this.hazards = new Hazards(effects);
    this.#place = { stores: this.hazards.count, skipped: undefined };
    const pending: Node[] = [];
    eachEffect(effects, (effect) => pending.push(...effectOperands(effect)));
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (this.#of(node).left++ > 0) continue;
      if (isChoice(node)) {
        const subject = this.#of(node.args[0]);
        subject.choosers = (subject.choosers ?? new Set()).add(node);
      }
      for (const arg of node.args) pending.push(arg);
    }
  }

  block(effects: readonly Effect[], region: Region): Step[] {
    for (const effect of effects.toReversed()) {
      this.#placeEffect(effect, region);
      this.#drain(region, false);
    }
    this.#drain(region, true);
    return region.steps.reverse();
  }

  #of(node: Node): Usage {
    this.#usage[node.id] ??= {
      left: 0,
      placed: 0,
      choosers: undefined,
      joins: undefined,
      region: undefined,
      userRegion: undefined,
      userStore: 0,
      inlineDepth: 0,
    };
    return this.#usage[node.id];
  }

  #armsOf(region: Region, subject: Node, keys: Branch<Step>["keys"]): Region[] {
    const taken = this.samples?.armsOf(subject, keys) ?? new Array((keys?.length ?? 1) + 1).fill(ALL_SAMPLES);
    return taken.map((samples) => new Region(region, region.samples & samples));
  }

  #placeEffect(effect: Effect, region: Region): void {
    if (effect.kind === "branch") {
      const regions = this.#armsOf(region, effect.subject, effect.keys);
      const place = this.#place;
      const outer = place.skipped;
      const counts = effect.arms.map(countStores);
      const from = counts.reduce((rest, count) => rest - count, place.stores);
      const arms = effect.arms.toReversed().map((arm) => {
        place.skipped = { from, to: place.stores - (counts.pop() as number), outer };
        return this.block(arm, regions.pop() as Region);
      });
      place.skipped = outer;
      region.steps.push(withArms(effect, arms.reverse()));
    } else {
      region.steps.push(effect);
    }
    if (effect.kind === "store") {
      for (const read of this.#heldBy.get(--this.#place.stores) ?? []) {
        const usage = this.#of(read);
        usage.region = commonRegion(usage.region as Region, region);
        usage.region.ready.push(read);
      }
    }
    for (const operand of effectOperands(effect)) this.#use(operand, region, 0);
  }

  #use(node: Node, region: Region, inlineDepth: number): void {
    const usage = this.#of(node);
    usage.left--;
    if (isLoadable(node)) {
      // It costs no more to load again than a temporary would.
      this.#use(node.args[0], region, 0);
      return;
    }
    const afterStore = this.hazards.mayHaveChanged(node, this.#place);
    // Constants and state are loaded afresh at each use, unless the state may have changed by then.
    if (node.op === "const" || (node.op === "state" && !afterStore)) return;
    usage.placed++;
    usage.region = usage.region ? commonRegion(usage.region, region) : region;
    usage.userRegion = region;
    usage.userStore = this.#place.stores;
    usage.inlineDepth = inlineDepth;
    if (node.op === "state" ? usage.placed > 1 : usage.left > 0) return;
    if (!afterStore) usage.region.ready.push(node);
    else {
      const [first] = this.hazards.storesTo(node);
      if (!this.#heldBy.get(first)?.push(node)) this.#heldBy.set(first, [node]);
    }
  }

  /** Places what is ready. A choice waits for the others on its subject, if they are worth a branch, until the region's start. */
  #drain(region: Region, atStart: boolean): void {
    for (;;) {
      const node = region.ready.pop();
      if (node && !isChoice(node)) {
        this.#placeValue(node, region);
      } else if (node) {
        const [subject] = node.args;
        const members = region.choices.get(subject) ?? [];
        region.choices.set(subject, members);
        const usage = this.#of(subject);
        const choosers = usage.choosers as Set<Node>;
        if (members.push(node) < choosers.size)
          usage.joins ??= node.op === "case" || this.#worthBranching([...choosers], region);
        if (members.length === choosers.size || !usage.joins) this.#placeChoices(subject, region);
      } else if (atStart && region.choices.size > 0) {
        this.#placeChoices(this.#latestSubject(region), region);
      } else {
        return;
      }
    }
  }

  /** The subject made last is the least likely to have further choices still waiting behind the others. */
  #latestSubject(region: Region): Node {
    let latest: Node | undefined;
    let looked = 0;
    for (const subject of region.choices.keys()) {
      if (!latest || subject.id > latest.id) latest = subject;
      if (++looked === 256) break;
    }
    return latest as Node;
  }

  #placeValue(node: Node, region: Region): void {
    const { placed, userRegion, userStore, inlineDepth } = this.#of(node);
    const inline =
      placed === 1 &&
      userRegion === region &&
      userStore === this.#place.stores &&
      inlineDepth < MAX_INLINE_DEPTH &&
      node.op !== "host";
    if (!inline) region.steps.push({ kind: "define", node, from: undefined });
    for (const arg of node.args) this.#use(arg, region, inline ? inlineDepth + 1 : 0);
  }

  #placeChoices(subject: Node, region: Region): void {
    const members = region.choices.get(subject) as Node[];
    region.choices.delete(subject);
    for (const member of members) this.#of(subject).choosers?.delete(member);
    const sinks = region.depth < MAX_NESTING;
    if (members[0].op === "mux" && !(sinks && this.#worthBranching(members, region))) {
      for (const member of members) this.#placeValue(member, region);
      return;
    }
    const { keys, values } = joinChoices(members);
    // The branch uses its subject once, and each value once for each arm that takes it.
    for (const member of members) for (const arg of member.args) this.#of(arg).left--;
    for (const value of [subject, ...values.flat()]) this.#of(value).left++;
    const arms = this.#armsOf(region, subject, keys).map((arm, number) => {
      for (const [i, from] of values[number].entries()) {
        arm.steps.push({ kind: "define", node: members[i], from });
        this.#use(from, sinks ? arm : region, sinks ? 0 : MAX_INLINE_DEPTH);
        this.#drain(arm, false);
      }
      this.#drain(arm, true);
      return arm.steps.reverse();
    });
    region.steps.push({ kind: "branch", subject, keys, arms });
    this.#use(subject, region, 0);
  }

  #worthBranching(members: readonly Node[], region: Region): boolean {
    const ones = region.samples === 0 ? undefined : this.samples?.onesOf(members[0].args[0]);
    if (ones === undefined) {
      // One bit of a long word is most likely data, which no processor predicts.
      const [subject] = members[0].args;
      const worth =
        subject.op === "slice" && subject.args[0].significant > 1 ? DATA_BRANCH_WORTH : BRANCH_WORTH;
      return members.length - 1 + this.#workOf(members, 1, worth) + this.#workOf(members, 2, worth) >= worth;
    }
    const share = countOf(ones & region.samples) / countOf(region.samples);
    const selects = members.filter(
      ({ width, args }) => width > 1 || args.every(({ op }) => op !== "const"),
    ).length;
    const saved =
      SELECT * selects +
      (1 - share) * this.#workOf(members, 1, MOST_WORK) +
      share * this.#workOf(members, 2, MOST_WORK);
    return saved > JUMP + (this.samples as Samples).surprise * Math.min(share, 1 - share);
  }

  /** Estimates the work that only one arm of the muxes needs, and stops counting at `most`. */
  #workOf(members: readonly Node[], arm: 1 | 2, most: number): number {
    const seen = new Map<Node, number>();
    const pending = members.map((member) => member.args[arm]);
    let work = 0;
    for (let node = pending.pop(); node && work < most; node = pending.pop()) {
      const uses = (seen.get(node) ?? 0) + 1;
      seen.set(node, uses);
      const { left, placed } = this.#of(node);
      if (node.args.length === 0 || placed > 0 || uses < left) continue;
      work += SLOW.has(node.op) ? most : 1;
      for (const arg of node.args) pending.push(arg);
    }
    return work;
  }
}

export function schedule(effects: readonly Effect[], graph: Graph, samples?: Samples): Schedule {
  const scheduler = new Scheduler(effects, graph, samples);
  return { steps: scheduler.block(effects, new Region(undefined, ALL_SAMPLES)), hazards: scheduler.hazards };
}
