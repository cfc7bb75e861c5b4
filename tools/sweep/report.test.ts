import { expect, test } from "vitest";
import { drawChart } from "./chart.ts";
import { formatCsv } from "./csv.ts";
import { formatMeans } from "./report.ts";
import { Results } from "./results.ts";

function resultsOf(points, study?) {
  const rows = points.map(([configuration, program, metrics, status = "ok"], index) => ({
    ...{ id: `${index}`, configuration, program, metrics, status },
    ...{ core: "c", settings: {}, scheduled: false },
  }));
  return new Results(
    { date: "", study, charts: [], points: rows },
    new Map(rows.map((row) => [row.id, row])),
  );
}

test.each([
  ["sort.s", "sort.s"],
  ["=1+1.s", "'=1+1.s"],
  ["+a.s", "'+a.s"],
  ["-a.s", "'-a.s"],
  ["@sum.s", "'@sum.s"],
  ["007", "'007"],
  ["1e5", "'1e5"],
  ["a;=1.s", '"a;=1.s"'],
  ['a,"b"\n.s', '"a,""b""\n.s"'],
])("the program %j stays text in CSV", (name, cell) => {
  const csv = formatCsv(resultsOf([["c", name, { change: -1 }]]));
  expect(csv.slice(csv.indexOf("\n") + 1)).toBe(`${cell},c,c,false,ok,,-1,,\n`);
});

test("a name stays text in SVG", () => {
  const svg = drawChart(resultsOf([["c", '<b>&"\x01.s', { ipc: 1 }]]), "ipc", "IPC");
  expect(svg).toContain(">&#60;b&#62;&#38;&#34;\ufffd.s<");
});

test("bars share one scale, and a configuration with a failure has no mean", () => {
  const results = resultsOf([
    ["x", "a", { ipc: 1 }],
    ["x", "b", { ipc: 3 }],
    ["y", "a", { ipc: 1.5 }],
    ["y", "b", { ipc: 9 }, "failed"],
  ]);
  expect([results.mean("x", "ipc"), results.mean("y", "ipc")]).toEqual([2, undefined]);
  const bars = [...drawChart(results, "ipc", "IPC").matchAll(/<rect x[^>]*width="([\d.]+)"/g)];
  const [mean, ...others] = bars.map(([, width]) => Number(width));
  expect(others.map((width) => ((2 * width) / mean).toFixed(2))).toEqual(["1.00", "3.00", "1.50"]);
});

test("the ROB study compares each buffer with the monolithic one of its size and width", () => {
  const results = resultsOf(
    [
      ["M-ROB 32 width=2", "a", { ipc: 1 }],
      ["M-ROB 32 width=4", "a", { ipc: 2 }],
      ["D-ROB 32/8 width=4", "a", { ipc: 1.5 }],
    ],
    "rob",
  );
  expect(formatMeans(results)[3]).toMatch(/^D-ROB 32\/8 width=4 +1\.500 +-25\.0% +1\.038 +-18\.3%/);
});

test("the thesis study sets a program with few branches beside SPECfp, and a window beside its Branch-ROB", () => {
  const measured = (measuredIpc, branches) => ({ measuredIpc, branches, measuredInstructions: 1000 });
  const results = resultsOf(
    [
      ["M-ROB 32", "many", measured(1, 100)],
      ["M-ROB 32", "few", measured(2, 10)],
      ["Window 32/8", "many", measured(0.9, 100)],
      ["Window 32/8", "few", measured(1, 10)],
    ],
    "thesis",
  );
  const lines = formatMeans(results).filter((line) => /branches|^Window/.test(line));
  expect(lines.map((line) => line.split(/ +/).slice(0, 6).join(" "))).toEqual([
    "Many branches, beside SPECint: many",
    "Window 32/8 0.900 -10.0% 1.038 -18.3%",
    "Few branches, beside SPECfp: few",
    "Window 32/8 1.000 -50.0% 1.151 -19.8%",
  ]);
});
