/** Printing from hardware, with the formats of `tb.display`. */
import { allOnes } from "../netlist/bits.ts";
import { constExpr, operation, sliceExpr } from "../netlist/expr.ts";
import type { EnumMembers, Expr, Print, PrintedValue } from "../netlist/types.ts";
import { Bundled } from "./bundled.ts";
import { describeValue, exprOf, isLiteral } from "./operand.ts";
import { here } from "./origin.ts";
import { record, report, requireRecorder } from "./recorder.ts";
import { Signed } from "./signal.ts";

type Part = Print["parts"][number];

const SPECIFIER = /(%\d*\D?)/;
const BITS_A_DIGIT: Readonly<Record<string, number>> = { b: 1, o: 3, h: 4 };
const TIME_COLUMNS = 20;

/** What stands between a % and its letter. */
interface Layout {
  readonly zeros: boolean;
  /** If undefined, the number takes as many columns as its widest value needs. */
  readonly columns: number | undefined;
}

const UNPADDED: Layout = { zeros: false, columns: 0 };

function membersOf(expr: Expr): EnumMembers | undefined {
  return expr.op === "read" ? expr.memory.members : expr.op === "net" ? expr.members : undefined;
}

/** The bytes of the name of the member that `expr` holds, or of "?" if it holds none. */
function memberName(expr: Expr, members: EnumMembers): Expr {
  const width = 8 * Math.max(...Object.keys(members).map((name) => name.length));
  const bytes = (name: string): Expr =>
    constExpr(width, BigInt(`0x0${Buffer.from(name, "latin1").toString("hex")}`));
  return Object.entries(members).reduceRight((others, [name, code]) => {
    const holds = operation("eq", 1, expr, constExpr(expr.width, BigInt(code)));
    return operation("mux", width, holds, bytes(name), others);
  }, bytes("?"));
}

function printed(value: Expr, format: PrintedValue["format"], signed: boolean, layout: Layout): Part[] {
  const { width } = value;
  const part = { kind: "value", value, format, signed, padding: layout.zeros ? "0" : " " } as const;
  if (format === "c") return [{ ...part, value: sliceExpr(value, 0, Math.min(8, width)), columns: 0 }];
  if (format === "s") {
    const members = membersOf(value);
    const columns = layout.columns ?? (members ? 0 : Math.ceil(width / 8));
    return [{ ...part, value: members ? memberName(value, members) : value, columns, padding: " " }];
  }
  if (format === "d") {
    const widest = signed ? -(2n ** BigInt(width - 1)) : allOnes(width);
    return [{ ...part, columns: layout.columns ?? String(widest).length }];
  }
  if (layout.columns === 0) return [{ ...part, columns: 0 }];
  // Every digit is shown, with zeros or spaces before them.
  const digits = Math.ceil(width / BITS_A_DIGIT[format]);
  const before = part.padding.repeat(Math.max(0, (layout.columns ?? 0) - digits));
  return [before, { ...part, columns: digits, padding: "0" }];
}

function partsOf(value: unknown, format: PrintedValue["format"], layout: Layout): Part[] {
  if (value instanceof Bundled) {
    const fields = Object.entries(value).flatMap(([name, field], i): Part[] => {
      const expr = exprOf(field);
      const isNumber = format === "s" && expr && !membersOf(expr);
      return [`${i > 0 ? ", " : ""}${name}: `, ...partsOf(field, isNumber ? "d" : format, UNPADDED)];
    });
    return ["{ ", ...fields, " }"];
  }
  if (value instanceof Signed) {
    const isDecimal = format === "d" || format === "s";
    return printed(value.unsigned.expr, isDecimal ? "d" : format, isDecimal, layout);
  }
  const expr = exprOf(value);
  if (expr) return printed(expr, format, false, layout);
  if (typeof value !== "string" && !isLiteral(value)) {
    report(
      "bad value",
      () => `display() prints signals, bundles, numbers and strings, not ${describeValue(value)}`,
    );
    return [];
  }
  const radix = typeof value === "string" || typeof value === "boolean" ? 0 : BITS_A_DIGIT[format];
  const text = radix ? value.toString(2 ** radix) : String(value);
  return [text.padStart(layout.columns ?? 0, layout.zeros ? "0" : " ")];
}

/**
 * Prints a line on each edge of the enclosing `always` on which the enclosing conditions hold, like Verilog's `$display`.
 * Signals show their values from before the edge. The formats are %b, %o, %h, %d, %s and %c, each of which takes a value,
 * and %t for the time and %m for the instance's name, which take none.
 */
export function display(template: string, ...values: readonly unknown[]): void {
  const { block, scope } = requireRecorder("display()");
  const origin = here();
  const refuse = (fault: string): Part[] => {
    report("bad value", () => fault, origin);
    return [];
  };
  if (typeof template !== "string") {
    refuse(`the format comes first, as in display("%d", count)`);
    return;
  }
  let used = 0;
  const parts = template.split(SPECIFIER).flatMap((piece, i): Part[] => {
    if (i % 2 === 0) return [piece];
    const [, digits, written] = /^%(\d*)(\D?)/.exec(piece) as RegExpExecArray;
    const letter = written.toLowerCase().replace("x", "h");
    const columns = digits === "" ? undefined : Number(digits);
    if (letter === "%") return ["%"];
    if (letter === "m") return [{ kind: "scope" }];
    if (letter === "t") return [{ kind: "time", zeros: 0, columns: columns ?? TIME_COLUMNS }];
    const value = values[used++];
    if (!/^[bohdsc]$/.test(letter))
      return refuse(`"${template}" has ${piece}; the formats are %b, %o, %h, %d, %s, %c, %t, %m and %%`);
    if (used > values.length) return refuse(`"${template}" has no value for its ${piece}`);
    return partsOf(value, letter as PrintedValue["format"], { zeros: /^0\d/.test(digits), columns });
  });
  if (used < values.length) refuse(`"${template}" has formats for ${used} of its ${values.length} values`);
  if (block?.kind === "clocked")
    record({ kind: "print", parts: [...parts, "\n"], scope, origin }, "display()");
  else report("misuse", () => "display() prints on a clock edge, so it belongs in always()", origin);
}
