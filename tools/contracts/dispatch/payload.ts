/** The rules on what a queue is given with an instruction: its opcode and its constants. */
import type { CheckedRule, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { differs, isNot, show } from "../compare.ts";
import { type DispatchLevels, type DispatchPorts, FETCH, type Queue } from "../ports.ts";
import type { Choices } from "./choices.ts";
import { INTEGER, type Instruction, LOAD_STORE, nameOf } from "./instructions.ts";

type Port = keyof DispatchPorts;
type Rule = CheckedRule<DispatchPorts>;

/** Bit 0 of this port tells a load from a store. */
export function storeOpcodePort(tools: CheckerTools<DispatchPorts>): Port {
  return tools.has("dispatch_opcode_ld_st") ? "dispatch_opcode_ld_st" : "dispatch_opcode";
}

/** Instructions that may share an opcode. The first seven operations fit in the specification's three bits. */
const OPERATIONS = [
  ["add", "addi"],
  ["sub"],
  ["and", "andi"],
  ["or", "ori"],
  ["slt", "slti"],
  ["sll"],
  ["srl"],
  ["xor", "xori"],
  ["nor"],
  ["sra"],
];
const OPERATIONS_IN_THREE_BITS = 7;

const SHIFTS = new Set<unknown>(["sll", "srl", "sra"]);
const SIGN_EXTENDED = new Set<unknown>(["addi", "addiu", "slti"]);

export class Payload {
  readonly #opcodes: Rule;
  readonly #storePort: Port;
  readonly #hasHighBits: boolean;
  /** The user has said that the opcode has more bits than the unit shows, so two operations may look alike. */
  readonly #hidesHighBits: boolean;
  readonly #opcodeValues: number;
  /** The opcode that each mnemonic first had. */
  readonly #opcodeOf = new Map<unknown, number>();
  /** The mnemonics that are the same operation as each one. */
  readonly #operationOf = new Map<unknown, readonly string[]>();

  constructor(
    private readonly tools: CheckerTools<DispatchPorts>,
    private readonly choices: Choices,
    /** The rule on queues, which covers the constants too. */
    private readonly order: Rule,
  ) {
    this.#opcodes = tools.rule("each ALU operation keeps an opcode of its own", [
      ...FETCH,
      "dispatch_opcode",
    ]);
    this.#storePort = storeOpcodePort(tools);
    this.#hasHighBits = tools.has("dispatch_opcode_high");
    this.#hidesHighBits = tools.waived("dispatch_opcode_high");
    if (this.#hidesHighBits)
      tools.unchecked("whether two ALU operations share an opcode, for want of its high bits", true);
    this.#opcodeValues = 2 ** tools.width("dispatch_opcode");
    const isWide = this.#hasHighBits || this.#opcodeValues > 8;
    for (const operation of OPERATIONS.slice(0, isWide ? undefined : OPERATIONS_IN_THREE_BITS))
      for (const mnemonic of operation) this.#operationOf.set(mnemonic, operation);
  }

  /** 1 if the load/store queue is given a store, and NaN if that cannot be told. */
  isStore(): number {
    const { value } = this.choices["store-opcode"];
    return value === undefined ? Number.NaN : 1 - Math.abs(this.#storeBit() - Number(value));
  }

  /** Checks the opcode and the constants in the cycle in which the queue takes the instruction. */
  check(instruction: Instruction, queue: Queue, now: DispatchLevels): void {
    if (queue === INTEGER) this.#checkInteger(instruction, now);
    else if (queue === LOAD_STORE) this.#checkMemory(instruction, now);
    else this.order.pass();
  }

  /** Whether the queue, the opcode and the offset could be this instruction's. It reports and learns nothing. */
  fits(instruction: Instruction, queue: Queue, now: DispatchLevels): boolean {
    const { mnemonic, word, branch } = instruction;
    if (instruction.queue !== queue) return false;
    if (queue === LOAD_STORE)
      return !differs(this.tools, "dispatch_imm_ld_st", now.dispatch_imm_ld_st % 0x10000, word & 0xffff);
    if (queue !== INTEGER || branch || !this.tools.has("dispatch_opcode")) return true;
    const [opcode, earlier] = [this.#opcode(now), this.#opcodeOf.get(mnemonic)];
    return earlier === undefined ? this.#holderOf(opcode, mnemonic) === undefined : earlier === opcode;
  }

  #opcode(now: DispatchLevels): number {
    return now.dispatch_opcode + (this.#hasHighBits ? now.dispatch_opcode_high * this.#opcodeValues : 0);
  }

  /** An instruction of another operation that has this opcode already. */
  #holderOf(opcode: number, mnemonic: Instruction["mnemonic"]): unknown {
    const operation = this.#operationOf.get(mnemonic);
    if (!operation || this.#hidesHighBits) return undefined;
    return [...this.#opcodeOf].find(
      ([other, its]) => its === opcode && (this.#operationOf.get(other) ?? operation) !== operation,
    )?.[0];
  }

  get #hint(): string {
    return this.#hasHighBits
      ? ""
      : "; if another port tells them apart, use --map dispatch_opcode_high=<port>, or =none if it is hidden";
  }

  #storeBit(): number {
    return this.tools.bits(this.#storePort, 0, 1);
  }

  #checkConstant(instruction: Instruction, queue: Queue, port: Port, actual: number, expected: number): void {
    if (differs(this.tools, port, actual, expected)) {
      const message = `${isNot(port, actual, expected)}, for ${nameOf(instruction)}`;
      this.order.fail(message, ["ifetch_instruction", queue.enable, port]);
    } else this.order.pass();
  }

  #checkMemory(instruction: Instruction, now: DispatchLevels): void {
    const [port, bit, choice] = [this.#storePort, this.#storeBit(), this.choices["store-opcode"]];
    if (this.tools.has(port) && !choice.observe(String(instruction.store ? bit : 1 - bit))) {
      const why = Number.isNaN(bit) ? "" : `, but ${choice.reason}`;
      const message = `bit 0 of ${port} is ${show(bit)} for ${nameOf(instruction)}${why}`;
      this.order.fail(message, ["ifetch_instruction", LOAD_STORE.enable, port]);
    } else
      this.#checkConstant(
        instruction,
        LOAD_STORE,
        "dispatch_imm_ld_st",
        now.dispatch_imm_ld_st % 0x10000,
        instruction.word & 0xffff,
      );
  }

  #checkInteger(instruction: Instruction, now: DispatchLevels): void {
    const { mnemonic, word } = instruction;
    if (SHIFTS.has(mnemonic))
      this.#checkConstant(instruction, INTEGER, "dispatch_shfamt", now.dispatch_shfamt, (word >>> 6) & 31);
    else if (SIGN_EXTENDED.has(mnemonic)) this.#checkImmediate(instruction, now);
    else this.order.pass();
    // How the queue learns that an instruction is a branch is not specified, so its opcode may mean nothing.
    if (!instruction.branch && instruction.kind === "queued") this.#checkOpcode(instruction, now);
  }

  #checkImmediate(instruction: Instruction, now: DispatchLevels): void {
    const { immediate } = this.choices;
    const value = ((instruction.word << 16) >> 16) >>> 0;
    if (immediate.value === undefined && this.tools.has("dispatch_rt_data")) {
      // A small constant may equal rt's own value by chance.
      if (now.dispatch_rt_data % 0x10000 !== value % 0x10000) immediate.observe("other");
      else if (value % 0x10000 > 0xff && value !== 0xffff_ffff) immediate.observe("rt");
    }
    if (immediate.value !== "rt") this.order.pass();
    else if (now.dispatch_rt_data_valid === 0)
      this.#checkConstant(instruction, INTEGER, "dispatch_rt_data_valid", 0, 1);
    else this.#checkConstant(instruction, INTEGER, "dispatch_rt_data", now.dispatch_rt_data, value);
  }

  #checkOpcode(instruction: Instruction, now: DispatchLevels): void {
    const { mnemonic } = instruction;
    const opcode = this.#opcode(now);
    const earlier = this.#opcodeOf.get(mnemonic);
    let fault: string | undefined;
    if (Number.isNaN(opcode)) fault = "";
    else if (earlier === undefined) {
      const holder = this.#holderOf(opcode, mnemonic);
      if (holder) fault = `, which is the opcode of ${holder}${this.#hint}`;
      this.#opcodeOf.set(mnemonic, opcode);
    } else if (earlier !== opcode) fault = `, but an earlier ${mnemonic} had ${earlier}`;
    if (fault === undefined) this.#opcodes.pass();
    else
      this.#opcodes.fail(`dispatch_opcode is ${show(opcode)} for ${nameOf(instruction)}${fault}`, [
        "ifetch_instruction",
        INTEGER.enable,
        "dispatch_opcode",
        "dispatch_opcode_high",
      ]);
  }
}
