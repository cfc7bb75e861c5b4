import type { Scope } from "../netlist/types.ts";
import { here } from "./origin.ts";
import { activeRecorder, grow } from "./recorder.ts";
import { noteAuthor } from "./warnings/authors.ts";

const scopes = new WeakMap<object, Scope>();
const modules = new WeakMap<Scope, Module<object>>();

/**
 * A unit of hardware. Its fields are its ports, registers and children, and give them their names.
 * `build()` runs once and describes the logic between them.
 */
export abstract class Module<Params extends object = Record<never, never>> {
  /** Set before the fields are initialised, so that they can depend on it. */
  readonly params: Readonly<Params>;

  constructor(...[params]: [params: Params] | (Record<never, never> extends Params ? [] : never)) {
    this.params = params ?? ({} as Params);
    const moduleName = new.target.name || "Anonymous";
    const scope: Scope = {
      name: moduleName,
      parent: undefined,
      moduleName,
      params: this.params,
      origin: here(new.target),
      nets: [],
      memories: [],
      children: [],
      blocks: [],
      processes: [],
    };
    scopes.set(this, scope);
    modules.set(scope, this);
    noteAuthor(new.target, Module);
    grow();
    activeRecorder()?.localScopes.push(scope);
  }

  /** Describes the logic. It is called for you, once, when the design is elaborated. */
  abstract build(): void;
}

export function scopeOf(module: Module<object>): Scope {
  return scopes.get(module) as Scope;
}

export function moduleOf(scope: Scope): Module<object> {
  return modules.get(scope) as Module<object>;
}
