/** Asynchronous resets that are active from power-on. They have no edge, and must act all the same. */
import type { Net, Netlist, Process, Trigger } from "../netlist/types.ts";
import type { Engine } from "./engine.ts";

interface Reset extends Trigger {
  readonly process: Process;
}

/** The triggers after the clock, without the clock's own other edge. */
export function asyncResetsOf({ triggers: [clock, ...others] }: Process): Trigger[] {
  return others.filter(({ net }) => net !== clock.net);
}

export class EarlyResets {
  /** Those that were active at power-on, or X, which the edge detector takes for 0. */
  #waiting: Reset[];

  /** A reset for which `hasEdge` is true is left to that edge. */
  constructor(
    { processes }: Netlist,
    private readonly engine: Engine,
    hasEdge?: (net: Net) => boolean,
  ) {
    this.#waiting = processes
      .flatMap((process) => asyncResetsOf(process).map((trigger) => ({ ...trigger, process })))
      .filter((reset) => this.#isActive(reset) && !hasEdge?.(reset.net));
  }

  get waiting(): boolean {
    return this.#waiting.length > 0;
  }

  /** The processes to run now. A reset that is still X goes on waiting. */
  take(): Process[] {
    const { x } = this.engine;
    const known = new Set(this.#waiting.filter(({ net }) => !x || typeof x.net(net) === "bigint"));
    this.#waiting = this.#waiting.filter((reset) => !known.has(reset));
    return [...new Set([...known].filter((reset) => this.#isActive(reset)).map(({ process }) => process))];
  }

  #isActive({ net, edge }: Trigger): boolean {
    return Boolean(this.engine.get(net)) === (edge === "posedge");
  }
}
