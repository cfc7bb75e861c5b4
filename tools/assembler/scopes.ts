/**
 * Which definition each name means. Names that mean different things in different places are renamed, so that
 * later passes see one table: with two files, `done` in the second becomes `done@file1`, and the third `1:`
 * becomes `1@0.2`.
 */
import { makeToken, type Token } from "./lexer.ts";
import type { Statement } from "./preprocess.ts";
import { HIDDEN, IN_FILE } from "./symbols.ts";

type File = readonly Statement[];

export const COMMON_DIRECTIVES: readonly string[] = [".extern", ".comm", ".lcomm"];
export const SCOPE_DIRECTIVES: readonly string[] = [".globl", ".global", ".weak", ".local"];
/** Entry points, which are global without `.globl`. */
const ENTRY_LABELS = ["main", "__start"];

const renamed = (token: Token, text: string): Token => makeToken({ kind: "name" }, text, token.spaced, token);

/** The name in `NAME = 1`, `.equ NAME, 1` or `.set NAME, 1`. */
export function constantName([head, second, third]: readonly Token[]): Token | undefined {
  if (head?.kind !== "name") return undefined;
  if (second?.text === "=") return head;
  const directive = head.text.toLowerCase();
  return directive === ".equ" || (directive === ".set" && third?.text === ",") ? (second ?? head) : undefined;
}

/** GNU's labels: `1:` may come many times, and `1f` and `1b` mean the next and the last. `x = .` is `x:`. */
function withPlainLabels(file: File, number: number): File {
  const seen = new Map<string, number>();
  const numbered = (token: Token, digits: string, count: number): Token =>
    renamed(token, `${digits}${HIDDEN}${number}.${count}`);
  const all = new Set(
    file.flatMap(({ labels }) => labels.filter(({ kind }) => kind === "number").map(({ text }) => text)),
  );
  return file.map((statement) => {
    const [head, equals, dot, more] = statement.tokens;
    if (equals?.text === "=" && dot?.text === "." && !more)
      return { labels: [...statement.labels, head], tokens: [] };
    if (all.size === 0) return statement;
    const labels = statement.labels.map((label) => {
      if (label.kind !== "number") return label;
      seen.set(label.text, (seen.get(label.text) ?? 0) + 1);
      return numbered(label, label.text, seen.get(label.text) ?? 0);
    });
    const tokens = statement.tokens.map((token) => {
      const [, digits, way] = /^(\d+)([bf])$/.exec(token.text) ?? [];
      return all.has(digits) ? numbered(token, digits, (seen.get(digits) ?? 0) + Number(way === "f")) : token;
    });
    return { labels, tokens };
  });
}

function declared(file: File, ...directives: string[]): Set<string> {
  const lines = file.filter(({ tokens }) => directives.includes(tokens[0]?.text.toLowerCase()));
  const names = lines.flatMap(({ tokens: [head, ...rest] }) =>
    COMMON_DIRECTIVES.includes(head.text.toLowerCase()) ? rest.slice(0, 1) : rest,
  );
  return new Set(names.filter(({ kind }) => kind === "name").map(({ text }) => text));
}

function definedIn(file: File): Set<string> {
  const names = file.flatMap(({ labels, tokens }) => [...labels, constantName(tokens) ?? []].flat());
  return new Set([...names.map(({ text }) => text), ...declared(file, ".lcomm", ".comm")]);
}

function withLocals(file: File, locals: ReadonlySet<string>, number: number): File {
  const local = (token: Token): Token =>
    token.kind === "name" && locals.has(token.text)
      ? renamed(token, `${token.text}${IN_FILE}${number}`)
      : token;
  return file.map(({ labels, tokens }) => ({ labels: labels.map(local), tokens: tokens.map(local) }));
}

export function resolveScopes(written: readonly File[]): { files: File[]; globals: Set<string> } {
  const files = written.map(withPlainLabels);
  const defined = files.map(definedIn);
  const shared = files.map((file, number) => {
    const hidden = declared(file, ".local");
    const names = [...declared(file, ".globl", ".global", ".extern", ".comm")];
    return new Set(names.filter((name) => defined[number].has(name) && !hidden.has(name)));
  });
  const globals = new Set(shared.flatMap((names) => [...names]));
  // An entry label or a weak one is shared by the first file that has it, unless some file shares its own.
  for (const candidates of [() => ENTRY_LABELS, (file: File) => declared(file, ".weak")])
    for (const [number, file] of files.entries())
      for (const name of candidates(file))
        if (defined[number].has(name) && !globals.has(name)) {
          shared[number].add(name);
          globals.add(name);
        }
  if (files.length === 1) return { files, globals };
  return {
    globals,
    files: files.map((file, number) => {
      const weak = declared(file, ".weak");
      const locals = [...defined[number]].filter((name) => !shared[number].has(name));
      const inside = withLocals(file, new Set(locals.filter((name) => !weak.has(name))), number);
      // Uses of a weak label that has lost go to the winner.
      const lost = ({ text }: Token): boolean => weak.has(text) && !shared[number].has(text);
      return inside.map(({ labels, tokens }) => ({ labels: labels.filter((label) => !lost(label)), tokens }));
    }),
  };
}
