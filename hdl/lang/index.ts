export { indexBits } from "../netlist/bits.ts";
export type { Literal } from "../netlist/probe.ts";
export { DesignError, type Problem } from "../netlist/problems.ts";
export { type AlwaysOptions, always, assert, comb, type Edge, negedge, posedge } from "./blocks.ts";
export { mux, oneHotSelect, prioritySelect, select } from "./choose.ts";
export { allOf, anyOf, cat, constant, equal, fromBits, pack, times, unpack } from "./combine.ts";
export { connect } from "./connect.ts";
export { switchOn, when } from "./control.ts";
export { input, output, outputReg, reg, wire } from "./declare.ts";
export { type DelayOptions, delayed } from "./delayed.ts";
export { display } from "./display.ts";
export type { Reg, RegPart, Wire, WirePart } from "./driven.ts";
export { elaborate } from "./elaborate.ts";
export { flipped, link } from "./interfaces.ts";
export { type Memory, type MemoryOf, memory } from "./memory.ts";
export { Module } from "./module.ts";
export { named } from "./naming.ts";
export { inout, type Pin } from "./pins.ts";
export { assume, cover, past } from "./properties.ts";
export { type RegArray, regArray } from "./reg-array.ts";
export {
  type ArrayShape,
  arrayOf,
  type Bundle,
  bundle,
  type Enumeration,
  enumeration,
  type Shape,
} from "./shape.ts";
export type { RegOf, SignalOf, SourceOf, ValueOf, WireOf } from "./shaped-types.ts";
export type { Operand, Signal } from "./signal.ts";
export { type StateMachine, stateMachine } from "./state-machine.ts";
export { type Stream, stream } from "./stream.ts";
export { type ExternalOptions, external, withAttributes } from "./synthesis.ts";
export type { Value } from "./widths.ts";
