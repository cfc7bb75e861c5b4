import { expect, test } from "vitest";
import { lacks } from "../../../hdl/testing/external.ts";
import { icarus, PASSED } from "../../../hdl/verilog/testing/outside-tools.ts";
import { posedge, scratch } from "../../../tools/cli/testing/posedge.ts";

const SOURCE = `
main:   li     $t0, 3
        mtc1   $t0, $f0
        cvt.d.w $f0, $f0
        sqrt.d $f2, $f0
        div.d  $f4, $f0, $f2
        madd.d $f4, $f0, $f4, $f2
        sdc1   $f4, -12($sp)
        li     $t1, 12
        mtc0   $t1, $11
        mtc0   $zero, $9
        lui    $s0, 0xffff
        lw     $t1, 8($s0)
        sw     $t1, 12($s0)
        lw     $t2, 1($zero)
        li     $v0, 10
        syscall

        .ktext 0x80000180
        mtc0   $zero, $11
        mfc0   $k0, $14
        addiu  $k0, $k0, 4
        mtc0   $k0, $14
        eret
`;

test.skipIf(lacks("iverilog", "vvp"))(
  "a core with all its coprocessors runs the same in Icarus",
  async () => {
    const at = scratch({ "all.s": SOURCE });
    const { stdout } = await posedge([
      "verilog",
      "pipeline",
      "--set",
      "memoryMap=compact",
      "--testbench",
      at("all.s"),
    ]);
    expect(stdout).toMatch(/module Coprocessor1\b/);
    expect(icarus(stdout, "2012")).toMatch(PASSED);
  },
);
