import { InputError } from "../io/input-error.ts";
import { notesOf } from "../netlist/chip-edge.ts";
import { formatLocation } from "../netlist/problems.ts";
import type { Netlist, Origin } from "../netlist/types.ts";

/** Refuses hardware that the model would get wrong. */
export function unsupported(what: string, origin: Origin): never {
  throw new InputError(`${formatLocation(origin.locate())}: proofs do not support ${what}`);
}

/** An external module without a model has outputs of 0, and an assertion of its own that always fails. */
export function refuseBlackBoxes({ scopes }: Netlist): void {
  for (const scope of scopes) {
    const { external } = notesOf(scope);
    const { blocks, origin } = scope;
    const isMissing = blocks.some(
      ({ body: [first] }) =>
        first?.kind === "assert" && first.origin === origin && first.condition.op === "const",
    );
    if (external && !scope.verilog && isMissing)
      unsupported(`the external module ${external.name}, which has no model`, origin);
  }
}

/** Some imported Verilog has no netlist, or one that may behave otherwise than the source. */
export function refuseInexactVerilog({ scopes }: Netlist): void {
  for (const { verilog, moduleName, origin } of scopes) {
    if (!verilog?.need && !verilog?.opaque) continue;
    const { need } = verilog;
    unsupported(`${moduleName}, which needs an event-driven simulator${need ? `: ${need.reason}` : ""}`, {
      locate: () => need?.location ?? origin.locate(),
    });
  }
}
