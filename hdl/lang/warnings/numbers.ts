/** Numbers that fit their place, but were probably meant for another. */
import type { EnumMembers, Expr, Memory } from "../../netlist/types.ts";
import { pathOf } from "../../netlist/walk.ts";
import { activeRecorder, warn } from "../recorder.ts";

/**
 * JavaScript's bitwise operators give 32 signed bits, so `1 << 31` is negative, and fills a wider signal's upper bits
 * with ones. Small negative numbers, such as -1 and `~0xfff`, are meant to.
 */
export function overflowFault(value: unknown, width: number): string | undefined {
  if (width <= 32 || typeof value !== "number" || value > -(2 ** 24) || value < -(2 ** 31)) return undefined;
  const hex = (value >>> 0).toString(16);
  return `${value} sets every bit above bit 31; if it comes from << or | and 0x${hex} is meant, write 0x${hex}n, and if not, ${value}n`;
}

function holderOf(
  expr: Expr | Memory,
): ({ readonly members?: EnumMembers } & Parameters<typeof pathOf>[0]) | undefined {
  if (!("op" in expr) || expr.op === "net") return expr;
  return expr.op === "read" ? expr.memory : undefined;
}

function listed(members: EnumMembers): string {
  const names = Object.keys(members);
  return names.length > 6 ? `${names.slice(0, 5).join(", ")}, …` : names.join(", ");
}

/** Whether one enumeration is the other, or extends it. */
function agree(a: EnumMembers, b: EnumMembers): boolean {
  const [fewer, more] = Object.keys(a).length <= Object.keys(b).length ? [a, b] : [b, a];
  return Object.entries(fewer).every(([name, value]) => more[name] === value);
}

/** Checks what a signal of an enumeration is compared with or given. Any signal may be cleared with 0. */
export function checkEnumeration(subject: Expr | Memory, value: Expr, use: "compared" | "given"): void {
  const holder = holderOf(subject);
  const members = holder?.members;
  if (!members || !activeRecorder()?.watch) return;
  if (value.op === "const") {
    if (Object.values(members).includes(Number(value.value)) || (use === "given" && value.value === 0n))
      return;
    warn(
      "wrong enumeration",
      () => `${pathOf(holder)} holds one of ${listed(members)}, and ${value.value} is none of them`,
    );
    return;
  }
  const other = holderOf(value);
  const others = other?.members;
  if (!others || others === members || agree(members, others)) return;
  warn(
    "wrong enumeration",
    () => `${pathOf(holder)} holds one of ${listed(members)}, but ${pathOf(other)} one of ${listed(others)}`,
  );
}
