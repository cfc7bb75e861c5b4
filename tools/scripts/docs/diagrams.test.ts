// Keeps the docs' block diagrams current: `npx vitest run tools/scripts/docs/diagrams.test.ts -u` redraws them.
import { expect, test } from "vitest";
import { blockDiagram, findScope } from "../../../hdl/diagram/index.ts";
import { layOut } from "../../../hdl/diagram/layout.ts";
import { drawSvg } from "../../../hdl/diagram/svg.ts";
import { elaborate } from "../../../hdl/lang/elaborate.ts";
import { findDesign } from "../../catalogue/index.ts";
import { resolveSettings } from "../../run/parameters.ts";

/** What only reports on a run is hidden. */
const DIAGRAMS = [
  { name: "pipeline-bare", hide: ["retire*", "trap", "monitor", "shadow", "skipped"] },
  { name: "pipeline", hide: ["retire*", "trap", "statistics"] },
  { name: "tomasulo", hide: ["retire*", "trap", "counters"] },
  { name: "tomasulo", scope: "du" },
  { name: "superscalar", hide: ["retire*", "trap", "counters"] },
  { name: "risc16", scope: "datapath", hide: ["retired"] },
];

/** What would mislead a reader: a line through a block, or two wires along one line. */
function faultsOf({ blocks, arrows }) {
  const stretches = [...arrows].flatMap(([{ from }, points]) =>
    points.slice(1).map((end, i) => {
      const [x, y] = [Math.min(points[i].x, end.x), Math.min(points[i].y, end.y)];
      return {
        wire: from.wire,
        x,
        y,
        width: Math.abs(points[i].x - end.x),
        height: Math.abs(points[i].y - end.y),
      };
    }),
  );
  const meet = (a, b) => {
    const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
    const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
    return across > -1 && down > -1 && (across > 1 || down > 1);
  };
  return stretches.flatMap((a) => [
    ...[...blocks]
      .filter(([, box]) => meet(a, box))
      .map(([{ name }]) => `a wire from ${a.wire.from.name} crosses ${name}`),
    ...stretches
      .filter((b) => b.wire !== a.wire && meet(a, b))
      .map((b) => `wires from ${a.wire.from.name} and ${b.wire.from.name} merge`),
  ]);
}

test.each(DIAGRAMS)(
  "the diagram of $name $scope is clear and current",
  async ({ name, scope = "", hide }) => {
    const design = await findDesign(name);
    const netlist = elaborate(design.build(resolveSettings(design, {})));
    const diagram = blockDiagram(netlist, findScope(netlist.top, scope), hide);
    const layout = await layOut(diagram, () => 0);
    expect(faultsOf(layout)).toEqual([]);
    const file = `../../../docs/images/${[name, scope].filter(Boolean).join("-")}.svg`;
    await expect(drawSvg(diagram, layout, () => 0)).toMatchFileSnapshot(file);
  },
);
