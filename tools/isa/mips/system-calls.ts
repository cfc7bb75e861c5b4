/** The system calls of SPIM and MARS, chosen by `$v0`. They serve the model and the cores alike. */
import { F0 } from "../../../modules/mips/core.ts";
import type { Region } from "../../../modules/mips/memory-map.ts";
import { hex } from "../../assembler/hex.ts";
import type { Ending } from "../../run/instruction-set.ts";
import type { Terminal } from "../../run/terminal.ts";
import { bytesAt, type Caller, storeBytes } from "./calls/caller.ts";
import { FileCalls } from "./calls/file-calls.ts";
import { JavaRandom } from "./calls/java-random.ts";
import { marsText, spimText } from "./calls/real-text.ts";
import { INTEGER, integerOf, REAL, realOf, TypedInput } from "./calls/typed-input.ts";
import { Fault } from "./endings.ts";
import { type Precision, realOfWords, wordsOfReal } from "./float-bits.ts";
import { type Layout, Register, roundUp } from "./layout.ts";
import type { Needs } from "./needs.ts";

export type { Caller };

/** A system call, which gets `$a0`, `$a1` and `$a2`, unsigned. */
type Call = (a0: number, a1: number, a2: number) => void;

const EXIT = 10;
const EXIT_WITH_CODE = 17;
const LINUX_CALLS = 4000;

/** In milliseconds since 1970. Its low word is positive, which suits programs that make a seed of it. */
const START_TIME = 1_500_000_000_000;

/** What a dialog leaves in `$a1`. */
const Answer = { ok: 0, notANumber: -1, cancelled: -2, empty: -3, tooLong: -4 } as const;

export class SystemCalls {
  readonly #caller: Caller;
  readonly #terminal: Terminal;
  readonly #heap: Region;
  readonly #conventions: Needs["conventions"];
  readonly #input: TypedInput;
  readonly #files: FileCalls;
  readonly #generators = new Map<number, JavaRandom>();
  #allocated = 0;
  /** Only calls move the clock, so a program prints the same on every core and in every run. */
  #time = START_TIME;
  #pc = 0;
  /** A call that must wait for input is made again, and its question must not show twice. */
  #asked = false;

  readonly #calls: Readonly<Partial<Record<number, Call>>> = {
    1: (value) => this.#print(`${value | 0}`),
    2: () => this.#print(this.#realText("single")),
    3: () => this.#print(this.#realText("double")),
    4: (address) => {
      this.#print(this.#stringAt(address));
      this.#input.prompt();
    },
    5: () => this.#set(Register.v0, integerOf(this.#input.number(INTEGER, "an integer"))),
    6: () => this.#setReal(realOf(this.#input.number(REAL, "a float")), "single"),
    7: () => this.#setReal(realOf(this.#input.number(REAL, "a double")), "double"),
    8: (buffer, size) => this.#keepString(this.#input.line(), buffer, size | 0),
    9: (bytes) => this.#set(Register.v0, this.#allocate(bytes | 0)),
    11: (byte) => this.#print(Uint8Array.of(byte)),
    12: () => this.#set(Register.v0, this.#input.character()),
    13: (name, flags) => this.#set(Register.v0, this.#files.open(this.#pc, name, flags)),
    14: (file, buffer, most) => this.#set(Register.v0, this.#files.read(file | 0, buffer, most | 0)),
    15: (file, buffer, count) => this.#set(Register.v0, this.#files.write(file | 0, buffer, count | 0)),
    16: (file) => {
      const answer = this.#files.close(file | 0);
      if (this.#conventions === "spim") this.#set(Register.v0, answer);
    },

    // The calls that MARS added answer in `$a0` and `$a1`, and leave `$v0` alone.
    30: () => {
      this.#set(Register.a1, Math.floor(this.#time / 2 ** 32));
      // Asking takes a millisecond, so that a loop which waits for the clock ends.
      this.#set(Register.a0, this.#time++);
    },
    31: () => this.#playNote(0),
    32: (milliseconds) => this.#sleep(milliseconds),
    33: (_, milliseconds) => this.#playNote(milliseconds),
    34: (value) => this.#print(hex(value)),
    35: (value) => this.#print(value.toString(2).padStart(32, "0")),
    36: (value) => this.#print(`${value}`),
    40: (id, seed) => void this.#generators.set(id, new JavaRandom(seed | 0)),
    41: (id) => this.#set(Register.a0, this.#generator(id).integer()),
    42: (id, bound) => this.#set(Register.a0, this.#randomBelow(id, bound | 0)),
    43: (id) => this.#setReal(this.#generator(id).float(), "single"),
    44: (id) => this.#setReal(this.#generator(id).double(), "double"),

    // MARS's dialogs become lines on the terminal.
    50: (question) =>
      this.#set(Register.a0, { y: 0, n: 1 }[this.#ask(question)?.trim()[0]?.toLowerCase() ?? ""] ?? 2),
    51: (question) => this.#set(Register.a0, integerOf(this.#askForNumber(question, INTEGER))),
    52: (question) => this.#setReal(realOf(this.#askForNumber(question, REAL)), "single"),
    53: (question) => this.#setReal(realOf(this.#askForNumber(question, REAL)), "double"),
    54: (question, buffer, size) => {
      const text = this.#ask(question);
      const line = Buffer.from(`${text}\n`);
      if (text) this.#keepString(line, buffer, size | 0);
      this.#setAnswer(text, line.length > size ? Answer.tooLong : Answer.ok);
    },
    55: (message) => this.#show(message, ""),
    56: (message, value) => this.#show(message, `${value | 0}`),
    57: (message) => this.#show(message, this.#realText("single")),
    58: (message) => this.#show(message, this.#realText("double")),
    59: (message, more) => this.#show(message, this.#stringAt(more)),
  };

  constructor(caller: Caller, terminal: Terminal, { heap, needs }: Layout) {
    this.#caller = caller;
    this.#terminal = terminal;
    this.#heap = heap;
    this.#conventions = needs.conventions;
    this.#input = new TypedInput(terminal, this.#conventions);
    this.#files = new FileCalls(caller, terminal);
  }

  /** Carries out the call at `pc`. Gives the ending if it exits or faults. */
  perform(pc: number): Ending | undefined {
    const caller = this.#caller;
    const number = caller.register(Register.v0) | 0;
    const a0 = caller.register(Register.a0);
    if (number === EXIT) return { kind: "exit", pc, cause: "exit call" };
    if (number === EXIT_WITH_CODE) return { kind: "exit", pc, cause: "exit call", exitCode: a0 | 0 };
    this.#pc = pc;
    try {
      const call = this.#calls[number];
      if (!call) throw new Fault(refusal(number));
      call(a0, caller.register(Register.a1), caller.register(Register.a2));
      return undefined;
    } catch (error) {
      if (error instanceof Fault) return error.at(pc);
      throw error;
    }
  }

  #set(register: number, value: number): void {
    this.#caller.setRegister(register, value >>> 0);
  }

  /** The answer goes in `$f0`. */
  #setReal(value: number, precision: Precision): void {
    for (const [half, word] of wordsOfReal(value, precision).entries()) this.#set(F0 + half, word);
  }

  /** The number in `$f12`. */
  #realText(precision: Precision): string {
    const words = (precision === "single" ? [12] : [12, 13]).map((number) =>
      this.#caller.register(F0 + number),
    );
    return (this.#conventions === "spim" ? spimText : marsText)(realOfWords(words), precision);
  }

  #print(text: string | Uint8Array): void {
    this.#terminal.write(typeof text === "string" ? Buffer.from(text) : text);
  }

  #stringAt(address: number): Buffer {
    return bytesAt(this.#caller, address, "the string to print");
  }

  /** Keeps as much of the line as fits before the closing 0. */
  #keepString(line: Uint8Array, buffer: number, size: number): void {
    if (size >= 1)
      storeBytes(this.#caller, buffer, [...line.subarray(0, size - 1), 0], "the string that was read");
  }

  #show(message: number, more: string | Uint8Array): void {
    this.#print(Buffer.concat([this.#stringAt(message), Buffer.from(more), Buffer.from("\n")]));
  }

  /** The answer without its newline. The end of the input is the Cancel button. */
  #ask(question: number): string | undefined {
    if (!this.#asked) this.#show(question, "");
    this.#asked = true;
    const line = this.#input.line();
    this.#asked = false;
    return line.length === 0 ? undefined : Buffer.from(line).toString().replace(/\n$/, "");
  }

  #askForNumber(question: number, pattern: RegExp): string {
    const text = this.#ask(question);
    const number = pattern.exec(text ?? "")?.[1];
    const isWhole = number !== undefined && number === text?.trim();
    this.#setAnswer(text, isWhole ? Answer.ok : Answer.notANumber);
    return isWhole ? number : "0";
  }

  #setAnswer(text: string | undefined, otherwise: number): void {
    this.#set(Register.a1, text === undefined ? Answer.cancelled : text === "" ? Answer.empty : otherwise);
  }

  #sleep(milliseconds: number): void {
    this.#time += Math.max(milliseconds | 0, 0);
  }

  #playNote(milliseconds: number): void {
    this.#terminal.warn(this.#pc, "the program plays MIDI notes, and there is no sound here");
    this.#sleep(milliseconds);
  }

  /** One that was never seeded has its own number as its seed. */
  #generator(id: number): JavaRandom {
    const generator = this.#generators.get(id) ?? new JavaRandom(id);
    this.#generators.set(id, generator);
    return generator;
  }

  #randomBelow(id: number, bound: number): number {
    if (bound < 1) throw new Fault(`the bound of a random integer, in $a1, must be at least 1, not ${bound}`);
    return this.#generator(id).below(bound);
  }

  #allocate(bytes: number): number {
    const { base, size } = this.#heap;
    const start = this.#allocated;
    const end = start + roundUp(bytes, 4);
    if (end < 0) throw new Fault(`sbrk gives back ${-bytes} bytes, but only ${start} are allocated`);
    if (end > size) throw new Fault(`sbrk asks for ${bytes} bytes, but the heap has ${size - start} left`);
    this.#allocated = end;
    return base + start;
  }
}

function refusal(number: number): string {
  if (number >= LINUX_CALLS && number < LINUX_CALLS + 1000)
    return `system call ${number} is one of Linux, and these cores have those of MARS and SPIM`;
  return `there is no system call ${number}; $v0 can be 1 to 17, 30 to 36, 40 to 44, or 50 to 59`;
}
