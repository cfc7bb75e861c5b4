/** Finds a contract's ports in a design or in a dump, and checks nothing. */
import { elaborate } from "../../lang/elaborate.ts";
import type { Module } from "../../lang/module.ts";
import { readVcd } from "../../wave/read/reader.ts";
import type { Binding } from "./bind.ts";
import { bindDump } from "./bind-dump.ts";
import { bindModule } from "./bind-module.ts";
import { readMap } from "./map.ts";
import type { Candidate } from "./match.ts";
import type { Terms } from "./terms.ts";
import type { CheckOptions } from "./types.ts";

export interface Located {
  readonly scope: string;
  readonly binding: Binding<Candidate>;
  /** Gives the whole names, in a dump, of the variables behind a port, or behind some other signal in or above the scope. */
  variables(name: string): string[];
}

export async function locate(
  terms: Terms,
  subject: Module<object> | string,
  options: CheckOptions,
): Promise<Located> {
  if (typeof subject !== "string") {
    const binding = bindModule(terms, elaborate(subject).top, options);
    return { scope: binding.setting.scope, binding, variables: () => [] };
  }
  const map = readMap(terms, options.map);
  return readVcd(
    subject,
    () => {},
    async ({ header }) => {
      const { scope, binding, around } = bindDump(terms, subject, header, map, options);
      const variables = (name: string): string[] => {
        const connection = binding.connections[terms.ports.findIndex((port) => port.name === name)];
        const signals = connection ? connection.taps.map(({ signal }) => signal) : [around.find(name)];
        return signals.flatMap((signal) => signal?.name ?? []);
      };
      return { scope, binding, variables };
    },
  );
}
