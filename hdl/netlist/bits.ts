/** Arithmetic on unsigned values of a given width. */

export function allOnes(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

/** The width of an index that tells `count` things apart; at least 1. */
export function indexBits(count: number): number {
  return count <= 2 ? 1 : (count - 1).toString(2).length;
}

/** Whether `width` bits can hold the value, read as unsigned or as two's complement. */
export function fits(value: bigint, width: number): boolean {
  return (value < 0n ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value)) === value;
}

/** Values cross the public API as numbers up to 32 bits and as bigints above. */
export function publicValue(value: bigint, width: number): number | bigint {
  return width <= 32 ? Number(value) : value;
}
