/**
 * Writes what was done to a design as Verilog statements. Each time unit is divided into steps: clocks change in
 * the first, and whatever must see the design settled waits for a further one.
 */
import { findAliases } from "../../netlist/aliases.ts";
import type { Memory, Net, Netlist, Process } from "../../netlist/types.ts";
import { actionsOf } from "../../netlist/walk.ts";
import { isTopInput } from "../../sim/edges.ts";
import type { Change } from "../../sim/poke.ts";
import { derivedTriggers } from "../writer/clocks.ts";
import { initialiseMemory } from "../writer/power-on.ts";
import { literal } from "../writer/text.ts";
import type { Step } from "./timeline.ts";

export const SETTLE = "#1;";

export class Stimulus {
  readonly #derived: ReadonlySet<Net>;
  readonly #sources: ReadonlySet<Net>;

  constructor(
    private readonly netlist: Netlist,
    /** How the testbench names a net or a memory. */
    private readonly nameOf: (item: Net | Memory) => string,
  ) {
    const aliases = findAliases(netlist);
    this.#derived = derivedTriggers(netlist);
    this.#sources = new Set(
      netlist.processes.flatMap(({ triggers }) => triggers.map(({ net }) => aliases.get(net) ?? net)),
    );
  }

  /** Verilog takes each net's first step from X for an edge. This undoes whatever such edges may have written. */
  powerOn(high: ReadonlySet<Net>, counter: () => string): string[] {
    const runsAtPowerOn = ({ triggers }: Process): boolean =>
      triggers.some(({ net, edge }) => this.#derived.has(net) || high.has(net) === (edge === "posedge"));
    const actions = this.netlist.processes.filter(runsAtPowerOn).flatMap(({ body }) => actionsOf(body));
    const targets = new Set(actions.flatMap((action) => ("target" in action ? [action.target] : [])));
    return [...targets].flatMap((item) =>
      "depth" in item
        ? initialiseMemory(item, this.nameOf(item), counter)
        : [`${this.nameOf(item)} = ${literal(item.width, item.initial ?? 0n)};`],
    );
  }

  /** Restoring a register that is a clock makes an edge in its turn, so a chain of them takes a round each. */
  get powerOnRounds(): number {
    return 1 + [...this.#sources].filter((net) => !isTopInput(net)).length;
  }

  /** Gives the statements for the pokes of one time, in order. */
  statements(pokes: readonly Step[]): string[] {
    const lines: string[] = [];
    for (const poke of pokes) {
      const alone = !("kind" in poke) || this.#mayMakeEdge(poke);
      if (alone && lines.length > 0 && lines.at(-1) !== SETTLE) lines.push(SETTLE);
      for (const each of "kind" in poke ? [poke] : poke) lines.push(this.#statement(each));
      if (alone) lines.push(SETTLE);
    }
    return lines.at(-1) === SETTLE ? lines.slice(0, -1) : lines;
  }

  #mayMakeEdge(poke: Change): boolean {
    if (this.#derived.size > 0 || poke.kind === "force" || poke.kind === "release") return true;
    return poke.kind !== "word" && this.#sources.has(poke.net);
  }

  #statement(poke: Change): string {
    if (poke.kind === "word")
      return `${this.nameOf(poke.memory)}[${poke.address}] = ${literal(poke.memory.width, BigInt(poke.value))};`;
    const name = this.nameOf(poke.net);
    if (poke.kind === "release") return `release ${name};`;
    const value = literal(poke.net.width, poke.kind === "clock" ? 0n : BigInt(poke.value));
    return `${poke.kind === "force" ? "force " : ""}${name} = ${value};`;
  }
}
