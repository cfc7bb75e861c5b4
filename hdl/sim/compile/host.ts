/** Multiplication over 128 bits and division over 64 are rare, and long when unrolled, so the code calls out to bigint. */
import { applyOperator } from "../../netlist/evaluate.ts";
import type { Operation, Operator } from "../../netlist/types.ts";
import type { Graph, Node } from "./graph.ts";
import { limbWidths, type Plane, type Storage } from "./storage.ts";
import { fromLimbs, limbs } from "./wiring.ts";

interface Call {
  readonly operation: Operation;
  readonly operands: readonly (readonly Plane[])[];
  readonly result: readonly Plane[];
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
    const result = planes();
    const offset = this.#calls.push({ operation, operands: [planes(), planes()], result }) - 1;
    const call = graph.node("host", 1, [...limbs(graph, a), ...limbs(graph, b)], { offset });
    return fromLimbs(
      graph,
      result.map((plane) => graph.node("hostResult", plane.width, [call], { plane })),
    );
  }

  /** Where a `host` node puts each of its operands. */
  operandPlanes(call: Node): Plane[] {
    return this.#calls[call.offset].operands.flat();
  }

  readonly perform = (id: number): void => {
    const { operation, operands, result } = this.#calls[id];
    const values = operands.map((planes) => BigInt(this.storage.read(planes, 0)));
    this.storage.write(result, 0, applyOperator(operation, values));
  };
}
