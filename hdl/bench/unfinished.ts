/** Tells what a testbench left undone when it ended: missing awaits, and checks that it never came to. */
import { type Frame, userFrames } from "../io/stack.ts";
import { isOnPurpose } from "../lang/warnings/source-text.ts";
import { formatLocation } from "../netlist/problems.ts";
import { pathOf } from "../netlist/walk.ts";
import type { FloatingCalls } from "./floating-calls.ts";
import { chainAt, hasCalls, hasChecks, isWatchdog, remainderAt, remainderOf, useOfCall } from "./intent.ts";
import { awaitingFrames } from "./stuck.ts";
import type { Task } from "./task.ts";
import { type Begun, type Call, describeWait, type FloatingFunction, type Wait } from "./wait.ts";

export interface Finding {
  readonly text: string;
  readonly place: Frame | undefined;
  /** Whether it fails the testbench. If not, the user may have meant it, and it is a warning. */
  readonly fails: boolean;
}

const MOST_EXAMINED = 100;
const MANY_UNAWAITED = 4;
const ADVICE = "is an await missing before the call? To run it alongside, use tb.fork";

/** Whether the user has marked its line with `// on purpose`. */
export function isSuppressed({ place }: Finding): boolean {
  return place !== undefined && isOnPurpose(place);
}

export function formatFinding({ text, place, fails }: Finding): string {
  return `${place ? `${formatLocation(place)}: ` : ""}${fails ? "" : "warning: "}${text}`;
}

function framesOf(error: Error | undefined): Frame[] {
  return userFrames(error?.stack);
}

function unawaitedCall(call: Call): Finding | undefined {
  const [own] = framesOf(call.site);
  const [place = own] = own ? [] : framesOf(call.nextSite);
  const what = call.isMethod ? call.what : `a wait for ${describeWait(call)}`;
  const text = `${what} was begun${own || !place ? "" : " before this line"} and not awaited; is an await missing?`;
  if (!own || !call.isMethod || useOfCall(own) !== "background") return { text, place, fails: true };
  // `void tb.reset(…)` is meant to run alongside, but a table may have been cut short.
  return hasChecks(chainAt(own)) ? { text, place, fails: false } : undefined;
}

async function floatingFunction(
  floating: FloatingFunction,
  wait: Wait | undefined,
): Promise<Finding | undefined> {
  const waiting = wait ? await awaitingFrames(wait) : [];
  const first = floating.trace ? framesOf(floating.trace) : waiting;
  // The function's own frames are those that await its first wait. The next one outward called it.
  const caller: Frame | undefined = framesOf(floating.site)[first.length];
  const name = `this function${caller ? ` (called at ${formatLocation(caller)})` : ""}`;
  const use = caller && useOfCall(caller);
  if (use === "race" || (caller && isOnPurpose(caller))) return undefined;
  if (wait) {
    // Without a frame of the user's it is a callback, as in `tb.delay(5).then(…)`.
    const left = waiting.length === 0 && caller ? [chainAt(caller)] : waiting.map(remainderAt);
    // Awaiting a watchdog or an endless loop could do no good, so no await is missing.
    const isBackground =
      left.some(({ loop }) => loop === "endless") || (left.length > 0 && isWatchdog(left[0]));
    if (!floating.last && (isBackground || (use && !left.some(hasChecks)))) return undefined;
    const text = `${name} was left waiting for ${describeWait(wait)}; ${ADVICE}`;
    const fails =
      waiting.length > 0 &&
      floating.certain &&
      floating.dropped &&
      !floating.loops &&
      (floating.last || !use);
    return { text, place: waiting[0] ?? caller, fails };
  }
  if (use || first.length === 0 || !floating.outcomes || floating.outcomes.some(({ awaited }) => awaited))
    return undefined;
  const { overwritten } = floating;
  const harm = overwritten ? `, and ${pathOf(overwritten)} was set again before it had waited` : "";
  return {
    text: `nothing awaited ${name}${harm}; ${ADVICE}`,
    place: first[0],
    fails: overwritten !== undefined && floating.dropped,
  };
}

/** Reports a process that was left waiting. `nothingChecked` is set if no process has looked at the design. */
async function unfinishedProcess(
  task: Task,
  wait: Wait | undefined,
  nothingChecked: boolean,
): Promise<Finding | undefined> {
  const waiting = wait ? await awaitingFrames(wait) : [];
  const left = waiting.length > 0 ? waiting.map(remainderAt) : [remainderOf(task.body)];
  if (isWatchdog(left[0])) return undefined;
  const woke = task.wakes > 1;
  const repeats = task.endless || left.some(({ loop }) => loop);
  const mayCheck = left.some(hasChecks) || task.checks > 0 || (!woke && left.some(hasCalls));
  // A checker for "whenever this happens" is right to sleep through a test that checks other things.
  if (!mayCheck || (repeats && (woke || !nothingChecked))) return undefined;
  const what = wait ? describeWait(wait) : "a promise";
  // A wait for a stated time may be a deadline.
  const fails = nothingChecked && !repeats && !woke && wait?.condition !== undefined && left.some(hasChecks);
  const harm = fails ? "and nothing was checked" : "so the rest of it never ran";
  const text = `the testbench ended while this process waited for ${what}, ${harm}; join it, or cancel it if that is meant`;
  return { text, place: waiting[0] ?? framesOf(task.site)[0], fails };
}

/**
 * Whether the error is that of a driver which set `undefined`, its values having run out. After the last edge that is
 * harmless.
 */
export function isOutOfValues(error: unknown): error is Error {
  return error instanceof Error && /^cannot set .*, not undefined$/.test(error.message);
}

export function outOfValuesWarning(error: Error): Finding {
  return { text: `after the last edge, ${error.message}`, place: framesOf(error)[0], fails: false };
}

/**
 * A process that was cut short might have gone on to await what it had begun. That is unlikely only if much has
 * piled up, and even then it is no failure.
 */
async function abandoned<Item extends Begun>(
  items: readonly Item[],
  describe: (item: Item) => Finding | undefined | Promise<Finding | undefined>,
): Promise<Finding[]> {
  const examined = items.slice(0, MOST_EXAMINED);
  const found = await Promise.all(examined.map(describe));
  return examined.flatMap(({ task, round }, i) => {
    const finding = found[i];
    if (!finding || task.rounds > round) return finding ?? [];
    const piledUp = examined.filter((other, n) => other.task === task && found[n]).length >= MANY_UNAWAITED;
    return piledUp ? { ...finding, fails: false } : [];
  });
}

/** Lists what was left undone. A failure cuts much short, so after one only unawaited calls and `lastFloating` count. */
export async function unfinishedWork(
  floatingCalls: FloatingCalls,
  waits: readonly Wait[],
  tasks: readonly Task[],
  nothingChecked: boolean,
  lastFloating?: readonly FloatingFunction[],
): Promise<Finding[]> {
  const calls = await abandoned(floatingCalls.unawaitedCalls, unawaitedCall);
  // The waits inside an unawaited method of `tb` look like those of a floating function.
  const functions = await abandoned(
    calls.length > 0 ? [] : (lastFloating ?? [...floatingCalls.functions]),
    (floating) =>
      floatingFunction(
        floating,
        waits.find((wait) => wait.floating === floating),
      ),
  );
  const unfinished = lastFloating ? [] : tasks.filter(({ raced }) => !raced).slice(0, MOST_EXAMINED);
  const processes = await Promise.all(
    unfinished.map((task) =>
      unfinishedProcess(
        task,
        waits.find((wait) => wait.task === task),
        nothingChecked,
      ),
    ),
  );
  const findings = [...calls, ...functions, ...processes.flatMap((finding) => finding ?? [])];
  return [...new Map(findings.map((finding) => [formatFinding(finding), finding])).values()];
}
