/** Writes a trace as a testbench, which fails until the design is mended. */
import { dirname, relative, resolve, sep } from "node:path";
import { inspect } from "node:util";
import type { Module } from "../lang/module.ts";
import { exprOf } from "../lang/operand.ts";
import type { Memory, Net, Scope } from "../netlist/types.ts";
import { pathOf, scopePath } from "../netlist/walk.ts";
import { topPins } from "./pins.ts";
import { PERIOD } from "./replay.ts";
import type { StartValue, Trace } from "./trace.ts";

/** Where a design is exported. */
export interface DesignExport {
  /** A file's path, or a package. */
  readonly from: string;
  readonly name: string;
  /** The export is an instance, and not a class. */
  readonly isInstance?: boolean;
}

export interface KeptRun {
  readonly title: string;
  readonly design: Module<object>;
  readonly top: Scope;
  /** Unless given, the class is taken to be exported by the file that declares its ports. */
  readonly exported: DesignExport | undefined;
  readonly clock: Net | undefined;
  readonly trace: Trace;
  /** An output, and the value that it should have in the last cycle. */
  readonly expected: readonly [Net, bigint] | undefined;
}

const literal = (value: bigint): string =>
  value < 10n ? String(value) : `0x${value.toString(16)}${value >= 2n ** 32n ? "n" : ""}`;

/** For each register, port and memory that is a field, however deep: a statement that sets it or one of its words. */
function fieldsOf(
  design: object,
): Map<Net | Memory, { path: string; set(value: bigint, address?: number): string }> {
  const fields: ReturnType<typeof fieldsOf> = new Map();
  const paths = new Map<object, string>([[design, "dut"]]);
  for (const [object, path] of paths) {
    const expr = exprOf(object);
    const { node, leaves } = object as { node?: Memory; leaves?: unknown };
    const add = (holder: Net | Memory, set: (value: string, address?: number) => string): unknown =>
      fields.has(holder) ||
      fields.set(holder, { path, set: (value, address) => set(literal(value), address) });
    if (expr?.op === "net") add(expr, (value) => `${path}.value = ${value};`);
    else if (node?.kind === "ram") add(node, (value, address) => `${path}.load([${value}], ${address});`);
    else if (leaves instanceof Map) {
      const entry = fieldsOfEntry((object as { at(index: number): object }).at(0));
      for (const [memory, field] of entry)
        add(memory, (value, at) => `${path}.at(${at})${field}.value = ${value};`);
    } else if (!expr) {
      for (const [key, inner] of Object.entries(object))
        if (typeof inner === "object" && inner && key !== "params" && !paths.has(inner))
          paths.set(inner, path + member(key));
    }
  }
  return fields;
}

function member(key: string): string {
  if (/^[A-Za-z_$][\w$]*$/.test(key)) return `.${key}`;
  return `[${/^\d+$/.test(key) ? key : JSON.stringify(key)}]`;
}

function fieldsOfEntry(entry: object, path = ""): [Memory, string][] {
  const expr = exprOf(entry);
  if (expr) return expr.op === "read" ? [[expr.memory, path]] : [];
  return Object.entries(entry).flatMap(([key, inner]) =>
    typeof inner === "object" && inner ? fieldsOfEntry(inner, path + member(key)) : [],
  );
}

/** The imports, and an expression for a new instance. */
function sourceOf({ top, exported }: KeptRun, file: string): { imports: string[]; make: string } {
  const near = (path: string): string =>
    relative(dirname(resolve(file)), path)
      .replaceAll(sep, "/")
      .replace(/^(?!\.\.\/)/, "./");
  const shown = (value: unknown): string =>
    inspect(value, { depth: null, breakLength: Infinity, maxArrayLength: null });
  if (top.verilog && !exported) {
    const { files, module, parameters, defines, includeFolders } = top.verilog.source;
    const urls = (paths: readonly string[]): string =>
      `[${paths.map((path) => `new URL(${JSON.stringify(near(path))}, import.meta.url)`).join(", ")}]`;
    const value = (text: string): string => (/^(-?\d{1,15}|".*")$/s.test(text) ? text : JSON.stringify(text));
    const given = Object.entries(parameters).map(([name, text]) => `${JSON.stringify(name)}: ${value(text)}`);
    const folders = includeFolders.filter((folder) => !files.some((each) => dirname(each) === folder));
    const options = [
      `top: ${JSON.stringify(module)}`,
      ...(given.length > 0 ? [`parameters: { ${given.join(", ")} }`] : []),
      ...(Object.keys(defines).length > 0 ? [`defines: ${JSON.stringify(defines)}`] : []),
      ...(folders.length > 0 ? [`include: ${urls(folders)}`] : []),
    ];
    return {
      imports: ['import { importVerilog, testbench } from "posedge";'],
      make: `importVerilog(${urls(files)}, { ${options.join(", ")} })`,
    };
  }
  const declared = (top.nets[0] ?? top).origin.locate()?.file ?? "design.ts";
  const { from, name, isInstance } = exported ?? { from: declared, name: top.moduleName };
  const [local, place] = [
    name === "default" ? top.moduleName : name,
    /\.[cm]?[jt]s$/.test(from) ? near(from) : from,
  ];
  const params = Object.keys(top.params).length > 0 ? shown({ ...top.params }) : "";
  return {
    imports: [
      'import { testbench } from "posedge";',
      `import ${name === "default" ? local : `{ ${name} }`} from ${JSON.stringify(place)};`,
    ],
    make: isInstance ? local : `new ${local}(${params})`,
  };
}

/** The text of a test file, whose imports are right for the path `file`. */
export function testbenchText(run: KeptRun, file: string): string {
  const { top, trace, clock, expected } = run;
  const fields = fieldsOf(run.design);
  // A comparison has inputs of its own, with the names of the design's.
  const port = ({ name }: Net): Net => top.nets.find((net) => net.direction && net.name === name) as Net;
  const pathTo = (net: Net): string => fields.get(port(net))?.path ?? `dut${member(net.name)}`;
  const pins = topPins(top);
  const drivesPin = ({ name }: Net): boolean =>
    pins.some(({ value, enable }) => name === value.name || name === enable.name);
  const isOurs = ({ holder }: StartValue): boolean => `${pathOf(holder)}.`.startsWith(`${scopePath(top)}.`);
  const lines = trace.start
    .filter(isOurs)
    .map(
      ({ holder, address, value }) =>
        fields.get(holder)?.set(value, address) ??
        `// ${pathOf(holder)}${address === undefined ? "" : `[${address}]`} must start at ${literal(value)}, but no field leads to it.`,
    );
  for (const [cycle, inputs] of trace.inputs.entries()) {
    if (trace.inputs.length > 1) lines.push(`// Cycle ${cycle}`);
    for (const { level, value, enable } of pins) {
      const given = (net: Net): bigint => [...inputs].find(([{ name }]) => name === net.name)?.[1] ?? 0n;
      lines.push(
        given(enable) ? `${pathTo(level)}.value = ${literal(given(value))};` : `${pathTo(level)}.release();`,
      );
    }
    for (const [net, value] of [...inputs].filter(([net]) => !drivesPin(net)))
      if (net.free) {
        if (net.free !== "initstate" && value !== (trace.inputs[cycle - 1]?.get(net) ?? 0n))
          lines.push(
            `// The run needs ${net.name} to be ${literal(value)} from here, but a simulation gives it 0.`,
          );
      } else if (value !== trace.inputs[cycle - 1]?.get(net))
        lines.push(`${pathTo(net)}.value = ${literal(value)};`);
    if (clock && cycle === 0) lines.push(`tb.clock(${pathTo(clock)});`);
    if (expected && cycle === trace.inputs.length - 1)
      lines.push(`tb.expect(${pathTo(expected[0])}, ${literal(expected[1])});`);
    else lines.push(`await tb.delay(${PERIOD});`);
  }
  const { imports, make } = sourceOf(run, file);
  return [
    ...imports,
    "",
    `testbench(${JSON.stringify(run.title)}, () => ${make}, async ({ dut, tb }) => {`,
    ...lines.map((line) => `  ${line}`),
    "});",
    "",
  ].join("\n");
}
