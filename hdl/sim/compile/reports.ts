/** Where compiled code notes a failed assertion or a print. It returns after that cycle, and the notes are read. */
import type { Assertion, Netlist, Print } from "../../netlist/types.ts";
import { actionsOf, operandsOf } from "../../netlist/walk.ts";
import type { Printed, RunResult } from "../engine.ts";
import { limbWidths, type Plane, type Storage } from "./storage.ts";

interface Slot {
  readonly flag: Plane;
  /** The values of a print. */
  readonly values: readonly (readonly Plane[])[];
}

export class Reports {
  /** This flag is set whenever the flag of any slot is. */
  readonly any: Plane;
  /** The slots are in the netlist's order, which is the order of their reports. */
  readonly #slots = new Map<Assertion | Print, Slot>();

  constructor(
    netlist: Netlist,
    private readonly storage: Storage,
  ) {
    this.any = storage.newPlane(1);
    for (const { body } of [...netlist.processes, ...netlist.scopes.flatMap((scope) => scope.blocks)]) {
      for (const action of actionsOf(body)) {
        if (!("target" in action)) this.slotOf(action);
      }
    }
  }

  get possible(): boolean {
    return this.#slots.size > 0;
  }

  /** A copy shares its original's. Any other action that is not in the netlist comes after all that were asked for before it. */
  slotOf(action: Assertion | Print): Slot {
    if (action.original) return this.slotOf(action.original);
    const { storage } = this;
    const slot = this.#slots.get(action) ?? {
      values: (action.kind === "print" ? operandsOf(action) : []).map(({ width }) =>
        limbWidths(width).map((limb) => storage.newPlane(limb)),
      ),
      flag: storage.newPlane(1),
    };
    this.#slots.set(action, slot);
    return slot;
  }

  /** Reads the notes and clears them. */
  take(cycles: number): RunResult {
    const { storage } = this;
    let failed: Assertion | undefined;
    if (!storage.bytes[this.any.address]) return { cycles, failed };
    storage.bytes[this.any.address] = 0;
    const printed: Printed[] = [];
    for (const [statement, { flag, values }] of this.#slots) {
      if (!storage.bytes[flag.address]) continue;
      storage.bytes[flag.address] = 0;
      if (statement.kind === "assert") failed ??= statement;
      else printed.push({ statement, values: values.map((planes) => BigInt(storage.read(planes, 0))) });
    }
    return printed.length > 0 ? { cycles, failed, printed } : { cycles, failed };
  }
}
