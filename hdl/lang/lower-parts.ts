/**
 * Turns assignments to parts of a net into whole ones, which are all that the netlist has.
 *
 * A wire is cut wherever a part begins or ends, and each segment becomes a wire of its own, so that the usual checks
 * of drivers and latches hold by the bit: `y.slice(7, 4).assign(a)` assigns `y[7:4]`, and y is `{y[7:4], y[3:0]}`.
 * So is a register whose bits are in several blocks. What remains is left to `overlayParts`.
 */
import { notesOf, withNotes } from "../netlist/chip-edge.ts";
import { catExpr, constExpr, sliceExpr } from "../netlist/expr.ts";
import { mapAssignments } from "../netlist/rewrite.ts";
import type { Assign, Expr, Net, Scope, Statement } from "../netlist/types.ts";
import { actionsOf, pathOf } from "../netlist/walk.ts";
import { resetAssignments } from "./declarations.ts";
import { addBits } from "./naming.ts";
import { overlayParts } from "./overlay-parts.ts";
import { newNet, report } from "./recorder.ts";
import { isPartial, type PartialAssign, type Update } from "./update.ts";

interface Block {
  readonly body: Statement[];
}

/** An assignment other than by a reset. */
interface Use {
  readonly assignment: Assign;
  readonly block: Block;
}

interface Segment {
  readonly low: number;
  readonly width: number;
  readonly uses: Use[];
  /** The net or expression that carries the segment's value. */
  expr?: Expr;
}

function updateOf(assignment: Assign): Update {
  return isPartial(assignment) ? assignment.update : { low: 0, value: assignment.value };
}

/** How many of the segments, which are in order, begin below a bit. */
function countBelow(segments: readonly Segment[], bit: number): number {
  let [least, most] = [0, segments.length];
  while (least < most) {
    const middle = (least + most) >> 1;
    if (segments[middle].low < bit) least = middle + 1;
    else most = middle;
  }
  return least;
}

function within(segments: readonly Segment[], assignment: Assign): Segment[] {
  const { low, value } = updateOf(assignment);
  return segments.slice(countBelow(segments, low), countBelow(segments, low + value.width));
}

function segmentsOf(net: Net, uses: readonly Use[]): Segment[] {
  const ends = uses
    .map(({ assignment }) => updateOf(assignment))
    .flatMap(({ low, value }) => [low, low + value.width]);
  const cuts = [...new Set([0, net.width, ...ends])].sort((a, b) => a - b);
  const segments = cuts.slice(1).map((top, i): Segment => ({ low: cuts[i], width: top - cuts[i], uses: [] }));
  for (const use of uses) for (const segment of within(segments, use.assignment)) segment.uses.push(use);
  return segments;
}

/** The share of an assignment that falls on one segment. */
function shareOf(assignment: Assign, { low, width }: Segment, target: Net): Assign {
  const update = updateOf(assignment);
  const share = (bits: Expr): Expr => sliceExpr(bits, low - update.low, width);
  const whole: Assign = { kind: "assign", target, value: share(update.value), origin: assignment.origin };
  if (!update.mask) return whole;
  return { ...whole, update: { low: 0, value: whole.value, mask: share(update.mask) } } as PartialAssign;
}

/** What a segment always is, if it needs no net of its own. */
function fixedValue(net: Net, segment: Segment): Expr | undefined {
  const [only, other] = segment.uses;
  if (!only && net.initial !== undefined) return constExpr(segment.width, net.initial >> BigInt(segment.low));
  if (!only || other || net.storage === "reg" || !only.block.body.includes(only.assignment)) return undefined;
  const share = shareOf(only.assignment, segment, net);
  return isPartial(share) ? undefined : share.value;
}

/** Makes `net` the concatenation of its segments, and gives those that have a net of their own. */
function cut(net: Net, segments: readonly Segment[], { origin }: Assign, scope: Scope): Segment[] {
  const own = segments.filter((segment) => {
    const { low, width } = segment;
    segment.expr = fixedValue(net, segment);
    if (segment.expr) return false;
    const initial = net.initial === undefined ? undefined : BigInt.asUintN(width, net.initial >> BigInt(low));
    const part = newNet({
      width,
      storage: net.storage,
      origin: net.scope === scope ? net.origin : origin,
      initial,
    });
    segment.expr = addBits(
      withNotes(part, { attributes: net.storage === "reg" ? notesOf(net).attributes : undefined }),
      net,
      low,
      scope,
    );
    return true;
  });
  Object.assign(net, { storage: "wire", initial: undefined });
  const value = catExpr(segments.map(({ expr }) => expr as Expr).reverse());
  scope.blocks.push({ body: [{ kind: "assign", target: net, value, origin }] });
  return own;
}

function mayDrive(scope: Scope, net: Net): boolean {
  return net.scope === scope
    ? net.direction !== "input"
    : net.scope?.parent === scope && net.direction === "input";
}

/** Bits that are never given a next value are an error, unless the register has a reset or power-on value. */
function checkHeldBits(net: Net, segments: readonly Segment[]): void {
  for (const { low, width, uses } of net.initial === undefined ? segments : []) {
    if (uses.length > 0) continue;
    const bits = `${pathOf(net)}[${width > 1 ? `${low + width - 1}:` : ""}${low}]`;
    report("undriven", () => `register ${bits} is never given a next value`, net.origin);
  }
}

export function lowerParts(scope: Scope, partlyDriven: ReadonlySet<Net>): void {
  const blocks: Block[] = [...scope.blocks, ...scope.processes];
  const usesOf = new Map([...partlyDriven].map((net) => [net, [] as Use[]]));
  for (const block of blocks) {
    for (const assignment of actionsOf(block.body))
      if (assignment.kind === "assign" && !resetAssignments.has(assignment))
        usesOf.get(assignment.target)?.push({ assignment, block });
  }

  const segmented = new Map<Net, Segment[]>();
  for (const [net, uses] of usesOf) {
    // The check of drivers will refuse it as it is.
    if (!mayDrive(scope, net)) continue;
    const segments = segmentsOf(net, uses);
    if (net.storage === "reg" && uses.every(({ block }) => block === uses[0].block))
      checkHeldBits(net, segments);
    else if (segments.length > 1) segmented.set(net, cut(net, segments, uses[0].assignment, scope));
  }

  for (const block of new Set([...usesOf.values()].flat().map((use) => use.block))) {
    const body = mapAssignments(block.body, (assignment) => {
      const segments = segmented.get(assignment.target);
      if (!segments) return [assignment];
      // A reset reaches only the bits that its block drives.
      return within(segments, assignment)
        .filter(({ uses }) => !resetAssignments.has(assignment) || uses.some((use) => use.block === block))
        .map((segment) => shareOf(assignment, segment, segment.expr as Net));
    });
    Object.assign(block, { body: overlayParts(body, (net) => mayDrive(scope, net)) });
  }
  Object.assign(scope, { blocks: scope.blocks.filter(({ body }) => body.length > 0) });
}
