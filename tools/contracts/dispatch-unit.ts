/** The contract of a Dispatch Unit, in the specification's own signals. */
import { builtInContract } from "../../hdl/bench/contract/contract.ts";
import type { Contract } from "../../hdl/index.ts";
import { DispatchChecker } from "./dispatch/checker.ts";
import { DISPATCH_CHOICES, DISPATCH_PRESETS } from "./dispatch/choices.ts";
import { textOf } from "./dispatch/instructions.ts";
import { dispatchStimulus } from "./dispatch/stimulus.ts";
import { DISPATCH_NAMING } from "./naming.ts";
import { DISPATCH_INPUTS, DISPATCH_OUTPUTS, mispredict } from "./ports.ts";

/**
 * Checks anyone's Dispatch Unit against the course's specification: decoding, renaming, the issue queues' handshake,
 * jumps, and retirement in order. What the specification leaves open, it works out from the unit's behaviour.
 */
export const dispatchUnitContract: Contract = builtInContract(
  {
    name: "dispatch-unit",
    description: "A Dispatch Unit between the IFQ, the issue queues, the CDB and the retire bus",
    inputs: DISPATCH_INPUTS,
    outputs: DISPATCH_OUTPUTS,
    optional: [
      "issueque_div_full",
      "dispatch_en_div",
      "dispatch_opcode_high",
      "dispatch_opcode_ld_st",
      "exception_flush",
    ],
    joinAt: mispredict,
  },
  {
    create: (tools) => new DispatchChecker(tools),
    stimulus: dispatchStimulus,
    choices: DISPATCH_CHOICES,
    presets: DISPATCH_PRESETS,
    unchecked: [
      "which opcode each operation has, and how a branch's condition reaches its queue",
      "instructions that did not occur; of the ALU's, the stimulus has add, addi, sub, and, or, slt, sll and srl",
    ],
    labels: {
      ifetch_instruction: (now) => {
        const text = textOf(now.ifetch_instruction, now.ifetch_pc_plus_four);
        // What an empty IFQ shows matters only to a unit that acts on it.
        return now.ifetch_empty_flag === 0 ? text : now.dispatch_jmp_br ? `(${text})` : "-";
      },
    },
  },
  DISPATCH_NAMING,
);
