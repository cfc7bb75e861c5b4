import type { Effect } from "./effects.ts";
import { emit } from "./emit.ts";
import type { Graph } from "./graph.ts";
import type { Logic } from "./logic.ts";
import { schedule } from "./schedule.ts";
import { Code, type Compiled, FIRST_FUNCTION, instantiate, Op, type WasmFunction } from "./wasm.ts";

/** Compiles functions that `main` calls by their order. */
export function link({ storage, host }: Logic, parts: readonly WasmFunction[], main: WasmFunction): Compiled {
  return instantiate([...parts, main], storage.memory, host.perform);
}

/** Code that has some effects once. */
export function once(logic: Logic, graph: Graph, effects: readonly Effect[]): Compiled {
  const parts = emit(schedule(effects, graph), logic);
  const code = new Code();
  for (const i of parts.keys()) code.indexed(Op.call, FIRST_FUNCTION + i);
  return link(logic, parts, { parameters: 0, returns: false, locals: [], code });
}
