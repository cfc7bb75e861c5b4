/** Seeded programs that use every instruction, and always end. */
import { Random } from "../../../../hdl/bench/random.ts";

/** Values at the edges of the range, whose sums and differences overflow. */
const EDGE_VALUES = [0, 1, -1, 0x7fff, -0x8000, 0x4000, -0x4001, 0x7f, 0x80, 0xff];
/** The registers that instructions may write. R6 counts the turns of a loop, and R7 is the link. */
const FREE = ["R0", "R1", "R2", "R3", "R4", "R5"];
const ENDINGS = ["", "HALT", "BEQ R0, R0, 0", "self: CALL self", "JMP 8190", "ADDI R7, R0, 3\nRET"];
const ROUTINES = 3;

class Writer {
  #labels = 0;

  constructor(private readonly random: Random) {}

  /** One instruction that goes on to the next. */
  simple(): string {
    const { random } = this;
    const [dest, small] = [random.pick(FREE), random.int(-16, 15)];
    const base = random.chance(0.6) ? "R0" : this.#source();
    return random.pick([
      `${random.pick(["AND", "ADD", "SUB"])} ${dest}, ${this.#source()}, ${this.#source()}`,
      `ADDI ${dest}, ${this.#source()}, ${small}`,
      `ANDI ${dest}, ${this.#source()}, ${small + 16}`,
      `LW ${dest}, ${2 * random.int(0, 7)}(R0)`,
      `${random.pick(["LW", "LBu", "LBs"])} ${dest}, ${small}(${base})`,
      random.chance(0.5) ? `SW ${this.#source()}, ${small}(${base})` : `Sv ${base}, ${random.int(-256, 255)}`,
    ]);
  }

  /** A piece of at most seven instructions, so that a branch can cross it. */
  piece(): string[] {
    const { random } = this;
    const label = `l${this.#labels++}`;
    const body = Array.from({ length: random.int(1, 4) }, () => this.simple());
    const branch = random.pick(["BGT", "BLT", "BEQ", "BNE"]);
    return random.pick([
      body,
      [`${branch} ${this.#source()}, ${this.#source()}, ${label}`, ...body, `${label}:`],
      [`${branch}Z ${this.#source()}, ${label}`, ...body, `${label}:`],
      [`JMP ${label}`, ...body, `${label}:`],
      [`CALL routine${random.int(0, ROUTINES - 1)}`],
      [`ADDI R6, R0, ${random.int(1, 4)}`, `${label}:`, ...body, "ADDI R6, R6, -1", `BGTZ R6, ${label}`],
    ]);
  }

  #source(): string {
    return `R${this.random.int(0, 7)}`;
  }
}

export function randomProgram(seed: number, pieces = 200): string {
  const random = new Random(seed);
  const writer = new Writer(random);
  const data = Array.from({ length: 8 }, () =>
    random.chance(0.7) ? random.pick(EDGE_VALUES) : random.int(0, 0xffff),
  );
  const routines = Array.from({ length: ROUTINES }, (_, i) => [
    `routine${i}:`,
    writer.simple(),
    writer.simple(),
    "RET",
  ]);
  const main = Array.from({ length: pieces }, () => writer.piece());
  const ending = ENDINGS[seed % ENDINGS.length];
  return [".data", `.word ${data.join(", ")}`, ".text", "JMP main", routines, "main:", main, ending]
    .flat(2)
    .join("\n");
}
