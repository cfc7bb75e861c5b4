/** Connects an instance of a module to its parent. */
import { didYouMean } from "../../../io/near-names.ts";
import { ones } from "../../../netlist/gates.ts";
import { formatLocation } from "../../../netlist/problems.ts";
import type { Expr, Net } from "../../../netlist/types.ts";
import type { Draft } from "../draft.ts";
import { note } from "../notes.ts";
import { has, type Node } from "../yosys/tree.ts";
import { cat, resize, slice, unknown, withoutUnknown } from "./bits.ts";
import { type Continuous, widthOf } from "./continuous.ts";
import type { Override } from "./declarations.ts";
import type { Evaluator } from "./expressions.ts";
import { placesOf } from "./places.ts";
import type { Port } from "./ports.ts";
import type { Names } from "./symbols.ts";

/** A module, elaborated for one instance. */
export interface Instance {
  readonly draft: Draft;
  /** The ports, in the order of the module's header. */
  readonly ports: ReadonlyMap<string, Port>;
}

/** The parameters that an instance is given, by name. A `defparam` for something inside it has a path for a name. */
export function overridesOf(cell: Node, module: Node, names: Names): Map<string, Override> {
  const declared = module.children.filter(({ kind }) => kind === "PARAMETER").map(({ name }) => name);
  const overrides = new Map<string, Override>();
  for (const [i, given] of cell.children.filter(({ kind }) => kind === "PARASET").entries()) {
    const name = given.name || declared[i];
    if (!declared.includes(name)) {
      const what = given.name ? `"${name}"${didYouMean(name, declared)}` : `number ${i + 1}`;
      names.refuse(`${module.name} has no parameter ${what}`, given);
    }
    if (given.children.length > 0) overrides.set(name, { node: given.children[0], names });
  }
  return overrides;
}

/** What is written for each port that is connected. */
function connectionsOf(cell: Node, { ports, draft }: Instance, names: Names): Map<string, Node | undefined> {
  const order = [...ports.keys()];
  const connections = new Map<string, Node | undefined>();
  if (cell.attributes.includes("wildcard_port_conns"))
    for (const name of order) connections.set(name, { ...cell, kind: "IDENTIFIER", name, children: [] });
  for (const [i, { name, children }] of cell.children.filter(({ kind }) => kind === "ARGUMENT").entries()) {
    const port = name || order[i];
    if (ports.has(port)) connections.set(port, children[0]);
    else if (name || children.length > 0)
      names.refuse(
        `${draft.scope.moduleName} has no port ${name ? name + didYouMean(name, order) : `number ${i + 1}`}`,
        cell,
      );
  }
  return connections;
}

/** An expression is worked out at its own width, and then fitted to the port. */
function inputValue(node: Node, width: number, evaluator: Evaluator): Expr {
  if (node.kind === "CONSTANT" && node.bits === "1" && has(node, "unsized") && width > 1)
    note(
      `${formatLocation(evaluator.names.originOf(node).locate())}: '1 fills this port here, as the standard says, and is 1 in Icarus 11; write {${width}{1'b1}}`,
    );
  if (/^(CONSTANT|IDENTIFIER|PREFIX)$/.test(node.kind)) return evaluator.assigned(node, width);
  const type = evaluator.typeOf(node);
  const value = evaluator.value(node, type);
  if (type.width < width && value.op !== "const" && (type.signed || node.kind === "TO_UNSIGNED"))
    evaluator.names.differ(
      "a signed expression is narrower than its port, and simulators extend it differently",
      node,
    );
  return resize(value, width, type.signed);
}

/** In an array of `count` instances, this is number `index` from the right, and takes that share of a wide connection. */
export function connect(cell: Node, child: Instance, wiring: Continuous, index: number, count: number): void {
  const { evaluator } = wiring;
  const { names } = evaluator;
  const origin = names.originOf(cell);
  const connections = connectionsOf(cell, child, names);
  for (const [name, { variable, output }] of child.ports) {
    const node = connections.get(name);
    const net = variable.net as Net;
    const { width, signed } = variable.shape;
    const isShared = count > 1 && node !== undefined && evaluator.typeOf(node).width === width * count;
    const skipped = isShared ? index * width : 0;
    if (net.direction === "input") {
      const open = output ? output.value() : unknown(width, origin);
      const given =
        node &&
        (isShared ? slice(evaluator.alone(node), skipped, width) : inputValue(node, width, evaluator));
      if (!given && !output) Object.assign(net, { undriven: true });
      const value = given ?? open;
      names.draft.drive(net, variable.isTwoState ? withoutUnknown(value) : value, origin);
    }
    if (!output || !node) continue;
    if (!/^(IDENTIFIER|PREFIX|CONCAT)$/.test(node.kind))
      names.refuse(`the output ${name} is connected to an expression`, cell, "construct");
    const places = placesOf(node, evaluator);
    const total = isShared ? width : widthOf(places);
    const driven = (): Expr =>
      total > width ? cat([ones(total - width), output.driven()]) : slice(output.driven(), 0, total);
    wiring.drive(places, { value: resize(output.value(), total, signed), driven }, skipped);
  }
}
