/** One cycle's values, and the `now` through which a contract's code reads them. */
import { didYouMean } from "../../io/near-names.ts";
import { publicValue } from "../../netlist/bits.ts";
import { strengthened } from "../../wave/diagram.ts";
import type { Time } from "../../wave/read/time.ts";
import type { Moment } from "./report.ts";
import type { Levels } from "./terms.ts";
import type { Port, Sample, Widths } from "./types.ts";

/** A number, or the digits of a value with X or Z in it, or undefined for a port that is missing. */
export type Reading = number | bigint | string | undefined;

type Readings = { readonly readings: readonly Reading[] };

export class Frame {
  #sample: Sample<Widths> | undefined;

  constructor(
    readonly time: Time,
    readonly cycle: number,
    /** The ports' values, in the order in which the contract lists them. */
    readonly readings: readonly Reading[],
    private readonly handler: ProxyHandler<Readings>,
  ) {}

  /** The `now` that a user's rules get. It notes each port that they read. */
  get sample(): Sample<Widths> {
    this.#sample ??= new Proxy({ readings: this.readings }, this.handler) as object as Sample<Widths>;
    return this.#sample;
  }
}

export function readingOf(digits: string): Reading {
  const bits = strengthened(digits);
  return /^[01]+$/.test(bits) ? publicValue(BigInt(`0b${bits}`), bits.length) : bits;
}

/** Reads outside a rule are never forgotten, so they must not pile up. */
const MAX_READS = 1024;

type LevelsClass = new (readings: readonly Reading[]) => Levels<Widths>;
const levelsClasses = new WeakMap<readonly Port[], LevelsClass>();

/** A getter for each port. The JIT inlines those, so a checker reads a port many times faster than through a proxy. */
function levelsClass(ports: readonly Port[]): LevelsClass {
  class PortLevels {
    constructor(readonly readings: readonly Reading[]) {}
  }
  for (const [i, { name }] of ports.entries()) {
    Object.defineProperty(PortLevels.prototype, name, {
      get(this: PortLevels): number {
        const reading = this.readings[i];
        return typeof reading === "number" ? reading : Number.NaN;
      },
    });
  }
  levelsClasses.set(ports, PortLevels as unknown as LevelsClass);
  return PortLevels as unknown as LevelsClass;
}

/** Makes frames, and notes which ports are read from them: a violation shows those. */
export class Frames {
  /** The ports read since `forget`, by number. */
  readonly read: number[] = [];
  /** The first port read that held an X or a Z. */
  unknown: number | undefined;
  /** The first port read that the unit does not have. */
  absent: number | undefined;
  readonly #numbers: Map<string | symbol, number>;
  readonly #handler: ProxyHandler<Readings>;
  #Levels: LevelsClass | undefined;

  constructor(readonly ports: readonly Port[]) {
    this.#numbers = new Map(ports.map(({ name }, i) => [name, i]));
    const names = ports.map(({ name }) => name);
    this.#handler = {
      get: ({ readings }, name) => {
        const port = this.#numbers.get(name);
        // A contract's file is run without a type check, so a slip in a name must not read as undefined.
        if (port === undefined)
          return typeof name === "symbol" || name === "toJSON" ? undefined : this.numberOf(name);
        if (this.read.length < MAX_READS) this.read.push(port);
        const reading = readings[port];
        if (typeof reading === "number" || typeof reading === "bigint") return reading;
        if (reading === undefined) this.absent ??= port;
        else this.unknown ??= port;
        return publicValue(0n, ports[port].width);
      },
      set: (_, name) => {
        throw new TypeError(`${String(name)} cannot be set here; a stimulus yields its inputs`);
      },
      has: (_, name) => this.#numbers.has(name),
      ownKeys: () => names,
      getOwnPropertyDescriptor: (_, name) =>
        this.#numbers.has(name) ? { enumerable: true, configurable: true } : undefined,
    };
  }

  numberOf(name: string): number {
    const port = this.#numbers.get(name);
    if (port !== undefined) return port;
    const names = this.ports.map(({ name }) => name);
    throw new RangeError(`the contract has no port "${name}"${didYouMean(String(name), names)}`);
  }

  make(time: Time, cycle: number, readings: readonly Reading[]): Frame {
    return new Frame(time, cycle, readings, this.#handler);
  }

  /** Makes the `now` that a built-in checker gets. It is faster, since it notes no reads. */
  levels({ readings }: Frame): Levels<Widths> {
    this.#Levels ??= levelsClasses.get(this.ports) ?? levelsClass(this.ports);
    return new this.#Levels(readings);
  }

  forget(): void {
    // Popping keeps the array's storage, which setting its length would not.
    while (this.read.length > 0) this.read.pop();
    this.unknown = this.absent = undefined;
  }

  moment({ time, cycle, readings }: Frame, ports: readonly number[]): Moment {
    const present = ports.filter((port) => readings[port] !== undefined);
    const values = present.map((port) => [this.ports[port].name, shown(readings[port])]);
    return { time, cycle, values: Object.fromEntries(values) };
  }
}

export function shown(reading: Reading = 0): number | bigint | string {
  if (typeof reading !== "string") return reading;
  return /^(.)\1*$/.test(reading) ? reading[0] : `0b${reading}`;
}

export function showValue(value: number | bigint | string): string {
  return typeof value === "string" || value < 256 ? String(value) : `0x${value.toString(16)}`;
}
