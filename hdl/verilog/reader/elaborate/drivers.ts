/** Makes each variable a register, a wire, a latch or a mixture of them, from all that drives it. */

import { constExpr } from "../../../netlist/expr.ts";
import { zeros } from "../../../netlist/gates.ts";
import { mapAssignments } from "../../../netlist/rewrite.ts";
import type { Expr, Net, Process, Statement } from "../../../netlist/types.ts";
import { assign, branch, type Draft } from "../draft.ts";
import type { Timing } from "../races.ts";
import { Refusal } from "../refusal.ts";
import { alwaysHolds, runsOf, slice, TRUE, unknown, withUnknown } from "./bits.ts";
import { type Continuous, resolveBus, twoDrivers } from "./buses.ts";
import { overlaid } from "./runs.ts";
import type { Driver, Run, Variable } from "./symbols.ts";

/** The first two drivers that share a bit. */
function overlapping(drivers: readonly Driver[]): [Driver, Driver] | undefined {
  let covered = 0n;
  for (const driver of drivers) {
    if (covered & driver.mask) return [driver, drivers.find(({ mask }) => mask & driver.mask) as Driver];
    covered |= driver.mask;
  }
  return undefined;
}

export class Drivers {
  /** For each process, the registers that take the place of a variable in it. None if the variable is dropped. */
  readonly #parts = new Map<Process, Map<Net, { low: number; net: Net }[]>>();

  constructor(
    private readonly draft: Draft,
    private readonly timing: Timing,
  ) {}

  resolve(variable: Variable): void {
    const { draft } = this;
    const { drivers, origin } = variable;
    const net = variable.net as Net;
    if (net.direction === "input") {
      if (drivers.length > 0 && !variable.isInout)
        throw new Refusal(`the input ${variable.name} is driven inside its module`, drivers[0].origin);
      return;
    }
    // Blocks often share one `integer i`, or a temporary that each assigns before it reads it.
    // Such a variable has no one value here, so it is left out of fields and waves.
    const isLatch = drivers.some(
      (each) => each.kind === "combinational" && each.runs.some(({ when }) => when.op !== "const"),
    );
    if (!variable.isRead && !net.direction && ((variable.isLoopCounter && isLatch) || overlapping(drivers))) {
      for (const driver of drivers.splice(0))
        if (driver.kind === "clocked") this.#partsOf(driver.process).set(net, []);
      Object.assign(net, { anonymous: true, verilogName: undefined });
    }
    const [only] = drivers.length === 1 ? drivers : [];
    if (drivers.some(({ kind }) => kind === "combinational")) this.timing.procedural.add(net);
    if (only?.kind === "clocked") {
      Object.assign(net, { storage: "reg", ...startOf(variable, 0, net.width) });
    } else if (only?.kind === "combinational" && only.statements) {
      const [{ when }] = only.runs;
      const holds = !alwaysHolds(when);
      if (holds) Object.assign(net, { latch: true, ...startOf(variable, 0, net.width) });
      if (holds && !variable.isRead && !net.direction) this.timing.unread.add(net);
      // The netlist's check for latches sees only the branches, and not that their conditions cover all cases.
      const unreached =
        holds || when.op === "const" ? [] : [{ ...assign(net, zeros(net.width), origin), isFiller: true }];
      draft.wires.set(net, [...unreached, ...only.statements]);
    } else {
      if (drivers.length === 0 && !variable.isInitialised) Object.assign(net, { undriven: true });
      draft.drive(net, this.combined(variable), drivers[0]?.origin ?? origin);
    }
  }

  /** What its own module gives a variable that has several drivers, or one that drives it in parts. */
  combined(variable: Variable): Expr {
    const { drivers, shape, initial } = variable;
    const clash = overlapping(drivers);
    if (clash && drivers.every(({ kind }) => kind === "continuous"))
      return resolveBus(variable, drivers as Continuous[], this.draft);
    if (clash) throw twoDrivers(variable, ...clash);
    const runs = drivers.flatMap((driver) => this.#runsOf(variable, driver)).sort((a, b) => a.low - b.low);
    return overlaid(runs, 0, shape.width, (low, width) =>
      variable.isInitialised
        ? withUnknown(constExpr(width, initial >> BigInt(low)), variable.unknown >> BigInt(low), {
            origin: variable.origin,
          })
        : unknown(width, variable.origin),
    );
  }

  /** Rewrites the processes for registers that were split or dropped. Call it after every variable is resolved. */
  finish(): void {
    const { processes } = this.draft.scope;
    for (const [process, parts] of this.#parts) {
      const body = mapAssignments(process.body, (statement): Statement[] => {
        const { target, value, origin } = statement;
        return (
          parts.get(target)?.map(({ low, net }) => assign(net, slice(value, low, net.width), origin)) ?? [
            statement,
          ]
        );
      });
      process.body.length = 0;
      for (const statement of body) process.body.push(statement);
    }
    const working = processes.filter(({ body }) => body.length > 0);
    processes.length = 0;
    for (const process of working) processes.push(process);
  }

  #partsOf(process: Process): Map<Net, { low: number; net: Net }[]> {
    const parts = this.#parts.get(process) ?? new Map();
    this.#parts.set(process, parts);
    return parts;
  }

  #runsOf(variable: Variable, driver: Driver): Run[] {
    const { draft } = this;
    const { origin } = driver;
    const part = (low: number, width: number, storage: Net["storage"]): Net =>
      Object.assign(draft.net({ width, storage, origin }), startOf(variable, low, width));
    if (driver.kind === "continuous") return [{ low: driver.low, value: driver.value, when: TRUE }];
    if (driver.kind === "clocked") {
      const parts = runsOf(driver.mask).map(({ low, width }) => ({ low, net: part(low, width, "reg") }));
      this.#partsOf(driver.process).set(variable.net as Net, parts);
      return parts.map(({ low, net }) => ({ low, value: net, when: TRUE }));
    }
    return driver.runs.map(({ low, value, when }) => {
      if (alwaysHolds(when)) return { low, value, when: TRUE };
      const latch = Object.assign(part(low, value.width, "wire"), { latch: true });
      this.timing.names.set(latch, variable.name);
      if (!variable.isRead && !variable.net?.direction) this.timing.unread.add(latch);
      draft.wires.set(latch, [branch(when, [assign(latch, value, origin)], [], origin)]);
      return { low, value: latch, when: TRUE };
    });
  }
}

function startOf(
  { initial, unknown, isInitialised }: Variable,
  low: number,
  width: number,
): Pick<Net, "initial" | "unknownAtFirst"> {
  if (!isInitialised) return {};
  const [value, unknownAtFirst] = [initial, unknown].map((bits) =>
    BigInt.asUintN(width, bits >> BigInt(low)),
  );
  return unknownAtFirst ? { initial: value, unknownAtFirst } : { initial: value };
}
