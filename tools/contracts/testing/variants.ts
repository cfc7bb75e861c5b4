/**
 * Variants of the example units in Verilog: legal designs that must pass, and faulty ones that must be caught. All the
 * variants of a unit go into one module, which a `variant` input switches, so that Yosys runs only once.
 */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { type Contract, importVerilog } from "../../../hdl/index.ts";
import { lacks } from "../../../hdl/testing/external.ts";
import { scratch } from "../../../hdl/testing/scratch.ts";
import { trials } from "../../../hdl/testing/trials.ts";

export const EXAMPLES = new URL("../../../testbenches/mips/tomasulo/verilog/", import.meta.url);

/** Expressions of the example, each with what replaces it. Text around `«` and `»` only says which one is meant. */
export type Edits = Record<string, string>;

export interface Variants {
  readonly file: string;
  /** Declarations that the replacements need. */
  readonly extra?: string;
  /** The legal variants, each with the choices that the report must show. */
  readonly legal: [what: string, edits: Edits, choices: Record<string, string>][];
  /** The faulty variants, each with what its first violation must say, as `rule: message`. */
  readonly faulty: [what: string, edits: Edits, blame: RegExp][];
  readonly cycles: number;
}

function switchable({ file, extra = "" }: Variants, all: readonly Edits[]): string {
  const source = readFileSync(new URL(file, EXAMPLES), "utf8");
  const marks = all.flatMap((edits, variant) =>
    Object.entries(edits).flatMap(([place, replacement]) => {
      const [before, expression, after] = place.includes("«") ? place.split(/[«»]/) : ["", place, ""];
      const at = source.indexOf(before + expression + after);
      if (at < 0 || source.includes(before + expression + after, at + 1))
        throw new Error(`${place} is not there once`);
      const [start, size] = [at + before.length, expression.length];
      return [
        { at: start, order: -size, text: `(variant == ${variant} ? (${replacement}) : (` },
        { at: start + size, order: 0, text: "))" },
      ];
    }),
  );
  marks.sort((a, b) => b.at - a.at || b.order - a.order);
  const marked = marks.reduce(
    (text, mark) => text.slice(0, mark.at) + mark.text + text.slice(mark.at),
    source,
  );
  return marked
    .replace(/^module \w+ \(/m, "$& input [7:0] variant,")
    .replace(/endmodule\s*$/, `${extra}\nendmodule\n`);
}

/** Without the stimulus's opening, the choices must be worked out from a random run alone, as in a user's dump. */
function checkFromMidway(contract: Contract, vcd: string, cycle: number) {
  const text = readFileSync(vcd, "utf8").replace(
    /^#(\d+)$/gm,
    (_, time) => `#${Math.max(time, 10 * (cycle % 8000))}`,
  );
  return contract.check(scratch({ "late.vcd": text })("late.vcd"));
}

export function testVariants(contract: Contract, variants: Variants) {
  const { legal, faulty, cycles } = variants;
  let design: ReturnType<typeof importVerilog> | undefined;
  const check = (variant: number, seed: number, length: number, vcd?: string) => {
    if (!design) {
      const source = switchable(
        variants,
        [...legal, ...faulty].map(([, edits]) => edits),
      );
      const included = { "my_rst.v": readFileSync(new URL("my_rst.v", EXAMPLES), "utf8") };
      design = importVerilog(scratch({ ...included, "unit.v": source })("unit.v"));
    }
    return contract.check(design, { seed, cycles: length, map: { variant: String(variant) }, vcd });
  };
  const seeds = Array.from({ length: trials(1) }, (_, i) => i + 1);

  describe.skipIf(lacks("yosys"))(variants.file, () => {
    test.each(legal.map(([what, , choices], i) => [what, choices, i] as const))(
      "passes: %s",
      async (_, choices, i) => {
        for (const seed of seeds) {
          const vcd = seed > 1 ? scratch()("run.vcd") : undefined;
          const report = await check(i, seed, seed === 1 ? cycles : 10_000, vcd);
          expect(report.verdict, String(report)).toBe("pass");
          const late = vcd && (await checkFromMidway(contract, vcd, 1500 * seed));
          if (late) expect(late.violationCount, `seed ${seed}\n${late}`).toBe(0);
          expect(Object.fromEntries(report.choices.map(({ name, value }) => [name, value]))).toMatchObject(
            choices,
          );
        }
      },
    );

    test.each(faulty.map(([what, , blame], i) => [what, blame, legal.length + i] as const))(
      "is caught: %s",
      async (_, blame, i) => {
        const report = await check(i, 1, cycles);
        const [first] = report.violations;
        expect(`${first?.rule}: ${first?.message}`).toMatch(blame);
        // By default the stimulus runs for 10,000 cycles, and must then find the fault with any seed.
        for (const seed of seeds.slice(1))
          expect((await check(i, seed, 10_000)).verdict, `seed ${seed}`).toBe("fail");
      },
    );
  });
}
