/** Floating-point numbers and the 32-bit words that hold them. A double's low word comes first. */

export type Precision = "single" | "double";

const view = new DataView(new ArrayBuffer(8));

export function realOfWords([low, high]: readonly number[]): number {
  view.setUint32(0, low, true);
  view.setUint32(4, high ?? 0, true);
  return high === undefined ? view.getFloat32(0, true) : view.getFloat64(0, true);
}

/** Rounded to nearest. JavaScript leaves a NaN's bits open, so they are fixed here. */
export function wordsOfReal(value: number, precision: Precision): number[] {
  if (precision === "single") {
    view.setFloat32(0, value, true);
    return [Number.isNaN(value) ? 0x7fc0_0000 : view.getUint32(0, true)];
  }
  view.setFloat64(0, value, true);
  return Number.isNaN(value) ? [0, 0x7ff8_0000] : [view.getUint32(0, true), view.getUint32(4, true)];
}
