import { expect, test } from "vitest";
import { indexBits } from "../netlist/bits.ts";
import { constExpr, readExpr } from "../netlist/expr.ts";
import { pathOf } from "../netlist/walk.ts";
import { Simulation } from "../sim/simulation.ts";
import { Dice } from "../sim/testing/dice.ts";
import { RandomDesign } from "../sim/testing/random-design.ts";
import { lacks } from "../testing/external.ts";
import { trials } from "../testing/trials.ts";
import { modelOf } from "./model.ts";
import { Sessions } from "./problem.ts";
import { findZ3 } from "./smt/z3.ts";

const CYCLES = 4;

/**
 * The inputs and the power-on values are variables, so that the solver works each operator out, and not our folding of
 * constants. They are given their values before anything else is asserted, which makes that quick.
 */
async function compare(seed, clocking) {
  const dut = new RandomDesign({ seed, clocking });
  const simulation = new Simulation(dut, { engine: "interpreter" });
  const { netlist, engine } = simulation;
  const nets = netlist.nets.filter(({ name }) => name !== "clk");
  const words = netlist.memories.flatMap((memory) =>
    Array.from({ length: memory.depth }, (_, at) =>
      readExpr(memory, constExpr(indexBits(memory.depth), BigInt(at))),
    ),
  );
  const model = modelOf(netlist, [], [...nets, ...words]);
  const sessions = new Sessions(findZ3());
  const session = sessions.start({ model, powerOn: "any" }, "power-on");
  const { terms, startsAtZero } = session.unrolling;
  const dice = new Dice(seed + 1);
  const facts = [startsAtZero];
  const rows = [];
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    for (const port of [dut.rst, ...dut.inputs]) {
      const value = port === dut.rst ? BigInt(dice.chance(0.2)) : dice.value(port.width);
      port.value = value;
      facts.push(terms.equal(session.valueOf(port.expr, cycle), terms.constant(port.width, value)));
    }
    if (cycle === 0) simulation.clock(dut.clk);
    simulation.settle();
    for (const expr of [...nets, ...words]) {
      const [name, value] =
        expr.op === "net"
          ? [pathOf(expr), engine.get(expr)]
          : [
              `${pathOf(expr.memory)}[${expr.args[0].value}]`,
              engine.getWord(expr.memory, Number(expr.args[0].value)),
            ];
      rows.push({
        name: `seed ${seed}, cycle ${cycle}: ${name}`,
        value: BigInt(value),
        term: session.valueOf(expr, cycle),
      });
    }
    simulation.advanceTo(simulation.time + 10);
  }
  try {
    const { solver } = session;
    for (const fact of facts) solver.assert(fact);
    solver.define(rows.map(({ term }) => term));
    expect(await solver.check()).toBe(true);
    const found = await solver.values(rows.map(({ term }) => term));
    expect(rows.map(({ name }, i) => `${name} = ${found[i]}`)).toEqual(
      rows.map(({ name, value }) => `${name} = ${value}`),
    );
  } finally {
    sessions.stop();
  }
}

// The package z3-solver takes minutes over some of these.
test.skipIf(lacks("z3"))("the SMT encoding equals the interpreter on random designs", async () => {
  for (let seed = 0; seed < trials(5); seed++) await compare(seed, false);
});
