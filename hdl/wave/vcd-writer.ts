/** Streams a simulation to a VCD file. Only whole time steps are ever written, so the file is always readable. */
import { join, parse } from "node:path";
import { onExit } from "../io/exit.ts";
import { checkSideFile } from "../io/used-files.ts";
import { isModule } from "../lang/elaborate.ts";
import { type Module, scopeOf } from "../lang/module.ts";
import { findAliases } from "../netlist/aliases.ts";
import type { Expr, Scope } from "../netlist/types.ts";
import type { StepFormatter } from "../sim/compile/engine.ts";
import type { RunResult, Stretch } from "../sim/engine.ts";
import type { Poke } from "../sim/poke.ts";
import type { Simulation } from "../sim/simulation.ts";
import { type Duration, toUnits } from "../sim/time.ts";
import { Activity } from "./activity.ts";
import { END_OF_RUN } from "./end-of-run.ts";
import { type Viewport, writeGtkw } from "./gtkw.ts";
import { recoder } from "./recode.ts";
import { RecordFile } from "./record-file.ts";
import { type Group, withGroupFirst } from "./rows.ts";
import { stepFormatter } from "./step-formatter.ts";
import { type DumpPlan, planDump, scopesToDepth } from "./variables.ts";
import { vcdHeader } from "./vcd-header.ts";
import { chosenGroups, defaultGroups, groupOf, type View } from "./view.ts";

/** Which signals and times a VCD holds, and what GTKWave shows of them. */
export interface DumpOptions {
  /** The modules to dump; the whole design unless given. */
  readonly scope?: Module<object> | readonly Module<object>[];
  /** How many levels of modules: 1 is the scope's own signals. All unless given. */
  readonly depth?: number;
  /** The first time to dump. Until then the simulation runs at full speed. */
  readonly from?: Duration;
  /** The last time to dump. */
  readonly to?: Duration;
  /** The groups of the .gtkw file that is written beside the dump. `false` writes none. */
  readonly view?: View | false;
}

const NEVER = Number.POSITIVE_INFINITY;

function rootsOf({ netlist }: Simulation, scope: DumpOptions["scope"]): Scope[] {
  const roots =
    scope === undefined
      ? [netlist.top]
      : [scope].flat().map((module) => (isModule(module) ? scopeOf(module) : undefined));
  if (roots.length > 0 && roots.every((root) => root && netlist.scopes.includes(root)))
    return roots as Scope[];
  throw new TypeError("the scope of a dump is the design or modules inside it, such as dut.fifo");
}

/** Dumps from now until `close`, which the end of the process also does. */
export class VcdWriter {
  /** @internal */
  readonly from: number;
  readonly #to: number;
  readonly #simulation: Simulation;
  readonly #path: string;
  /** The name of the save file, without `.gtkw`. */
  readonly #viewName: string;
  readonly #activity: Activity;
  readonly #scopes: readonly Scope[];
  readonly #groups: readonly Group[] | undefined;
  readonly #file: RecordFile;
  readonly #cancelExit: () => void;
  #plan: DumpPlan;
  #format: StepFormatter;
  #shared: boolean;
  #lastTime: number | undefined;

  constructor(simulation: Simulation, path: string, options: DumpOptions = {}) {
    const { netlist, timescale } = simulation;
    const { depth = NEVER, from = 0, to, view } = options;
    if (!(depth >= 1))
      throw new RangeError(`the depth of a dump is 1 or more, not ${depth}; leave it out for all levels`);
    this.from = Math.max(simulation.time, toUnits(from, timescale, "the start of a dump"));
    this.#to = to === undefined ? NEVER : toUnits(to, timescale, "the end of a dump");
    if (this.#to < this.from)
      throw new RangeError(`a dump cannot end at ${this.#to}, before it starts at ${this.from}`);
    const roots = rootsOf(simulation, options.scope);
    this.#simulation = simulation;
    this.#path = path;
    this.#scopes = scopesToDepth(roots, depth);
    this.#plan = planDump(netlist, this.#scopes);
    if (view !== false)
      this.#groups = view ? chosenGroups(this.#plan, view) : defaultGroups(this.#plan, roots);
    const { dir, base, name, ext } = parse(path);
    this.#viewName = ext.toLowerCase() === ".vcd" ? name : base;
    if (this.#groups) checkSideFile(join(dir, `${this.#viewName}.gtkw`));
    this.#activity = new Activity(this.from);

    this.#file = new RecordFile(path);
    this.#shared = this.#file.regular && simulation.kernel.forced.size === 0;
    if (!this.#shared) this.#plan = planDump(netlist, this.#scopes, false);
    this.#format = stepFormatter(simulation.engine, this.#plan.traced);
    this.#file.append(vcdHeader(netlist.top, this.#plan, timescale));
    simulation.observers.add(this);
    simulation.pokeListeners.push(this.#beforePoke);
    this.#cancelExit = onExit(() => this.close());
    try {
      this.#file.flush();
    } catch {
      // The failure is not lost: `close` throws it again.
      this.#finish();
    }
  }

  /** @internal */
  sample(time: number): void {
    if (time > this.#to) {
      this.close();
    } else if (this.#lastTime === undefined) {
      this.#lastTime = time;
      const values = Buffer.from(this.#format.step(time))
        .toString("latin1")
        .replace(/^#\d+\n/, "");
      this.#file.append(`#${time}\n$dumpvars\n${values}$end\n`);
    } else {
      const step = this.#format.step(time);
      if (step.length === 0) return;
      this.#lastTime = time;
      this.#file.append(step);
      const known = this.#activity.known;
      this.#activity.note(time);
      // The save file is written early too, since a run that is killed never reaches its end.
      if (!known && this.#activity.known) this.#writeView(this.#activity.opening(time));
    }
  }

  /** @internal */
  follow(stretch: Stretch): RunResult | undefined {
    const { clock } = stretch;
    // The first steps and the end of the window are left to `sample`.
    if (!this.#activity.known) return undefined;
    const cycles = Math.min(stretch.cycles, clock.risesBy(this.#to) - clock.rises);
    const ran = cycles > 0 && this.#format.run?.(cycles < stretch.cycles ? { ...stretch, cycles } : stretch);
    if (!ran) return undefined;
    this.#file.append(ran.steps);
    return ran.result;
  }

  /** Records the present values and closes the file. */
  close(): void {
    const { observers, time } = this.#simulation;
    if (!observers.has(this)) return;
    try {
      if (time < this.from) return;
      if (time <= this.#to) this.sample(time);
      const end = Math.min(time, this.#to);
      if (this.#lastTime !== end) this.#file.append(`#${end}\n`);
      this.#writeView(this.#activity.opening(end));
    } finally {
      this.#finish();
    }
  }

  /** @internal Closes it, with a save file that opens at the present time and has these signals first. */
  closeAtFailure(signals: readonly Expr[]): void {
    const { observers, time, kernel } = this.#simulation;
    if (!observers.has(this) || !this.#groups || time < this.from || time > this.#to) {
      this.close();
      return;
    }
    try {
      this.sample(time);
      const viewport = this.#activity.closing(time, kernel.clocks[0]?.period);
      const groups = withGroupFirst(groupOf(this.#plan, "Failure", signals), this.#groups);
      // GTKWave draws nothing past the last timestamp, and will not open on a stretch that passes it.
      const margin = this.#writeView(viewport, groups) ? Math.ceil(Math.max(1, viewport.span / 2)) : 0;
      if (this.#lastTime !== time) this.#file.append(`#${time}\n`);
      if (margin > 0) this.#file.append(`$comment ${END_OF_RUN} $end\n#${time + margin}\n`);
    } finally {
      this.#finish();
    }
  }

  /** @internal Stops without another record, for a dump that is about to be replaced. */
  discard(): void {
    if (this.#simulation.observers.has(this)) this.#finish();
  }

  #finish(): void {
    const { observers, pokeListeners } = this.#simulation;
    observers.delete(this);
    pokeListeners.splice(pokeListeners.indexOf(this.#beforePoke), 1);
    this.#cancelExit();
    this.#file.close();
  }

  /** A wire that repeats another shares its code. A force can make them differ, so then every net gets its own. */
  readonly #beforePoke = (poke: Poke): void => {
    if (poke.kind !== "force" || !this.#shared) return;
    const { netlist, engine, timescale } = this.#simulation;
    if (!findAliases(netlist).has(poke.net)) return;
    const plan = planDump(netlist, this.#scopes, false);
    this.#file.rewrite(recoder(this.#plan, plan, vcdHeader(netlist.top, plan, timescale)));
    this.#shared = false;
    this.#plan = plan;
    this.#format = stepFormatter(engine, plan.traced);
  };

  #writeView(viewport: Viewport, groups = this.#groups): boolean {
    if (!groups || !this.#file.regular) return false;
    const { dir, base } = parse(this.#path);
    const { timescale } = this.#simulation;
    return writeGtkw(dir, groups, { name: this.#viewName, dump: base, timescale, ...viewport });
  }
}
