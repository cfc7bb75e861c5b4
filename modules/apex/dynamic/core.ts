import {
  allOf,
  anyOf,
  constant,
  fromBits,
  prioritySelect,
  reg,
  type Signal,
  type SignalOf,
  wire,
} from "../../../hdl/index.ts";
import { Arbiter } from "../../common/arbiter.ts";
import { type Decoded, Fault, NO_EFFECT } from "../buses.ts";
import { ApexCore } from "../core.ts";
import type { ApexMemoryParams } from "../data-memory.ts";
import { Unit } from "../encoding.ts";
import { ofThread, THREAD_BITS } from "../threads.ts";
import { type ExecutionUnit, IntegerUnit, LoadUnit, StoreUnit } from "./execution-units.ts";

/**
 * What the dynamically scheduled machines share: in-order dispatch, execution units, and a fetch that waits for
 * each branch. They have no reorder buffer, so a fault only stops its thread's dispatch, and what is in flight
 * completes. With several threads, those that could dispatch take turns.
 */
export abstract class DynamicCore<Params extends object = object> extends ApexCore<Params> {
  /** The scheduler has room for the instruction in Decode. */
  accepted = wire(1);
  /** Cycles in which Decode was empty because of a branch. */
  branch_cycles = reg(32, { reset: 0 });
  /** The execution units, under the names that waves show. */
  readonly unit: Readonly<Record<string, ExecutionUnit>>;
  /** @internal */
  readonly thread_arbiter: Arbiter | undefined;

  constructor(params: Params & ApexMemoryParams, unit: Readonly<Record<string, ExecutionUnit>>, threads = 1) {
    const units = Object.values(unit);
    super(params, {
      waitForBranches: true,
      dataWords: params.dataWords,
      threads,
      // The last port is for NOP and HALT, which need no unit.
      completionPorts: units.length + 1,
      readPorts: units.filter((each) => each instanceof LoadUnit).length,
      writePorts: units.filter((each) => each instanceof StoreUnit).length,
    });
    this.unit = unit;
    this.thread_arbiter =
      threads > 1 ? new Arbiter({ requesters: threads, policy: "round-robin" }) : undefined;
  }

  override build(): void {
    super.build();
    const units = Object.values(this.unit);
    this.#dispatch();
    this.#connectMemory(units);
    this.#connectBranches(units.filter((unit) => unit instanceof IntegerUnit));
    for (const [i, { result, take }] of units.entries())
      this.completions[i].assign({ ...result, valid: take });
    const ended = this.threads.map(({ front, progress }) =>
      progress.drained.and(front.exhausted.or(progress.faulted)),
    );
    this.halted.assign(allOf(...ended));
  }

  /** @internal Whether an instruction would be `accepted` if its thread had the turn. */
  protected hasRoomFor(_: SignalOf<typeof Decoded>): Signal<1> {
    return constant(1, 1);
  }

  #dispatch(): void {
    const { threads, thread_arbiter, turn, dispatch, completions } = this;
    const wants = threads.map(({ front, progress }) => front.decode_valid.and(progress.faulted.not()));
    if (thread_arbiter) {
      const fits = threads.map(({ front: { decoded } }) =>
        decoded.unit.eq(Unit.None).or(this.hasRoomFor(decoded)),
      );
      thread_arbiter.request.assign(fromBits(wants).and(fromBits(fits)));
      turn.assign(thread_arbiter.winner.zeroExtend(THREAD_BITS));
    }
    const needsNoUnit = this.decoded.unit.eq(Unit.None);
    dispatch.assign(ofThread(turn, wants).and(needsNoUnit.or(this.accepted)));
    // NOP and HALT complete as they leave Decode.
    completions[completions.length - 1].assign({
      ...this.ticket,
      ...NO_EFFECT,
      valid: dispatch.and(needsNoUnit),
    });
    this.count(this.stall_cycles, anyOf(...wants).and(dispatch.not()));
  }

  #connectMemory(units: readonly ExecutionUnit[]): void {
    for (const [port, unit] of units.filter((each) => each instanceof LoadUnit).entries())
      unit.read_data.assign(this.load(port, unit.start.thread, unit.read_address));
    for (const [port, unit] of units.filter((each) => each instanceof StoreUnit).entries())
      this.store(port, unit.start.thread, unit.write);
  }

  /** A branch restarts its thread's fetch as it completes. */
  #connectBranches(units: readonly IntegerUnit[]): void {
    const fronts = this.threads.map(({ front }) => front);
    for (const unit of units) unit.text_end.assign(this.of(unit.start.thread, ({ text_end }) => text_end));
    for (const [t, { redirect }] of fronts.entries()) {
      const targets = units.map(({ take, result }) => ({
        when: allOf(take, result.branches, result.thread.eq(t), result.fault.eq(Fault.None)),
        value: result.address,
      }));
      redirect.valid.assign(anyOf(...targets.map(({ when }) => when)));
      redirect.data.assign(prioritySelect(targets, targets[0].value));
    }
    // A latch keeps the last instruction's word while it is empty.
    const allEmpty = allOf(...fronts.map(({ decode_valid }) => decode_valid.not()));
    this.count(this.branch_cycles, allEmpty.and(anyOf(...fronts.map(({ decoded }) => decoded.branches))));
  }
}
