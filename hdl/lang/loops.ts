/** Loops are judged by the bit, so `b.assign(g.xor(b.shr(1)))` is none. Wires are split only if they loop as whole words. */
import { assembleNetlist } from "../netlist/assemble.ts";
import { checkDrivers } from "../netlist/check-drivers.ts";
import { notesOf, withNotes } from "../netlist/chip-edge.ts";
import { byPlace, DesignError, type Problem } from "../netlist/problems.ts";
import { mapAssignments } from "../netlist/rewrite.ts";
import { splitLoops } from "../netlist/split-loops.ts";
import type { Net, Netlist, Scope } from "../netlist/types.ts";
import { actionsOf, scopesUnder } from "../netlist/walk.ts";
import { addBits } from "./naming.ts";
import { newNet } from "./recorder.ts";

const isLoop = ({ kind }: Problem): boolean => kind === "combinational loop";

function assembled(top: Scope, earlier: readonly Problem[]): Netlist | DesignError {
  try {
    return assembleNetlist(top, earlier);
  } catch (error) {
    if (error instanceof DesignError) return error;
    throw error;
  }
}

/** A bit of a child's port is a port too. */
function newBit(net: Net, index: number): Net {
  const { origin, scope, direction } = net;
  const bit = newNet({ width: 1, storage: "wire", origin, direction: scope.parent && direction });
  const { isPin, resolvesBus, pinBits = [] } = notesOf(net);
  if (isPin) withNotes(net, { pinBits: [...pinBits, bit] });
  if (isPin || resolvesBus) withNotes(bit, { resolvesBus: true });
  return addBits(bit, net, index, scope);
}

function splitWires(top: Scope): void {
  const scopes = scopesUnder(top);
  const drivers = checkDrivers(scopes, () => {});
  // Imported and external modules must keep their ports, since their Verilog is not ours.
  const imported = new Set(
    scopes.filter((scope) => scope.verilog ?? notesOf(scope).external).flatMap(scopesUnder),
  );
  const replaced = splitLoops(new Map([...drivers].filter(([net]) => !imported.has(net.scope))), newBit);
  for (const scope of scopes) {
    const blocks = scope.blocks.flatMap((block) => {
      const targets = actionsOf(block.body).flatMap((action) =>
        action.kind === "assign" ? action.target : [],
      );
      const bodies = [...new Set(targets)].flatMap((net) => [...(replaced.get(net)?.values() ?? [])]);
      if (bodies.length === 0) return [block];
      const rest = mapAssignments(block.body, (assignment) =>
        replaced.has(assignment.target) ? [] : [assignment],
      );
      return [...(actionsOf(rest).length > 0 ? [rest] : []), ...bodies].map((body) =>
        withNotes({ body }, notesOf(block)),
      );
    });
    Object.assign(scope, { blocks });
  }
}

/** Where several bits go round the same loop, it is told once, of their words. */
function byWords(loops: readonly Problem[]): Problem[] {
  const alike = new Map<string, Problem>();
  for (const loop of loops) {
    const message = loop.message.replace(/\[\d+\](?= |$)/g, "");
    alike.set(message, alike.has(message) ? { ...loop, message } : loop);
  }
  return [...alike.values()];
}

/** `assembleNetlist`, after the wires on any loop have been split into bits. */
export function assembleByBits(top: Scope, earlier: readonly Problem[]): Netlist {
  const asWords = assembled(top, earlier);
  if (!(asWords instanceof DesignError)) return asWords;
  if (!asWords.problems.some(isLoop)) throw asWords;
  splitWires(top);
  const asBits = assembled(top, []);
  const loops = asBits instanceof DesignError ? byWords(asBits.problems.filter(isLoop)) : [];
  const problems = [...asWords.problems.filter((problem) => !isLoop(problem)), ...loops];
  if (problems.length > 0) throw new DesignError(problems.sort(byPlace));
  if (asBits instanceof DesignError) throw asBits;
  return asBits;
}
