/** The contracts that `check` knows by name. */
import type { Contract } from "../../hdl/index.ts";

export type ContractEntry = Contract;

export const contracts: readonly Contract[] = [];
