/** The rule on a full queue: its enable stays high, and what it is offered stays the same. */
import type { Choice } from "../../../hdl/bench/contract/choice.ts";
import type { CheckedRule, CheckerTools } from "../../../hdl/bench/contract/terms.ts";
import { differs, isNot } from "../compare.ts";
import type { DispatchLevels, DispatchPorts, Queue } from "../ports.ts";
import { INTEGER, LOAD_STORE, nameOf } from "./instructions.ts";
import { OPERAND_PORTS } from "./operands.ts";
import { storeOpcodePort } from "./payload.ts";
import type { Fetched } from "./program.ts";

type Port = keyof DispatchPorts;

/** A cycle in which a queue was enabled but full. */
interface Refusal {
  readonly queue: Queue;
  readonly earlier: DispatchLevels;
}

export class FullQueue {
  #refusal: Refusal | undefined;
  /** The queues whose enable has been seen high while they were full. */
  readonly #seenHeld = new Set<Queue>();
  readonly #rule: CheckedRule<DispatchPorts>;
  readonly #storePort: Port;
  readonly #register0: Choice;

  constructor(private readonly tools: CheckerTools<DispatchPorts>) {
    this.#rule = tools.rule("an enable and its payload hold while the queue is full");
    this.#storePort = storeOpcodePort(tools);
    this.#register0 = tools.choice("register0");
  }

  /** The instruction that was waiting may be dropped. */
  release(): void {
    this.#refusal = undefined;
  }

  step(enabled: Queue | undefined, refused: boolean, now: DispatchLevels): void {
    const refusal = this.#refusal;
    if (refusal && this.#held(refusal, enabled === refusal.queue, now)) this.#rule.pass();
    this.#refusal = enabled && refused ? { queue: enabled, earlier: now } : undefined;
    if (enabled && refused && !refusal) this.#seenHeld.add(enabled);
  }

  /** Reports an enable that has been waiting for room in its queue, if that is why it is late. */
  blameLateness(head: Fetched): void {
    const { instruction, due } = head;
    const { queue } = instruction;
    // A registered enable takes a cycle to follow the full flag.
    if (due.full === 0 || due.room > 1 || head.timed || head.tentative || !queue || this.#seenHeld.has(queue))
      return;
    head.timed = true;
    const message = `${queue.enable} was low while ${nameOf(instruction)} waited for room; it must stay high`;
    this.#rule.fail(message, ["ifetch_instruction", queue.enable, queue.full]);
  }

  #held(refusal: Refusal, enabled: boolean, now: DispatchLevels): boolean {
    const { queue, earlier } = refusal;
    const common =
      this.#same(queue, queue.enable, Number(enabled), 1) &&
      this.#same(queue, "dispatch_rd_tag", now.dispatch_rd_tag, earlier.dispatch_rd_tag) &&
      this.#operandHeld(refusal, OPERAND_PORTS.rs, now) &&
      this.#operandHeld(refusal, OPERAND_PORTS.rt, now);
    if (common && queue === INTEGER)
      return (
        this.#same(queue, "dispatch_opcode", now.dispatch_opcode, earlier.dispatch_opcode) &&
        this.#same(queue, "dispatch_shfamt", now.dispatch_shfamt, earlier.dispatch_shfamt)
      );
    if (common && queue === LOAD_STORE)
      return (
        this.#same(queue, this.#storePort, now[this.#storePort] % 2, earlier[this.#storePort] % 2) &&
        this.#same(queue, "dispatch_imm_ld_st", now.dispatch_imm_ld_st, earlier.dispatch_imm_ld_st)
      );
    return common;
  }

  /** An operand that was pending may come meanwhile. */
  #operandHeld(
    { queue, earlier }: Refusal,
    ports: (typeof OPERAND_PORTS)["rs" | "rt"],
    now: DispatchLevels,
  ): boolean {
    const [before, operand] = [ports.read(earlier), ports.read(now)];
    if (!before.valid) return operand.valid !== 0 || this.#same(queue, ports.tag, operand.tag, before.tag);
    // A register 0 that is renamed goes back to 0 when its writer retires.
    const mayBeZero = operand.data === 0 && this.#register0.value === "renamed";
    return (
      this.#same(queue, ports.valid, operand.valid, 1) &&
      (mayBeZero || this.#same(queue, ports.data, operand.data, before.data))
    );
  }

  #same(queue: Queue, port: Port, value: number, before: number): boolean {
    if (!differs(this.tools, port, value, before)) return true;
    const message = `${isNot(port, value, before)}: the ${queue.name} queue was full`;
    this.#rule.fail(message, ["ifetch_instruction", queue.enable, queue.full, port]);
    return false;
  }
}
