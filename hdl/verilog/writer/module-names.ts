/** Everything that has a name inside one Verilog module, including what the exporter adds. */
import type { EnumMembers, Expr, Memory, Net, Scope } from "../../netlist/types.ts";
import type { Context, Enumerated } from "./expressions.ts";
import { type Counting, countingFunction, FUNCTION_NAMES } from "./functions.ts";
import { Identifiers, legalSpelling } from "./identifiers.ts";
import { literal, range } from "./text.ts";

export class ModuleNames implements Context {
  readonly identifiers = new Identifiers();
  readonly functions: string[][] = [];
  readonly #names = new Map<Expr | Memory | Scope, string>();
  readonly #buffers = new Map<Net, string>();
  readonly #members = new Map<EnumMembers, { value: bigint; line: string }[]>();
  readonly #invented = new Map<string, string>();

  /** Ports and legal names go first, so that they stay as they are. */
  constructor(scope: Scope) {
    const ports = scope.nets.filter((net) => net.direction);
    const rest = scope.nets.filter((net) => !net.direction);
    const items = [...ports, ...rest, ...scope.memories, ...scope.children];
    const isRespelt = ({ name }: { name: string }): number => Number(legalSpelling(name) !== name);
    for (const item of items.toSorted((a, b) => isRespelt(a) - isRespelt(b)))
      this.#names.set(item, this.identifiers.claim(item.name));
  }

  /** From now on, `expr` is written as `name`. */
  carry(expr: Expr, name: string): void {
    this.#names.set(expr, name);
  }

  wireFor(expr: Expr): string | undefined {
    return this.#names.get(expr);
  }

  nameOf(item: Net | Memory | Scope): string {
    return this.#names.get(item) as string;
  }

  /** From now on, statements assign to a variable of its own that drives `net`. */
  buffer(net: Net): string {
    this.#buffers.set(net, this.identifiers.invent(`${net.name}_driver`));
    return this.targetFor(net);
  }

  targetFor(net: Net): string {
    return this.#buffers.get(net) ?? this.nameOf(net);
  }

  /** The members that have been used: each enumeration's together, in order of value. */
  localparams(): string[] {
    return [...this.#members.values()].flatMap((members) =>
      members.toSorted((a, b) => Number(a.value - b.value)).map(({ line }) => line),
    );
  }

  memberFor(signal: Enumerated & { members: EnumMembers }, width: number, value: bigint): string | undefined {
    const member = Object.keys(signal.members).find((name) => BigInt(signal.members[name]) === value);
    if (member === undefined) return undefined;
    return this.#once(
      `${member} ${width} ${value}`,
      this.identifiers.has(member) ? `${signal.name}_${member}` : member,
      (name) => {
        const line = `localparam ${range(width)}${name} = ${literal(width, value)};`;
        this.#members.set(signal.members, [...(this.#members.get(signal.members) ?? []), { value, line }]);
      },
    );
  }

  functionFor(op: Counting, inputWidth: number, width: number): string {
    return this.#once(`${op} ${inputWidth}`, `${FUNCTION_NAMES[op]}_${inputWidth}`, (name) => {
      const [bits, i] = ["bits", "position"].map((local) => this.#once(local, local));
      this.functions.push(countingFunction(op, inputWidth, width, { name, bits, i }));
    });
  }

  #once(key: string, wanted: string, declare?: (name: string) => void): string {
    let name = this.#invented.get(key);
    if (name === undefined) {
      name = this.identifiers.invent(wanted);
      this.#invented.set(key, name);
      declare?.(name);
    }
    return name;
  }
}
