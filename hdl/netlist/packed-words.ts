/** A memory's first contents, kept outside the JavaScript heap and as small as the simulator keeps them. */
import type { Words } from "./types.ts";

export function repeatedWord(length: number, word: bigint): Words {
  return { length, repeated: word, at: (index) => (index < length ? word : undefined) };
}

/** `wordAt` is called once for each index, in order, and gives a value that fits the width. */
export function packedWords(
  length: number,
  width: number,
  wordAt: (index: number) => number | bigint,
): Words {
  if (width <= 32) {
    const words = new (width <= 8 ? Uint8Array : width <= 16 ? Uint16Array : Uint32Array)(length);
    for (let index = 0; index < length; index++) words[index] = Number(wordAt(index));
    return { length, at: (index) => (index < length ? BigInt(words[index]) : undefined) };
  }
  const size = Math.ceil(width / 64);
  const limbs = new BigUint64Array(length * size);
  for (let index = 0; index < length; index++) {
    let word = BigInt(wordAt(index));
    for (let limb = index * size; word > 0n; limb++, word >>= 64n) limbs[limb] = word;
  }
  const at = (index: number): bigint | undefined => {
    if (index >= length) return undefined;
    let word = 0n;
    for (let limb = size - 1; limb >= 0; limb--) word = (word << 64n) | limbs[index * size + limb];
    return word;
  };
  return { length, at };
}
