/** Lists a module's signals and arrays as the fields of its instance, once it is known which are registers. */
import { indexBits } from "../../../netlist/bits.ts";
import { constExpr, readExpr } from "../../../netlist/expr.ts";
import type { Net } from "../../../netlist/types.ts";
import { actionsOf } from "../../../netlist/walk.ts";
import { type Draft, PADDED_WORDS, SHOWN_WORDS } from "../draft.ts";
import { type Signals, SPLIT_WORDS } from "./signals.ts";
import type { WordArray } from "./symbols.ts";

function exposeArray(array: WordArray, signals: Signals, draft: Draft): void {
  const { storage, ranges, size } = array;
  const lowest = ranges.length === 1 ? Math.min(ranges[0].left, ranges[0].right) : 0;
  if ("words" in storage) {
    draft.fields.push({
      name: draft.claim(array.name),
      words: storage.words.map(({ net }) => net as Net),
      first: lowest > 0 && lowest <= PADDED_WORDS ? lowest : 0,
    });
    return;
  }
  const { memory, padding } = storage;
  const writers = draft.scope.processes.filter(({ body }) =>
    actionsOf(body).some((action) => "target" in action && action.target === memory),
  );
  const hasWordFields = signals.hasWordFields(array.name.replace(/.*\./, ""));
  if (size <= (hasWordFields ? SPLIT_WORDS : SHOWN_WORDS) && writers.length === 1)
    Object.assign(memory, { kind: "registers" });
  draft.expose(memory);
  if (size > PADDED_WORDS || !hasWordFields) return;
  for (let i = 0; i < size; i++) {
    const word = readExpr(memory, constExpr(indexBits(memory.depth), BigInt(padding + i)));
    draft.fields.push({ name: `${memory.name}_${lowest + i}`, word });
  }
}

export function exposeSignals(signals: Signals, draft: Draft): void {
  for (const net of draft.scope.nets) if (!net.anonymous) draft.expose(net);
  for (const array of signals.arrays) exposeArray(array, signals, draft);
}
