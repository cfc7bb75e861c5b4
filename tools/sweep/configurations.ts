/** Cores × parameter values. */
import { didYouMean, InputError } from "../../hdl/io/index.ts";
import { findCore } from "../catalogue/index.ts";
import type { Core } from "../run/core.ts";
import { resolveSettings, type Settings } from "../run/parameters.ts";

/** A core, with any settings that a study fixes. */
export interface Base {
  readonly core: string;
  readonly label?: string;
  readonly settings?: Settings;
  readonly scheduled?: boolean;
}

/** The values to try, as typed, by parameter. */
export type Axes = Readonly<Record<string, readonly string[]>>;

export interface Configuration {
  readonly label: string;
  readonly core: Core;
  /** The value of every parameter. */
  readonly settings: Settings;
  readonly scheduled: boolean;
}

export const MAX_POINTS = 100_000;

export function checkSize(points: number): void {
  if (points > MAX_POINTS)
    throw new InputError(`this sweep has more than ${MAX_POINTS.toLocaleString("en")} points, the limit`);
}

function combinations(axes: Axes, names: readonly string[]): Settings[] {
  checkSize(names.reduce((product, name) => product * axes[name].length, 1));
  return names.reduce<Settings[]>(
    (partial, name) => partial.flatMap((some) => axes[name].map((value) => ({ ...some, [name]: value }))),
    [{}],
  );
}

function checkAxes(axes: Axes, bases: readonly Base[], cores: readonly Core[]): void {
  const known = [...new Set(cores.flatMap((core) => Object.keys(core.parameters)))];
  for (const name of Object.keys(axes)) {
    if (!known.includes(name)) {
      const hint = didYouMean(name, known) || `; the parameters are ${known.join(", ") || "none"}`;
      throw new InputError(`no core of this sweep has a parameter "${name}"${hint}`);
    }
    if (bases.some(({ settings = {} }) => name in settings))
      throw new InputError(
        `the study sets ${name} itself; to choose its values, use --core in place of --study`,
      );
  }
}

/** A parameter applies to the cores that have it. `refused` has the reason for each combination left out. */
export async function configurationsOf(
  bases: readonly Base[],
  axes: Axes,
): Promise<{ configurations: Configuration[]; refused: string[] }> {
  const cores = await Promise.all(bases.map((base) => findCore(base.core)));
  checkAxes(axes, bases, cores);
  const distinct = new Map<string, Configuration>();
  const refused = new Set<string>();
  for (const [index, { label, settings: fixed, scheduled = false }] of bases.entries()) {
    const core = cores[index];
    if (scheduled && !core.schedule) throw new InputError(`there is no scheduler for ${core.name}`);
    const names = Object.keys(axes).filter((name) => Object.hasOwn(core.parameters, name));
    const varying = names.filter((name) => axes[name].length > 1);
    for (const given of combinations(axes, names)) {
      const settings = resolveSettings({ ...core, conflict: undefined }, { ...fixed, ...given });
      const words = [label ?? core.name, ...varying.map((name) => `${name}=${settings[name]}`)].join(" ");
      const conflict = core.conflict?.(settings);
      if (conflict) refused.add(`${words}: ${conflict}`);
      else distinct.set(JSON.stringify([core.name, settings]), { label: words, core, settings, scheduled });
    }
  }
  if (distinct.size === 0) throw new InputError([...refused][0]);
  return { configurations: [...distinct.values()], refused: [...refused] };
}
