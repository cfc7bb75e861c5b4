/** Misspelt fields and options, which JavaScript would pass over. */
import { didYouMean, nearestName } from "../../io/near-names.ts";
import { exprOf } from "../operand.ts";
import { activeRecorder, warn } from "../recorder.ts";
import { Bundle, NumberedBundle, type Shape } from "../shape.ts";

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** What is wrong with the options given to `what`, if anything. */
export function optionFault(what: string, options: unknown, known: readonly string[]): string | undefined {
  if (options === undefined || options === null) return undefined;
  const form = `{ ${known.join(", ")} }`;
  const hasOption = typeof options === "object" && known.some((name) => name in options);
  if (!isPlainObject(options))
    return hasOption ? undefined : `${what} takes options, ${form}, and ignores this argument`;
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  // An object with an option and more is probably a module's parameters, passed on whole.
  if (unknown === undefined || (hasOption && !nearestName(unknown, known))) return undefined;
  return `${what} has no option "${unknown}"${didYouMean(unknown, known) || `; it takes ${form}`}`;
}

/** A reset or initial value may leave fields out, so a misspelt one would start at 0. */
export function startFieldFault(shape: Shape, value: unknown): string | undefined {
  if (shape instanceof NumberedBundle && Array.isArray(value)) {
    if (value.length > shape.length)
      return `${value.length} values are given for an array of ${shape.length}`;
    return value.map((each) => startFieldFault(shape.element, each)).find(Boolean);
  }
  if (!(shape instanceof Bundle) || !isPlainObject(value)) return undefined;
  const names = Object.keys(shape.fields);
  const missing = names.filter((name) => !(name in value));
  for (const [name, part] of Object.entries(value)) {
    if (names.includes(name)) {
      const fault = startFieldFault(shape.fields[name], part);
      if (fault) return fault;
    } else if (missing.length > 0) return `the bundle has no field "${name}"${didYouMean(name, missing)}`;
  }
  return undefined;
}

/** The name that each signal has in its bundle, for the bundles that are made in `build()`. */
const fieldNames = new WeakMap<object, string>();

export function noteFieldNames(fields: Readonly<Record<string, unknown>>): void {
  if (!activeRecorder()?.watch) return;
  for (const [name, field] of Object.entries(fields))
    if (field instanceof Object) fieldNames.set(field, name);
}

/** Whether it is some bundle's field of this name, which tells the fields of `{ ...bundle }` from those added. */
function isField(value: unknown, name: string): boolean {
  const expr = exprOf(value);
  if (expr?.op === "net" && expr.group && expr.name.endsWith(`_${name}`)) return true;
  return value instanceof Object && (fieldNames.get(value) === name || (!expr && "assign" in value));
}

/** The fields of each source that some bundle took. One object may feed a bundle and a smaller one. */
const takenFields = new WeakMap<object, Set<string>>();

/** Extra fields of a source are ignored by design, so `{ ...cdb, vaild: 0 }` would keep the old `valid`. */
export function checkSourceFields(shape: Shape, source: unknown): void {
  if (!(shape instanceof Bundle) || !isPlainObject(source) || !activeRecorder()?.watch) return;
  const names = Object.keys(shape.fields);
  const taken = new Set([...(takenFields.get(source) ?? []), ...names]);
  takenFields.set(source, taken);
  const isCopied = (name: string): boolean => isField(source[name], name);
  for (const name of Object.keys(source)) {
    if (names.includes(name)) checkSourceFields(shape.fields[name], source[name]);
    if (names.includes(name) || isCopied(name)) continue;
    const meant = nearestName(name, names);
    // Short names, such as rs, rt and rd, are all near one another.
    if (meant ? name.length < 4 && !isCopied(meant) : !names.every(isCopied)) continue;
    const hint = meant ? `; did you mean "${meant}"?` : `; it has ${names.join(", ")}`;
    warn(
      "unknown field",
      () => `the bundle has no field "${name}", so that is ignored${hint}`,
      undefined,
      () => !takenFields.get(source)?.has(name),
    );
  }
}
