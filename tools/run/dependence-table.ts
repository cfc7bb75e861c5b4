/** What a scheduler knows of each instruction: what it writes and reads, what it must follow, and where it may go. */
import { InputError } from "../../hdl/io/index.ts";
import { basicBlocks, type DependenceKind, dependences, type Resource } from "../assembler/list-scheduler.ts";
import { type Program, textLabels } from "../assembler/program.ts";
import { formatColumns } from "./columns.ts";
import { Describer } from "./describe.ts";
import type { InstructionSet, Ordering } from "./instruction-set.ts";

const MEMORY = "memory";
const KINDS: readonly DependenceKind[] = ["flow", "anti", "output"];

interface Row extends Ordering {
  /** Counts from 1. */
  readonly position: number;
  readonly address: number;
  readonly reads: readonly Resource[];
  readonly writes: readonly Resource[];
  /** The positions of the earlier instructions that it depends on. */
  readonly after: Record<DependenceKind, Set<number>>;
}

function rowsOf(isa: InstructionSet, program: Program): Row[] {
  const { registerUse, ordering, registerNames } = isa;
  if (!registerUse || !ordering) throw new InputError(`there is no table of dependences for ${isa.name}`);
  const text = isa.instructions(program).filter(({ address }) => address < program.textEnd);
  const rows = text.map((instruction, i): Row => {
    const order = ordering(instruction, program);
    const { reads, writes } = registerUse(instruction, program);
    const names = (registers: readonly number[], access: Ordering["memory"]): Resource[] => [
      ...new Set(registers.map((register) => registerNames[register])),
      ...(order.memory === access ? [MEMORY] : []),
    ];
    return {
      ...order,
      position: i + 1,
      address: instruction.address,
      reads: names(reads, "load"),
      writes: names(writes, "store"),
      after: { flow: new Set(), anti: new Set(), output: new Set() },
    };
  });
  const edges = dependences(rows, {
    reads: ({ reads }) => reads,
    writes: ({ writes }) => writes,
    distance: () => 1,
    endsBlock: ({ endsBlock = false }) => endsBlock,
  });
  for (const { from, to, kind } of edges) rows[to].after[kind].add(from + 1);
  return rows;
}

/** The first and the last position that each instruction has in any order of its block that keeps the dependences. */
function ranges(block: readonly Row[]): string[] {
  const [first, last] = [block[0].position, block[0].position + block.length - 1];
  const ancestors: Set<number>[] = [];
  const descendants = block.map(() => 0);
  for (const [i, { after, endsBlock }] of block.entries()) {
    const direct = KINDS.flatMap((kind) => [...after[kind]].map((position) => position - first));
    const all = new Set(endsBlock ? Array(i).keys() : []);
    for (const parent of direct.filter((index) => index >= 0))
      for (const index of [parent, ...ancestors[parent]]) all.add(index);
    for (const index of all) descendants[index]++;
    ancestors.push(all);
  }
  return block.map((_, i) => `${first + ancestors[i].size}-${last - descendants[i]}`);
}

/** Dependences follow the order of the text, so those that a loop carries round are not listed. */
export function dependenceTable(isa: InstructionSet, program: Program): string {
  const rows = rowsOf(isa, program);
  const describer = new Describer(isa, program);
  // A label that no branch names starts a block only if some jump through a register might go there.
  const returns = rows.some(
    ({ endsBlock, target, reads }) => endsBlock && target === undefined && reads.length > 0,
  );
  const labels = returns ? textLabels(program).map(([, address]) => address) : [];
  const targets = new Set([...rows.map(({ target }) => target), ...labels]);
  const blocks = basicBlocks(
    rows,
    ({ address }) => targets.has(address),
    // What is in a delay slot must stay there.
    ({ endsBlock = false }, i) => endsBlock || (program.delaySlots && rows[i - 1]?.endsBlock === true),
  );
  const list = (items: Iterable<Resource>): string => [...items].join(",") || "-";
  const lines = blocks.flatMap((block) => {
    const range = ranges(block);
    return block.map(({ position, address, writes, reads, after }, i) => [
      position,
      describer.line(address),
      list(writes),
      list(reads),
      `${block[0].position}-${block[0].position + block.length - 1}`,
      range[i],
      ...KINDS.map((kind) => list([...after[kind]].sort((a, b) => a - b))),
    ]);
  });
  const heading = ["position", "instruction", "writes", "reads", "block", "may take", ...KINDS];
  return `${formatColumns([heading, ...lines]).join("\n")}\n`;
}
