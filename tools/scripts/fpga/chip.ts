/** The design that goes onto the FPGA, and its testbench. */
import { fileURLToPath } from "node:url";
import type { Bench, Signal } from "../../../hdl/index.ts";
import { Risc16System } from "../../../modules/risc16/system.ts";
import type { Program } from "../../assembler/program.ts";
import { loadRisc16 } from "../../isa/risc16/load.ts";

export const MEGAHERTZ = 12;
const CLOCKS_PER_BIT = Math.round((MEGAHERTZ * 1e6) / 115_200);

function bytesOf({ segments }: Program, kind: "text" | "data"): number[] {
  const bytes: number[] = [];
  for (const segment of segments.filter((each) => each.kind === kind))
    for (const [i, byte] of segment.bytes.entries()) bytes[segment.address + i] = byte;
  return Array.from(bytes, (byte) => byte ?? 0);
}

export function chip(file = fileURLToPath(new URL("reverse.asm", import.meta.url))): Risc16System {
  const program = loadRisc16(file);
  return new Risc16System({
    text: bytesOf(program, "text"),
    data: bytesOf(program, "data"),
    clocksPerBit: CLOCKS_PER_BIT,
  });
}

type Pins = Readonly<Record<"clk" | "rx" | "tx" | "halted", Signal<1>>>;

/** Plays the terminal for reverse.asm. It touches only pins, so it runs on the netlist too. */
export async function converse({ dut, tb }: { dut: Pins; tb: Bench }): Promise<void> {
  const receiveLine = async (): Promise<string> => {
    let line = "";
    while (!line.endsWith("\n")) {
      await tb.negedge(dut.tx);
      await tb.step(CLOCKS_PER_BIT / 2);
      let frame = 0;
      for (let i = 0; i < 9; i++) {
        await tb.step(CLOCKS_PER_BIT);
        frame |= dut.tx.value << i;
      }
      tb.expect(frame >> 8, 1, "the stop bit");
      line += String.fromCharCode(frame & 0xff);
    }
    return line;
  };
  const send = async (text: string): Promise<void> => {
    for (const byte of Buffer.from(text)) {
      for (let frame = (0x100 | byte) << 1; frame > 0; frame >>= 1) {
        dut.rx.value = frame & 1;
        await tb.step(CLOCKS_PER_BIT);
      }
    }
  };

  dut.rx.value = 1;
  tb.clock(dut.clk);
  await tb.step();
  tb.expect(await receiveLine(), "ok\n");
  const [reply] = await tb.join(receiveLine, () => send("drawer\n"));
  tb.expect(reply, "reward\n");
  tb.expect(dut.halted, 0);
}
