/** The names of enum values in a dump. VCD has no place for them, so they come in one of two other ways. */
import type { EnumMembers } from "../../netlist/types.ts";
import { unescaped } from "./input.ts";

/** We write `$comment enum Idle=0&Busy=1 top.state top.child.state $end`, which other readers pass over. */
export function enumComment(members: EnumMembers, variables: readonly string[]): string {
  const table = new URLSearchParams(Object.entries(members).map(([name, value]) => [name, String(value)]));
  return `$comment enum ${table} ${variables.join(" ")} $end`;
}

export class Enums {
  readonly #byVariable = new Map<string, EnumMembers>();
  readonly #byHandle = new Map<string, EnumMembers>();
  #forNext: EnumMembers | undefined;

  comment([keyword, table = "", ...variables]: readonly string[]): void {
    if (keyword !== "enum" || !/^[^=&]*=\d+(&[^=&]*=\d+)*$/.test(table)) return;
    const members = Object.fromEntries(
      [...new URLSearchParams(table)].map(([name, value]) => [name, +value]),
    );
    for (const variable of variables) this.#byVariable.set(variable, members);
  }

  /**
   * From FST, a table is `$attrbegin misc 07 <name> <count> <names…> <binary values…> <handle> $end`, and
   * `$attrbegin misc 07 "" <handle> $end` gives it to the next variable.
   */
  attribute([type, subtype, , ...rest]: readonly string[]): void {
    if (type !== "misc" || subtype !== "07") return;
    const [count, handle] = [Number(rest[0]), rest[rest.length - 1]];
    if (rest.length === 1) this.#forNext = this.#byHandle.get(handle);
    if (rest.length !== 2 * count + 2) return;
    const entries = rest.slice(1, 1 + count).map((name, i) => [unescaped(name), rest[1 + count + i]]);
    const known = entries.filter(([, digits]) => /^0*[01]{1,53}$/.test(digits));
    this.#byHandle.set(
      handle,
      Object.fromEntries(known.map(([name, digits]) => [name, Number.parseInt(digits, 2)])),
    );
  }

  /** The enum names of a variable, if it has any. Call it once for each variable, as that is declared. */
  membersOf(variable: string): EnumMembers | undefined {
    const members = this.#forNext ?? this.#byVariable.get(variable);
    this.#forNext = undefined;
    return members;
  }
}
