import {
  always,
  input,
  Module,
  output,
  posedge,
  type Reg,
  reg,
  type Signal,
  type SignalOf,
  times,
  type Wire,
  type WireOf,
  when,
  wire,
} from "../../hdl/index.ts";
import { Completion, Decoded, Ticket } from "./buses.ts";
import { type ApexMemoryParams, DataMemory, type MemoryWrite } from "./data-memory.ts";
import type { ADDRESS_BITS } from "./encoding.ts";
import { FrontEnd, type FrontEndParams } from "./front-end.ts";
import { Progress } from "./progress.ts";
import { type ApexThreadParams, laterThreads, ofThread, THREAD_BITS, type ThreadNumber } from "./threads.ts";

export interface CoreShape extends FrontEndParams, ApexMemoryParams, ApexThreadParams {
  readonly completionPorts: number;
  readonly readPorts: number;
  readonly writePorts: number;
}

/** What one program has to itself, besides its registers. */
export interface Thread {
  readonly text_end: Wire<32>;
  readonly front: FrontEnd;
  readonly memory: DataMemory;
  readonly progress: Progress;
}

/**
 * What every APEX machine has. To run one, store the program in `front.text`, hold `text_end`, reset, and
 * clock it until it has `halted`. A further thread t has its own in `thread[t]`.
 */
export abstract class ApexCore<Params extends object = object> extends Module<Params> {
  clk = input(1);
  rst = input(1);
  text_end = input(32);
  /** The program has ended, or `progress.first_fault` says why it stopped. With several threads, all have. */
  halted = output(1);
  /** What the coming edge completes. */
  readonly completions: WireOf<typeof Completion>[];

  /** The thread whose Decode stage may dispatch in this cycle. A machine with several drives it. */
  turn = wire(THREAD_BITS);
  /** The instruction in that Decode stage, and whether it moves on in this cycle. */
  decoded = wire(Decoded);
  ticket = wire(Ticket);
  dispatch = wire(1);
  /** Cycles in which an instruction stayed in Decode. */
  stall_cycles = reg(32, { reset: 0 });
  readonly front: FrontEnd;
  readonly memory: DataMemory;
  readonly progress: Progress;
  /** The threads after the first, by number. */
  readonly thread: Readonly<Record<number, Thread>>;

  constructor(params: Params, shape: CoreShape) {
    super(params);
    const { completionPorts, readPorts, writePorts, dataWords, threads = 1, ...frontParams } = shape;
    const front = (): FrontEnd => new FrontEnd(frontParams);
    const memory = (): DataMemory => new DataMemory({ readPorts, writePorts, dataWords });
    const progress = (): Progress => new Progress({ ports: completionPorts });
    this.completions = times(completionPorts, () => output(Completion));
    this.front = front();
    this.memory = memory();
    this.progress = progress();
    this.thread = laterThreads(threads, () => ({
      text_end: input(32),
      front: front(),
      memory: memory(),
      progress: progress(),
    }));
  }

  /** @internal Every thread, starting with thread 0. */
  get threads(): readonly Thread[] {
    return [this, ...Object.values(this.thread)];
  }

  /** For a testbench: a register's present value. R0 to R31 are 0 to 31, and F0 to F7, X, Z, P and N follow. */
  abstract register(number: number, thread?: number): Signal<32>;

  build(): void {
    const { threads, turn, decoded, dispatch } = this;
    if (threads.length === 1) turn.assign(0);
    for (const [t, { text_end, front, progress }] of threads.entries()) {
      front.text_end.assign(text_end);
      front.dispatch.assign(dispatch.and(turn.eq(t)));
      progress.dispatch.assign(dispatch.and(turn.eq(t)));
      for (const [i, completion] of this.completions.entries())
        progress.completions[i].assign({
          ...completion,
          valid: completion.valid.and(completion.thread.eq(t)),
        });
    }
    decoded.assign(this.of(turn, ({ front }) => front.decoded));
    this.ticket.assign({
      thread: turn,
      id: this.of(turn, ({ progress }) => progress.dispatched),
      pc: this.of(turn, ({ front }) => front.decode_pc),
      op: decoded.op,
      writes: decoded.writes,
      dest: decoded.dest,
      sets_zero: decoded.sets_zero,
      steps: decoded.steps,
      base: decoded.base,
    });
  }

  /** Counts the cycles in which `event` holds. */
  protected count(counter: Reg<32>, event: Signal<1>): void {
    always(posedge(this.clk), { reset: this.rst }, () => when(event, () => counter.next(counter.add(1))));
  }

  /** @internal One thread's signal, chosen by a multiplexer. */
  protected of<Value extends object>(thread: ThreadNumber, signal: (thread: Thread) => Value): Value {
    return ofThread(thread, this.threads.map(signal));
  }

  /** @internal Connects a read port of every thread's memory, and gives the data from one. */
  protected load(port: number, thread: ThreadNumber, address: Signal<typeof ADDRESS_BITS>): Signal<32> {
    for (const { memory } of this.threads) memory.read[port].address.assign(address);
    return this.of(thread, ({ memory }) => memory.read[port].data);
  }

  /** @internal Connects a write port of every thread's memory, and enables one. */
  protected store(
    port: number,
    thread: ThreadNumber,
    { valid, address, data }: Pick<SignalOf<typeof MemoryWrite>, "valid" | "address" | "data">,
  ): void {
    for (const [t, { memory }] of this.threads.entries())
      memory.write[port].assign({ valid: valid.and(thread.eq(t)), address, data });
  }
}
