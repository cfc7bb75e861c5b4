/** The same design, from the same state, for Verilator and Icarus. */
import { rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Memory, Net } from "../../../hdl/netlist/types.ts";
import type { Simulation } from "../../../hdl/sim/simulation.ts";
import { writeDesign } from "../../../hdl/verilog/writer/design.ts";
import { literal } from "../../../hdl/verilog/writer/text.ts";
import { displayMark, displayValue } from "./protocol.ts";
import { type Launcher, timeRun } from "./race.ts";
import { type Running, wordsOf } from "./running.ts";
import type { Subject } from "./subjects.ts";
import { RESET_CYCLES, SECOND_PERIOD } from "./verilog-subject.ts";

interface Sources {
  readonly files: readonly string[];
  readonly top: string;
  pathOf(item: Net | Memory): string;
}

/** Makes the present state, with the program loaded, the design's power-on state. */
function bakeState({ netlist, engine }: Simulation): void {
  for (const net of netlist.nets)
    if (net.storage === "reg") Object.assign(net, { initial: BigInt(engine.get(net)) });
  for (const memory of netlist.memories) {
    const words = Array.from({ length: memory.depth }, (_, address) => engine.getWord(memory, address));
    Object.assign(memory, { initial: words.slice(0, words.findLastIndex(Boolean) + 1).map(BigInt) });
  }
}

/** Visits the edges of both clocks in order, up to the first clock's last rise. */
const TWO_CLOCKS = `for (uint64_t first = 5, second = ${SECOND_PERIOD / 2}, end = 10 * atoll(argv[1]); first < end;) {
    const uint64_t time = first < second ? first : second;
    if (first == time) { top.clk = !top.clk; first += 5; }
    if (second == time) { top.clk2 = !top.clk2; second += ${SECOND_PERIOD / 2}; }
    top.eval();
  }`;

function driver(traced: boolean, twoClocks: boolean): string {
  const ifTraced = (code: string): string => (traced ? code : "");
  const oneClock = `for (uint64_t cycle = 0, cycles = atoll(argv[1]); cycle < cycles; cycle++) {
    top.clk = 0;
    top.eval();
    ${ifTraced("dump.dump(10 * cycle);")}
    top.clk = 1;
    top.eval();
    ${ifTraced("dump.dump(10 * cycle + 5);")}
  }`;
  return `#include <cstdio>
#include <cstdlib>
#include "Vbench.h"
${ifTraced('#include "verilated_vcd_c.h"')}
int main(int, char** argv) {
  VerilatedContext context;
  ${ifTraced("context.traceEverOn(true);")}
  Vbench top{&context};
  top.clk = 0;
  top.clk2 = 0;
  top.rst = 1;
  top.eval();
  for (int i = atoi(argv[2]); i > 0; i--) { top.clk = 0; top.eval(); top.clk = 1; top.eval(); }
  top.rst = 0;
  top.eval();
  ${ifTraced("VerilatedVcdC dump; top.trace(&dump, 99); dump.open(argv[3]);")}
  puts("start");
  fflush(stdout);
  ${twoClocks ? TWO_CLOCKS : oneClock}
  ${ifTraced("dump.close();")}
  puts("stop");
  fflush(stdout);
  top.final();
}
`;
}

export class OtherSimulators {
  readonly #sources: Sources;
  readonly #resetCycles: number;

  constructor(
    subject: Subject,
    private readonly running: Running,
    private readonly folder: string,
  ) {
    const { simulation } = running;
    this.#resetCycles = running.reset ? RESET_CYCLES : 0;
    if ("core" in subject) {
      bakeState(simulation);
      const design = writeDesign(simulation.netlist);
      this.#sources = { ...design, files: [this.#write("design.v", design.text)] };
    } else {
      const files = subject.files.map((file) => resolve(file));
      this.#sources = {
        files,
        top: `\\${simulation.netlist.top.moduleName} `,
        pathOf: ({ name }) => `\\${name} `,
      };
    }
  }

  /** Builds from nothing. The launcher that it gives runs `cycles`, and dumps to `vcd` if that is given. */
  async verilator(vcd?: string): Promise<{ buildSeconds: number; run: (cycles: number) => Launcher }> {
    const build = join(this.folder, vcd ? "traced" : "plain");
    rmSync(build, { recursive: true, force: true });
    const bench = [
      "module bench(input clk, input clk2, input rst);",
      this.#instance(),
      `final begin ${this.#report()} end`,
      "endmodule",
    ];
    const { total } = await timeRun("verilator", [
      ...[
        "--cc",
        "--exe",
        "--build",
        "-j",
        String(availableParallelism()),
        "--Mdir",
        build,
        "--top-module",
        "bench",
      ],
      ...["-O3", "--x-assign", "fast", "--x-initial", "fast", "--no-timing", "-Wno-fatal", "-Wno-lint"],
      ...["-MAKEFLAGS", "OPT_FAST=-O3 OPT_GLOBAL=-O3 OBJCACHE="],
      ...(vcd
        ? [
            "--trace",
            "--no-trace-params",
            "--trace-underscore",
            "--trace-max-array",
            "65536",
            this.#traceList(),
          ]
        : []),
      ...this.#inputs(),
      this.#write("bench.sv", bench.join("\n")),
      this.#write("main.cpp", driver(vcd !== undefined, this.running.secondClock !== undefined)),
    ]);
    const run = (cycles: number) => () =>
      timeRun(join(build, "Vbench"), [String(cycles), String(this.#resetCycles), vcd ?? ""], {
        cwd: this.#home,
      });
    return { buildSeconds: total, run };
  }

  async icarus(cycles: number): Promise<Launcher> {
    const cycle = "begin #5 clk = 0; #5 clk = 1; end";
    const run = this.running.secondClock
      ? `for (t = 1; t <= ${10 * cycles - 5}; t = t + 1) #1 {clk, clk2} = {t % 10 >= 5, t % ${SECOND_PERIOD} >= ${SECOND_PERIOD / 2}};`
      : `repeat (${cycles}) ${cycle}`;
    const bench = [
      "module bench; reg clk = 0, clk2 = 0, rst = 1; integer t;",
      this.#instance(),
      `initial begin repeat (${this.#resetCycles}) ${cycle} #1 rst = 0; #1 ${displayMark("start")}`,
      `${run} #1 ${displayMark("stop")} ${this.#report()} $finish; end endmodule`,
    ];
    const program = join(this.folder, "bench.vvp");
    const inputs = [...this.#inputs(), this.#write("bench.v", bench.join("\n"))];
    const build = (language: string) =>
      timeRun("iverilog", [language, "-s", "bench", "-o", program, ...inputs]);
    // A `.v` file may turn out to be SystemVerilog.
    if (this.#sources.files.some((file) => file.endsWith(".sv"))) await build("-g2012");
    else await build("-g2005").catch(() => build("-g2012"));
    return () => timeRun("vvp", ["-n", program], { cwd: this.#home });
  }

  /** Where `$readmemh` finds its files. */
  get #home(): string {
    return dirname(this.#sources.files[0]);
  }

  #inputs(): string[] {
    return [`-I${this.#home}`, ...this.#sources.files];
  }

  #write(name: string, text: string): string {
    writeFileSync(join(this.folder, name), `${text}\n`);
    return join(this.folder, name);
  }

  #instance(): string {
    const { simulation, clock, secondClock, reset } = this.running;
    const driven = new Map([
      [clock, "clk"],
      [secondClock, "clk2"],
      [reset?.net, reset?.active ? "rst" : "!rst"],
    ]);
    const ports = simulation.netlist.top.nets
      .filter((net) => net.direction === "input")
      .map((net) => {
        const held = literal(net.width, BigInt(simulation.engine.get(net)));
        return `.${this.#sources.pathOf(net)}(${driven.get(net) ?? held})`;
      });
    return `${this.#sources.top} dut(${ports.join(", ")});`;
  }

  #report(): string {
    return wordsOf(this.running.state)
      .map(([item, word]) =>
        displayValue(`dut.${this.#sources.pathOf(item)}${word === undefined ? "" : `[${word}]`}`),
      )
      .join("\n");
  }

  /** Only what our dump has: no temporaries of the exporter's, and no RAM. */
  #traceList(): string {
    const { nets, memories } = this.running.simulation.netlist;
    const paths = [...nets, ...memories.filter(({ kind }) => kind === "registers")]
      .filter(({ anonymous }) => !anonymous)
      .map((item) => this.#sources.pathOf(item).replace(/[\\ ]/g, ""));
    const rules = paths.map((path) => `tracing_on -scope "bench.dut.${path}"`);
    return this.#write("trace.vlt", ["`verilator_config", 'tracing_off -scope "*"', ...rules].join("\n"));
  }
}
