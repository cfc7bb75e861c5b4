/** Connects a contract's ports to the signals of a module or of one scope in a dump. */
import { InputError } from "../../io/input-error.ts";
import { didYouMean } from "../../io/near-names.ts";
import { plural } from "../../lang/operand.ts";
import { listed } from "../../wave/read/signals.ts";
import { type Connection, type Tap, wholeSignal } from "./connection.ts";
import type { Mapping, PortMap, Reference } from "./map.ts";
import { type Candidate, Matcher, type Sought } from "./match.ts";
import type { PortProblem } from "./report.ts";
import type { Terms } from "./terms.ts";
import type { Port } from "./types.ts";

/** Where the ports are looked for. */
export interface Signals<C extends Candidate> {
  readonly all: readonly C[];
  /** Finds a signal by its exact name, in any letter case. */
  find(name: string): C | undefined;
  /** Gives a key that is equal for two names of one wire. */
  identity(signal: C): unknown;
  /** The range that a signal was declared with, if that may be other than `[width - 1:0]`. */
  range?(signal: C): readonly [left: number, right: number] | undefined;
}

export interface Binding<C> {
  /** The connection of each of the contract's ports; undefined if it is missing, waived or unfit. */
  readonly connections: readonly (Connection<C> | undefined)[];
  readonly portProblems: readonly PortProblem[];
  readonly waived: readonly string[];
  /** What stands for each port that was found, written as `map` would take it. */
  readonly map: Readonly<Record<string, string>>;
  /** For each port that is not connected, the signals that it may be. */
  readonly suggestions: ReadonlyMap<string, readonly string[]>;
  /** The signals that no port took. */
  readonly spare: readonly C[];
}

/** A few odd ports cost only the rules that need them. With most of them odd, this is hardly the unit that is meant. */
export function worthRunning({ connections, portProblems }: Binding<unknown>): boolean {
  return new Set(portProblems.map(({ port }) => port)).size <= connections.filter(Boolean).length;
}

function tapOf<C extends Candidate>(reference: Reference, signals: Signals<C>): Tap<C> | undefined {
  const { text, name, bits, inverted } = reference;
  const whole = signals.find(text);
  if (whole) return { signal: whole, low: 0, width: whole.width, inverted };
  const signal = signals.find(name);
  if (!signal || !bits) return undefined;
  const [left, right] = signals.range?.(signal) ?? [signal.width - 1, 0];
  const [high, low] = bits.map((bit) => (left >= right ? bit - right : right - bit));
  if (low < 0 || high < low || high >= signal.width)
    throw new InputError(`cannot take ${text}: the bits of ${signal.leaf} are [${left}:${right}]`);
  return { signal, low, width: high - low + 1, inverted };
}

export class Binder {
  readonly #sought: readonly Sought[];
  readonly #matcher: Matcher;

  constructor(
    private readonly terms: Terms,
    private readonly map: PortMap,
    private readonly flipped = false,
  ) {
    const { aliases = {}, widest = {} } = terms.naming ?? {};
    this.#sought = terms.ports.map(({ name, direction, width }) => ({
      names: [name, ...(aliases[name] ?? [])].map((one) => map.pattern.split("*").join(one)),
      direction: flipped === (direction === "input") ? "output" : "input",
      width,
      widest: widest[name] ?? width,
    }));
    this.#matcher = new Matcher(this.#sought, terms.naming);
  }

  /** Connects the ports by the map and by exact names, and then, unless `exactly`, by names that mean the same. */
  connect<C extends Candidate>(signals: Signals<C>, exactly = false): (Connection<C> | undefined)[] {
    const { ports } = this.terms;
    const connections = ports.map((port, i) => {
      const mapping = this.map.ports.get(port.name);
      if (mapping) return this.#mapped(port, mapping, signals);
      const signal = signals.find(this.#sought[i].names[0]);
      return signal && wholeSignal(signal);
    });
    if (exactly) return connections;
    const open = this.#sought.filter((_, i) => !connections[i] && !this.map.ports.has(ports[i].name));
    const matched = this.#matcher.match(open, this.#spare(connections, signals), signals.identity);
    return this.#sought.map((sought, i) => {
      const signal = matched.get(sought);
      return signal ? wholeSignal(signal) : connections[i];
    });
  }

  /** How many of the ports that must be there are connected to signals, or replaced by one that is. */
  countRequired(connections: readonly (Connection<unknown> | undefined)[]): number {
    const { ports, naming } = this.terms;
    const wired = new Set<unknown>(
      ports.filter((_, i) => connections[i]?.taps.length).map(({ name }) => name),
    );
    return ports.filter(
      ({ name, optional }) => !optional && (wired.has(name) || wired.has(naming?.replacedBy?.[name])),
    ).length;
  }

  /** How many ports have a signal that they may be. */
  countSuggestions(signals: readonly Candidate[]): number {
    return this.#sought.filter((port) => this.#matcher.suggest(port, signals).length > 0).length;
  }

  bind<C extends Candidate>(signals: Signals<C>): Binding<C> {
    const { ports, naming } = this.terms;
    const found = this.connect(signals);
    const spare = this.#spare(found, signals);
    const isFound = (port: string | undefined): boolean =>
      found[ports.findIndex(({ name }) => name === port)] !== undefined;
    const allReversed = found.every((connection, i) =>
      (connection?.taps ?? []).every(({ signal }) => signal.direction !== this.#sought[i].direction),
    );
    const suggestions = new Map<string, string[]>();
    const problems = ports.map(({ name, optional }, i): PortProblem[] => {
      const mapping = this.map.ports.get(name);
      if (found[i]) return this.#misfits(i, found[i], allReversed);
      if (mapping?.kind === "signals") return [this.#notThere(i, mapping.references, signals)];
      if (mapping) return [];
      const near = this.#suggest(i, spare);
      suggestions.set(name, near);
      const isInside = naming?.innerBus?.ports.includes(name) && !naming.innerBus.signs.some(isFound);
      return optional || isInside || isFound(naming?.replacedBy?.[name]) ? [] : [this.#missing(i, near)];
    });
    return {
      connections: found.map((connection, i) => (problems[i].length > 0 ? undefined : connection)),
      portProblems: problems.flat(),
      waived: ports.map(({ name }) => name).filter((name) => this.map.ports.get(name)?.kind === "waived"),
      map: Object.fromEntries(ports.flatMap(({ name }, i) => (found[i] ? [[name, found[i].text]] : []))),
      suggestions,
      spare,
    };
  }

  #suggest(i: number, spare: readonly Candidate[]): string[] {
    const sought = this.#sought[i];
    const opposite = this.terms.naming?.opposites?.[this.terms.ports[i].name];
    const inverses = opposite ? this.#matcher.suggest({ ...sought, names: [opposite] }, spare) : [];
    return [
      ...this.#matcher.suggest(sought, spare).map(({ leaf }) => leaf),
      ...inverses.filter(({ direction }) => direction).map(({ leaf }) => `!${leaf}`),
    ];
  }

  #spare<C extends Candidate>(connections: readonly (Connection<C> | undefined)[], { all }: Signals<C>): C[] {
    const taken = new Set(connections.flatMap((one) => one?.taps.map(({ signal }) => signal) ?? []));
    return all.filter((signal) => !taken.has(signal) && !this.map.ties.has(signal.leaf));
  }

  #mapped<C extends Candidate>(port: Port, mapping: Mapping, signals: Signals<C>): Connection<C> | undefined {
    if (mapping.kind === "waived") return undefined;
    if (mapping.kind === "constant") {
      const { value } = mapping;
      if (value >> BigInt(port.width) !== 0n)
        throw new InputError(`cannot tie ${port.name} to ${value}: it has ${plural(port.width, "bit")}`);
      return { taps: [], constant: value, width: port.width, text: String(value) };
    }
    const taps = mapping.references.flatMap((reference) => tapOf(reference, signals) ?? []);
    if (taps.length < mapping.references.length) return undefined;
    if (taps.some(({ width }) => width !== taps[0].width))
      throw new InputError(`cannot map ${port.name} to "${mapping.text}": their widths differ`);
    return { taps, width: taps[0].width, text: mapping.text };
  }

  #title(i: number, text: string): string {
    const { name } = this.terms.ports[i];
    return text.toLowerCase() === name.toLowerCase() ? name : `${text} (for ${name})`;
  }

  #misfits(i: number, { taps, width, text }: Connection<Candidate>, allReversed: boolean): PortProblem[] {
    const { name: port } = this.terms.ports[i];
    const sought = this.#sought[i];
    const problems: PortProblem[] = [];
    const reversed = taps.find(({ signal }) => signal.direction && signal.direction !== sought.direction);
    if (reversed) {
      const hint = allReversed && !this.flipped ? "; for the other end of the interface, use flipped" : "";
      const message = `${this.#title(i, text)} is an ${reversed.signal.direction}, but must be an ${sought.direction}${hint}`;
      problems.push({ port, problem: "direction", message });
    }
    if (width < sought.width || width > sought.widest) {
      const range = sought.widest > sought.width ? `${sought.width} to ${sought.widest}` : sought.width;
      const slice = `${text}[${sought.width > 1 ? `${sought.width - 1}:` : ""}0]`;
      const hint =
        width > sought.width && !/[[|]/.test(text) ? `; to use its low bits, map ${port}=${slice}` : "";
      const message = `${this.#title(i, text)} has ${plural(width, "bit")}, but must have ${range}${hint}`;
      problems.push({ port, problem: "width", message });
    }
    return problems;
  }

  #absence(i: number, name: string): string {
    const { direction, width } = this.#sought[i];
    return `${this.#title(i, name)} is missing (an ${direction} of ${plural(width, "bit")})`;
  }

  /** Words the problem of a map that names a signal which does not exist. */
  #notThere(i: number, references: readonly Reference[], signals: Signals<Candidate>): PortProblem {
    const { name } = references.find((reference) => !tapOf(reference, signals)) ?? references[0];
    const hint = didYouMean(
      name,
      signals.all.filter(({ width }) => width >= this.#sought[i].width).map(({ leaf }) => leaf),
    );
    const suggestion = /"(.*)"/.exec(hint)?.[1];
    return {
      port: this.terms.ports[i].name,
      problem: "missing",
      message: this.#absence(i, name) + hint,
      suggestion,
    };
  }

  #missing(i: number, near: readonly string[]): PortProblem {
    const { name: port } = this.terms.ports[i];
    const quoted = near.map((name) => `"${name}"`);
    const hint = near.length > 0 ? `; did you mean ${listed(quoted, "or")}? Then map ${port}=${near[0]}` : "";
    const message = this.#absence(i, this.#sought[i].names[0]) + hint;
    return { port, problem: "missing", message, suggestion: near[0] };
  }
}
