/** The parameters of a core or a unit, and the checking of values that a user gives for them. */
import { didYouMean, InputError } from "../../hdl/io/index.ts";

export type Setting = boolean | number | string;
export type Settings = Readonly<Record<string, Setting>>;

export interface Parameter<T extends Setting = Setting> {
  readonly default: T;
  readonly allowed: readonly T[] | Range;
  readonly description: string;
}

/** Whole numbers, both ends included. */
export interface Range {
  readonly min: number;
  readonly max: number;
  readonly powerOfTwo?: boolean;
}

export type Parameters = Readonly<Record<string, Parameter>>;
export type SettingsOf<P extends Parameters> = { readonly [K in keyof P]: P[K]["default"] };

export function flag(byDefault: boolean, description: string): Parameter<boolean> {
  return { default: byDefault, allowed: [true, false], description };
}

export function choice<const T extends Setting>(
  byDefault: NoInfer<T>,
  allowed: readonly T[],
  description: string,
): Parameter<T> {
  return { default: byDefault, allowed, description };
}

export function integer(byDefault: number, allowed: Range, description: string): Parameter<number> {
  return { default: byDefault, allowed, description };
}

export function describeAllowed({ allowed }: Parameter): string {
  if (!("min" in allowed)) return allowed.join(", ");
  return `${allowed.powerOfTwo ? "a power of two, " : ""}${allowed.min} to ${allowed.max}`;
}

/** What a piece of command-line text stands for: `true` or `on`, `false` or `off`, a number, or itself. */
export function parseSetting(text: string): Setting {
  if (/^(true|on|yes)$/i.test(text)) return true;
  if (/^(false|off|no)$/i.test(text)) return false;
  return /^(-?\d+(\.\d+)?|0x[\da-f]+|0b[01]+)$/i.test(text) ? Number(text) : text;
}

function accepted({ allowed }: Parameter, given: Setting): Setting | undefined {
  const value = typeof given === "string" ? parseSetting(given) : given;
  if (!("min" in allowed)) {
    const asFlag = value === 0 || value === 1 ? value === 1 : undefined;
    return [given, value, asFlag].find((form) => form !== undefined && allowed.includes(form));
  }
  if (typeof value !== "number" || !Number.isInteger(value)) return undefined;
  const fits = value >= allowed.min && value <= allowed.max;
  return fits && (!allowed.powerOfTwo || Number.isInteger(Math.log2(value))) ? value : undefined;
}

export interface Configurable {
  readonly name: string;
  readonly parameters: Parameters;
  /** Refuses a combination of values by returning the reason. */
  conflict?(settings: Settings): string | undefined;
}

/** A value for every parameter: the one given, which may still be text, or else the default. */
export function resolveSettings(owner: Configurable, given: Settings = {}): Settings {
  const { parameters } = owner;
  const names = Object.keys(parameters);
  const settings = Object.fromEntries(names.map((name) => [name, parameters[name].default]));
  for (const [name, value] of Object.entries(given)) {
    if (!names.includes(name)) {
      const hint = didYouMean(name, names) || `; it has ${names.join(", ") || "none"}`;
      throw new InputError(`${owner.name} has no parameter "${name}"${hint}`);
    }
    const { allowed } = parameters[name];
    const setting = accepted(parameters[name], value);
    if (setting === undefined) {
      const words = "min" in allowed ? [] : allowed.filter((option) => typeof option === "string");
      const takes = describeAllowed(parameters[name]);
      throw new InputError(`${name} cannot be "${value}": it takes ${takes}${didYouMean(`${value}`, words)}`);
    }
    settings[name] = setting;
  }
  const conflict = owner.conflict?.(settings);
  if (conflict) throw new InputError(`${owner.name}: ${conflict}`);
  return settings;
}
