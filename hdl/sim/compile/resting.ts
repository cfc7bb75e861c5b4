/** Finds the modules that are mostly at rest, for `gates.ts` to skip. */
import type { Effect } from "./effects.ts";
import { type Unit, unitsOf } from "./gates.ts";
import { eachStore } from "./hazards.ts";
import type { Plane, Storage } from "./storage.ts";

const [MIN_NODES, MIN_NODES_AN_INPUT] = [500, 6];
/** A part that more of the cycles change is not at rest. */
const MAX_BUSY_SHARE = 1 / 4;
/** Unless the parts at rest write this share of the registers, their logic is not even looked at. */
const MIN_RESTING_SHARE = 1 / 2;

function nodesIn(units: readonly Unit[]): number {
  const nodes = new Set();
  for (const { cone } of units) for (const node of cone) nodes.add(node);
  return nodes.size;
}

/** Counts how many of some cycles change each part. Only registers and small arrays are compared. */
export class RestingParts {
  readonly #written: (readonly Plane[])[];
  readonly #busy: number[];
  #before = new Uint8Array();
  #cycles = 0;

  constructor(
    private readonly parts: readonly (readonly Effect[])[],
    private readonly storage: Storage,
  ) {
    this.#written = parts.map((effects) => {
      const planes = new Set<Plane>();
      eachStore(effects, ({ plane }) => plane.address < storage.hotBytes && planes.add(plane));
      return [...planes];
    });
    this.#busy = parts.map(() => 0);
  }

  beforeCycle(): void {
    this.#before = this.storage.bytes.slice(0, this.storage.hotBytes);
  }

  afterCycle(): void {
    const [before, after] = [this.#before, this.storage.bytes];
    const hasChanged = ({ address, size, depth }: Plane): boolean => {
      for (let at = address; at < address + size * depth; at++) if (before[at] !== after[at]) return true;
      return false;
    };
    for (const [i, planes] of this.#written.entries()) if (planes.some(hasChanged)) this.#busy[i]++;
    this.#cycles++;
  }

  /** Looking for changes slows a busy design, so none are worth skipping unless they are over half of it. */
  worthSkipping(reportFlag: Plane): { units: Unit[]; resting: Set<Unit> } | undefined {
    const rests = this.#busy.map((busy) => busy <= MAX_BUSY_SHARE * this.#cycles);
    const written = this.#written;
    if (written.filter((_, i) => rests[i]).flat().length < MIN_RESTING_SHARE * written.flat().length)
      return undefined;
    const units = unitsOf(this.parts, reportFlag);
    const resting = new Set(
      units.filter(
        ({ cone, inputs }, i) => rests[i] && inputs && cone.size >= MIN_NODES_AN_INPUT * (inputs.length + 1),
      ),
    );
    const areMost = nodesIn(units.filter((unit) => !resting.has(unit))) + MIN_NODES < nodesIn(units) / 2;
    return areMost ? { units, resting } : undefined;
  }
}
