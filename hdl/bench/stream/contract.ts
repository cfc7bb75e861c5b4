import { layoutOf, type Shape, widthOf } from "../../lang/shape.ts";
import { type Contract, contract } from "../contract/contract.ts";

/**
 * The contract of a valid/ready stream of this shape, seen from its sender: an offer holds until it is taken.
 * Its ports are `valid`, `ready` and `data`, or `data_<field>` for a bundle, so that `{ map: { "*": "outgoing_*" } }`
 * finds those of `outgoing = stream(shape)`.
 */
export function streamContract(shape: Shape): Contract {
  const data = layoutOf(shape).map(
    (leaf) => [["data", ...leaf.path].join("_"), widthOf(leaf.shape)] as const,
  );
  const outputs: Record<string, number> = { valid: 1, ...Object.fromEntries(data) };
  return contract({
    name: "stream",
    description: "A valid/ready stream, seen from its sender",
    inputs: { ready: 1 },
    outputs,
    rules({ rule }) {
      rule("an offer holds until it is taken")
        .when((now) => now.valid)
        .stable(...Object.keys(outputs))
        .until((now) => now.ready);
    },
    *stimulus({ random }) {
      // Spells of each pace, so that a buffer both fills and drains.
      for (;;) {
        const pace = random.pick([0.1, 0.5, 1]);
        for (let left = random.int(1, 40); left > 0; left--) yield { ready: random.chance(pace) };
      }
    },
  });
}
