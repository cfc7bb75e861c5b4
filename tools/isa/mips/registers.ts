/** The general registers' names, by number. */
export const REGISTER_NAMES: readonly string[] = [
  "zero at v0 v1 a0 a1 a2 a3 t0 t1 t2 t3 t4 t5 t6 t7",
  "s0 s1 s2 s3 s4 s5 s6 s7 t8 t9 k0 k1 gp sp fp ra",
].flatMap((row) => row.split(" ").map((name) => `$${name}`));

export const FLOAT_REGISTER_NAMES: readonly string[] = Array.from(
  { length: 32 },
  (_, number) => `$f${number}`,
);

/** All that a program can see, in the order of their numbers in modules/mips/core.ts. */
export const ALL_REGISTER_NAMES: readonly string[] = [
  ...[...REGISTER_NAMES, "hi", "lo", ...FLOAT_REGISTER_NAMES],
  ...["fcsr", "badvaddr", "compare", "status", "cause", "epc"],
];

export const ZERO = 0;
/** The assembler's own register, for pseudo-instructions. */
export const AT = 1;
export const RA = 31;

const NUMBERS = new Map<string, number>([
  ...REGISTER_NAMES.flatMap((name, number): [string, number][] => [
    [name, number],
    [`$${number}`, number],
    [`$r${number}`, number],
  ]),
  ["$kt0", 26],
  ["$kt1", 27],
  ["$s8", 30],
]);

export function floatRegisterNumber(name: string): number | undefined {
  const number = Number(/^\$f(\d\d?)\.?$/i.exec(name)?.[1]);
  return number < 32 ? number : undefined;
}

/** `$t0`, `$8` or `$r8`, in any letter case. Like SPIM, it overlooks a full stop typed for the comma after a number. */
export function registerNumber(name: string): number | undefined {
  return NUMBERS.get(
    name
      .toLowerCase()
      .replace(/^\$0(?=\d)/, "$")
      .replace(/(?<=^\$\d+)\.$/, ""),
  );
}
