/** GTKWave save files: groups, radixes, and the tables that show enum values by name. */
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import type { EnumMembers, Scope } from "../netlist/types.ts";
import { type DumpPlan, plainIdentifier, type Variable } from "./variables.ts";
import type { Group } from "./view.ts";

export interface GtkwOptions {
  /** The save file's own name, without `.gtkw`. */
  readonly name: string;
  /** The name of the dump beside it, if there is one. */
  readonly dump?: string;
  readonly start: number;
  /** Of the clock, which decides the zoom. */
  readonly period: number;
}

/** GTKWave's trace flags. */
const FLAGS = {
  hex: 0x22,
  decimal: 0x24,
  binary: 0x28,
  translated: 0x2000,
  groupStart: 0x80_0200,
  groupEnd: 0x100_0200,
  closed: 0x40_0000,
  collapsed: 0x1000,
} as const;

/** Tags, indices and counts are narrower than a byte, and read best in decimal. */
const HEX_FROM = 8;

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, " ");
}

function enumTable(members: EnumMembers): string {
  // A leading ?colour? would be an instruction to GTKWave.
  return Object.entries(members)
    .map(
      ([name, value]) =>
        `${value} ${oneLine(name)
          .trim()
          .replace(/^\?|^$/, "_")}\n`,
    )
    .join("");
}

/** The name by which GTKWave knows a variable. */
function traceName({ name, declared }: Variable, { scopeNames }: DumpPlan): string {
  let path = declared.width > 1 ? `${name}[${declared.width - 1}:0]` : name;
  for (let scope: Scope | undefined = declared.scope; scope; scope = scope.parent)
    path = `${scopeNames.get(scope)}.${path}`;
  return path;
}

/** The save file and its enum tables, by their paths from the save file's folder. */
export function gtkwFiles(
  plan: DumpPlan,
  groups: readonly Group[],
  options: GtkwOptions,
): Map<string, string> {
  const folder = `${options.name.replace(/[\s\p{Cc}"]/gu, "_")}.enums`;
  const tables = new Map<string, string>();
  const tableNames = new Set<string>();
  // GTKWave finds files by their place relative to [savefile], so these paths hold wherever the files are moved.
  const lines = [
    ...(options.dump === undefined ? [] : [`[dumpfile] "/waves/${oneLine(options.dump)}"`]),
    `[savefile] "/waves/${oneLine(options.name)}.gtkw"`,
    `[timestart] ${options.start}`,
    "[size] 1400 900",
    `*${(-Math.log2(options.period * 3)).toFixed(6)} -1`,
  ];
  const flags = (value: number): string => `@${value.toString(16)}`;

  const addTrace = (variable: Variable): void => {
    const { width, members, name } = variable.declared;
    if (members && width > 1) {
      const table = enumTable(members);
      if (!tables.has(table))
        tables.set(table, posix.join(folder, `${plainIdentifier(name.toLowerCase(), tableNames)}.txt`));
      lines.push(
        flags(FLAGS.decimal | FLAGS.translated),
        `^${[...tables.keys()].indexOf(table) + 1} /waves/${tables.get(table)}`,
      );
    } else {
      lines.push(flags(width === 1 ? FLAGS.binary : width < HEX_FROM ? FLAGS.decimal : FLAGS.hex));
    }
    lines.push(traceName(variable, plan));
  };
  const addGroup = ({ title, open, members }: Group): void => {
    lines.push(flags(FLAGS.groupStart | (open ? 0 : FLAGS.closed)), `-${oneLine(title)}`);
    for (const member of members) {
      if ("title" in member) addGroup(member);
      else addTrace(member);
    }
    lines.push(flags(FLAGS.groupEnd | (open ? 0 : FLAGS.closed | FLAGS.collapsed)), `-${oneLine(title)}`);
  };
  groups.forEach(addGroup);

  const files = new Map([[`${options.name}.gtkw`, `${lines.join("\n")}\n`]]);
  for (const [table, path] of tables) files.set(path, table);
  return files;
}

/** Such a file holds the user's own arrangement, which a new run must not replace. */
export function savedByGtkwave(path: string): boolean {
  try {
    return readFileSync(path, "latin1").startsWith("[*]");
  } catch {
    return false;
  }
}
