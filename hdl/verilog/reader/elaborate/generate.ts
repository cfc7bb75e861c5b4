/** Unrolls a module's generate blocks, and declares all that is in them. */
import type { Const } from "../../../netlist/types.ts";
import type { Node } from "../yosys/tree.ts";
import { runCase } from "./choices.ts";
import type { Declarations } from "./declarations.ts";
import { PowerOn } from "./power-on.ts";
import { type Names, Parameter, vector } from "./symbols.ts";

/** Something that a module does, such as an always block or an instance, with the names that it sees. */
export interface Item {
  readonly node: Node;
  readonly names: Names;
}

const MOST_COPIES = 2 ** 17;
const DECLARATION = /^(WIRE|MEMORY|STRUCT|UNION|PARAMETER|LOCALPARAM|TYPEDEF|ENUM|FUNCTION|TASK|GENVAR)$/;

const isConditional = ({ kind }: Node): boolean => kind === "GENIF" || kind === "GENCASE";

export class Generator {
  readonly items: Item[] = [];

  constructor(private readonly declarations: Declarations) {}

  /** The constants among `nodes` are declared already. */
  expand(nodes: readonly Node[], names: Names): void {
    this.declarations.declareVariables(nodes, names);
    let constructs = 0;
    for (const node of nodes) {
      if (node.kind === "GENFOR") this.#loop(node, names, `genblk${++constructs}`);
      else if (isConditional(node)) this.#conditional(node, names, `genblk${++constructs}`);
      else if (node.kind === "GENBLOCK") this.#block(node, node.name ? names.inner(node.name) : names);
      else if (!DECLARATION.test(node.kind)) this.items.push({ node, names });
    }
  }

  #block({ children }: Node, names: Names): void {
    this.declarations.declareConstants(children, names);
    this.expand(children, names);
  }

  /** `label` is for a block that has none of its own. */
  #conditional(node: Node, names: Names, label: string): void {
    const constants = this.declarations.constants(names);
    const take = (block: Node | undefined): void => {
      if (!block) return;
      const [only, ...others] = block.children;
      // `else if` continues the same construct.
      if (!block.name && only && others.length === 0 && isConditional(only))
        this.#conditional(only, names, label);
      else this.#block(block, names.inner(block.name || label));
    };
    const [test, then, otherwise] = node.children;
    if (node.kind === "GENCASE") runCase(node, constants, new PowerOn(names, true), take);
    else take((constants.truth(test) as Const).value ? then : otherwise);
  }

  #loop(node: Node, names: Names, label: string): void {
    const [start, test, step, block] = node.children;
    const bind = (inner: Names, value: bigint): Names => {
      const constant = { shape: vector(32, true), value, x: 0n, z: 0n };
      inner.own.set(start.children[0].name, new Parameter(() => constant, names.originOf(node)));
      return inner;
    };
    const assigned = (assignment: Node, seen: Names): bigint =>
      (this.declarations.constants(seen).assigned(assignment.children[1], 32) as Const).value;
    for (let [value, copies] = [assigned(start, names), 0]; ; copies++) {
      const counting = bind(names.inner(), value);
      if (!(this.declarations.constants(counting).truth(test) as Const).value) return;
      if (copies === MOST_COPIES) names.refuse(`this generate loop makes over ${MOST_COPIES} copies`, node);
      this.#block(block, bind(names.inner(`${block.name || label}[${BigInt.asIntN(32, value)}]`), value));
      value = assigned(step, counting);
    }
  }
}
