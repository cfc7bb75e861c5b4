/** What every core shows of its coprocessors and devices, when it has them. */
import type { View as Waves } from "../../../../hdl/index.ts";
import { ExceptionCode } from "../../../../modules/mips/coprocessor/coprocessor0.ts";
import type { Coprocessor1 } from "../../../../modules/mips/coprocessor/coprocessor1.ts";
import type { Coprocessors } from "../../../../modules/mips/coprocessor/coprocessors.ts";
import type { Devices } from "../../../../modules/mips/coprocessor/devices.ts";
import type { MipsCore } from "../../../../modules/mips/core.ts";
import { hex } from "../../../assembler/hex.ts";
import type { Statistic, Table, View } from "../../../run/core.ts";
import { marsText } from "../calls/real-text.ts";
import { realOfWords } from "../float-bits.ts";

const binary = (value: number, bits: number): string => value.toString(2).padStart(bits, "0");

function systemTable({ coprocessor0 }: Coprocessors): Table {
  const { timer, bad_vaddr, epc } = coprocessor0;
  const [status, pending] = [coprocessor0.status.value, coprocessor0.pending.value];
  const cause = coprocessor0.cause.value + (pending << 8);
  const code = (cause >> 2) & 31;
  const [name = `code ${code}`] = Object.entries(ExceptionCode).find(([, value]) => value === code) ?? [];
  return {
    name: "coprocessor0",
    columns: ["register", "value", "meaning"],
    rows: [
      ["$8 BadVAddr", hex(bad_vaddr.value), ""],
      ["$9 Count", hex(timer.count.value), `${timer.count.value}`],
      ["$11 Compare", hex(timer.compare.value), `${timer.compare.value}`],
      [
        "$12 Status",
        hex(status),
        `IE ${status & 1}, EXL ${(status >> 1) & 1}, mask ${binary((status >> 8) & 0xff, 8)}`,
      ],
      ["$13 Cause", hex(cause), `${name}, BD ${cause >>> 31}, pending ${binary(pending, 8)}`],
      ["$14 EPC", hex(epc.value), ""],
    ],
  };
}

function floatTable({ registers, fcsr }: Coprocessor1): Table {
  const words = registers.map(({ value }) => value);
  const rows = words.map((word, i) => [
    `$f${i}`,
    hex(word),
    marsText(realOfWords([word]), "single"),
    i % 2 === 0 ? marsText(realOfWords(words.slice(i, i + 2)), "double") : "",
  ]);
  const conditions = ((fcsr.value >>> 24) & 0xfe) | ((fcsr.value >>> 23) & 1);
  return {
    name: "coprocessor1",
    columns: ["register", "bits", "single", "double"],
    rows: [...rows, ["fcsr", hex(fcsr.value), `cc7..0 ${binary(conditions, 8)}`, ""]],
  };
}

function deviceTable({ keyboard, display }: Devices): Table {
  const shown = (byte: number): string => JSON.stringify(String.fromCharCode(byte));
  return {
    name: "devices",
    columns: ["device", "ready", "interrupt enable", "interrupting", "character"],
    rows: [
      [
        "keyboard",
        keyboard.ready.value,
        keyboard.enable.value,
        keyboard.line.value,
        shown(keyboard.key.value),
      ],
      [
        "display",
        display.ready.value,
        display.enable.value,
        display.line.value,
        shown(display.printed.character.value),
      ],
    ],
  };
}

function tables(coprocessors: Coprocessors): Table[] {
  const { coprocessor1, devices } = coprocessors;
  return [
    systemTable(coprocessors),
    ...(coprocessor1 ? [floatTable(coprocessor1)] : []),
    ...(devices ? [deviceTable(devices)] : []),
  ];
}

/** A program may get coprocessors that it turns out not to use, and its summary is then an integer program's. */
function statistics({ counters: { count } }: Coprocessors): Statistic[] {
  return [
    { name: "floating-point instructions", value: count.float.value },
    { name: "exceptions", value: count.exception.value },
    { name: "interrupts", value: count.interrupt.value },
    { name: "coprocessor restarts", value: count.restart.value },
  ].filter(({ value }) => value > 0);
}

function waves({ oldest, verdict, exceptions, coprocessor0, coprocessor1 }: Coprocessors): Waves {
  const { status, cause, pending, epc } = coprocessor0;
  return {
    Coprocessors: [oldest.valid, oldest.pc, verdict.claimed, verdict.restart.valid, verdict.restart.pc],
    "Coprocessor 0": [exceptions.enters_handler, exceptions.interrupted, status, cause, pending, epc],
    ...(coprocessor1 && {
      "Coprocessor 1": [
        coprocessor1.retire,
        coprocessor1.control.op,
        coprocessor1.fs,
        coprocessor1.ft,
        coprocessor1.write,
        coprocessor1.fcsr,
      ],
    }),
  };
}

/** With fewer instructions than this for each entry, a run has spent its time going in and out of the handler. */
const STUCK_INSTRUCTIONS = 1000;
const STUCK_ENTRIES = 100;

function stuckInHandler(
  { counters: { count }, coprocessor0, devices }: Coprocessors,
  retired: number,
): string | undefined {
  const often = (entries: number): boolean =>
    entries >= STUCK_ENTRIES && retired < entries * STUCK_INSTRUCTIONS;
  if (often(count.exception.value))
    return `the program keeps faulting, last at ${hex(coprocessor0.epc.value)}; to skip that instruction, a handler adds 4 to EPC ($14)`;
  if (often(count.interrupt.value) && devices?.keyboard.line.value)
    return "the keyboard interrupts until the handler reads its key, at 0xffff0004";
  return undefined;
}

export function withCoprocessors(view: View, { coprocessors, retired }: MipsCore): View {
  if (!coprocessors) return view;
  return {
    ...view,
    waves: { ...view.waves, ...waves(coprocessors) },
    tables: () => [...(view.tables?.() ?? []), ...tables(coprocessors)],
    explainLimit: () => stuckInHandler(coprocessors, retired.value),
    statistics: () => [...(view.statistics?.() ?? []), ...statistics(coprocessors)],
  };
}
