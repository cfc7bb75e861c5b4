/** Reads a design's hierarchy from the program that Icarus compiles it to. */
import { publicValue } from "../../netlist/bits.ts";
import {
  type FoundInstance,
  type FoundPort,
  type FoundSignal,
  type Hierarchy,
  newInstance,
} from "./hierarchy.ts";

const QUOTED = String.raw`"((?:[^"\\]|\\.)*)"`;
const SCOPE = new RegExp(
  String.raw`^(\S+) \.scope (\w+)\S*, ${QUOTED} ${QUOTED} (\d+) (\d+)(?:, (\d+) (\d+) \d+, (\w+))?;`,
);
const PORT = new RegExp(String.raw`^\s+\.port_info \d+ /(\w+) (\d+) ${QUOTED}`);
const SIGNAL = new RegExp(
  String.raw`^(\S+) \.(var|net8?)(?:/(?:s|i|2s|2u))? ${QUOTED}, (-?\d+) (-?\d+)(?:, (\w+))?`,
);
const ARRAY = new RegExp(
  String.raw`^(\S+) \.array(?:/(?:s|i|2s|2u))? ${QUOTED}, (-?\d+) (-?\d+)(?:, (-?\d+) (-?\d+))?;`,
);
/** An array of nets gives its width with its words. */
const FIRST_WORD = /^\S+ \.net8?(?:\/\w+)? (v\w+) 0, (-?\d+) (-?\d+)/;
const PARAMETER = new RegExp(
  String.raw`^\S+ \.param/\w+ ${QUOTED} 0 \d+ \d+, (?:\+?C4<([01]+)>|${QUOTED}|.*value=(.*))?`,
);
const LABEL = /\b(?:[ELvo]|LS|RS|A)_?0x[\w/.]+/g;
const DELAY = /^\S+ \.(?:delay|modpath)|^\s+%(?:delay +(?!0, 0;)|delayx|assign\/(?:vec4|wr) \w+, [1-9])/m;
/** These take their delay from the index register that they name last. */
const DELAYED_ASSIGNMENT = /^\s+%assign\/[\w/]+\/d .* (\d+);/gm;

const span = (a: string, b: string): number => Math.abs(Number(a) - Number(b)) + 1;

/** The program is read a character for each byte. */
export function unquoted(text: string): string {
  const bytes = text.replace(/\\([0-7]{3}|.)/g, (_, code) =>
    code.length > 1 ? String.fromCharCode(Number.parseInt(code, 8)) : code,
  );
  return Buffer.from(bytes, "latin1").toString();
}

/** The files that the program's numbers stand for. */
export function fileTable(program: string): string[] {
  const table = program.slice(program.lastIndexOf("\n:file_names"));
  return [...table.matchAll(/^\s+"(.*)";$/gm)].map(([, name]) => Buffer.from(name, "latin1").toString());
}

function hasDelays(program: string): boolean {
  if (DELAY.test(program)) return true;
  return [...program.matchAll(DELAYED_ASSIGNMENT)].some(({ 1: register, index }) => {
    const before = program.slice(program.lastIndexOf("%assign", index) + 1, index);
    const loads = before.match(new RegExp(`%ix/[\\w/]+ ${register}\\b[^;]*`, "g"));
    return loads?.at(-1) !== `%ix/load ${register}, 0, 0`;
  });
}

/** Follows the inputs of each edge event back through the logic, as far as variables. */
function edgeSources(
  lines: readonly string[],
  variables: ReadonlyMap<string, FoundSignal>,
): Set<FoundSignal> {
  const inputs = new Map<string, string[]>();
  const edges = new Set<string>();
  for (const line of lines) {
    const [, label, kind, rest] = /^(\S+) \.(?!scope)(\S+) (.*)/.exec(line) ?? [];
    if (!label) continue;
    inputs.set(label, rest.match(LABEL) ?? []);
    if (kind === "event" && /^(pos|neg)edge/.test(rest)) edges.add(label);
    if (kind === "event/or" && inputs.get(label)?.some((input) => edges.has(input))) edges.add(label);
  }
  const reached = new Set(edges);
  for (const label of reached) for (const input of inputs.get(label) ?? []) reached.add(input);
  return new Set([...reached].flatMap((label) => variables.get(label) ?? []));
}

/** Functions, tasks, and whatever is not a vector of bits are left out. */
export function readProgram(program: string, rootName: string): Omit<Hierarchy, "files" | "dialect"> {
  const files = fileTable(program);
  const lines = program.split("\n").filter((line) => !line.startsWith("    %"));
  const scopes = new Map<string, { instance: FoundInstance; blocks: string[] }>();
  const variables = new Map<string, FoundSignal>();
  const netArrays = new Map<string, (width: number) => void>();
  const drivers = new Map<FoundSignal, string>();
  let root!: FoundInstance;
  let at: ReturnType<typeof scopes.get>;

  for (const line of lines) {
    const scope = SCOPE.exec(line);
    if (scope) {
      const [, label, kind, name, module, usedIn, usedAt, file = usedIn, first = usedAt, parentLabel] = scope;
      const outer = scopes.get(parentLabel);
      const path = [...(outer?.blocks ?? []), unquoted(name)];
      at = undefined;
      if (kind === "module" && (outer || (!parentLabel && name === rootName))) {
        at = { instance: newInstance(outer?.instance, path, unquoted(module)), blocks: [] };
        at.instance.location = { file: files[Number(file)], line: Number(first), column: 1 };
        root ??= at.instance;
      } else if (outer && ["generate", "begin", "fork"].includes(kind) && !name.startsWith("$")) {
        at = { instance: outer.instance, blocks: path };
      }
      if (at) scopes.set(label, at);
      continue;
    }
    if (!at) continue;
    const { instance, blocks } = at;
    const add = (
      label: string,
      name: string,
      width: number,
      writable: boolean,
      words?: FoundSignal["words"],
    ): void => {
      const signal = { parent: instance, path: [...blocks, unquoted(name)], label, width, writable, words };
      instance.signals.push(signal);
      if (writable) variables.set(label, signal);
    };
    const [signal, array, word, port, parameter] = [SIGNAL, ARRAY, FIRST_WORD, PORT, PARAMETER].map((form) =>
      form.exec(line),
    );
    if (signal) add(signal[1], signal[3], span(signal[4], signal[5]), signal[2] === "var");
    if (signal?.[6]) drivers.set(instance.signals[instance.signals.length - 1], signal[6]);
    if (array) {
      const [, label, name, last, first, msb, lsb] = array;
      const words = { first: Math.min(Number(first), Number(last)), count: span(first, last) };
      if (msb) add(label, name, span(msb, lsb), true, words);
      else netArrays.set(label, (width) => add(label, name, width, false, words));
    }
    if (word) netArrays.get(word[1])?.(span(word[2], word[3]));
    if (port && port[1] !== "NODIR")
      instance.ports.push({
        name: unquoted(port[3]),
        direction: port[1].toLowerCase() as FoundPort["direction"],
        width: Number(port[2]),
      });
    if (parameter && blocks.length === 0) {
      const [, name, bits, text, real] = parameter;
      instance.parameters[unquoted(name)] = bits
        ? publicValue(BigInt(`0b${bits}`), bits.length)
        : real
          ? Number(real)
          : unquoted(text ?? "x");
    }
  }
  for (const [net, driver] of drivers) net.source = variables.get(driver);
  const [, sign, exponent] = /^:vpi_time_precision ([+-]) (\d+)/m.exec(program) as RegExpExecArray;
  return {
    root,
    hasDelays: hasDelays(program),
    edgeSources: edgeSources(lines, variables),
    resets: new Map(),
    precision: Number(sign + exponent),
  };
}
