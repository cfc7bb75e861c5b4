import {
  allOf,
  always,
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

/** The first ALU also runs branches. */
export const PORTS = ["alu0", "alu1", "memory", "muldiv"] as const;
type Port = (typeof PORTS)[number];

function forEachPort<T>(make: () => T): Record<Port, T> {
  return { alu0: make(), alu1: make(), memory: make(), muldiv: make() };
}

/**
 * The central issue queue. It has an entry for each place in the ROB, so its order of age is the ROB's, and
 * recovery has nothing to clear. Each port issues its oldest ready instruction, which executes in the next cycle.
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
  /** The load in execution needs the data of a store that has none yet, and must go again. */
  replay = input(1);
  recovery = input(Recovery);
  issue = forEachPort(() => output(Issued));
  execute = forEachPort(() => output(Issued));
  /** The store in execution has its data. */
  with_data = outputReg(1, { init: 0 });

  wants = regArray(this.params.robSize, Wants, { init: Wants.Nothing });
  ops = regArray(this.params.robSize, Operation, { init: 0 });
  executing = forEachPort(() => reg(Slot, { reset: 0 }));
  ready = wire(this.params.robSize);

  build(): void {
    const { issue, executing, missing } = this;
    const index = (position: Signal<8>): Signal => indexIn(this.params.robSize, position);
    const wantsOf = (position: Signal<8>): Reg<3> => this.wants.at(index(position));
    this.ready.assign(missing.rs.or(missing.rt).or(missing.old).not());

    const chosen = this.#select();
    for (const port of PORTS) {
      const { valid, position } = chosen[port];
      issue[port].assign({
        valid: valid.and(dropped(this.recovery, position).not()),
        position,
        op: this.ops.at(index(position)),
      });
      this.execute[port].assign({ ...executing[port], op: this.ops.at(index(executing[port].position)) });
    }

    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const port of PORTS) {
        executing[port].valid.next(issue[port].valid);
        when(issue[port].valid, () => {
          executing[port].position.next(issue[port].position);
          wantsOf(issue[port].position).next(Wants.Nothing);
        });
      }
      when(issue.memory.valid, () => {
        const late = missing.rt.bit(index(issue.memory.position));
        this.with_data.next(late.not());
        when(late, () => wantsOf(issue.memory.position).next(Wants.StoreData));
      });
      when(this.replay, () => wantsOf(executing.memory.position).next(Wants.Load));
      for (const [lane, { valid, op }] of this.dispatch.entries()) {
        const byUnit = {
          [Unit.Alu]: Wants.Alu,
          [Unit.Branch]: Wants.Branch,
          [Unit.Load]: Wants.Load,
          [Unit.Store]: Wants.StoreAddress,
          [Unit.Multiply]: Wants.Multiply,
          [Unit.Divide]: Wants.Divide,
        };
        when(valid, () => {
          this.ops.at(index(this.tail.add(lane))).next(op);
          wantsOf(this.tail.add(lane)).next(select(op.unit, Object.values(byUnit)));
        });
      }
    });
  }

  #select(): Record<Port, { valid: Signal<1>; position: Signal<8> }> {
    const { ready, missing, head } = this;
    const { robSize } = this.params;
    const wanting = (what: number): Signal => fromBits(this.wants.map((wants) => wants.eq(what)));
    const fromHeadOn = constant(robSize, -1).shl(indexIn(robSize, head));
    const oldest = (
      entries: Signal,
    ): { valid: Signal<1>; position: Signal<8>; entry: Signal; age: Signal } => {
      const beforeWrap = entries.and(fromHeadOn);
      const entry = mux(beforeWrap.any(), beforeWrap, entries).lowestOne();
      const age = ageIn(robSize, head, entry.zeroExtend(POSITION)).zeroExtend(POSITION);
      // What a recovery dropped lies past the tail, and so looks youngest.
      return { valid: entries.any().and(age.lt(this.tail.sub(head))), position: head.add(age), entry, age };
    };

    const computing = wanting(Wants.Alu).and(ready);
    const alu0 = oldest(computing.or(wanting(Wants.Branch).and(ready)));
    const alu1 = oldest(computing.and(constant(robSize, 1).shl(alu0.entry).not()));

    // A load waits until every older store has given its address.
    const addressless = wanting(Wants.StoreAddress);
    const barrier = oldest(addressless);
    const access = oldest(
      wanting(Wants.Load).or(wanting(Wants.StoreData)).and(ready).or(addressless.and(missing.rs.not())),
    );
    const heldBack = allOf(
      barrier.valid,
      barrier.age.lt(access.age),
      this.wants.at(access.entry).eq(Wants.Load),
    );

    const muldiv = oldest(
      wanting(Wants.Multiply)
        .or(mux(this.divider_ready, wanting(Wants.Divide), 0))
        .and(ready),
    );
    return { alu0, alu1, memory: { ...access, valid: access.valid.and(heldBack.not()) }, muldiv };
  }
}
