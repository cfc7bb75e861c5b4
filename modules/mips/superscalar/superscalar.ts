import { anyOf, connect, mux, type Reg, type Signal, wire } from "../../../hdl/index.ts";
import { fallThrough } from "../branch-unit.ts";
import { HI, MipsCore } from "../core.ts";
import {
  HI_LO,
  indexIn,
  POSITION,
  Recovery,
  type SuperscalarParams,
  successors,
  WRITES_HI,
  WRITES_LO,
} from "./buses.ts";
import { CommitUnit } from "./commit-unit.ts";
import { Dispatcher } from "./dispatcher.ts";
import { FetchUnit } from "./fetch-unit.ts";
import { IntegerUnit } from "./integer-unit.ts";
import { IssueQueue, PORTS } from "./issue-queue.ts";
import { LoadStoreQueue } from "./load-store-queue.ts";
import { LoadStoreUnit } from "./load-store-unit.ts";
import { MulDivUnit } from "./mul-div-unit.ts";
import { OldestException } from "./oldest-exception.ts";
import { PerformanceCounters } from "./performance-counters.ts";
import { PhysicalRegisters } from "./physical-registers.ts";
import { Renamer } from "./renamer.ts";
import { DistributedRob } from "./rob/distributed-rob.ts";
import { MonolithicRob } from "./rob/monolithic-rob.ts";
import type { ReorderBuffer } from "./rob/reorder-buffer.ts";
import { RESULT_BUSES, WakeUp } from "./wake-up.ts";

/** Three for each unit but loads and stores, which have no `old` operand. */
const OPERAND_PORTS = 3 * PORTS.length - 1;

/**
 * An out-of-order core in the style of the R10000: values live in one physical register file, and the reorder
 * buffer only keeps order.
 *
 *   fetch → dispatcher, renamer → issue queue → ALU, ALU, load/store, multiply/divide → physical registers
 *     ↑                  ╰──────→ reorder buffer → commit ──→ stores, freed registers
 *     ╰──────────────────── recovery ←───────────────╯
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
    readPorts: OPERAND_PORTS + this.params.width,
    writePorts: RESULT_BUSES,
  });
  unit = {
    alu0: new IntegerUnit({ ...this.params, branches: true }),
    alu1: new IntegerUnit({ ...this.params, branches: false }),
    memory: new LoadStoreUnit(this.params),
    muldiv: new MulDivUnit(),
  };
  lsq = new LoadStoreQueue({ ...this.params, size: this.params.robSize / 4 });
  rob: ReorderBuffer =
    this.params.rob === "monolithic" ? new MonolithicRob(this.params) : new DistributedRob(this.params);
  exceptions = new OldestException({ sources: 3 });
  committer = new CommitUnit(this.params);
  counters = new PerformanceCounters();

  constructor(params: SuperscalarParams) {
    super(params, { retirePorts: params.width, fetchPorts: params.width });
  }

  register(index: number): Reg<32> {
    const halves = index === HI ? this.registers.high : this.registers.low;
    return halves.at(indexIn(halves.length, this.renamer.retirement.at(Math.min(index, HI_LO))));
  }

  override build(): void {
    super.build();
    const { fetch, dispatcher, renamer, wake_up, queue, rob, exceptions, committer } = this;
    this.head.assign(rob.head);
    this.tail.assign(rob.tail);
    connect(fetch, dispatcher, renamer, wake_up, queue, this.unit.muldiv, rob, exceptions, committer);
    this.lsq.recovery.assign(this.recovery);
    this.#dispatch();
    this.#execute();
    this.#accessMemory();
    this.#commit();
    this.#recover();
  }

  #dispatch(): void {
    const { fetch, dispatcher, renamer, lsq, rob } = this;
    for (const [i, { address, word, fault }] of fetch.imem.entries()) {
      const port = this.memory.fetch[i];
      port.address.assign(address);
      word.assign(port.word);
      fault.assign(port.fault);
    }
    dispatcher.rob_room.assign(rob.room);
    dispatcher.lsq_room.assign(lsq.room);
    dispatcher.lsq_tail.assign(lsq.tail);
    for (const [i, { valid, branch, memory, named, op }] of dispatcher.dispatch.entries()) {
      rob.entering[i].assign({
        valid,
        pc: op.pc,
        branch,
        memory,
        dest: named.dest,
        old_dest: renamer.dispatch[i].old_dest,
      });
      lsq.allocate[i].assign(valid.and(memory));
    }
    renamer.last_branch.assign({
      valid: anyOf(...dispatcher.dispatch.map(({ valid, branch }) => valid.and(branch))),
      position: rob.tail.add(dispatcher.dispatched.zeroExtend(POSITION)).sub(1),
    });
  }

  #execute(): void {
    const { queue, registers, rob, unit } = this;
    const freePorts = registers.read.slice(0, OPERAND_PORTS);
    const read = (tag: Signal<8>): (typeof freePorts)[number] => {
      const [port] = freePorts.splice(0, 1);
      port.tag.assign(tag);
      return port;
    };
    for (const [i, name] of PORTS.entries()) {
      const target = unit[name];
      const { tag } = queue.execute[name].op;
      rob.issued[i].assign(queue.issue[name]);
      target.execute.assign(queue.execute[name]);
      target.rs.assign(read(tag.rs).low);
      target.rt.assign(read(tag.rt).low);
      if (!("old" in target)) continue;
      const old = read(tag.old);
      target.old.low.assign(old.low);
      target.old.high.assign(old.high);
    }

    const results = [
      unit.alu0.result,
      unit.alu1.result,
      unit.memory.result,
      unit.muldiv.product,
      unit.muldiv.quotient,
    ];
    // An ALU's result is certain to follow its issue, so it is announced then. The others' are announced as they come.
    const early = [queue.issue.alu0, queue.issue.alu1].map(({ valid, op }) => ({ valid, dest: op.tag.dest }));
    for (const [bus, result] of results.entries()) {
      const { valid, dest } = early[bus] ?? result;
      this.wake_up.announce[bus].assign(mux(valid, dest, 0));
      registers.write[bus].assign(result);
      rob.executed[bus].assign(result);
    }
    for (const [i, { exception }] of [unit.alu0, unit.alu1, unit.memory].entries())
      this.exceptions.raised[i].assign(exception);
  }

  #accessMemory(): void {
    const { queue, lsq } = this;
    const unit = this.unit.memory;
    const [load] = this.memory.load;
    unit.with_data.assign(queue.with_data);
    load.enable.assign(unit.load);
    load.address.assign(unit.bytes.address);
    lsq.access.position.assign(queue.execute.memory.op.lsq_position);
    lsq.access.bytes.assign(unit.bytes);
    lsq.access.store.assign(unit.store);
    lsq.access.with_data.assign(queue.with_data);
    lsq.memory_word.assign(load.word);
    unit.word.assign(lsq.load_word);
    unit.blocked.assign(lsq.blocked);
    queue.replay.assign(unit.replay);
  }

  #commit(): void {
    const { committer, rob, lsq, renamer, fetch } = this;
    committer.lsq_head.assign(lsq.head);
    lsq.committed.assign(committer.committed_accesses);
    this.memory.store.assign(committer.store);
    renamer.rob_empty.assign(rob.head.eq(rob.tail));
    fetch.committed.valid.assign(committer.committed_branch);
    fetch.committed.outcome.assign(rob.outcome);

    for (const [i, { valid, pc, store }] of committer.commit.entries()) {
      const { dest, old_dest } = rob.oldest[i].destination;
      const value = this.registers.read[OPERAND_PORTS + i];
      const writes = (half: number): Signal<1> => dest.bit(5).and(dest.and(half).any());
      committer.flags[i].assign(rob.oldest[i].flags);
      committer.accesses[i].assign(lsq.oldest[i]);
      renamer.commit[i].dest.assign(dest);
      renamer.commit[i].old_dest.assign(old_dest);
      value.tag.assign(renamer.commit[i].tag);
      this.retire[i].assign({
        valid,
        pc,
        dest: mux(dest.bit(5), 0, dest.slice(4, 0)),
        data: value.low,
        writes_hi: writes(WRITES_HI),
        hi: value.high,
        writes_lo: writes(WRITES_LO),
        lo: value.low,
        store,
      });
    }
  }

  /** A restart from commit is for an older instruction than any in execution, so it goes first. */
  #recover(): void {
    const { rob, committer, counters } = this;
    const { delaySlots } = this.params;
    const resolution = this.unit.alu0.resolution as NonNullable<IntegerUnit["resolution"]>;
    const { op } = this.queue.execute.alu0;
    const recoversAtOnce = Number(this.params.recovery === "immediate");
    const immediate = resolution.valid.and(resolution.mispredicted).and(recoversAtOnce);
    rob.resolution.assign(resolution);
    const afterBranch = {
      valid: immediate,
      at_commit: 0,
      tail: resolution.position.add(1),
      lsq_tail: op.lsq_position,
      branch_tail: op.branch_position.add(1),
      ...successors(op.pc.add(4), resolution.outcome, delaySlots),
      stack_top: op.predicted.stack_top,
      kind: op.kind,
      link: fallThrough(op.pc, delaySlots),
    };
    this.recovery.assign(mux(committer.restart.valid, committer.restart, afterBranch));

    counters.entering.assign(this.dispatcher.dispatched.zeroExtend(3));
    counters.event.cycles.assign(1);
    counters.event.branches.assign(committer.committed_branch);
    counters.event.mispredictions.assign(this.recovery.valid.and(this.trap.valid.not()));
    counters.event.rob_full.assign(rob.room.eq(0));
    counters.event.branch_rob_full.assign(rob.branch_room.not());
    counters.event.lsq_full.assign(this.lsq.room.eq(0));
  }
}
