/** Where code addresses may be just before one instruction: in which registers, and in which words of the stack frame. */
import { HI, LO } from "../../../../modules/mips/core.ts";
import { Register } from "../layout.ts";
import { type Instruction, registerIn } from "./instruction.ts";

/** What a value may be, one bit each. With none, it is a number that has nothing to do with code. */
export const May = {
  label: 1,
  /** A return address. */
  link: 2,
  /** Worked out from a code address, or one written as a number. */
  computed: 4,
  /** A pointer to data that holds any of these. */
  table: 8,
} as const;

/** Words further than this from `$sp` are not told apart, so that a loop which pushes can be followed to its end. */
const FRAME_BYTES = 1024;

export class AddressState {
  registers = new Uint8Array(LO + 1);
  /** By offset from `$sp`. */
  private slots = new Map<number, number>();
  /** The registers that surely point into the stack, each with its offset from `$sp`. */
  private pointers = new Map<number, number>([[Register.sp, 0]]);
  /** The registers that surely hold one label, each with its name. */
  labels = new Map<number, string>();

  static numberOf(name: "rs" | "rt" | "dest" | "hi" | "lo", instruction: Instruction, dest: number): number {
    if (name === "hi" || name === "lo") return name === "hi" ? HI : LO;
    return name === "dest" ? dest : registerIn(instruction, name);
  }

  copy(): AddressState {
    const copy = this.inNewFrame();
    [copy.slots, copy.pointers] = [new Map(this.slots), new Map(this.pointers)];
    copy.labels = new Map(this.labels);
    return copy;
  }

  /** The state on entry to a called function. */
  inNewFrame(): AddressState {
    const state = new AddressState();
    state.registers = this.registers.slice();
    return state;
  }

  afterCall(returned: Uint8Array): void {
    this.labels.clear();
    for (const [register, kind] of returned.entries()) this.registers[register] |= kind;
    for (const register of this.pointers.keys())
      if (register !== Register.sp && register !== Register.fp) this.pointers.delete(register);
  }

  /** Allows for another way to get here. True if that changes anything. */
  include(other: AddressState): boolean {
    let changed = false;
    const joined = (own: number, more: number): number => {
      changed ||= (own | more) !== own;
      return own | more;
    };
    for (const [register, kind] of other.registers.entries())
      this.registers[register] = joined(this.registers[register], kind);
    for (const [offset, kind] of other.slots) this.slots.set(offset, joined(this.slot(offset), kind));
    for (const [register, offset] of this.pointers)
      if (other.pointers.get(register) !== offset) changed = this.pointers.delete(register);
    for (const [register, label] of this.labels)
      if (other.labels.get(register) !== label) changed = this.labels.delete(register);
    return changed;
  }

  stackOffset(register: number, plus: number): number | undefined {
    const offset = this.pointers.get(register);
    return offset === undefined ? undefined : offset + plus;
  }

  slot(offset: number): number {
    return this.slots.get(offset) ?? 0;
  }

  setSlot(offset: number, kind: number): void {
    if (kind === 0) this.slots.delete(offset);
    else this.slots.set(offset, kind);
  }

  /** `pointsAt` is the value's offset from `$sp`, if known. Gives what was in the words that it loses track of. */
  set(register: number, kind: number, pointsAt: number | undefined): number {
    this.registers[register] = kind;
    this.labels.delete(register);
    if (register !== Register.sp) {
      if (pointsAt === undefined) this.pointers.delete(register);
      else this.pointers.set(register, pointsAt);
      return 0;
    }
    const moved = (offset: number): number => offset - (pointsAt ?? Number.NaN);
    const near = (offset: number): boolean => Math.abs(offset) <= FRAME_BYTES;
    const slots = [...this.slots].map(([offset, held]) => [moved(offset), held] as const);
    const pointers = [...this.pointers].map(([pointer, offset]) => [pointer, moved(offset)] as const);
    this.slots = new Map(slots.filter(([offset]) => near(offset)));
    this.pointers = new Map([...pointers.filter(([, offset]) => near(offset)), [Register.sp, 0]]);
    return slots.reduce((lost, [offset, held]) => (near(offset) ? lost : lost | held), 0);
  }
}
