/**
 * Which names a Verilog module's statements set and read. This skims tokens that a simulator has already accepted, and
 * evaluates nothing: both branches of a `generate` count, and a macro's text does not.
 */
import type { Token } from "../verilog/reader/project/tokens.ts";

export type Words = readonly string[];

export interface Assignment {
  readonly target: Words;
  readonly value: Words;
  readonly conditions: Words;
  /** The event control of the block that it is in, if that has an edge. */
  readonly edges: Words | undefined;
}

export interface Mentions {
  readonly assignments: Assignment[];
  /** Anything else of the form `name(…)`, which an instance is, with its arguments. */
  readonly calls: { readonly name: string; readonly args: readonly Words[] }[];
}

type Context = Pick<Assignment, "conditions" | "edges"> & { readonly initial: boolean };

const GATE = /^(n?and|n?or|xn?or|not|buf|(buf|not)if[01])$/;
const PREFIX = /^(always(_ff|_comb|_latch)?|forever|(end)?generate|unique|priority|do|else)$/;
const DEPTH: Readonly<Record<string, number>> = { "(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1 };

/** The index of the first `wanted` outside brackets, from `from` on, or the length if there is none. */
export function find(words: Words, wanted: string, from = 0): number {
  let depth = 0;
  for (let at = from; at < words.length; at++) {
    if (depth === 0 && words[at] === wanted) return at;
    if (words[at].length === 1) depth += DEPTH[words[at]] ?? 0;
  }
  return words.length;
}

export function split(words: Words, separator: string): Words[] {
  const parts: Words[] = [];
  for (let from = 0; from <= words.length; from += parts[parts.length - 1].length + 1)
    parts.push(words.slice(from, find(words, separator, from)));
  return parts;
}

/**
 * The tokens without directives, and without the text that an `ifdef leaves out. Macros that they define are added to
 * `defined`.
 */
export function activeTokens(tokens: readonly Token[], defined: Set<string>): Token[] {
  const branches: { active: boolean; taken: boolean }[] = [];
  const active: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const { text, kind } = tokens[at];
    const isActive = branches.every((branch) => branch.active);
    if (/^`ifn?def$/.test(text)) branches.push({ active: false, taken: false });
    const branch = branches.at(-1);
    if (branch && /^`(ifn?def|elsif|else)$/.test(text)) {
      const holds = text === "`else" || defined.has(tokens[++at]?.text) !== (text === "`ifndef");
      branch.active = holds && !branch.taken;
      branch.taken ||= holds;
    } else if (text === "`endif") branches.pop();
    else if (/^`(define|undef|include|timescale|default_nettype)$/.test(text)) {
      if (isActive && text === "`define") defined.add(tokens[at + 1]?.text);
      if (isActive && text === "`undef") defined.delete(tokens[at + 1]?.text);
      while (tokens[at + 1]?.line === tokens[at].line || tokens[at].text === "\\") at++;
    } else if (isActive && kind !== "string") active.push(tokens[at]);
  }
  return active;
}

/** What one module sets, reads and instantiates. `words` run from `module` to `endmodule`. */
export function mentionsIn(words: Words): Mentions {
  const found: Mentions = { assignments: [], calls: [] };
  let at = 0;
  const until = (end: string): Words => {
    const from = at;
    at = find(words, end, at) + 1;
    return words.slice(from, at - 1);
  };
  const operand = (): Words => (words[at++] === "(" ? until(")") : [words[at - 1]]);

  const simple = (statement: Words, { conditions, edges, initial }: Context): void => {
    for (const part of initial ? [] : split(statement, ",")) {
      const equals = find(part, "=");
      if (equals < part.length) {
        // A variable's declaration gives only its first value.
        if (/^(reg|logic|integer|int)$/.test(statement[0])) continue;
        found.assignments.push({
          target: part.slice(0, equals),
          value: part.slice(equals + 1),
          conditions,
          edges,
        });
        continue;
      }
      let open = find(part, "(");
      if (part[open - 1] === "#") open = find(part, "(", find(part, ")", open + 1) + 1);
      if (open === part.length) continue;
      const args = split(part.slice(open + 1, -1), ",");
      const name = part[part[open - 1] === "]" ? part.lastIndexOf("[", open) - 1 : open - 1];
      if (!GATE.test(statement[0])) found.calls.push({ name, args });
      else
        found.assignments.push({ target: args[0], value: ["&", ...args.slice(1).flat()], conditions, edges });
    }
  };
  const under = (context: Context, condition: Words): Context => ({
    ...context,
    conditions: [...context.conditions, ...condition],
  });
  const statement = (outer: Context): void => {
    for (let context = outer; at < words.length; ) {
      const word = words[at++];
      if (word === "if") {
        context = under(context, operand());
        statement(context);
        if (words[at] !== "else") return;
      } else if (word === "begin" || word === "fork") {
        if (words[at] === ":") at += 2;
        while (at < words.length && !/^(end|join\w*)$/.test(words[at])) statement(context);
        at += words[at + 1] === ":" ? 3 : 1;
        return;
      } else if (/^case[xz]?$/.test(word)) {
        context = under(context, operand());
        while (at < words.length && words[at] !== "endcase") {
          if (words[at] === "default" && words[at + 1] !== ":") at++;
          else context = under(context, until(":"));
          statement(context);
        }
        at++;
        return;
      } else if (/^(function|task|specify|property|sequence)$/.test(word)) {
        until(`end${word}`);
        if (words[at] === ":") at += 2;
        return;
      } else if (word === "@") {
        const events = operand();
        if (events.some((each) => /^(pos|neg)edge$/.test(each))) context = { ...context, edges: events };
      } else if (/^(while|wait)$/.test(word)) context = under(context, operand());
      else if (/^(for|foreach|repeat|#)$/.test(word)) operand();
      else if (word === "initial") context = { ...context, initial: true };
      else if (word === "(") until(")");
      else if (!PREFIX.test(word)) {
        at--;
        simple(until(";"), context);
        return;
      }
    }
  };
  while (at < words.length) statement({ conditions: [], edges: undefined, initial: false });
  return found;
}
