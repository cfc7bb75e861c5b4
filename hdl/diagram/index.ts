/**
 * Draws one module of a design as a block diagram, in these steps:
 *
 *   blocks, glue → connections → wires → order → crowding → pins → layout → svg
 *
 * This is for `tools/`, and no part of the package's public API.
 */
import type { Netlist, Scope } from "../netlist/types.ts";
import { scopePath } from "../netlist/walk.ts";
import { partsOf, withTwinsJoined } from "./blocks.ts";
import { findBlocks } from "./choose.ts";
import { clockOrResetTest } from "./clocks.ts";
import { connectionsOf } from "./connections.ts";
import { thinOut } from "./crowding.ts";
import { glueOf } from "./glue.ts";
import { layOut } from "./layout.ts";
import { inFlowOrder } from "./order.ts";
import { opaqueImport } from "./sketch.ts";
import { drawSvg } from "./svg.ts";
import type { Block, BlockDiagram, Connection, Room } from "./types.ts";
import { wiresOf } from "./wires.ts";

export { findScope } from "./choose.ts";
export { opaqueImport, sketched } from "./sketch.ts";
export { escaped } from "./text.ts";
export type { BlockDiagram, Bus } from "./types.ts";

/** Makes the diagram of one scope. `hide` has the names of blocks to leave out, with their wires. */
export function blockDiagram(netlist: Netlist, scope: Scope, hide: readonly string[] = []): BlockDiagram {
  const isClockOrReset = clockOrResetTest(netlist);
  const connect = (blocks: readonly Block[]): Connection[] =>
    connectionsOf(netlist, scope, blocks, isClockOrReset);
  const parts = partsOf(scope, isClockOrReset);
  const apart = [...parts, ...glueOf(netlist, scope, parts, connect)];
  const all = withTwinsJoined(apart, connect(apart));

  const hidden = findBlocks(scope, all, hide);
  const shown = all.filter((block) => !hidden.has(block));
  const wires = wiresOf(
    shown,
    connect(all).filter(({ from, to }) => !hidden.has(from) && !hidden.has(to)),
  );
  const blocks = inFlowOrder(shown, wires);
  thinOut(blocks, wires);

  const title = scope.parent ? `${scopePath(scope)} (${scope.moduleName})` : scope.moduleName;
  const notes = [
    ...(opaqueImport(scope)
      ? ["this Verilog has no netlist, so its wires are drawn from the names in its source"]
      : []),
    ...(hidden.size > 0 ? [`not shown: ${[...hidden].map(({ name }) => name).join(", ")}`] : []),
  ];
  return { title, notes, blocks, wires };
}

/**
 * Lays a diagram out as SVG. A bus that `room` gives space gets an empty `<text class="value">`, with its index in
 * `data-bus`.
 */
export async function diagramSvg(diagram: BlockDiagram, room: Room = () => 0): Promise<string> {
  return drawSvg(diagram, await layOut(diagram, room), room);
}
