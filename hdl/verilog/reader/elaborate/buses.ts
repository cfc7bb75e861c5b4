/** Tri-state buses. A driver gives 0 where it is z, so the value of a bus is the OR of its drivers. */

import { ones, zeros } from "../../../netlist/gates.ts";
import { formatLocation } from "../../../netlist/problems.ts";
import type { Expr, Net } from "../../../netlist/types.ts";
import { branch, type Draft } from "../draft.ts";
import { Refusal } from "../refusal.ts";
import { and, any, cat, isOnes, isZero, not, or, resize, same } from "./bits.ts";
import type { Driver, Variable } from "./symbols.ts";

export type Continuous = Extract<Driver, { kind: "continuous" }>;

const drivenMasks = new WeakMap<Variable, Expr>();

function spread({ low }: Continuous, part: Expr, width: number): Expr {
  return resize(low > 0 ? cat([part, zeros(low)]) : part, width);
}

function joined(a: Expr, b: Expr): Expr {
  const value = or(a, b);
  return value.op === "or" && value !== a && value !== b ? { ...value, resolves: true } : value;
}

/** The bits of a variable that its own module drives. */
export function drivenBits(variable: Variable): Expr {
  const { drivers, enable, shape, net, isWire } = variable;
  if (enable) return enable.net as Net;
  const all = ones(shape.width);
  const isContinuous = drivers.every(({ kind }) => kind === "continuous") && (isWire || drivers.length > 0);
  if (!isContinuous || (net?.direction === "input" && !variable.isInout)) return all;
  if (!drivenMasks.has(variable)) {
    // Where a bus feeds itself, the loop is reported later.
    drivenMasks.set(variable, all);
    const masks = (drivers as Continuous[]).map((driver) => spread(driver, driver.driven(), shape.width));
    drivenMasks.set(variable, masks.reduce(or, zeros(shape.width)));
  }
  return drivenMasks.get(variable) as Expr;
}

export function twoDrivers({ name }: Variable, here: Driver, other: Driver): Refusal {
  return new Refusal(
    `two drivers: ${name} is driven here and at ${formatLocation(other.origin.locate())}`,
    here.origin,
  );
}

/** The value of the whole variable, where these drivers may overlap. */
export function resolveBus(variable: Variable, all: readonly Continuous[], draft: Draft): Expr {
  const { width } = variable.shape;
  const drivers = all.filter(({ weak }) => !weak);
  const whole = (part: (driver: Continuous) => Expr, among = drivers): Expr =>
    among.map((driver) => spread(driver, part(driver), width)).reduce(joined, zeros(width));
  const firm = drivers.filter((driver) => isOnes(driver.driven()));
  for (const [i, driver] of firm.entries()) {
    const other = firm
      .slice(0, i)
      .find(({ mask, value }) => mask & driver.mask && !(mask === driver.mask && same(value, driver.value)));
    if (other) throw twoDrivers(variable, driver, other);
  }
  const highs = whole(({ value }) => value);
  const conflict = any(
    and(
      highs,
      whole(({ value, driven }) => and(driven(), not(value))),
    ),
  );
  if (drivers.length > 1 && !isZero(conflict)) {
    const { origin } = variable;
    const parts = [
      `${formatLocation(origin.locate())}: two drivers put different values on `,
      { kind: "scope" } as const,
      `.${variable.name} at time `,
      { kind: "time", zeros: 0, columns: 0 } as const,
      "; Verilog gives x there, and this engine the OR of the two\n",
    ];
    const warning = { kind: "print", parts, warning: true, scope: draft.scope, origin } as const;
    draft.scope.blocks.push({ body: [branch(conflict, [warning], [], origin)] });
  }
  const pulled = whole(
    ({ value }) => value,
    all.filter(({ weak }) => weak),
  );
  return joined(highs, and(pulled, not(whole(({ driven }) => driven()))));
}
