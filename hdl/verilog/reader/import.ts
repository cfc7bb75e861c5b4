/** Verilog as a module like any other. */
import { input, output } from "../../lang/declare.ts";
import { Module } from "../../lang/module.ts";
import { named } from "../../lang/naming.ts";
import { withOrigin } from "../../lang/origin.ts";
import { fail, requireRecorder } from "../../lang/recorder.ts";
import { Signal } from "../../lang/signal.ts";
import type { Net } from "../../netlist/types.ts";
import { Translator } from "./translate.ts";
import { originOf, runYosys, type VerilogOptions } from "./yosys.ts";

/** The ports become fields. The hierarchy is flattened: `alu.sum` is named `alu_sum`. */
export function importVerilog(files: readonly string[], options: VerilogOptions = {}): Module<object> {
  const [top, source] = runYosys(files, options);
  const ports = Object.entries(source.ports).map(([name, { direction, bits }]) => {
    const origin = originOf(source.netnames[name].attributes);
    if (direction === "inout") fail("misuse", `the inout port ${name} cannot be simulated`, origin);
    if (name === "build" || name === "params") fail("misuse", `a port cannot be named ${name}`, origin);
    const signal = withOrigin(origin, () => (direction === "input" ? input : output)(bits.length));
    return { name, bits, origin, signal, net: signal.expr as Net };
  });
  class Imported extends Module {
    build(): void {
      const translator = new Translator(source, requireRecorder("imported Verilog"));
      for (const { net, bits } of ports) if (net.direction === "input") translator.provide(bits, net);
      translator.cells();
      for (const { net, bits, origin } of ports)
        if (net.direction === "output") translator.drive(net, translator.read(bits, origin), origin);
      for (const [name, { hide_name, bits, attributes }] of Object.entries(source.netnames)) {
        if (hide_name || Object.hasOwn(source.ports, name)) continue;
        named(name.replace(/\W/g, "_"), new Signal(translator.read(bits, originOf(attributes))));
      }
    }
  }
  Object.defineProperty(Imported, "name", { value: top });
  return Object.assign(new Imported(), Object.fromEntries(ports.map(({ name, signal }) => [name, signal])));
}
