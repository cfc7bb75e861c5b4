/** The rules on what a queue is given with an instruction: its operands, its opcode and its constants. */
import type { CheckedRule, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { REGISTER_NAMES } from "../../isa/mips/registers.ts";
import { differs, isNot, show } from "../compare.ts";
import type { DispatchLevels, DispatchPorts, Queue } from "../ports.ts";
import type { Choices } from "./choices.ts";
import { INTEGER, type Instruction, LOAD_STORE, nameOf } from "./instructions.ts";
import { describeWriter, type Operand, type Registers, UNSHOWN } from "./registers.ts";

type Port = keyof DispatchPorts;
type Rule = CheckedRule<DispatchPorts>;

/** The ports from which the model knows which instruction is next. */
export const FETCH: readonly Port[] = ["ifetch_instruction", "ifetch_empty_flag", "dispatch_ren"];
/** And those from which it knows what is in flight. */
export const TAG_FLOW: readonly Port[] = ["dispatch_rd_tag", "cdb_valid", "cdb_tag"];

export const OPERAND_PORTS = {
  rs: {
    valid: "dispatch_rs_data_valid",
    data: "dispatch_rs_data",
    tag: "dispatch_rs_tag",
    read: (now: DispatchLevels): Operand => ({
      valid: now.dispatch_rs_data_valid,
      data: now.dispatch_rs_data,
      tag: now.dispatch_rs_tag,
    }),
  },
  rt: {
    valid: "dispatch_rt_data_valid",
    data: "dispatch_rt_data",
    tag: "dispatch_rt_tag",
    read: (now: DispatchLevels): Operand => ({
      valid: now.dispatch_rt_data_valid,
      data: now.dispatch_rt_data,
      tag: now.dispatch_rt_tag,
    }),
  },
} as const;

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
  readonly #operands: Rule;
  readonly #opcodes: Rule;
  readonly #storePort: Port;
  readonly #hasHighBits: boolean;
  readonly #opcodeValues: number;
  /** By mnemonic: the opcode that it first had. */
  readonly #opcodeOf = new Map<unknown, number>();
  /** By mnemonic: the others that are the same operation. */
  readonly #operationOf = new Map<unknown, readonly string[]>();

  constructor(
    private readonly tools: CheckerTools<DispatchPorts>,
    private readonly choices: Choices,
    private readonly registers: Registers,
    /** The rule on queues, which covers the constants too. */
    private readonly order: Rule,
  ) {
    this.#opcodes = tools.rule("each ALU operation keeps an opcode of its own", [
      ...FETCH,
      "dispatch_opcode",
    ]);
    this.#operands = tools.rule("an operand is its register's newest value, or the tag to wait for", [
      ...FETCH,
      ...TAG_FLOW,
    ]);
    this.#storePort = storeOpcodePort(tools);
    this.#hasHighBits = tools.has("dispatch_opcode_high");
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

  /** The queue takes the instruction in this cycle. */
  check(instruction: Instruction, queue: Queue, now: DispatchLevels): void {
    if (queue === INTEGER) this.#checkInteger(instruction, now);
    else if (queue === LOAD_STORE) this.#checkMemory(instruction, now);
    else this.order.pass();
    const { rs, rt } = instruction;
    if (rs !== undefined) this.#checkOperand(instruction, queue, "rs", rs, OPERAND_PORTS.rs.read(now));
    if (rt !== undefined) this.#checkOperand(instruction, queue, "rt", rt, OPERAND_PORTS.rt.read(now));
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
    const opcode =
      now.dispatch_opcode + (this.#hasHighBits ? now.dispatch_opcode_high * this.#opcodeValues : 0);
    const earlier = this.#opcodeOf.get(mnemonic);
    let fault: string | undefined;
    if (Number.isNaN(opcode)) fault = "";
    else if (earlier === undefined) {
      const operation = this.#operationOf.get(mnemonic);
      const [holder] =
        [...this.#opcodeOf].find(
          ([other, its]) => its === opcode && (this.#operationOf.get(other) ?? operation) !== operation,
        ) ?? [];
      if (operation && holder) fault = `, which is the opcode of ${holder}`;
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

  #checkOperand(
    instruction: Instruction,
    queue: Queue,
    source: "rs" | "rt",
    register: number,
    { valid, data, tag }: Operand,
  ): void {
    const { registers, tools } = this;
    const writer = registers.writerOf(register);
    const ports = OPERAND_PORTS[source];
    if (!writer || (Number.isNaN(valid) && !tools.has(ports.valid))) return;
    const operand: Operand = {
      valid,
      data: Number.isNaN(data) && !tools.has(ports.data) ? UNSHOWN : data,
      tag: Number.isNaN(tag) && !tools.has(ports.tag) ? UNSHOWN : tag,
    };
    if (registers.accepts(writer, operand)) {
      this.#operands.pass();
      return;
    }
    const given =
      valid === 1
        ? `the value ${show(data)}`
        : valid === 0
          ? `tag ${show(tag)} to wait for`
          : `an unknown ${ports.valid}`;
    const reads = `${nameOf(instruction)} is given ${given} as ${source}`;
    this.#operands.fail(`${reads}, but reads ${REGISTER_NAMES[register]}, ${describeWriter(writer)}`, [
      "ifetch_instruction",
      queue.enable,
      ports.valid,
      ports.data,
      ports.tag,
      "cdb_valid",
      "cdb_tag",
      "retire_valid",
      "retire_rd_tag",
    ]);
  }
}
