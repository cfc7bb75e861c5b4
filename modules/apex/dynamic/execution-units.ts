/**
 * The execution units of every APEX machine but the eight-stage pipeline.
 *
 *     start ──→ logic ──→ computed ──→ `latency` latches ──→ result
 *
 * A unit does all its work, memory access included, in the cycle in which it starts. The latches behind the logic
 * give it its latency, and let it start again in every cycle.
 */
import { comb, input, Module, mux, output, when, wire } from "../../../hdl/index.ts";
import { FloatAdder } from "../../common/float/float-adder.ts";
import { FloatDivider } from "../../common/float/float-divider.ts";
import { FloatMultiplier } from "../../common/float/float-multiplier.ts";
import { Alu, type AluParams } from "../alu.ts";
import { BranchUnit } from "../branch-unit.ts";
import { Fault, NO_EFFECT } from "../buses.ts";
import { type ApexMemoryParams, isDataAddress, MemoryWrite } from "../data-memory.ts";
import { ADDRESS_BITS, BASE_STEP, Flag, Op, opsWhere, Unit } from "../encoding.ts";
import { Result, Start } from "./buses.ts";
import { ResultPipeline } from "./result-pipeline.ts";

interface UnitParams extends ApexMemoryParams, AluParams {
  readonly latency: number;
  /** Loads and stores ask a page table. */
  readonly paged?: boolean;
}

export abstract class ExecutionUnit extends Module<UnitParams> {
  clk = input(1);
  rst = input(1);
  /** Valid only while the unit is `ready`. */
  start = input(Start);
  ready = output(1);
  result = output(Result);
  take = input(1);

  computed = wire(Result);
  pipeline = new ResultPipeline({ latency: this.params.latency });

  /** The kinds of instruction that it executes. */
  abstract readonly serves: readonly number[];

  /** The unit's logic. It drives those fields of `computed` that are not 0. */
  protected abstract compute(): void;

  build(): void {
    const { start, computed, pipeline } = this;
    comb(() => {
      // The instruction's ticket and tags pass through unchanged.
      computed.assign({ ...start, ...NO_EFFECT });
      this.compute();
    });
    pipeline.computed.assign(computed);
    pipeline.take.assign(this.take);
    this.ready.assign(pipeline.ready);
    this.result.assign(pipeline.result);
  }

  protected giveOperandsTo(logic: FloatMultiplier | FloatDivider | FloatAdder | Alu | BranchUnit): void {
    logic.a.assign(this.start.a);
    logic.b.assign(this.start.b);
  }
}

/** Integer arithmetic, moves and branches. */
export class IntegerUnit extends ExecutionUnit {
  readonly serves = [Unit.Integer];
  text_end = input(32);
  alu = new Alu({ withoutMultiplier: this.params.withoutMultiplier });
  branch = new BranchUnit();

  protected compute(): void {
    const { start, alu, branch, computed } = this;
    this.giveOperandsTo(alu);
    alu.op.assign(start.op);
    this.giveOperandsTo(branch);
    branch.op.assign(start.op);
    branch.flag.assign(start.dest.truncate(2));
    branch.pc.assign(start.pc);
    branch.text_end.assign(this.text_end);

    const branches = start.op.isOneOf(...opsWhere((row) => row.branches));
    computed.branches.assign(branches);
    computed.data.assign(mux(branches, branch.link, alu.result));
    computed.zero.assign(alu.zero);
    computed.positive.assign(alu.positive);
    computed.negative.assign(alu.negative);
    // RFE gets the flags that were saved as its third operand.
    when(start.op.eq(Op.RFE), () => {
      computed.zero.assign(start.c.bit(Flag.Z));
      computed.positive.assign(start.c.bit(Flag.P));
      computed.negative.assign(start.c.bit(Flag.N));
    });
    computed.address.assign(branch.next_pc);
    computed.fault.assign(mux(branches, branch.fault, alu.fault));
  }
}

/** MUL and DIV, for a machine that gives them a unit of their own. */
export class MultiplyUnit extends ExecutionUnit {
  readonly serves = [Unit.Integer];
  alu = new Alu();

  protected compute(): void {
    const { alu, computed } = this;
    this.giveOperandsTo(alu);
    alu.op.assign(mux(this.start.op.eq(Op.DIV), Op.DIV, Op.MUL));
    computed.data.assign(alu.result);
    computed.zero.assign(alu.zero);
    computed.positive.assign(alu.positive);
    computed.negative.assign(alu.negative);
    computed.fault.assign(alu.fault);
  }
}

/** What loads and stores have in common: the address, its check, and the stepped base of LOADP and STOREP. */
export class AddressUnit extends ExecutionUnit {
  readonly serves: readonly number[] = [Unit.Load, Unit.Store];
  page = this.params.paged ? { address: output(32), absent: input(1) } : undefined;
  address = wire(32);
  in_range = wire(1);

  protected compute(): void {
    const { start, computed, address, in_range } = this;
    address.assign(start.a.add(start.b));
    in_range.assign(isDataAddress(address, this.params.dataWords));
    this.page?.address.assign(address);
    computed.address.assign(address);
    computed.fault.assign(mux(in_range.and(this.page?.absent.not() ?? 1), Fault.None, Fault.BadAddress));
    computed.stepped.assign(start.a.add(BASE_STEP));
    computed.stores.assign(start.op.isOneOf(...opsWhere((row) => row.unit === Unit.Store)));
    computed.data.assign(start.c);
  }
}

export class LoadUnit extends AddressUnit {
  override readonly serves = [Unit.Load];
  read_address = output(ADDRESS_BITS);
  read_data = input(32);

  protected override compute(): void {
    super.compute();
    this.read_address.assign(this.address.truncate(ADDRESS_BITS));
    this.computed.data.assign(this.read_data);
  }
}

export class StoreUnit extends AddressUnit {
  override readonly serves = [Unit.Store];
  write = output(MemoryWrite);

  protected override compute(): void {
    super.compute();
    const { start, write } = this;
    write.valid.assign(start.valid.and(this.in_range));
    write.address.assign(this.address.truncate(ADDRESS_BITS));
    write.data.assign(start.c);
  }
}

export class FloatAddUnit extends ExecutionUnit {
  readonly serves = [Unit.FloatAdd];
  adder = new FloatAdder();

  protected compute(): void {
    this.giveOperandsTo(this.adder);
    this.adder.subtract.assign(this.start.op.eq(Op.FSUB));
    this.computed.data.assign(this.adder.result);
  }
}

export class FloatMultiplyUnit extends ExecutionUnit {
  readonly serves = [Unit.FloatMultiply];
  multiplier = new FloatMultiplier();

  protected compute(): void {
    this.giveOperandsTo(this.multiplier);
    this.computed.data.assign(this.multiplier.result);
  }
}

export class FloatDivideUnit extends ExecutionUnit {
  readonly serves = [Unit.FloatDivide];
  divider = new FloatDivider();

  protected compute(): void {
    this.giveOperandsTo(this.divider);
    this.computed.data.assign(this.divider.result);
  }
}

export class FloatMultiplyDivideUnit extends ExecutionUnit {
  readonly serves = [Unit.FloatMultiply, Unit.FloatDivide];
  multiplier = new FloatMultiplier();
  divider = new FloatDivider();

  protected compute(): void {
    const { start, multiplier, divider } = this;
    this.giveOperandsTo(multiplier);
    this.giveOperandsTo(divider);
    this.computed.data.assign(mux(start.op.eq(Op.FDIV), divider.result, multiplier.result));
  }
}
