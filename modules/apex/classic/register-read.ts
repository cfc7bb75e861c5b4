import {
  allOf,
  always,
  anyOf,
  bundle,
  input,
  Module,
  mux,
  output,
  posedge,
  prioritySelect,
  regArray,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { Completion, Decoded, isOlder, OPERANDS } from "../buses.ts";
import { REGISTERS } from "../encoding.ts";
import { hasSecond, secondRegister, secondValue, valueFor } from "../results.ts";

/** An instruction further down the pipeline. A load is `unloaded` until it is in MEM. */
export const Bypass = bundle({ ...Completion.fields, unloaded: 1 });

/** The ids of the instruction whose result is in `data`, and of the last to be issued. It is valid if they are equal. */
const Entry = bundle({ written_by: 32, awaits: 32, data: 32 });

/** The id of a register's writer at reset: older than any instruction. */
const NO_WRITER = -1;

/**
 * One thread's registers, and its half of the D/RF stage: finds each operand in a register or on a forwarding path.
 *
 * Design: operands are read in program order, so there are no anti-dependences. Results may be written in any order,
 * so a register remembers who wrote it, and ignores an older result that comes later. No output dependence stalls.
 */
export class RegisterRead extends Module<{ thread: number; bypasses: number }> {
  clk = input(1);
  rst = input(1);
  decoded = input(Decoded);
  bypasses = times(this.params.bypasses, () => input(Bypass));
  operand = { a: output(32), b: output(32), c: output(32) };
  /** All three operands are available. */
  ready = output(1);
  /** The instruction leaves D/RF, with this `id`. */
  dispatch = input(1);
  id = input(32);
  write_back = input(Completion);

  entries = regArray(REGISTERS, Entry, { reset: { written_by: NO_WRITER, awaits: NO_WRITER, data: 0 } });

  build(): void {
    const { decoded, entries, id, write_back } = this;
    const { thread } = this.params;

    const found = OPERANDS.map((name) => {
      const { used, reg } = decoded[name];
      const { written_by, awaits, data } = entries.at(reg);
      const paths = this.bypasses.map((bypass) => ({
        when: allOf(
          bypass.valid,
          bypass.thread.eq(thread),
          bypass.id.eq(awaits),
          bypass.unloaded.and(bypass.dest.eq(reg)).not(),
        ),
        value: valueFor(bypass, reg),
      }));
      this.operand[name].assign(mux(used, prioritySelect(paths, data), decoded.literal));
      return anyOf(used.not(), written_by.eq(awaits), ...paths.map((path) => path.when));
    });
    this.ready.assign(allOf(...found));

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.dispatch.and(decoded.writes), () => entries.at(decoded.dest).awaits.next(id));
      when(this.dispatch.and(hasSecond(decoded)), () => entries.at(secondRegister(decoded)).awaits.next(id));

      const write = (reg: Signal<6>, data: Signal<32>): void => {
        const entry = entries.at(reg);
        when(isOlder(entry.written_by, write_back.id), () => {
          entry.written_by.next(write_back.id);
          entry.data.next(data);
        });
      };
      when(write_back.valid.and(write_back.thread.eq(thread)), () => {
        when(write_back.writes, () => write(write_back.dest, write_back.data));
        when(hasSecond(write_back), () => write(secondRegister(write_back), secondValue(write_back)));
      });
    });
  }
}
