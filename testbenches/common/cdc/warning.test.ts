import { expect, test } from "vitest";
import {
  allOf,
  always,
  delayed,
  input,
  memory,
  named,
  negedge,
  posedge,
  reg,
  when,
} from "../../../hdl/index.ts";
import { design } from "../../../hdl/lang/testing/designs.ts";
import { warningsOf } from "../../../hdl/lang/testing/warnings.ts";
import { AsyncFifo } from "../../../modules/common/cdc/async-fifo.ts";
import { PulseCrossing } from "../../../modules/common/cdc/pulse-crossing.ts";
import { ResetSynchroniser } from "../../../modules/common/cdc/reset-synchroniser.ts";
import { Synchroniser } from "../../../modules/common/cdc/synchroniser.ts";
import { RegisterSlice } from "../../../modules/common/stream/register-slice.ts";

/** `flag` changes on `clk`, and `build` sets `seen`. */
function crossings(build) {
  const fields = () => ({
    clk: input(1),
    other: input(1),
    rst: input(1),
    a: input(1),
    flag: reg(1),
    seen: reg(1, { reset: 0 }),
  });
  const make = design(fields, (self) => {
    always(posedge(self.clk), () => self.flag.next(self.a));
    build(self, (value, clock = posedge(self.other)) =>
      always(clock, { reset: self.rst }, () => self.seen.next(value)),
    );
  });
  const warnings = warningsOf(make()).filter(({ kind }) => kind === "clock crossing");
  for (const { location } of warnings) expect(location.file).toBe(import.meta.filename);
  return warnings.map(({ message }) => message.split(";")[0]);
}

test.each([
  ["a value", ({ flag, a }, sample) => sample(flag.xor(a))],
  [
    "a condition",
    ({ other, rst, flag, a, seen }) =>
      always(posedge(other), { reset: rst }, () => when(flag, () => {}).elseWhen(a, () => seen.next(1))),
  ],
  ["a reset", ({ other, flag, seen }) => always(posedge(other), { asyncReset: flag }, () => seen.next(1))],
  ["a gated copy of the other clock", ({ other, flag, a }, sample) => sample(flag, posedge(other.and(a)))],
])("a crossing through %s draws a warning", (_, build) => {
  expect(crossings(build)).toEqual([
    expect.stringMatching(/^Top.seen is clocked by Top.\w+, and samples Top.flag, which changes on Top.clk$/),
  ]);
});

test("so does one through a memory, or into a library unit, or a synchroniser on the wrong clock", () => {
  const found = crossings(({ clk, other, flag }, sample) => {
    const words = named("words", memory(2, 1));
    always(posedge(clk), () => words.write(0, flag));
    sample(words.read(0));

    const slice = named("slice", new RegisterSlice({ shape: 1 }));
    slice.clk.assign(other);
    for (const port of [slice.incoming.valid, slice.outgoing.ready]) port.assign(1);
    slice.incoming.data.assign(flag);

    const synchroniser = named("synchroniser", new Synchroniser());
    synchroniser.d.assign(flag);
    named("late", delayed(posedge(other), synchroniser.q));
  });
  expect(found).toEqual([
    "Top.seen is clocked by Top.other, and samples Top.words, which changes on Top.clk",
    "Top.slice.main_data is clocked by Top.other, and samples Top.flag, which changes on Top.clk",
    "Top.late is clocked by Top.other, and samples Top.synchroniser.stages_1, which changes on Top.clk",
  ]);
});

test.each([
  ["an input of the design", ({ a }, sample) => sample(a)],
  ["the falling edge", ({ clk, flag }, sample) => sample(flag, negedge(clk))],
  ["a gated clock", ({ clk, a, flag }, sample) => sample(flag, posedge(clk.and(a)))],
  ["a divided clock", ({ clk, a, flag }, sample) => sample(flag, posedge(delayed(posedge(clk), a)))],
  [
    "a register that is marked",
    ({ clk, a }, sample) => sample(delayed(posedge(clk), a)), // on purpose: it is set once
  ],
  [
    "the library's units",
    ({ clk, other, flag }, sample) => {
      const [level, reset, pulse, fifo] = [
        new Synchroniser(),
        new ResetSynchroniser(),
        new PulseCrossing(),
        new AsyncFifo({ shape: 1, depth: 2 }),
      ];
      for (const port of [level.clk, reset.clk, pulse.outgoingClk, fifo.outgoingClk]) port.assign(other);
      for (const port of [pulse.incomingClk, fifo.incomingClk]) port.assign(clk);
      for (const port of [
        level.d,
        reset.rst,
        pulse.incoming,
        fifo.rst,
        fifo.incoming.valid,
        fifo.incoming.data,
      ])
        port.assign(flag);
      fifo.outgoing.ready.assign(level.q);
      sample(allOf(level.q, reset.synchronised, pulse.outgoing, fifo.outgoing.valid, fifo.outgoing.data));
    },
  ],
])("there is none for %s", (_, build) => {
  expect(crossings(build)).toEqual([]);
});
