/** Reads a run of the design out of the solver's solution. */
import { indexBits } from "../netlist/bits.ts";
import type { Memory, Net } from "../netlist/types.ts";
import { isX } from "./free.ts";
import type { Session } from "./problem.ts";
import { type Contents, isArray, isGiven, lacksValue, MemoryTerms } from "./smt/contents.ts";
import type { Term } from "./smt/terms.ts";

/** A register or a word that has no initial value, and what it holds in cycle 0. */
export interface StartValue {
  readonly holder: Net | Memory;
  readonly address?: number;
  readonly value: bigint;
}

export interface Trace {
  /** The values other than 0 that the run starts with. There are none if zeros will do. */
  readonly start: readonly StartValue[];
  /** The values of the inputs in each cycle. */
  readonly inputs: readonly ReadonlyMap<Net, bigint>[];
}

interface Place {
  readonly holder: Net | Memory;
  readonly address?: Term;
  readonly value: Term;
}

/** Finds the state that may start with any value. Of an array, only the words that the run reads matter. */
function placesWithoutInitialValue({ unrolling }: Session, last: number): Place[] {
  const { terms } = unrolling;
  const places = (holder: Net | Memory, contents: Contents): Place[] => {
    if (!lacksValue(holder)) return [];
    if (!("depth" in holder)) return [{ holder, value: contents[0] }];
    const addresses = isArray(holder)
      ? Array.from({ length: last + 1 }, (_, i) => [...(unrolling.cycle(i).reads.get(holder) ?? [])]).flat()
      : contents.map((_, at) => terms.constant(indexBits(holder.depth), BigInt(at)));
    const memory = new MemoryTerms(terms, holder);
    return addresses.map((address) => ({ holder, address, value: memory.read(contents, address) }));
  };
  return [...unrolling.cycle(0).state].flatMap(([holder, contents]) => places(holder, contents));
}

/** A run in which `wanted` holds, as it is known to be able to. It starts from zeros if it can, as a simulation does. */
export async function traceTo(session: Session, wanted: Term, last: number): Promise<Trace> {
  const { solver, unrolling } = session;
  const nets = unrolling.model.inputs;
  const inputs = Array.from({ length: last + 1 }, (_, cycle) =>
    nets.map((net) => session.valueOf(net, cycle)),
  );
  solver.define(inputs.flat());
  const { terms } = unrolling;
  // Each x is 0 if it can be, so that the run names only those that matter.
  let event = wanted;
  for (const [i, net] of nets.entries()) {
    if (!isX(net)) continue;
    const zero = terms.constant(net.width, 0n);
    const narrower = terms.and([event, ...inputs.map((values) => terms.equal(values[i], zero))]);
    if (await solver.check(narrower)) event = narrower;
  }
  const start: StartValue[] = [];
  if (!(await solver.check(event, unrolling.startsAtZero))) {
    const places = placesWithoutInitialValue(session, last);
    const [addresses, values] = [
      places.map(({ address }) => address ?? unrolling.terms.false),
      places.map(({ value }) => value),
    ];
    solver.define([...addresses, ...values]);
    await solver.check(event);
    const [at, found] = [await solver.values(addresses), await solver.values(values)];
    for (const [i, { holder, address }] of places.entries()) {
      const word = address && Number(at[i]);
      const hasValue = "depth" in holder && isGiven(holder, Number(at[i]));
      const isKnown = start.some((other) => other.holder === holder && other.address === word);
      if (found[i] !== 0n && !hasValue && !isKnown) start.push({ holder, address: word, value: found[i] });
    }
  }
  const values = await solver.values(inputs.flat());
  return {
    start,
    inputs: inputs.map((_, cycle) => new Map(nets.map((net, i) => [net, values[cycle * nets.length + i]]))),
  };
}
