/** The system calls of SPIM and MARS, chosen by `$v0`. They serve the model and the cores alike. */
import type { Region } from "../../../modules/mips/memory-map.ts";
import { hex } from "../../assembler/hex.ts";
import type { Ending } from "../../run/instruction-set.ts";
import type { Terminal } from "../../run/terminal.ts";
import { Fault } from "./endings.ts";
import { JavaRandom } from "./java-random.ts";
import { type Layout, Register, roundUp } from "./layout.ts";

/** The machine that makes a call. Values are unsigned. */
export interface Caller {
  register(index: number): number;
  setRegister(index: number, value: number): void;
  readMemory(address: number): number | undefined;
  /** False if there is no writable memory there. */
  writeMemory(address: number, byte: number): boolean;
}

const Call = {
  printInteger: 1,
  printString: 4,
  readInteger: 5,
  readString: 8,
  sbrk: 9,
  exit: 10,
  printCharacter: 11,
  readCharacter: 12,
  exitWithCode: 17,
  time: 30,
  sleep: 32,
  printHex: 34,
  printBinary: 35,
  printUnsigned: 36,
  seed: 40,
  randomInteger: 41,
  randomBelow: 42,
} as const;

/** The other calls of MARS, by what they need, each with what it is for. */
const UNSUPPORTED: Record<string, Partial<Record<number, string>>> = {
  "floating point": {
    2: "print a float",
    3: "print a double",
    6: "read a float",
    7: "read a double",
    43: "random float",
    44: "random double",
  },
  "file access": { 13: "open a file", 14: "read from a file", 15: "write to a file", 16: "close a file" },
  sound: { 31: "play a MIDI note", 33: "play a MIDI note and wait" },
  "a dialog window": {
    50: "ask yes or no",
    51: "ask for an integer",
    52: "ask for a float",
    53: "ask for a double",
    54: "ask for a string",
    55: "show a message",
    56: "show an integer",
    57: "show a float",
    58: "show a double",
    59: "show a string",
  },
};

/** In milliseconds since 1970. Its low word is positive, which suits programs that make a seed of it. */
const START_TIME = 1_500_000_000_000;

function refusal(call: number): string {
  for (const [need, purposes] of Object.entries(UNSUPPORTED))
    if (purposes[call])
      return `system call ${call} (${purposes[call]}) needs ${need}, which is not supported`;
  return `there is no system call ${call}; $v0 can be ${Object.values(Call).join(", ")}`;
}

export class SystemCalls {
  readonly #caller: Caller;
  readonly #terminal: Terminal;
  readonly #heap: Region;
  readonly #generators = new Map<number, JavaRandom>();
  #allocated = 0;
  /** Only calls move the clock, so a program prints the same on every core and in every run. */
  #time = START_TIME;

  constructor(caller: Caller, terminal: Terminal, layout: Layout | Region) {
    this.#caller = caller;
    this.#terminal = terminal;
    this.#heap = "heap" in layout ? layout.heap : layout;
  }

  /** Carries out the call at `pc`. Gives the ending if it exits or faults. */
  perform(pc: number): Ending | undefined {
    const call = this.#caller.register(Register.v0) | 0;
    const argument = this.#caller.register(Register.a0);
    if (call === Call.exit) return { kind: "exit", pc, cause: "exit call" };
    if (call === Call.exitWithCode) return { kind: "exit", pc, cause: "exit call", exitCode: argument | 0 };
    try {
      const result = this.#dispatch(call, argument);
      if (result !== undefined) this.#caller.setRegister(Register.v0, result >>> 0);
      return undefined;
    } catch (error) {
      if (error instanceof Fault) return error.at(pc);
      throw error;
    }
  }

  /** Gives the new `$v0`, if there is one. */
  #dispatch(call: number, argument: number): number | undefined {
    switch (call) {
      case Call.printInteger:
        return this.#print(`${argument | 0}`);
      case Call.printUnsigned:
        return this.#print(`${argument}`);
      case Call.printHex:
        return this.#print(hex(argument));
      case Call.printBinary:
        return this.#print(argument.toString(2).padStart(32, "0"));
      case Call.printCharacter:
        return this.#print([argument & 0xff]);
      case Call.printString:
        return this.#print(this.#stringAt(argument));
      case Call.readInteger:
        return this.#readInteger();
      case Call.readCharacter:
        return this.#terminal.readByte() ?? -1;
      case Call.readString:
        return this.#readString(argument, this.#caller.register(Register.a1) | 0);
      case Call.sbrk:
        return this.#allocate(argument | 0);
      case Call.time:
        return this.#tellTime();
      case Call.sleep:
        this.#time += Math.max(argument | 0, 0);
        return undefined;
      case Call.seed:
        this.#generators.set(argument, new JavaRandom(this.#caller.register(Register.a1) | 0));
        return undefined;
      case Call.randomInteger:
        return this.#answer(this.#generator(argument).integer());
      case Call.randomBelow:
        return this.#randomBelow(argument, this.#caller.register(Register.a1) | 0);
      default:
        throw new Fault(refusal(call));
    }
  }

  /** The calls that MARS added answer in `$a0`, and leave `$v0` alone. */
  #answer(value: number): undefined {
    this.#caller.setRegister(Register.a0, value >>> 0);
  }

  /** Asking takes a millisecond, so that a loop which waits for the clock ends. */
  #tellTime(): undefined {
    this.#caller.setRegister(Register.a1, Math.floor(this.#time / 2 ** 32));
    this.#answer(this.#time++);
  }

  /** One that was never seeded has its own number as its seed. */
  #generator(id: number): JavaRandom {
    const generator = this.#generators.get(id) ?? new JavaRandom(id);
    this.#generators.set(id, generator);
    return generator;
  }

  #randomBelow(id: number, bound: number): undefined {
    if (bound < 1) throw new Fault(`the bound of a random integer, in $a1, must be at least 1, not ${bound}`);
    this.#answer(this.#generator(id).below(bound));
  }

  #print(text: string | number[]): undefined {
    this.#terminal.write(typeof text === "string" ? Buffer.from(text) : Uint8Array.from(text));
  }

  #stringAt(start: number): number[] {
    const bytes: number[] = [];
    for (let address = start; ; address++) {
      const byte = this.#caller.readMemory(address);
      if (byte === undefined)
        throw new Fault(`the string to print is at ${hex(address)}, where there is no memory`);
      if (byte === 0) return bytes;
      bytes.push(byte);
    }
  }

  /** Like SPIM, it takes the number at the start of a line, and 0 if there is none. */
  #readInteger(): number {
    const line = this.#terminal.readLine();
    if (line.length === 0) throw new Fault("the program reads an integer, but its input has ended");
    const digits = /^\s*([-+]?\d+)/.exec(Buffer.from(line).toString())?.[1];
    return digits ? Number(BigInt.asIntN(32, BigInt(digits))) : 0;
  }

  /** Reads a whole line, and keeps as much as fits before the closing 0. */
  #readString(buffer: number, size: number): undefined {
    const line = this.#terminal.readLine().filter((byte) => byte !== "\r".charCodeAt(0));
    if (size < 1) return;
    for (const [offset, byte] of [...line.subarray(0, size - 1), 0].entries()) {
      if (!this.#caller.writeMemory(buffer + offset, byte)) {
        throw new Fault(
          `the string that was read goes to ${hex(buffer + offset)}, where there is no writable memory`,
        );
      }
    }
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
