/**
 * Reads the user's source around a stack frame, to tell a slip from code that is meant to be left running. It only
 * matches brackets and words, so it decides what to say of unfinished work, and never whether a check has passed.
 */
import { readFileSync } from "node:fs";
import { userFrames } from "../io/stack.ts";
import type { SourceLocation } from "../netlist/types.ts";

const COMMENTS_AND_STRINGS =
  /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/g;
const CONTROL = /\b(?:(?:if|for|for\s+await|while|switch|catch)\s*~|else|try|catch|finally|do)\s*$/;
const ENDLESS = /\bfor\s*\([^;()]*;\s*;|\bwhile\s*\(\s*(?:true|!0|1)\s*\)/;
const ON_A_FLAG = /\bwhile\s*\(\s*!?(?:this\.)?[\w$#]+\s*\)/;
const CHECKS = /\b(?:expect|assert|vectors|check|verify)/;
/** Matches a watchdog: a wait, perhaps a message, and then the end of the run. */
const WATCHDOG =
  /^[^;]*;(?:\s*(?:console\.\w+|\w+\.display)\([^;]*;)*\s*(?:throw\b|(?:await\s+)?\w+\.(?:finish|fail|unreachable)\(|(?:\w+\.)?(?:expect|assert)\(\s*(?:true|false|[01])\s*[,)])/;
/** Matches a wait for what must never happen, as in `await tb.wait(dut.error); tb.expect(dut.error, 0)`. */
const FORBIDS = /^[^;]*\.(?:wait|posedge)\(([\w$.]+)\);\s*\w+\.expect\(\1,\s*0\b/;

/** The source before and after a place, without comments and the insides of strings. Empty if the file cannot be read. */
function textAround({ file, line, column }: SourceLocation): [before: string, after: string] {
  try {
    const text = readFileSync(file, "utf8").replace(COMMENTS_AND_STRINGS, (part) => part.replace(/./g, " "));
    const at = text.split("\n", line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
    return [text.slice(0, at), text.slice(at)];
  } catch {
    return ["", ""];
  }
}

/** Where the innermost bracket that is open at `from` closes, or with a `step` of -1, where it opened. */
function bracket(text: string, from: number, step: 1 | -1, [open, close] = "{}"): number {
  let [at, depth] = [from, 0];
  for (; at >= 0 && at < text.length; at += step) {
    if (text[at] === open) depth += step;
    else if (text[at] === close) depth -= step;
    if (depth < 0) break;
  }
  return at;
}

/** The start of the statement that ends `text`. */
function statementOf(text: string): string {
  let start = text.length;
  while (start > 0 && !";{}".includes(text[--start]))
    if (text[start] === ")") start = Math.max(0, bracket(text, start - 1, -1, "()"));
  return text.slice(start);
}

function isControl(head: string): boolean {
  const text = head.trimEnd();
  return CONTROL.test(
    text.endsWith(")") ? `${text.slice(0, bracket(text, text.length - 2, -1, "()"))}~` : text,
  );
}

/** What a function has still to do, from a place at which it waits. */
export interface Remainder {
  readonly text: string;
  /** The loop that it is in: one without an end, one that a variable or a `break` ends, or neither. */
  readonly loop: "endless" | "open" | undefined;
}

export function remainderAt(place: SourceLocation): Remainder {
  const [before, after] = textAround(place);
  let heads = statementOf(before);
  // An arrow function without braces ends with its one expression.
  if (/\basync\b[\s\S]*=>/.test(heads)) return { text: after.split(";", 1)[0], loop: undefined };
  let [start, end] = [before.length, -1];
  for (;;) {
    start = bracket(before, start - 1, -1);
    end = bracket(after, end + 1, 1);
    const head = statementOf(before.slice(0, Math.max(0, start)));
    if (start < 0 || !isControl(head)) break;
    heads += head;
  }
  const text = after.slice(0, end);
  const leaves = /\b(?:break|return)\b/.test(before.slice(start) + text);
  if (ENDLESS.test(heads)) return { text, loop: leaves ? "open" : "endless" };
  return { text, loop: ON_A_FLAG.test(heads) ? "open" : undefined };
}

/** Takes a function's whole text as its remainder, when the place at which it waits is not known. */
export function remainderOf(body: unknown): Remainder {
  return { text: String(body), loop: ENDLESS.test(String(body)) ? "open" : undefined };
}

export function hasChecks({ text }: Remainder): boolean {
  return CHECKS.test(text);
}

/** Whether the remaining code calls a function of the user's, which may hold checks. */
export function hasCalls({ text }: Remainder): boolean {
  return /;[\s\S]*(?<![\w$.])(?:this\.)?(?!if\b|for\b|while\b|switch\b)[\w$#]+\(/.test(text);
}

/** Whether the code is a watchdog, or waits for what must never happen. Either is meant not to end. */
export function isWatchdog({ text }: Remainder): boolean {
  return WATCHDOG.test(text) || FORBIDS.test(text);
}

/** What the code at a call does with its promise, if it neither awaits it nor drops it. */
export function useOfCall(place: SourceLocation): "race" | "background" | undefined {
  let [before, after] = textAround(place);
  // A source map puts the call of a function in brackets just inside them.
  if (after.startsWith(")")) [before, after] = [`${before})`, after.slice(1)];
  const head = statementOf(before).replace(/[\w$#.]*$/, "");
  const rest = after.slice(bracket(after, after.indexOf("(") + 1, 1, "()") + 1);
  const block = rest.slice(0, bracket(rest, 0, 1));
  const variable = /(\w+)\s*=\s*$/.exec(head)?.[1];
  const follows = (pattern: string): boolean => variable !== undefined && new RegExp(pattern).test(block);
  if (
    /\bPromise\.(?:race|any)\(\s*\[[^\]]*$/.test(head) ||
    follows(`Promise\\.(race|any)\\([^;]*\\b${variable}\\b`)
  )
    return "race";
  // The place of a call of a function in brackets is after that function.
  const callee = /\)\s*$/.test(before)
    ? before.slice(0, bracket(before, before.lastIndexOf(")") - 1, -1, "()"))
    : head;
  const isHandled =
    /^\s*\.(?:then|catch|finally)\(/.test(rest) || follows(`\\b${variable}\\.(then|catch|finally)\\(`);
  const isCallback = /\.then\([^;]*=>\s*$/.test(head) || /^emit\(/.test(after);
  return /\bvoid\s*$/.test(callee) || isHandled || isCallback ? "background" : undefined;
}

/** The call at this place, with the callbacks that are chained to it. */
export function chainAt(place: SourceLocation): Remainder {
  const [, after] = textAround(place);
  let end = 0;
  do end = bracket(after, after.indexOf("(", end) + 1, 1, "()") + 1;
  while (/^\s*\.\w+\(/.test(after.slice(end)));
  return { text: after.slice(0, end), loop: undefined };
}

/** Whether the user's code that this stack was taken under awaits a value, rather than returns it. */
export function isAwaiting(stack = ""): boolean {
  const [place] = userFrames(stack);
  if (!place || /^\s*at async /.test(place.text)) return false;
  const [before, after] = textAround(place);
  // `const task = await tb.fork(…)` only starts it, as in cocotb.
  return /^[;{}]?\s*await\b|\bPromise\.\w+\(/.test(statementOf(before) + after.split(/[;{\n]/, 1)[0]);
}
