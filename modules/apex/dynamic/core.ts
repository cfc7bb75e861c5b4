import { allOf, anyOf, reg, type Signal, wire } from "../../../hdl/index.ts";
import { priorityMux } from "../../common/priority-mux.ts";
import { Fault, NO_EFFECT } from "../buses.ts";
import { ApexCore } from "../core.ts";
import type { ApexMemoryParams } from "../data-memory.ts";
import { Unit } from "../encoding.ts";
import { type ExecutionUnit, IntegerUnit, LoadUnit, StoreUnit } from "./execution-units.ts";

/**
 * What the dynamically scheduled machines share: in-order dispatch, execution units, and a fetch that waits for
 * each branch. They have no reorder buffer, so a fault only stops dispatch, and what is in flight completes.
 */
export abstract class DynamicCore<Params extends object = object> extends ApexCore<Params> {
  /** The scheduler has room for the instruction in Decode. */
  accepted = wire(1);
  /** Cycles in which Decode was empty because of a branch. */
  branch_cycles = reg(32, { reset: 0 });
  /** By name, which is also how waves show them. */
  readonly unit: Readonly<Record<string, ExecutionUnit>>;

  constructor(params: Params & ApexMemoryParams, unit: Readonly<Record<string, ExecutionUnit>>) {
    const units = Object.values(unit);
    super(params, {
      waitForBranches: true,
      dataWords: params.dataWords,
      // The last port is for NOP and HALT, which need no unit.
      completionPorts: units.length + 1,
      readPorts: units.filter((each) => each instanceof LoadUnit).length,
      writePorts: units.filter((each) => each instanceof StoreUnit).length,
    });
    this.unit = unit;
  }

  override build(): void {
    super.build();
    const { front, progress, dispatch, completions } = this;
    const units = Object.values(this.unit);
    const needsNoUnit = front.decoded.unit.eq(Unit.None);
    const wanted = front.decode_valid.and(progress.faulted.not());
    dispatch.assign(wanted.and(needsNoUnit.or(this.accepted)));

    for (const [i, { result, take }] of units.entries()) completions[i].assign({ ...result, valid: take });
    // NOP and HALT complete as they leave Decode.
    completions[units.length].assign({ ...this.ticket, ...NO_EFFECT, valid: dispatch.and(needsNoUnit) });

    const awaitsBranch = this.#connectBranches(units.filter((unit) => unit instanceof IntegerUnit));
    this.#connectMemory(units);
    this.halted.assign(progress.drained.and(front.exhausted.or(progress.faulted)));
    this.count(this.stall_cycles, wanted.and(dispatch.not()));
    this.count(this.branch_cycles, awaitsBranch);
  }

  /** A branch restarts fetch as it completes. Returns whether Decode is empty for that reason. */
  #connectBranches(units: readonly IntegerUnit[]): Signal<1> {
    const { front } = this;
    for (const unit of units) unit.text_end.assign(this.text_end);
    const resolves = units.map(({ take, result }) =>
      allOf(take, result.branches, result.fault.eq(Fault.None)),
    );
    const targets = units.map(({ result }, i) => ({ when: resolves[i], value: result.address }));
    front.redirect.assign({
      valid: anyOf(...resolves),
      data: priorityMux<Signal<32>>(targets, targets[0].value),
    });
    // The latch keeps the last instruction's word while it is empty.
    return front.decode_valid.not().and(front.decoded.branches);
  }

  #connectMemory(units: readonly ExecutionUnit[]): void {
    const { read, write } = this.memory;
    for (const [i, unit] of units.filter((each) => each instanceof LoadUnit).entries()) {
      read[i].address.assign(unit.read_address);
      unit.read_data.assign(read[i].data);
    }
    for (const [i, unit] of units.filter((each) => each instanceof StoreUnit).entries()) {
      write[i].assign(unit.write);
    }
  }
}
