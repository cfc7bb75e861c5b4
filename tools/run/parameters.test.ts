import { expect, test } from "vitest";
import { choice, flag, integer, resolveSettings, type Settings } from "./parameters.ts";

const core = {
  name: "demo",
  parameters: {
    forwarding: flag(true, ""),
    rob: choice("monolithic", ["monolithic", "distributed"], ""),
    width: choice(4, [1, 2, 4], ""),
    predictor: choice("off", ["off", "bimodal"], ""),
    lines: integer(16, { min: 2, max: 256, powerOfTwo: true }, ""),
  },
  conflict: ({ lines, width }: Settings) => (Number(lines) < Number(width) ? "too few lines" : undefined),
};

test("text becomes typed values, and the rest are defaults", () => {
  expect(resolveSettings(core, { forwarding: "off", width: "1", lines: "0x40", predictor: "off" })).toEqual({
    forwarding: false,
    rob: "monolithic",
    width: 1,
    predictor: "off",
    lines: 64,
  });
  expect(resolveSettings(core, { forwarding: "0" }).forwarding).toBe(false);
});

test.each([
  [{ forwardng: "on" }, 'demo has no parameter "forwardng"; did you mean "forwarding"?'],
  [{ constructor: "1" }, "it has forwarding, rob, width, predictor, lines"],
  [{ rob: "distibuted" }, 'did you mean "distributed"?'],
  [{ width: "3" }, 'width cannot be "3": it takes 1, 2, 4'],
  [{ lines: "24" }, "a power of two, 2 to 256"],
  [{ lines: "512" }, "a power of two, 2 to 256"],
  [{ lines: "2" }, "demo: too few lines"],
])("refuses %j", (given, message) => {
  expect(() => resolveSettings(core, given as Settings)).toThrow(message);
});
