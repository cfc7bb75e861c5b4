/** What all MIPS cores have in common, and all that the host needs to run a program on one. */
import {
  always,
  bundle,
  enumeration,
  input,
  Module,
  type Operand,
  output,
  outputReg,
  posedge,
  type Reg,
  type Signal,
  times,
  type WireOf,
  when,
} from "../../hdl/index.ts";
import { MainMemory, Store } from "./main-memory.ts";
import type { MemoryMap } from "./memory-map.ts";

/** Why a core asks for the host. All but the first three are faults. */
export const Cause = enumeration(4, [
  "None",
  "Syscall",
  "SelfJump",
  "Break",
  "Trap",
  "Overflow",
  "UnknownInstruction",
  "FloatingPoint",
  "BadFetch",
  "BadLoad",
  "BadStore",
  "MisalignedLoad",
  "MisalignedStore",
]);

export function isFault(cause: Signal<4>): Signal<1> {
  return cause.gt(Cause.SelfJump);
}

/** What one instruction commits on the coming edge. A `dest` of 0 writes no register. */
export const Retirement = bundle({
  valid: 1,
  pc: 32,
  dest: 5,
  data: 32,
  writes_hi: 1,
  hi: 32,
  writes_lo: 1,
  lo: 32,
  store: Store,
});

/** `address` is that of a bad load or store. */
export const Trap = bundle({ valid: 1, cause: Cause, pc: 32, address: 32 });

export const RETURN_ADDRESS = 31;

/** The numbers of HI and LO, after the 32 general registers. */
export const HI = 32;
export const LO = 33;

/** The numbers of the coprocessors' registers: `$f0` to `$f31`, their status register, and those of coprocessor 0. */
export const F0 = 34;
export const FCSR = 66;
export const BAD_VADDR = 67;
export const COMPARE = 68;
export const STATUS = 69;
export const CAUSE = 70;
export const EPC = 71;

/** Where a system call may leave a result: `$v0`, `$a0` and `$a1`. */
export const SYSTEM_CALL_RESULTS = [2, 4, 5];

/** The parameters that every MIPS core has. */
export interface MipsParams {
  readonly map: MemoryMap;
  /** Whether the instruction after a branch or jump executes before it takes effect. */
  readonly delaySlots: boolean;
}

/** How many of each port a core has; 1 unless given. */
export interface PortCounts {
  readonly retirePorts?: number;
  readonly fetchPorts?: number;
  readonly loadPorts?: number;
}

/**
 * While `trap.valid` is high, registers and memory hold the effects of all older instructions and of no
 * younger one, and the host may read and change them. A system call or a jump to itself retires on the coming
 * edge, alone, and the core goes on; whatever follows a system call reads its operands afresh. A faulting
 * instruction never retires, and the run is over.
 */
export abstract class MipsCore<Params extends MipsParams = MipsParams> extends Module<Params> {
  clk = input(1);
  rst = input(1);
  /** Where fetch starts after reset. */
  boot_pc = input(32);
  /** The address after the last instruction. To execute from there on is a `BadFetch`. */
  text_end = input(32);
  /** Oldest first. The valid ones come first. */
  retire: WireOf<typeof Retirement>[];
  trap = output(Trap);
  /** Instructions retired since reset, and the address of the last. */
  retired = outputReg(32, { reset: 0 });
  retired_pc = outputReg(32, { reset: 0 });

  memory: MainMemory;

  constructor(params: Params, { retirePorts = 1, fetchPorts = 1, loadPorts = 1 }: PortCounts = {}) {
    super(params);
    this.retire = times(retirePorts, () => output(Retirement));
    this.memory = new MainMemory({ map: params.map, fetchPorts, loadPorts });
  }

  /** For the host: the flip-flops that now hold an architectural register, 1 to 31, `HI` or `LO`. */
  abstract register(index: number): Reg<32>;

  /** 0 while a core retires what a taken branch should have skipped. `retired_pc` then stays at the branch. */
  protected onPath(): Operand<1> {
    return 1;
  }

  /** A core's own `build()` calls this first, and drives `retire`, `trap` and the memory's other ports. */
  build(): void {
    this.memory.text_end.assign(this.text_end);
    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const [lane, { valid, pc }] of this.retire.entries()) {
        when(valid, () => {
          this.retired.next(this.retired.add(lane + 1));
          when(this.onPath(), () => this.retired_pc.next(pc));
        });
      }
    });
  }
}
