/**
 * A netlist settles all its logic and then clocks all its registers at once. A Verilog simulator runs blocks one at a
 * time, in an order of its own, while the logic is still changing. This finds the designs where that could show.
 */
import { placeOf } from "../../netlist/problems.ts";
import type { Expr, Memory, Net, Origin, Process, Statement } from "../../netlist/types.ts";
import { eachStatement, expressionsOf, operandsOf, subexpressions } from "../../netlist/walk.ts";
import type { Draft } from "./draft.ts";
import { Fanin, type Literal } from "./fanin.ts";
import type { Differ } from "./refusal.ts";

/** What the netlist does not say about the source. */
export class Timing {
  /** Blocking assignments in clocked blocks. `guard` is the condition of the block's first arm, if it is in that. */
  readonly blocking: { process: Process; target: Net | Memory; guard: Expr | undefined }[] = [];
  /** Signals that a clocked block reads after such assignments. */
  readonly lateReads: { process: Process; net: Net; after: ReadonlySet<Net | Memory> }[] = [];
  /** Wires that an always block drives, which takes a step in a simulator even where it only copies. */
  readonly procedural = new Set<Net>();
  /** Those of them that it drives with `<=`, which waits until the registers have changed too. */
  readonly deferred = new Set<Net>();
  /** The subjects of `casez` and the operands of `===`, where a z is not the same as an X. */
  readonly testedForZ = new Map<Expr, Origin>();
  /** Latches that nothing reads. */
  readonly unread = new Set<Net>();
  /** The variable's name, for each net that is a part of one. */
  readonly names = new Map<Net, string>();
}

const DEEPEST_CONDITION = 6;

class Races {
  readonly #fanin: Fanin;
  readonly #processes: readonly Process[];

  constructor(
    private readonly drafts: readonly Draft[],
    private readonly timing: Timing,
    private readonly differ: Differ,
  ) {
    this.#fanin = new Fanin(
      drafts,
      timing.blocking.map(({ target }) => target),
      timing.procedural,
    );
    this.#processes = drafts.flatMap(({ scope }) => scope.processes);
  }

  /** One block gives a variable its new value at once, while another on the same edge may or may not have read it. */
  blockingAssignments(): void {
    const fanin = this.#fanin;
    const groups = new Map<Process, Map<Expr | undefined, bigint>>();
    for (const { process, target, guard } of this.timing.blocking) {
      const masks = groups.get(process) ?? new Map<Expr | undefined, bigint>();
      groups.set(process, masks.set(guard, (masks.get(guard) ?? 0n) | fanin.bitOf(target)));
    }
    const everything = new Map(
      this.#processes.map((each) => [each, fanin.sourcesOf(expressionsOf(each.body))]),
    );
    for (const [writer, masks] of groups) {
      for (const [guard, written] of masks) {
        const known = guard && fanin.literalOf(guard);
        // Under an asynchronous reset, later clock edges only write the same again.
        const reset = writer.triggers
          .slice(1)
          .find((trigger) => known && sameLiteral(fanin.edgeOf(trigger), known));
        for (const [reader, all] of everything) {
          if (reader === writer || !(all & written)) continue;
          for (const own of reset ? [reset] : writer.triggers) {
            for (const other of reader.triggers) {
              const areClocks = own === writer.triggers[0] && other === reader.triggers[0];
              if (!fanin.coincide(own, other, areClocks)) continue;
              const raced =
                fanin.sourcesOf(this.#reads(reader.body, [fanin.edgeOf(other), ...(known ? [known] : [])])) &
                written;
              if (!raced) continue;
              const reason = `${fanin.nameIn(raced)} has a blocking assignment (=) here, and the block at ${placeOf(reader)} reads it on the same edge`;
              this.differ(reason, writer.origin);
            }
          }
        }
      }
    }
    for (const { process, net, after } of this.timing.lateReads) {
      const written = [...after].reduce(
        (mask, target) => (target === net ? mask : mask | fanin.bitOf(target)),
        0n,
      );
      const raced = fanin.sourcesOf([net]) & written;
      if (raced)
        this.differ(
          `this block assigns ${fanin.nameIn(raced)} with =, and then reads ${net.name}, which follows it`,
          process.origin,
        );
    }
  }

  /** A clock or a reset that comes out of logic may glitch, and may arrive before or after the data that changes with it. */
  edges(): void {
    const fanin = this.#fanin;
    const blocking = this.timing.blocking.reduce((mask, { target }) => mask | fanin.bitOf(target), 0n);
    for (const process of this.#processes) {
      const own = new Set<Expr>(process.triggers.map(({ net }) => net));
      for (const trigger of process.triggers) {
        const { net } = trigger;
        const edge = fanin.edgeOf(trigger);
        const sources = fanin.sourcesOf([edge.of]);
        if (fanin.mayGlitch(edge.of, false))
          this.differ(
            `${this.#nameOf(net)} is an edge of this block, and comes from logic that may glitch`,
            process.origin,
          );
        const delayed = fanin.wiresUnder(net).find((wire) => this.timing.deferred.has(wire));
        if (delayed)
          this.differ(
            `${this.#nameOf(delayed)} is assigned with <=, which delays an edge of this block`,
            process.origin,
          );
        const changing = fanin.changingWith(sources, false);
        // After a blocking assignment even the registers have yet to change.
        const isEarly = (sources & blocking) !== 0n;
        const late = this.#netsIn(this.#reads(process.body, [edge])).find(
          (read) =>
            !own.has(read) && (isEarly || !fanin.isDirect(read)) && fanin.sourcesOf([read]) & changing,
        );
        if (late)
          this.differ(
            `${this.#nameOf(late)} changes at the same time as ${this.#nameOf(net)}, the edge on which this block reads it`,
            process.origin,
          );
      }
    }
  }

  /** Which of two writes to one word is the last depends on the order of the blocks. */
  memoryWrites(): void {
    for (const { scope } of this.drafts) {
      for (const memory of scope.memories) {
        const writers = this.#fanin.writersOf(memory);
        for (const [i, { triggers, origin }] of writers.entries()) {
          const other = writers
            .slice(0, i)
            .find((each) => this.#fanin.coincide(each.triggers[0], triggers[0], false));
          if (other)
            this.differ(
              `${memory.name} is also written on the same edge by the block at ${placeOf(other)}`,
              origin,
            );
        }
      }
    }
  }

  /** A latch whose enable changes after its data keeps a value that the settled logic never has. */
  latches(): void {
    const fanin = this.#fanin;
    for (const [latch, body] of this.drafts.flatMap(({ wires }) => [...wires])) {
      if (!latch.latch || this.timing.unread.has(latch)) continue;
      const tests: Expr[] = [];
      eachStatement(body, (each) => each.kind !== "assign" && tests.push(...operandsOf(each)));
      const read = this.#netsIn(expressionsOf(body));
      const racesWith = (enable: Net, other: Net): boolean =>
        other !== enable &&
        !fanin.arrivesBy(enable, other) &&
        (fanin.changingWith(fanin.sourcesOf([enable]), true) & fanin.sourcesOf([other])) !== 0n;
      const late = this.#netsIn(tests).find(
        (net) => fanin.mayGlitch(net, true) || read.some((other) => racesWith(net, other)),
      );
      if (late)
        this.differ(
          `${this.#nameOf(latch)} is a latch, and what it keeps depends on when ${this.#nameOf(late)} settles`,
          body[0].origin,
        );
    }
  }

  #nameOf(net: Net): string {
    return this.timing.names.get(net) ?? (net.anonymous ? "a signal" : (net.verilogName ?? net.name));
  }

  #netsIn(roots: readonly Expr[]): Net[] {
    return [...subexpressions(roots)].filter((expr) => expr.op === "net");
  }

  /** What statements read, on the paths that can be taken while `facts` hold. */
  #reads(body: readonly Statement[], facts: readonly Literal[]): Expr[] {
    return body.flatMap((statement) => {
      if (statement.kind !== "if") return expressionsOf([statement]);
      const reads: Expr[][] = [];
      for (const { condition, body: arm } of statement.branches) {
        const holds = this.#truth(condition, facts);
        reads.push(holds === undefined ? [condition] : this.#decidedBy(condition, facts));
        if (holds !== false) reads.push(this.#reads(arm, facts));
        if (holds) return reads.flat();
      }
      return [...reads.flat(), ...this.#reads(statement.otherwise, facts)];
    });
  }

  /** The operands of a condition that `facts` settle. The others cannot change its outcome. */
  #decidedBy(condition: Expr, facts: readonly Literal[]): Expr[] {
    if (condition.op !== "or" && condition.op !== "and") return [condition];
    return condition.args.flatMap((side) =>
      this.#truth(side, facts) === undefined ? [] : this.#decidedBy(side, facts),
    );
  }

  #truth(condition: Expr, facts: readonly Literal[], depth = 0): boolean | undefined {
    if (condition.op === "or" || condition.op === "and") {
      const decisive = condition.op === "or";
      const sides = condition.args.map((side) =>
        depth < DEEPEST_CONDITION ? this.#truth(side, facts, depth + 1) : undefined,
      );
      return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
    }
    const literal = this.#fanin.literalOf(condition);
    const fact = facts.find(({ of, bit }) => of === literal.of && bit === literal.bit);
    return fact && fact.level === literal.level;
  }
}

const sameLiteral = (a: Literal, b: Literal): boolean =>
  a.of === b.of && a.bit === b.bit && a.level === b.level;

/** The logic has no loop. */
export function findRaces(drafts: readonly Draft[], timing: Timing, differ: Differ): void {
  const races = new Races(drafts, timing, differ);
  races.blockingAssignments();
  races.edges();
  races.memoryWrites();
  races.latches();
}
