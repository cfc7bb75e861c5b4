import type { Origin, Scope } from "../netlist/types.ts";
import { here } from "./origin.ts";
import { activeRecorder, grow } from "./recorder.ts";
import { noteAuthor } from "./warnings/authors.ts";

const scopes = new WeakMap<object, Scope>();
const modules = new WeakMap<Scope, Module<object>>();
let givenScope: Scope | undefined;

export function newScope(moduleName: string, params: object, origin: Origin): Scope {
  const parts = { nets: [], memories: [], children: [], blocks: [], processes: [] };
  return { name: moduleName, parent: undefined, moduleName, params, origin, ...parts };
}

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
    const scope = givenScope ?? newScope(moduleName, this.params, here(new.target));
    scopes.set(this, scope);
    modules.set(scope, this);
    noteAuthor(new.target, Module);
    grow();
    activeRecorder()?.localScopes.push(scope);
  }

  /** Describes the logic. It is called for you, once, when the design is elaborated. */
  abstract build(): void;
}

/** Makes a module, with no fields yet, for a scope that was built without one. */
export function moduleFor(scope: Scope): Module<object> {
  class Imported extends Module<object> {
    /** The logic is in place already. */
    build(): void {}
  }
  Object.defineProperty(Imported, "name", { value: scope.moduleName });
  givenScope = scope;
  try {
    return new Imported(scope.params);
  } finally {
    givenScope = undefined;
  }
}

export function scopeOf(module: Module<object>): Scope {
  return scopes.get(module) as Scope;
}

export function moduleOf(scope: Scope): Module<object> {
  return modules.get(scope) as Module<object>;
}
