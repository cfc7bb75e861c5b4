/** Names for groups of signals. The words of a name are parted by underscores. */

/** The words that all the names start with: `issue_alu` for `issue_alu_valid` and `issue_alu_tag`. */
export function commonPrefix(names: readonly string[]): string {
  const [first, ...others] = names.map((name) => name.split("_"));
  const differing = first.findIndex((word, i) => others.some((other) => other[i] !== word));
  return (differing < 0 ? first : first.slice(0, differing)).join("_");
}

export function withoutPrefix(name: string, prefix: string): string {
  if (name === prefix) return "";
  return name.startsWith(`${prefix}_`) ? name.slice(prefix.length + 1) : name;
}

/** `mem` for `mem_addr`. A single letter says too little, so it goes with its neighbour: `s_axi`, `mem_d`. */
export function firstWord(name: string): string {
  return /^_*(?:[^_]_)?[^_]+(?:_[^_](?=_))?/.exec(name)?.[0] ?? name;
}

/** A name with `*` for its numbers, so that `lane_0_adder` and `lane_1_adder` give the same. */
export function withoutNumbers(name: string): string {
  return name.replace(/\d+/g, "*");
}

/** Groups items by a key. The groups are in order of first appearance. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** A name for things that are drawn as one. */
export function groupName(names: readonly string[], otherwise: string): string {
  const distinct = [...new Set(names)];
  if (distinct.length === 1) return distinct[0];
  const patterns = new Set(distinct.map(withoutNumbers));
  if (patterns.size === 1) return withoutNumbers(distinct[0]);
  const prefix = commonPrefix(distinct);
  const reversed = (name: string): string => name.split("_").reverse().join("_");
  const suffix = reversed(commonPrefix(distinct.map(reversed)));
  return prefix ? `${prefix}_*` : suffix ? `*_${suffix}` : otherwise;
}
