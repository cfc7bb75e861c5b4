/**
 * What we and a running simulator say to each other. A command is a line of four fields: its number, a slot, a
 * decimal number and a binary value. Replies share the simulator's output with the design's own, between marks.
 */

export const Command = {
  /** Starts a reply, with the time and the number of the assertion that failed, or 0. */
  begin: 0,
  end: 1,
  /** Stores a value. The fields are the slot, the address and the value. */
  set: 2,
  /** Prints values. The fields are the slot, the first address and their count. */
  read: 3,
  /** Prints the slot and the value of each whole signal that has changed since the last scan. */
  scan: 4,
  /** Runs until nothing is left to do at this time. */
  settle: 5,
  /** An `Advance`, the time, and a period: if that is not 0, the stops are tested at each whole period before the time. */
  advance: 6,
  /** Makes the next advance end when the slot is not 0. */
  stopOn: 7,
  /** Starts a clock. The fields are the slot, the period and the time of the first rise. */
  clock: 8,
  /** With 1, keeps a slot's clock from driving it. With 0, lets it again. */
  hold: 9,
  /** Icarus: lets the design's processes start. What was set before that makes no edge. */
  startDesign: 10,
  /** Icarus: turns every X in the variables of imported Verilog into 0. */
  clearUnknowns: 11,
  /** Icarus: slot, and 1 to report each of its edges from now on or 0 to stop. */
  tap: 12,
} as const;

export const Advance = {
  exactly: 0,
  /** Advances to the simulator's last step before the time. */
  justBefore: 1,
  /** No further than the first whole unit of time by which a signal has changed. */
  toChange: 2,
} as const;

/** Two control characters that no design prints together. A letter follows. */
export const MARK = "\x1e\x1f";
/** The same in a string of Verilog, C++ or printf. */
export const ESCAPED_MARK = String.raw`\036\037`;

export const Mark = {
  reply: "(",
  endOfReply: ")",
  /** Comes once a second, so that a read from a simulator that hangs returns. */
  tick: "t",
  /** The user pressed Ctrl-C. Then a newline. */
  interrupted: "i",
  /** The simulator has started. Its process number and a newline follow. */
  started: "p",
  /** The simulator has exited. Its status and a newline follow. */
  exited: "x",
  /** The design ended the run. Then the time as steps/steps in a unit, the system task and its place, and a newline. */
  finished: "f",
  /** A tapped slot has an edge. Then that slot, 1 for a rise, `slot=value,value…` for what registers sample, and a newline. */
  edge: "e",
} as const;

export function command(kind: number, slot = 0, number = 0, value: string | number | bigint = 0): string {
  return `${kind} ${slot} ${number} ${value.toString(2)}\n`;
}
