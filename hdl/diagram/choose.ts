/** Finds the instances and blocks that a user names. */
import { didYouMean, InputError } from "../io/index.ts";
import type { Scope } from "../netlist/types.ts";
import { scopePath } from "../netlist/walk.ts";
import type { Block } from "./types.ts";

const MOST_LISTED = 30;

function hint(name: string, names: readonly string[]): string {
  const listed = names.slice(0, MOST_LISTED).join(", ") + (names.length > MOST_LISTED ? ", …" : "");
  return didYouMean(name, names) || `; it has ${listed || "none"}`;
}

/**
 * Finds an instance by a path like `du.rob`, with or without the top's name. `queue.mul` and `lane[2]` find
 * `queue_mul` and `lane_2`.
 */
export function findScope(top: Scope, path: string): Scope {
  const words = path.split(/[.[\]/]+/).filter(Boolean);
  if (words[0] === top.name && !top.children.some(({ name }) => name === top.name)) words.shift();
  let scope = top;
  while (words.length > 0) {
    const named = (count: number): Scope | undefined =>
      scope.children.find(({ name }) => name === words.slice(0, count).join("_"));
    const count = words.findIndex((_, i) => named(i + 1)) + 1;
    if (count === 0) {
      const names = scope.children.map(({ name }) => name);
      throw new InputError(`${scopePath(scope)} has no instance "${words[0]}"${hint(words[0], names)}`);
    }
    scope = named(count) as Scope;
    words.splice(0, count);
  }
  return scope;
}

/** Finds the blocks whose names match the patterns, in which `*` stands for anything. */
export function findBlocks(scope: Scope, blocks: readonly Block[], patterns: readonly string[]): Set<Block> {
  const found = patterns.flatMap((pattern) => {
    const parts = pattern
      .trim()
      .split("*")
      .map((part) => part.replace(/\W/g, "\\$&"));
    const matching = blocks.filter(({ name }) => new RegExp(`^${parts.join(".*")}$`).test(name));
    if (matching.length > 0) return matching;
    const names = blocks.map(({ name }) => name);
    throw new InputError(
      `the diagram of ${scopePath(scope)} has no block "${pattern}"${hint(pattern, names)}`,
    );
  });
  return new Set(found);
}
