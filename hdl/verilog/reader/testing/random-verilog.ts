/**
 * Writes a random Verilog module as people write them for a simulator, and inputs for it. It has no race, so every
 * simulator must give the same values. Unless it is to have X in its state, an x arises only on the way to an output.
 */
import { Dice } from "../../../sim/testing/dice.ts";
import type { Step } from "./icarus.ts";
import { RandomExpressions, type Signal, typeOf, widthOf } from "./random-expressions.ts";

const CLOCKS = ["clk_a", "clk_b"];
const RESETS = ["rst", "rst_n", "load"];
/** Icarus takes the step from x to 0 at power-on for a falling edge. `go` is 0 until that is over. */
const EDGES = ["posedge clk_a", "posedge clk_a", "posedge clk_b", "negedge clk_a"];

export class RandomVerilog {
  readonly text: string;
  /** Whether it has something that only an event-driven simulator runs. */
  readonly needsSimulator: boolean;
  readonly #dice: Dice;
  readonly #make: RandomExpressions;
  readonly #inputs: Signal[];
  readonly #outputs: Signal[] = [];
  readonly #declarations: string[] = [];
  readonly #items: string[] = [];
  readonly #modules: string[] = [];

  constructor(seed: number, withX = false) {
    this.#dice = new Dice(seed);
    this.#make = new RandomExpressions(this.#dice);
    const [dice, make] = [this.#dice, this.#make];
    this.#inputs = [make.signal("in", 8), ...this.#some(4, () => make.signal("in"))];
    make.readable = [...this.#inputs];
    this.#parameter();
    this.#function();
    const registers = this.#some(4, () =>
      this.#some(1 + dice.below(2), () => this.#output("reg", make.literal())),
    );
    make.readable.push(...registers.flat());
    if (withX) this.#unknowns();
    const memories = this.#some(2, () => this.#memory());
    const logic = [
      this.#wire,
      this.#wire,
      this.#block,
      this.#block,
      this.#instance,
      // A sum that is split into bits may know some that Icarus does not.
      withX ? this.#wire : this.#generate,
      this.#bus,
    ];
    this.#some(8, () => dice.pick(logic).call(this));
    for (const [i, group] of registers.entries()) this.#clocked(group, memories[i], i === 0);
    this.#latch();
    this.#some(3, () => this.#sink(make.movingPart(dice.pick(make.readable))));
    this.needsSimulator = dice.chance(0.1);
    if (this.needsSimulator) this.#eventDriven();
    const ports = [
      ...CLOCKS,
      ...RESETS,
      "go",
      ...[...this.#inputs, ...this.#outputs].map(({ name }) => name),
    ];
    this.text = [
      `module top (${ports.join(", ")});`,
      `input ${[...CLOCKS, ...RESETS, "go"].join(", ")};`,
      ...this.#inputs.map((input) => `input ${typeOf(input)} ${input.name};`),
      "integer i;",
      ...this.#declarations,
      ...this.#items,
      "endmodule",
      ...this.#modules,
    ].join("\n");
  }

  /** A clock or a reset changes by itself, since changing with the data would be a race. */
  steps(count: number): Step[] {
    const dice = this.#dice;
    const data = () =>
      Object.fromEntries(this.#inputs.map((input) => [input.name, dice.value(widthOf(input))]));
    const levels = { clk_a: 0, clk_b: 0, rst: 0, rst_n: 0, load: 0 };
    const toggle = (name) => {
      levels[name] ^= 1;
      return { [name]: levels[name] };
    };
    const step = () => {
      const active = RESETS.filter((name) => levels[name] !== Number(name === "rst_n"));
      if (active.length > 0 && dice.chance(0.4)) return toggle(dice.pick(active));
      if (dice.chance(0.1)) return toggle(dice.pick(RESETS));
      return dice.chance(0.35) ? data() : toggle(dice.pick(CLOCKS));
    };
    return [toggle("rst_n"), { go: 1, ...data() }, ...Array.from({ length: count }, step)];
  }

  #some<T>(count: number, make: () => T): T[] {
    return Array.from({ length: count }, make);
  }

  #output(kind: "reg" | "wire", initial?: string, width?: number): Signal {
    const signal = this.#make.signal(kind[0], width);
    this.#outputs.push(signal);
    this.#declarations.push(
      `output ${kind} ${typeOf(signal)} ${signal.name}${initial ? ` = ${initial}` : ""};`,
    );
    return signal;
  }

  /** An output that nothing reads, and that may therefore be x. */
  #sink(value: string): void {
    this.#items.push(`assign ${this.#output("wire").name} = ${value};`);
  }

  /** State that is X now and then: a register without a first value, a memory with gaps, and a wire with x in it. */
  #unknowns(): void {
    const [dice, make] = [this.#dice, this.#make];
    const [register, wire] = [this.#output("reg", undefined, 4), this.#output("wire", undefined, 4)];
    const [input] = this.#inputs;
    const bit = () => `${input.name}[${Math.min(input.left, input.right) + dice.below(8)}]`;
    const digits = () => `4'b${this.#some(4, () => dice.pick([..."0011x"])).join("")}`;
    this.#declarations.push("reg [3:0] gaps [0:3];");
    this.#items.push(
      `initial begin gaps[0] = ${digits()}; gaps[1] = 5; gaps[2][1:0] = 1; end`,
      `assign ${wire.name} = ${bit()} & ${bit()} ? ${digits()} : ${input.name};`,
      `always @(posedge clk_b) if (go) begin ${register.name} <= ${bit()} ? gaps[{${bit()}, ${bit()}}] : ${input.name}; end`,
    );
    make.readable.push(register, wire);
  }

  #parameter(): void {
    const make = this.#make;
    const signal = make.signal("P");
    const value = `${make.literal()} ${this.#dice.pick(["+", "-", "*", "^"])} ${make.literal()}`;
    this.#declarations.push(`localparam ${typeOf(signal)} ${signal.name} = ${value};`);
    make.readable.push(signal);
  }

  #function(): void {
    const make = this.#make;
    const [result, a, b] = [make.signal("f"), make.signal("a", 8), make.signal("b")];
    const outer = make.readable;
    make.readable = [a, b];
    const first = `${result.name} = ${make.expression()};`;
    this.#declarations.push(
      `function ${typeOf(result)} ${result.name}(input ${typeOf(a)} ${a.name}, input ${typeOf(b)} ${b.name});`,
      `integer i; begin ${first} ${this.#statement(() => this.#assignment([result], "="), 1)} end endfunction`,
    );
    make.readable = outer;
    make.calls.push((operand) => `${result.name}(${operand()}, ${operand()})`);
  }

  #assignment(targets: readonly Signal[], operator: string): string {
    const [dice, make] = [this.#dice, this.#make];
    const target = dice.pick(targets);
    const lefts = [target.name, target.name, make.part(target), make.movingPart(target)];
    if (targets.length > 1) lefts.push(`{${targets[0].name}, ${make.part(targets[1])}}`);
    return `${dice.pick(lefts)} ${operator} ${make.expression()};`;
  }

  #statement(action: () => string, depth = 2, inLoop = false): string {
    const [dice, make] = [this.#dice, this.#make];
    const inner = () => this.#statement(action, depth - 1, inLoop);
    if (depth === 0 || dice.chance(0.2)) return action();
    const forms = [
      () => `begin ${inner()}\n${inner()} end`,
      () => `if (${make.expression(2)}) begin ${inner()} end`,
      () =>
        `if (${make.small(1)}) begin ${inner()} end\nelse if (${make.expression(1)}) begin ${inner()} end\nelse ${inner()}`,
      () => this.#case(inner),
      () => (inLoop ? inner() : `for (i = 0; i < 2; i = i + 1) ${this.#statement(action, depth - 1, true)}`),
    ];
    return dice.pick(forms)();
  }

  #case(body: () => string): string {
    const [dice, make] = [this.#dice, this.#make];
    const [keyword, digits] = dice.pick([
      ["case", "0101x"],
      ["casez", "0101?x"],
      ["casex", "0101?x"],
    ]);
    const width = dice.pick([1, 2, 3, 3, 9]);
    const pattern = () =>
      `${width}'${dice.chance(0.3) ? "s" : ""}b${this.#some(width, () => dice.pick([...digits])).join("")}`;
    const label = () =>
      dice.pick([pattern(), pattern(), pattern(), String(dice.below(6) - 2), make.small(2)]);
    const arms = this.#some(
      1 + dice.below(4),
      () => `${this.#some(1 + dice.below(2), label).join(", ")}: begin ${body()} end`,
    );
    if (dice.chance(0.5)) arms.splice(dice.below(arms.length + 1), 0, `default: begin ${body()} end`);
    const subject = make.small(width, width > 2 && dice.chance(0.3));
    const attribute = dice.chance(0.2) ? "(* full_case, parallel_case *) " : "";
    return `begin ${attribute}${keyword} (${subject})\n${arms.join("\n")}\nendcase end`;
  }

  #wire(): void {
    const wire = this.#output("wire");
    this.#items.push(`assign ${wire.name} = ${this.#make.expression()};`);
    this.#make.readable.push(wire);
  }

  #block(): void {
    const make = this.#make;
    const targets = this.#some(2, () => this.#output("reg"));
    // A block that read no signal would never run.
    const defaults = targets.map(({ name }) => `${name} = ${this.#inputs[0].name} ^ ${make.expression(1)};`);
    make.readable.push(...targets);
    const body = this.#statement(() => this.#assignment(targets, "="));
    this.#items.push(`always @* begin : of_${targets[0].name} integer i; ${defaults.join(" ")}\n${body} end`);
  }

  /** Its ports are of other widths than what they are connected to. */
  #instance(): void {
    const make = this.#make;
    const [a, y, result] = [make.signal("a"), make.signal("y"), this.#output("wire")];
    const [actual, outer, calls] = [
      this.#dice.pick([this.#dice.pick(make.readable).name, `{${make.expression(1, true)}}`]),
      make.readable,
      make.calls.splice(0),
    ];
    make.readable = [a];
    this.#modules.push(
      `module for_${y.name} #(parameter K = 1) (input ${typeOf(a)} ${a.name}, output ${typeOf(y)} ${y.name});`,
      `assign ${y.name} = ${make.expression(2)} + K; endmodule`,
    );
    make.readable = [...outer, result];
    make.calls.push(...calls);
    this.#items.push(`for_${y.name} #(${make.literal()}) u_${y.name} (${actual}, ${result.name});`);
  }

  /** A chain in which each bit feeds the next. */
  #generate(): void {
    const make = this.#make;
    const chain = this.#output("wire", undefined, 5);
    const [low, g] = [Math.min(chain.left, chain.right), `g_${chain.name}`];
    this.#items.push(
      `assign ${chain.name}[${low}] = ${make.small(1)}; genvar ${g};`,
      `for (${g} = ${low}; ${g} < ${low + 4}; ${g} = ${g} + 1) begin : lane_${chain.name}`,
      `if (${g} % 2) xnor (${chain.name}[${g} + 1], ${chain.name}[${g}], ${make.small(1)});`,
      `else assign ${chain.name}[${g} + 1] = ${chain.name}[${g}] + ${make.expression(1)}; end`,
    );
    make.readable.push(chain);
  }

  #bus(): void {
    const make = this.#make;
    const [bus, select] = [this.#output("wire"), make.small(1)];
    const width = widthOf(bus);
    this.#items.push(
      `assign ${bus.name} = ${select} ? ${make.expression(1)} : ${width}'bz;`,
      `assign ${bus.name} = ${select} ? {${width}{1'bz}} : ${make.expression(1)};`,
    );
    make.readable.push(bus);
  }

  /** Gives a maker of writes, and the statement that clears it. */
  #memory() {
    const [dice, make] = [this.#dice, this.#make];
    const word = make.signal("m");
    const [low, size] = [dice.pick([0, 0, 0, 1, 3, -2]), dice.pick([4, 5, 8, 300])];
    const range = dice.chance(0.3) ? `${low + size - 1}:${low}` : `${low}:${low + size - 1}`;
    const fill = (operator, value) =>
      `for (i = ${low}; i < ${low + size}; i = i + 1) ${word.name}[i] ${operator} ${value};`;
    this.#declarations.push(`reg ${typeOf(word)} ${word.name} [${range}];`);
    this.#items.push(
      `initial begin ${fill("=", `i * ${make.literal()}`)} ${word.name}[${low + 1}] = ${word.name}[${low + 2}] + 1; end`,
    );
    // In Icarus 11 an unsigned index can wrap round to a negative one.
    const anywhere = () => `${word.name}[${make.small(2 + dice.below(3), low < 0 || dice.chance(0.3))}]`;
    this.#sink(anywhere());
    make.calls.push(() => `${word.name}[${low} + $signed({1'b0, ${make.small(2)}})]`);
    const write = () => {
      const chosen = { ...word, name: anywhere() };
      return `${dice.pick([chosen.name, chosen.name, make.part(chosen), make.movingPart(chosen, true)])} <= ${make.expression()};`;
    };
    return { write, clear: fill("<=", make.literal()) };
  }

  #clocked(targets: readonly Signal[], memory, prints: boolean): void {
    const [dice, make] = [this.#dice, this.#make];
    const temporary = make.signal("t");
    this.#declarations.push(`reg ${typeOf(temporary)} ${temporary.name};`);
    const first = `${temporary.name} = ${make.expression()};`;
    make.readable.push(temporary);
    const format = () => `%${dice.pick(["d", "0d", "h", "0h", "b", "o", "5d", "04x", "12h"])}`;
    const actions = [
      () => this.#assignment(targets, "<="),
      () => this.#assignment(targets, "<="),
      () => this.#assignment([temporary], "="),
      ...(memory ? [memory.write, memory.write] : []),
      ...(prints
        ? [
            () =>
              `$display("${format()} at %0t:", ${make.expression(1, true)}, $time, ${make.expression(1, true)});`,
          ]
        : []),
    ];
    const body = `if (go) begin ${first}\n${this.#some(2, () => this.#statement(() => dice.pick(actions)())).join("\n")} end`;
    make.readable.pop();
    const resets = RESETS.filter(() => dice.chance(0.35));
    const events = [
      dice.pick(EDGES),
      ...resets.map((name) => `${name === "rst_n" ? "negedge" : "posedge"} ${name}`),
    ];
    const arms = (dice.chance(0.5) ? resets : resets.toReversed()).map((name) => {
      const value = () => (name === "load" ? dice.pick(this.#inputs).name : make.literal());
      const assigned = targets
        .filter(() => dice.chance(0.8))
        .map((target) => `${target.name} <= ${value()};`);
      const cleared = memory && dice.chance(0.5) ? memory.clear : "";
      return `if (${name === "rst_n" ? "!" : ""}${name}) begin ${assigned.join(" ")} ${cleared} end else`;
    });
    this.#items.push(`always @(${events.join(" or ")}) ${arms.join(" ")} ${body}`);
  }

  /** It reads only inputs, which change in one step. */
  #latch(): void {
    const make = this.#make;
    const [target, outer, calls] = [this.#output("reg"), make.readable, make.calls.splice(0)];
    make.readable = [...this.#inputs];
    const body = this.#statement(() => this.#assignment([target], "="), 2, true);
    this.#items.push(`always @* if (go) ${body}`);
    make.readable = outer;
    make.calls.push(...calls);
  }

  #eventDriven(): void {
    const [a, b] = this.#inputs.map(({ name }) => name);
    const { name } = this.#output("reg", "0", 8);
    const forms = [
      `always @(clk_b) if (go) ${name} = ${a} + ${b};`,
      `always @(posedge clk_a) ${name} <= #0 ${a};`,
      `always @* begin ${name} = ${a}; while ({${name}} > 9) ${name} = ${name} >> 1; end`,
    ];
    this.#items.push(this.#dice.pick(forms));
  }
}
