/** What `debug`, the diagram and the waves show of the core. */
import type { View as WaveView } from "../../../../hdl/wave/view.ts";
import type { Risc16 } from "../../../../modules/risc16/core.ts";
import { STATES } from "../../../../modules/risc16/sequencer.ts";
import { Control, PcSrc } from "../../../../modules/risc16/signals.ts";
import { hex } from "../../../assembler/hex.ts";
import type { Table, View } from "../../../run/core.ts";

export function risc16Waves({ clk, rst, halted, control_unit, datapath }: Risc16): WaveView {
  const { alu, registers } = datapath;
  return {
    Clock: [clk, rst, halted, control_unit.sequencer.state],
    IF: [datapath.pc, control_unit.pc_src, datapath.next_pc, datapath.ir],
    ID: [datapath.opcode, datapath.mode, datapath.a, datapath.b, datapath.immediate],
    EXE: [alu.op, alu.a, alu.b, alu.flags, datapath.alu_out],
    MEM: [
      datapath.data_memory.write,
      datapath.data_memory.address,
      datapath.data_memory.data_in,
      datapath.mdr,
    ],
    WB: Object.values(registers.write[0]),
    Control: [control_unit.control],
    Registers: [registers.registers],
  };
}

function controlTable({ control_unit }: Risc16): Table {
  const shapes: Record<string, number | object> = { ...Control.fields, pc_src: PcSrc };
  const values = { ...control_unit.control.value, pc_src: control_unit.pc_src.value };
  const rows = Object.entries(values).map(([name, value]) => {
    const [meaning = ""] = Object.entries(shapes[name]).find(([, code]) => code === value) ?? [];
    return [name, value, meaning];
  });
  // Until IF ends, the instruction register holds the instruction before.
  const decoded = control_unit.sequencer.state.current !== "IF";
  return { name: "control", columns: ["signal", "value", "selects"], rows: decoded ? rows : [] };
}

function datapathTable({ datapath }: Risc16): Table {
  const names = ["ir", "a", "b", "immediate", "alu_out", "mdr"] as const;
  const rows = names.map((name) => {
    const { value } = datapath[name];
    return [name, hex(value, 16), (value << 16) >> 16];
  });
  return { name: "datapath", columns: ["name", "hex", "signed"], rows };
}

export function risc16View(dut: Risc16): View {
  const { state } = dut.control_unit.sequencer;
  return {
    stages: STATES.map((name) => ({ name })),
    occupants: () => (dut.halted.value ? [] : [{ pc: dut.datapath.pc.value, stage: state.current }]),
    tables: () => [controlTable(dut), datapathTable(dut)],
    waves: risc16Waves(dut),
  };
}
