/** Design choices: what a specification leaves open, so that a unit may do it in any one of several ways. */
import { InputError } from "../../io/input-error.ts";
import { didYouMean } from "../../io/near-names.ts";
import { listed } from "../../wave/read/signals.ts";

export interface ChoiceDefinition {
  /** The choice's values, each with a clause that describes it. */
  readonly values: Readonly<Record<string, string>>;
  /** The value to hold a unit to unless told otherwise, for a choice that its behaviour cannot reveal. */
  readonly assumed?: string;
}

/** One design choice, narrowed to the values that fit all that a unit has done so far. */
export class Choice {
  /** The choice's value, once only one is left. */
  value: string | undefined;
  #open: readonly string[];

  constructor(
    readonly name: string,
    readonly definition: ChoiceDefinition,
    /** The value that the user fixed with an option. */
    readonly given?: string,
  ) {
    this.value = given ?? definition.assumed;
    this.#open = this.value === undefined ? Object.keys(definition.values) : [this.value];
  }

  allows(value: string): boolean {
    return this.value === value || (this.value === undefined && this.#open.includes(value));
  }

  /** The unit has done what one of these ways would. Gives false, and changes nothing, if all were ruled out. */
  observe(...values: string[]): boolean {
    if (this.value !== undefined) return values.includes(this.value);
    const fitting = this.#open.filter((value) => values.includes(value));
    if (fitting.length === 0) return false;
    this.#open = fitting;
    if (fitting.length === 1) [this.value] = fitting;
    return true;
  }

  /** Why the unit is held to this choice, as a clause for a message. */
  get reason(): string {
    const ways = this.#open.map((value) => this.definition.values[value]).join(", or ");
    return this.given ? `--option ${this.name}=${this.given} says that ${ways}` : `until now ${ways}`;
  }
}

interface Offered {
  readonly choices?: Readonly<Record<string, ChoiceDefinition>>;
  readonly presets?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

/** A contract's choices, with those fixed that `options` names. */
export function openChoices(
  contract: string,
  { choices = {}, presets = {} }: Offered = {},
  options: Readonly<Record<string, string>> = {},
): Map<string, Choice> {
  const allowed = new Map(Object.entries(choices).map(([name, { values }]) => [name, Object.keys(values)]));
  if (Object.keys(presets).length > 0) allowed.set("all", Object.keys(presets));
  for (const [name, value] of Object.entries(options)) {
    const values = allowed.get(name);
    const others = allowed.size > 0 ? `; it has ${[...allowed.keys()].join(", ")}` : "";
    if (!values)
      throw new InputError(
        `${contract} has no option "${name}"${didYouMean(name, allowed.keys()) || others}`,
      );
    if (!values.includes(value))
      throw new InputError(`the option ${name} is ${listed(values, "or")}, not "${value}"`);
  }
  const given = { ...presets[options.all], ...options };
  return new Map(
    Object.entries(choices).map(([name, definition]) => [name, new Choice(name, definition, given[name])]),
  );
}
