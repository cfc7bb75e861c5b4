/**
 * Loop unrolling. The new loop holds several copies of the body, with one test and one branch. Values that are local
 * to an iteration get fresh registers, so that the scheduler can interleave the copies. The last copy keeps the
 * program's own registers, which therefore end as they would have.
 *
 * Iterations that do not fill a whole pass run first: as plain copies if the trip count is a constant, and otherwise
 * in the old loop, until what is left is a multiple.
 */
import { F0, Flag, OPS, X } from "../../../../../modules/apex/encoding.ts";
import type { Layout } from "../../../../assembler/dialect.ts";
import { expressionOf } from "../../../../assembler/expression.ts";
import type { Symbols } from "../../../../assembler/symbols.ts";
import { isFloatRegister } from "../../registers.ts";
import type { Instruction } from "../instructions.ts";
import { labelled, movable, reads, type Step, writes } from "./block.ts";
import { type Counter, counterOf, tripsAfter } from "./counter.ts";
import { labelsNamed } from "./labels.ts";
import { branchLike, branchTo, type Loop, rewriteLoops } from "./loops.ts";

/** The registers that the program never names, starting above the highest R register that it does. */
function spareRegisters(code: readonly Step[]): number[] {
  const used = new Set(code.flatMap((step) => [...reads(step), ...writes(step)]));
  const all = [...Array(X).keys()];
  const above = all.findLastIndex((register) => register < F0 && used.has(register)) + 1;
  return [...all.slice(above), ...all.slice(0, above)].filter((register) => !used.has(register));
}

/** The registers that the body writes before it reads them. */
function localsOf(body: readonly Step[]): number[] {
  const written = body.flatMap(writes).filter((register) => typeof register === "number");
  return [...new Set(written)].filter((register) => {
    const first = body.find((step) => [...reads(step), ...writes(step)].includes(register));
    return register < X && first !== undefined && !reads(first).includes(register);
  });
}

/** A copy of the body. Each local takes a register out of `spare`, while there is one of its kind. */
function renamedCopy(body: readonly Step[], spare: number[]): Step[] {
  const fresh = new Map<number | undefined, number>();
  for (const local of localsOf(body)) {
    const index = spare.findIndex((register) => isFloatRegister(register) === isFloatRegister(local));
    if (index >= 0) fresh.set(local, spare.splice(index, 1)[0]);
  }
  return body.map((step) => {
    const { op, d, a, b } = step.instruction;
    const operands = {
      d: OPS[op].d ? (fresh.get(d) ?? d) : d,
      a: OPS[op].readsA ? (fresh.get(a) ?? a) : a,
      b: typeof b === "number" ? (fresh.get(b) ?? b) : b,
    };
    return { ...step, instruction: { ...step.instruction, ...operands } };
  });
}

function copiesOf(body: readonly Step[], counter: Counter, copies: number, spare: number[]): Step[] {
  const { register, stride, update, test } = counter;
  // One update can do the work of all, unless the body uses the counter's value.
  const onlyCounts =
    !OPS[update.instruction.op].steps &&
    body.every((step) => step === update || step === test || !reads(step).includes(register));
  const early = body.filter((step) => (step === update ? !onlyCounts : step !== test));
  const amount = expressionOf(copies * (update.instruction.op === "SUB" ? -stride : stride), update.place);
  const last = body.map((step) =>
    step === update && onlyCounts ? { ...step, instruction: { ...step.instruction, b: amount } } : step,
  );
  return [...Array.from({ length: copies - 1 }, () => renamedCopy(early, spare)).flat(), ...last];
}

/** The old loop, which goes on to `unrolled` as soon as the counter is a whole number of passes from its limit. */
function remainderLoop(
  { block, exit }: Loop,
  counter: Counter,
  copies: number,
  scratch: number,
  unrolled: string,
  symbols: Symbols,
): Step[] {
  const {
    register,
    stride,
    limit,
    test: { place },
  } = counter;
  const step = (instruction: Instruction): Step => ({ labels: [], place, instruction });
  const pass = expressionOf(copies * stride, place);
  const single = symbols.invent(place);
  const branch = block[block.length - 1];
  // A loop whose counter starts at or beyond its limit runs only once.
  const guard =
    counter.until === "reached"
      ? [step({ op: "CMP", a: register, b: limit }), branchLike(branch, "opposite", single)]
      : [];
  return [
    ...guard,
    step({ op: "SUB", d: scratch, a: register, b: limit }),
    step({ op: "DIV", d: scratch, a: scratch, b: pass }),
    // A counter that moves away from its limit gets there only by wrapping round.
    branchTo("BZ", single, place, Flag.P),
    step({ op: "MUL", d: scratch, a: scratch, b: pass }),
    step({ op: "ADD", d: scratch, a: scratch, b: limit }),
    step({ op: "CMP", a: scratch, b: register }),
    branchTo("BZ", unrolled, place),
    ...labelled([single], block),
    branchLike(branch, "opposite", exit()),
  ];
}

/** `end` labels the end of the code. A loop that cannot be unrolled draws a warning. */
export function unrollLoops(
  code: readonly Step[],
  end: string,
  copies: number,
  { symbols, diagnostics }: Layout<Instruction>,
): Step[] {
  const spare = spareRegisters(code);
  const references = code.flatMap((step) => labelsNamed(step, symbols));
  const hasHandler = code.some(({ instruction }) => instruction.op === "RFE");
  let loops = 0;
  const unrolled = rewriteLoops(code, end, symbols, (loop) => {
    const { block, before } = loop;
    const [{ labels }, branch] = [block[0], block[block.length - 1]];
    const leave = (reason: string): readonly Step[] => {
      diagnostics.warn(branch.place, `this loop is not unrolled: ${reason}`);
      return block;
    };
    loops++;
    const body = movable(block.slice(0, -1));
    const counter = counterOf(body, branch, symbols);
    if (!counter || Math.abs(counter.stride * copies) >= 2 ** 31)
      return leave("its test is not of a counter that moves by a constant towards its limit");

    const waysIn = references.filter((name) => labels.some((label) => label.toLowerCase() === name));
    const trips = waysIn.length === 1 ? tripsAfter(before, counter, symbols) : undefined;
    if (trips !== undefined && trips < copies) return leave(`it has fewer than ${copies} iterations`);
    // A handler may look for a faulting instruction's operands where the program put them.
    const kernel = copiesOf(body, counter, copies, hasHandler ? [] : [...spare]);
    if (trips !== undefined) {
      const peeled = Array.from({ length: trips % copies }, () => body.map((step) => ({ ...step }))).flat();
      return [...peeled, ...labelled(labels, kernel), branch];
    }

    if (counter.until === "passed") return leave("with BNP or BNN, its trip count must be a constant");
    const scratch = spare.find((register) => !isFloatRegister(register));
    if (scratch === undefined)
      return leave("its trip count is not a constant, and no register is free to divide it");
    // A handler with a loop of its own may run in the middle of this division.
    if (hasHandler) spare.splice(spare.indexOf(scratch), 1);
    const top = symbols.invent(branch.place);
    return [
      ...labelled(labels, remainderLoop(loop, counter, copies, scratch, top, symbols)),
      ...labelled([top], kernel),
      branchLike(branch, "same", top),
    ];
  });
  if (loops === 0)
    diagnostics.warn(
      code[0].place,
      "nothing is unrolled: no loop is one basic block that ends in a conditional branch",
    );
  return unrolled;
}
