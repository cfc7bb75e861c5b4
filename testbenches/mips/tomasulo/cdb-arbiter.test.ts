import { expect } from "vitest";
import { CdbArbiter } from "../../../modules/mips/tomasulo/cdb-arbiter.ts";
import { benchesOf } from "./testing/clocked.ts";

benchesOf(() => new CdbArbiter())(
  "publishes one result a cycle, the slowest unit's first",
  async (dut, tb) => {
    const units = [dut.div, dut.mul, dut.ld_st, dut.integer];
    for (const [tag, unit] of units.entries()) unit.result.value = { valid: 1, tag, data: 10 + tag };
    for (const [tag, unit] of units.entries()) {
      expect(dut.cdb.value).toMatchObject({ valid: 1, tag, data: 10 + tag });
      expect(units.map(({ grant }) => grant.value)).toEqual(units.map((other) => Number(other === unit)));
      await tb.step();
      unit.result.valid.value = 0;
    }
    expect(dut.cdb.valid.value).toBe(0);
  },
);
