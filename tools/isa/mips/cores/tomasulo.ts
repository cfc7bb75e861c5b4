/** The `tomasulo` core and its units. */

import { DEFAULT_COUNTERS } from "../../../../modules/mips/tomasulo/branch-predictor.ts";
import { DispatchUnit } from "../../../../modules/mips/tomasulo/dispatch-unit.ts";
import { RegisterStatusTable } from "../../../../modules/mips/tomasulo/register-status-table.ts";
import { ReorderBuffer } from "../../../../modules/mips/tomasulo/reorder-buffer.ts";
import { TagFifo } from "../../../../modules/mips/tomasulo/tag-fifo.ts";
import { Tomasulo } from "../../../../modules/mips/tomasulo/tomasulo.ts";
import { type Design, unit } from "../../../run/design.ts";
import { choice, flag, integer } from "../../../run/parameters.ts";
import { PREDICTOR_SIZES } from "../../../run/unit-ranges.ts";
import { tomasuloView } from "../views/tomasulo.ts";
import { mipsCore } from "./define.ts";

export const tomasulo = mipsCore({
  name: "tomasulo",
  description: "Out-of-order MIPS around the Dispatch Unit: four issue queues, a CDB and a reorder buffer",
  parameters: {
    queueDepth: integer(4, { min: 1, max: 16 }, "Entries in each of the four issue queues"),
    predictor: choice("not-taken", ["not-taken", "taken", "bimodal"], "Branch prediction"),
    predictorSize: integer(DEFAULT_COUNTERS, PREDICTOR_SIZES, "Counters of the bimodal predictor"),
  },
  build: ({ queueDepth, predictor, predictorSize }, common) =>
    new Tomasulo({ ...common, queueDepth, predictor, predictorSize }),
  view: tomasuloView,
});

export const designs: readonly Design[] = [
  tomasulo,
  unit({
    name: "dispatch-unit",
    description: "The Dispatch Unit of tomasulo: decode, renaming, register file and reorder buffer",
    parameters: { delaySlots: flag(false, "The instruction after a branch or jump executes first") },
    build: ({ delaySlots }) => new DispatchUnit({ delaySlots }),
  }),
  unit({
    name: "reorder-buffer",
    description: "The reorder buffer of tomasulo: order queue, temporary register file and RST",
    parameters: {},
    build: () => new ReorderBuffer(),
  }),
  unit({
    name: "tag-fifo",
    description: "The free list of tomasulo's 32 tags",
    parameters: {},
    build: () => new TagFifo(),
  }),
  unit({
    name: "register-status-table",
    description: "The RST of tomasulo: for each register, the tag of its youngest writer",
    parameters: {},
    build: () => new RegisterStatusTable(),
  }),
];
