/** The rule on the two operands that a queue is given with an instruction. */
import type { CheckedRule, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { REGISTER_NAMES } from "../../isa/mips/registers.ts";
import { show } from "../compare.ts";
import { type DispatchLevels, type DispatchPorts, FETCH, type Queue, SOURCES, TAG_FLOW } from "../ports.ts";
import type { Choices } from "./choices.ts";
import { type Instruction, nameOf } from "./instructions.ts";
import { describeWriter, type Operand, type Registers, UNSHOWN, type Writer } from "./registers.ts";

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

const NO_BYPASS = "; that is on the CDB in this very cycle, and must be passed on";
const BYPASS_HINT = " (if the queues catch it themselves, use --option bypass=queue)";

type Source = (typeof SOURCES)[number];

export class Operands {
  readonly #rule: CheckedRule<DispatchPorts>;

  constructor(
    private readonly tools: CheckerTools<DispatchPorts>,
    private readonly choices: Choices,
    private readonly registers: Registers,
  ) {
    this.#rule = tools.rule("an operand is its register's newest value, or the tag to wait for", [
      ...FETCH,
      ...TAG_FLOW,
    ]);
  }

  /** Checks the operands in the cycle in which the queue takes the instruction. */
  check(instruction: Instruction, queue: Queue, now: DispatchLevels): void {
    if (instruction.rs !== undefined) this.#checkOne(instruction, queue, "rs", now);
    if (instruction.rt !== undefined) this.#checkOne(instruction, queue, "rt", now);
  }

  /** Whether the operands could be this instruction's. It reports and learns nothing. */
  fit(instruction: Instruction, now: DispatchLevels): boolean {
    return SOURCES.every((source) => {
      const [register, operand] = [instruction[source], this.#read(source, now)];
      if (register === undefined || !operand) return true;
      const writer = this.registers.writerOf(register);
      return this.#missesResult(writer, operand, now) || this.registers.fits(writer, operand);
    });
  }

  /** Reads an operand's ports. Gives undefined if the unit has no valid bit for it. */
  #read(source: Source, now: DispatchLevels): Operand | undefined {
    const { tools } = this;
    const ports = OPERAND_PORTS[source];
    const { valid, data, tag } = ports.read(now);
    if (Number.isNaN(valid) && !tools.has(ports.valid)) return undefined;
    return {
      valid,
      data: Number.isNaN(data) && !tools.has(ports.data) ? UNSHOWN : data,
      tag: Number.isNaN(tag) && !tools.has(ports.tag) ? UNSHOWN : tag,
    };
  }

  #isOnCdb(writer: Writer, now: DispatchLevels): boolean {
    return now.cdb_valid === 1 && this.registers.mayAwait(writer, now.cdb_tag);
  }

  #missesResult(writer: Writer, { valid, tag }: Operand, now: DispatchLevels): boolean {
    return valid === 0 && (tag === now.cdb_tag || tag === UNSHOWN) && this.#isOnCdb(writer, now);
  }

  #checkOne(instruction: Instruction, queue: Queue, source: Source, now: DispatchLevels): void {
    const { registers } = this;
    const { bypass } = this.choices;
    const register = instruction[source] as number;
    const writer = registers.writerOf(register);
    const operand = this.#read(source, now);
    if (!writer || !operand) return;
    const { valid, data, tag } = operand;
    const missesResult = this.#missesResult(writer, operand, now);
    if (missesResult ? this.#leavesResultToQueue() : registers.accepts(writer, operand)) {
      if (!bypass.value && valid === 1 && data === now.cdb_data && this.#isOnCdb(writer, now))
        bypass.observe("dispatch");
      this.#rule.pass();
      return;
    }
    const ports = OPERAND_PORTS[source];
    const given =
      valid === 1
        ? `the value ${data === UNSHOWN ? "itself" : show(data)}`
        : valid === 0
          ? `${tag === UNSHOWN ? "a tag" : `tag ${show(tag)}`} to wait for`
          : `an unknown ${ports.valid}`;
    const reads = `${nameOf(instruction)} is given ${given} as ${source}, but reads ${REGISTER_NAMES[register]}`;
    const why = missesResult
      ? NO_BYPASS + (bypass.value ? "" : BYPASS_HINT)
      : registers.causeOf(writer, operand);
    this.#rule.fail(`${reads}, ${describeWriter(writer)}${why}`, [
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

  /**
   * The specification has an instruction's second cycle take in the CDB. Registered outputs show in the third, whose
   * result only the queue can catch.
   */
  #leavesResultToQueue(): boolean {
    const { bypass, latency } = this.choices;
    if (bypass.value) return bypass.value === "queue";
    return latency.value === undefined || (latency.value === "3" && bypass.observe("queue"));
  }
}
