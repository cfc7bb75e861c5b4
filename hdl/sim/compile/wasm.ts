/** Just enough of the WebAssembly binary format: opcodes, a byte buffer, and a module around some functions. */

export const I32 = 0x7f;
export const I64 = 0x7e;
export const V128 = 0x7b;
export type ValueType = typeof I32 | typeof I64 | typeof V128;

export const PAGE = 65_536;
const NO_RESULT = 0x40;

// biome-ignore format: a table
export const Op = {
  unreachable: 0x00, block: 0x02, loop: 0x03, if: 0x04, else: 0x05, end: 0x0b, br: 0x0c, brIf: 0x0d, brTable: 0x0e,
  return: 0x0f, call: 0x10, drop: 0x1a, select: 0x1b, get: 0x20, set: 0x21, tee: 0x22,
  wrap: 0xa7, extend: 0xad,
} as const;

/** Each instruction's opcode for i32 and for i64. */
// biome-ignore format: a table
const ARITHMETIC = {
  eqz: [0x45, 0x50], eq: [0x46, 0x51], ne: [0x47, 0x52],
  slt: [0x48, 0x53], ult: [0x49, 0x54], sle: [0x4c, 0x57], ule: [0x4d, 0x58],
  clz: [0x67, 0x79], ctz: [0x68, 0x7a], popcount: [0x69, 0x7b],
  add: [0x6a, 0x7c], sub: [0x6b, 0x7d], mul: [0x6c, 0x7e],
  sdiv: [0x6d, 0x7f], udiv: [0x6e, 0x80], srem: [0x6f, 0x81], urem: [0x70, 0x82],
  and: [0x71, 0x83], or: [0x72, 0x84], xor: [0x73, 0x85],
  shl: [0x74, 0x86], sar: [0x75, 0x87], shr: [0x76, 0x88],
} as const;

export type Arithmetic = keyof typeof ARITHMETIC;

/** Sizes in bytes. 8 is an i64, 16 a v128, and the rest are i32. */
export type Size = 1 | 2 | 4 | 8 | 16;

const LOAD = { 1: [0x2d], 2: [0x2f], 4: [0x28], 8: [0x29], 16: [0xfd, 0x00] };
const STORE = { 1: [0x3a], 2: [0x3b], 4: [0x36], 8: [0x37], 16: [0xfd, 0x0b] };

// biome-ignore format: a table
export const Simd = {
  constant: 0x0c, shuffle: 0x0d, and: 0x4e, or: 0x50, xor: 0x51, anyTrue: 0x53, subtractBytes: 0x71,
  splat: { 1: 0x0f, 2: 0x10, 4: 0x11, 8: 0x12, 16: 0 },
  shr: { 1: 0x6d, 2: 0x8d, 4: 0xad, 8: 0xcd, 16: 0 },
  eq: { 1: 0x23, 2: 0x2d, 4: 0x37, 8: 0xd6, 16: 0 },
  bitmask: { 1: 0x64, 2: 0x84, 4: 0xa4, 8: 0xc4, 16: 0 },
} as const;

export function typeFor(width: number): ValueType {
  return width <= 32 ? I32 : width <= 64 ? I64 : V128;
}

export class Code {
  bytes: number[] = [];

  op(...bytes: number[]): this {
    this.bytes.push(...bytes);
    return this;
  }

  unsigned(value: number): this {
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.bytes.push((rest & 0x7f) | 0x80);
    this.bytes.push(rest);
    return this;
  }

  /** An instruction with one index: a local, a function, or a depth of blocks. */
  indexed(opcode: number, index: number): this {
    this.bytes.push(opcode);
    return this.unsigned(index);
  }

  get(local: number): this {
    return this.indexed(Op.get, local);
  }

  set(local: number): this {
    return this.indexed(Op.set, local);
  }

  tee(local: number): this {
    return this.indexed(Op.tee, local);
  }

  open(opcode: typeof Op.block | typeof Op.loop | typeof Op.if): this {
    this.bytes.push(opcode, NO_RESULT);
    return this;
  }

  end(): this {
    this.bytes.push(Op.end);
    return this;
  }

  i32(value: number): this {
    this.bytes.push(0x41);
    let rest = value | 0;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) this.bytes.push((rest & 0x7f) | 0x80);
    this.bytes.push(rest & 0x7f);
    return this;
  }

  constant(type: ValueType, value: bigint | number): this {
    if (type === I32) return this.i32(Number(value));
    this.bytes.push(0x42);
    let rest = BigInt.asIntN(64, BigInt(value));
    for (; rest < -0x40n || rest >= 0x40n; rest >>= 7n) this.bytes.push(Number(rest & 0x7fn) | 0x80);
    this.bytes.push(Number(rest & 0x7fn));
    return this;
  }

  arithmetic(name: Arithmetic, type: ValueType = I32): this {
    this.bytes.push(ARITHMETIC[name][type === I32 ? 0 : 1]);
    return this;
  }

  /** Applies an operator with a constant as its right operand. */
  with(name: Arithmetic, type: ValueType, value: bigint | number): this {
    return this.constant(type, value).arithmetic(name, type);
  }

  convert(from: ValueType, to: ValueType): this {
    if (from !== to) this.bytes.push(to === I32 ? Op.wrap : Op.extend);
    return this;
  }

  simd(opcode: number): this {
    return this.indexed(0xfd, opcode);
  }

  vector(bytes: readonly number[]): this {
    return this.simd(Simd.constant).op(...bytes);
  }

  /** Loads from the address on the stack plus `offset`. */
  load(size: Size, offset: number): this {
    return this.op(...LOAD[size], 0).unsigned(offset);
  }

  loadAt(size: Size, address: number): this {
    return this.i32(0).load(size, address);
  }

  store(size: Size, offset: number): this {
    return this.op(...STORE[size], 0).unsigned(offset);
  }
}

export interface WasmFunction {
  /** All parameters are i32, and so is the result if there is one. */
  readonly parameters: number;
  readonly returns: boolean;
  readonly locals: readonly ValueType[];
  readonly code: Code;
}

/** Function 0 is the host's; any that a module imports, and then its own, are numbered from here. */
export const FIRST_FUNCTION = 1;
export const HOST_FUNCTION = 0;

function vector(items: readonly (readonly number[])[]): number[] {
  return new Code().unsigned(items.length).bytes.concat(...items);
}

function sized(bytes: readonly number[]): number[] {
  return new Code().unsigned(bytes.length).bytes.concat(bytes);
}

function text(name: string): number[] {
  return sized([...name].map((letter) => letter.charCodeAt(0)));
}

/** V8 makes shorter code for an address that is within the `pages` that the memory is sure to have. */
function assemble(
  functions: readonly WasmFunction[],
  callees: readonly Compiled[],
  pages: number,
): Uint8Array<ArrayBuffer> {
  const index = (value: number): number[] => new Code().unsigned(value).bytes;
  const imported = callees.map(({ length }) => ({ parameters: length, returns: length > 0 }));
  const first = FIRST_FUNCTION + callees.length;
  const signatures = [{ parameters: 1, returns: false }, ...imported, ...functions].map(
    ({ parameters, returns }) => [
      0x60,
      ...sized(new Array(parameters).fill(I32)),
      ...sized(returns ? [I32] : []),
    ],
  );
  const imports = [
    [...text("env"), ...text("memory"), 0x02, 0x00, ...index(pages)],
    [...text("env"), ...text("host"), 0x00, 0x00],
    ...callees.map((_, i) => [...text("callees"), ...text(String(i)), 0x00, ...index(FIRST_FUNCTION + i)]),
  ];
  const sections: [number, number[]][] = [
    [1, vector(signatures)],
    [2, vector(imports)],
    [3, vector(functions.map((_, i) => index(first + i)))],
    [7, vector([[...text("main"), 0x00, ...index(first + functions.length - 1)]])],
  ];
  // The code is nearly all of a module, so it is copied as bytes and only once.
  const bodies = functions.flatMap(({ locals, code }) => {
    const declared = vector(locals.map((type) => [1, type]));
    return [index(declared.length + code.bytes.length + 1), declared, code.bytes, [Op.end]];
  });
  const lengthOf = (parts: readonly number[][]): number => parts.reduce((sum, { length }) => sum + length, 0);
  const code = [index(functions.length), ...bodies];
  const header = [0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00];
  const parts = [
    header,
    ...sections.map(([id, content]) => [id, ...sized(content)]),
    [10],
    index(lengthOf(code)),
    ...code,
  ];
  const bytes = new Uint8Array(lengthOf(parts));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export type Compiled = (...args: number[]) => number;

/** Compiles the functions over a memory, and returns the last one. A callee has a result if it has parameters. */
export function instantiate(
  functions: readonly WasmFunction[],
  memory: WebAssembly.Memory,
  host: (id: number) => void = () => {},
  callees: readonly Compiled[] = [],
): Compiled {
  const module = new WebAssembly.Module(assemble(functions, callees, memory.buffer.byteLength / PAGE));
  const imports = { env: { memory, host }, callees: Object.fromEntries(callees.entries()) };
  return new WebAssembly.Instance(module, imports).exports.main as Compiled;
}
