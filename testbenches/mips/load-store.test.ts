import { expect, test } from "vitest";
import { Simulation } from "../../hdl/index.ts";
import { Access } from "../../modules/mips/control.ts";
import { Cause } from "../../modules/mips/core.ts";
import { DataAccess } from "../../modules/mips/data-access.ts";
import { DEFAULT_MAP } from "../../modules/mips/memory-map.ts";

const dut = new DataAccess({ map: DEFAULT_MAP });
new Simulation(dut);
dut.word.value = 0x8192a3b4;
dut.source.value = 0x11223344;
const DATA = 0x10010000;

function apply(kind, access, address) {
  dut.read.value = kind === "load";
  dut.write.value = kind === "store";
  dut.access.value = Access[access];
  dut.address.value = address;
}

test.each([
  ["Word", 0, 0x8192a3b4],
  ["Byte", 1, 0xffffffa3],
  ["ByteUnsigned", 3, 0x81],
  ["Half", 2, 0xffff8192],
  ["HalfUnsigned", 0, 0xa3b4],
  ["Left", 0, 0xb4223344],
  ["Left", 3, 0x8192a3b4],
  ["Right", 0, 0x8192a3b4],
  ["Right", 2, 0x11228192],
])("a load of %s at offset %i", (access, offset, data) => {
  apply("load", access, DATA + offset);
  expect([dut.data.value, dut.cause.value, dut.store.mask.value]).toEqual([data, Cause.None, 0]);
});

test.each([
  ["Word", 0, "11223344"],
  ["Byte", 2, "..44...."],
  ["Half", 2, "3344...."],
  ["Left", 1, "....1122"],
  ["Right", 1, "223344.."],
])("a store of %s at offset %i writes %s", (access, offset, bytes) => {
  apply("store", access, DATA + offset);
  const { mask, data } = dut.store.value;
  const lanes = [3, 2, 1, 0].map((lane) =>
    (mask >> lane) & 1 ? ((data >> (8 * lane)) & 0xff).toString(16) : "..",
  );
  expect(lanes.join("")).toBe(bytes);
});

test.each([
  ["load", "Word", DATA + 2, "MisalignedLoad"],
  ["store", "Half", DATA + 1, "MisalignedStore"],
  ["load", "Word", 1, "MisalignedLoad"],
  ["load", "Byte", 0, "BadLoad"],
  ["load", "Byte", 0x7fffffff, "None"],
  ["load", "Byte", 0x80000000, "BadLoad"],
  ["load", "Word", 0x00400000, "None"],
  ["store", "Word", 0x00400000, "BadStore"],
  ["neither", "Word", 1, "None"],
])("%s of %s at %i raises %s, and stores nothing", (kind, access, address, cause) => {
  apply(kind, access, address);
  expect([dut.cause.value, dut.store.mask.value]).toEqual([Cause[cause], 0]);
});
