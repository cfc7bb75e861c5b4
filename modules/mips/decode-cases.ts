/** Turns a table of instruction patterns into a decoder's nested cases. */
import { type Signal, switchOn } from "../../hdl/index.ts";
import { FIELDS, type FieldName, type FixedFields } from "./encoding.ts";

export function field(instruction: Signal<32>, name: FieldName): Signal {
  const { low, width }: { low: number; width: number } = FIELDS[name];
  return instruction.slice(low + width - 1, low);
}

/** An instruction's fixed fields, and the assignments to make when a word has them. */
export interface Pattern {
  readonly fixed: FixedFields;
  readonly apply: () => void;
}

/** A case on the first of `fields`, and within it on whichever tells the remaining patterns apart. */
export function decodeCases(
  instruction: Signal<32>,
  patterns: readonly Pattern[],
  fields: readonly FieldName[],
  otherwise: () => void,
): void {
  const chosen = fields.find((name) => name in patterns[0].fixed);
  if (!chosen) {
    patterns[0].apply();
    return;
  }
  const others = fields.filter((name) => name !== chosen);
  const cases = switchOn(field(instruction, chosen));
  for (const code of new Set(patterns.map(({ fixed }) => fixed[chosen] as number))) {
    const matching = patterns.filter(({ fixed }) => fixed[chosen] === code);
    cases.is(code, () => decodeCases(instruction, matching, others, otherwise));
  }
  cases.otherwise(otherwise);
}
