/**
 * The code that finds changed values and writes them as lines of a VCD.
 * It is the same for every design: it compares storage with a copy, 64 bytes at a time, and tables
 * tell it what each byte belongs to.
 */
import { Code, FIRST_FUNCTION, I32, I64, Op, Simd, V128, type WasmFunction } from "./wasm.ts";

export const BLOCK = 64;
/** For each block: its copy, its address, and which bytes start a value of each size. */
export const Block = { copy: 0, address: 64, starts: { 1: 72, 2: 80, 4: 88 }, size: 96 } as const;
/** For each byte of a block that starts a value. A wide value has one too, followed by a `Word` for each 64 bits. */
export const Entry = { ending: 0, mask: 8, texts: 8, next: 8, endingLength: 12, size: 16 } as const;
/** A value of one byte has its text ready, in a table with one of these for each value. */
export const Text = { length: 15, size: 16 } as const;
export const Word = { address: 0, mask: 8, copy: 16, size: 24 } as const;
/** The time of the next step, and where the text so far ends. */
export const Frame = { time: 0, end: 8, size: 16 } as const;
const [LETTER_B, DIGIT_0, HASH, NEWLINE] = Buffer.from("b0#\n");

interface DigitLocals {
  readonly out: number;
  readonly value: number;
  readonly scratch: number;
  readonly vector: number;
}

/** Appends `value` in binary, 16 digits at a time. It may write up to 32 bytes past the digits. */
function digitWriter(
  code: Code,
  { out, value, scratch, vector }: DigitLocals,
): (options: { leadingZeros: boolean }) => void {
  const bitOfByte = Array.from({ length: 16 }, (_, lane) => 0x80 >> (lane % 8));
  return ({ leadingZeros }) => {
    if (leadingZeros) code.i32(0).set(scratch);
    else code.get(value).with("or", I32, 1).arithmetic("clz").set(scratch);
    code.get(value).get(scratch).arithmetic("shl").simd(Simd.splat[4]).set(vector);
    for (const half of [0, 1]) {
      const byteOfLane = Array.from({ length: 16 }, (_, lane) => 3 - 2 * half - (lane >> 3));
      code
        .get(out)
        .vector(new Array(16).fill(DIGIT_0))
        .get(vector)
        .get(vector)
        .simd(Simd.shuffle)
        .op(...byteOfLane);
      // A lane whose bit is set compares as -1.
      code
        .vector(bitOfByte)
        .simd(Simd.and)
        .vector(bitOfByte)
        .simd(Simd.eq[1])
        .simd(Simd.subtractBytes)
        .store(16, 16 * half);
    }
    code.get(out).with("add", I32, 32).get(scratch).arithmetic("sub").set(out);
  };
}

function writeLetter(code: Code, out: number): void {
  code.get(out).i32(LETTER_B).store(1, 0).get(out).with("add", I32, 1).set(out);
}

/** Appends the ending of the entry in local `entry` at local `out`. */
function writeEnding(code: Code, entry: number, out: number): void {
  code.get(out).get(entry).load(8, Entry.ending).store(8, 0);
  code.get(out).get(entry).load(1, Entry.endingLength).arithmetic("add").set(out);
}

/** (block, last block, entries, out) → out, for values of up to 32 bits. */
function narrowScanner(): WasmFunction {
  const [block, end, entries, out, address, entry, value, byte, changed, left, vector] = Array(11).keys();
  const code = new Code();
  const digits = digitWriter(code, { out, value, scratch: byte, vector });
  /** Takes the bytes that start changed values from the stack. `write` gets each one's address there. */
  const eachValue = (write: () => void): void => {
    code.tee(left).with("ne", I64, 0).open(Op.if).open(Op.loop);
    code.get(left).arithmetic("ctz", I64).convert(I64, I32).tee(byte).with("mul", I32, Entry.size);
    code.get(entries).arithmetic("add").set(entry).get(address).get(byte).arithmetic("add");
    write();
    writeEnding(code, entry, out);
    code.get(left).get(left).with("sub", I64, 1).arithmetic("and", I64).tee(left);
    code.with("ne", I64, 0).indexed(Op.brIf, 0).end().end();
  };
  code.open(Op.block).open(Op.loop).get(block).get(end).arithmetic("eq").indexed(Op.brIf, 1);
  code.get(block).load(4, Block.address).set(address);
  const offsets = [0, 16, 32, 48];
  for (const offset of offsets) {
    code
      .get(address)
      .load(16, offset)
      .get(block)
      .load(16, Block.copy + offset)
      .simd(Simd.xor);
    if (offset > 0) code.simd(Simd.or);
  }
  code.simd(Simd.anyTrue).open(Op.if);
  for (const offset of offsets) {
    code
      .get(address)
      .load(16, offset)
      .tee(vector)
      .get(block)
      .load(16, Block.copy + offset);
    code.simd(Simd.eq[1]).simd(Simd.bitmask[1]).convert(I32, I64).with("shl", I64, offset);
    if (offset > 0) code.arithmetic("or", I64);
    code
      .get(block)
      .get(vector)
      .store(16, Block.copy + offset);
  }
  code.with("xor", I64, -1).tee(changed).get(block).load(8, Block.starts[1]).arithmetic("and", I64);
  eachValue(() => {
    code.load(1, 0).with("mul", I32, Text.size).get(entry).load(4, Entry.texts).arithmetic("add").set(value);
    code.get(out).get(value).load(16, 0).store(16, 0);
    code.get(out).get(value).load(1, Text.length).arithmetic("add").set(out);
  });
  for (const size of [2, 4] as const) {
    code
      .get(changed)
      .get(changed)
      .with("shr", I64, size / 2)
      .arithmetic("or", I64)
      .tee(changed);
    code.get(block).load(8, Block.starts[size]).arithmetic("and", I64);
  }
  code.arithmetic("or", I64);
  eachValue(() => {
    code.load(4, 0).get(entry).load(4, Entry.mask).arithmetic("and").set(value);
    writeLetter(code, out);
    digits({ leadingZeros: false });
  });
  code
    .end()
    .get(entries)
    .with("add", I32, BLOCK * Entry.size)
    .set(entries);
  code.get(block).with("add", I32, Block.size).set(block).indexed(Op.br, 0).end().end().get(out);
  return { parameters: 4, returns: true, locals: [I32, I32, I32, I32, I64, I64, V128], code };
}

/** (entry, last entry, out) → out, for values of one or more words of 64 bits, the highest first. */
function wideScanner(): WasmFunction {
  const [entry, end, out, next, word, value, started, scratch, differs, vector] = Array(10).keys();
  const code = new Code();
  const digits = digitWriter(code, { out, value, scratch, vector });
  const eachWord = (body: () => void): void => {
    code.get(entry).with("add", I32, Entry.size).set(word).open(Op.loop);
    body();
    code
      .get(word)
      .with("add", I32, Word.size)
      .tee(word)
      .get(next)
      .arithmetic("ult")
      .indexed(Op.brIf, 0)
      .end();
  };
  // The highest word may be narrower in storage, with other values after it.
  const pushWord = (): Code =>
    code.get(word).load(4, Word.address).load(8, 0).get(word).load(8, Word.mask).arithmetic("and", I64);
  code.open(Op.block).open(Op.loop).get(entry).get(end).arithmetic("eq").indexed(Op.brIf, 1);
  code.get(entry).load(4, Entry.next).set(next).constant(I64, 0).set(differs);
  eachWord(() =>
    pushWord()
      .get(word)
      .load(8, Word.copy)
      .arithmetic("xor", I64)
      .get(differs)
      .arithmetic("or", I64)
      .set(differs),
  );
  code.get(differs).with("ne", I64, 0).open(Op.if);
  writeLetter(code, out);
  code.i32(0).set(started);
  eachWord(() => {
    code.get(word);
    pushWord().store(8, Word.copy);
    for (const half of [4, 0]) {
      code
        .get(word)
        .load(4, Word.copy + half)
        .set(value)
        .get(started)
        .open(Op.if);
      digits({ leadingZeros: true });
      code.op(Op.else).get(value);
      // The last half is written even if all is 0.
      if (half === 0) code.get(word).with("add", I32, Word.size).get(next).arithmetic("eq").arithmetic("or");
      code.tee(started).open(Op.if);
      digits({ leadingZeros: false });
      code.end().end();
    }
  });
  writeEnding(code, entry, out);
  code.end().get(next).set(entry).indexed(Op.br, 0).end().end().get(out);
  return { parameters: 3, returns: true, locals: [I32, I32, I32, I32, I32, I64, V128], code };
}

/**
 * The last of these takes the narrow scanner's first three arguments and the wide one's first two. It appends
 * `#<time>` and the changes, if there are any, and returns where the text then ends.
 */
export function stepWriter(frame: number): WasmFunction[] {
  const [block, lastBlock, entries, entry, lastEntry, start, at, rest] = Array(8).keys();
  const [narrow, wide] = [FIRST_FUNCTION, FIRST_FUNCTION + 1];
  const code = new Code();
  /** Runs `body` once for each digit of the time, from the lowest, which is then the last digit of `rest`. */
  const eachDigit = (body: () => void): void => {
    code
      .loadAt(8, frame + Frame.time)
      .set(rest)
      .open(Op.loop);
    body();
    code.get(rest).with("udiv", I64, 10).tee(rest).with("ne", I64, 0).indexed(Op.brIf, 0).end();
  };
  code
    .loadAt(4, frame + Frame.end)
    .tee(at)
    .i32(HASH)
    .store(1, 0);
  eachDigit(() => code.get(at).with("add", I32, 1).set(at));
  code.get(at).i32(NEWLINE).store(1, 1).get(at).with("add", I32, 2).set(start);
  eachDigit(() => {
    code.get(at).get(rest).with("urem", I64, 10).convert(I64, I32).with("add", I32, DIGIT_0).store(1, 0);
    code.get(at).with("sub", I32, 1).set(at);
  });
  code.get(entry).get(lastEntry).get(block).get(lastBlock).get(entries).get(start);
  code.indexed(Op.call, narrow).indexed(Op.call, wide).tee(at).get(start).arithmetic("ne").open(Op.if);
  code
    .i32(0)
    .get(at)
    .store(4, frame + Frame.end)
    .end()
    .loadAt(4, frame + Frame.end);
  return [narrowScanner(), wideScanner(), { parameters: 5, returns: true, locals: [I32, I32, I64], code }];
}
