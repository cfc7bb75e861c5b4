/**
 * What the bytes of a dump mean. Hot loops copy these into constants of their own module: V8 folds those, but loads
 * an import afresh at each use.
 */

/** This byte and all below it separate words. That covers CR, tabs, and the zeros that a crash leaves. */
export const SPACE = 32;
export const NEWLINE = 10;

/** Maps each byte to its digit in lower case, or to 0 if it is no digit. */
export const DIGITS: Uint8Array = new Uint8Array(256);
for (const digit of "01xzuwlh-") {
  for (const form of [digit, digit.toUpperCase()]) DIGITS[form.charCodeAt(0)] = digit.charCodeAt(0);
}

/** Whether four bytes are all "0" or "1", as nearly all of a dump is. */
export function allBinary(four: number): boolean {
  return (four | 0x01010101) === 0x31313131;
}

export function viewOf({ buffer, byteOffset, length }: Buffer): DataView {
  return new DataView(buffer, byteOffset, length);
}

/**
 * The digit for each state of a port in extended VCD: driven from outside, from inside, or from an unknown side.
 * Where the two sides disagree it is x.
 */
export const PORT_DIGITS: Uint8Array = new Uint8Array(256);
for (const [digit, states] of Object.entries({ 0: "DdLl0", 1: "UuHh1", x: "NX?AaBbCc", z: "ZTFf" })) {
  for (const state of states) PORT_DIGITS[state.charCodeAt(0)] = digit.charCodeAt(0);
}
