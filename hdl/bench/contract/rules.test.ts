import { expect, test } from "vitest";
import { fullyWired } from "./checker-host.ts";
import { contract } from "./contract.ts";
import { Monitor } from "./monitor.ts";

const PORTS = ["a", "b", "c"].map(
  (name) => ({ name, width: 4, direction: "input", optional: true }) as const,
);

/** Runs rules over one string of digits for each port. In `a`, an r is a cycle of reset. */
function run(rules, a, b = "0".repeat(a.length), c = undefined) {
  const setting = { contract: "t", scope: "", reset: a.includes("r") ? "rst" : undefined };
  const monitor = new Monitor(
    { name: "t", ports: PORTS, rules },
    setting,
    fullyWired(PORTS.slice(0, c === undefined ? 2 : 3)),
  );
  for (let i = 0; i < a.length; i++) {
    const readings = [a, b, c].map((row) => row && (row[i] === "x" ? "xxxx" : Number(row[i])));
    monitor.edge(i, a[i] === "r" ? 1 : 0, readings);
  }
  const report = monitor.report();
  return { ...report, at: report.violations.map(({ time }) => time), exercised: report.rules[0].exercised };
}

const [a, b, c] = ["a", "b", "c"].map((port) => (now) => now[port]);

test("always and implies look at one cycle", () => {
  expect(run(({ rule }) => rule("r").always(a), "1010")).toMatchObject({
    at: [1, 3],
    exercised: 4,
    verdict: "fail",
  });
  expect(run(({ rule }) => rule("r").when(a).implies(b), "0110", "0100")).toMatchObject({
    at: [2],
    exercised: 2,
  });
});

test("next sees both cycles, and reports the ports that it read in each", () => {
  const { violations } = run(
    ({ rule }) =>
      rule("r")
        .when(a)
        .next((now, start) => now.b === start.b + 1),
    "110",
    "346",
  );
  expect(violations).toEqual([
    {
      rule: "r",
      message: "does not hold in the next cycle",
      time: 2,
      cycle: 3,
      values: { a: 0, b: 6 },
      since: { time: 1, cycle: 2, values: { a: 1, b: 4 } },
    },
  ]);
});

test("eventually allows this cycle and the next n, for each trigger", () => {
  const rules = ({ rule }) => rule("r").when(a).eventually(b, { within: 2 });
  expect(run(rules, "1010000", "1000100")).toMatchObject({ at: [], exercised: 2, verdict: "pass" });
  expect(run(rules, "1100000", "0001000")).toMatchObject({ at: [2], exercised: 2 });
  expect(run(rules, "01")).toMatchObject({
    verdict: "incomplete",
    notes: ['"r" was still waiting at the end'],
  });
});

test("stable holds through the cycle of until, and no longer", () => {
  const rules = ({ rule }) => rule("r").when(a).stable("b").until(c);
  expect(run(rules, "10000", "55567", "00100")).toMatchObject({ at: [], exercised: 1 });
  expect(run(rules, "10000", "55666", "00100").violations).toMatchObject([
    { time: 2, message: "b changed from 5 to 6" },
  ]);
  expect(run(rules, "111", "123", "111")).toMatchObject({ at: [], unexercised: ["r"] });
  expect(run(rules, "100", "xx1", "000").at).toEqual([2]);
});

test("unless and a reset drop what is pending", () => {
  const rules = ({ rule }) => rule("r").when(a).unless(c).next(b);
  expect(run(rules, "101010", "000000", "011000").at).toEqual([5]);
  expect(run(rules, "1r010", "00000", "00000").at).toEqual([4]);
});

test("state is shared, updated after the rules, and made afresh by a reset", () => {
  const rules = ({ rule, afterCycle }) => {
    const seen = new Set();
    rule("r").always((now) => !seen.has(now.a) || `${now.a} again`);
    afterCycle((now) => seen.add(now.a));
  };
  expect(run(rules, "121r12").violations).toMatchObject([{ time: 2, message: "1 again" }]);
});

test("reading an unknown value fails, except before the first reset or under known()", () => {
  const rules = ({ rule }) =>
    rule("r")
      .when(a)
      .implies((now) => now.b < 9);
  expect(run(rules, "1r01x", "xxxxx").violations).toMatchObject([
    { time: 3, message: "b is unknown", values: { a: 1, b: "x" } },
    { time: 4, message: "a is unknown" },
  ]);
  expect(
    run(
      ({ rule, known }) =>
        rule("r")
          .when(() => known("b"))
          .implies(b),
      "000",
      "x10",
    ).at,
  ).toEqual([2]);
});

test("a rule that needs a missing optional port is not exercised", () => {
  expect(run(({ rule }) => rule("r").always(c), "11")).toMatchObject({
    verdict: "incomplete",
    notes: ['"r" needs the optional port c'],
  });
});

test("a report keeps the first violations and counts all", () => {
  expect(run(({ rule }) => rule("r").always(a), "0".repeat(1500))).toMatchObject({
    violations: { length: 1000 },
    violationCount: 1500,
  });
});

test("a slip in a port's name is an error, not a rule that never fires", () => {
  expect(() =>
    run(
      ({ rule }) =>
        rule("r")
          .when((now) => now.A)
          .implies(b),
      "1",
    ),
  ).toThrow('contract t, rule "r" at time 0: the contract has no port "A"; did you mean "a"?');
});

test.each([
  [{ rules: ({ rule }) => void rule("r").when(a).stable("a") }, 'rule "r": it checks nothing'],
  [{ rules: ({ rule }) => rule("r").when(a).eventually(a) }, "such as { within: 8 }"],
  [{ rules: ({ rule }) => rule("r").always(true) }, "always() takes a function"],
  [{ outputs: { a: 1 } }, "port a: it is both an input and an output"],
  [{ outputs: { b: 0 } }, "port b: "],
  [{ optional: ["b"] }, 'the optional "b" is none of its ports'],
  [{ rule() {} }, 'did you mean "rules"?'],
])("refuses a faulty definition %#", (fault, message) => {
  expect(() => contract({ name: "t", inputs: { a: 1 }, ...fault })).toThrow(message);
});
