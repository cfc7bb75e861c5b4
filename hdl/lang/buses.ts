/** Finds the buses that each module makes of pins, and has them turned into logic. */
import { type Bus, inputOfInout, notesOf, withNotes } from "../netlist/chip-edge.ts";
import type { Net, Scope } from "../netlist/types.ts";
import { expressionsOf, pathOf, scopePath, subexpressions } from "../netlist/walk.ts";
import { BusLogic, type Pulls } from "./bus-logic.ts";
import { type PinUse, pinUses } from "./pins.ts";
import { type Recorder, recording, report } from "./recorder.ts";

const pinsOf = (scope: Scope): Net[] => scope.nets.filter((net) => notesOf(net).isPin);

/** The pins in a module's reach, in the groups that it has joined. */
function busesOf(scope: Scope, uses: readonly PinUse[]): Bus[] {
  // An imported `inout` that is joined to nothing stays two plain ports.
  const imported = uses
    .flatMap(({ pin, joined = pin }) => [pin, joined])
    .filter((pin) => pin.scope?.parent === scope && inputOfInout(pin));
  const groups = new Map(
    [...[scope, ...scope.children].flatMap(pinsOf), ...imported].map((pin) => [pin, [pin]]),
  );
  for (const { pin, joined = pin, origin } of uses) {
    const [first, second] = [groups.get(pin), groups.get(joined)];
    if (!first || !second) {
      const message = (): string =>
        `${scopePath(scope)} uses ${pathOf(first ? joined : pin)}; a module reaches only its own pins and its children's`;
      report("out of reach", message, origin);
    } else if (first !== second) {
      const both = [...first, ...second];
      const [own, other] = both.filter((each) => each.scope === scope);
      if (other)
        report(
          "misuse",
          () => `${pathOf(own)} and ${pathOf(other)} are pins of one module, which Verilog cannot join`,
          origin,
        );
      else for (const each of both) groups.set(each, both);
    }
  }
  return [...new Set(groups.values())].map((pins) => {
    const here = uses.filter(({ pin }) => pins.includes(pin));
    return {
      pins,
      drivers: here.flatMap(({ driver }) => driver ?? []),
      isPulledUp: here.some(({ pullsUp }) => pullsUp),
    };
  });
}

/** `recorders` has one for each module of the design, parents first. */
export function resolveBuses(recorders: readonly Recorder[]): void {
  const below = new Map<Net, Pulls>();
  for (const recorder of recorders.toReversed()) {
    const { scope } = recorder;
    recording(recorder, () => {
      const buses = busesOf(scope, pinUses.get(recorder) ?? []);
      if (buses.length === 0) return;
      withNotes(scope, { buses });
      const read = subexpressions([
        ...[...scope.blocks, ...scope.processes].flatMap(({ body }) => expressionsOf(body)),
        ...scope.processes.flatMap(({ triggers }) => triggers.map(({ net }) => net)),
      ]);
      for (const bus of buses) new BusLogic(scope, bus, below).add(bus.pins.some((pin) => read.has(pin)));
    });
  }
}
