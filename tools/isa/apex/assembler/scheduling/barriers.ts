/**
 * The rules for commit barriers, as a checker and as a pass that inserts TRAPB wherever one would be broken.
 *
 * One scan down the text is enough. A branch leaves nothing tentative, so the way into an instruction that has the
 * most tentative is the one that falls through to it. A barrier therefore goes before the instruction's labels.
 */
import { commitsAlone, OPS, Z } from "../../../../../modules/apex/encoding.ts";
import type { Resource } from "../../../../assembler/list-scheduler.ts";
import { REGISTER_NAMES } from "../../registers.ts";
import type { Pass } from "../assemble.ts";
import { type Step, writes } from "./block.ts";
import { tieToLabels } from "./targets.ts";

interface Gap {
  /** Of the instruction that needs a barrier before it, or the length of the code. */
  readonly index: number;
  readonly reason: string;
}

/** The flags are exempt: only their last value is committed. */
function registersWritten(step: Step): number[] {
  return writes(step).filter(
    (resource: Resource): resource is number => typeof resource === "number" && resource !== Z,
  );
}

function reasonForBarrier(step: Step, group: readonly Step[], most: number): string | undefined {
  const { op } = step.instruction;
  if (group.length === 0 || op === "TRAPB") return undefined;
  if (commitsAlone(OPS[op]) && op !== "NOP")
    return "it changes more than registers, so nothing before it may be tentative";
  const again = registersWritten(step).find((register) => group.flatMap(registersWritten).includes(register));
  if (again !== undefined) return `${REGISTER_NAMES[again]} has been written since the last one`;
  return group.length < most ? undefined : `the window holds only ${most} instructions and their barrier`;
}

function gapsIn(code: readonly Step[], most: number): Gap[] {
  const gaps: Gap[] = [];
  let group: Step[] = [];
  for (const [index, step] of code.entries()) {
    const { op } = step.instruction;
    const reason = reasonForBarrier(step, group, most);
    if (reason) gaps.push({ index, reason: `a TRAPB must come before this: ${reason}` });
    if (reason || op === "TRAPB") group = [];
    if (group.length > 0 || !commitsAlone(OPS[op])) group.push(step);
  }
  const atEnd = { index: code.length, reason: "a TRAPB must follow this, or the last results never commit" };
  return group.length > 0 ? [...gaps, atEnd] : gaps;
}

/**
 * A program that has a TRAPB of its own is only checked, unless it goes through `schedule` first. Any other gets
 * barriers, at most `spacing` instructions apart.
 */
export function barrierPass(windowSize: number, spacing: number, schedule?: Pass): Pass {
  const most = windowSize - 1;
  return (written, layout) => {
    const placeOf = (code: readonly Step[], index: number): Step["place"] =>
      (code[index] ?? code[index - 1]).place;
    if (!schedule && written.some(({ instruction }) => instruction.op === "TRAPB")) {
      for (const { index, reason } of gapsIn(written, most))
        layout.diagnostics.error(
          placeOf(written, index),
          `${reason} (--schedule inserts those that are missing)`,
        );
      return written;
    }
    const code: readonly Step[] = schedule?.(written, layout) ?? tieToLabels(written, layout);
    const gaps = new Set(gapsIn(code, Math.min(most, spacing)).map(({ index }) => index));
    const barrierAt = (index: number): Step[] =>
      gaps.has(index) ? [{ labels: [], instruction: { op: "TRAPB" }, place: placeOf(code, index - 1) }] : [];
    return [...code.flatMap((step, index) => [...barrierAt(index), step]), ...barrierAt(code.length)];
  };
}
