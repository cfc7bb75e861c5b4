/** The registers that have a name, by the numbers that the host and the instruction-set model know them by. */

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
