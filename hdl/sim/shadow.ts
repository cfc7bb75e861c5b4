/**
 * Imported Verilog has 0 on an engine without X wherever a simulator has X. That is harmless until a branch on such an X
 * gives a signal another known value. So the start of a run is shadowed under Verilog's rules, and the first such
 * signal gets a warning.
 */
import { findAliases } from "../netlist/aliases.ts";
import { placeOf } from "../netlist/problems.ts";
import type { Expr, Memory, Net, Netlist, Origin, Process, Statement } from "../netlist/types.ts";
import { actionsOf, pathOf } from "../netlist/walk.ts";
import { note } from "../verilog/reader/notes.ts";
import { isTopInput } from "./edges.ts";
import type { CycleEngine, FourState, RunResult, Stored } from "./engine.ts";
import { couldBe, digitsOf, firstUnknown, type Unknown } from "./logic.ts";
import { readLogic } from "./read.ts";
import { explainUnknown } from "./unknowns.ts";
import { type Decision, isImported, VerilogInterpreter } from "./verilog-interpreter.ts";

/** The interpreter is slow, so the shadow ends after working out this many expressions. */
const SHADOW_WORK = 500_000;

const REMEDY =
  'Reset or initialise it; or choose the engine "icarus" with { x: true }; or pass { x: false } if 0 is meant';

/** An X that steered something at a place, if that is known. */
interface Cause {
  readonly unknown: Unknown;
  readonly what: "a branch on X" | "a clock that is X";
  readonly at: { readonly origin: Origin } | undefined;
}

const reportsOf = ({ failed, printed = [] }: RunResult): unknown[] => [
  ...(failed ? [failed] : []),
  ...printed.flatMap(({ statement }) => (statement.warning ? [] : statement)),
];

/** Passes everything on to `engine`, whose results it gives. */
export class Shadow implements CycleEngine {
  #twin: VerilogInterpreter | undefined;
  /** The last decision that went another way in the twin, overall and for each thing that it assigns. */
  #last: Cause | undefined;
  readonly #causes = new Map<Net | Memory, Cause>();
  /** By their top-level clock, the processes that have yet to see its step from X to 0 at power-on. */
  readonly #unstepped = new Map<Net, Process[]>();
  /** A process that the twin ran on that step. Until it has run here too, the two are not compared. */
  #stepped: { readonly process: Process; hasRun: boolean } | undefined;
  #edges = 0;
  #compared = false;

  constructor(
    private readonly netlist: Netlist,
    private readonly engine: CycleEngine,
  ) {
    this.#twin = new VerilogInterpreter(netlist, engine, (decision) => this.#noteDecision(decision));
    const aliases = findAliases(netlist);
    for (const process of netlist.processes) {
      const [{ net, edge }] = process.triggers;
      const clock = aliases.get(net) ?? net;
      if (edge === "negedge" && isTopInput(clock) && isImported(net.scope))
        this.#unstepped.set(clock, [...(this.#unstepped.get(clock) ?? []), process]);
    }
  }

  get active(): boolean {
    return this.#twin !== undefined;
  }

  get(net: Net): Stored {
    return this.engine.get(net);
  }

  getWord(memory: Memory, address: number): Stored {
    return this.engine.getWord(memory, address);
  }

  set(net: Net, value: Stored): void {
    if (value && this.#unstepped.size > 0) this.#step(net);
    this.#twin?.set(net, value);
    this.#compared = false;
    this.engine.set(net, value);
  }

  setWord(memory: Memory, address: number, value: Stored): void {
    this.#twin?.setWord(memory, address, value);
    this.#compared = false;
    this.engine.setWord(memory, address, value);
  }

  setForced(net: Net, forced: boolean): void {
    this.#twin?.setForced(net, forced);
    this.#compared = false;
    this.engine.setForced(net, forced);
  }

  run(processes: readonly Process[], cycles: number, until: readonly Net[]): RunResult {
    if (!this.#twin) return this.engine.run(processes, cycles, until);
    for (let done = 1; ; done++) {
      const result = this.#edge(processes, until);
      if (result.failed || result.printed || done >= cycles || until.some((net) => this.get(net)))
        return { ...result, cycles: done };
      if (this.#twin) continue;
      const rest = this.engine.run(processes, cycles - done, until);
      return { ...rest, cycles: done + rest.cycles };
    }
  }

  /** Call when the design is looked at. Until its first edge no reset can have acted, and only its ports count. */
  compare(): void {
    const { netlist } = this;
    const twin = this.#twin;
    if (!twin || this.#compared) return;
    this.#compared = true;
    twin.settle();
    const isEarly = this.#edges === 0 && netlist.processes.length > 0;
    const counts = (net: Net): boolean =>
      !net.anonymous && !(isEarly && (net.scope.parent || !net.direction));
    const nets = (this.#stepped?.hasRun ?? this.#last) ? [...twin.unlike].filter(counts) : [];
    const theirs = (twin.x as FourState).net;
    const differing = nets.filter((net) => !couldBe(theirs(net), BigInt(this.get(net))));
    const net = differing.find((each) => this.#causes.has(each)) ?? differing[0];
    if (net) {
      const [there, here] = [theirs(net), this.get(net)].map((value) =>
        typeof value === "object" ? `0b${digitsOf(value, net.width)}` : value,
      );
      this.#warn(
        this.#causes.get(net),
        net,
        `${pathOf(net)} is ${here} here and ${there} in a Verilog simulator`,
      );
    }
    if (twin.work > SHADOW_WORK || (twin.isAlikeForGood && this.#unstepped.size === 0))
      this.#twin = undefined;
  }

  #edge(processes: readonly Process[], until: readonly Net[]): RunResult {
    if (this.#edges > 0) this.compare();
    // The twin goes first, because its decisions are held against the values from before the edge.
    const theirs = this.#twin?.run(
      processes.filter((process) => this.#hasClock(process)),
      1,
      [],
    );
    if (this.#stepped && processes.includes(this.#stepped.process)) this.#stepped.hasRun = true;
    const ours = this.engine.run(processes, 1, until);
    this.#compared = false;
    if (processes[0]?.triggers.length > 0) this.#edges++;
    if (theirs && this.#last && this.#edges > 1 && !theirs.unknown) {
      const [a, b] = [reportsOf(theirs), reportsOf(ours)];
      if (a.length !== b.length || a.some((each, i) => each !== b[i]))
        this.#warn(undefined, processes[0], "a Verilog simulator prints or fails otherwise");
    }
    return ours;
  }

  /** A Verilog testbench's `clk = 0` is a falling edge. Call as `clock` is about to rise. */
  #step(clock: Net): void {
    const processes = this.#unstepped.get(clock);
    if (!processes) return;
    this.#unstepped.delete(clock);
    this.#twin?.run(processes, 1, []);
    this.#stepped = { process: processes[0], hasRun: false };
  }

  /** A clock that stays X, as from a divider without a reset, has no edges. */
  #hasClock(process: Process): boolean {
    const [clock, ...resets] = process.triggers;
    const { net } = (this.#twin as VerilogInterpreter).x as FourState;
    const unknown = clock && firstUnknown(net(clock.net));
    if (!unknown || resets.some((reset) => net(reset.net) === BigInt(reset.edge === "posedge"))) return true;
    this.#noteCause({ unknown, what: "a clock that is X", at: process }, process.body);
    return false;
  }

  #noteDecision({ unknown, statement, differs }: Decision): void {
    if (differs((expr: Expr) => readLogic(this.engine, expr) as bigint))
      this.#noteCause({ unknown, what: "a branch on X", at: statement }, statement ? [statement] : []);
  }

  #noteCause(cause: Cause, body: readonly Statement[]): void {
    this.#last = cause;
    for (const action of actionsOf(body)) if ("target" in action) this.#causes.set(action.target, cause);
  }

  #warn(own: Cause | undefined, item: Net | Process, effect: string): void {
    const cause = own ?? this.#last;
    note(
      cause
        ? `${placeOf(cause.at ?? item)}: ${cause.what}, so ${effect}; ${explainUnknown(cause.unknown)}. ${REMEDY}`
        : `${placeOf(this.#stepped?.process ?? item)}: ${effect} whose clock steps from X to 0 at time 0, as in most Verilog testbenches; a clock here starts low without an edge. Pass { x: false } if that is meant`,
    );
    this.#twin = undefined;
  }
}
