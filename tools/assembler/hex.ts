/** `0x` and the digits, padded to fill `bits`. With 0 bits there is no padding. */
export function hex(value: number | bigint, bits = 32): string {
  return `0x${value.toString(16).padStart(Math.ceil(bits / 4), "0")}`;
}
