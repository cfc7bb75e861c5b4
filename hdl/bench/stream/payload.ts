/** A stream's data: a signal, a bundle, or a plain object of these, such as `{ data: dut.tdata, last: dut.tlast }`. */
import { Bundled } from "../../lang/bundled.ts";
import { isPlainContainer } from "../../lang/naming.ts";
import { describeValue, exprOf } from "../../lang/operand.ts";

type Settable = { value: unknown };

function isWhole(data: unknown): data is Settable {
  return exprOf(data) !== undefined || data instanceof Bundled;
}

export function isPayload(data: unknown): boolean {
  return isWhole(data) || (isPlainContainer(data) && Object.values(data).every(isPayload));
}

export function readPayload(data: object): unknown {
  if (isWhole(data)) return data.value;
  return Object.fromEntries(Object.entries(data).map(([name, field]) => [name, readPayload(field)]));
}

/** Fields that the item leaves out are 0. */
export function writePayload(data: object, item: unknown): void {
  if (isWhole(data)) {
    if (data instanceof Bundled) data.value = 0;
    data.value = item;
    return;
  }
  const names = Object.keys(data);
  if (typeof item !== "object" && item !== 0)
    throw new TypeError(
      `an item of this stream is an object with ${names.join(", ")}, not ${describeValue(item)}`,
    );
  const given = new Map(Object.entries(item ?? 0));
  const unknown = [...given.keys()].find((name) => !names.includes(name));
  if (unknown) throw new TypeError(`the stream's data has no field "${unknown}"; it has ${names.join(", ")}`);
  for (const [name, field] of Object.entries(data)) writePayload(field, given.get(name) ?? 0);
}
