import { allOf, anyOf, mux, type Reg, type Signal, type SignalOf, wire } from "../../../hdl/index.ts";
import { fallThrough } from "../branch-unit.ts";
import { hasCoprocessors } from "../coprocessor/needs.ts";
import { MipsCore } from "../core.ts";
import { HI } from "../register-numbers.ts";
import { AccessCounters } from "./access-counters.ts";
import {
  HI_LO,
  indexIn,
  POSITION,
  Recovery,
  type Resolution,
  type SuperscalarParams,
  successors,
} from "./buses.ts";
import { CommitUnit } from "./commit-unit.ts";
import { Dispatcher } from "./dispatcher.ts";
import { FetchUnit } from "./fetch-unit.ts";
import { IntegerUnit } from "./integer-unit.ts";
import { IssueQueue, operandPorts } from "./issue-queue.ts";
import { LoadStoreQueue } from "./load-store-queue.ts";
import { LoadStoreUnit } from "./load-store-unit.ts";
import { MemorySystem } from "./memory/memory-system.ts";
import { ParkedLoads } from "./memory/parked-loads.ts";
import { MulDivUnit } from "./mul-div-unit.ts";
import { OldestException } from "./oldest-exception.ts";
import { PerformanceCounters } from "./performance-counters.ts";
import { PhysicalRegisters } from "./physical-registers.ts";
import { presetOf } from "./presets.ts";
import { Renamer } from "./renamer.ts";
import { DistributedRob } from "./rob/distributed-rob.ts";
import { FlagFifo } from "./rob/fifos.ts";
import { MonolithicRob } from "./rob/monolithic-rob.ts";
import type { ReorderBuffer } from "./rob/reorder-buffer.ts";
import { resultBuses, WakeUp } from "./wake-up.ts";
import { connectCommit, connectCoprocessors } from "./wiring/commit.ts";
import { connectCounters } from "./wiring/counters.ts";
import { connectCaches, connectLoadsAndStores } from "./wiring/memory.ts";

function cachesFor(params: SuperscalarParams): MemorySystem | undefined {
  const { caches } = presetOf(params);
  return caches && new MemorySystem(caches);
}

/**
 * An out-of-order core in the style of the R10000.
 *
 *   fetch → dispatcher, renamer → issue queue → ALU, ALU, load/store, multiply/divide → physical registers
 *     ↑                  ╰──────→ reorder buffer → commit ──→ stores, freed registers
 *     ╰──────────────────── recovery ←───────────────╯
 *
 * Design: values live in one physical register file, and the reorder buffer (ROB) only keeps order. An instruction
 * is known by its position in the ROB, and a value by the tag of its physical register. One `recovery` bus tells
 * every unit what to drop.
 *
 * Assumption: the main memory answers in the same cycle. Caches, if the preset has them, only make an access wait.
 *
 * The wires of loads and stores, of commit and of the counters are in `wiring/`.
 */
export class Superscalar extends MipsCore<SuperscalarParams> {
  recovery = wire(Recovery);
  head = wire(POSITION);
  tail = wire(POSITION);

  fetch = new FetchUnit(this.params);
  dispatcher = new Dispatcher(this.params);
  renamer = new Renamer(this.params);
  wake_up = new WakeUp(this.params);
  queue = new IssueQueue(this.params);
  registers = new PhysicalRegisters({
    ...this.params,
    readPorts: operandPorts(this.params) + this.params.width + (this.coprocessors ? 2 : 0),
    writePorts: resultBuses(this.params) + (this.coprocessors ? 1 : 0),
  });
  unit = {
    alu0: new IntegerUnit({ ...this.params, branches: true }),
    alu1: new IntegerUnit({ ...this.params, branches: false }),
    memory: new LoadStoreUnit(this.params),
    muldiv: new MulDivUnit(),
    ...(presetOf(this.params).loadPort && { load: new LoadStoreUnit(this.params) }),
  };
  lsq = new LoadStoreQueue({
    ...this.params,
    size: this.params.robSize / 4,
    loadPort: presetOf(this.params).loadPort,
  });
  /** @internal */
  caches = cachesFor(this.params);
  /** @internal */
  parked_loads = this.caches && new ParkedLoads(this.params);
  rob: ReorderBuffer =
    this.params.rob === "monolithic" ? new MonolithicRob(this.params) : new DistributedRob(this.params);
  /** Beside the ROB: which of its instructions the coprocessors must see. */
  marks = this.coprocessors ? new FlagFifo(this.params) : undefined;
  exceptions = new OldestException({ sources: this.unit.load ? 4 : 3 });
  committer = new CommitUnit(this.params);
  counters = new PerformanceCounters({ caches: this.caches !== undefined });
  /** @internal */
  access_counters =
    this.params.countAccesses && this.params.rob === "distributed" ? new AccessCounters() : undefined;

  constructor(params: SuperscalarParams) {
    const fetchPorts = params.width + (hasCoprocessors(params) ? 1 : 0);
    const loadPorts = presetOf(params).loadPort ? 2 : 1;
    super(params, { retirePorts: params.width, fetchPorts, loadPorts, outOfOrder: true });
  }

  register(index: number): Reg<32> {
    const halves = index === HI ? this.registers.high : this.registers.low;
    return halves.at(indexIn(halves.length, this.renamer.retirement.at(Math.min(index, HI_LO))));
  }

  override build(): void {
    super.build();
    this.head.assign(this.rob.head);
    this.tail.assign(this.rob.tail);
    this.#fetch();
    this.#rename();
    this.#dispatch();
    this.#issue();
    this.#readOperands();
    connectLoadsAndStores(this);
    connectCaches(this);
    this.#writeBack();
    if (this.coprocessors) connectCoprocessors(this, this.coprocessors);
    connectCommit(this);
    this.#recover();
    connectCounters(this);
  }

  #fetch(): void {
    const { fetch, dispatcher } = this;
    fetch.boot_pc.assign(this.boot_pc);
    for (const [i, { address, word, fault }] of fetch.imem.entries()) {
      const port = this.memory.fetch[i];
      port.address.assign(address);
      word.assign(port.word);
      fault.assign(port.fault);
      dispatcher.group[i].assign(fetch.group[i]);
    }
    fetch.dispatched.assign(dispatcher.dispatched);
  }

  #rename(): void {
    const { dispatcher, renamer } = this;
    for (const [i, { valid, named, renamed }] of dispatcher.dispatch.entries()) {
      renamer.dispatch[i].valid.assign(valid);
      renamer.dispatch[i].named.assign(named);
      renamed.assign(renamer.dispatch[i].renamed);
    }
    const lastInRob = this.tail.add(dispatcher.dispatched.zeroExtend(POSITION)).sub(1);
    renamer.last_branch.assign({
      valid: anyOf(...dispatcher.dispatch.map(({ valid, branch }) => valid.and(branch))),
      position: this.params.rob === "distributed" ? this.rob.branch_tail : lastInRob,
    });
  }

  /** Each instruction enters the ROB and the issue queue, and a load or store the load/store queue too. */
  #dispatch(): void {
    const { dispatcher, renamer, wake_up, queue, lsq, rob } = this;
    dispatcher.rob_room.assign(rob.room);
    dispatcher.branch_room.assign(rob.branch_room);
    dispatcher.branch_tail.assign(rob.branch_tail);
    dispatcher.lsq_room.assign(lsq.room);
    dispatcher.lsq_tail.assign(lsq.tail);

    rob.dispatched.assign(dispatcher.dispatched);
    queue.tail.assign(this.tail);
    wake_up.tail.assign(this.tail);
    this.marks?.tail.assign(this.tail);
    for (const [i, { valid, branch, memory, for_coprocessors, named, op }] of dispatcher.dispatch.entries()) {
      const { renamed, old_dest } = renamer.dispatch[i];
      rob.entering[i].assign({ valid, pc: op.pc, branch, memory, dest: named.dest, old_dest });
      queue.dispatch[i].valid.assign(valid);
      queue.dispatch[i].op.assign(op);
      wake_up.dispatch[i].valid.assign(valid);
      wake_up.dispatch[i].renamed.assign(renamed);
      lsq.allocate[i].assign(valid.and(memory));
      this.marks?.push[i].valid.assign(valid);
      this.marks?.push[i].entry.assign(for_coprocessors ?? 0);
    }
  }

  #issue(): void {
    const { queue, wake_up, rob, unit } = this;
    queue.head.assign(this.head);
    queue.missing.rs.assign(wake_up.missing.rs);
    queue.missing.rt.assign(wake_up.missing.rt);
    queue.missing.old.assign(wake_up.missing.old);
    queue.divider_ready.assign(unit.muldiv.divider_ready);
    unit.muldiv.old_missing.assign(queue.old_missing);
    queue.replay_division.assign(unit.muldiv.replay);
    const [units, execute] = [Object.values(unit), Object.values(queue.execute)];
    for (const [port, { valid, position }] of Object.values(queue.issue).entries()) {
      rob.issued[port].assign({ valid, position });
      units[port].execute.assign(execute[port]);
    }
  }

  /** Each operand of each unit has a read port of its own. */
  #readOperands(): void {
    const { queue, registers } = this;
    let portsUsed = 0;
    const read = (tag: Signal<8>): PhysicalRegisters["read"][number] => {
      const port = registers.read[portsUsed++];
      port.tag.assign(tag);
      return port;
    };
    const execute = Object.values(queue.execute);
    for (const [port, unit] of Object.values(this.unit).entries()) {
      const { tag } = execute[port].op;
      unit.rs.assign(read(tag.rs).low);
      unit.rt.assign(read(tag.rt).low);
      if (!("old" in unit)) continue;
      const old = read(tag.old);
      unit.old.low.assign(old.low);
      unit.old.high.assign(old.high);
    }
  }

  /** A result goes to its physical register, marks its ROB entry, and wakes the instructions that wait for it. */
  #writeBack(): void {
    const { queue, wake_up, registers, rob, exceptions } = this;
    const { alu0, alu1, memory, muldiv, load } = this.unit;
    const results = [alu0.result, alu1.result, memory.result, muldiv.product, muldiv.quotient];
    if (load) results.push(load.result);
    // An ALU's result is certain to follow its issue, so it can be announced then. The others' are announced as they come.
    const certain = this.params.wakeUp === "late" ? [] : [queue.issue.alu0, queue.issue.alu1];
    const early = certain.map(({ valid, op }) => ({ valid, dest: op.tag.dest }));
    for (const [bus, result] of results.entries()) {
      const { valid, dest } = early[bus] ?? result;
      wake_up.announce[bus].assign(mux(valid, dest, 0));
      registers.write[bus].assign(result);
      rob.executed[bus].assign({ valid: result.valid, position: result.position });
    }
    rob.resolution.assign(this.#resolution);

    exceptions.head.assign(this.head);
    const raisers = load ? [alu0, alu1, memory, load] : [alu0, alu1, memory];
    for (const [i, { exception }] of raisers.entries()) exceptions.raised[i].assign(exception);
  }

  /** Of the two ALUs, the first is built to resolve branches. */
  get #resolution(): SignalOf<typeof Resolution> {
    return this.unit.alu0.resolution as SignalOf<typeof Resolution>;
  }

  /** A restart from commit is for an older instruction than any in execution, so it goes first. */
  #recover(): void {
    const { recovery, committer } = this;
    const { delaySlots } = this.params;
    const { valid, position, outcome, mispredicted } = this.#resolution;
    const { op } = this.queue.execute.alu0;
    const next = successors(op.pc.add(4), outcome, delaySlots);
    const afterBranch = {
      valid: allOf(valid, mispredicted, Number(this.params.recovery === "immediate")),
      at_commit: 0,
      tail: position.add(1),
      lsq_tail: op.lsq_position,
      branch_tail: op.branch_position.add(1),
      pc: next.pc,
      next_pc: next.next_pc,
      stack_top: op.predicted.stack_top,
      kind: op.kind,
      link: fallThrough(op.pc, delaySlots),
    };
    recovery.assign(mux(committer.restart.valid, committer.restart, afterBranch));

    const { fetch, renamer, queue, unit, lsq, rob, exceptions } = this;
    for (const listener of [fetch, renamer, queue, unit.muldiv, lsq, rob, exceptions])
      listener.recovery.assign(recovery);
    this.dispatcher.recovery_valid.assign(recovery.valid);
  }
}
