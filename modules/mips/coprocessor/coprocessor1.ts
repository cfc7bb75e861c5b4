import {
  always,
  assert,
  cat,
  comb,
  constant,
  input,
  Module,
  mux,
  type Operand,
  output,
  posedge,
  reg,
  regArray,
  type Signal,
  switchOn,
  times,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Rounding } from "../../common/float/float-converters.ts";
import { Cause } from "../cause.ts";
import { Access } from "../control.ts";
import { field } from "../decode-cases.ts";
import { AddressCheck } from "../load-store.ts";
import { FloatAccess } from "../main-memory.ts";
import type { KernelMap } from "../memory-map.ts";
import { FloatWrite } from "./buses.ts";
import { CoprocessorControl, Op } from "./control.ts";
import { FloatDatapath } from "./float-datapath.ts";

/** The control registers of `cfc1` and `ctc1`: the eight condition codes alone, and all of FCSR. */
const ControlRegister = { Conditions: 25, Fcsr: 31 } as const;

/** FCSR keeps condition code 0 in bit 23, and the other seven in its top bits. */
function conditionsOf(fcsr: Signal<32>): Signal<8> {
  return cat(fcsr.slice(31, 25), fcsr.bit(23));
}

function withConditions(fcsr: Signal<32>, conditions: Signal<8>): Signal<32> {
  return cat(conditions.slice(7, 1), fcsr.bit(24), conditions.bit(0), fcsr.slice(22, 0));
}

/**
 * Coprocessor 1: the floating-point registers, their status register FCSR, and the arithmetic on them.
 *
 *   registers ──→ single or double datapath ──→ registers
 *       ↕ rt, memory              ╰──→ condition codes ──→ branches, conditional moves
 *
 * Design: it takes one instruction at a time, in program order, and is combinational from its registers back to
 * them. So it has no hazards. A double is in an even register and the next, with its low word in the even one.
 *
 * Assumptions: `rs` and `rt` are the general registers that the instruction's fields name. `retire` is high only
 * for an instruction whose `cause` is `None`. Arithmetic rounds to nearest, and faults if FCSR asks for another mode.
 */
export class Coprocessor1 extends Module<{ readonly map: KernelMap }> {
  clk = input(1);
  rst = input(1);
  instruction = input(32);
  control = input(CoprocessorControl);
  rs = input(32);
  rt = input(32);
  cause = output(Cause);
  /** The condition code that a branch or a move tests is as it wants. */
  condition = output(1);
  /** A result for a general register; `dest` is 0 for none. */
  general = { dest: output(5), data: output(32) };
  /** The load or store that it needs, unless its address is bad. */
  access = output(FloatAccess);
  loaded = input(64);
  /** What it writes on an edge at which `retire` is high. */
  write = output(FloatWrite);
  writes_fcsr = output(1);
  next_fcsr = output(32);
  retire = input(1);

  registers = regArray(32, 32, { init: 0 });
  fcsr = reg(32, { reset: 0 });
  /** The operands, each with the odd register of its pair above it. */
  fs = wire(64);
  ft = wire(64);
  fr = wire(64);
  single = new FloatDatapath({ width: 32 });
  double = new FloatDatapath({ width: 64 });
  /** One for each word of a double. */
  checks = times(2, () => new AddressCheck(this.params));

  build(): void {
    this.#readRegisters();
    this.#execute();
    this.#accessMemory();
    this.#answerIntegerUnit();
    this.#chooseFloatWrite();
    this.#chooseFcsr();
    this.#writeBack();
  }

  #readRegisters(): void {
    const { control, registers, instruction } = this;
    for (const operand of ["fs", "ft", "fr"] as const)
      this[operand].assign(cat(registers.at(control[operand].or(1)), registers.at(control[operand])));
    this.condition.assign(conditionsOf(this.fcsr).bit(field(instruction, "cc")).eq(field(instruction, "tf")));
  }

  #execute(): void {
    const { control } = this;
    const mode = this.fcsr.slice(1, 0);
    // In its first mode `cvt.w` truncates, as in MARS and SPIM. The other conversions name their mode in funct.
    const byMode = mux(mode.eq(Rounding.Nearest), Rounding.TowardZero, mode);
    const rounding = mux(control.op.eq(Op.ToIntegerByMode), byMode, this.instruction.slice(1, 0));
    for (const datapath of [this.single, this.double]) {
      datapath.control.assign(control);
      datapath.fs.assign(this.fs);
      datapath.ft.assign(this.ft);
      datapath.fr.assign(this.fr);
      datapath.rounding.assign(rounding);
    }

    const [low, high] = this.checks;
    comb(() => {
      this.cause.assign(mux(low.cause.ne(Cause.None), low.cause, high.cause));
      when(control.rounds.and(mode.ne(Rounding.Nearest)), () => this.cause.assign(Cause.FloatingPoint));
    });
  }

  #accessMemory(): void {
    const { op, double, indexed } = this.control;
    const [load, store] = [op.eq(Op.Load), op.eq(Op.Store)];
    const address = this.rs.add(mux(indexed, this.rt, this.instruction.slice(15, 0).signExtend(32)));
    for (const [word, check] of this.checks.entries()) {
      const moves = word === 0 ? 1 : double;
      check.load.assign(load.and(moves));
      check.store.assign(store.and(moves));
      check.access.assign(Access.Word);
      check.address.assign(address.add(4 * word));
    }
    const good = this.cause.eq(Cause.None);
    this.access.assign({ load: load.and(good), store: store.and(good), double, address, data: this.fs });
  }

  #answerIntegerUnit(): void {
    const { general, instruction, fs, fcsr } = this;
    const gives = (dest: Operand<5>, data: Operand<32>) => (): void => {
      general.dest.assign(dest);
      general.data.assign(data);
    };
    const [rt, rd] = [field(instruction, "rt"), field(instruction, "rd")];
    const conditions = mux(rd.eq(ControlRegister.Conditions), conditionsOf(fcsr).zeroExtend(32), 0);
    switchOn(this.control.op)
      .is(Op.FromFloat, gives(rt, fs.slice(31, 0)))
      .is(Op.FromFloatHigh, gives(rt, fs.slice(63, 32)))
      .is(Op.FromControl, gives(rt, mux(rd.eq(ControlRegister.Fcsr), fcsr, conditions)))
      .is(Op.MoveGeneral, gives(mux(this.condition, rd, 0), this.rs))
      .otherwise(gives(0, 0));
  }

  #chooseFloatWrite(): void {
    const { control, write, rt } = this;
    const onlyIf = (condition: Signal<1>) => (): void => {
      write.low.assign(condition);
      write.high.assign(condition.and(control.writes_pair));
    };
    comb(() => {
      write.assign({
        low: control.writes_float,
        high: control.writes_pair,
        index: control.fd,
        data: mux(control.double, this.double.result, this.single.result),
      });
      switchOn(control.op)
        .is(Op.Load, () => write.data.assign(this.loaded))
        .is(Op.ToFloat, () => write.data.assign(rt.zeroExtend(64)))
        .is(Op.ToFloatHigh, () => {
          write.low.assign(0);
          write.data.assign(cat(rt, constant(32, 0)));
        })
        .is(Op.MoveOnCondition, onlyIf(this.condition))
        .is(Op.MoveOnZero, onlyIf(rt.eq(0)))
        .is(Op.MoveOnNonZero, onlyIf(rt.ne(0)));
    });
  }

  #chooseFcsr(): void {
    const { control, instruction, single, double, fcsr, next_fcsr, rt } = this;
    // A comparison's low three bits say which relations make it true.
    const relation = (datapath: FloatDatapath): Signal<3> =>
      cat(datapath.less, datapath.equal, datapath.unordered);
    const holds = mux(control.double, relation(double), relation(single)).and(instruction.slice(2, 0)).any();
    const code = constant(8, 1).shl(field(instruction, "compareCc"));
    const compared = conditionsOf(fcsr)
      .and(code.not())
      .or(mux(holds, code, 0));

    this.writes_fcsr.assign(control.op.isOneOf(Op.Compare, Op.ToControl));
    when(control.op.eq(Op.Compare), () => next_fcsr.assign(withConditions(fcsr, compared))).otherwise(() => {
      switchOn(field(instruction, "rd"))
        .is(ControlRegister.Fcsr, () => next_fcsr.assign(rt))
        .is(ControlRegister.Conditions, () => next_fcsr.assign(withConditions(fcsr, rt.slice(7, 0))))
        .otherwise(() => next_fcsr.assign(fcsr));
    });
  }

  #writeBack(): void {
    const { registers, write } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.retire, () => {
        assert(this.cause.eq(Cause.None), "a floating-point instruction retires in spite of its fault");
        when(write.low, () => registers.at(write.index).next(write.data.slice(31, 0)));
        when(write.high, () => registers.at(write.index.or(1)).next(write.data.slice(63, 32)));
        when(this.writes_fcsr, () => this.fcsr.next(this.next_fcsr));
      });
    });
  }
}
