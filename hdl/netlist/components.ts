export interface Component<Node> {
  readonly nodes: readonly Node[];
  readonly cyclic: boolean;
}

/** The strongly connected components under `roots`, each after those it reads. Tarjan's, without recursion. */
export function components<Node>(
  roots: Iterable<Node>,
  inputsOf: (node: Node) => readonly Node[],
): Component<Node>[] {
  const found: Component<Node>[] = [];
  const open: Node[] = [];
  /** A node's place in `open`, or infinity once its component is found. */
  const places = new Map<Node, number>();
  const stack: { node: Node; inputs: readonly Node[]; next: number; place: number; lowest: number }[] = [];
  const enter = (node: Node): void => {
    const place = open.push(node) - 1;
    places.set(node, place);
    stack.push({ node, inputs: inputsOf(node), next: 0, place, lowest: Number.POSITIVE_INFINITY });
  };
  for (const root of roots) {
    if (!places.has(root)) enter(root);
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      if (frame.next < frame.inputs.length) {
        const input = frame.inputs[frame.next++];
        const place = places.get(input);
        if (place === undefined) enter(input);
        else frame.lowest = Math.min(frame.lowest, place);
        continue;
      }
      stack.pop();
      if (frame.lowest < frame.place) {
        const reader = stack[stack.length - 1];
        reader.lowest = Math.min(reader.lowest, frame.lowest);
        continue;
      }
      const nodes = open.splice(frame.place);
      for (const node of nodes) places.set(node, Number.POSITIVE_INFINITY);
      found.push({ nodes, cyclic: frame.lowest === frame.place });
    }
  }
  return found;
}
