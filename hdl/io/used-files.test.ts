import { linkSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratch } from "../bench/testing/benches.ts";
import { createFile, guardingInputs, noteRead, readText, removeFile, writeText } from "./index.ts";

function source() {
  const path = scratch("source.v");
  writeFileSync(path, "precious");
  return path;
}

test.each([
  ["readText", readText],
  ["another program", noteRead],
  ["a module loader", (path) => noteRead(`${pathToFileURL(path)}?version=1`)],
])("a file read by %s cannot be replaced under any of its names", async (_, read) => {
  const path = source();
  symlinkSync(path, `${path}.soft`);
  linkSync(path, `${path}.hard`);
  await guardingInputs(async () => {
    read(path);
    for (const name of [path, `${path}.soft`, `${path}.hard`])
      for (const write of [writeText, createFile, removeFile])
        expect(() => write(name, "lost")).toThrow(`will not write over ${name}`);
  });
  expect(await readFile(path, "utf8")).toBe("precious");
});

test("a file can be written again if this work made it, or if earlier work read it", async () => {
  const path = source();
  await guardingInputs(async () => readText(path));
  await guardingInputs(async () => {
    writeText(path, "first");
    writeText(path, `${readText(path)}, second`);
  });
  expect(readFileSync(path, "utf8")).toBe("first, second");
});
