/** Groups of ports that have two ends. An end is a plain object or an array of ports, bundles and further such groups. */
import { didYouMean } from "../io/near-names.ts";
import { notesOf, withNotes } from "../netlist/chip-edge.ts";
import type { Expr, Origin, Scope } from "../netlist/types.ts";
import { Bundled, buildShape, leafAt } from "./bundled.ts";
import { declarationFaults } from "./declarations.ts";
import { Wire, WirePart } from "./driven.ts";
import { isPlainContainer } from "./naming.ts";
import { describe, describeValue, exprOf, plural } from "./operand.ts";
import { here, withOrigin } from "./origin.ts";
import { isInout, joinPins, Pin } from "./pins.ts";
import { activeRecorder, fail, newNet, report, requireRecorder } from "./recorder.ts";
import type { Shape } from "./shape.ts";
import type { Shaped, SourceOf } from "./shaped-types.ts";
import type { Operand, Signal } from "./signal.ts";

/**
 * The other end of an interface: the same ports, with each input an output and each output an input.
 * For `const apb = () => ({ paddr: output(32), pready: input(1) })`, `apb()` is the requester's end and `flipped(apb())`
 * the completer's. Declare an interface with `input` and `output`, and not `outputReg`.
 */
export function flipped<End extends object>(end: End): End {
  const origin = here();
  // The ports of one declaration keep one origin among them, by which warnings know a bundle.
  const origins = new Map<Origin, Origin>();
  const flip = (part: unknown, path: string): unknown => {
    if (part === undefined || part instanceof Pin) return part;
    if (part instanceof Bundled)
      return buildShape(Bundled.shapeOf(part), (_, fields) =>
        flip(leafAt(part, fields), `${path}.${fields.join(".")}`),
      );
    if (Array.isArray(part)) return part.map((each, i) => flip(each, `${path}[${i}]`));
    if (isPlainContainer(part))
      return Object.fromEntries(
        Object.entries(part).map(([name, each]) => [name, flip(each, `${path}.${name}`)]),
      );
    const port = exprOf(part);
    if (port?.op !== "net" || !port.direction || port.storage === "reg") {
      const which = path === "" ? describeValue(part) : path.replace(/^\./, "");
      return fail("misuse", `flipped() takes input() and output() ports, and ${which} is neither`, origin);
    }
    if (!origins.has(port.origin)) origins.set(port.origin, { locate: () => origin.locate() });
    const direction = port.direction === "input" ? "output" : "input";
    const net = newNet({ ...port, direction, origin: origins.get(port.origin) as Origin });
    withNotes(net, notesOf(port));
    const faults = declarationFaults.get(port);
    if (faults) declarationFaults.set(net, faults);
    // In a child that is made in build(), the port that this replaces would be left over as the parent's.
    const locals = activeRecorder()?.locals ?? [];
    const left = locals.lastIndexOf(port);
    if (left >= 0) locals.splice(left, 1);
    return new Wire(net);
  };
  return flip(end, "") as End;
}

/** What can be linked to an end: the same names, with the same widths. */
export type Counterpart<End> =
  End extends Signal<infer W>
    ? Operand<W>
    : End extends Shaped<infer S extends Shape>
      ? SourceOf<S>
      : End extends number | bigint
        ? Operand<number> | Shaped<unknown>
        : End extends readonly (infer Element)[]
          ? ArrayLike<Counterpart<Element>>
          : { readonly [K in keyof End]: Counterpart<End[K]> };

/** Seen from the module that links: a plain wire can go either way. */
type Role = "source" | "sink" | "either";

function roleOf(part: unknown, scope: Scope): Role {
  const expr = exprOf(part);
  const net = expr?.op === "slice" ? expr.args[0] : expr;
  if (!(part instanceof WirePart) || net?.op !== "net") return "source";
  if (!net.direction) return "either";
  return (net.direction === "input") === (net.scope === scope) ? "source" : "sink";
}

const isGroup = isPlainContainer as (part: unknown) => part is Record<string, unknown>;

/** Names a signal, or a group by its first signal. */
function nameOf(part: unknown): string {
  const expr = exprOf(part);
  if (expr) return describe(expr);
  const [first] = isGroup(part) ? Object.values(part) : [];
  return first === undefined
    ? describeValue(part)
    : `the group of ${nameOf(first).replace(/^the group of /, "")}`;
}

const isPartOfInout = (expr: Expr | undefined): boolean => expr?.op === "slice" && isInout(expr.args[0]);

function linkSignals(a: unknown, b: unknown, scope: Scope): void {
  const [first, second] = [exprOf(a), exprOf(b)];
  if (isInout(first) && isInout(second)) {
    joinPins(first, second, here());
    return;
  }
  const [roleA, roleB] = [roleOf(a, scope), roleOf(b, scope)];
  const both = (): string => `link() joins ${nameOf(a)} and ${nameOf(b)}`;
  if (roleA === roleB) {
    if (roleA === "source" && [first, second].some(isPartOfInout))
      report(
        "misuse",
        () => `${both()}, but only whole pins can be joined; declare times(n, () => inout(1))`,
      );
    else if (roleA === "source" && [first, second].some(isInout))
      report("misuse", () => `${both()}, and only one is an inout; put a value on a pin with drive()`);
    else if (roleA === "source")
      report("two drivers", () => `${both()}, and both drive; is one end to be flipped()?`);
    else if (roleA === "sink")
      report("undriven", () => `${both()}, and neither drives; is one end to be flipped()?`);
    else
      report("misuse", () => `${both()}, and neither is a port, so nothing says which drives; use assign()`);
    if (roleA === "sink") for (const sink of [a, b]) (sink as Wire).assign(0);
    return;
  }
  const [sink, source] = (roleA === "sink" || roleB === "source" ? [a, b] : [b, a]) as [Wire, Signal];
  const width = exprOf(source)?.width ?? sink.width;
  if (width !== sink.width) {
    const has = (signal: Signal): string => `${nameOf(signal)} has ${plural(signal.width, "bit")}`;
    report("width mismatch", () => `link(): ${has(source)}, but ${has(sink)}`);
  }
  sink.assign(width === sink.width ? source : 0);
}

/** So that a mistake is reported once, and not again as an input that nothing drives. */
function tieOff(part: unknown, scope: Scope): void {
  if (isGroup(part)) for (const each of Object.values(part)) tieOff(each, scope);
  else if (roleOf(part, scope) === "sink") (part as Wire).assign(0);
}

function linkParts(a: unknown, b: unknown, scope: Scope): void {
  if (!isGroup(a) && !isGroup(b)) {
    linkSignals(a, b, scope);
    return;
  }
  if (!isGroup(a) || !isGroup(b)) {
    const [group, single] = isGroup(a) ? [a, b] : [b as Record<string, unknown>, a];
    if (single === 0) for (const each of Object.values(group)) linkParts(each, 0, scope);
    else {
      report(
        "bad value",
        () => `link() cannot join ${nameOf(group)} and ${nameOf(single)}, which is no group`,
      );
      tieOff([a, b], scope);
    }
    return;
  }
  const namesIn = (end: Record<string, unknown>): string[] =>
    Object.keys(end).filter((name) => end[name] !== undefined);
  for (const name of new Set([...namesIn(a), ...namesIn(b)])) {
    if (a[name] !== undefined && b[name] !== undefined) {
      linkParts(a[name], b[name], scope);
      continue;
    }
    const [has, lacks] = a[name] === undefined ? [b, a] : [a, b];
    const hint = didYouMean(
      name,
      namesIn(lacks).filter((other) => has[other] === undefined),
    );
    report("bad value", () => `link(): the other end has no "${name}" for ${nameOf(has[name])}${hint}`);
    tieOff(has[name], scope);
  }
}

/**
 * Joins two ends of an interface, in either order: each signal drives the one of the same name at the other end, as their
 * directions say. An end is a child's or this module's own. Two `inout` pins become one bus.
 * Every name, width and direction that does not fit is reported.
 * To change one signal on the way, give an expression in its place: `link({ ...a, data: a.data.not() }, b)`.
 */
export function link<End extends object>(a: End, b: NoInfer<End | Counterpart<End>>): void {
  const { scope } = requireRecorder("link()");
  withOrigin(here(), () => linkParts(a, b, scope));
}
