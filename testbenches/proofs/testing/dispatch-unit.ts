/** Tomasulo's units, each with the rules of docs/specification.md as assertions. */
import {
  allOf,
  always,
  anyOf,
  assert,
  assume,
  constant,
  cover,
  equal,
  input,
  mux,
  named,
  past,
  posedge,
  reg,
  regArray,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { TAGS, Token } from "../../../modules/mips/tomasulo/buses.ts";
import { DispatchUnit } from "../../../modules/mips/tomasulo/dispatch-unit.ts";
import { RegisterStatusTable } from "../../../modules/mips/tomasulo/register-status-table.ts";
import { TagFifo } from "../../../modules/mips/tomasulo/tag-fifo.ts";
import { keepsOrder } from "./order.ts";

/** Within an `always`: a register that starts with any value and keeps it. What holds of it holds of every value. */
function anyConstant(name: string, width: number): Signal {
  const register = named(name, reg(width));
  register.next(register);
  return register;
}

export class CheckedTagFifo extends TagFifo {
  /** How many tags are in flight, and how many of the first 32 have been handed out. */
  taken = reg(6, { reset: 0 });
  fresh = reg(6, { reset: 0 });
  /** Of the one tag that is watched: whether it is in flight, and if not, how many are ahead of it. */
  in_flight = reg(1, { reset: 0 });
  returned = reg(1, { reset: 0 });
  ahead = reg(6, { init: 0 });

  override build(): void {
    super.build();
    const { dispatching, retire_valid, retire_rd_tag, free_tag, tags_empty, rp, wp, slots } = this;
    const { taken, fresh, in_flight, returned, ahead } = this;
    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      const tag = anyConstant("tag", 5);
      const free = constant(6, TAGS).sub(taken);
      const comesBack = retire_valid.and(retire_rd_tag.eq(tag));
      when(dispatching, () => assume(tags_empty.not(), "dispatch waits for a tag"));
      when(retire_valid, () => assume(taken.ne(0), "no more tags retire than were taken"));
      when(comesBack, () => assume(in_flight, "only a tag in flight retires"));

      taken.next(taken.add(dispatching.zeroExtend(6)).sub(retire_valid.zeroExtend(6)));
      const place = mux(returned, ahead, tag.zeroExtend(6).sub(fresh));
      when(dispatching, () => {
        ahead.next(ahead.sub(1));
        when(fresh.lt(TAGS), () => {
          assert(free_tag.eq(fresh.truncate(5)), "it starts with 0 to 31, in order");
          fresh.next(fresh.add(1));
        });
        when(free_tag.eq(tag), () => {
          assert(in_flight.not(), "no tag is handed out twice");
          in_flight.next(1);
        });
        assert(free_tag.eq(tag).eq(in_flight.not().and(place.eq(0))), "a tag is handed out in its turn");
      });
      when(comesBack, () => {
        in_flight.next(0);
        returned.next(1);
        ahead.next(free.sub(dispatching.zeroExtend(6)));
      });
      assert(tags_empty.eq(taken.eq(TAGS)), "it is empty when all tags are in flight");

      // How the registers hang together, for the induction.
      assert(allOf(taken.le(TAGS), wp.sub(rp).eq(free)), "the pointers are the free tags apart");
      assert(
        allOf(taken.le(fresh), fresh.le(TAGS), fresh.eq(TAGS).or(rp.eq(fresh))),
        "the read pointer counts the first round",
      );
      assert(in_flight.or(returned).eq(tag.zeroExtend(6).lt(fresh)), "a tag is fresh until its turn");
      when(in_flight.not(), () => assert(place.lt(free), "a free tag is in the queue"));
      const slotsAreRight = times(TAGS, (i) => {
        const distance = constant(5, i).sub(rp.truncate(5)).zeroExtend(6);
        const holdsTag = slots
          .at(i)
          .eq(tag)
          .eq(in_flight.not().and(distance.eq(place)));
        return distance
          .ge(free)
          .or(holdsTag)
          .and(fresh.gt(i).or(slots.at(i).eq(i)));
      });
      assert(allOf(...slotsAreRight), "a free tag is in its one slot");
    });
  }
}

export class CheckedStatusTable extends RegisterStatusTable {
  /** What the token of the one register that is watched should be. */
  expected = reg(Token, { reset: 0 });
  /** By tag: the register that it was last dispatched for. */
  last_renamed = regArray(TAGS, 5, { init: 0 });

  override build(): void {
    super.build();
    const {
      new_entry,
      new_rd_reg,
      dispatch_rd_tag,
      retire_valid,
      retire_rd_tag,
      wen_rst,
      valid,
      tags,
      expected,
    } = this;
    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      const register = anyConstant("register", 5);
      const holders = (tag: Signal<5>): Signal<1>[] => tags.map((held, i) => valid.bit(i).and(held.eq(tag)));
      when(new_entry.and(anyOf(...holders(dispatch_rd_tag))), () =>
        assume(retire_valid.and(retire_rd_tag.eq(dispatch_rd_tag)), "a tag in flight is not dispatched"),
      );

      const retires = allOf(retire_valid, expected.valid, expected.tag.eq(retire_rd_tag));
      const renamed = allOf(new_entry, new_rd_reg.eq(register), register.ne(0));
      when(renamed, () => expected.next({ valid: 1, tag: dispatch_rd_tag })).elseWhen(retires, () =>
        expected.valid.next(0),
      );
      const isExpected = (token: { valid: Signal<1>; tag: Signal<5> }): Signal<1> =>
        token.valid.eq(expected.valid).and(expected.valid.not().or(token.tag.eq(expected.tag)));
      when(this.rs_reg.eq(register), () => assert(isExpected(this.rs), "rs reads the newest token"));
      when(this.rt_reg.eq(register), () => assert(isExpected(this.rt), "rt reads the newest token"));
      assert(wen_rst.bit(register).eq(retires), "a retiring tag clears the token that equals it");
      assert(valid.bit(0).not(), "register 0 is never renamed");
      cover(renamed.and(retires), "a register is renamed as its tag retires");

      assert(
        isExpected({ valid: valid.bit(register), tag: tags.at(register) }),
        "the table holds the newest token",
      );
      when(new_entry, () => this.last_renamed.at(dispatch_rd_tag).next(new_rd_reg));
      const isHeldByLastRenamed = (last: Signal, tag: number): Signal<1> =>
        allOf(...holders(constant(5, tag)).map((holds, i) => holds.not().or(last.eq(i))));
      assert(allOf(...this.last_renamed.map(isHeldByLastRenamed)), "no two registers have one tag");
    });
  }
}

export class CheckedDispatchUnit extends DispatchUnit {
  follow = input(1);
  /** By tag: the instructions that are in an issue queue or a unit. */
  executing = reg(TAGS, { reset: 0 });
  /** Whether the one tag that is watched is in flight. */
  in_flight = reg(1, { reset: 0 });

  override build(): void {
    super.build();
    const { cdb, retire, ifetch, dispatch_en, executing, in_flight, follow } = this;
    const { dispatching } = this.dispatcher;
    const { rd_tag } = this.dispatch;
    const bitFor = (tag: Signal<5>, enable: Signal<1>): Signal => enable.zeroExtend(TAGS).shl(tag);

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(cdb.valid, () => assume(executing.bit(cdb.tag), "a result is of an instruction that was queued"));
      when(past(anyOf(ifetch.empty_flag, this.dispatch_ren, this.dispatch_jmp_br).not()), () =>
        assume(equal(ifetch, past(ifetch)), "the IFQ shows an instruction until it is read"),
      );
    });
    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      const queued = dispatching.and(
        anyOf(dispatch_en.integer, dispatch_en.ld_st, dispatch_en.mul, dispatch_en.div),
      );
      executing.next(executing.and(bitFor(cdb.tag, cdb.valid).not()).or(bitFor(rd_tag, queued)));
      keepsOrder({ push: dispatching, data: rd_tag, pop: retire.valid, head: retire.rd_tag, follow }, TAGS);
      when(retire.valid, () =>
        assert(executing.bit(retire.rd_tag).not(), "nothing retires without its result"),
      );

      const tag = anyConstant("tag", 5);
      when(retire.valid.and(retire.rd_tag.eq(tag)), () => in_flight.next(0));
      when(dispatching.and(rd_tag.eq(tag)), () => {
        assert(in_flight.not(), "no tag is handed out twice");
        in_flight.next(1);
      });
    });
  }
}
