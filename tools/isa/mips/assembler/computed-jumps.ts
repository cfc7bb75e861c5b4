/**
 * Scheduling moves instructions. Labels and return addresses follow them, but an address that the program works out,
 * such as `$ra + 4`, does not. This pass follows code addresses through registers, stack frames and tables, to show
 * that every `jr` and `jalr` gets a label or a return address unchanged.
 *
 * It takes two things on trust: an index stays inside its array, and a function returns with `$sp` and `$fp` as it
 * found them.
 */
import { Unit } from "../../../../modules/mips/control.ts";
import type { Area, Layout } from "../../../assembler/dialect.ts";
import { type Expression, namesIn } from "../../../assembler/expression.ts";
import { isCoprocessor } from "../instruction-table.ts";
import { holds, Register } from "../layout.ts";
import { RA, ZERO } from "../registers.ts";
import { AddressState, May } from "./address-state.ts";
import {
  argumentIn,
  type Code,
  constantOf,
  type Instruction,
  isBranch,
  neverFallsThrough,
  registerIn,
  rowOf,
  targetOf,
  type Value,
} from "./instruction.ts";

const ANY_CODE = May.label | May.link | May.computed;
const RESULTS = [Register.v0, Register.v1];

const valuesIn = ({ args }: Instruction): Value[] => args.filter((argument) => typeof argument === "object");

class Analysis {
  private readonly indexOf = new Map<string, number>();
  /** The lines whose address the program takes, where a jump through a register may go. */
  private readonly taken = new Set<number>();
  /** The data labels under which code addresses are kept. */
  private readonly tables = new Set<string>();
  /** What may be in the tables, in any memory at all, and in each register when a function returns. */
  private inTables = 0;
  private anywhere = 0;
  private readonly returned = new Uint8Array(32);
  private readonly states: (AddressState | undefined)[] = [];
  private pending = new Set<number>();

  constructor(
    private readonly code: Code,
    private readonly layout: Layout<Instruction>,
    private readonly text: Area,
    private readonly hasSlot: (index: number) => boolean,
  ) {
    for (const [index, { labels }] of code.entries())
      for (const label of labels) this.indexOf.set(label, index);
    for (const label of layout.trailingLabels) this.indexOf.set(label, code.length);
    const operands = code.flatMap(({ instruction }) => (isBranch(instruction) ? [] : valuesIn(instruction)));
    for (const value of [...operands, ...layout.dataWords.map((word) => word.value)])
      for (const name of this.names(value)) this.taken.add(this.indexOf.get(name) ?? -1);
    this.taken.delete(-1);
    for (const { instruction } of code)
      if (instruction.mnemonic === ".word") this.inTables |= this.kindOf(valuesIn(instruction)[0]);
  }

  unproven(): Code {
    const start = new AddressState();
    start.registers[RA] = May.link;
    for (const index of [0, this.indexOf.get("main"), this.indexOf.get("__start")]) this.reach(index, start);
    // What is learnt of memory and of returns holds everywhere, so every line is then looked at again.
    for (let known = ""; known !== this.summary(); ) {
      known = this.summary();
      for (const { labels, value } of this.layout.dataWords) this.keep(labels, this.kindOf(value));
      this.pending = new Set(this.states.flatMap((_, index) => index));
      for (const index of this.pending) {
        this.pending.delete(index);
        this.follow(index);
      }
    }
    return this.code.filter(({ instruction }, index) => {
      if (!["jr", "jalr"].includes(instruction.mnemonic)) return false;
      const target = this.states[index]?.registers[registerIn(instruction, "rs")] ?? May.link;
      return (target & May.computed) !== 0 || (target & ANY_CODE) === 0;
    });
  }

  private summary(): string {
    return [this.inTables, this.anywhere, this.tables.size, ...this.returned].join();
  }

  private names(value: Expression): string[] {
    return namesIn({ place: value.place, steps: this.layout.symbols.expanded(value) }).map(
      ({ text }) => text,
    );
  }

  private kindOfNumber(value: number | undefined): number {
    // In the compact map, every small number is such an address.
    const written = { base: this.text.base, size: this.text.base > 0 ? 4 * this.code.length : 0 };
    return value !== undefined && value % 4 === 0 && holds(written, value) ? May.computed : 0;
  }

  private kindOf(value: Expression): number {
    const steps = this.layout.symbols.expanded(value);
    const names = this.names(value);
    if (names.length === 0)
      return this.kindOfNumber(this.layout.diagnostics.attempt(() => this.layout.symbols.constant(value)));
    if (!names.some((name) => this.indexOf.has(name)))
      return names.some((name) => this.tables.has(name)) ? May.table : 0;
    return steps.some((step) => typeof step === "object" && "binary" in step) ? May.computed : May.label;
  }

  private keep(labels: readonly string[], kind: number): void {
    if (kind === 0) return;
    if (labels.length === 0) this.anywhere |= kind;
    for (const label of labels) this.tables.add(label);
    this.inTables |= kind;
  }

  private reach(index: number | undefined, state: AddressState): void {
    if (index === undefined || index >= this.code.length) return;
    const known = this.states[index];
    this.states[index] ??= state.copy();
    if (!known || known.include(state)) this.pending.add(index);
  }

  private follow(index: number): void {
    const { instruction } = this.code[index];
    const state = (this.states[index] as AddressState).copy();
    const through = state.registers[registerIn(instruction, "rs")];
    const label = state.labels.get(registerIn(instruction, "rs"));
    this.execute(instruction, state);
    const hasSlot = this.hasSlot(index) && index + 1 < this.code.length;
    if (hasSlot && rowOf(instruction).likely) this.reach(index + 2, state);
    if (hasSlot) this.execute(this.code[index + 1].instruction, state);

    const calls = rowOf(instruction).link;
    const target = targetOf(instruction);
    const indirect = isBranch(instruction) && !target;
    const names = target ? this.names(target) : indirect && label ? [label] : [];
    const anyLabel = indirect && !label && through & May.label;
    const there = calls ? state.inNewFrame() : state;
    for (const to of anyLabel ? this.taken : names.map((name) => this.indexOf.get(name)))
      this.reach(to, there);
    if (indirect && through & May.link)
      for (const [register, kind] of state.registers.entries())
        if (register < this.returned.length)
          this.returned[register] |= RESULTS.some((result) => result === register)
            ? kind
            : kind & May.computed;
    if (calls) state.afterCall(this.returned);
    if (!neverFallsThrough(instruction)) this.reach(index + (hasSlot ? 2 : 1), state);
  }

  private execute(instruction: Instruction, state: AddressState): void {
    const { unit, dest, reads = [], writes = [], link } = rowOf(instruction);
    const { mnemonic } = instruction;
    const written = dest ? registerIn(instruction, dest) : ZERO;
    const rs = registerIn(instruction, "rs");
    const [value] = isBranch(instruction) ? [] : valuesIn(instruction);
    const constant = value
      ? value.constant
      : constantOf(argumentIn(instruction, "signed") ?? argumentIn(instruction, "unsigned"));
    const named = value && value.constant === undefined ? this.kindOf(value) : 0;
    const sources = reads
      .map((name) => AddressState.numberOf(name, instruction, written))
      .filter((source) => source !== ZERO);
    const read = sources.reduce((kinds, source) => kinds | state.registers[source], 0);
    const slot = constant === undefined ? undefined : state.stackOffset(rs, constant);
    let result = read & ANY_CODE || named & ANY_CODE ? May.computed : (read | named) & May.table;
    let pointsAt: number | undefined;

    if (link) result = May.link;
    else if (unit === Unit.Store) {
      const stored =
        reads.includes("rt") && !isCoprocessor(mnemonic) ? state.registers[registerIn(instruction, "rt")] : 0;
      if (slot !== undefined) state.setSlot(slot, stored);
      else this.keep(value ? this.names(value) : [], stored);
      result = 0;
    } else if (unit === Unit.Load) {
      const fromTable = (state.registers[rs] | named) !== 0 ? this.inTables : 0;
      result = this.anywhere | (slot === undefined ? fromTable : state.slot(slot));
    } else if (mnemonic === "lui")
      result = constant === undefined ? named : this.kindOfNumber(constant << 16);
    else if (/^(addi?u?|ori?)$/.test(mnemonic)) {
      // `la` completes its `lui`, or adds a label to nothing. A move adds nothing.
      if (named & May.label && (rs === ZERO || read & May.label)) result = named;
      else if (sources.length === 1 && (!value || constant === 0))
        [result, pointsAt] = [read, state.stackOffset(sources[0], 0)];
      else if (value && mnemonic.startsWith("add")) pointsAt = slot;
    } else if (/^(mov[nztf]|m[ft](hi|lo))$/.test(mnemonic)) result = read;
    else if (/^(slt|t)/.test(mnemonic)) result = 0;

    for (const name of writes) state.registers[AddressState.numberOf(name, instruction, written)] = result;
    if (written !== ZERO) this.anywhere |= state.set(written, result, pointsAt);
    if (value && named === May.label && result === May.label && unit !== Unit.Load)
      state.labels.set(written, this.names(value)[0]);
  }
}

/** The jumps that may get an address which would not follow its instruction. `hasSlot` tells of an author's delay slot. */
export function unprovenJumps(
  code: Code,
  layout: Layout<Instruction>,
  text: Area,
  hasSlot: (index: number) => boolean,
): Code {
  return new Analysis(code, layout, text, hasSlot).unproven();
}
