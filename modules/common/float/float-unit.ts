import { Module } from "../../../hdl/index.ts";
import { FloatFormat, type FloatParams, type FloatWidth } from "./format.ts";

/** A combinational unit that works in one IEEE 754 format: binary32 unless `width` is 64. */
export abstract class FloatUnit<W extends FloatWidth> extends Module<FloatParams<W>> {
  protected readonly format = new FloatFormat(this.params.width);

  constructor({ width = 32 as W }: Partial<FloatParams<W>> = {}) {
    super({ width });
  }
}
