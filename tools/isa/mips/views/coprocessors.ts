/** What every core shows of its coprocessors and devices, when it has them. */
import type { View as Waves } from "../../../../hdl/index.ts";
import { ExceptionCode } from "../../../../modules/mips/coprocessor/coprocessor0.ts";
import type { Coprocessor1 } from "../../../../modules/mips/coprocessor/coprocessor1.ts";
import type { Coprocessors } from "../../../../modules/mips/coprocessor/coprocessors.ts";
import type { Devices } from "../../../../modules/mips/coprocessor/devices.ts";
import type { MipsCore } from "../../../../modules/mips/core.ts";
import { hex } from "../../../assembler/hex.ts";
import type { Statistic, Table, View } from "../../../run/core.ts";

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

/** The fewest digits that give this binary32 number back. */
function singleText(value: number): string {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return `${short}`;
  }
  return `${Number(value.toPrecision(9))}`;
}

function floatTable({ registers, fcsr }: Coprocessor1): Table {
  const words = Uint32Array.from(registers.map(({ value }) => value));
  const bytes = new DataView(new ArrayBuffer(4 * words.length));
  for (const [i, word] of words.entries()) bytes.setUint32(4 * i, word, true);
  const rows = [...words].map((word, i) => [
    `$f${i}`,
    hex(word),
    singleText(bytes.getFloat32(4 * i, true)),
    i % 2 === 0 ? `${bytes.getFloat64(4 * i, true)}` : "",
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

function waves({
  oldest,
  verdict,
  enters_handler,
  interrupted,
  coprocessor0,
  coprocessor1,
}: Coprocessors): Waves {
  const { status, cause, pending, epc } = coprocessor0;
  return {
    Coprocessors: [oldest.valid, oldest.pc, verdict.claimed, verdict.restart.valid, verdict.restart.pc],
    "Coprocessor 0": [enters_handler, interrupted, status, cause, pending, epc],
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

export function withCoprocessors(view: View, { coprocessors }: MipsCore): View {
  if (!coprocessors) return view;
  return {
    ...view,
    waves: { ...view.waves, ...waves(coprocessors) },
    tables: () => [...(view.tables?.() ?? []), ...tables(coprocessors)],
    statistics: () => [...(view.statistics?.() ?? []), ...statistics(coprocessors)],
  };
}
