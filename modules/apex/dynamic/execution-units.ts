/** The execution units that the scoreboard, Tomasulo's algorithm and register renaming all schedule. */
import { connect, input, Module, mux, output, type Signal, type SourceOf, wire } from "../../../hdl/index.ts";
import { FloatAdder } from "../../common/float/float-adder.ts";
import { FloatDivider } from "../../common/float/float-divider.ts";
import { FloatMultiplier } from "../../common/float/float-multiplier.ts";
import { Alu } from "../alu.ts";
import { BranchUnit } from "../branch-unit.ts";
import { Fault } from "../buses.ts";
import { isDataAddress, MemoryWrite } from "../data-memory.ts";
import { Op, opsWhere, Unit } from "../encoding.ts";
import { Result, Start } from "./buses.ts";
import { ResultPipeline } from "./result-pipeline.ts";

type Outcome = Partial<Extract<SourceOf<typeof Result>, { data: unknown }>>;

const NOTHING = { data: 0, zero: 0, stores: 0, branches: 0, address: 0, fault: Fault.None };

/** A pipelined unit. It does its work, memory access included, in the cycle in which it starts. */
export abstract class ExecutionUnit extends Module<{ latency: number }> {
  clk = input(1);
  rst = input(1);
  /** Valid only while the unit is `ready`. */
  start = input(Start);
  ready = output(1);
  result = output(Result);
  take = input(1);

  computed = wire(Result);
  pipeline = new ResultPipeline(this.params);

  /** The kinds of instruction that it executes. */
  abstract readonly serves: readonly number[];

  /** The unit's logic: those fields of the result that it has something to say about. */
  protected abstract compute(): Outcome;

  build(): void {
    this.computed.assign({ ...this.start, ...NOTHING, ...this.compute() });
    connect(this.pipeline);
  }

  protected feed<Logic extends FloatMultiplier | FloatDivider | FloatAdder | Alu | BranchUnit>(
    logic: Logic,
  ): Logic {
    logic.a.assign(this.start.a);
    logic.b.assign(this.start.b);
    return logic;
  }
}

/** Integer arithmetic, moves and branches. */
export class IntegerUnit extends ExecutionUnit {
  readonly serves = [Unit.Integer];
  text_end = input(32);
  alu = new Alu();
  branch = new BranchUnit();

  protected compute(): Outcome {
    const { start, alu, branch } = this;
    this.feed(alu).op.assign(start.op);
    this.feed(branch).op.assign(start.op);
    branch.pc.assign(start.pc);
    branch.text_end.assign(this.text_end);
    const branches = start.op.isOneOf(...opsWhere((row) => row.branches));
    return {
      data: mux(branches, branch.link, alu.result),
      zero: alu.result.eq(0),
      branches,
      address: branch.next_pc,
      fault: mux(branches, branch.fault, alu.fault),
    };
  }
}

function addressing(address: Signal<32>): Outcome {
  return { address, fault: mux(isDataAddress(address), Fault.None, Fault.BadAddress) };
}

export class LoadUnit extends ExecutionUnit {
  readonly serves = [Unit.Load];
  read_address = output(12);
  read_data = input(32);

  protected compute(): Outcome {
    const address = this.start.a.add(this.start.b);
    this.read_address.assign(address.truncate(12));
    return { ...addressing(address), data: this.read_data };
  }
}

export class StoreUnit extends ExecutionUnit {
  readonly serves = [Unit.Store];
  write = output(MemoryWrite);

  protected compute(): Outcome {
    const { valid, a, b, c: data } = this.start;
    const address = a.add(b);
    this.write.assign({ valid: valid.and(isDataAddress(address)), address: address.truncate(12), data });
    return { ...addressing(address), data, stores: 1 };
  }
}

export class FloatAddUnit extends ExecutionUnit {
  readonly serves = [Unit.FloatAdd];
  adder = new FloatAdder();

  protected compute(): Outcome {
    this.adder.subtract.assign(this.start.op.eq(Op.FSUB));
    return { data: this.feed(this.adder).result };
  }
}

export class FloatMultiplyUnit extends ExecutionUnit {
  readonly serves = [Unit.FloatMultiply];
  multiplier = new FloatMultiplier();

  protected compute(): Outcome {
    return { data: this.feed(this.multiplier).result };
  }
}

export class FloatDivideUnit extends ExecutionUnit {
  readonly serves = [Unit.FloatDivide];
  divider = new FloatDivider();

  protected compute(): Outcome {
    return { data: this.feed(this.divider).result };
  }
}

export class FloatMultiplyDivideUnit extends ExecutionUnit {
  readonly serves = [Unit.FloatMultiply, Unit.FloatDivide];
  multiplier = new FloatMultiplier();
  divider = new FloatDivider();

  protected compute(): Outcome {
    const [product, quotient] = [this.feed(this.multiplier).result, this.feed(this.divider).result];
    return { data: mux(this.start.op.eq(Op.FDIV), quotient, product) };
  }
}
