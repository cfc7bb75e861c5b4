/** Finds which instruction of a stage trace wrote each register that another reads. */
import type { Stage } from "./core.ts";
import type { Describer } from "./describe.ts";
import type { RegisterUse } from "./instruction-set.ts";
import type { TracedInstruction } from "./stage-trace.ts";

export interface Dependence {
  readonly register: number;
  readonly producer: TracedInstruction;
}

/** A writer of one register. If it turns out to be flushed, the one before it counts. */
interface Writer {
  readonly instruction: TracedInstruction;
  before: Writer | undefined;
}

interface Pending {
  readonly reads: readonly (readonly [register: number, latest: Writer | undefined])[];
  readonly writes: readonly Writer[];
}

/** The stages that dependences are drawn from and to. */
export function executeStages(stages: readonly Stage[]): string[] {
  const choices = [
    stages.filter(({ executes }) => executes),
    stages.filter(({ name }) => name.includes("X")),
    stages.slice(stages.length >> 1, (stages.length >> 1) + 1),
  ];
  return (choices.find(({ length }) => length > 0) ?? []).map(({ name }) => name);
}

export class Dependences {
  readonly #describer: Describer;
  readonly #firstStage: string | undefined;
  readonly #uses = new Map<number, RegisterUse | undefined>();
  readonly #latest = new Map<number, Writer>();
  readonly #pending = new Map<TracedInstruction, Pending>();
  #firstCycle: number | undefined;

  constructor(describer: Describer, stages: readonly Stage[]) {
    this.#describer = describer;
    this.#firstStage = stages[0]?.name;
  }

  /** Notes what an instruction reads and writes. Call it when the instruction first appears. */
  fetched(instruction: TracedInstruction): void {
    const [{ stage, cycle }] = instruction.stages;
    this.#firstCycle ??= cycle;
    // A trace that starts midway does not know the order of the instructions that it finds in the core.
    if (cycle === this.#firstCycle && stage !== this.#firstStage) return;
    const { reads = [], writes = [] } = this.#use(instruction.pc) ?? {};
    this.#pending.set(instruction, {
      reads: [...new Set(reads)].map((register) => [register, this.#latest.get(register)]),
      writes: writes.map((register) => {
        let before = this.#latest.get(register);
        while (before?.instruction.outcome === "flushed") before = before.before;
        const writer = { instruction, before };
        this.#latest.set(register, writer);
        return writer;
      }),
    });
  }

  /**
   * An instruction's dependences. Call it when the instruction leaves, since only then is it known which older ones
   * were flushed.
   */
  left(instruction: TracedInstruction): Dependence[] {
    const { reads = [], writes = [] } = this.#pending.get(instruction) ?? {};
    this.#pending.delete(instruction);
    if (instruction.outcome === "retired") for (const writer of writes) writer.before = undefined;
    const wentAlone = ({ outcome, lastCycle }: TracedInstruction): boolean =>
      outcome === "flushed" && !(instruction.outcome === "flushed" && instruction.lastCycle <= lastCycle);
    return reads.flatMap(([register, latest]) => {
      let writer = latest;
      while (writer && wentAlone(writer.instruction)) writer = writer.before;
      return writer ? [{ register, producer: writer.instruction }] : [];
    });
  }

  #use(address: number): RegisterUse | undefined {
    if (!this.#uses.has(address)) {
      const { isa, program } = this.#describer;
      const word = this.#describer.word(address);
      this.#uses.set(address, word === undefined ? undefined : isa.registerUse?.({ address, word }, program));
    }
    return this.#uses.get(address);
  }
}
