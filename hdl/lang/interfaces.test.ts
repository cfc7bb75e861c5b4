import { expect, test } from "vitest";
import {
  bundle,
  comb,
  exportVerilog,
  flipped,
  input,
  link,
  Module,
  output,
  outputReg,
  stream,
  times,
  when,
  wire,
} from "../index.ts";
import { design, problemsOf, runEverywhere } from "./testing/designs.ts";
import { warningsOf } from "./testing/warnings.ts";

const Request = bundle({ write: 1, address: 4 });
const bus = () => ({
  request: stream(Request),
  response: flipped(stream(4)),
  interrupts: times(2, () => input(1)),
});

class Device extends Module {
  port = flipped(bus());
  build() {
    const { request, response, interrupts } = this.port;
    link({ ...request, data: request.data.address.not() }, response);
    interrupts[0].assign(request.data.write);
    interrupts[1].assign(0);
  }
}

test("one declaration gives both ends, through any nesting", () => {
  const ports = (make) =>
    exportVerilog(make)
      .match(/(in|out)put(?= wire)/g)
      .join(" ");
  expect(ports(new Device())).toBe("input output input input output input output output output");
});

test("link joins a module's own end to a child's, also one made in build(), and by way of wires", async () => {
  const make = design(
    () => ({ port: flipped(bus()), between: { valid: wire(1), ready: wire(1), data: wire(4) } }),
    ({ port, between }) => {
      const device = new Device();
      link(port.response, between);
      link({ ...port, response: between }, device.port);
    },
  );
  await runEverywhere(
    make,
    ({
      dut: {
        port: { request, response, interrupts },
      },
      tb,
    }) =>
      tb.vectors(
        [
          request.valid,
          request.data.write,
          request.data.address,
          response.ready,
          request.ready,
          response.valid,
          response.data,
          interrupts[0],
        ],
        [
          [1, 0, 3, 0, 0, 1, 12, 0],
          [0, 1, 5, 1, 1, 0, 10, 1],
        ],
      ),
  );
});

test("under a condition, link chooses between ends", async () => {
  const make = design(
    () => ({ pick: input(1), from: times(2, () => flipped(stream(4))), to: stream(4) }),
    ({ pick, from, to }) =>
      comb(() => {
        for (const { ready } of from) ready.assign(0);
        when(pick, () => link(from[1], to)).otherwise(() => link(to, from[0]));
      }),
  );
  await runEverywhere(make, ({ dut: { pick, from, to }, tb }) =>
    tb.vectors(
      [pick, to.ready, from[0].data, from[1].data, to.data, from[0].ready, from[1].ready],
      [
        [0, 1, 3, 9, 3, 1, 0],
        [1, 1, 3, 9, 9, 0, 1],
      ],
    ),
  );
});

test.each([
  [() => flipped(stream(5)), ["width mismatch: link(): Top.a_data has 5 bits, but Top.b_data has 4 bits"]],
  [
    () => stream(4),
    [
      "undriven: link() joins Top.a_valid and Top.b_valid, and neither drives; is one end to be flipped()?",
      "two drivers: link() joins Top.a_ready and Top.b_ready, and both drive; is one end to be flipped()?",
      "undriven: link() joins Top.a_data and Top.b_data, and neither drives; is one end to be flipped()?",
    ],
  ],
  [
    () => ({ vaild: input(1), ready: output(1), data: input(4) }),
    [
      'bad value: link(): the other end has no "vaild" for Top.a_vaild; did you mean "valid"?',
      'bad value: link(): the other end has no "valid" for Top.b_valid; did you mean "vaild"?',
    ],
  ],
  [
    () => flipped(stream(Request)),
    ["bad value: link() cannot join the group of Top.a_data_write and Top.b_data, which is no group"],
  ],
])("link says all that does not fit, and no more: %#", (end, problems) => {
  expect(
    problemsOf(
      design(
        () => ({ a: end(), b: stream(4) }),
        ({ a, b }) => link(a, b),
      ),
    ),
  ).toEqual(problems);
});

test("a slice of a port has the port's direction", () => {
  const make = design(
    () => ({ from: flipped(stream(4)), to: stream(8) }),
    ({ from, to }) => {
      link(from, { ...to, data: to.data.slice(3, 0) });
      to.data.slice(7, 4).assign(0);
    },
  );
  expect(exportVerilog(make())).toContain("assign to_data = {4'd0, from_data};");
});

test("flipped takes only inputs and outputs", () => {
  expect(() => flipped({ bus: [{ count: outputReg(4) }] })).toThrow("bus[0].count is neither");
});

test("a receiver that ignores valid is warned of", () => {
  const make = design(
    () => ({ from: flipped(stream(4)), y: output(4) }),
    ({ from, y }) => {
      from.ready.assign(1);
      y.assign(from.data);
    },
  );
  expect(warningsOf(make()).map(({ message }) => message)).toEqual(["nothing reads Top.from_valid"]);
});
