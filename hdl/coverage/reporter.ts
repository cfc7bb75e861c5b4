/** `posedge/coverage`: coverage over a whole run of vitest. */
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onExit } from "../io/exit.ts";
import { writeText } from "../io/write.ts";
import { FOLDER_VARIABLE, readFolder } from "./folder.ts";
import { lcovOf } from "./lcov.ts";
import { summaryOf } from "./summary.ts";

const OUTPUT = join("coverage", "posedge");

/**
 * A reporter for vitest, which has every simulation count its coverage: `vitest run --reporter=default
 * --reporter=posedge/coverage`. It prints a summary of them all, and writes lcov.info and summary.txt to coverage/posedge.
 */
export default class CoverageReporter {
  readonly #folder = mkdtempSync(join(tmpdir(), "posedge-coverage-"));

  constructor() {
    // Workers start later, and inherit it.
    process.env[FOLDER_VARIABLE] = this.#folder;
    onExit(() => rmSync(this.#folder, { recursive: true, force: true }));
  }

  /** Vitest calls it when all tests have run. */
  onTestRunEnd(): void {
    const counts = readFolder(this.#folder);
    // In watch mode, another run follows.
    for (const name of readdirSync(this.#folder)) rmSync(join(this.#folder, name));
    writeText(join(OUTPUT, "lcov.info"), lcovOf(counts));
    writeText(join(OUTPUT, "summary.txt"), `${summaryOf(counts, Number.POSITIVE_INFINITY)}\n`);
    console.log(`\n${summaryOf(counts)}\nAll of it is in ${OUTPUT}.`);
  }
}
