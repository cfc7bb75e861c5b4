/** Puts the same inputs to some Verilog here and in a plain Icarus testbench, which shares no code with posedge. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { elaborate, importVerilog, Simulation } from "../../../index.ts";

/** The inputs that change at one moment. */
export type Step = Record<string, number | bigint>;

const MARK = "outputs:";

/** Whether a printed line has a number with an x or a z in it. */
const hasUnknown = (line = "") => /\b[\da-f]*[xz][\da-fxz]*\b/i.test(line);

function inIcarus(file, top, ports, steps) {
  const outputs = ports.filter(({ direction }) => direction === "output").map(({ name }) => name);
  const show = `#1 $display("${MARK}${" %b".repeat(outputs.length)}", ${outputs.join(", ")});`;
  const inputs = ports.filter(({ direction }) => direction === "input");
  const bench = [
    "module posedge_test;",
    ...ports.map(
      ({ name, width, direction }) => `${direction === "input" ? "reg" : "wire"} [${width - 1}:0] ${name};`,
    ),
    `${top} dut (${ports.map(({ name }) => `.${name}(${name})`).join(", ")});`,
    `initial begin #0 ${inputs.map(({ name }) => `${name} = 0;`).join(" ")} #1;`,
    ...steps.map(
      (step) =>
        Object.entries(step)
          .map(([name, value]) => `${name} = ${value.toString(2).length}'b${value.toString(2)}; `)
          .join("") + show,
    ),
    "end endmodule",
  ];
  const cwd = dirname(file);
  writeFileSync(join(cwd, "posedge_test.v"), bench.join("\n"));
  const language = file.endsWith(".sv") ? "-g2012" : "-g2005";
  const options = { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 26, timeout: 60_000 } as const;
  execFileSync(
    "iverilog",
    [language, "-s", "posedge_test", "-o", "test.vvp", "posedge_test.v", file],
    options,
  );
  const lines = execFileSync("vvp", ["-n", "test.vvp"], options).split("\n").slice(0, -1);
  return {
    values: lines.filter((line) => line.startsWith(MARK)).map((line) => line.split(" ").slice(1)),
    printed: lines.filter((line) => !line.startsWith(MARK) && !line.startsWith("WARNING: ")),
  };
}

/**
 * Runs the steps on both sides, and gives each side's outputs and printed lines. A bit that is x or z in Icarus is
 * shown so on both sides, as is a line that has one, and `known` is the share of the bits that are not. With `exported`, Icarus runs that text.
 */
export function besideIcarus(file: string, steps: readonly Step[], options = {}, exported?: string) {
  const dut = importVerilog(file);
  const { top } = elaborate(dut);
  const ports = top.nets.filter(({ direction }) => direction);
  const outputs = ports.filter(({ direction }) => direction === "output");
  const other = exported ? join(dirname(file), "exported.v") : file;
  if (exported) writeFileSync(other, exported);
  const icarus = inIcarus(other, top.moduleName, ports, steps);
  const printed: string[] = [];
  const { log } = console;
  console.log = (line) => printed.push(line);
  try {
    const simulation = new Simulation(dut, options);
    const values = steps.map((step, i) => {
      simulation.advanceTo(i + 1);
      for (const [name, value] of Object.entries(step)) dut[name].value = value;
      return outputs.map((net, port) =>
        simulation
          .bitsOf(net)
          .replace(/./g, (digit, at) => /[xz]/.exec(icarus.values[i][port][at])?.[0] ?? digit),
      );
    });
    const rows = (all) =>
      all.flatMap((row, i) => row.map((bits, port) => `step ${i}: ${outputs[port].name} = ${bits}`));
    const digits = icarus.values.flat().join("");
    return {
      ours: [
        ...rows(values),
        ...printed.map((line, i) => (hasUnknown(icarus.printed[i]) ? icarus.printed[i] : line)),
      ],
      icarus: [...rows(icarus.values), ...icarus.printed],
      known: digits.replace(/[xz]/g, "").length / digits.length,
      need: top.verilog.need?.reason,
    };
  } finally {
    console.log = log;
  }
}
