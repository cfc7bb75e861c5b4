/** Finds which traced values have changed, and writes them as the time steps of a VCD. */
import type { Memory, Net } from "../netlist/types.ts";
import { MAX_TIME_BYTES } from "../sim/compile/changes.ts";
import { CompiledEngine, type StepFormatter } from "../sim/compile/engine.ts";
import type { Engine, Stored } from "../sim/engine.ts";
import { digitsOf } from "../sim/logic.ts";
import type { Traced } from "./variables.ts";

const [ZERO, LETTER_B] = [0x30, 0x62];

function present(engine: Engine, { source, word }: Traced): Stored | string {
  const { x } = engine;
  if (!x) return word === undefined ? engine.get(source as Net) : engine.getWord(source as Memory, word);
  const value = word === undefined ? x.net(source as Net) : x.word(source as Memory, word);
  return typeof value === "bigint" ? value : digitsOf(value, source.width);
}

function plainFormatter(engine: Engine, traced: readonly Traced[]): StepFormatter {
  const endings = traced.map(({ source, code }) => (source.width > 1 ? ` ${code}\n` : `${code}\n`));
  const bytes = new Uint8Array(
    traced.reduce((sum, { source }, i) => sum + 1 + source.width + endings[i].length, MAX_TIME_BYTES),
  );
  const previous = new Array<Stored | string>(traced.length).fill("");
  const put = (text: string, at: number): number => {
    for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
    return at + text.length;
  };

  const step = (time: number): Uint8Array => {
    const start = put(`#${time}\n`, 0);
    let at = start;
    for (let i = 0; i < traced.length; i++) {
      const value = present(engine, traced[i]);
      if (value === previous[i]) continue;
      previous[i] = value;
      if (traced[i].source.width > 1) bytes[at++] = LETTER_B;
      if (typeof value !== "number") at = put(typeof value === "string" ? value : value.toString(2), at);
      else
        for (let bit = 31 - Math.clz32(value | 1); bit >= 0; bit--)
          bytes[at++] = ZERO + ((value >>> bit) & 1);
      at = put(endings[i], at);
    }
    return bytes.subarray(0, at > start ? at : 0);
  };
  return { step };
}

export function stepFormatter(engine: Engine, traced: readonly Traced[]): StepFormatter {
  return engine instanceof CompiledEngine ? engine.stepFormatter(traced) : plainFormatter(engine, traced);
}
