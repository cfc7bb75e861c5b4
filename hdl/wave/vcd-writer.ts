/** Streams a simulation to a VCD file. Only whole time steps are ever written, so the file is always readable. */
import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Memory, Net, Scope } from "../netlist/types.ts";
import type { Stored } from "../sim/engine.ts";
import type { Observer, Simulation } from "../sim/simulation.ts";
import { type DumpPlan, planDump } from "./variables.ts";

const FLUSH_AT = 1 << 16;

function header(top: Scope, { variables, scopeNames }: DumpPlan, timescale: string): string {
  const lines = ["$version posedge $end", `$timescale ${timescale} $end`];
  const stack: (Scope | undefined)[] = [top];
  while (stack.length > 0) {
    const scope = stack.pop();
    if (!scope) {
      lines.push("$upscope $end");
      continue;
    }
    lines.push(`$scope module ${scopeNames.get(scope)} $end`);
    for (const { name, declared, traced } of variables.get(scope) ?? []) {
      const type = "storage" in declared ? declared.storage : "reg";
      const range = declared.width > 1 ? ` [${declared.width - 1}:0]` : "";
      lines.push(`$var ${type} ${declared.width} ${traced.code} ${name}${range} $end`);
    }
    stack.push(undefined);
    for (const child of scope.children.toReversed()) stack.push(child);
  }
  return `${lines.join("\n")}\n$enddefinitions $end\n`;
}

export class VcdWriter implements Observer {
  readonly #simulation: Simulation;
  readonly #plan: DumpPlan;
  readonly #file: number;
  readonly #previous: Stored[] = [];
  #pending: string;
  #lastTime: number | undefined;

  /** Starts dumping at once, until `close`. */
  constructor(simulation: Simulation, path: string, timescale = "1ns") {
    const { netlist } = simulation;
    this.#simulation = simulation;
    this.#plan = planDump(netlist, netlist.scopes);
    mkdirSync(dirname(path), { recursive: true });
    this.#file = openSync(path, "w");
    this.#pending = header(netlist.top, this.#plan, timescale);
    this.flush();
    simulation.observers.add(this);
  }

  sample(time: number): void {
    const { engine } = this.#simulation;
    let changes = "";
    for (const [i, { source, word, code }] of this.#plan.traced.entries()) {
      const value = word === undefined ? engine.get(source as Net) : engine.getWord(source as Memory, word);
      if (value === this.#previous[i]) continue;
      this.#previous[i] = value;
      changes += source.width === 1 ? `${value}${code}\n` : `b${value.toString(2)} ${code}\n`;
    }
    if (this.#lastTime === undefined) changes = `$dumpvars\n${changes}$end\n`;
    if (changes) this.#append(time, changes);
  }

  flush(): void {
    writeFileSync(this.#file, this.#pending);
    this.#pending = "";
  }

  /** Records the present values and closes the file. */
  close(): void {
    const { observers, time } = this.#simulation;
    if (!observers.delete(this)) return;
    try {
      this.sample(time);
      if (this.#lastTime !== time) this.#append(time, "");
      this.flush();
    } finally {
      closeSync(this.#file);
    }
  }

  #append(time: number, changes: string): void {
    this.#pending += `#${time}\n${changes}`;
    this.#lastTime = time;
    if (this.#pending.length >= FLUSH_AT) this.flush();
  }
}
