/** The contract of the tag FIFO. The specification gives its behaviour; the ports' names are ours. */
import type { Choice } from "../../hdl/bench/contract/choice.ts";
import { builtInContract } from "../../hdl/bench/contract/contract.ts";
import type { CheckedRule, Checker, CheckerTools, Levels, Unit } from "../../hdl/bench/contract/terms.ts";
import type { Contract, Drive, Random } from "../../hdl/index.ts";
import { LOOK_UP } from "./choices.ts";
import { differs, isNot, KnownControls, show } from "./compare.ts";
import { TAG_FIFO_NAMING } from "./naming.ts";
import { TAGS } from "./ports.ts";

const INPUTS = { rd_en: 1, wr_en: 1, tag_in: 5, flush: 1 } as const;
const OUTPUTS = { tag_out: 5, empty: 1, full: 1 } as const;

type Ports = typeof INPUTS & typeof OUTPUTS;

/** In the model, a place whose tag is not known: after a flush, the tags may be in any order. */
const ANY = -1;

const DRAWN = ["rd_en", "tag_out", "wr_en", "tag_in", "flush"] as const;

class TagFifoChecker implements Checker<Ports> {
  /** The tags in the FIFO, the next one first. */
  tags: number[] = [];
  /** The tags that have been read and not returned, the oldest first. */
  readonly out: number[] = [];
  readonly depth: Choice;
  /** The tag that was read in the last cycle, which a registered FIFO shows now, and what `tag_out` showed then. */
  #due: { readonly expected: number; readonly shown: number } | undefined;
  /** The FIFO was read when empty or written when full. The specification does not say what it does then. */
  #misused = false;
  #givenUp = false;
  #reads = 0;
  /** The tag that a mere counter would give next. NaN once the FIFO has given another. */
  #count = 0;
  readonly #controls: KnownControls<Ports>;
  readonly #order: CheckedRule<Ports>;
  readonly #flags: CheckedRule<Ports>;
  readonly #timing: Choice;

  constructor(private readonly tools: CheckerTools<Ports>) {
    const needs = ["rd_en", "wr_en"] as const;
    this.#controls = new KnownControls(tools, ["rd_en", "wr_en", "flush"]);
    this.#order = tools.rule("tags come out from 0 up, and then in the order of their return", [
      ...needs,
      "tag_out",
    ]);
    this.#flags = tools.rule("the flags tell when no tag is left, and when all are", [
      ...needs,
      tools.has("full") ? "full" : "empty",
    ]);
    this.#timing = tools.choice("read");
    this.depth = tools.choice("depth");
    if (2 ** tools.width("tag_out") === TAGS) this.depth.observe("32");
    this.tags = Array.from({ length: this.#size }, (_, tag) => tag);
  }

  /** While the depth is open, the model has the larger one. */
  get #size(): number {
    return this.depth.value === "32" ? TAGS : 2 ** this.tools.width("tag_out");
  }

  step(now: Levels<Ports>): void {
    // A flush overrides the other inputs, so they may be anything then.
    if (!now.flush) this.#controls.check(now.rd_en);
    if (this.#due) {
      const { expected, shown } = this.#due;
      this.#timing.observe(now.tag_out === expected ? "registered" : "combinational");
      this.#checkTag(expected, this.#timing.value === "registered" ? now.tag_out : shown);
    }
    this.#due = undefined;
    // A flush may act at once, so nothing is checked in its cycle.
    if (now.flush) {
      this.tags = new Array(this.#size).fill(ANY);
      this.out.length = 0;
      if (this.#count > 0) this.#count = 0;
      this.#misused = this.#givenUp = false;
      return;
    }
    if (this.#givenUp) return;
    if (!this.depth.value && this.#reads === TAGS) this.#findDepth(now);
    this.#checkFlags(now);

    const [isEmpty, isFull] = [this.tags.length === 0, this.tags.length === this.#size];
    this.#misused ||= Boolean((now.rd_en && isEmpty) || (now.wr_en && isFull));
    if (now.wr_en && this.out.includes(now.tag_in)) this.out.splice(this.out.indexOf(now.tag_in), 1);
    if (now.rd_en && !isEmpty) {
      const expected = this.tags.shift() as number;
      this.#reads++;
      // Tag 0 comes first in both timings, and a registered output may well be reset to 0.
      const timing = this.#timing;
      if (expected > 0 && now.tag_out === expected) timing.observe("combinational");
      if (timing.value === "combinational" || (!timing.value && expected === 0 && now.tag_out === 0))
        this.#checkTag(expected, now.tag_out);
      else if (timing.value || expected !== ANY) this.#due = { expected, shown: now.tag_out };
      else this.#giveUp("the tags after a flush, which came before the read timing showed");
    }
    if (now.wr_en && !isFull) this.tags.push(now.tag_in);
  }

  /** With wider tags there may be 32 of them, or as many as their bits allow. They differ after 32 reads. */
  #findDepth(now: Levels<Ports>): void {
    const next = this.#timing.value === "combinational" ? now.tag_out : Number.NaN;
    const spare = this.#size - TAGS;
    const noneReturned = this.tags.length === spare;
    const hasMore = next === TAGS || (noneReturned && now.empty === 0);
    this.depth.observe(hasMore ? "all" : "32");
    if (!hasMore) this.tags.splice(0, spare);
  }

  #checkTag(expected: number, actual: number): void {
    const onlyCounts = actual === this.#count;
    this.#count = onlyCounts ? (actual + 1) % TAGS : Number.NaN;
    const fresh = actual < this.#size && !this.out.includes(actual) && !this.tags.includes(actual);
    if (this.out.push(expected === ANY ? actual : expected) > this.#size) this.out.shift();
    if (expected === ANY ? fresh : !differs(this.tools, "tag_out", actual, expected)) {
      this.#order.pass();
      return;
    }
    const when = this.#timing.value === "registered" ? ", in the cycle after the read" : "";
    const hint =
      onlyCounts && this.#reads > TAGS
        ? "; if it only counts, since tags return in order, use --option returns=in-order"
        : "";
    const message =
      expected === ANY
        ? `tag_out is ${show(actual)}${when}, which is no tag that the flush brought back`
        : `${isNot("tag_out", actual, expected)}${when}${hint}`;
    this.#fail(this.#order, message, DRAWN);
  }

  #checkFlags(now: Levels<Ports>): void {
    const { length } = this.tags;
    const [empty, full] = [Number(length === 0), Number(length === this.#size)];
    const wrong = (port: "empty" | "full", actual: number, expected: number): boolean => {
      if (!differs(this.tools, port, actual, expected)) return false;
      this.#fail(this.#flags, `${isNot(port, actual, expected)}: it holds ${length} of ${this.#size} tags`, [
        port,
        "rd_en",
        "wr_en",
        "flush",
      ]);
      return true;
    };
    if (!wrong("empty", now.empty, empty) && !wrong("full", now.full, full) && this.#reads > 0)
      this.#flags.pass();
  }

  #fail(rule: CheckedRule<Ports>, message: string, ports: readonly (keyof Ports)[]): void {
    if (this.#misused) this.#giveUp("what follows a read when empty or a write when full");
    else rule.fail(message, ports);
  }

  #giveUp(what: string): void {
    this.#givenUp = true;
    this.tools.unchecked(what, true);
  }
}

/**
 * Takes all the tags first. It never reads an empty FIFO, and returns only tags that are out. A flush may just rewind the
 * read pointer, which is right while tags return in order, as they do from a reorder buffer. So it flushes only then.
 */
function* stimulus(
  model: TagFifoChecker,
  unit: Unit<Ports>,
  random: Random,
): Generator<Drive<Ports>, void, Levels<Ports>> {
  const inOrder = unit.choice("returns").value === "in-order";
  while (model.tags.length > 0 && unit.has("rd_en")) {
    yield { rd_en: 1 };
    // The depth shows in the cycle after the 32nd read.
    if (model.depth.value === undefined) yield { rd_en: 0 };
  }
  for (;;) {
    const [read, write] = [random.pick([1, 0.7, 0.3, 0]), random.pick([1, 0.7, 0.3, 0])];
    const anyOrder = !inOrder && random.chance(0.3);
    for (let cycles = random.int(10, 70); cycles > 0; cycles--) {
      const { tags, out } = model;
      const returning = out.length > 0 && random.chance(write);
      yield {
        rd_en: tags.length > 0 && random.chance(read),
        wr_en: returning,
        tag_in: returning ? (anyOrder ? random.pick(out) : out[0]) : random.int(0, TAGS - 1),
        flush: !anyOrder && random.chance(0.01),
      };
    }
    // With every tag back, their order starts afresh.
    while (anyOrder && model.out.length > 0 && unit.has("wr_en") && unit.has("tag_in"))
      yield { rd_en: 0, wr_en: 1, tag_in: random.pick(model.out) };
  }
}

/** Checks anyone's tag FIFO: it starts with every tag, hands them out in order, and takes retired ones back. */
export const tagFifoContract: Contract = builtInContract(
  {
    name: "tag-fifo",
    description: "The tag FIFO of a Dispatch Unit: the list of free tags",
    inputs: INPUTS,
    outputs: OUTPUTS,
    optional: ["flush", "empty", "full"],
    joinAt: (now) => now.flush,
  },
  {
    create: (tools) => new TagFifoChecker(tools),
    stimulus,
    choices: {
      read: LOOK_UP,
      depth: { values: { 32: "there are 32 tags", all: "there are as many tags as their bits allow" } },
      returns: {
        values: {
          any: "tags may return in any order",
          "in-order": "tags return in the order in which they left",
        },
        assumed: "any",
      },
    },
    presets: { tomasulo: { read: "combinational", depth: "32", returns: "any" } },
    unchecked: ["the order of the tags after a flush"],
  },
  TAG_FIFO_NAMING,
);
