/** The state of the `build()` call in progress: where declarations, statements and problems go. */
import { LIMITS } from "../netlist/limits.ts";
import { DesignError, type ProblemKind } from "../netlist/problems.ts";
import type { Expr, Memory, Net, Origin, Scope, Statement } from "../netlist/types.ts";
import type { AlwaysOptions, Edge } from "./blocks.ts";
import { here } from "./origin.ts";
import { type PendingWarning, WATCH_LIMIT, type WarningKind, type Watch } from "./warnings/warning.ts";

/** A problem whose message is made late, once every signal has its name. */
export interface PendingProblem {
  readonly kind: ProblemKind;
  readonly message: () => string;
  readonly origin: Origin;
}

export interface Block {
  readonly kind: "comb" | "clocked";
  body: Statement[];
}

export class Recorder {
  /** The block being written; none at the top of `build()`. */
  block: Block | undefined;
  /** The clock and the resets of the `always` being written. */
  clocking: { readonly clock: Edge; readonly options: AlwaysOptions } | undefined;
  /** The nets and memories that are declared in `build()` rather than as fields. */
  readonly locals: (Net | Memory)[] = [];
  readonly localScopes: Scope[] = [];
  /** The nets of which some assignment drives only a part. */
  readonly partlyDriven = new Set<Net>();
  /** Work that needs the whole of `build()` to have run. */
  readonly finishers: (() => void)[] = [];

  constructor(
    readonly scope: Scope,
    readonly design: { readonly problems: PendingProblem[]; size: number },
    /** Where its warnings go; none if this module draws none. */
    readonly watch?: Watch,
  ) {}
}

let active: Recorder | undefined;

export function activeRecorder(): Recorder | undefined {
  return active;
}

export function recording(recorder: Recorder, body: () => void): void {
  const outer = active;
  active = recorder;
  try {
    body();
  } finally {
    active = outer;
  }
}

/** Throws at once, for a mistake that leaves nothing to carry on with. */
export function fail(kind: ProblemKind, message: string, origin: Origin = here()): never {
  throw new DesignError([{ kind, message, location: origin.locate() }]);
}

export function requireRecorder(what: string): Recorder {
  return (
    active ?? fail("misuse", `${what} describes hardware, so it belongs in build(); a testbench sets .value`)
  );
}

/** Notes a problem and lets the build go on, so that all come out together. Outside a build it throws. */
export function report(kind: ProblemKind, message: () => string, origin: Origin = here()): void {
  if (!active) fail(kind, message(), origin);
  active.design.problems.push({ kind, message, origin });
}

/** Notes something that is legal, but probably not meant. */
export function warn(
  kind: WarningKind,
  message: () => string,
  origin?: Origin,
  holds?: PendingWarning["holds"],
): void {
  const warnings = active?.watch?.warnings;
  if (warnings && warnings.length < WATCH_LIMIT)
    warnings.push({ kind, message, origin: origin ?? here(), holds });
}

/** Notes where an operator was applied, in case nothing takes its result. */
export function computed<E extends Expr>(expr: E): E {
  const known = active?.watch?.computed;
  if (known && known.length < WATCH_LIMIT) known.push({ expr, origin: here(computed, 4) });
  return expr;
}

/** Counts one more part of the design. */
export function grow(): void {
  if (active && ++active.design.size > LIMITS.designSize) {
    fail("limit", `the design has more than ${LIMITS.designSize} parts, which is the limit`);
  }
}

/** Adds a statement to the open block. At the top of `build()` a statement is a block of its own. */
export function record(statement: Statement, what: string): void {
  const { block, scope } = requireRecorder(what);
  grow();
  if (block) block.body.push(statement);
  else scope.blocks.push({ body: [statement] });
}

/** Records `body`'s statements into `into`, and gives what it returned. */
export function inBlock(kind: Block["kind"], into: Statement[], body: () => void): unknown {
  const recorder = requireRecorder("a block");
  if (typeof body !== "function")
    fail("misuse", "a body is a function, as in when(enable, () => count.next(0))");
  const outer = recorder.block;
  recorder.block = { kind, body: into };
  try {
    const returned: unknown = body();
    if (returned instanceof Promise) report("misuse", () => "hardware is described without async");
    return returned;
  } finally {
    recorder.block = outer;
  }
}

type NetFields = Pick<Net, "width" | "storage" | "origin"> &
  Partial<Pick<Net, "direction" | "initial" | "members">>;

export function newNet(fields: NetFields): Net {
  const { width, storage, origin, direction, initial, members } = fields;
  const scope = undefined as unknown as Scope;
  const net: Net = {
    op: "net",
    width,
    args: [],
    name: "",
    scope,
    anonymous: true,
    group: undefined,
    storage,
    origin,
    direction,
    initial,
    members,
  };
  grow();
  active?.locals.push(net);
  return net;
}

/** A new wire that always carries `value`, whichever block is open. */
export function wireCarrying(value: Expr, origin: Origin, recorder: Recorder): Net {
  const net = newNet({ width: value.width, storage: "wire", origin });
  recorder.scope.blocks.push({ body: [{ kind: "assign", target: net, value, origin }] });
  return net;
}
