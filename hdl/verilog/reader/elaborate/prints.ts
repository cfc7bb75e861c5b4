/** The arguments of `$display` and its relatives as the parts of a print. */
import { allOnes } from "../../../netlist/bits.ts";
import type { Print, PrintedValue } from "../../../netlist/types.ts";
import { has, type Node } from "../yosys/tree.ts";
import type { Evaluator } from "./expressions.ts";
import { placeOf } from "./places.ts";

type Part = Print["parts"][number];

const BITS_A_DIGIT: Readonly<Record<string, number>> = { b: 1, o: 3, h: 4 };
const TIME_COLUMNS = 20;

/** The characters of a constant. Zeros only fill its width. */
export function charactersOf(value: bigint): string {
  const digits = value.toString(16);
  return Buffer.from(digits.length % 2 ? `0${digits}` : digits, "hex")
    .toString("utf8")
    .replaceAll("\0", "");
}

const isTime = ({ name, children }: Node): boolean => /^\$(s|real)?time$/.test(name) && children.length === 0;

/** The text of a string that is written out, or is in a parameter. */
export function textOf(node: Node, evaluator: Evaluator): string | undefined {
  if (node.kind === "CONSTANT")
    return has(node, "string") ? charactersOf(BigInt(`0b${node.bits}`)) : undefined;
  if (node.kind !== "IDENTIFIER" || node.children.length > 0 || isTime(node)) return undefined;
  const { target } = placeOf(node, evaluator);
  return "isString" in target && target.isString ? charactersOf(target.value) : undefined;
}

function timePart(node: Node, letter: string, columns: string, { names }: Evaluator): Part {
  const { project, copies } = names.design;
  const scales = project.allFiles.flatMap(({ timeUnits }) => timeUnits ?? []);
  const unit = (copies.fileAt(node.place)?.timeUnits ?? scales[0])?.unit;
  // `%t` counts in the finest precision of the design.
  const zeros =
    letter === "t" && unit !== undefined ? unit - Math.min(...scales.map(({ precision }) => precision)) : 0;
  if (!"dt".includes(letter) || (node.name !== "$time" && letter !== "t"))
    names.differ(`${node.name} is printed with %${letter}`, node);
  return { kind: "time", unit, zeros, columns: columns === "" ? TIME_COLUMNS : Number(columns) };
}

/** `columns` is what stands between the % and the letter. */
function partsFor(node: Node, letter: string, columns: string, evaluator: Evaluator): Part[] {
  if (isTime(node)) return [timePart(node, letter, columns, evaluator)];
  const { signed, width } = evaluator.typeOf(node);
  const format = (letter === "x" ? "h" : letter) as PrintedValue["format"];
  const part = {
    kind: "value",
    value: evaluator.alone(node),
    format,
    signed: signed && format === "d",
  } as const;
  const [asked, zeroFilled] = [Number(columns), columns.startsWith("0")];
  if (format in BITS_A_DIGIT) {
    const all = Math.ceil(width / BITS_A_DIGIT[format]);
    if (columns === "0") return [{ ...part, columns: 0, padding: "0" }];
    const spaces = zeroFilled ? 0 : Math.max(0, asked - all);
    return [" ".repeat(spaces), { ...part, columns: zeroFilled ? Math.max(asked, all) : all, padding: "0" }];
  }
  if (!"dcs".includes(format)) {
    evaluator.names.differ(`a value is printed with %${letter}`, node);
    return [{ ...part, format: "d", columns: 0, padding: " " }];
  }
  const longest = signed && width > 1 ? String(-(1n << BigInt(width - 1))) : String(allOnes(width));
  const natural = format === "d" ? longest.length : format === "s" ? Math.ceil(width / 8) : 0;
  return [
    { ...part, columns: columns === "" ? natural : asked, padding: zeroFilled && format === "d" ? "0" : " " },
  ];
}

/** Any string among the arguments is a format, and takes those after it. The others are printed in `radix`. */
export function printOf(
  args: readonly Node[],
  radix: string,
  end: string,
  node: Node,
  evaluator: Evaluator,
): Print {
  const { names } = evaluator;
  const parts: Part[] = [];
  const rest = [...args];
  for (let arg = rest.shift(); arg; arg = rest.shift()) {
    const format = textOf(arg, evaluator);
    if (format === undefined) parts.push(...partsFor(arg, radix, "", evaluator));
    for (const [text, columns, written] of format?.matchAll(/%(\d*)([\s\S]?)|[^%]+/g) ?? []) {
      const letter = written?.toLowerCase();
      if (letter === undefined || letter === "%") parts.push(letter ?? text);
      else if (letter === "m") parts.push({ kind: "scope" });
      else if (rest.length > 0 && /[a-z]/.test(letter)) {
        const value = rest.shift() as Node;
        const string = letter === "s" && columns === "" ? textOf(value, evaluator) : undefined;
        parts.push(...(string === undefined ? partsFor(value, letter, columns, evaluator) : [string]));
      } else names.differ(`a format has ${text}`, node);
    }
  }
  const kept = [...parts, end].filter((part) => part !== "");
  return { kind: "print", parts: kept, scope: names.draft.scope, origin: names.originOf(node) };
}
