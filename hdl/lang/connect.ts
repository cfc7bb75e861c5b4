/** Connections by name. They fill in only what `build()` left undriven. */
import { notesOf } from "../netlist/chip-edge.ts";
import { placeOf } from "../netlist/problems.ts";
import type { Net, Origin, Scope } from "../netlist/types.ts";
import { actionsOf, pathOf } from "../netlist/walk.ts";
import { type Module, scopeOf } from "./module.ts";
import { operand } from "./operand.ts";
import { here, withOrigin } from "./origin.ts";
import { isInout, joinPins, pinUses } from "./pins.ts";
import { type Recorder, report, requireRecorder } from "./recorder.ts";
import { Signal } from "./signal.ts";

interface Request {
  readonly children: readonly Scope[];
  readonly origin: Origin;
}

const requests = new WeakMap<Recorder, Request[]>();

/**
 * Wires up same-named signals, like SystemVerilog's `.*`. Each input of these children, and each wire and
 * output of this module, that nothing else drives is driven by the signal of the same name: one of this
 * module's own, or an output of one of these children. `inout` pins of one name become one bus.
 */
export function connect(...children: readonly Module<object>[]): void {
  const recorder = requireRecorder("connect()");
  if (recorder.block) report("misuse", () => "connect() cannot be inside a block or a condition");
  requests.set(recorder, [
    ...(requests.get(recorder) ?? []),
    { children: children.map(scopeOf), origin: here() },
  ]);
}

/** A child's inputs of these names follow the parent's unless they are driven. */
const INHERITED = ["clk", "rst", "rst_n"];

export function completeConnections(recorder: Recorder): void {
  const { scope } = recorder;
  const driven = new Set<object>();
  for (const { body } of [...scope.blocks, ...scope.processes]) {
    for (const action of actionsOf(body)) if (action.kind === "assign") driven.add(action.target);
  }
  const drive = (target: Net, source: Net, origin: Origin): void => {
    driven.add(target);
    const value = withOrigin(origin, () => operand(new Signal(source), target.width, () => pathOf(target)));
    scope.blocks.push({ body: [{ kind: "assign", target, value, origin }] });
  };
  const links = pinUses.get(recorder)?.filter(({ joined }) => joined) ?? [];
  const isLinked = (net: Net): boolean => links.some(({ pin, joined }) => pin === net || joined === net);
  const own = new Map(scope.nets.map((net) => [net.name, net]));

  for (const { children, origin } of requests.get(recorder) ?? []) {
    const ports = children.flatMap((child) => child.nets);
    const outputs = new Map<string, Net[]>();
    for (const port of ports) {
      if (port.direction === "output") outputs.set(port.name, [...(outputs.get(port.name) ?? []), port]);
    }
    const pins = [...scope.nets, ...ports].filter((net) => notesOf(net).isPin);
    for (const pin of ports.filter(isInout)) {
      const first = pins.find(({ name }) => name === pin.name) ?? pin;
      if (first !== pin && !isLinked(pin)) joinPins(first, pin, origin);
    }
    const wires = scope.nets.filter((net) => net.storage === "wire" && net.direction !== "input");
    for (const target of [...wires, ...ports.filter((port) => port.direction === "input")]) {
      if (driven.has(target) || notesOf(target).isPin) continue;
      const local = target.scope === scope ? undefined : own.get(target.name);
      const [source, second] = local ? [local] : (outputs.get(target.name) ?? []);
      if (source) drive(target, source, origin);
      if (second) {
        const both = `${pathOf(source)} and ${pathOf(second)} (${placeOf(second)})`;
        report(
          "two drivers",
          () => `connect() finds both ${both} for ${pathOf(target)}; assign the one you mean`,
          origin,
        );
      }
    }
  }

  for (const child of scope.children) {
    for (const port of child.nets) {
      const source = port.direction === "input" && INHERITED.includes(port.name) && own.get(port.name);
      if (source && !driven.has(port)) drive(port, source, child.origin);
    }
  }
}
