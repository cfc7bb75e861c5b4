import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { RecordFile } from "./record-file.ts";

test("a dump large enough for the second thread has every record, in order", async () => {
  const folder = mkdtempSync(join(tmpdir(), "posedge-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "large.vcd");
  const file = new RecordFile(path);
  const expected = [];
  for (let step = 0; step < 4_000; step++) {
    // Now and then a record is larger than the buffers.
    const changes = `b${step.toString(2).repeat(step % 1500 === 1499 ? 400_000 : step % 100 === 99 ? 20_000 : 500)} a\n`;
    file.append(changes);
    expected.push(changes);
    // Leaves the thread time to start.
    if (step % 500 === 0) await setTimeout(40);
  }
  file.close();
  expect(readFileSync(path).equals(Buffer.from(expected.join("")))).toBe(true);
});
