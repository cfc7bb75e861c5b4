/** The Verilog around a design: a variable for each input, and the means to force signals. */
import type { Assertion, Net, Netlist } from "../../netlist/types.ts";
import { actionsOf } from "../../netlist/walk.ts";
import { type VerilogDesign, writeDesign } from "../writer/design.ts";
import { indent, listed, range } from "../writer/text.ts";
import { WRAPPED } from "../writer/wrapper.ts";
import { type FoundInstance, instancesUnder, nameOf } from "./hierarchy.ts";

export const TOP = "posedge_top";
export const DESIGN = "dut";
/** The name of the top module's signal that rises after power-on. */
export const LIVE = "live";
/** The number of the first assertion that has failed, from 1. */
export const FAILED = "failed";

export const portName = (index: number): string => `port_${index}`;

/** A rise of `apply` forces a signal to `value`, and one of `lift` releases it. Verilator shows it forced only in `shown`. */
export function forceNames(index: number): Record<"value" | "apply" | "lift" | "shown", string> {
  return {
    value: `value_${index}`,
    apply: `force_${index}`,
    lift: `release_${index}`,
    shown: `shown_${index}`,
  };
}

export interface HostedDesign extends VerilogDesign {
  readonly assertions: readonly Assertion[];
}

export function writeHosted(netlist: Netlist, forced: ReadonlySet<Net>, x: boolean): HostedDesign {
  const assertions = [...netlist.processes, ...netlist.scopes.flatMap(({ blocks }) => blocks)]
    .flatMap(({ body }) => actionsOf(body))
    .filter((action) => action.kind === "assert");
  const failed = `${TOP}.${FAILED}`;
  // The writer has a copy of the statement.
  const report = ({ scope, origin, message }: Assertion): string => {
    const number =
      1 +
      assertions.findIndex(
        (each) => each.scope === scope && each.origin === origin && each.message === message,
      );
    return `if (${failed} == 0 || ${failed} > ${number}) ${failed} = ${number};`;
  };
  return { ...writeDesign(netlist, forced, { live: `${TOP}.${LIVE}`, x, report }), assertions };
}

/** `forces` has the hierarchical name and the width of each signal that can be forced. */
export function writeTop(
  { top }: Netlist,
  design: VerilogDesign,
  forces: readonly { reference: string; width: number }[],
): string {
  const ports = top.nets.filter((net) => net.direction);
  const body = [
    `reg ${LIVE} = 0;`,
    `reg [31:0] ${FAILED};`,
    `initial ${FAILED} = 0;`,
    ...ports.map(
      ({ direction, width }, i) => `${direction === "input" ? "reg" : "wire"} ${range(width)}${portName(i)};`,
    ),
    `${design.top} ${DESIGN} (`,
    ...listed(ports.map((port, i) => `.${design.nameOf(port)}(${portName(i)})`)),
    ");",
    ...forces.flatMap(({ reference, width }, i) => {
      const { value, apply, lift, shown } = forceNames(i);
      return [
        `reg ${range(width)}${value};`,
        `reg ${apply}, ${lift};`,
        `wire ${range(width)}${shown} = ${reference};`,
        `always @(posedge ${apply} or posedge ${lift}) if (${apply}) force ${reference} = ${value}; else release ${reference};`,
      ];
    }),
  ];
  return [design.text, `module ${TOP};`, ...indent(body), "endmodule", ""].join("\n");
}

/** The instances of users' own Verilog. */
export function importedInstances(root: FoundInstance): FoundInstance[] {
  return instancesUnder(root)
    .filter((instance) => nameOf(instance) === WRAPPED)
    .flatMap(instancesUnder);
}

/** Hierarchical names in what a design prints, as our own engines give them. */
export function withOwnNames(text: string, topName: string): string {
  return text.replaceAll(`${TOP}.${DESIGN}`, () => topName).replaceAll(`.${WRAPPED}`, "");
}
