import { didYouMean } from "../io/near-names.ts";

/** Warnings for options that would be ignored. A name far from all known ones may belong to the user's own helper. */
export function optionFaults(owner: string, options: unknown, known: readonly string[]): string[] {
  if (typeof options === "number")
    return [`${owner} ignores a bare ${options}; write { ${known[0]}: ${options} }`];
  return Object.keys(options ?? {}).flatMap((name) => {
    const hint = known.includes(name) ? "" : didYouMean(name, known);
    return hint ? `${owner} has no option "${name}"${hint}` : [];
  });
}
