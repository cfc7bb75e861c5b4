/** Has Yosys parse and elaborate Verilog. */
import { InputError } from "../../io/input-error.ts";
import { didYouMean } from "../../io/near-names.ts";
import type { SourceLocation } from "../../netlist/types.ts";
import { explainFailure } from "./failure.ts";
import type { YosysDesign, YosysModule } from "./json.ts";
import { refuseMisread } from "./misread.ts";
import { refuseMisspeltNames } from "./misspelt.ts";
import { pruned } from "./prune.ts";
import { JSON_FILE, type Outcome, runYosys } from "./run-yosys.ts";
import { codeOf, Sources } from "./sources.ts";

/** A string is a Verilog string, unless it is a literal such as `8'hff`. */
export type Parameters = Readonly<Record<string, number | bigint | boolean | string>>;

/** Instantiates the top module, so that its name and parameters are Verilog and never part of a script. */
const WRAPPER = "posedge_wrapper";

const PASSES = [
  `hierarchy -top ${WRAPPER}`,
  "proc -norom",
  "chformal -remove",
  "delete t:$print",
  // A register and the wires that repeat it look alike in the end.
  "setattr -set register 1 t:$*dff* %co:+[Q] w:* %i",
  `write_json ${JSON_FILE}`,
];

const KEPT_OUTCOMES = 8;
const outcomes = new Map<string, Outcome>();

/** Every test makes its design anew, and Yosys need not see the same text twice. */
function elaborated(files: ReadonlyMap<string, string>, listed: readonly string[], sv: boolean): Outcome {
  const read = `read_verilog -defer -icells -ppdump ${sv ? "-sv " : ""}${listed.join(" ")} ${WRAPPER}`;
  const key = JSON.stringify([read, ...files]);
  const outcome = outcomes.get(key) ?? runYosys([read, ...PASSES, ""].join("\n"), files);
  outcomes.set(key, outcome);
  if (outcomes.size > KEPT_OUTCOMES) outcomes.delete([...outcomes.keys()][0]);
  return outcome;
}

function literal(name: string, value: Parameters[string], sources: Sources): string {
  if (typeof value === "string") {
    if (/^-?\d*'s?(b[01_]+|o[0-7_]+|d[\d_]+|h[\da-f_]+)$/i.test(value)) return value;
    const escaped = sources.dataFile(value).replace(/["\\]/g, "\\$&");
    return `"${escaped.replace(/[^ -~\x80-\uffff]/g, (code) => `\\${code.charCodeAt(0).toString(8).padStart(3, "0")}`)}"`;
  }
  if (typeof value === "bigint" || typeof value === "boolean" || Number.isSafeInteger(value)) {
    const whole = BigInt(value);
    const size = whole < 0n ? -whole : whole;
    return size < 2n ** 31n
      ? String(whole)
      : `${whole < 0n ? "-" : ""}${size.toString(2).length + 1}'sd${size}`;
  }
  if (Number.isFinite(value)) return value.toExponential();
  throw new InputError(`the parameter ${name} is a number or a string, not ${String(value)}`);
}

function wrapperFor(top: string, parameters: Parameters, sources: Sources): string {
  const overrides = Object.entries(parameters).map(([name, value]) => {
    if (!/^[!-~]+$/.test(name)) throw new InputError(`${top} has no parameter "${name}"`);
    return `.\\${name} (${literal(name, value, sources)})`;
  });
  return `module ${WRAPPER}; \\${top} ${overrides.length > 0 ? `#(${overrides.join(", ")})` : ""} top (); endmodule\n`;
}

/** Yosys may give several places, and some of them are line 0. */
function locate(src: string | undefined, sources: Sources): SourceLocation | undefined {
  const match = /(copy\d+_):([1-9]\d*)(?:\.(\d+))?/.exec(src ?? "");
  if (!match) return undefined;
  return { file: sources.restore(match[1]), line: Number(match[2]), column: Number(match[3] ?? 1) };
}

function lineOf(outcome: Outcome): number {
  return "error" in outcome ? Number(/:(\d+)/.exec(outcome.error)?.[1] ?? 0) : Number.POSITIVE_INFINITY;
}

export function readDesign(
  files: readonly string[],
  wanted?: string,
  parameters: Parameters = {},
): YosysDesign {
  const sources = new Sources(files);
  const name = sources.chooseTop(wanted);
  const wrapper = wrapperFor(name, parameters, sources);
  const copies = new Map([...sources.copies, [WRAPPER, wrapper]]);
  const sv = files.some((file) => /\.sv$/i.test(file));
  let outcome = elaborated(copies, sources.listed, sv);
  if (!sv && "error" in outcome && /syntax error|SystemVerilog/.test(outcome.error)) {
    const second = elaborated(copies, sources.listed, true);
    if (lineOf(second) > lineOf(outcome)) outcome = second;
  }
  if ("error" in outcome) {
    const unknown = Object.keys(parameters).find((key) => outcome.error.includes(`defparam \`${key}\``));
    if (unknown) {
      const { modules, top } = readDesign(files, name);
      const known = Object.keys(modules.get(top)?.parameter_default_values ?? {});
      throw new InputError(`${name} has no parameter "${unknown}"${didYouMean(unknown, known)}`);
    }
    throw new InputError(explainFailure(outcome, sources, files[0]));
  }
  const modules = new Map<string, YosysModule>(Object.entries(JSON.parse(outcome.json).modules));
  const top = modules.get(WRAPPER)?.cells.top.type ?? name;
  if (!modules.has(top)) throw new InputError(`${files[0]} has no module "${name}"`);
  refuseMisread(outcome.log, [...modules.values()], (src) => locate(src, sources));
  const design: YosysDesign = {
    top,
    modules,
    originOf: ({ attributes }) => ({ locate: () => locate(attributes.src, sources) }),
    textOf({ attributes }): string {
      const [, copy, first, last] = /(copy\d+_):(\d+)\.\d+-(\d+)/.exec(attributes.src ?? "") ?? [];
      const lines = (sources.copies.get(copy) ?? "").split("\n");
      return codeOf(lines.slice(Number(first) - 1, Number(last)).join("\n"));
    },
  };
  refuseMisspeltNames(outcome.log, design);
  for (const [key, module] of modules) modules.set(key, pruned(module, design));
  return design;
}
