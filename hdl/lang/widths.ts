/** Arithmetic on widths in types. Whatever is not a literal below 1,000 becomes `number`. */

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";

interface Units {
  "0": [];
  "1": [0];
  "2": [0, 0];
  "3": [0, 0, 0];
  "4": [0, 0, 0, 0];
  "5": [0, 0, 0, 0, 0];
  "6": [0, 0, 0, 0, 0, 0];
  "7": [0, 0, 0, 0, 0, 0, 0];
  "8": [0, 0, 0, 0, 0, 0, 0, 0];
  "9": [0, 0, 0, 0, 0, 0, 0, 0, 0];
}

type Shifted<T extends 0[], Last extends Digit> = [
  ...T,
  ...T,
  ...T,
  ...T,
  ...T,
  ...T,
  ...T,
  ...T,
  ...T,
  ...T,
  ...Units[Last],
];

/** A tuple of length N, built digit by digit; or an array of unknown length. */
type Tally<N extends number> = `${N}` extends `${infer A extends Digit}${infer Rest}`
  ? Rest extends ""
    ? Units[A]
    : Rest extends Digit
      ? Shifted<Units[A], Rest>
      : Rest extends `${infer B extends Digit}${infer C extends Digit}`
        ? Units[A] extends infer Hundreds extends 0[]
          ? Shifted<Hundreds, B> extends infer Tens extends 0[]
            ? Shifted<Tens, C>
            : never
          : never
        : 0[]
  : 0[];
type Length<T> = T extends { length: infer N extends number } ? N : number;
type Joined<A, B> = A extends 0[] ? (B extends 0[] ? [...A, ...B] : 0[]) : 0[];
type Span<High, Low> = Low extends 0[]
  ? number extends Low["length"]
    ? number
    : High extends [...Low, ...infer Rest]
      ? Length<[0, ...Rest]>
      : number
  : number;

export type Add<A extends number, B extends number> = Length<Joined<Tally<A>, Tally<B>>>;

type Longer<A, B> = B extends 0[]
  ? number extends Length<A> | Length<B>
    ? 0[]
    : A extends [...B, ...0[]]
      ? A
      : B
  : 0[];

/** The width of a sum with its carry: one more than the greater of `A` and `B`. */
export type CarryWidth<A extends number, B extends number> = Length<Joined<[0], Longer<Tally<A>, Tally<B>>>>;

export type SliceWidth<High extends number, Low extends number> = Span<Tally<High>, Tally<Low>>;

export type Sum<Widths, Total extends number = 0> = Widths extends readonly []
  ? Total
  : Widths extends readonly [infer First extends number, ...infer Rest]
    ? Sum<Rest, Add<Total, First>>
    : number;

export type Multiply<A extends number, Times extends number> =
  Tally<Times> extends infer Copies extends 0[]
    ? Length<Copies> extends UpTo32
      ? Sum<{ [I in keyof Copies]: A }>
      : number
    : number;

// biome-ignore format: a table
type UpTo32 =
  | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15 | 16
  | 17 | 18 | 19 | 20 | 21 | 22 | 23 | 24 | 25 | 26 | 27 | 28 | 29 | 30 | 31 | 32;

/** What a testbench reads from a signal: a `number` up to 32 bits, a `bigint` above. */
export type Value<W extends number> = W extends UpTo32
  ? number
  : `${W}` extends `${Digit}${string}`
    ? bigint
    : // biome-ignore lint/suspicious/noExplicitAny: as `number | bigint`, it would keep a signal of unknown width from passing for a known one
      any;
