/** What each workload should print, worked out without running it, and mostly by another method. */
import { createHash } from "node:crypto";

/** The workloads' generator: its state after each step. A random number is the upper half. */
function states(seed: number, count: number): number[] {
  let state = seed;
  return Array.from({ length: count }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state;
  });
}

const randoms = (seed: number, count: number): number[] => states(seed, count).map((state) => state >>> 16);
const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const checksum = (values: number[], factor = 31): number =>
  values.reduce((sum, value) => (Math.imul(sum, factor) + value) | 0, 0);

function compress(): number {
  const words =
    "the branch operand cache load store stall a of fetch issue commit and tag queue result".split(" ");
  const text = randoms(1, 7000)
    .map((value) => `${words[value & 15]} `)
    .join("")
    .slice(0, 7000);
  const tokens: number[] = [];
  for (let at = 0; at < text.length; ) {
    let [token, taken] = [text.charCodeAt(at), 1];
    for (let length = 3; at > 0 && at + length <= text.length; length++) {
      const from = text.lastIndexOf(text.slice(at, at + length), at - 1);
      if (from < Math.max(0, at - 64)) break;
      [token, taken] = [(at - from) * 256 + length, length];
    }
    tokens.push(token);
    at += taken;
  }
  return checksum(tokens);
}

function search(): number {
  const open = new Set<number>();
  randoms(2, 158 * 158).forEach((value, index) => {
    if (value >= 18000) open.add((1 + Math.floor(index / 158)) * 160 + 1 + (index % 158));
  });
  const distances = new Map([[80 * 160 + 80, 0]]);
  for (const [cell, distance] of distances)
    for (const next of [cell - 160, cell - 1, cell + 1, cell + 160])
      if (open.has(next) && !distances.has(next)) distances.set(next, distance + 1);
  return checksum([...distances.values()], 1);
}

function hash(): number {
  const message = Buffer.from(Uint32Array.from(states(3, 430 * 16)).buffer).swap32();
  const digest = createHash("sha1").update(message).digest();
  return range(5).reduce((sum, word) => sum ^ digest.readInt32BE(4 * word), 0);
}

/** JavaScript's own parser evaluates the expressions, in big integers. */
function parse(): number {
  const values = randoms(4, 260 * 40);
  const evaluate = (expression: number): number => {
    let [text, depth] = ["", 0];
    for (const value of values.slice(40 * expression, 40 * expression + 40)) {
      const opens = (value & 3) === 0;
      const closes = (value & 12) === 0 && (opens || depth > 0);
      const number = Number([...`${value >> 6}`].reverse().join(""));
      text += `${opens ? "(" : ""}${number}n${closes ? ")" : ""}${"+-*+"[(value >> 4) & 3]}`;
      depth += Number(opens) - Number(closes);
    }
    return Number(BigInt.asIntN(32, new Function(`return ${text.slice(0, -1)}${")".repeat(depth)}`)()));
  };
  return checksum(range(260).map(evaluate));
}

function matrix(): number {
  const cells = randoms(6, 2 * 2500);
  const element = (row: number, column: number): number =>
    range(50).reduce((sum, k) => sum + cells[50 * row + k] * cells[2500 + 50 * k + column], 0);
  return checksum(range(2500).map((index) => element(Math.floor(index / 50), index % 50)));
}

function chase(): number {
  const values = [0, ...randoms(7, 5999)];
  const ring = [0];
  for (let node = 1; node < 6000; node++) ring.splice(ring.indexOf(values[node] % node) + 1, 0, node);
  return checksum(
    range(130_000).map((step) => values[ring[(step + 1) % 6000]]),
    3,
  );
}

function queens(placed: number[] = []): number {
  if (placed.length === 10) return 1;
  const safe = (column: number): boolean =>
    placed.every((other, row) => other !== column && Math.abs(other - column) !== placed.length - row);
  return range(10)
    .filter(safe)
    .reduce((count, column) => count + queens([...placed, column]), 0);
}

function collatzSteps(value: number): number {
  return value === 1 ? 0 : 1 + collatzSteps(value % 2 === 1 ? 3 * value + 1 : value / 2);
}

export const RESULTS: Readonly<Record<string, () => number>> = {
  chase,
  compress,
  hash,
  interpret: () =>
    checksum(
      range(250).map((index) => collatzSteps(index + 1)),
      1,
    ),
  matrix,
  parse,
  queens,
  search,
  sort: () => checksum(randoms(5, 8000).sort((a, b) => a - b)),
};
