/** Yosys's tree has `bit` as `logic`, and `int` as `integer`. The tokens tell which variables can never be X. */
import { nameOf, type Token } from "../project/tokens.ts";
import { preprocessedTokens } from "./dropped.ts";

const TWO_STATE_TYPE = /\b(bit|byte|shortint|int|longint|enum)\b/;
const KEYWORDS = ["bit", "byte", "shortint", "int", "longint"];

/** The place of the first of the `ends` that is outside all brackets. */
function seek(tokens: readonly Token[], from: number, ends: string): number {
  let [at, depth] = [from, 0];
  for (; at < tokens.length; at++) {
    const { kind, text } = tokens[at];
    if (kind !== "symbol") continue;
    if (depth === 0 && ends.includes(text)) break;
    depth += "([{".includes(text) ? 1 : ")]}".includes(text) ? -1 : 0;
  }
  return at;
}

/** The place after a type without X that begins here, if one does. */
function typeEnd(tokens: readonly Token[], at: number, types: ReadonlySet<string>): number | undefined {
  const textAt = (place: number): string => tokens[place]?.text ?? "";
  let end = at + 1;
  if (/^(enum|struct|union)$/.test(textAt(at))) {
    const open = seek(tokens, at, "{");
    end = seek(tokens, open + 1, "}") + 1;
    // An enum without a base type is an int.
    const bases = textAt(at) === "enum" && open > at + 1 ? [at + 1] : [];
    for (let member = open + 1; textAt(at) !== "enum" && member < end - 1; ) {
      bases.push(member);
      member = seek(tokens, member, ";") + 1;
    }
    if (!bases.every((base) => typeEnd(tokens, base, types))) return undefined;
  } else if (!types.has(textAt(at))) return undefined;
  if (/^(un)?signed$/.test(textAt(end))) end++;
  while (textAt(end) === "[") end = seek(tokens, end + 1, "]") + 1;
  return end;
}

/** The names in a list such as `a, b[4], c = 1`. Among ports, it ends where the next type or direction begins. */
function namesFrom(tokens: readonly Token[], from: number): string[] {
  const names: string[] = [];
  for (let at = from; tokens[at]?.kind === "name" && /^[,;)=[(]$/.test(tokens[at + 1]?.text); at++) {
    if (/^(input|output|inout|logic|reg|wire)$/.test(tokens[at].text)) break;
    names.push(nameOf(tokens[at]));
    at = seek(tokens, at, ",;)");
    if (tokens[at]?.text !== ",") break;
  }
  return names;
}

/** The names of such variables, by module. */
export function findTwoState(log: string): Map<string, Set<string>> {
  const tokens = preprocessedTokens(log, TWO_STATE_TYPE);
  const found = new Map<string, Set<string>>();
  const types = new Set(KEYWORDS);
  let own = new Set<string>();
  for (let at = 0; at < tokens.length - 1; at++) {
    if (tokens[at].text === "module") {
      own = new Set();
      found.set(nameOf(tokens[at + 1]), own);
    }
    const isType = tokens[at].text === "typedef";
    const start = isType ? at + 1 : at;
    const end = typeEnd(tokens, start, types);
    for (const name of end ? namesFrom(tokens, end) : []) (isType ? types : own).add(name);
    // The members of a struct are no variables.
    if (/^(struct|union)$/.test(tokens[start].text)) at = seek(tokens, seek(tokens, at, "{") + 1, "}");
    else at = start;
    // Another module may give the name of a type another meaning.
    if (isType && !end) types.delete(tokens[seek(tokens, at + 1, ";") - 1].text);
  }
  return found;
}
