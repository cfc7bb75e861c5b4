/** A bit has toggled once it has been both 0 and 1. */
import { constExpr, operation } from "../netlist/expr.ts";
import type { Expr, Net, Statement } from "../netlist/types.ts";
import type { Engine } from "../sim/engine.ts";
import type { Counters, Probe } from "./counters.ts";

function gather(target: Net, bits: Expr): Statement {
  return {
    kind: "assign",
    target,
    value: operation("or", target.width, target, bits),
    origin: target.origin,
  };
}

function pointOf({ origin, name, width, anonymous }: Net, counters: Counters): Probe["point"] | undefined {
  const place = anonymous ? undefined : counters.placeOf(origin);
  return place && { ...place, kind: "toggle", label: name, width };
}

/** Statements that sample a port. */
export function countPortToggles(port: Net, counters: Counters): Statement[] {
  const point = pointOf(port, counters);
  if (!point) return [];
  const [ones, zeros] = [counters.register(port.width), counters.register(port.width)];
  counters.probes.push({
    point,
    read: (engine) => (BigInt(engine.get(ones)) & BigInt(engine.get(zeros))).toString(16),
  });
  return [gather(ones, port), gather(zeros, operation("not", port.width, port))];
}

/** For each register, a statement that notes in which bits it differs from its power-on value. */
export function registerSamples(nets: readonly Net[], counters: Counters): Map<Net, Statement> {
  const samples = new Map<Net, Statement>();
  for (const net of nets) {
    const point = net.storage === "reg" && pointOf(net, counters);
    if (!point) continue;
    const [changed, first] = [counters.register(net.width), net.initial ?? 0n];
    const read = (engine: Engine): string =>
      (BigInt(engine.get(changed)) | (BigInt(engine.get(net)) ^ first)).toString(16);
    counters.probes.push({ point, read });
    samples.set(net, gather(changed, operation("xor", net.width, net, constExpr(net.width, first))));
  }
  return samples;
}

/** Samples each register only where its value is about to be replaced. The one that it ends with is read directly. */
export function withSamples(
  body: readonly Statement[],
  samples: ReadonlyMap<Net, Statement>,
  sampledAbove: ReadonlySet<Net> = new Set(),
): Statement[] {
  const here = new Set(
    body.flatMap((each) => (each.kind === "assign" && !sampledAbove.has(each.target) ? each.target : [])),
  );
  const sampled = new Set([...sampledAbove, ...here]);
  const inner = (statement: Statement): Statement => {
    if (statement.kind !== "if" && statement.kind !== "switch") return statement;
    const branches = statement.branches.map((arm) => ({
      ...arm,
      body: withSamples(arm.body, samples, sampled),
    }));
    return {
      ...statement,
      branches,
      otherwise: withSamples(statement.otherwise, samples, sampled),
    } as Statement;
  };
  return [...[...here].flatMap((net) => samples.get(net) ?? []), ...body.map(inner)];
}
