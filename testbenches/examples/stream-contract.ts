import { contract } from "../../hdl/index.ts";

/** A valid/ready stream of bytes, seen from its source. */
export const stream = contract({
  name: "stream",
  inputs: { ready: 1 },
  outputs: { valid: 1, data: 8 },

  rules({ rule }) {
    rule("an offer holds until it is taken")
      .when((now) => now.valid)
      .stable("valid", "data")
      .until((now) => now.ready);
  },

  *stimulus({ random }) {
    for (;;) yield { ready: random.chance(0.5) };
  },
});
