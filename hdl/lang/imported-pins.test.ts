import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runTestbench } from "../bench/testbench.ts";
import { scratch } from "../bench/testing/benches.ts";
import { connect, exportVerilog, external, importVerilog, inout, input, link, output } from "../index.ts";
import { lacks } from "../testing/external.ts";
import { icarus, lint } from "../verilog/testing/outside-tools.ts";
import { design, problemsOf } from "./testing/designs.ts";

const BUFFER = `module tristate (input on, input [1:0] word, output [1:0] seen, inout [1:0] pad);
  assign pad = on ? word : 2'bz;
  assign seen = pad;
endmodule
`;

function buffer() {
  const file = scratch("tristate.v");
  writeFileSync(file, BUFFER);
  return importVerilog(file);
}

const ports = () => ({ on: input(1), word: input(2), seen: output(2), pad: inout(2) });

/** The buffer is two levels down, and the top has a pull-up and open drains of its own. */
const chip = (wrap = external) => {
  const ring = design(
    () => ({ ...ports(), buffer: wrap(buffer()) }),
    ({ buffer }) => connect(buffer),
  );
  return design(
    () => ({ ...ports(), low: input(2), ring: ring() }),
    ({ pad, low, ring }) => {
      connect(ring);
      pad.pullUp();
      pad.pullLow(low);
    },
  );
};

// on, word, low, seen
const ROWS = [
  [0, 0, 0, 3],
  [1, 2, 0, 2],
  [0, 2, 2, 1],
  [1, 1, 2, 1],
  [1, 0, 0, 0],
];

describe.skipIf(lacks("yosys"))("an imported inout that is joined to a pin", () => {
  for (const engine of ["compiled", "interpreter", "icarus"]) {
    test.skipIf(engine === "icarus" && lacks("iverilog"))(
      `drives, reads and can be opposed, ${engine}`,
      async () => {
        const body = async ({ dut, tb }) => {
          for (const [on, word, low, seen] of ROWS) {
            [dut.on.value, dut.word.value, dut.low.value] = [on, word, low];
            await tb.delay(1);
            expect([dut.seen.value, dut.pad.value]).toEqual([seen, seen]);
          }
          dut.pad.value = 1;
          await tb.delay(1);
        };
        await expect(runTestbench("test", chip(), body, { vcd: false, engine })).rejects.toThrow(
          "at time 5: two drivers put different values on Top.pad",
        );
      },
    );
  }

  test.skipIf(lacks("iverilog", "verilator"))("is exported as an instance on a tri-state", () => {
    const verilog = exportVerilog(chip()());
    const steps = ROWS.map(
      ([on, word, low]) => `on = ${on}; word = ${word}; low = ${low}; #1 $write("%0d", seen);`,
    );
    const bench = `module bench; reg on; reg [1:0] word, low; wire [1:0] seen;
      Top top (.on(on), .word(word), .low(low), .seen(seen)); initial begin ${steps.join("\n")} end endmodule`;
    expect(icarus(verilog + BUFFER + bench)).toBe(ROWS.map((row) => row[3]).join(""));
    expect(verilog).not.toMatch(/_others|_level|_in\b/);
    expect(lint(verilog + BUFFER)).toBe("");
  });

  test("is not exported as a netlist", () => {
    expect(() => exportVerilog(chip((module) => module)())).toThrow("Top.ring.buffer is joined to a pin");
  });

  test("is named if it is left open", () => {
    const make = design(
      () => ({ on: input(1), word: input(2), a: buffer() }),
      ({ a }) => connect(a),
    );
    expect(problemsOf(make)).toEqual([expect.stringContaining("link() the inout pad to a pin")]);
  });

  test("is the only one on its bus", () => {
    const make = design(
      () => ({ on: input(1), word: input(2), a: buffer(), b: buffer() }),
      ({ a, b }) => {
        connect(a, b);
        link(a.pad, b.pad);
      },
    );
    expect(problemsOf(make)).toEqual([
      expect.stringContaining(
        "limit: a bus takes one inout of imported Verilog, and this has Top.a.pad and Top.b.pad",
      ),
    ]);
  });
});
