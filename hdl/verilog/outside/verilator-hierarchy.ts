/** Reads a design's hierarchy from the XML that Verilator writes of it. */
import { publicValue } from "../../netlist/bits.ts";
import {
  type FoundInstance,
  type FoundPort,
  type FoundSignal,
  type Hierarchy,
  newInstance,
} from "./hierarchy.ts";
import { constantOf, descendants, type Element, parseElements, Types } from "./verilator-xml.ts";

type Visible = ReadonlyMap<string, FoundSignal>;
/** A signal, perhaps through an inverter. */
interface Copy {
  readonly signal: FoundSignal;
  readonly inverted: boolean;
}

function copyIn(element: Element | undefined, visible: Visible): Copy | undefined {
  const inverted = element?.tag === "not" || element?.tag === "lognot";
  const inner = inverted ? element.children[0] : element;
  const signal = inner?.tag === "varref" ? visible.get(inner.attributes.name) : undefined;
  return signal && { signal, inverted };
}

/** The names of the variables in the left side of an assignment. */
function targetsOf({ tag, attributes, children }: Element): string[] {
  if (tag === "varref") return [attributes.name];
  return (tag === "concat" ? children : children.slice(0, 1)).flatMap(targetsOf);
}

class HierarchyReader {
  readonly files: ReadonlyMap<string, string>;
  /** The signals in event controls. An asynchronous reset has its active level. */
  readonly edges: { copy: Copy; reset: boolean; rising: boolean }[] = [];
  readonly copies = new Map<FoundSignal, Copy>();
  readonly #types: Types;
  readonly #modules: ReadonlyMap<string, Element>;
  readonly #pending: (() => void)[] = [];

  constructor(document: Element, pathOf: (file: string) => string) {
    const [files, netlist] = ["files", "netlist"].map(
      (tag) => document.children.find((child) => child.tag === tag)?.children ?? [],
    );
    this.files = new Map(files.map(({ attributes }) => [attributes.id, pathOf(attributes.filename)]));
    this.#modules = new Map(netlist.map((element) => [element.attributes.name, element]));
    this.#types = new Types(netlist.find(({ tag }) => tag === "typetable") as Element);
  }

  read(rootName: string): FoundInstance {
    const root = this.#instantiate(undefined, [rootName], rootName);
    for (const work of this.#pending) work();
    return root;
  }

  /** The start of a chain of copies. */
  sourceOf(copy: Copy): Copy {
    let { signal, inverted } = copy;
    const seen = new Set<FoundSignal>();
    for (let step = this.copies.get(signal); step && !seen.has(signal); step = this.copies.get(signal)) {
      seen.add(signal);
      signal = step.signal;
      inverted = inverted !== step.inverted;
    }
    return { signal, inverted };
  }

  #instantiate(
    parent: FoundInstance | undefined,
    path: string[],
    name: string,
    connect?: (inner: Visible, ports: Element[]) => void,
  ): FoundInstance {
    const module = this.#modules.get(name) as Element;
    const { origName = name, loc } = module.attributes;
    const instance = newInstance(
      parent,
      path,
      origName.replace(/__0([\da-f]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))),
    );
    const [file, line, column] = loc.split(",");
    instance.location = { file: this.files.get(file) as string, line: Number(line), column: Number(column) };
    this.#pending.push(() => {
      const visible = this.#block(module, instance, [], new Map());
      connect?.(
        visible,
        module.children.filter(({ attributes }) => attributes.dir),
      );
    });
    return instance;
  }

  #block({ children }: Element, instance: FoundInstance, blocks: string[], outer: Visible): Visible {
    const variables = children.filter(({ tag }) => tag === "var");
    const visible =
      variables.length === 0
        ? outer
        : new Map([...outer, ...variables.flatMap((each) => this.#declare(each, instance, blocks))]);
    for (const child of children) {
      const { tag, attributes } = child;
      if (tag === "begin")
        this.#block(child, instance, attributes.name ? [...blocks, attributes.name] : blocks, visible);
      if (tag === "instance") this.#child(child, instance, blocks, visible);
      if (tag === "always") this.#always(child, visible);
      if (tag === "always" || tag === "initial") this.#block(child, instance, blocks, visible);
      if (tag !== "contassign") continue;
      const [value, target] = child.children;
      this.#driven(targetsOf(target), visible);
      const [from, to] = [copyIn(value, visible), copyIn(target, visible)];
      if (from && to) this.copies.set(to.signal, from);
    }
    return visible;
  }

  #declare(
    { attributes, children }: Element,
    instance: FoundInstance,
    blocks: string[],
  ): [string, FoundSignal][] {
    const { name, dir, param, localparam, dtype_id: type, public_flat_rw: reachable } = attributes;
    const shape = this.#types.shapeOf(type);
    const value = param && children[0]?.tag === "const" ? constantOf(children[0]) : undefined;
    if (shape && value !== undefined && blocks.length === 0)
      instance.parameters[name] = publicValue(BigInt.asUintN(shape.width, value), shape.width);
    if (dir)
      instance.ports.push({
        name,
        direction: dir as FoundPort["direction"],
        width: shape && !shape.words ? shape.width : 0,
      });
    if (!shape || param || localparam || !reachable) return [];
    const signal = {
      ...shape,
      parent: instance,
      path: [...blocks, name],
      writable: !dir || dir === "output",
    };
    instance.signals.push(signal);
    return [[name, signal]];
  }

  #child(
    { attributes, children }: Element,
    instance: FoundInstance,
    blocks: string[],
    visible: Visible,
  ): void {
    const pins = children.filter(({ tag, children: [value] }) => tag === "port" && value);
    for (const pin of pins)
      if (pin.attributes.direction !== "in") this.#driven(targetsOf(pin.children[0]), visible);
    const connect = (inner: Visible, ports: Element[]): void => {
      for (const {
        attributes: { name, direction },
        children: [value],
      } of pins) {
        const port = ports.find(
          (each) => each.attributes.name === name || `__pinNumber${each.attributes.pinIndex}` === name,
        );
        const [inside, outside] = [inner.get(port?.attributes.name ?? ""), copyIn(value, visible)];
        if (inside && outside && direction === "in") this.copies.set(inside, outside);
        if (inside && outside && direction === "out")
          this.copies.set(outside.signal, { signal: inside, inverted: false });
      }
    };
    const bounds = children
      .find(({ tag }) => tag === "range")
      ?.children.map((bound) => Number(constantOf(bound)));
    if (!bounds) this.#instantiate(instance, [...blocks, attributes.name], attributes.defName, connect);
    else
      for (let i = Math.min(...bounds); i <= Math.max(...bounds); i++)
        this.#instantiate(instance, [...blocks, `${attributes.name}[${i}]`], attributes.defName, connect);
  }

  #always({ children }: Element, visible: Visible): void {
    const edges = children
      .flatMap((child) => (child.tag === "sentree" ? child.children : []))
      .filter(({ attributes }) => /^(POS|NEG)$/.test(attributes.edgeType));
    const body = children.filter(({ tag }) => tag !== "sentree").flatMap(descendants);
    // Verilator computes a combinational block anew whenever anything is written.
    if (edges.length === 0 && !body.some(({ tag }) => tag === "delay" || tag === "eventcontrol")) {
      const targets = body.flatMap(({ tag, children: [, target] }) =>
        tag === "assign" || tag === "assigndly" ? targetsOf(target) : [],
      );
      this.#driven(
        targets.filter((name) => !visible.get(name)?.words),
        visible,
      );
    }
    for (const {
      attributes,
      children: [subject],
    } of edges) {
      const copy = copyIn(subject, visible);
      const tested = body.some(
        (element) => element.tag === "varref" && visible.get(element.attributes.name) === copy?.signal,
      );
      if (copy)
        this.edges.push({ copy, reset: tested && edges.length > 1, rising: attributes.edgeType === "POS" });
    }
  }

  #driven(names: readonly string[], visible: Visible): void {
    for (const signal of names.flatMap((name) => visible.get(name) ?? [])) signal.writable = false;
  }
}

export function readXml(
  xml: string,
  rootName: string,
  pathOf: (file: string) => string,
): Omit<Hierarchy, "dialect"> {
  const reader = new HierarchyReader(parseElements(xml), pathOf);
  const root = reader.read(rootName);
  const edgeSources = new Set<FoundSignal>();
  const resets = new Map<FoundSignal, 0 | 1>();
  for (const signal of reader.copies.keys()) {
    const source = reader.sourceOf({ signal, inverted: false });
    if (!source.inverted) signal.source = source.signal;
  }
  for (const { copy, reset, rising } of reader.edges) {
    const { signal: source, inverted } = reader.sourceOf(copy);
    edgeSources.add(source);
    if (reset && source.writable && source.width === 1) resets.set(source, rising === inverted ? 0 : 1);
  }
  const files = [...reader.files.values()].filter((file) => !file.startsWith("<"));
  return { root, files, hasDelays: xml.includes("<delay "), edgeSources, resets };
}
