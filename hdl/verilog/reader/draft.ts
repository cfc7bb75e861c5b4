/** One instance of a Verilog module while it is being translated. It makes plain data, which `fields.ts` turns into a module. */
import { declarationFaults, type Faults } from "../../lang/declarations.ts";
import { newScope } from "../../lang/module.ts";
import { newNet } from "../../lang/recorder.ts";
import { declareWords } from "../../lang/words.ts";
import type { Expr, Memory, Net, Origin, Process, Scope, Statement, Trigger } from "../../netlist/types.ts";
import { plainIdentifier } from "../../wave/variables.ts";
import type { Field } from "./fields.ts";

type NetFields = Parameters<typeof newNet>[0];

/** An array of up to this many words is shown in waves. */
export const SHOWN_WORDS = 64;
/** An array that starts no higher than this is padded below, so that a testbench uses the source's indices. */
export const PADDED_WORDS = 4096;

export function assign(target: Net, value: Expr, origin: Origin): Statement {
  return { kind: "assign", target, value, origin };
}

export function branch(
  condition: Expr,
  body: Statement[],
  otherwise: Statement[],
  origin: Origin,
): Statement {
  return { kind: "if", branches: [{ condition, body }], otherwise, origin };
}

export class Draft {
  readonly scope: Scope;
  readonly fields: Field[] = [];
  /** What drives each of its wires, and each input of its children. */
  readonly wires = new Map<Net, Statement[]>();
  /** The ports, by their names in the source. */
  readonly ports = new Map<string, Net>();
  readonly #taken = new Set<string>();
  readonly #edges = new Map<Expr, Net>();
  readonly #clocked = new Map<Net, Partial<Record<Trigger["edge"], Process>>>();
  #unnamed = 0;

  constructor(moduleName: string, params: object, origin: Origin) {
    this.scope = newScope(moduleName, params, origin);
  }

  /** `lane[2].sum` becomes `lane_2_sum`. */
  claim(name: string): string {
    return plainIdentifier(name.replace(/\[(\d+)\]/g, "_$1"), this.#taken);
  }

  expose(item: Net | Memory | Scope): void {
    this.fields.push({ item });
  }

  /** Makes `child` an instance in this one. `name` is as in the source. */
  adopt(child: Draft, name: string): void {
    Object.assign(child.scope, { name: this.claim(name), parent: this.scope, verilogName: name });
    this.scope.children.push(child.scope);
    this.expose(child.scope);
  }

  net(fields: NetFields, name?: string): Net {
    const net = Object.assign(newNet(fields), {
      name: this.claim(name ?? `_${fields.storage}${++this.#unnamed}`),
      scope: this.scope,
      anonymous: name === undefined,
    });
    this.scope.nets.push(net);
    return net;
  }

  /** Declares a memory whose word 0 is `firstIndex` in the source. If it is too large, `faults` says so and it is left out. */
  memory(
    verilogName: string,
    { depth, width, firstIndex, origin }: Pick<Memory, "depth" | "width" | "firstIndex" | "origin">,
  ): { memory: Memory; faults: Faults } {
    const { scope } = this;
    const memory = declareWords(width, [], { kind: "ram", depth, init: undefined, origin });
    const faults = declarationFaults.get(memory) ?? [];
    Object.assign(memory, {
      name: this.claim(verilogName),
      scope,
      anonymous: false,
      verilogName,
      firstIndex,
    });
    if (faults.length === 0) scope.memories.push(memory);
    return { memory, faults };
  }

  drive(target: Net, value: Expr, origin: Origin): void {
    this.wires.set(target, [assign(target, value, origin)]);
  }

  /** The edge on which `signal` becomes `level`. */
  trigger(signal: Expr, level: boolean, origin: Origin): Trigger {
    let net = signal.op === "net" ? signal : this.#edges.get(signal);
    if (!net) {
      net = this.net({ width: 1, storage: "wire", origin });
      this.drive(net, signal, origin);
      this.#edges.set(signal, net);
    }
    return { net, edge: level ? "posedge" : "negedge" };
  }

  /** All that happens on one edge is one process, so that its branches can be joined. */
  clocked(clock: Trigger, body: readonly Statement[], origin: Origin): void {
    const edges = this.#clocked.get(clock.net) ?? {};
    this.#clocked.set(clock.net, edges);
    const process: Process = edges[clock.edge] ?? { triggers: [clock], body: [], origin };
    if (!edges[clock.edge]) this.scope.processes.push(process);
    edges[clock.edge] = process;
    for (const statement of body) process.body.push(statement);
  }
}
