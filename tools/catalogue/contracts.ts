/** The contracts that `check` knows by name. */

export interface ContractEntry {
  readonly name: string;
  readonly description: string;
}

export const contracts: readonly ContractEntry[] = [];
