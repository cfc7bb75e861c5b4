import {
  allOf,
  always,
  anyOf,
  fromBits,
  mux,
  named,
  posedge,
  reg,
  type Signal,
  type SignalOf,
  select,
  times,
  when,
  wire,
} from "../../../hdl/index.ts";
import { BranchUnit } from "../branch-unit.ts";
import { Completion, type Decoded, Fault } from "../buses.ts";
import { ApexCore } from "../core.ts";
import { Start } from "../dynamic/buses.ts";
import {
  AddressUnit,
  FloatAddUnit,
  FloatDivideUnit,
  FloatMultiplyUnit,
  IntegerUnit,
  MultiplyUnit,
} from "../dynamic/execution-units.ts";
import { OldestFirst } from "../dynamic/oldest-first.ts";
import { ADDRESS_BITS, Op, opsWhere, Unit } from "../encoding.ts";
import { architectural } from "../results.ts";
import { ofThread, THREAD_BITS } from "../threads.ts";
import { Lane } from "./lane.ts";
import { type ApexClassicParams, CLASSIC_DEFAULTS } from "./params.ts";
import { RegisterRead } from "./register-read.ts";
import { ThreadSelector } from "./thread-selector.ts";

export const LANES = ["integer", "multiply", "address", "fpAdd", "fpMul", "fpDiv"] as const;
type LaneName = (typeof LANES)[number];

/** One line for each lane: whether the instruction goes there. */
function lanesFor({ op, unit }: SignalOf<typeof Decoded>): Record<LaneName, Signal<1>> {
  const multiply = op.isOneOf(Op.MUL, Op.DIV);
  return {
    integer: unit.isOneOf(Unit.None, Unit.Integer).and(multiply.not()),
    multiply,
    address: unit.isOneOf(Unit.Load, Unit.Store),
    fpAdd: unit.eq(Unit.FloatAdd),
    fpMul: unit.eq(Unit.FloatMultiply),
    fpDiv: unit.eq(Unit.FloatDivide),
  };
}

function isLoad({ op }: { op: Signal<5> }): Signal<1> {
  return op.isOneOf(...opsWhere((row) => row.unit === Unit.Load));
}

/**
 * The five-stage APEX machine with several units in its EX stage, for one thread or for several.
 *
 *                    ╭→ integer ──────────╮
 *     F ─→ D/RF ─────┼→ multiply ─────────┼─→ MEM ─→ WB
 *           ↑        ├→ address ──────────┤    │      │
 *           │        ╰→ floating point ───┤    │      │
 *           ╰───────── forwarding ────────┴────┴──────╯
 *
 * Design: one instruction issues in a cycle, in order, once it has its operands and its unit has room. One result
 * enters MEM in a cycle, the oldest first. Each thread has its own F and D/RF stages, registers and memory.
 *
 * Assumptions: every fault shows in the first cycle of EX, when nothing younger has issued. So faults are precise,
 * whatever the order of write-back.
 */
export class ApexClassic extends ApexCore<ApexClassicParams> {
  // D/RF
  registers = times(
    this.threads.length,
    (thread) => new RegisterRead({ thread, bypasses: this.params.forwarding ? 2 * LANES.length + 2 : 1 }),
  );
  selector =
    this.threads.length > 1
      ? new ThreadSelector({ threads: this.threads.length, policy: this.params.threadPolicy })
      : undefined;
  issued = wire(Start);
  /** The branch in EX, where that is the stage that resolves it. */
  branch = this.params.branchPenalty === 2 ? reg(Start, { reset: 0 }) : undefined;
  branch_unit = new BranchUnit();
  taken = wire(1);

  // EX. The units are logic alone, and the lanes are their latches.
  unit = {
    integer: new IntegerUnit({ latency: 0, withoutMultiplier: true }),
    multiply: new MultiplyUnit({ latency: 0 }),
    address: new AddressUnit({ latency: 0, dataWords: this.params.dataWords }),
    fpAdd: new FloatAddUnit({ latency: 0 }),
    fpMul: new FloatMultiplyUnit({ latency: 0 }),
    fpDiv: new FloatDivideUnit({ latency: 0 }),
  };
  lane = {
    integer: new Lane({ latency: 1, pipelined: true }),
    multiply: new Lane({ latency: this.params.mulLatency, pipelined: this.params.pipelinedMultiplier }),
    address: new Lane({ latency: this.params.loadLatency - 1, pipelined: true }),
    fpAdd: new Lane({ latency: this.params.fpAddLatency, pipelined: true }),
    fpMul: new Lane({ latency: this.params.fpMulLatency, pipelined: true }),
    fpDiv: new Lane({ latency: this.params.fpDivLatency, pipelined: true }),
  };
  /** For each thread: it faults in this cycle, or did so earlier. */
  faulting = times(this.threads.length, () => wire(1));
  stopped = times(this.threads.length, () => reg(1, { reset: 0 }));

  // MEM and WB
  arbiter = new OldestFirst({ count: LANES.length });
  /** For write-back in order: the id that must enter MEM next, in each thread. */
  next_id =
    this.params.writeBack === "in-order"
      ? times(this.threads.length, () => reg(32, { reset: 0 }))
      : undefined;
  mem = reg(Completion, { reset: 0 });
  mem_out = wire(Completion);
  wb = reg(Completion, { reset: 0 });

  /** Of the cycles in which an instruction stayed in D/RF, those in which it had its operands. */
  unit_stall_cycles = reg(32, { reset: 0 });
  taken_branches = reg(32, { reset: 0 });

  constructor(given: Partial<ApexClassicParams> = CLASSIC_DEFAULTS) {
    const params = { ...CLASSIC_DEFAULTS, ...given };
    const { dataWords, threads, branchPenalty, loadLatency } = params;
    if (![0, 1, 2].includes(branchPenalty))
      throw new RangeError(`branchPenalty is 0, 1 or 2, not ${branchPenalty}`);
    if (loadLatency < 2) throw new RangeError(`loadLatency is at least 2, not ${loadLatency}`);
    const fetchesTarget = branchPenalty === 0;
    super(params, {
      waitForBranches: false,
      fetchesTarget,
      completionPorts: 1,
      readPorts: 1,
      writePorts: 1,
      dataWords,
      threads,
    });
  }

  register(number: number, thread = 0): Signal<32> {
    return architectural(number, (reg) => this.registers[thread].entries.at(reg).data);
  }

  override build(): void {
    super.build();
    this.#readRegisters();
    this.#issue();
    this.#resolveBranches();
    this.#execute();
    this.#enterMemoryStage();
    this.#memoryStage();
    this.#writeBackStage();
  }

  #readRegisters(): void {
    const { mem_out, wb } = this;
    const inExecute = LANES.flatMap((name) => [this.lane[name].finished, this.lane[name].offered]);
    const bypasses = [
      { ...wb, unloaded: 0 },
      { ...mem_out, unloaded: 0 },
      ...inExecute.map((result) => ({ ...result, unloaded: isLoad(result) })),
    ];
    for (const [t, { front, progress }] of this.threads.entries()) {
      const registers = this.registers[t];
      registers.decoded.assign(front.decoded);
      registers.id.assign(progress.dispatched);
      registers.dispatch.assign(this.dispatch.and(this.turn.eq(t)));
      // Without forwarding there is only the first path: WB writes before D/RF reads.
      for (const [i, port] of registers.bypasses.entries()) port.assign(bypasses[i]);
    }
  }

  #issue(): void {
    const { threads, registers, selector, turn, dispatch, issued, branch, lane } = this;
    const wants = named(
      "wants",
      threads.map(({ front }, t) => {
        const flushed = branch ? this.taken.and(branch.thread.eq(t)) : 0;
        return front.decode_valid.and(this.faulting[t].or(this.stopped[t]).or(flushed).not());
      }),
    );
    const ready = named(
      "ready",
      threads.map(({ front }, t) => {
        const needs = lanesFor(front.decoded);
        return allOf(
          wants[t],
          registers[t].ready,
          anyOf(...LANES.map((name) => needs[name].and(lane[name].ready))),
        );
      }),
    );
    if (selector) {
      // When no thread can issue, the turn goes to one that is stalled, so that the stall is counted.
      selector.ready?.assign(mux(anyOf(...ready), fromBits(ready), fromBits(wants)));
      turn.assign(selector.turn.zeroExtend(THREAD_BITS));
    }
    dispatch.assign(ofThread(turn, ready));

    const operand = (name: "a" | "b" | "c"): Signal<32> =>
      ofThread(
        turn,
        registers.map((file) => file.operand[name]),
      );
    issued.assign({
      ...this.ticket,
      valid: dispatch,
      a: operand("a"),
      b: operand("b"),
      c: operand("c"),
      tag: 0,
      zero_tag: 0,
    });
    const needs = lanesFor(this.decoded);
    for (const name of LANES) lane[name].issue.assign({ ...issued, valid: dispatch.and(needs[name]) });

    const stalls = ofThread(turn, wants).and(dispatch.not());
    this.count(this.stall_cycles, stalls);
    this.count(
      this.unit_stall_cycles,
      stalls.and(
        ofThread(
          turn,
          registers.map((file) => file.ready),
        ),
      ),
    );
  }

  /** In D/RF as the branch issues, or a cycle later in EX. */
  #resolveBranches(): void {
    const { issued, branch, branch_unit, taken } = this;
    const issuing = { ...issued, valid: issued.valid.and(this.decoded.branches) };
    if (branch) always(posedge(this.clk), { reset: this.rst }, () => branch.next(issuing));
    const { valid, thread, op, dest, pc, a, b } = branch ?? issuing;
    branch_unit.op.assign(op);
    branch_unit.flag.assign(dest.truncate(2));
    branch_unit.pc.assign(pc);
    branch_unit.a.assign(a);
    branch_unit.b.assign(b);
    branch_unit.text_end.assign(this.of(thread, ({ text_end }) => text_end));
    taken.assign(allOf(valid, branch_unit.taken, branch_unit.fault.eq(Fault.None)));
    for (const [t, { front }] of this.threads.entries())
      front.redirect.assign({ valid: taken.and(thread.eq(t)), data: branch_unit.next_pc });
    this.count(this.taken_branches, taken);
  }

  #execute(): void {
    const { unit, lane, faulting, stopped } = this;
    for (const name of LANES) {
      unit[name].start.assign(lane[name].operands);
      unit[name].take.assign(1);
      lane[name].computed.assign(unit[name].result);
    }
    unit.integer.text_end.assign(this.of(lane.integer.operands.thread, ({ text_end }) => text_end));

    const mayFault = [unit.integer.result, unit.multiply.result, unit.address.result];
    for (const t of this.threads.keys()) {
      faulting[t].assign(
        anyOf(
          ...mayFault.map(({ valid, thread, fault }) => allOf(valid, thread.eq(t), fault.ne(Fault.None))),
        ),
      );
      always(posedge(this.clk), { reset: this.rst }, () => when(faulting[t], () => stopped[t].next(1)));
    }
  }

  #enterMemoryStage(): void {
    const { arbiter, next_id, mem } = this;
    const lanes = LANES.map((name) => this.lane[name]);
    for (const [i, { offered, take }] of lanes.entries()) {
      const inTurn = next_id ? offered.id.eq(ofThread(offered.thread, next_id)) : 1;
      arbiter.requests[i].assign({ valid: offered.valid.and(inTurn), id: offered.id });
      take.assign(arbiter.found.and(arbiter.winner.eq(i)));
    }
    const chosen = select(
      arbiter.winner,
      lanes.map(({ offered }) => offered),
    );
    always(posedge(this.clk), { reset: this.rst }, () => {
      mem.next({ ...chosen, valid: arbiter.found });
      for (const [t, id] of (next_id ?? []).entries())
        when(arbiter.found.and(chosen.thread.eq(t)), () => id.next(id.add(1)));
    });
  }

  /** Loads and stores share a lane, so they get here in program order. */
  #memoryStage(): void {
    const { mem, mem_out } = this;
    const address = mem.address.truncate(ADDRESS_BITS);
    this.store(0, mem.thread, {
      valid: allOf(mem.valid, mem.stores, mem.fault.eq(Fault.None)),
      address,
      data: mem.data,
    });
    mem_out.assign({ ...mem, data: mux(isLoad(mem), this.load(0, mem.thread, address), mem.data) });
    always(posedge(this.clk), { reset: this.rst }, () => this.wb.next(mem_out));
  }

  #writeBackStage(): void {
    const { wb } = this;
    for (const registers of this.registers)
      registers.write_back.assign({ ...wb, valid: wb.valid.and(wb.fault.eq(Fault.None)) });
    this.completions[0].assign(wb);
    const ended = this.threads.map(({ front, progress }) =>
      progress.drained.and(front.exhausted.or(progress.faulted)),
    );
    this.halted.assign(allOf(...ended));
  }
}
