/** GTKWave save files: groups, radixes, zoom, and the tables that show enum values by name. */
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { startsWith } from "../io/text.ts";
import { checkSideFile } from "../io/used-files.ts";
import { writeText } from "../io/write.ts";
import type { EnumMembers } from "../netlist/types.ts";
import { type Group, labelsOf, type Row } from "./rows.ts";
import { plainIdentifier } from "./variables.ts";

/** The stretch of time that fills the window, in units of the dump. */
export interface Viewport {
  readonly from: number;
  readonly span: number;
  readonly marker?: number;
}

export interface GtkwOptions extends Viewport {
  /** The save file's own name, without `.gtkw`. */
  readonly name: string;
  /** The path of the dump from the save file's folder, if there is one. */
  readonly dump?: string;
  readonly timescale?: string;
}

/** GTKWave's trace flags. */
const FLAGS = {
  hex: 0x22,
  decimal: 0x24,
  binary: 0x28,
  signed: 0x420,
  translated: 0x2000,
  groupStart: 0x80_0200,
  groupEnd: 0x100_0200,
  closed: 0x40_0000,
  collapsed: 0x1000,
} as const;

/**
 * Signals of this width or more show in hexadecimal. Narrower ones are tags, indices and counts, which read best in
 * decimal.
 */
const HEX_FROM = 8;

/** In pixels: the window, its tree of scopes, the borders of its panes, and a character of a label. */
const [WINDOW, TREE, BORDERS, CHARACTER] = [1400, 280, 20, 8];
const WIDEST_LABELS = 400;
/** At zoom z, this many pixels show 2^-z units of time. */
const FRAME = 200;

/** The first lines of a save file of ours. GTKWave's own begin with `[*]`. */
const OUR_OPENINGS = ['[dumpfile] "/waves/', '[savefile] "/waves/'];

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

function radixOf({ width, signed }: Row): number {
  if (width === 1) return FLAGS.binary;
  if (signed) return FLAGS.signed;
  return width < HEX_FROM ? FLAGS.decimal : FLAGS.hex;
}

function windowLines(labels: Iterable<string>, { from, span, marker, timescale }: GtkwOptions): string[] {
  // GTKWave counts a timescale of 10ps in ps.
  const factor = Number.parseInt(timescale ?? "", 10) || 1;
  const time = (units: number): bigint => BigInt(Math.round(units * factor));
  let longest = 0;
  for (const label of labels) longest = Math.max(longest, label.length);
  // Beside each label goes its value at the marker.
  const signals = Math.min(WIDEST_LABELS, (longest + "[31:0] =01234567".length) * CHARACTER);
  const zoom = -Math.log2((Math.max(span, 1) * factor * FRAME) / (WINDOW - TREE - BORDERS - signals));
  return [
    `[timestart] ${time(from)}`,
    `[size] ${WINDOW} 900`,
    `*${Math.min(zoom, 0).toFixed(6)} ${marker === undefined ? -1 : time(marker)}`,
    `[sst_width] ${TREE}`,
    `[signals_width] ${signals}`,
  ];
}

/** The save file and its enum tables, by their paths from the save file's folder. */
export function saveFiles(groups: readonly Group[], options: GtkwOptions): Map<string, string> {
  const folder = `${options.name.replace(/[\s\p{Cc}"]/gu, "_")}.enums`;
  const tables = new Map<string, string>();
  const tableNames = new Set<string>();
  const labels = labelsOf(groups);
  // GTKWave finds files by their place relative to [savefile], so these paths hold wherever the files are moved.
  const lines = [
    ...(options.dump === undefined ? [] : [`[dumpfile] "/waves/${oneLine(options.dump)}"`]),
    `[savefile] "/waves/${oneLine(options.name)}.gtkw"`,
    ...windowLines(labels.values(), options),
  ];
  const flags = (value: number): string => `@${value.toString(16)}`;

  const addRow = (row: Row): void => {
    const { width, members, path, trace } = row;
    const [name, label] = [path[path.length - 1], labels.get(row) as string];
    if (members && width > 1) {
      const table = enumTable(members);
      if (!tables.has(table))
        tables.set(table, posix.join(folder, `${plainIdentifier(name.toLowerCase(), tableNames)}.txt`));
      lines.push(
        flags(FLAGS.decimal | FLAGS.translated),
        `^${[...tables.keys()].indexOf(table) + 1} /waves/${tables.get(table)}`,
      );
    } else lines.push(flags(radixOf(row)));
    // GTKWave shows only what follows the last dot, of an alias too. It obeys a line that starts with a sign.
    const aliased = label !== name || !/^\w/.test(trace);
    lines.push(oneLine(aliased ? `+{${label.replace(/[{}]/g, "_").replaceAll(".", "/")}} ${trace}` : trace));
  };
  const addGroup = ({ title, open, members }: Group): void => {
    lines.push(flags(FLAGS.groupStart | (open ? 0 : FLAGS.closed)), `-${oneLine(title)}`);
    for (const member of members) {
      if ("title" in member) addGroup(member);
      else addRow(member);
    }
    lines.push(flags(FLAGS.groupEnd | (open ? 0 : FLAGS.closed | FLAGS.collapsed)), `-${oneLine(title)}`);
  };
  groups.forEach(addGroup);

  const files = new Map([[`${options.name}.gtkw`, `${lines.join("\n")}\n`]]);
  for (const [table, path] of tables) files.set(path, table);
  return files;
}

/** Writes a save file. Returns false, and writes nothing, if one that the user arranged is there. */
export function writeGtkw(folder: string, groups: readonly Group[], options: GtkwOptions): boolean {
  const path = join(folder, `${options.name}.gtkw`);
  if (existsSync(path) && !startsWith(path, OUR_OPENINGS)) return false;
  const files = saveFiles(groups, options);
  for (const file of files.keys()) checkSideFile(join(folder, file));
  for (const [file, text] of files) writeText(join(folder, file), text);
  return true;
}

/** Shows what led up to a time, and a little of what follows. */
export function viewportAt(marker: number, span: number, first = 0): Viewport {
  return { from: Math.max(first, marker - span * 0.75), span, marker };
}

/** Moves a window inside the dump, with room to spare: GTKWave opens at the start instead if the window would pass the end. */
export function within(first: number, last: number, viewport: Viewport): Viewport {
  return { ...viewport, from: Math.max(first, Math.min(viewport.from, last - viewport.span * 1.08)) };
}
