import {
  always,
  input,
  Module,
  output,
  posedge,
  type Reg,
  reg,
  type Signal,
  times,
  type WireOf,
  when,
  wire,
} from "../../hdl/index.ts";
import { Completion, Ticket } from "./buses.ts";
import { type ApexMemoryParams, DataMemory } from "./data-memory.ts";
import { FrontEnd, type FrontEndParams } from "./front-end.ts";
import { Progress } from "./progress.ts";

export interface CoreShape extends FrontEndParams, ApexMemoryParams {
  readonly completionPorts: number;
  readonly readPorts: number;
  readonly writePorts: number;
}

/**
 * What every APEX machine has. To run one, store the program in `front.text`, hold `text_end`, reset, and
 * clock it until it has `halted`.
 */
export abstract class ApexCore<Params extends object = object> extends Module<Params> {
  clk = input(1);
  rst = input(1);
  text_end = input(32);
  /** The program has ended, or `progress.first_fault` says why it stopped. */
  halted = output(1);
  /** What the coming edge completes. */
  readonly completions: WireOf<typeof Completion>[];

  /** The instruction in Decode, and whether it moves on in this cycle. */
  ticket = wire(Ticket);
  dispatch = wire(1);
  /** Cycles in which an instruction stayed in Decode. */
  stall_cycles = reg(32, { reset: 0 });
  readonly front: FrontEnd;
  readonly memory: DataMemory;
  readonly progress: Progress;

  constructor(
    params: Params,
    { completionPorts, readPorts, writePorts, waitForBranches, dataWords }: CoreShape,
  ) {
    super(params);
    this.completions = times(completionPorts, () => output(Completion));
    this.front = new FrontEnd({ waitForBranches });
    this.memory = new DataMemory({ readPorts, writePorts, dataWords });
    this.progress = new Progress({ ports: completionPorts });
  }

  /** For a testbench: a register's present value. R0 to R31 are 0 to 31, and F0 to F7, X, Z, P and N follow. */
  abstract register(number: number): Signal<32>;

  build(): void {
    const { front, progress, dispatch } = this;
    front.text_end.assign(this.text_end);
    front.dispatch.assign(dispatch);
    progress.dispatch.assign(dispatch);
    for (const [i, port] of progress.completions.entries()) port.assign(this.completions[i]);
    this.ticket.assign({ ...front.decoded, id: progress.dispatched, pc: front.decode_pc });
  }

  /** Counts the cycles in which `event` holds. */
  protected count(counter: Reg<32>, event: Signal<1>): void {
    always(posedge(this.clk), { reset: this.rst }, () => when(event, () => counter.next(counter.add(1))));
  }
}
