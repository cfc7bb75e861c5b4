/**
 * Turns a bus into two-valued logic. Each module tells its parent, through hidden outputs, which bits of a pin are
 * driven high and which low. The highest module on a bus works the level out, and it comes back down as an input.
 *
 * Imported Verilog does not tell what it drives. So it is given the level that all the others make, and hands back
 * the level with its own driver added. That works for one such module on a bus.
 */

import { type Bus, type BusDriver, inputOfInout, withNotes } from "../netlist/chip-edge.ts";
import { constExpr, operation } from "../netlist/expr.ts";
import { and, not } from "../netlist/gates.ts";
import type { Expr, Net, Scope, Statement } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { nameIfNameless, rename } from "./naming.ts";
import { outsideDrivers } from "./pins.ts";
import { newNet, report } from "./recorder.ts";
import { warnIfFloating } from "./warnings/floating.ts";

/** The way to an imported `inout`, through two ports of a child. */
interface Imported {
  readonly inout: Net;
  /** This port is given the level that all other drivers make. */
  readonly input: Net;
  readonly output: Net;
}

/** What is on a bus within some module. */
export interface Pulls {
  /** Masks of the bits that are driven high. */
  readonly high: readonly Expr[];
  readonly low: readonly Expr[];
  readonly imported?: readonly Imported[];
  readonly isPulledUp?: boolean;
  /** Whether any logic reads the level. */
  readonly isRead?: boolean;
}

function pullsOf({ value, enable }: BusDriver): Pulls {
  const { width } = value;
  const enabled = (bits: Expr): Expr =>
    enable.width === width ? and(enable, bits) : operation("mux", width, enable, bits, constExpr(width, 0n));
  const isOpenDrain = value.op === "const" && value.value === 0n;
  return { high: isOpenDrain ? [] : [enabled(value)], low: [enabled(not(value))] };
}

function merged(all: readonly Pulls[]): Required<Pulls> {
  return {
    high: all.flatMap(({ high }) => high),
    low: all.flatMap(({ low }) => low),
    imported: all.flatMap(({ imported = [] }) => imported),
    isPulledUp: all.some(({ isPulledUp }) => isPulledUp),
    isRead: all.some(({ isRead }) => isRead),
  };
}

/** One module's part of one bus. */
export class BusLogic {
  /** The pin that the others follow: the module's own, if it has one on the bus. */
  readonly #level: Net;

  constructor(
    private readonly scope: Scope,
    private readonly bus: Bus,
    /** What comes up through each pin of a child. This adds the module's own. */
    private readonly below: Map<Net, Pulls>,
  ) {
    const { pins } = bus;
    this.#level =
      pins.find((pin) => pin.scope === scope) ?? pins.find((pin) => !inputOfInout(pin)) ?? pins[0];
  }

  add(isRead: boolean): void {
    const { pins, drivers, isPulledUp } = this.bus;
    const level = this.#level;
    const imported: Imported[] = [];
    for (const pin of pins) {
      const input = inputOfInout(pin);
      if (input) imported.push({ inout: pin, input: withNotes(input, { resolvesBus: true }), output: pin });
      else if (pin !== level) this.#assign(pin, level);
    }
    for (const { value, enable } of drivers) {
      if (value.op === "net") rename(value, `${level.name}_out`);
      if (enable.op === "net") rename(enable, `${level.name}_enable`);
    }
    const isOwn = level.scope === this.scope;
    const outside = isOwn && !this.scope.parent ? [this.#outsideDriver()] : [];
    const pulls = merged([
      ...[...drivers, ...outside].map(pullsOf),
      ...pins.flatMap((pin) => this.below.get(pin) ?? []),
      { high: [], low: [], imported, isPulledUp, isRead },
    ]);
    if (isOwn && this.scope.parent) this.#passUp(pulls);
    else this.#resolve(pulls);
  }

  #passUp(pulls: Required<Pulls>): void {
    const output = (terms: readonly Expr[], suffix: string): Net =>
      this.#assign(this.#port("output", suffix), this.#union(terms));
    this.below.set(this.#level, {
      ...pulls,
      high: pulls.high.length > 0 ? [output(pulls.high, "high")] : [],
      low: pulls.low.length > 0 ? [output(pulls.low, "low")] : [],
      imported: pulls.imported.map((each) => {
        const input = Object.assign(this.#port("input", "others"), { anonymous: true });
        this.#assign(each.input, input);
        return { inout: each.inout, input, output: output([each.output], "level") };
      }),
    });
  }

  #resolve(pulls: Required<Pulls>): void {
    const { scope } = this;
    const level = this.#level;
    const { width, origin } = level;
    const [high, low] = [this.#union(pulls.high), this.#union(pulls.low)];
    const ours = pulls.isPulledUp ? not(low) : high;
    const [imported, second] = pulls.imported;
    for (const { input } of pulls.imported) this.#assign(input, ours);
    if (second) {
      const both = `${pathOf(imported.inout)} and ${pathOf(second.inout)}`;
      const advice = "join them in a Verilog module and import that, or give one a model in posedge";
      report(
        "limit",
        () => `a bus takes one inout of imported Verilog, and this has ${both}; ${advice}`,
        origin,
      );
    }
    if (level.scope === scope) Object.assign(level, { direction: "output" });
    if (!inputOfInout(level)) this.#assign(level, imported?.output ?? ours);
    if (pulls.isRead && !pulls.isPulledUp && !imported)
      warnIfFloating(level, this.#union([high, low]), scope);
    if (pulls.high.length === 0 && !imported) return;
    const overruled = imported ? this.#union([and(high, not(level)), and(low, level)]) : and(high, low);
    const condition = operation("eq", 1, overruled, constExpr(width, 0n));
    const message = `two drivers put different values on ${pathOf(level)}`;
    this.#addBlock({ kind: "assert", condition, message, scope, origin });
  }

  #union(masks: readonly Expr[]): Expr {
    const { width } = this.#level;
    return masks.length > 0 ? masks.reduce((a, b) => operation("or", width, a, b)) : constExpr(width, 0n);
  }

  /** The inputs through which a testbench drives a pin of the top module. */
  #outsideDriver(): BusDriver {
    const driver = { value: this.#port("input", "in"), enable: this.#port("input", "in_enable", 1) };
    outsideDrivers.set(this.#level, driver);
    return driver;
  }

  #port(direction: Net["direction"], suffix: string, width = this.#level.width): Net {
    const { name, origin } = this.#level;
    const net = withNotes(newNet({ width, storage: "wire", direction, origin }), { resolvesBus: true });
    nameIfNameless(net, `${name}_${suffix}`);
    net.anonymous = direction === "output";
    return net;
  }

  #assign(target: Net, value: Expr): Net {
    this.#addBlock({ kind: "assign", target, value, origin: this.#level.origin });
    return target;
  }

  #addBlock(statement: Statement): void {
    this.scope.blocks.push(withNotes({ body: [statement] }, { resolvesBus: true }));
  }
}
