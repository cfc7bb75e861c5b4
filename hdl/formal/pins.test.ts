import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { always, assert, external, inout, input, Module, output, posedge } from "../index.ts";
import { scratch } from "../testing/scratch.ts";
import { prove } from "./index.ts";
import { noSolver } from "./testing/solver.ts";

const timeout = 170_000;

function pad(build) {
  class Pad extends Module {
    clk = input(1);
    a = input(1);
    b = input(1);
    line = inout(1);
    build() {
      build(this);
    }
  }
  return () => new Pad();
}

describe.skipIf(noSolver)("pins", () => {
  test("the outside does not fight the design, but its own drivers may", async () => {
    const one = pad(({ clk, a, b, line }) => {
      line.drive(a, b);
      always(posedge(clk), () => assert(b.not().or(line.eq(a)), "it carries a"));
    });
    const { assumptions } = await prove(one, { timeout });
    expect(assumptions[0]).toContain("the outside does not drive line against the design");
    const two = pad(({ a, b, line }) => {
      line.drive(1, a);
      line.drive(0, b);
    });
    await expect(prove(two, { timeout })).rejects.toThrow(/FAILED in cycle 0 +two drivers/);
  });

  test("the outside may drive one that is let go, and a kept testbench does so", async () => {
    const make = pad(({ clk, b, line }) => {
      line.pullLow(b);
      always(posedge(clk), () => assert(line.not(), "it is low"));
    });
    const testbench = scratch()("kept.test.ts");
    await expect(prove(make, { timeout, testbench })).rejects.toThrow(/FAILED in cycle 0 +it is low/);
    expect(readFileSync(testbench, "utf8")).toContain("dut.line.value = 1;");
    expect(readFileSync(testbench, "utf8")).not.toContain("line_in");
  });

  test("driving 0 is not equal to letting go", async () => {
    const equals = pad(({ a, line }) => line.drive(1, a));
    const pushPull = pad(({ a, line }) => line.drive(a, 1));
    await expect(prove(pushPull, { equals, timeout })).rejects.toThrow(
      /FAILED in cycle 0 +line is driven alike/,
    );
    await prove(
      pad(({ a, line }) => line.drive(a, a)),
      { equals, timeout },
    );
  });
});

test("an external module without a model is refused, and not taken for zeros", async () => {
  class Macro extends Module {
    y = output(1);
    build() {
      external(this, { name: "MACRO" });
    }
  }
  class Zero extends Module {
    y = output(1);
    build() {
      this.y.assign(0);
    }
  }
  await expect(prove(() => new Macro(), { equals: () => new Zero() })).rejects.toThrow(
    "do not support the external module MACRO, which has no model",
  );
});
