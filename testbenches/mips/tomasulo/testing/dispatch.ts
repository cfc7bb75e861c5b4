/** Drives a Dispatch Unit as someone would who knows only its specification: no added port is touched. */
import type { Bench } from "../../../../hdl/index.ts";
import { DispatchUnit } from "../../../../modules/mips/tomasulo/dispatch-unit.ts";
import { wordsOf } from "../../../../tools/assembler/program.ts";
import { assembleMips } from "../../../../tools/isa/mips/assembler/assemble.ts";
import { benchesOf } from "./clocked.ts";

export const PC = 0x0040_0000;

/** The word of one instruction at `PC`. The label `there` is 0x40 further on. */
export function encode(line: string): number {
  const program = assembleMips(`main: ${line}\n${"nop\n".repeat(15)}there: nop`);
  return Number(wordsOf(program.segments[0], 4)[0].value);
}

export class Driver {
  constructor(
    readonly dut: DispatchUnit,
    readonly tb: Bench,
  ) {
    this.show(undefined);
  }

  show(line: string | undefined) {
    this.dut.ifetch.value = { empty_flag: !line, instruction: line ? encode(line) : 0, pc_plus_four: PC + 4 };
  }

  /** One instruction a cycle. Afterwards the last is in its second cycle, on the queue ports. */
  async feed(...lines: string[]) {
    for (const line of lines) {
      this.show(line);
      if (!this.dut.dispatch_ren.value) throw new Error(`the DU does not read "${line}"`);
      await this.tb.step();
    }
    this.show(undefined);
  }

  /** Feeds them, and lets the last one go to its queue. */
  async dispatch(...lines: string[]) {
    await this.feed(...lines);
    await this.tb.step();
  }

  /** One cycle with a result on the CDB. `taken` is for a branch. */
  async publish(tag: number, data: number, taken?: boolean) {
    this.dut.cdb.value = { valid: 1, tag, data, branch: taken !== undefined, branch_taken: taken === true };
    await this.tb.step();
    this.dut.cdb.value = 0;
  }

  get enabled() {
    return Object.entries(this.dut.dispatch_en.value).flatMap(([queue, enable]) => (enable ? [queue] : []));
  }

  get redirect() {
    return this.dut.dispatch_jmp_br.value ? this.dut.dispatch_jmp_br_addr.value : undefined;
  }
}

export function dispatchBench(
  name: string,
  body: (du: Driver, dut: DispatchUnit, tb: Bench) => Promise<void>,
) {
  benchesOf(() => new DispatchUnit({ delaySlots: false }))(name, (dut, tb) =>
    body(new Driver(dut, tb), dut, tb),
  );
}
