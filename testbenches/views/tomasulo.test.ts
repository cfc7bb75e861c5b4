import { COMPACT_MAP } from "../../modules/mips/memory-map.ts";
import { DispatchUnit } from "../../modules/mips/tomasulo/dispatch-unit.ts";
import { ReorderBuffer } from "../../modules/mips/tomasulo/reorder-buffer.ts";
import { Tomasulo } from "../../modules/mips/tomasulo/tomasulo.ts";
import {
  dispatchUnitWaves,
  reorderBufferWaves,
  tomasuloWaves,
} from "../../tools/isa/mips/views/tomasulo-waves.ts";
import { curatedView } from "./curated.ts";

curatedView("dispatch-unit", () => new DispatchUnit({ delaySlots: false }), dispatchUnitWaves);
curatedView("reorder-buffer", () => new ReorderBuffer(), reorderBufferWaves);
curatedView(
  "tomasulo",
  () => new Tomasulo({ map: COMPACT_MAP, delaySlots: false, queueDepth: 4 }),
  tomasuloWaves,
);
