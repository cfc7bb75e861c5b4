/** The machine that makes a system call, and the moving of bytes to and from its memory. */
import { hex } from "../../../assembler/hex.ts";
import { Fault } from "../endings.ts";

/** The registers and memory of the program that makes a system call. Values are unsigned. */
export interface Caller {
  register(index: number): number;
  setRegister(index: number, value: number): void;
  readMemory(address: number): number | undefined;
  /** False if there is no writable memory there. */
  writeMemory(address: number, byte: number): boolean;
}

/** `count` bytes, or without it a string up to its closing 0. `what` names them in a fault. */
export function bytesAt(caller: Caller, start: number, what: string, count?: number): Buffer {
  const bytes: number[] = [];
  for (let address = start; bytes.length !== count; address++) {
    const byte = caller.readMemory(address);
    if (byte === undefined) throw new Fault(`${what} is at ${hex(address)}, where there is no memory`);
    if (byte === 0 && count === undefined) break;
    bytes.push(byte);
  }
  return Buffer.from(bytes);
}

export function storeBytes(caller: Caller, start: number, bytes: Iterable<number>, what: string): void {
  let address = start;
  for (const byte of bytes) {
    if (!caller.writeMemory(address, byte))
      throw new Fault(`${what} goes to ${hex(address)}, where there is no writable memory`);
    address++;
  }
}
