/** Chooses what the diagram writes by a bus's name. There is room for one field of a bundle, or for a few single bits. */
import type { Bus } from "../../../hdl/diagram/index.ts";
import type { Net } from "../../../hdl/netlist/types.ts";

/** The fields that say most about a bundle, the best first. */
const PREFERRED_FIELDS = [/(^|_)pc$/, /(^|_)(data|result|word|address)$/, /./];
const FEW_BITS = 8;

export interface Choice {
  readonly shown: readonly Net[];
  readonly prefix: string;
  readonly valid?: Net;
}

export function netsOf({ carriers }: Bus): Net[] {
  return carriers.filter((carrier) => "op" in carrier);
}

function tellingField(nets: readonly Net[]): Net {
  const widestFirst = nets.toSorted((a, b) => Math.min(b.width, 32) - Math.min(a.width, 32));
  return PREFERRED_FIELDS.flatMap((pattern) => widestFirst.filter(({ name }) => pattern.test(name)))[0];
}

/** Whether a net is a field of the bundle whose `valid` this is. */
function governs(valid: Net, { name, scope }: Net): boolean {
  return scope === valid.scope && name.startsWith(valid.name.slice(0, -"valid".length));
}

/** One choice for each lane, if the bus is made of bundles that each have a `valid`. */
export function headlinesOf(bus: Bus): Choice[] {
  const nets = netsOf(bus);
  if (nets.length <= 1 || (nets.length <= FEW_BITS && nets.every(({ width }) => width === 1)))
    return [{ shown: nets, prefix: "" }];

  const words = ({ name, group }: Net): string[] => {
    const bundle = name.startsWith(`${bus.name}_`) ? bus.name : group;
    return name.slice(bundle === undefined ? 0 : bundle.length + 1).split("_");
  };
  const valids = nets.filter(({ name, width, group }) => width === 1 && group && name.endsWith("_valid"));
  const lanes = valids.filter((valid) => !valids.some((outer) => outer !== valid && governs(outer, valid)));
  if (nets.every((net) => lanes.some((valid) => governs(valid, net)))) {
    return lanes.map((valid) => {
      const field = tellingField(nets.filter((net) => governs(valid, net)));
      const lane = words(valid).slice(0, -1);
      const name = lane.length > 0 ? [...lane, ...words(field).slice(-1)] : words(field).slice(-2);
      return { shown: [field], prefix: `${name.join("_")}=`, valid };
    });
  }
  const field = tellingField(nets);
  const isOfSeveral = nets.some(({ scope }) => scope !== field.scope);
  return [
    { shown: [field], prefix: `${isOfSeveral ? field.scope.name : words(field).slice(-2).join("_")}=` },
  ];
}
