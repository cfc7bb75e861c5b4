import type { Module } from "../../hdl/index.ts";
import type { Configurable, Parameters, Settings, SettingsOf } from "./parameters.ts";

/** Hardware with a name and parameters: a library unit, or a whole core. */
export interface Design extends Configurable {
  readonly description: string;
  /** Settings under which its memories are small enough for a synthesis tool or a slow simulator. */
  readonly small?: Settings;
  /** A fresh instance. `settings` come from `resolveSettings`. */
  build(settings: Settings): Module<object>;
}

/** A `Design` as its author writes it, with the settings typed by the parameters. */
export interface DesignOf<P extends Parameters> {
  readonly name: string;
  readonly description: string;
  readonly parameters: P;
  readonly small?: Partial<SettingsOf<P>>;
  conflict?(settings: SettingsOf<P>): string | undefined;
  build(settings: SettingsOf<P>): Module<object>;
}

export function unit<P extends Parameters>(design: DesignOf<P>): Design {
  return design as Design;
}
