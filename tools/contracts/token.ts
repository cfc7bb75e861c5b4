/** A token is a tag with a valid bit. The specification does not say at which end that bit is. */
import type { Choice } from "../../hdl/bench/contract/choice.ts";

/** Reads some bits of a token's port, giving NaN if one is unknown. */
export type TokenBits = (low: number, count: number) => number;

/** The layouts in which a token of this width is valid with `tag`, or without a `tag` is not valid. */
export function layoutsThatFit(
  layout: Choice,
  bits: TokenBits,
  width: number,
  tag: number | undefined,
): string[] {
  const fits = (validAt: number, tagAt: number): boolean =>
    // The tag of a token that is not valid means nothing, and may be unknown.
    tag === undefined ? bits(validAt, 1) === 0 : bits(validAt, 1) === 1 && bits(tagAt, width - 1) === tag;
  return [
    ...(layout.allows("valid-high") && fits(width - 1, 0) ? ["valid-high"] : []),
    ...(layout.allows("valid-low") && fits(0, 1) ? ["valid-low"] : []),
  ];
}

export function describeToken(layout: Choice, bits: TokenBits, width: number): string {
  const low = layout.value === "valid-low";
  const [valid, tag] = [bits(low ? 0 : width - 1, 1), bits(low ? 1 : 0, width - 1)];
  if (valid === 0) return "not valid";
  return Number.isNaN(valid + tag) ? "unknown" : `valid with tag ${tag}`;
}
