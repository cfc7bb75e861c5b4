/** The one NaN that the binary32 units produce. */
export const QUIET_NAN = 0x7fc00000;
