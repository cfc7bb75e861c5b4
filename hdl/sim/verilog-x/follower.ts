/**
 * An engine without X has 0 wherever Verilog has X. That is harmless until a branch on such an X makes a known value:
 * on an uninitialised `state`, a simulator takes the `default` of a `case`, and not the arm for 0. So unless the `x`
 * option is given, imported Verilog runs with masks that say which bits are X, and its branches go as in a simulator.
 */
import { allOnes } from "../../netlist/bits.ts";
import { placeOf } from "../../netlist/problems.ts";
import type { Memory, Net, Netlist, Process } from "../../netlist/types.ts";
import { pathOf } from "../../netlist/walk.ts";
import { note } from "../../verilog/reader/notes.ts";
import type { CycleEngine, EdgeLoop, EdgePlan, RunResult, Stored } from "../engine.ts";
import { checkClockStep } from "./clock-step.ts";
import { type Imported, importedPart } from "./imported.ts";
import { Reach } from "./reach.ts";
import { clearsAny, loopingRegisters } from "./resets.ts";
import { Rewritten } from "./rewrite.ts";
import { stuckRegisters } from "./stuck.ts";

/** The masks cost time, so they are kept for this many cycles: fewer, in a design of more than so many nets. */
export const Followed = { cycles: 1_000_000, nets: 1000 };

export interface ReplaceableEngine extends CycleEngine {
  /** Goes on from the present state with other logic, which has no register or memory that the first lacked. */
  replaceLogic(netlist: Netlist): void;
}

/** What all the runs of a design share. */
export interface Plan {
  readonly netlist: Netlist;
  readonly imported: Imported;
  readonly reach: Reach;
  readonly stuck: ReadonlySet<Net>;
  /** None if no X can reach a branch. */
  readonly rewritten: Rewritten | undefined;
}

/** None if the design has no such Verilog. */
export function planFor(netlist: Netlist): Plan | undefined {
  const imported = importedPart(netlist);
  if (!imported) return undefined;
  const stuck = stuckRegisters(imported);
  const reach = new Reach(imported, stuck);
  const steering = [...stuck].find((net) => reach.steers(net));
  if (steering)
    note(
      `${placeOf(steering)}: nothing can give ${pathOf(steering)} a first value, so it starts at 0 here. In a Verilog simulator it stays X, and a branch on it may go the other way. Reset or initialise it, or pass { x: false }`,
    );
  const rewritten = reach.isEmpty ? undefined : new Rewritten(netlist, imported, reach, stuck);
  return { netlist, imported, reach, stuck, rewritten };
}

/** Passes everything on to `engine`, which has the values. */
export class Follower implements CycleEngine {
  /** How many cycles of the first clock X is followed for. */
  readonly cycles: number;
  /** Whether there has been an edge. */
  hasStarted = false;
  /** None once X is no longer followed. */
  #rewritten: Rewritten | undefined;
  readonly #forced = new Set<Net>();
  readonly #groups = new WeakMap<readonly Process[], readonly Process[]>();

  /** `engine` runs the plan's rewritten netlist, if it has one. */
  constructor(
    private readonly plan: Plan,
    private readonly engine: ReplaceableEngine,
  ) {
    this.#rewritten = plan.rewritten;
    const share = Math.min(1, Followed.nets / plan.netlist.nets.length);
    this.cycles = Math.ceil(Number((Followed.cycles * share).toPrecision(1)));
  }

  get isFollowing(): boolean {
    return this.#rewritten !== undefined;
  }

  /** The netlist whose triggers give the edges. */
  get netlist(): Netlist {
    return (this.#rewritten ?? this.plan).netlist;
  }

  /** The state that says which bits are X, while there is any. */
  get masks(): { nets: Net[]; memories: Memory[] } | undefined {
    const masks = this.#rewritten?.masks;
    return (
      masks && {
        nets: [...masks.nets.values()].filter(({ storage }) => storage === "reg"),
        memories: [...masks.memories.values()],
      }
    );
  }

  /** A register, or else a memory, that has an X now and can steer a branch. */
  get unknown(): Net | Memory | undefined {
    const { engine } = this;
    const masks = this.#rewritten?.masks;
    for (const [net, mask] of masks?.nets ?? []) if (net.storage === "reg" && engine.get(mask)) return net;
    for (const [memory, known] of masks?.memories ?? [])
      for (let word = 0; word < memory.depth; word++)
        if (BigInt(engine.getWord(known, word)) !== allOnes(memory.width)) return memory;
    return undefined;
  }

  readonly isUnknown = (net: Net): boolean => {
    const mask = this.#rewritten?.masks.nets.get(net);
    return mask !== undefined && Boolean(this.engine.get(mask));
  };

  get(net: Net): Stored {
    return this.engine.get(net);
  }

  getWord(memory: Memory, address: number): Stored {
    return this.engine.getWord(memory, address);
  }

  set(net: Net, value: Stored): void {
    this.engine.set(net, value);
    const mask = this.#rewritten?.masks.nets.get(net);
    if (mask) this.engine.set(mask, 0);
  }

  /** `unknown` has a 1 for each bit of the value that is X. */
  setWord(memory: Memory, address: number, value: Stored, unknown = 0n): void {
    this.engine.setWord(memory, address, value);
    const known = this.#rewritten?.masks.memories.get(memory);
    if (known) this.engine.setWord(known, address, allOnes(memory.width) ^ unknown);
  }

  setForced(net: Net, forced: boolean): void {
    const mask = this.plan.rewritten?.masks.nets.get(net);
    for (const each of mask ? [net, mask] : [net]) {
      if (forced) this.#forced.add(each);
      else this.#forced.delete(each);
      this.engine.setForced(each, forced);
    }
  }

  run(processes: readonly Process[], cycles: number, until: readonly Net[]): RunResult {
    if (!this.hasStarted && processes[0]?.triggers.length > 0) this.#start();
    return this.engine.run(this.processesFor(processes), cycles, until);
  }

  edgeLoop(plan: EdgePlan): EdgeLoop | undefined {
    return this.engine.edgeLoop?.({ ...plan, together: (lists) => this.processesFor(plan.together(lists)) });
  }

  /** What the engine is to run in the place of some of the design's processes. */
  processesFor(processes: readonly Process[]): readonly Process[] {
    const rewritten = this.#rewritten;
    if (!rewritten) return processes;
    const group = this.#groups.get(processes) ?? processes.map((process) => rewritten.process(process));
    this.#groups.set(processes, group);
    return group;
  }

  /** Call when `cycles` have run. */
  finish(): void {
    const { netlist, reach } = this.plan;
    const { unknown } = this;
    if (unknown || reach.makers.length > 0)
      note(
        `${placeOf(unknown ?? netlist.top)}: ${unknown ? `${pathOf(unknown)} still has an X` : "this design can make an X"}, and after ${this.cycles.toLocaleString("en-US")} cycles X is no longer followed; a later branch on one may go otherwise than in a Verilog simulator. Pass { x: false } if 0 is meant, or choose the engine "icarus" with { x: true }`,
      );
    this.#rewritten = undefined;
    this.engine.replaceLogic(netlist);
  }

  /** A run that begins without its reset counts on a start at 0. */
  #start(): void {
    const { plan, engine } = this;
    this.hasStarted = true;
    checkClockStep(plan.netlist, plan.imported, engine);
    const rewritten = this.#rewritten;
    if (!rewritten) return;
    const masks = rewritten.masks.nets;
    const looping = loopingRegisters(plan.imported).filter((net) => !plan.stuck.has(net));
    const unreset = looping.filter(this.isUnknown);
    const hasValue = (net: Net): boolean =>
      masks.has(net) ? !this.isUnknown(net) : net.initial !== undefined;
    if (unreset.length === 0 || looping.some(hasValue)) return;
    const unknown = unreset.map((net) => masks.get(net) as Net);
    if (clearsAny(unknown, rewritten, engine, this.#forced)) return;
    for (const net of plan.imported.registers) this.set(net, engine.get(net));
    note(
      `${placeOf(unreset[0])}: the first clock edge comes without a reset, so ${pathOf(unreset[0])} starts at 0 here, as do the other registers. In a Verilog simulator they start as X, and a branch on one may go the other way. Reset the design first, or pass { x: false }`,
    );
  }
}
