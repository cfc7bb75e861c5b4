/** Binary32 values as the 32-bit words that registers and memory hold. */

/** The one NaN that the floating-point units give. */
const QUIET_NAN = 0x7fc00000;
const view = new DataView(new ArrayBuffer(4));

export function floatOf(word: number): number {
  view.setUint32(0, word);
  return view.getFloat32(0);
}

/** Rounds to nearest even. The word is signed, like every APEX value. */
export function wordOf(float: number): number {
  if (Number.isNaN(float)) return QUIET_NAN;
  view.setFloat32(0, Math.fround(float));
  return view.getInt32(0);
}

/** The shortest decimal that reads back as the same binary32 value. */
export function formatFloat(word: number): string {
  const float = floatOf(word);
  if (Object.is(float, -0)) return "-0.0";
  if (!Number.isFinite(float)) return String(float);
  let digits = 1;
  while (Math.fround(Number(float.toPrecision(digits))) !== float) digits++;
  return String(Number(float.toPrecision(digits))).replace(/^-?\d+$/, "$&.0");
}
