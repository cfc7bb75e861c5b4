/** The fuzz test of any instruction set's assembler. */
import fc from "fast-check";
import { expect } from "vitest";
import { InputError } from "../../../hdl/io/index.ts";

const COMMON_FRAGMENTS = [..."#,-+:;.(*/\n ", "", "/*", "0x", "9999999999"];

export interface Damage {
  readonly source: string;
  /** Text to put in, besides punctuation and odd numbers. */
  readonly fragments: readonly string[];
  readonly seed: number;
  readonly runs: number;
}

/** Damages the source in a few places. `check` gets each result, and may fail only with an error that has a place. */
export function checkDamagedSource(
  { source, fragments, seed, runs }: Damage,
  check: (text: string, file: string) => void,
): void {
  const edit = fc.tuple(fc.nat(source.length), fc.nat(4), fc.constantFrom(...COMMON_FRAGMENTS, ...fragments));
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      const damaged = edits.reduce(
        (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
        source,
      );
      try {
        check(damaged, "a.asm");
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^a\.asm:(\d+:\d+:| the program has no instructions)/);
      }
    }),
    { seed, numRuns: runs },
  );
}
