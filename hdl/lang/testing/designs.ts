/** For tests of the language: small designs, their problems, and runs that every engine must agree on. */
import { expect } from "vitest";
import { runTestbench } from "../../bench/testbench.ts";
import { DesignError } from "../../netlist/problems.ts";
import { lacks } from "../../testing/external.ts";
import { icarus, PASSED, recorded } from "../../verilog/testing/outside-tools.ts";
import { elaborate } from "../elaborate.ts";
import { Module } from "../module.ts";

/** Makes instances of a module with these fields and this `build()`. */
export function design<Fields extends object>(fields: () => Fields, build: (self: Fields) => void) {
  class Top extends Module {
    constructor() {
      super();
      Object.assign(this, fields());
    }

    build(): void {
      build(this as Top & Fields);
    }
  }
  return () => new Top() as Top & Fields;
}

/** A design's problems, each as "kind: message", with places left out. */
export function problemsOf(make: () => Module): string[] {
  try {
    elaborate(make());
  } catch (error) {
    if (!(error instanceof DesignError)) throw error;
    return error.problems.map(
      ({ kind, message }) => `${kind}: ${message.replace(/[\w./-]+\.ts:\d+:\d+/g, "…")}`,
    );
  }
  return [];
}

/** Runs a testbench on the interpreter and compiled, and has Icarus replay it on the exported Verilog. */
export async function runEverywhere(make, body): Promise<void> {
  await runTestbench("test", make, body, { vcd: false, engine: "interpreter" });
  const verilog = await recorded(make, body);
  if (!lacks("iverilog")) expect(icarus(verilog)).toMatch(PASSED);
}
