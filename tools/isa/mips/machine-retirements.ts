/** Reads a core's retirement ports, and its coprocessors' report, as the model would tell them. */
import type { SignalOf } from "../../../hdl/index.ts";
import type { Report } from "../../../modules/mips/coprocessor/buses.ts";
import {
  BAD_VADDR,
  CAUSE,
  COMPARE,
  EPC,
  F0,
  FCSR,
  HI,
  LO,
  type MipsCore,
  STATUS,
} from "../../../modules/mips/core.ts";
import type { Store } from "../../../modules/mips/main-memory.ts";
import type { Retirement, Timing, Write } from "../../run/instruction-set.ts";

type ReportPort = SignalOf<typeof Report>;

function storedBytes({ mask, address, data }: SignalOf<typeof Store>): Write[] {
  const writes: Write[] = [];
  for (let lane = 0, lanes = mask.value; lanes >> lane !== 0; lane++) {
    if (((lanes >> lane) & 1) === 0) continue;
    const word = address.value - (address.value % 4);
    writes.push({ address: word + lane, value: (data.value >>> (8 * lane)) & 0xff });
  }
  return writes;
}

function coprocessorWrites({
  float,
  writes_fcsr,
  fcsr,
  writes_system,
  system,
  store_high,
}: ReportPort): Write[] {
  const writes = storedBytes(store_high);
  if (float.low.value)
    writes.push({ register: F0 + float.index.value, value: Number(float.data.value & 0xffff_ffffn) });
  if (float.high.value)
    writes.push({ register: F0 + (float.index.value | 1), value: Number(float.data.value >> 32n) });
  if (writes_fcsr.value) writes.push({ register: FCSR, value: fcsr.value });
  if (writes_system.value) {
    writes.push(
      { register: BAD_VADDR, value: system.bad_vaddr.value },
      { register: COMPARE, value: system.compare.value },
      { register: STATUS, value: system.status.value },
      { register: CAUSE, value: system.cause.value },
      { register: EPC, value: system.epc.value },
    );
  }
  return writes;
}

function timingOf(report: ReportPort): Timing {
  return {
    interrupt: report.interrupt.value === 1,
    pending: report.pending.value,
    count: report.count.value,
    deviceWord: report.device_word.value,
    awaitsInterrupt: report.awaits_interrupt.value === 1,
  };
}

export function retirementsOf({ retire, report }: MipsCore): Retirement[] {
  return retire
    .filter(({ valid }) => valid.value)
    .map(({ pc, dest, data, writes_hi, hi, writes_lo, lo, store }, lane) => {
      const writes: Write[] = [];
      if (dest.value !== 0) writes.push({ register: dest.value, value: data.value });
      if (writes_hi.value) writes.push({ register: HI, value: hi.value });
      if (writes_lo.value) writes.push({ register: LO, value: lo.value });
      writes.push(...storedBytes(store));
      if (!report) return { pc: pc.value, writes };
      if (lane === 0) writes.push(...coprocessorWrites(report));
      return { pc: pc.value, writes, timing: timingOf(report) };
    });
}

export function exceptionOf({ report }: MipsCore): Retirement | undefined {
  if (!report?.exception.value) return undefined;
  return {
    pc: report.pc.value,
    writes: coprocessorWrites(report),
    timing: timingOf(report),
    exception: true,
  };
}
