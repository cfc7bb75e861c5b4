/** Which of the optional hardware a program needs. A wrong yes costs only speed. */
import { COP0 } from "../../../modules/mips/coprocessor/encoding.ts";
import { fieldOf, isFloatingPoint, mnemonicOf } from "../../../modules/mips/encoding.ts";
import { DEVICE_REGISTERS } from "../../../modules/mips/memory-map.ts";
import { isKernelText, type Program, type Segment } from "../../assembler/program.ts";

export interface Needs {
  /** The exception handler's address, if there is one. */
  readonly handler?: number;
  readonly coprocessor0: boolean;
  readonly devices: boolean;
  readonly floatingPoint: boolean;
  readonly writableText: boolean;
  readonly conventions: "mars" | "spim";
}

export const HANDLER = 0x8000_0180;

/** MARS's other tools have their registers just behind the keyboard's and the display's. */
const NEAR_DEVICES = 0x100;
const UPPER_HALF = DEVICE_REGISTERS.base >>> 16;

/** The word of a data segment may start at any address, so this goes by its own. */
function alignedWords({ address, bytes }: Segment): Uint32Array {
  const skip = -address & 3;
  return new Uint32Array(
    new Uint8Array(bytes.subarray(skip)).buffer,
    0,
    Math.max(0, bytes.length - skip) >>> 2,
  );
}

function buildsDeviceAddress(word: number, index: number, code: Uint32Array): boolean {
  if (fieldOf(word, "immediate") !== UPPER_HALF) return false;
  const [mnemonic, register, next = 0] = [mnemonicOf(word), fieldOf(word, "rt"), code[index + 1]];
  const after = mnemonicOf(next);
  if (mnemonic !== "lui") return mnemonic === "ori" && after === "sll" && fieldOf(next, "shamt") === 16;
  // A negative number such as -40000 has the same upper half.
  const completed = (after === "ori" || after === "addiu") && fieldOf(next, "rs") === register;
  return !completed || fieldOf(next, "immediate") < NEAR_DEVICES;
}

export function needsOf({ segments, textEnd, lines, conventions, conventionsClue }: Program): Needs {
  const kernel = segments.filter((segment) => isKernelText(segment, textEnd));
  const covered = kernel.some(({ address, bytes }) => address <= HANDLER && HANDLER < address + bytes.length);
  const hasHandler = covered && (lines.size === 0 || lines.has(HANDLER));
  const code = segments
    .filter(({ kind }) => kind === "text")
    .map((segment) =>
      alignedWords(segment).subarray(
        0,
        kernel.includes(segment) ? undefined : Math.max(0, (textEnd - segment.address) / 4),
      ),
    );
  const isNearDevices = (word: number): boolean =>
    word >= DEVICE_REGISTERS.base && word < DEVICE_REGISTERS.base + NEAR_DEVICES;
  return {
    handler: hasHandler ? HANDLER : undefined,
    coprocessor0: hasHandler || code.some((words) => words.some((word) => fieldOf(word, "opcode") === COP0)),
    devices:
      hasHandler ||
      code.some((words) => words.some(buildsDeviceAddress)) ||
      segments.some((segment) => alignedWords(segment).some(isNearDevices)),
    floatingPoint: code.some((words) => words.some(isFloatingPoint)),
    // SPIM allows it and MARS does not. It is mostly a mistake, so a guess alone does not turn that fault off.
    writableText: conventions === "spim" && (conventionsClue === undefined || hasHandler),
    conventions: conventions === "spim" ? "spim" : "mars",
  };
}
