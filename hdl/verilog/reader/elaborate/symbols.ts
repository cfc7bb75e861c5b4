/** What the names in a module stand for. */
import type { Expr, Memory, Net, Origin, Process, Statement } from "../../../netlist/types.ts";
import type { Draft } from "../draft.ts";
import type { Project } from "../project/project.ts";
import type { Timing } from "../races.ts";
import { type Differ, Refusal } from "../refusal.ts";
import type { Copies } from "../yosys/copies.ts";
import type { Dropped } from "../yosys/dropped.ts";
import type { Node } from "../yosys/tree.ts";

export interface Type {
  readonly width: number;
  readonly signed: boolean;
}

/** `[left:right]`, as declared. */
export interface Range {
  readonly left: number;
  readonly right: number;
}

export const sizeOf = ({ left, right }: Range): number => Math.abs(left - right) + 1;

/** A packed type. */
export interface Shape extends Type {
  /** The declared ranges, outermost first. */
  readonly ranges: readonly Range[];
  readonly fields?: ReadonlyMap<string, { readonly low: number; readonly shape: Shape }>;
}

export function vector(width: number, signed = false): Shape {
  return { width, signed, ranges: [{ left: width - 1, right: 0 }] };
}

/** Some neighbouring bits of a variable, the value that a block has given them, and `when` it has. */
export interface Run {
  readonly low: number;
  readonly value: Expr;
  readonly when: Expr;
}

/** One of the things that drive a variable. `mask` has the bits that it may drive. */
export type Driver = { readonly mask: bigint; readonly origin: Origin } & (
  | {
      readonly kind: "continuous";
      readonly low: number;
      /** A z is 0 here. */
      readonly value: Expr;
      /** The bits that are not z. It is worked out only for a bus. */
      driven(): Expr;
      /** Any other driver overrides it. */
      readonly weak?: boolean;
    }
  | {
      readonly kind: "combinational";
      readonly runs: readonly Run[];
      /** The same as statements, if each of them assigns the whole variable. */
      readonly statements: Statement[] | undefined;
    }
  | { readonly kind: "clocked"; readonly process: Process }
);

/** A net or a variable of the source. */
export class Variable {
  readonly drivers: Driver[] = [];
  initial = 0n;
  /** The bits of `initial` that are X. */
  unknown = -1n;
  isInitialised = false;
  /** Whether anything takes its value from outside the block that assigns it. */
  isRead = false;
  isLoopCounter = false;
  isInout = false;
  /** Like a `bit` or an `int`, it starts at 0, and takes an X as 0. */
  isTwoState = false;
  /** For a variable that is assigned z: a 1 for each bit that is not. */
  enable: Variable | undefined;

  constructor(
    readonly name: string,
    readonly shape: Shape,
    readonly origin: Origin,
    /** A variable of a function or a task has no net, since it lasts only for the call. */
    readonly net?: Net,
    /** Whether it is declared as a net, and so is z while nothing drives it. */
    readonly isWire = false,
  ) {}
}

/** An unpacked array. Its words are numbered from the lowest indices, the last index counting fastest. */
export class WordArray {
  isWritten = false;
  isTwoState = false;

  constructor(
    readonly name: string,
    /** The shape of one word. */
    readonly shape: Shape,
    readonly ranges: readonly Range[],
    readonly storage:
      | { readonly words: readonly Variable[] }
      /** `padding` words come first in the memory, so that it has the source's indices. */
      | { readonly memory: Memory; readonly padding: number; readonly contents: bigint[] },
  ) {}

  get size(): number {
    return this.ranges.reduce((product, range) => product * sizeOf(range), 1);
  }
}

/** Bits that are x or z are 0 in `value`. */
export interface Constant {
  readonly shape: Shape;
  readonly value: bigint;
  readonly x: bigint;
  readonly z: bigint;
  readonly isString?: boolean;
  /** It has no range and comes from arithmetic, so Icarus makes it wider than the standard does. */
  readonly isWidened?: boolean;
}

/** A parameter or a type, worked out when it is first needed, since it may depend on one declared after it. */
class Lazy<T> {
  #value: T | undefined;
  #begun = false;

  constructor(
    private readonly compute: () => T,
    private readonly origin: Origin,
  ) {}

  get(): T {
    if (this.#value) return this.#value;
    if (this.#begun) throw new Refusal("this declaration depends on itself", this.origin);
    this.#begun = true;
    try {
      this.#value = this.compute();
      return this.#value;
    } finally {
      this.#begun = false;
    }
  }
}

export class Parameter extends Lazy<Constant> {}
export class Typedef extends Lazy<Shape> {}

/** A function or a task. */
export class Subroutine {
  constructor(
    readonly node: Node,
    readonly names: Names,
  ) {}
}

export type Meaning = Variable | WordArray | Parameter | Typedef | Subroutine | Names;

/** What all the modules of one import share. */
export interface Design {
  readonly project: Project;
  readonly copies: Copies;
  readonly modules: ReadonlyMap<string, Node>;
  readonly dropped: readonly Dropped[];
  readonly twoState: ReadonlyMap<string, ReadonlySet<string>>;
  readonly drafts: Draft[];
  readonly timing: Timing;
  readonly differ: Differ;
}

const CONSTRUCTS: Readonly<Record<string, string>> = {
  REALVALUE: "a real number",
  INTERFACE: "an interface",
  INTERFACEPORT: "an interface",
  INITIAL: "an initial value inside a block",
  RANGE: "this select",
};

/** The names of a module, or of a block inside one. */
export class Names {
  readonly own = new Map<string, Meaning>();

  constructor(
    readonly design: Design,
    readonly draft: Draft,
    readonly parent?: Names,
    /** What the full names of its declarations begin with, such as `lane[2].`. */
    readonly prefix = "",
  ) {}

  /** With a label, the block can be reached by it from outside. */
  inner(label?: string): Names {
    const names = new Names(this.design, this.draft, this, label ? `${this.prefix}${label}.` : this.prefix);
    if (label) this.own.set(label, names);
    return names;
  }

  find(name: string): Meaning | undefined {
    return this.own.get(name) ?? this.parent?.find(name);
  }

  visible(): string[] {
    return [...this.own.keys(), ...(this.parent?.visible() ?? [])];
  }

  originOf(node: Node): Origin {
    return this.design.copies.originAt(node.place);
  }

  refuse(reason: string, node: Node, kind?: Refusal["kind"]): never {
    throw new Refusal(reason, this.originOf(node), kind);
  }

  /** Refuses a construct that the elaborator has no rule for. */
  unknown(node: Node): never {
    const what = CONSTRUCTS[node.kind] ?? `this construct (${node.kind.toLowerCase()})`;
    return this.refuse(`the compiled engine has no exact rule for ${what}`, node, "construct");
  }

  differ(reason: string, node: Node): void {
    this.design.differ(reason, this.originOf(node));
  }
}
