/** Holds a core to its instruction set's model, instruction by instruction. */
import type { Core, Machine } from "./core.ts";
import type { Describer } from "./describe.ts";
import type { Ending, Model, Retirement, Timing, Write } from "./instruction-set.ts";
import { Output } from "./output.ts";
import type { Settings } from "./parameters.ts";
import type { BufferedTerminal } from "./terminal.ts";

/** How far the model may run ahead of a core that completes out of order. */
const WINDOW = 1024;
const HISTORY = 8;

export class Mismatch extends Error {
  constructor(
    readonly pc: number,
    message: string,
  ) {
    super(message);
  }
}

function sameWrite(a: Write, b: Write): boolean {
  if (a.value !== b.value) return false;
  return "register" in a
    ? "register" in b && a.register === b.register
    : "address" in b && a.address === b.address;
}

function describeEnding({ kind, cause, exitCode = 0 }: Ending): string {
  return kind === "exit" ? `${cause}, exit code ${exitCode}` : `fault: ${cause}`;
}

export class Lockstep {
  readonly #describer: Describer;
  readonly #model: Model;
  readonly #output = new Output();
  readonly #outOfOrder: boolean;
  readonly #padding: number | undefined;
  /** Done by the model and not yet by the core. */
  readonly #ahead: Retirement[] = [];
  readonly #history: { cycle: number; retired: Retirement }[] = [];
  readonly #stored = new Set<number>();
  /** The latest timer and interrupt values that the core reported. */
  #timing: Timing | undefined;
  /** What the program has printed on the core. */
  readonly coreOutput = new Output();

  /** The model reads the same input as the core does from `terminal`. */
  constructor(core: Core, describer: Describer, settings: Settings, terminal: BufferedTerminal) {
    const copy = terminal.follower(this.#output.write);
    this.#describer = describer;
    this.#model = describer.isa.model(describer.program, settings, copy);
    this.#outOfOrder = core.completesOutOfOrder ?? false;
    this.#padding = core.padding;
  }

  watch(machine: Machine, cycle: number): void {
    for (const retired of machine.retirements()) {
      if (this.#isPadding(retired)) continue;
      if (this.#outOfOrder) this.#checkAnyOrder(retired);
      else this.#checkInOrder(retired);
      this.#remember(cycle, retired);
    }
    const entry = machine.exception?.();
    if (!entry) return;
    this.#checkEntry(machine, entry);
    this.#checkInOrder(entry);
    this.#remember(cycle, entry);
  }

  /** Compares how the program ended, and what it left. */
  finish(machine: Machine, ending: Ending): void {
    const model = this.#model;
    // What ended the core's run was not an interrupt, so the model may not take one of its own.
    if (this.#ahead.length === 0) this.#runAhead(this.#timing && { ...this.#timing, interrupt: false });
    const ended = `the core ended with ${describeEnding(ending)}`;
    if (this.#ahead.length > 0) {
      this.#fail(ending.pc, `${ended}, without completing ${this.#describer.line(this.#ahead[0].pc)}`);
    }
    const expected = model.ending as Ending;
    if (
      describeEnding(expected) !== describeEnding(ending) ||
      (ending.kind === "fault" && expected.pc !== ending.pc)
    ) {
      this.#fail(
        ending.pc,
        `${ended}, but the model at ${this.#describer.address(expected.pc)} with ${describeEnding(expected)}`,
      );
    }
    // Without a reorder buffer, instructions younger than a fault may have left their results.
    if (!(this.#outOfOrder && ending.kind === "fault")) this.#compareState(machine, ending.pc);
    if (this.coreOutput.text !== this.#output.text) {
      const [core, model] = [this.coreOutput, this.#output].map(({ text }) => JSON.stringify(text));
      this.#fail(ending.pc, `the output differs\n  core:  ${core}\n  model: ${model}`);
    }
  }

  #remember(cycle: number, retired: Retirement): void {
    this.#timing = retired.timing;
    if (this.#history.push({ cycle, retired }) > HISTORY) this.#history.shift();
  }

  #isPadding({ pc }: Retirement): boolean {
    return this.#padding !== undefined && this.#describer.word(pc) === this.#padding;
  }

  #runAhead(timing?: Timing): Retirement | undefined {
    let next: Retirement | undefined;
    do next = this.#model.ending ? undefined : this.#model.step(timing);
    while (next && this.#isPadding(next));
    if (!next) return undefined;
    this.#ahead.push(next);
    for (const write of next.writes) if ("address" in write) this.#stored.add(write.address);
    return next;
  }

  #checkInOrder(retired: Retirement): void {
    this.#runAhead(retired.timing);
    const expected = this.#ahead.pop();
    if (expected?.pc !== retired.pc || Boolean(expected.exception) !== Boolean(retired.exception))
      this.#failUnexpected(retired, expected);
    // An instruction that may leave a register alone, such as a conditional move, may also write it back.
    const unchanged = (write: Write): boolean =>
      "register" in write && this.#model.registers()[write.register] === write.value;
    if (!this.#agree(retired, expected, unchanged)) this.#failWrites(retired, expected);
  }

  /** The handler must find the registers as all older instructions left them, and as no younger one did. */
  #checkEntry(machine: Machine, entry: Retirement): void {
    const written = entry.writes.flatMap((write) => ("register" in write ? [write.register] : []));
    const registers = (state: Machine | Model): Write[] =>
      state
        .registers()
        .flatMap((value, register) => (written.includes(register) ? [] : [{ register, value }]));
    this.#compare(registers(machine), registers(this.#model), entry.pc, "the state on entry to the handler");
  }

  #checkAnyOrder(retired: Retirement): void {
    const matches = (expected: Retirement): boolean =>
      expected.pc === retired.pc && this.#agree(retired, expected);
    let index = this.#ahead.findIndex(matches);
    while (index < 0 && this.#ahead.length < WINDOW) {
      const next = this.#runAhead();
      if (!next) break;
      if (matches(next)) index = this.#ahead.length - 1;
    }
    if (index >= 0) this.#ahead.splice(index, 1);
    // Instructions younger than a fault may complete before it is found.
    else if (this.#model.ending?.kind !== "fault") {
      const oldest = this.#ahead.find(({ pc }) => pc === retired.pc);
      if (oldest) this.#failWrites(retired, oldest);
      this.#failUnexpected(retired, this.#ahead[0]);
    }
  }

  #agree(core: Retirement, model: Retirement, harmless?: (write: Write) => boolean): boolean {
    const among = (write: Write, { writes }: Retirement): boolean =>
      writes.some((other) => sameWrite(write, other));
    return (
      model.writes.every((write) => among(write, core)) &&
      core.writes.every((write) => among(write, model) || harmless?.(write))
    );
  }

  #compareState(machine: Machine, pc: number): void {
    const model = this.#model;
    const cells = (state: Machine | Model): Write[] => [
      ...state.registers().map((value, register) => ({ register, value })),
      ...[...this.#stored].map((address) => ({ address, value: state.readMemory(address) ?? 0 })),
    ];
    this.#compare(cells(machine), cells(model), pc, "the final state");
  }

  #compare(found: Write[], expected: Write[], pc: number, what: string): void {
    const differing = [...found.keys()].filter((i) => found[i].value !== expected[i].value).slice(0, HISTORY);
    if (differing.length === 0) return;
    const [core, right] = [found, expected].map((all) =>
      this.#describer.writes(differing.map((i) => all[i])),
    );
    this.#fail(pc, `${what} differs\n  core:  ${core}\n  model: ${right}`);
  }

  #failWrites(retired: Retirement, expected: Retirement): never {
    const [core, model] = [retired, expected].map(({ writes }) => this.#describer.writes(writes));
    const instruction = this.#describer.instruction(retired.pc);
    this.#fail(retired.pc, `${instruction} has the wrong result\n  core:  ${core}\n  model: ${model}`);
  }

  #failUnexpected(retired: Retirement, expected: Retirement | undefined): never {
    const describer = this.#describer;
    const ending = this.#model.ending as Ending;
    const model = expected
      ? this.#describeStep(expected)
      : `ended at ${describer.address(ending.pc)} with ${describeEnding(ending)}`;
    this.#fail(
      retired.pc,
      `the wrong instruction completed\n  core:  ${this.#describeStep(retired)}\n  model: ${model}`,
    );
  }

  #describeStep({ pc, exception }: Retirement): string {
    return `${this.#describer.line(pc)}${exception ? " (enters the handler)" : ""}`;
  }

  #fail(pc: number, message: string): never {
    const describer = this.#describer;
    const before = this.#history.map(
      ({ cycle, retired }) =>
        `  cycle ${cycle}: ${this.#describeStep(retired).padEnd(40)} ${describer.writes(retired.writes)}`,
    );
    throw new Mismatch(
      pc,
      [message, ...(before.length > 0 ? ["completed before it:", ...before] : [])].join("\n"),
    );
  }
}
