/** Writes a run as a Verilog testbench that does the same to the exported design, and checks every output. */
import { InputError } from "../../io/input-error.ts";
import type { Memory, Net } from "../../netlist/types.ts";
import { isTopInput } from "../../sim/edges.ts";
import type { Poke } from "../../sim/poke.ts";
import type { Simulation } from "../../sim/simulation.ts";
import { describeNeed } from "../outside/choice.ts";
import { type VerilogDesign, writeDesign } from "../writer/design.ts";
import { Identifiers } from "../writer/identifiers.ts";
import { displayed, indent, listed, literal, paragraphs, range } from "../writer/text.ts";
import { SETTLE, Stimulus } from "./stimulus.ts";
import { replay, type Timeline } from "./timeline.ts";

const UNITS = ["fs", "ps", "ns", "us", "ms", "s"];
const MAX_LINE = 110;
const OWN_NAMES = ["dut", "STEPS", "at", "moment", "agree", "i"] as const;

/** The length of a step, so that waves show the run's own times. Verilog has nothing under 1 fs. */
function stepLength(timescale: string, digits: number): string {
  const [, zeros, unit] = /^1(0*)\s*(\w+)$/.exec(timescale) as RegExpExecArray;
  const power = Math.max(0, 3 * UNITS.indexOf(unit) + zeros.length - digits);
  return `${10 ** (power % 3)}${UNITS[Math.floor(power / 3)]}`;
}

/** A number without a size has only 32 bits. */
function long(value: number): string {
  return value < 2 ** 31 ? `${value}` : `64'd${value}`;
}

class TestbenchWriter {
  readonly #design: VerilogDesign;
  readonly #timeline: Timeline;
  readonly #stimulus: Stimulus;
  readonly #ports: ReadonlyMap<Net, string>;
  readonly #expected: ReadonlyMap<Net, string>;
  readonly #own: Record<(typeof OWN_NAMES)[number], string>;

  constructor(
    private readonly simulation: Simulation,
    private readonly pokes: readonly Poke[],
  ) {
    const { netlist } = simulation;
    const identifiers = new Identifiers();
    const ports = netlist.top.nets.filter((net) => net.direction);
    const outputs = ports.filter((net) => !isTopInput(net));
    this.#design = writeDesign(
      netlist,
      new Set(pokes.flatMap((poke) => (poke.kind === "force" ? [poke.net] : []))),
    );
    this.#timeline = replay(simulation, pokes);
    this.#stimulus = new Stimulus(netlist, (item) => this.#nameOf(item));
    this.#ports = new Map(ports.map((net) => [net, identifiers.claim(net.name)]));
    this.#expected = new Map(outputs.map((net) => [net, identifiers.invent(`expect_${net.name}`)]));
    this.#own = Object.fromEntries(OWN_NAMES.map((name) => [name, identifiers.invent(name)])) as never;
  }

  write(): string {
    const { dut, STEPS, at, moment, i } = this.#own;
    const design = this.#design;
    const { script, steps } = this.#script();
    const digits = Math.max(3, String(steps).length);
    const step = stepLength(this.simulation.timescale, digits);
    const body = paragraphs([
      [
        "// In each time unit clocks change first, then inputs, and the outputs are checked last.",
        `localparam [63:0] ${STEPS} = ${10 ** digits};`,
        `task ${at}(input [63:0] ${moment});`,
        `  #(${moment} * ${STEPS} + 1 - $time);`,
        "endtask",
      ],
      [
        ...[...this.#ports].map(
          ([net, name]) => `${isTopInput(net) ? "reg" : "wire"} ${range(net.width)}${name};`,
        ),
        ...[...this.#expected].map(([net, name]) => `reg ${range(net.width)}${name};`),
        `integer ${i};`,
      ],
      [
        `${design.top} ${dut} (`,
        ...listed([...this.#ports].map(([net, name]) => `.${design.pathOf(net)}(${name})`)),
        ");",
      ],
      ...this.pokes.map((poke) => this.#clock(poke)),
      this.#checker(),
      ["initial begin", ...indent(script), "end"],
    ]);
    const head = `module ${design.unusedModuleName("testbench")};`;
    return [`\`timescale ${step} / ${step}`, design.text, head, ...indent(body), "endmodule", ""].join("\n");
  }

  #nameOf(item: Net | Memory): string {
    const input = "op" in item && isTopInput(item);
    return input ? (this.#ports.get(item) as string) : `${this.#own.dut}.${this.#design.pathOf(item)}`;
  }

  #clock(poke: Poke): string[] {
    if (poke.kind !== "clock") return [];
    const { STEPS } = this.#own;
    const name = this.#nameOf(poke.net);
    const high = Math.floor(poke.period / 2);
    const start = poke.time + poke.offset;
    const wait = (units: number): string => `#(${long(units)} * ${STEPS})`;
    const wave = `forever begin ${wait(poke.period - high)} ${name} = 1'b1; ${wait(high)} ${name} = 1'b0; end`;
    return [`initial ${start > 0 ? `${wait(start)} ` : ""}${wave}`];
  }

  /** It wakes at any difference, which is a failure if it lasts to the end of the time unit. */
  #checker(): string[] {
    const { STEPS, agree } = this.#own;
    const pairs = [...this.#expected].map(([net, expected]) => [
      this.#ports.get(net) as string,
      expected,
      net.name,
    ]);
    if (pairs.length === 0) return [];
    const reports = pairs.map(
      ([actual, expected, name]) =>
        `if (${actual} !== ${expected}) $display("FAIL at time %0d: ${displayed(name)} is 'h%h, expected 'h%h", $time / ${STEPS}, ${actual}, ${expected});`,
    );
    return [
      `wire ${agree} =`,
      ...indent([`${pairs.map(([actual, expected]) => `${actual} === ${expected}`).join(" &&\n")};`]),
      "always begin",
      ...indent([
        `#(${STEPS} - 2 - $time % ${STEPS});`,
        `if (${agree} !== 1'b1) begin`,
        ...indent([...reports, "$fatal(1);"]),
        "end",
        `wait (${agree} !== 1'b1);`,
      ]),
      "end",
    ];
  }

  /** The statements of the main process, and how many steps a time unit needs for them. */
  #script(): { script: string[]; steps: number } {
    const { at, i } = this.#own;
    const stimulus = this.#stimulus;
    const { time: end } = this.simulation;
    const call = (time: number): string => `${at}(${long(time)});`;
    const inputs = [...this.#ports].filter(([net]) => isTopInput(net));
    const restore = stimulus.powerOn(this.#timeline.highAtPowerOn, () => i);
    const rounds = stimulus.powerOnRounds;
    const script = [...inputs.map(([net, name]) => `${name} = ${literal(net.width, 0n)};`), SETTLE];
    if (restore.length > 0)
      script.push(
        "// Undo the edges from X at time 0.",
        [`repeat (${rounds}) begin`, ...indent([...restore, SETTLE]), "end"].join("\n"),
      );
    let mostSettles = 0;
    for (const { time, pokes, changes } of this.#timeline.moments) {
      const actions = stimulus.statements(pokes);
      const expectations = changes.map(
        ([net, value]) => `${this.#expected.get(net)} = ${literal(net.width, BigInt(value))};`,
      );
      mostSettles = Math.max(mostSettles, actions.filter((line) => line === SETTLE).length);
      const statements = [...(time > 0 ? [call(time)] : []), ...actions, ...expectations];
      const line = statements.join(" ");
      script.push(line.length <= MAX_LINE ? line : statements.join("\n  "));
    }
    const verdict = `PASS: ${this.#expected.size} outputs as recorded, up to time ${end}`;
    // After the last check, and before any further clock edge.
    script.push(
      `#(${long(end + 1)} * ${this.#own.STEPS} - 1 - $time);`,
      `$display("${verdict}");`,
      "$finish;",
    );
    return { script, steps: mostSettles + rounds + 4 };
  }
}

/** Call this before anything is done to the simulation. It gives what writes the run so far, with the design. */
export function recordTestbench(simulation: Simulation): () => string {
  const need = simulation.netlist.scopes.find(({ verilog }) => verilog?.opaque)?.verilog?.need;
  if (need)
    throw new InputError(`${describeNeed(need)}, so there is no netlist to write a Verilog testbench for`);
  const pokes: Poke[] = [];
  simulation.pokeListeners.push((poke) => pokes.push(poke));
  return () => new TestbenchWriter(simulation, pokes).write();
}
