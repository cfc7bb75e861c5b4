/** Scheduling moves instructions, so every branch and jump must first be tied to a label. */
import { OPS, System } from "../../../../../modules/apex/encoding.ts";
import { fail } from "../../../../assembler/diagnostics.ts";
import type { Layout, Line } from "../../../../assembler/dialect.ts";
import { type Expression, mapExpression, namesIn } from "../../../../assembler/expression.ts";
import { REGISTER_NAMES } from "../../registers.ts";
import type { Code } from "../assemble.ts";
import { type Instruction, isConditional } from "../instructions.ts";
import type { Step } from "./block.ts";

/** A number, or `"moves"` for a return address or a label, which follow the code. */
type Origin = number | "moves" | "unknown";

/** All that the program may put in a register, wherever it does so. */
function origins(
  register: number,
  code: Code,
  layout: Layout<Instruction>,
  seen = new Set<number>(),
): Origin[] {
  if (seen.has(register)) return [];
  seen.add(register);
  return code.flatMap(({ instruction: { op, d, a = 0, b } }): Origin[] => {
    if (OPS[op].steps && a === register) return ["unknown"];
    if (OPS[op].d !== "written" || d !== register) return [];
    if (OPS[op].branches) return ["moves"];
    if (op === "MOV") return origins(a, code, layout, seen);
    if (op !== "MOVC" || typeof b !== "object") return ["unknown"];
    return [layout.symbols.constant(b) ?? (b.steps.length === 1 ? "moves" : "unknown")];
  });
}

export function labelOf(expression: Expression): string {
  return namesIn(expression)[0].text;
}

/** The handler moves with the rest, so only a label can name it. */
function checkHandler(
  { instruction: { b = 0 }, place }: Line<Instruction>,
  code: Code,
  layout: Layout<Instruction>,
): void {
  const given = typeof b === "number" ? origins(b, code, layout) : [layout.symbols.constant(b) ?? "moves"];
  if (given.some((origin) => origin !== "moves" && origin !== 0))
    fail(
      place,
      "scheduling and barriers move instructions, so give the handler as a label: MTS HANDLER, #handler",
    );
}

function tie(line: Line<Instruction>, code: Code, layout: Layout<Instruction>): Step {
  const { instruction, place } = line;
  const { op, a, b } = instruction;
  if (op === "MTS" && a === System.HANDLER) checkHandler(line, code, layout);
  if (!OPS[op].branches || typeof b !== "object") return line;
  const offset = layout.symbols.value(b);
  const aimed = (base: number, literalFor: (label: Expression) => Expression): Step => {
    const label = layout.labelAt(base + offset, place);
    if (!label)
      fail(
        b.place,
        `this goes to ${base + offset}, where there is no instruction, so the code cannot be moved`,
      );
    return { ...line, target: labelOf(label), instruction: { ...instruction, b: literalFor(label) } };
  };

  const isOffset = instruction.relative && layout.symbols.constant(b) !== undefined;
  if (isConditional(instruction) || a === undefined)
    return aimed(isOffset ? layout.addressOf(line) : 0, (label) => label);
  const [base = 0, ...others] = new Set(origins(a, code, layout));
  // A return needs no change, and neither does one that nothing calls.
  if (others.length === 0 && (base === "moves" || base === 0) && offset === 0) return line;
  // The register is 0 until it is set, so the jump must make no sense from there.
  if (others.length === 0 && typeof base === "number" && (base === 0 || !layout.labelAt(offset, place))) {
    return aimed(base, (label) => mapExpression(label, (address) => address - base));
  }
  return fail(
    place,
    `scheduling and barriers move instructions, and cannot tell where a jump through ${REGISTER_NAMES[a]} goes; jump to a label`,
  );
}

export function tieToLabels(code: Code, layout: Layout<Instruction>): Step[] {
  const tied = code.map((line) => tie(line, code, layout));
  // A later branch may have labelled an earlier line.
  return tied.map((step, i) => ({ ...step, labels: code[i].labels }));
}
