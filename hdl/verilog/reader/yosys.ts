/** Has Yosys parse Verilog, and describes the JSON that it answers with. */
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { InputError } from "../../io/input-error.ts";
import type { Origin } from "../../netlist/types.ts";

/** A number names a signal bit; "0", "1", "x" and "z" are constants. Vectors list their lowest bit first. */
export type Bit = number | string;
export type Attributes = Readonly<Record<string, string | undefined>>;

export interface Cell {
  readonly type: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly attributes: Attributes;
  readonly connections: Readonly<Record<string, Bit[]>>;
}

export interface YosysModule {
  readonly attributes: Attributes;
  readonly ports: Record<string, { direction: string; bits: Bit[] }>;
  readonly cells: Record<string, Cell>;
  readonly netnames: Record<string, { hide_name: number; bits: Bit[]; attributes: Attributes }>;
}

export interface VerilogOptions {
  /** The top module. Without it, Yosys chooses the root of the deepest hierarchy. */
  readonly top?: string;
  /** Whole numbers, or Verilog literals such as `8'hff`. */
  readonly parameters?: Readonly<Record<string, string | number | bigint>>;
}

/** Yosys's scripts have no quoting, so only plain words may enter one. */
function word(text: string): string {
  if (!/^[\w$']+$/.test(text)) throw new InputError(`"${text}" is not a plain Verilog name or number`);
  return text;
}

export function runYosys(files: readonly string[], options: VerilogOptions): [string, YosysModule] {
  const settings = Object.entries(options.parameters ?? {}).map(
    ([key, value]) => ` -chparam ${word(key)} ${word(String(value))}`,
  );
  const top = options.top ?? (settings.length > 0 ? runYosys(files, {})[0] : undefined);
  const hierarchy = `hierarchy -simcheck ${top ? `-top ${word(top)}` : "-auto-top"}${settings.join("")}`;
  const script = `${hierarchy}; proc; flatten; opt_clean; memory_collect; write_json`;
  const args = ["-q", "-f", "verilog -sv", "-p", script, ...files.map((file) => resolve(file))];
  const { error, status, stdout, stderr } = spawnSync("yosys", args, {
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
  if (error) throw new InputError(`reading Verilog needs yosys on the PATH (${error.message})`);
  if (status !== 0) throw new InputError(stderr.trim());
  const modules: Record<string, YosysModule> = JSON.parse(stdout).modules;
  const found = Object.entries(modules).find(([, module]) => module.attributes.top);
  if (!found) throw new InputError(`${files.join(", ")}: there is no module with any logic`);
  return found;
}

export function originOf({ src }: Attributes): Origin {
  const match = /([^|]+):([1-9]\d*)\.(\d+)-[\d.]+/.exec(src ?? "");
  return {
    locate: () => (match ? { file: match[1], line: Number(match[2]), column: Number(match[3]) } : undefined),
  };
}

/** Binary digits, with x as 0. */
export function binary(digits: string): bigint {
  return BigInt(`0b0${digits.replace(/[^1]/g, "0")}`);
}
