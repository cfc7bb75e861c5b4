import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "../testing/scratch.ts";
import { writeDumpView } from "./dump-view.ts";
import { lacksGtkwave, openInGtkwave } from "./testing/gtkwave.ts";

const DUMP = `$timescale 10ps $end $timezero 500 $end $scope module t $end
$var wire 1 a up [0] $end $var wire 1 b up [1] $end
$var wire 4 c bare $end $var integer 32 d i [31:0] $end $var wire 1 e one [0:0] $end
$var wire 2 f part [3:2] $end $var wire 2 g part [1:0] $end $var wire 4 h words[2] [3:0] $end
$scope module \\m.1 $end $var wire 2 i \\q+b [1:0] $end $upscope $end
$upscope $end $enddefinitions $end
#0 1a 0b b1 c b1 d 1e b1 f b1 g b1 h b1 i #9000 1b #20000
`;

test.skipIf(lacksGtkwave())("GTKWave finds every form of name, and opens at the time", async () => {
  const at = scratch({ "dumps/a.vcd": DUMP });
  const names = ["t.up", "t.bare", "t.i", "t.one", "t.part", "t.words[2]", "t.m.1.q+b", "t.absent"];
  const view = { groups: { Rule: names }, marker: 9500, span: 1000, path: at("views/b.gtkw") };
  const { from, to, marker, rows } = openInGtkwave(await writeDumpView(at("dumps/a.vcd"), view));
  expect([from, marker]).toEqual([82_500, 90_000]);
  expect((to - from) / 10_000).toBeCloseTo(1, 1);
  expect(rows).toEqual([
    ...["t.up[0:1]", "t.bare[3:0]", "t.i", "t.one[0]", "t.part[3:2]", "t.part[1:0]", "t.words[2][3:0]"],
    "t.m.1.q+b[1:0]",
  ]);
});

test("a save file that the user wrote is left alone", async () => {
  const at = scratch({ "a.vcd": DUMP, "a.gtkw": "t.bare[3:0]\n" });
  expect(await writeDumpView(at("a.vcd"), { groups: { Rule: ["t.i"] }, marker: 600 })).toBeUndefined();
  expect(readFileSync(at("a.gtkw"), "utf8")).toBe("t.bare[3:0]\n");
});
