/** The contracts that `check` knows by name. */
import type { Contract } from "../../hdl/index.ts";
import { dispatchUnitContract } from "../contracts/dispatch-unit.ts";
import { registerStatusTableContract } from "../contracts/register-status-table.ts";
import { reorderBufferContract } from "../contracts/reorder-buffer.ts";
import { tagFifoContract } from "../contracts/tag-fifo.ts";

export type ContractEntry = Contract;

export const contracts: readonly Contract[] = [
  dispatchUnitContract,
  reorderBufferContract,
  tagFifoContract,
  registerStatusTableContract,
];
