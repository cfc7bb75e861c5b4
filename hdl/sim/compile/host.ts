/** Calls out of compiled code. Multiplication over 128 bits and division over 64 are rare, and long when unrolled, so they use bigint. */
import { applyOperator } from "../../netlist/evaluate.ts";
import type { Operation, Operator } from "../../netlist/types.ts";
import type { Graph, Node } from "./graph.ts";
import { limbWidths, type Plane, type Storage } from "./storage.ts";
import { fromLimbs, limbs } from "./wiring.ts";

interface Call {
  readonly operands: readonly Plane[];
  readonly perform: () => void;
}

export class HostOperations {
  readonly #calls: Call[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly storage: Storage,
  ) {}

  call(op: Operator, a: Node, b: Node): Node {
    const { graph, storage } = this;
    const planes = (): Plane[] => limbWidths(a.width).map((width) => storage.newPlane(width));
    const operation = { op, width: a.width, args: [a, b] } as unknown as Operation;
    const [operands, result] = [[planes(), planes()], planes()];
    const perform = (): void => {
      const values = operands.map((operand) => BigInt(storage.read(operand, 0)));
      storage.write(result, 0, applyOperator(operation, values));
    };
    return fromLimbs(
      graph,
      this.invoke(graph, [...limbs(graph, a), ...limbs(graph, b)], operands.flat(), result, perform),
    );
  }

  /** Nodes for what `perform` leaves in `results`, after `values` are put in `operands`. */
  invoke(
    graph: Graph,
    values: readonly Node[],
    operands: readonly Plane[],
    results: readonly Plane[],
    perform: () => void,
  ): Node[] {
    const call = graph.node("host", 1, values, { offset: this.#calls.push({ operands, perform }) - 1 });
    return results.map((plane) => graph.node("hostResult", plane.width, [call], { plane }));
  }

  /** Where a `host` node puts each of its operands. */
  operandPlanes(call: Node): readonly Plane[] {
    return this.#calls[call.offset].operands;
  }

  readonly perform = (id: number): void => this.#calls[id].perform();
}
