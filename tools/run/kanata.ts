/** Writes a stage trace in the Kanata log format, version 4, which the Konata pipeline viewer opens. */
import type { Describer } from "./describe.ts";
import type { TracedInstruction, TraceListener } from "./stage-trace.ts";

const MAIN_LANE = 0;
const THREAD = 0;
const Label = { beside: 0, onHover: 1 } as const;
const End = { retired: 0, flushed: 1 } as const;

export class KanataWriter implements TraceListener {
  readonly #describer: Describer;
  readonly #write: (text: string) => void;
  #cycle: number | undefined;
  #retired = 0;

  constructor(describer: Describer, write: (text: string) => void) {
    this.#describer = describer;
    this.#write = write;
    this.#command("Kanata", "0004");
  }

  entered({ id, pc, stages }: TracedInstruction): void {
    const { stage, cycle } = stages[stages.length - 1];
    this.#moveTo(cycle);
    if (stages.length === 1) {
      const source = this.#describer.program.lines.get(pc);
      this.#command("I", id, id, THREAD);
      this.#command("L", id, Label.beside, this.#describer.line(pc));
      if (source) this.#command("L", id, Label.onHover, `${source.file}:${source.line}: ${source.text}`);
    } else {
      this.#command("E", id, MAIN_LANE, stages[stages.length - 2].stage);
    }
    this.#command("S", id, MAIN_LANE, stage);
  }

  /** The format has no third way to end, so what the run left unfinished shows as flushed. */
  left({ id, stages, lastCycle, outcome }: TracedInstruction): void {
    this.#moveTo(lastCycle + 1);
    this.#command("E", id, MAIN_LANE, stages[stages.length - 1].stage);
    if (outcome === "retired") this.#command("R", id, this.#retired++, End.retired);
    else this.#command("R", id, this.#retired, End.flushed);
  }

  #moveTo(cycle: number): void {
    if (this.#cycle === undefined) this.#command("C=", cycle);
    else if (cycle > this.#cycle) this.#command("C", cycle - this.#cycle);
    this.#cycle = cycle;
  }

  #command(...columns: (string | number)[]): void {
    this.#write(`${columns.map((column) => String(column).replace(/[\t\r\n]+/g, " ")).join("\t")}\n`);
  }
}
