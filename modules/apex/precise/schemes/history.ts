import {
  always,
  assert,
  bundle,
  indexBits,
  mux,
  posedge,
  reg,
  regArray,
  type Signal,
  when,
} from "../../../../hdl/index.ts";
import { OPERANDS } from "../../buses.ts";
import { Slot } from "../../dynamic/reservation-stations.ts";
import { Z } from "../../encoding.ts";
import { hasResult, secondRegister, writesTo } from "../../results.ts";
import { snoop, Writer } from "../buses.ts";
import { Scheme } from "./scheme.ts";
import { WorkingFile } from "./working-file.ts";

/** An instruction, and what the registers that it writes held before it. */
const HistoryRecord = bundle({ ...Writer.fields, old: Slot, old_second: Slot });

/**
 * The history buffer. Results go to the one register file as they complete, and a log keeps the values that they
 * replace. A record is dropped when its instruction retires.
 *
 *     bus ─→ file ─→ operand
 *            ↓ ↑ undo, one record a cycle, the youngest first
 *            log
 *
 * Design: the old value is logged at dispatch. If an older writer has yet to deliver it, the record waits for its tag
 * as an operand would, so a second writer of a register need not stall. Recovery takes a cycle for each record.
 */
export class HistoryScheme extends Scheme<{ records: number }> {
  file = new WorkingFile({ readPorts: OPERANDS.length + 2 });
  log = regArray(this.params.records, HistoryRecord, { reset: 0 });
  head = reg(indexBits(this.params.records), { reset: 0 });
  tail = reg(this.head.width, { reset: 0 });
  undoing = reg(1, { reset: 0 });

  stored(register: number): Signal<32> {
    return this.file.entries.at(register).data;
  }

  build(): void {
    const { file, log, head, tail, undoing, incoming, bus, retiring, recovering } = this;
    this.connectWorkingFile(file);
    const [old, oldSecond] = file.read.slice(OPERANDS.length);
    old.reg.assign(incoming.dest);
    oldSecond.reg.assign(secondRegister(incoming));
    this.has_room.assign(hasResult(incoming).and(log.at(tail).valid).not());

    // An old value that never came is wrong, but its writer is older, and so is undone later.
    const youngest = log.at(tail.sub(1));
    recovering.assign(undoing.and(youngest.valid));
    for (const [register, { valid, data }] of file.restore.entries()) {
      valid.assign(recovering.and(writesTo(youngest, register)));
      data.assign(mux(secondRegister(youngest).eq(register), youngest.old_second.data, youngest.old.data));
    }
    this.flags.assign(file.values[Z].truncate(3));

    always(posedge(this.clk), { reset: this.rst }, () => {
      log.forEach((record) => {
        record.old.next(snoop(record.old, record.dest, bus));
        record.old_second.next(snoop(record.old_second, secondRegister(record), bus));
      });
      when(incoming.valid.and(hasResult(incoming)), () => {
        assert(this.has_room, "the history buffer is full");
        log.at(tail).next({ ...incoming, old: old.slot, old_second: oldSecond.slot });
        tail.next(tail.add(1));
      });
      when(retiring.valid.and(hasResult(retiring)), () => {
        assert(log.at(head).tag.eq(retiring.tag), "the oldest record is another instruction's");
        log.at(head).valid.next(0);
        head.next(head.add(1));
      });
      undoing.next(this.flush.or(recovering));
      when(recovering, () => {
        youngest.valid.next(0);
        tail.next(tail.sub(1));
      });
    });
  }
}
