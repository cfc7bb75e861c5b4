import { bundle, comb, input, Module, mux, output, when } from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { DEVICE_REGISTERS, isCode, type KernelMap, within } from "../memory-map.ts";
import { Oldest } from "./buses.ts";
import type { CoprocessorNeeds } from "./needs.ts";

/** Who carries out the oldest instruction in place of the integer datapath. A failed `sc` overrides the others. */
export const Claim = bundle({ system: 1, float: 1, device: 1, text_store: 1, failed_sc: 1 });

/**
 * Sorts the integer datapath's complaints. What it took for an unknown instruction may be a coprocessor's, and what it
 * took for a bad address may be a device's or the text's. Anything else stays a fault. Combinational.
 */
export class ClaimUnit extends Module<CoprocessorNeeds & { readonly map: KernelMap }> {
  oldest = input(Oldest);
  /** The coprocessors' decoder knows the instruction. */
  known = input(1);
  /** Coprocessor 1's own fault, if the instruction is one of its. */
  float_cause = input(Cause);
  sc_fails = input(1);
  claim = output(Claim);
  /** The cause that is left once the instruction has been carried out. */
  cause = output(Cause);

  build(): void {
    const { oldest, known, claim, cause } = this;
    const { map, devices, floatingPoint, writableText } = this.params;
    const noMemory = oldest.cause.isOneOf(Cause.BadLoad, Cause.BadStore);
    const isFloat = oldest.cause.eq(Cause.FloatingPoint);
    claim.system.assign(oldest.cause.eq(Cause.UnknownInstruction).and(known));
    claim.float.assign(isFloat.and(known));
    claim.device.assign(devices ? noMemory.and(within(DEVICE_REGISTERS, oldest.address)) : 0);
    claim.text_store.assign(
      writableText ? oldest.cause.eq(Cause.BadStore).and(isCode(map, oldest.address)) : 0,
    );
    claim.failed_sc.assign(this.sc_fails.and(cause.eq(Cause.None)));

    comb(() => {
      cause.assign(oldest.cause);
      when(claim.system.or(claim.device).or(claim.text_store), () => cause.assign(Cause.None));
      if (floatingPoint)
        when(isFloat, () => cause.assign(mux(known, this.float_cause, Cause.UnknownInstruction)));
    });
  }
}
