/** Pins that go both ways. `build()` says what it does to them, and `resolveBuses` makes logic of that. */
import { type BusDriver, inputOfInout, notesOf, withNotes } from "../netlist/chip-edge.ts";
import type { Literal } from "../netlist/probe.ts";
import type { Expr, Net, Origin } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { declarationFaults, type Faults, leafShape } from "./declarations.ts";
import { exprOf, operand, plural } from "./operand.ts";
import { here } from "./origin.ts";
import {
  activeRecorder,
  fail,
  newNet,
  type Recorder,
  report,
  requireRecorder,
  wireCarrying,
} from "./recorder.ts";
import { type Operand, Signal } from "./signal.ts";
import type { Value } from "./widths.ts";

/** One thing that a module does to a pin of its own or of a child. */
export interface PinUse {
  readonly pin: Net;
  readonly origin: Origin;
  readonly driver?: BusDriver;
  readonly joined?: Net;
  readonly pullsUp?: true;
}

/** For each pin of a design's top, the inputs through which a testbench drives it. */
export const outsideDrivers = new WeakMap<Net, { readonly value: Net; readonly enable: Net }>();

export const pinUses = new WeakMap<Recorder, PinUse[]>();

function usePin(use: PinUse, what: string): void {
  const recorder = requireRecorder(what);
  if (recorder.block)
    report(
      "misuse",
      () =>
        `${what} of ${pathOf(use.pin)} cannot be inside a block or a condition; drive() takes the condition`,
      use.origin,
    );
  if (!pinUses.get(recorder)?.push(use)) pinUses.set(recorder, [use]);
}

/** Whether it is a pin, or an `inout` of imported Verilog. */
export function isInout(expr: Expr | undefined): expr is Net {
  return expr?.op === "net" && (notesOf(expr).isPin || inputOfInout(expr) !== undefined);
}

export function joinPins(pin: Net, joined: Net, origin: Origin): void {
  if (pin.width === joined.width) usePin({ pin, joined, origin }, "link()");
  else
    report(
      "width mismatch",
      () => `${pathOf(pin)} has ${plural(pin.width, "bit")}, but ${pathOf(joined)} has ${joined.width}`,
      origin,
    );
}

/**
 * An `inout` port. As a signal it is the level on its bus: that of whatever drives it, else 1 if it is pulled up, else 0.
 * `link` and `connect` join pins into one bus. Two drivers that disagree stop the simulation.
 */
export class Pin<W extends number = number> extends Signal<W> {
  /** Puts `value` on the bus while `enable` is 1, and lets go otherwise. `enable` has one bit, or one for each of the pin's. */
  drive(value: Operand<W>, enable: Operand<1> | Signal<W>): void {
    const [pin, origin, recorder] = [this.expr as Net, here(), requireRecorder("drive()")];
    const carried = (expr: Expr): Expr => (expr.op === "const" ? expr : wireCarrying(expr, origin, recorder));
    const enableBits = exprOf(enable)?.width === pin.width ? pin.width : 1;
    const driver = {
      value: carried(operand(value, pin.width, () => pathOf(pin))),
      enable: carried(operand(enable, enableBits, () => `the enable of ${pathOf(pin)}`)),
    };
    usePin({ pin, origin, driver }, "drive()");
  }

  /** An open drain: holds the bus at 0 while `enable` is 1, and never drives it high. */
  pullLow(enable: Operand<1> | Signal<W>): void {
    this.drive(0, enable);
  }

  /** Says that a resistor takes the bus to 1 when nothing drives it. It is for simulation: synthesis makes none. */
  pullUp(): void {
    usePin({ pin: this.expr as Net, origin: here(), pullsUp: true }, "pullUp()");
  }

  /** In a testbench: the level on the bus. Setting it drives a pin of the top module from outside, until `release`. */
  override get value(): Value<W> {
    return super.value;
  }

  override set value(value: Literal) {
    const outside = this.#outside();
    new Signal(outside.value).value = value;
    new Signal(outside.enable).value = 1;
  }

  /** In a testbench: stops driving it from outside. */
  release(): void {
    new Signal(this.#outside().enable).value = 0;
  }

  /** @internal */
  override get howToDrive(): string {
    return "is an inout pin; use drive(value, enable) or pullLow(enable), or link() it to another";
  }

  #outside(): { readonly value: Net; readonly enable: Net } {
    const path = pathOf(this.expr as Net);
    if (activeRecorder())
      fail("misuse", `.value and release() are for testbenches; ${path} ${this.howToDrive}`);
    const outside = outsideDrivers.get(this.expr as Net);
    if (!outside)
      throw new TypeError(
        `${path} is no pin of a running design's top module, so a testbench cannot drive it`,
      );
    return outside;
  }
}

/** A port that this module and others may each drive or let go, like Verilog's `inout`. */
export function inout<W extends number>(width: W): Pin<W> {
  const faults: Faults = [];
  const shape = leafShape(width, faults);
  const net = withNotes(newNet({ ...shape, storage: "wire", direction: "input", origin: here() }), {
    isPin: true,
  });
  if (faults.length > 0) declarationFaults.set(net, faults);
  return new Pin(net);
}
