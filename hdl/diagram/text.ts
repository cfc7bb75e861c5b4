/** Text in the drawing. No font is at hand to measure, so widths are those of Arial, rounded up. */
import { printable } from "../wave/diagram.ts";

/** Font sizes, in pixels. */
export const FONT = { name: 14, detail: 11, pin: 12 } as const;
export const LINE = 14;
const LONGEST = 64;

/** The widths of characters, as a share of the font's size. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ijl]/, 0.24],
  [/[ftI.,: ]/, 0.29],
  [/[r*{}()]/, 0.37],
  [/[cksvxyzJ]/, 0.51],
  [/[mMW…]/, 0.9],
  [/[wA-Z]/, 0.74],
  [/[ -\u052f×≠−]/, 0.57],
];

function shortened(text: string): string {
  const characters = [...printable(text)];
  return characters.length > LONGEST ? `${characters.slice(0, LONGEST - 1).join("")}…` : characters.join("");
}

export function textWidth(text: string, size: number, weight?: "bold"): number {
  const widths = [...shortened(text)].map(
    (character) => WIDTHS.find(([set]) => set.test(character))?.[1] ?? 1,
  );
  return Math.ceil(size * widths.reduce((sum, width) => sum + width + (weight ? 0.06 : 0), 0));
}

export function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function label(text: string): string {
  return escaped(shortened(text));
}
