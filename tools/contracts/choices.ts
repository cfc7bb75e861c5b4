/** The design choices that several of the contracts have. */
import type { ChoiceDefinition } from "../../hdl/bench/contract/choice.ts";

export const REGISTER_0: ChoiceDefinition = {
  values: {
    fixed: "register 0 is never renamed",
    renamed: "register 0 is renamed like any other, so a program must leave it 0",
  },
};

export const STORES: ChoiceDefinition = {
  values: {
    cdb: "a store's tag is on the CDB before it retires",
    "no-result": "a store retires without having been on the CDB",
  },
};

export const TOKEN: ChoiceDefinition = {
  values: { "valid-high": "a token is {valid, tag}", "valid-low": "a token is {tag, valid}" },
};

export const LOOK_UP: ChoiceDefinition = {
  values: {
    combinational: "a read answers in the same cycle",
    registered: "a read answers in the next cycle",
  },
};
