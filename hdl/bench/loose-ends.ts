/** Tells what a testbench left undone when it ended: missing awaits, and checks that it never came to. */
import { type Frame, userFrames } from "../io/stack.ts";
import { readText } from "../io/text.ts";
import { formatLocation } from "../netlist/problems.ts";
import { pathOf } from "../netlist/walk.ts";
import type { Strays } from "./strays.ts";
import { awaitingFrames } from "./stuck.ts";
import type { Task } from "./task.ts";
import { type Begun, type Call, describeWait, type Stray, type Wait } from "./wait.ts";

export interface Finding {
  readonly text: string;
  readonly place: Frame | undefined;
  /** Otherwise the user may have meant it, and it is a warning. */
  readonly fails: boolean;
}

const MOST_EXAMINED = 100;
const PILE = 4;
const ADVICE = "is an await missing before the call? To run it alongside, use tb.fork";

// What the source of a process says about it. These decide only whether to warn.
const ENDLESS = /\bfor\s*\(\s*;\s*;\s*\)|\bwhile\s*\(\s*(true|!0|1)\s*\)/;
const CHECKS = /\b(expect|assert|vectors)\b/;
const ENDS_THE_RUN = /\bthrow\b|\bfinish\(/;

export function formatFinding({ text, place, fails }: Finding): string {
  return `${place ? `${formatLocation(place)}: ` : ""}${fails ? "" : "warning: "}${text}`;
}

function framesOf(error: Error | undefined): Frame[] {
  return userFrames(error?.stack);
}

function unawaitedCall(call: Call): Finding {
  const [own] = framesOf(call.site);
  const [place = own] = own ? [] : framesOf(call.nextSite);
  const what = call.isMethod ? call.what : `a wait for ${describeWait(call)}`;
  const text = `${what} was begun${own || !place ? "" : " before this line"} and not awaited; is an await missing?`;
  return { text, place, fails: true };
}

/** The function's own frames are those that await its first wait. The next one outward called it. */
function calledAt({ site }: Stray, first: readonly Frame[]): string {
  const caller = framesOf(site)[first.length];
  return caller ? ` (called at ${formatLocation(caller)})` : "";
}

/** Whether the source at a wait goes straight on to end the run. */
function isWatchdog({ file, line, column }: Frame): boolean {
  try {
    const [rest, ...following] = readText(file)
      .split("\n")
      .slice(line - 1, line + 1);
    const source = [rest.slice(column - 1), ...following].join("\n");
    return /^[^;]*;\s*(throw\b|(await\s+)?\w+\.finish\()/.test(source);
  } catch {
    return false;
  }
}

async function strayFunction(stray: Stray, wait: Wait | undefined): Promise<Finding | undefined> {
  const waiting = wait ? await awaitingFrames(wait) : [];
  const first = stray.trace ? framesOf(stray.trace) : waiting;
  const name = `this function${calledAt(stray, first)}`;
  if (wait) {
    // Without a frame of the user's it is a callback, as in `tb.delay(5).then(…)`.
    const text = `${name} was left waiting for ${describeWait(wait)}; ${ADVICE}`;
    const fails =
      waiting.length > 0 && stray.certain && stray.dropped && !stray.loops && !isWatchdog(waiting[0]);
    return { text, place: waiting[0] ?? framesOf(stray.site)[0], fails };
  }
  if (first.length === 0 || !stray.outcomes || stray.outcomes.some(({ awaited }) => awaited))
    return undefined;
  const { overwritten } = stray;
  const harm = overwritten ? `, and ${pathOf(overwritten)} was set again before it had waited` : "";
  return {
    text: `nothing awaited ${name}${harm}; ${ADVICE}`,
    place: first[0],
    fails: overwritten !== undefined && stray.dropped,
  };
}

/** A watchdog is meant to be left waiting, and so is a loop without an end once it has been round. */
function mayHaveChecksLeft({ body, endless, raced, wakes, checks }: Task): boolean {
  const source = String(body);
  const started = wakes > 1;
  if (raced) return false;
  if (endless || ENDLESS.test(source)) return !started && CHECKS.test(source);
  return CHECKS.test(source) || checks > 0 || !(started || ENDS_THE_RUN.test(source));
}

async function unfinishedProcess(task: Task, wait: Wait | undefined): Promise<Finding> {
  const [place = framesOf(task.site)[0]] = wait ? await awaitingFrames(wait) : [];
  const what = wait ? describeWait(wait) : "a promise";
  const text = `the testbench ended while this process waited for ${what}, so the rest of it never ran; join it, or cancel it if that is meant`;
  return { text, place, fails: false };
}

/**
 * A process that was cut short might have gone on to await what it had begun. That is unlikely only if much has
 * piled up, and even then it is no failure.
 */
async function abandoned<Item extends Begun>(
  items: readonly Item[],
  describe: (item: Item) => Finding | Promise<Finding | undefined>,
): Promise<Finding[]> {
  const examined = items.slice(0, MOST_EXAMINED);
  const found = await Promise.all(examined.map(describe));
  return examined.flatMap(({ task, round }, i) => {
    const finding = found[i];
    if (!finding || task.rounds > round) return finding ?? [];
    const piledUp = examined.filter((other, n) => other.task === task && found[n]).length >= PILE;
    return piledUp ? { ...finding, fails: false } : [];
  });
}

/** After a failure much is cut short, so only calls and `lastStrays`, which were begun just before it, say anything. */
export async function looseEnds(
  strays: Strays,
  waits: readonly Wait[],
  tasks: readonly Task[],
  lastStrays?: readonly Stray[],
): Promise<Finding[]> {
  const calls = await abandoned(strays.unawaitedCalls, unawaitedCall);
  // The waits inside an unawaited method of `tb` look like those of a stray function.
  const functions = await abandoned(calls.length > 0 ? [] : (lastStrays ?? [...strays.functions]), (stray) =>
    strayFunction(
      stray,
      waits.find((wait) => wait.stray === stray),
    ),
  );
  const unfinished = lastStrays ? [] : tasks.filter(mayHaveChecksLeft).slice(0, MOST_EXAMINED);
  const processes = await Promise.all(
    unfinished.map((task) =>
      unfinishedProcess(
        task,
        waits.find((wait) => wait.task === task),
      ),
    ),
  );
  const findings = [...calls, ...functions, ...processes];
  return [...new Map(findings.map((finding) => [formatFinding(finding), finding])).values()];
}
