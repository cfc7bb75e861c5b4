import {
  allOf,
  always,
  assert,
  constant,
  enumeration,
  fromBits,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  type Reg,
  reg,
  regArray,
  type Signal,
  select,
  times,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Unit } from "../control.ts";
import {
  ageIn,
  dropped,
  Issued,
  indexIn,
  Operation,
  POSITION,
  Recovery,
  Slot,
  type SuperscalarParams,
} from "./buses.ts";
import { presetOf } from "./presets.ts";

/** What an entry is waiting to do. A store whose data is late goes twice: first with its address alone. */
export const Wants = enumeration(3, [
  "Nothing",
  "Alu",
  "Branch",
  "Load",
  "StoreAddress",
  "StoreData",
  "Multiply",
  "Divide",
]);

/** What a new entry waits to do, by its `Unit`. */
const FIRST_WANT = {
  [Unit.Alu]: Wants.Alu,
  [Unit.Branch]: Wants.Branch,
  [Unit.Load]: Wants.Load,
  [Unit.Store]: Wants.StoreAddress,
  [Unit.Multiply]: Wants.Multiply,
  [Unit.Divide]: Wants.Divide,
};

/** The issue ports, one for each unit. The first ALU also runs branches. */
export const PORTS = ["alu0", "alu1", "memory", "muldiv"] as const;
type Port = (typeof PORTS)[number];

/** A second memory port takes only loads. */
type ByPort<T> = Record<Port, T> & { load?: T };

function forEachPort<T>(params: SuperscalarParams, make: () => T): ByPort<T> {
  const ports = { alu0: make(), alu1: make(), memory: make(), muldiv: make() };
  return presetOf(params).loadPort ? { ...ports, load: make() } : ports;
}

export function issuePorts(params: SuperscalarParams): number {
  return PORTS.length + Number(presetOf(params).loadPort);
}

/** Read ports for operands: two for each unit, and one more for the ALUs and the multiplier, which have an `old` operand. */
export function operandPorts(params: SuperscalarParams): number {
  return 2 * issuePorts(params) + 3;
}

interface Choice {
  readonly valid: Signal<1>;
  readonly position: Signal<8>;
}

/**
 * The central issue queue: holds every instruction until a unit can execute it.
 *
 *   dispatch ──→ entry at the ROB's tail ──→ select ──→ issue ──→ execute
 *                                              ↑ missing operands    ╰─→ replay
 *
 * Design: there is an entry for each place in the ROB, so the order of age is the ROB's, and a recovery has nothing
 * to clear. Each port issues its oldest ready instruction, which executes in the next cycle. The entry keeps the
 * operation until then, and `wants` says what is still to be done.
 *
 * Assumptions: `head` and `tail` are the ROB's. `missing` comes from `WakeUp`. The ALUs, the load/store unit and the
 * multiplier take an instruction in every cycle.
 */
export class IssueQueue extends Module<SuperscalarParams> {
  clk = input(1);
  rst = input(1);
  head = input(POSITION);
  tail = input(POSITION);
  dispatch = times(this.params.width, () => ({ valid: input(1), op: input(Operation) }));
  missing = {
    rs: input(this.params.robSize),
    rt: input(this.params.robSize),
    old: input(this.params.robSize),
  };
  divider_ready = input(1);
  /** With caches, one bit for each entry whose load waits for a miss. */
  parked = presetOf(this.params).caches && input(this.params.robSize);
  /** The load in execution has missed, or needs the data of a store that has none yet, and must go again. */
  replay = input(1);
  /** The load at the second memory port must issue again. */
  replay_load = presetOf(this.params).loadPort ? input(1) : undefined;
  /** The division in execution must issue again: its divisor is 0, and it lacks the HI:LO that it is to keep. */
  replay_division = input(1);
  recovery = input(Recovery);
  issue = forEachPort(this.params, () => output(Issued));
  execute = forEachPort(this.params, () => output(Issued));
  /** The store in execution has its data. */
  with_data = outputReg(1, { init: 0 });
  /** The division in execution lacks the old HI:LO. */
  old_missing = outputReg(1, { init: 0 });

  wants = regArray(this.params.robSize, Wants, { init: Wants.Nothing });
  ops = regArray(this.params.robSize, Operation, { init: 0 });
  executing = forEachPort(this.params, () => reg(Slot, { reset: 0 }));
  ready = wire(this.params.robSize);

  build(): void {
    const { missing } = this;
    this.ready.assign(missing.rs.or(missing.rt).or(missing.old).not());

    const chosen = Object.values(this.#select());
    const [execute, executing] = [Object.values(this.execute), Object.values(this.executing)];
    for (const [port, issue] of Object.values(this.issue).entries()) {
      const { valid, position } = chosen[port];
      issue.assign({
        valid: valid.and(dropped(this.recovery, position).not()),
        position,
        op: this.ops.at(this.#entry(position)),
      });
      execute[port].assign({
        valid: executing[port].valid,
        position: executing[port].position,
        op: this.ops.at(this.#entry(executing[port].position)),
      });
    }

    always(posedge(this.clk), { reset: this.rst }, () => {
      this.#issue();
      this.#replay();
      // Last, so that a new instruction wins over a write for the dropped one whose entry it takes.
      this.#dispatch();
    });
  }

  #entry(position: Signal<8>): Signal {
    return indexIn(this.params.robSize, position);
  }

  #wantsAt(position: Signal<8>): Reg<3> {
    return this.wants.at(this.#entry(position));
  }

  #dispatch(): void {
    for (const [lane, { valid, op }] of this.dispatch.entries()) {
      const position = this.tail.add(lane);
      when(valid, () => {
        assert(position.sub(this.head).lt(this.params.robSize), "an instruction enters a full issue queue");
        this.ops.at(this.#entry(position)).next(op);
        this.#wantsAt(position).next(select(op.unit, Object.values(FIRST_WANT)));
      });
    }
  }

  /** For each port, the oldest ready instruction that it can execute. */
  #select(): ByPort<Choice> {
    const { ready, missing } = this;
    const { robSize } = this.params;
    const wanting = (what: number): Signal => fromBits(this.wants.map((wants) => wants.eq(what)));

    const computing = wanting(Wants.Alu).and(ready);
    const alu0 = this.#oldest(computing.or(wanting(Wants.Branch).and(ready)));
    const alu1 = this.#oldest(computing.and(constant(robSize, 1).shl(alu0.entry).not()));

    // A load waits until every older store has given its address.
    const addressless = wanting(Wants.StoreAddress);
    const firstAddressless = this.#oldest(addressless);
    const loading = this.parked ? wanting(Wants.Load).and(this.parked.not()) : wanting(Wants.Load);
    const access = this.#oldest(
      loading.or(wanting(Wants.StoreData)).and(ready).or(addressless.and(missing.rs.not())),
    );
    const heldBack = allOf(
      firstAddressless.valid,
      firstAddressless.age.lt(access.age),
      this.wants.at(access.entry).eq(Wants.Load),
    );

    const multiplying = wanting(Wants.Multiply).and(ready);
    const dividing = wanting(Wants.Divide).and(missing.rs.or(missing.rt).not());
    const muldiv = this.#oldest(multiplying.or(mux(this.divider_ready, dividing, 0)));
    const memory = { valid: access.valid.and(heldBack.not()), position: access.position };
    if (!this.issue.load) return { alu0, alu1, memory, muldiv };

    const second = this.#oldest(loading.and(ready).and(constant(robSize, 1).shl(access.entry).not()));
    const passesStore = firstAddressless.valid.and(firstAddressless.age.lt(second.age));
    const load = { valid: second.valid.and(passesStore.not()), position: second.position };
    return { alu0, alu1, memory, muldiv, load };
  }

  /** The oldest of the entries whose bit is set: the first from the head on, or else the first after the wrap. */
  #oldest(entries: Signal): Choice & { entry: Signal; age: Signal } {
    const { head, tail } = this;
    const { robSize } = this.params;
    const beforeWrap = entries.and(constant(robSize, -1).shl(this.#entry(head)));
    const entry = mux(beforeWrap.any(), beforeWrap, entries).lowestOne();
    const age = ageIn(robSize, head, entry.zeroExtend(POSITION)).zeroExtend(POSITION);
    // What a recovery dropped lies past the tail, and so looks youngest.
    return { valid: entries.any().and(age.lt(tail.sub(head))), position: head.add(age), entry, age };
  }

  #issue(): void {
    const { issue } = this;
    const executing = Object.values(this.executing);
    for (const [port, { valid, position }] of Object.values(issue).entries()) {
      executing[port].valid.next(valid);
      when(valid, () => {
        assert(this.#wantsAt(position).ne(Wants.Nothing), "an instruction issues twice");
        executing[port].position.next(position);
        this.#wantsAt(position).next(Wants.Nothing);
      });
    }
    when(issue.memory.valid, () => {
      const dataIsLate = this.missing.rt.bit(this.#entry(issue.memory.position));
      this.with_data.next(dataIsLate.not());
      when(dataIsLate, () => this.#wantsAt(issue.memory.position).next(Wants.StoreData));
    });
    when(issue.muldiv.valid, () =>
      this.old_missing.next(this.missing.old.bit(this.#entry(issue.muldiv.position))),
    );
  }

  #replay(): void {
    const { executing, replay_load } = this;
    const loadAgain = ({ valid, position }: Choice): void => {
      assert(valid, "a load is replayed that is not executing");
      this.#wantsAt(position).next(Wants.Load);
    };
    when(this.replay, () => loadAgain(executing.memory));
    const { load } = executing;
    if (load && replay_load) when(replay_load, () => loadAgain(load));
    when(this.replay_division, () => this.#wantsAt(this.executing.muldiv.position).next(Wants.Divide));
  }
}
