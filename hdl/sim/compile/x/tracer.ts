/**
 * Compiled code knows which bits are X, but not why. So all that is done to it is noted, and is done again on the
 * interpreter when a message has to explain one.
 */
import type { Net, Netlist, Process } from "../../../netlist/types.ts";
import { expressionsOf, subexpressions } from "../../../netlist/walk.ts";
import { NO_STOP } from "../../edges.ts";
import type { RunResult, Stored } from "../../engine.ts";
import { Interpreter } from "../../interpreter.ts";
import type { Unknown } from "../../logic.ts";

/** Limits on what is waiting to be done again: for memory, and for time, as expressions to work out. */
const [MAX_STEPS, MAX_WORK] = [2_000_000, 100_000_000];

const UNTRACED: Unknown = {
  source: () => 'a point too far back to trace in compiled code; { engine: "interpreter" } traces any X',
  through: [],
};

type Step = Net | readonly Process[] | ((twin: Interpreter) => void);
export type Finder = (twin: Interpreter, last: RunResult | undefined) => Unknown | undefined;

/** An X whose history is found when it is first asked for. */
class Traced implements Unknown {
  #found: Unknown | undefined;

  constructor(private readonly find: () => Unknown) {}

  get source(): Unknown["source"] {
    return this.#history.source;
  }

  get through(): Unknown["through"] {
    return this.#history.through;
  }

  get #history(): Unknown {
    this.#found ??= this.find();
    return this.#found;
  }
}

export class Tracer {
  readonly #netlist: Netlist;
  readonly #size: number;
  /** A net with its value, processes with their cycles, or anything else. None once a limit is passed. */
  #waiting: { steps: Step[]; amounts: Stored[] } | undefined = { steps: [], amounts: [] };
  #work = 0;
  #noted = 0;
  #done = 0;
  #twin: Interpreter | undefined;
  #last: RunResult | undefined;

  constructor(netlist: Netlist) {
    this.#netlist = netlist;
    const bodies = [...netlist.drivers.values(), ...netlist.processes.map(({ body }) => body)];
    this.#size = subexpressions(bodies.flatMap(expressionsOf)).size;
  }

  note(step: Step, amount: Stored = 0): void {
    this.#noted++;
    if (!this.#waiting) return;
    this.#work += this.#workOf(step, amount);
    this.#waiting.amounts.push(amount);
    if (this.#waiting.steps.push(step) > MAX_STEPS || this.#work > MAX_WORK) this.#waiting = undefined;
  }

  /** The X that `find` gives in the present state. */
  unknown(find: Finder): Unknown {
    const noted = this.#noted;
    return new Traced(() => {
      const twin = this.#twinAfter(noted);
      return (twin && find(twin, this.#last)) ?? UNTRACED;
    });
  }

  #workOf(step: Step, amount: Stored): number {
    return Array.isArray(step) ? this.#size * Number(amount) : 0;
  }

  /** The interpreter may run fewer cycles than it is asked for. */
  #run(twin: Interpreter, processes: readonly Process[], cycles: number): void {
    for (let left = cycles; left > 0; left -= this.#last.cycles)
      this.#last = twin.run(processes, left, NO_STOP);
  }

  #twinAfter(count: number): Interpreter | undefined {
    if (!this.#waiting || count < this.#done) return undefined;
    this.#twin ??= new Interpreter(this.#netlist, { x: true });
    const twin = this.#twin;
    const amounts = this.#waiting.amounts.splice(0, count - this.#done);
    for (const [i, step] of this.#waiting.steps.splice(0, amounts.length).entries()) {
      this.#work -= this.#workOf(step, amounts[i]);
      if (typeof step === "function") step(twin);
      else if ("op" in step) twin.set(step, amounts[i]);
      else this.#run(twin, step, Number(amounts[i]));
    }
    this.#done = count;
    return twin;
  }
}
