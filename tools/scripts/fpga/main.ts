/** `npm run fpga`: the checks that need synthesis, which take too long for `npm test`. */
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Command, Option } from "commander";
import { InputError } from "../../../hdl/io/index.ts";
import { buildBitstream } from "./bitstream.ts";
import { compareCells } from "./cells.ts";

const { only, keep, program } = new Command("npm run fpga --")
  .addOption(new Option("--only <step>", "take one of the two steps").choices(["cells", "bitstream"]))
  .option("--keep <folder>", "leave the files there, chip.bin among them")
  .option("--program <file>", "put this risc16 program on the chip, and run no testbench")
  .parse()
  .opts<{ only?: string; keep?: string; program?: string }>();

const folder = keep ? resolve(keep) : mkdtempSync(join(tmpdir(), "posedge-fpga-"));
try {
  mkdirSync(folder, { recursive: true });
  if (only !== "bitstream") {
    const { table, worse } = compareCells(folder);
    console.log(`${table.join("\n")}\n`);
    if (worse.length > 0) {
      console.error(`Larger than by hand: ${worse.join(", ")}`);
      process.exitCode = 1;
    }
  }
  if (only !== "cells") console.log((await buildBitstream(folder, program)).join("\n"));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
} finally {
  if (!keep) rmSync(folder, { recursive: true });
}
