/** Ports, wires and registers. */
import type { Literal } from "../netlist/probe.ts";
import type { Net } from "../netlist/types.ts";
import { buildShape } from "./bundled.ts";
import {
  checkOptions,
  declarationFaults,
  type Faults,
  leafShape,
  resetValues,
  startValue,
} from "./declarations.ts";
import { Reg, Wire } from "./driven.ts";
import { here } from "./origin.ts";
import { newNet } from "./recorder.ts";
import type { Bundle, EnumShape, Fields, Shape } from "./shape.ts";
import type { LiteralOf, Literals, RegOf, Regs, WireOf, Wires } from "./shaped-types.ts";

export interface RegOptions<V> {
  /** Its value while its block's reset is high, and at power-on. */
  readonly reset?: V;
  /** Its value at power-on only. With neither option it starts at 0, or at X where X is carried. */
  readonly init?: V;
}

interface DeclareWire {
  <W extends number>(shape: W | EnumShape<W>): Wire<W>;
  <F extends Fields>(shape: Bundle<F>): Wires<F>;
  <S extends Shape>(shape: S): WireOf<S>;
}

interface DeclareReg {
  <W extends number>(shape: W | EnumShape<W>, options?: RegOptions<Literal>): Reg<W>;
  <F extends Fields>(shape: Bundle<F>, options?: RegOptions<NoInfer<Literals<F>> | 0>): Regs<F>;
  <S extends Shape>(shape: S, options?: RegOptions<NoInfer<LiteralOf<S>>>): RegOf<S>;
}

function declareNets(
  shape: Shape,
  storage: Net["storage"],
  direction: Net["direction"],
  options?: RegOptions<unknown>,
): unknown {
  const origin = here();
  if (options !== undefined) checkOptions("a register", shape, options, ["reset", "init"], origin);
  return buildShape(shape, (leaf, path) => {
    const faults: Faults = [];
    const { width, members } = leafShape(leaf, faults);
    const [reset, init] = [options?.reset, options?.init].map((given) =>
      given === undefined ? undefined : startValue(given, path, width, faults),
    );
    const net = newNet({ width, members, storage, direction, origin, initial: init ?? reset });
    if (reset !== undefined) resetValues.set(net, [reset]);
    if (faults.length > 0) declarationFaults.set(net, faults);
    return storage === "wire" ? new Wire(net) : new Reg(net);
  });
}

/** An input port. The parent module, or a testbench, drives it. */
export const input = ((shape: Shape) => declareNets(shape, "wire", "input")) as DeclareWire;

/** An output port, driven with `assign`. */
export const output = ((shape: Shape) => declareNets(shape, "wire", "output")) as DeclareWire;

/** An internal wire, driven with `assign`. */
export const wire = ((shape: Shape) => declareNets(shape, "wire", undefined)) as DeclareWire;

/** A register, driven with `next` inside `always`. */
export const reg = ((shape: Shape, options?: RegOptions<unknown>) =>
  declareNets(shape, "reg", undefined, options)) as DeclareReg;

/** A register that is also an output port, like Verilog's `output reg`. */
export const outputReg = ((shape: Shape, options?: RegOptions<unknown>) =>
  declareNets(shape, "reg", "output", options)) as DeclareReg;
