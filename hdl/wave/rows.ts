/** The rows of a viewer's window, and labels that tell them apart. */
import type { EnumMembers } from "../netlist/types.ts";

export interface Row {
  /** Its scopes, and then its own name. */
  readonly path: readonly string[];
  /** The name by which GTKWave knows it. */
  readonly trace: string;
  readonly width: number;
  readonly signed?: boolean;
  readonly members?: EnumMembers;
}

export interface Group {
  readonly title: string;
  readonly open: boolean;
  readonly members: readonly (Row | Group)[];
}

function rowsOf({ title, members }: Group): { row: Row; title: string }[] {
  return members.flatMap((member) => ("title" in member ? rowsOf(member) : { row: member, title }));
}

/** Each path's shortest end that no other has. The scopes that all share are never part of it. */
function shortestEnds(rows: readonly Row[]): Map<string, string> {
  const paths = new Map(rows.map(({ trace, path }) => [trace, path]));
  let shared = 0;
  while (
    rows.length > 0 &&
    rows.every(({ path }) => path.length > shared + 1 && path[shared] === rows[0].path[shared])
  )
    shared++;
  const ends = new Map<string, string>();
  for (let parts = 1; ends.size < paths.size; parts++) {
    const endOf = (path: readonly string[]): string =>
      path.slice(Math.max(shared, path.length - parts)).join(".");
    const counts = new Map<string, number>();
    for (const end of [...paths.values()].map(endOf)) counts.set(end, (counts.get(end) ?? 0) + 1);
    for (const [trace, path] of paths)
      if (!ends.has(trace) && (counts.get(endOf(path)) === 1 || path.length - shared <= parts))
        ends.set(trace, endOf(path));
  }
  return ends;
}

/** A different label for each row. A signal that is shown again has its group's title added. */
export function labelsOf(groups: readonly Group[]): Map<Row, string> {
  const rows = groups.flatMap(rowsOf);
  const ends = shortestEnds(rows.map(({ row }) => row));
  const taken = new Set<string>();
  return new Map(
    rows.map(({ row, title }) => {
      const end = ends.get(row.trace) as string;
      let label = taken.has(end) ? `${end} (${title})` : end;
      for (let n = 2; taken.has(label); n++) label = `${end} (${title} ${n})`;
      taken.add(label);
      return [row, label];
    }),
  );
}

/** Puts a group first, and takes its signals out of the others. */
export function withGroupFirst(first: Group, others: readonly Group[]): Group[] {
  const moved = new Set(rowsOf(first).map(({ row }) => row.trace));
  const rest = (group: Group): Group[] => {
    const members = group.members.flatMap((member): (Row | Group)[] => {
      if ("title" in member) return rest(member);
      return moved.has(member.trace) ? [] : [member];
    });
    return members.length > 0 ? [{ ...group, members }] : [];
  };
  return [...(moved.size > 0 ? [first] : []), ...others.flatMap(rest)];
}
