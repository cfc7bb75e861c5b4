import type { Stretch } from "../engine.ts";
import type { Build } from "./build.ts";
import { Frame } from "./change-scanners.ts";
import type { ChangeWriter } from "./changes.ts";
import type { Plane } from "./storage.ts";
import {
  Code,
  type Compiled,
  FIRST_FUNCTION,
  I32,
  I64,
  instantiate,
  Op,
  typeFor,
  type ValueType,
} from "./wasm.ts";

/** Pushes a plane's value as an i64. */
function pushValue(code: Code, { size, address, width }: Plane): Code {
  return code.loadAt(size, address).convert(typeFor(width), I64);
}

/**
 * Takes the most cycles to run, and returns how many it ran. The writer's time must be that of the next fall, and the
 * wires of `view` must be settled. It ends after a rise, whose step it does not write.
 */
export function dumpLoop(
  build: Build,
  writer: ChangeWriter,
  view: number,
  { clock, processes, stops }: Stretch,
): Compiled {
  const { reports, logic } = build.compiler;
  const callees = [build.settledRunner(processes), build.settler(view), writer.step];
  const [run, settle, step] = callees.map((_, i) => FIRST_FUNCTION + i);
  const { planes, outdates } = build.slotOf(clock.net);
  const [level] = planes;
  const clockFeedsWires = (outdates & view) !== 0;
  const [stopPlanes, resets] = [stops, build.resets].map((nets) =>
    nets.flatMap((net) => build.slotOf(net).planes),
  );
  const [cycles, done, firstReset] = [0, 1, 2];
  const code = new Code();

  const setClock = (value: number): void => {
    code.i32(0).i32(value).store(1, level.address);
    if (clockFeedsWires) code.indexed(Op.call, settle);
  };
  const writeStep = (only: Plane | undefined, lasting: number): void => {
    for (const argument of writer.argumentsFor(only)) code.i32(argument);
    code.indexed(Op.call, step).op(Op.drop);
    const time = writer.frame + Frame.time;
    code.i32(0).loadAt(8, time).with("add", I64, lasting).store(8, time);
  };

  for (const [i, reset] of resets.entries()) pushValue(code, reset).set(firstReset + i);
  code.open(Op.block).open(Op.loop);
  setClock(0);
  writeStep(clockFeedsWires ? undefined : level, clock.period - clock.highFor);
  setClock(1);
  code.i32(1).indexed(Op.call, run).op(Op.drop).indexed(Op.call, settle);

  code.get(done).with("add", I32, 1).tee(done).get(cycles).arithmetic("eq").indexed(Op.brIf, 1);
  code
    .i32(writer.fullAt)
    .loadAt(4, writer.frame + Frame.end)
    .arithmetic("ule")
    .indexed(Op.brIf, 1);
  for (const stop of [reports.any, ...stopPlanes])
    pushValue(code, stop).with("ne", I64, 0).indexed(Op.brIf, 1);
  for (const [i, reset] of resets.entries())
    pushValue(code, reset)
      .get(firstReset + i)
      .arithmetic("ne", I64)
      .indexed(Op.brIf, 1);

  writeStep(undefined, clock.highFor);
  code.indexed(Op.br, 0).end().end().get(done);
  const locals: ValueType[] = [I32, ...resets.map((): ValueType => I64)];
  const main = { parameters: 1, returns: true, locals, code };
  return instantiate([main], logic.storage.memory, undefined, callees);
}
