/** The contracts that `check` knows by name. */
import type { Contract } from "../../hdl/index.ts";
import { dispatchUnitContract } from "../contracts/dispatch-unit.ts";
import { reorderBufferContract } from "../contracts/reorder-buffer.ts";

export type ContractEntry = Contract;

export const contracts: readonly Contract[] = [dispatchUnitContract, reorderBufferContract];
