/** The contract of a reorder buffer, in the specification's own signals. */
import { builtInContract } from "../../hdl/bench/contract/contract.ts";
import type { Contract } from "../../hdl/index.ts";
import { REGISTER_0, STORES, TOKEN } from "./choices.ts";
import { ROB_NAMING } from "./naming.ts";
import { mispredict, ROB_INPUTS, ROB_OUTPUTS } from "./ports.ts";
import { RobChecker } from "./rob/checker.ts";
import { robStimulus } from "./rob/stimulus.ts";

const TYPE_NAMES = ["register", "branch", "store", "11"];

/**
 * Checks anyone's reorder buffer against the course's specification: its look-ups, its results from the CDB, and
 * retirement in order. What the specification leaves open, it works out from the unit's behaviour.
 */
export const reorderBufferContract: Contract = builtInContract(
  {
    name: "reorder-buffer",
    description: "A reorder buffer with its RST, between dispatch, the CDB and the retire bus",
    inputs: ROB_INPUTS,
    outputs: ROB_OUTPUTS,
    optional: ["dispatch_valid", "exception_flush"],
    joinAt: mispredict,
  },
  {
    create: (tools) => new RobChecker(tools),
    stimulus: robStimulus,
    choices: {
      entry: {
        values: {
          enable: "dispatch_valid makes an entry",
          "new-tag": "a new tag makes an entry",
          "every-cycle": "each cycle makes an entry, unless its type is 11",
        },
      },
      token: TOKEN,
      register0: REGISTER_0,
      stores: STORES,
    },
    presets: { tomasulo: { entry: "enable", token: "valid-high", register0: "fixed", stores: "cdb" } },
    unchecked: [
      "a look-up in the two cycles after its register changes, which may show either state",
      "what a branch or a store does with dispatch_rd_reg, which the stimulus holds at 0",
    ],
    labels: { dispatch_inst_type: (now) => TYPE_NAMES[now.dispatch_inst_type] ?? "x" },
  },
  ROB_NAMING,
);
