/** Writes a stage trace in the Kanata log format, version 4, which the Konata pipeline viewer opens. */
import type { Stage } from "./core.ts";
import { Dependences, executeStages } from "./dependences.ts";
import type { Describer } from "./describe.ts";
import type { TracedInstruction, TraceListener } from "./stage-trace.ts";

const MAIN_LANE = 0;
const SECOND_LANE = 1;
const THREAD = 0;
const WAKE_UP = 0;
const Label = { beside: 0, onHover: 1 } as const;
const End = { retired: 0, flushed: 1 } as const;

export class KanataWriter implements TraceListener {
  readonly #describer: Describer;
  readonly #write: (text: string) => void;
  readonly #dependences: Dependences;
  readonly #executing: readonly string[];
  /** The stages from execution on. */
  readonly #late: readonly string[];
  #cycle: number | undefined;
  #retired = 0;

  constructor(describer: Describer, write: (text: string) => void, stages: readonly Stage[] = []) {
    this.#describer = describer;
    this.#write = write;
    this.#dependences = new Dependences(describer, stages);
    this.#executing = executeStages(stages);
    const names = stages.map(({ name }) => name);
    this.#late = names.slice(names.indexOf(this.#executing[0]));
    this.#command("Kanata", "0004");
  }

  entered(instruction: TracedInstruction): void {
    const { id, pc, stages } = instruction;
    this.#moveTo(stages[stages.length - 1].cycle);
    if (stages.length === 1) {
      const source = this.#describer.program.lines.get(pc);
      this.#dependences.fetched(instruction);
      this.#command("I", id, id, THREAD);
      this.#command("L", id, Label.beside, this.#describer.line(pc));
      if (source) this.#command("L", id, Label.onHover, `${source.file}:${source.line}: ${source.text}`);
    } else {
      this.#stage("E", instruction, stages.length - 2);
    }
    this.#stage("S", instruction, stages.length - 1);
  }

  /** The format has no third way to end, so what the run left unfinished shows as flushed. */
  left(instruction: TracedInstruction): void {
    const { id, stages, lastCycle, outcome } = instruction;
    this.#moveTo(lastCycle + 1);
    this.#stage("E", instruction, stages.length - 1);
    if (
      outcome === "retired" &&
      this.#late.length > 0 &&
      !stages.some(({ stage }) => this.#late.includes(stage))
    )
      this.#skipsExecution(id);
    const producers = new Set(this.#dependences.left(instruction).map(({ producer }) => producer.id));
    for (const producer of producers) this.#command("W", id, producer, WAKE_UP);
    if (outcome === "retired") this.#command("R", id, this.#retired++, End.retired);
    else this.#command("R", id, this.#retired, End.flushed);
  }

  /** Konata draws arrows only between stages with an X in their names, so others that execute get one in a second lane. */
  #stage(command: "S" | "E", { id, stages }: TracedInstruction, index: number): void {
    const { stage } = stages[index];
    const isFirstLate = index === stages.findIndex((each) => this.#late.includes(each.stage));
    if (command === "S" && isFirstLate && !this.#executing.includes(stage)) this.#skipsExecution(id);
    this.#command(command, id, MAIN_LANE, stage);
    if (this.#executing.includes(stage) && !stage.includes("X")) this.#command(command, id, SECOND_LANE, "X");
  }

  /** Gives an instruction that skips execution an X stage of no length. It is not drawn, but arrows can end at it. */
  #skipsExecution(id: number): void {
    for (const command of ["S", "E"]) this.#command(command, id, SECOND_LANE, "X");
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
