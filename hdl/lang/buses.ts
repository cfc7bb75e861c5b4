/**
 * Turns pins into two-valued logic. Each module tells its parent, through hidden outputs, which bits of a pin are
 * driven high and which low. The highest module on a bus works the level out, and it comes back down as an input.
 */
import { allOnes } from "../netlist/bits.ts";
import { type Bus, type BusDriver, notesOf, withNotes } from "../netlist/chip-edge.ts";
import { constExpr, operation } from "../netlist/expr.ts";
import type { Expr, Net, Origin, Scope, Statement } from "../netlist/types.ts";
import { pathOf, scopePath } from "../netlist/walk.ts";
import { nameIfNameless, rename } from "./naming.ts";
import { outsideDrivers, type PinUse, pinUses } from "./pins.ts";
import { newNet, type Recorder, recording, report } from "./recorder.ts";

/** What pulls on a bus from within some module: masks of the bits that are driven high and low. */
interface Pulls {
  readonly high: Expr[];
  readonly low: Expr[];
  readonly isPulledUp: boolean;
}

const pinsOf = (scope: Scope): Net[] => scope.nets.filter((net) => notesOf(net).isPin);

function pullsOf({ value, enable }: BusDriver): Pulls {
  const { width } = value;
  const where = (bits: Expr): Expr[] => [
    enable.width === width
      ? operation("and", width, enable, bits)
      : operation("mux", width, enable, bits, constExpr(width, 0n)),
  ];
  const isOpenDrain = value.op === "const" && value.value === 0n;
  return {
    high: isOpenDrain ? [] : where(value),
    low: where(operation("not", width, value)),
    isPulledUp: false,
  };
}

function either(terms: readonly Expr[], width: number): Expr {
  return terms.length > 0 ? terms.reduce((a, b) => operation("or", width, a, b)) : constExpr(width, 0n);
}

/** The pins in a module's reach, in the groups that it has joined. */
function busesOf(scope: Scope, uses: readonly PinUse[]): Bus[] {
  const groups = new Map([scope, ...scope.children].flatMap(pinsOf).map((pin) => [pin, [pin]]));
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

class Resolver {
  constructor(
    private readonly scope: Scope,
    /** What comes up through each pin. */
    private readonly below: Map<Net, Pulls>,
  ) {}

  resolve({ pins, drivers, isPulledUp }: Bus): void {
    const { scope } = this;
    const own = pins.find((pin) => pin.scope === scope);
    const level = own ?? pins[0];
    const { width, origin } = level;
    for (const pin of pins) if (pin !== level) this.#assign(pin, level, origin);
    for (const { value, enable } of drivers) {
      for (const [net, role] of [
        [value, "out"],
        [enable, "enable"],
      ] as const)
        if (net.op === "net") rename(net, `${level.name}_${role}`);
    }
    const outside = own && !scope.parent ? [this.#outsideDriver(own)] : [];
    const all = [
      ...[...drivers, ...outside].map(pullsOf),
      ...pins.flatMap((pin) => this.below.get(pin) ?? []),
    ];
    const pulls = {
      high: all.flatMap(({ high }) => high),
      low: all.flatMap(({ low }) => low),
      isPulledUp: isPulledUp || all.some((each) => each.isPulledUp),
    };
    const [high, low] = [either(pulls.high, width), either(pulls.low, width)];
    if (own && scope.parent) {
      const up = (terms: readonly Expr[], all: Expr, name: string): Expr[] =>
        terms.length === 0
          ? []
          : [this.#assign(this.#port("output", width, `${own.name}_${name}`, origin), all, origin)];
      this.below.set(own, { ...pulls, high: up(pulls.high, high, "high"), low: up(pulls.low, low, "low") });
      return;
    }
    if (own) Object.assign(own, { direction: "output" });
    this.#assign(
      level,
      pulls.isPulledUp ? operation("xor", width, low, constExpr(width, allOnes(width))) : high,
      origin,
    );
    if (pulls.high.length === 0) return;
    const condition = operation("eq", 1, operation("and", width, high, low), constExpr(width, 0n));
    this.#add({
      kind: "assert",
      condition,
      message: `two drivers put different values on ${pathOf(level)}`,
      scope,
      origin,
    });
  }

  #outsideDriver(pin: Net): BusDriver {
    const { name, width, origin } = pin;
    const driver = {
      value: this.#port("input", width, `${name}_in`, origin),
      enable: this.#port("input", 1, `${name}_in_enable`, origin),
    };
    outsideDrivers.set(pin, driver);
    return driver;
  }

  #port(direction: Net["direction"], width: number, name: string, origin: Origin): Net {
    const net = withNotes(newNet({ width, storage: "wire", direction, origin }), { resolvesBus: true });
    nameIfNameless(net, name);
    net.anonymous = direction === "output";
    return net;
  }

  #assign(target: Net, value: Expr, origin: Origin): Net {
    this.#add({ kind: "assign", target, value, origin });
    return target;
  }

  #add(statement: Statement): void {
    this.scope.blocks.push(withNotes({ body: [statement] }, { resolvesBus: true }));
  }
}

/** `recorders` has one for each module of the design, parents first. */
export function resolveBuses(recorders: readonly Recorder[]): void {
  const below = new Map<Net, Pulls>();
  for (const recorder of recorders.toReversed()) {
    const { scope } = recorder;
    recording(recorder, () => {
      const buses = busesOf(scope, pinUses.get(recorder) ?? []);
      if (buses.length > 0) withNotes(scope, { buses });
      for (const bus of buses) new Resolver(scope, below).resolve(bus);
    });
  }
}
