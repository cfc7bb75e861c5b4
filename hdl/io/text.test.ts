import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { decodeText, MAX_FILE_BYTES, readText, readTextChunks } from "./text.ts";

const folder = mkdtempSync(join(tmpdir(), "posedge text "));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(bytes) {
  writeFileSync(join(folder, "file.txt"), bytes);
  return join(folder, "file.txt");
}

const TEXT = "# café – 5 €\nli $t0, 1";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16", utf16(TEXT)],
  ["UTF-16 with a mark", utf16(`\ufeff${TEXT}`)],
  ["big-endian UTF-16", utf16(TEXT).swap16()],
  ["big-endian UTF-16 with a mark", utf16(`\ufeff${TEXT}`).swap16()],
  ["Windows-1252", Buffer.from("# caf\xe9 \x96 5\xa0\x80\nli $t0, 1", "latin1")],
  ["CRLF and a DOS end", Buffer.from(`${TEXT.replace("\n", "\r\n")}\x1a`)],
  ["CR", Buffer.from(TEXT.replace("\n", "\r"))],
  ["pasted spaces", Buffer.from(TEXT.replaceAll(" ", "\u00a0").replace("li", "l\u200bi"))],
])("reads %s", (_, bytes) => {
  expect(readText(saved(bytes))).toBe(TEXT);
  expect([...readTextChunks(saved(bytes))].join("")).toBe(TEXT);
});

test("an empty file is empty text", () => {
  expect(readText(saved(""))).toBe("");
});

test.each(["utf8", "utf16le"] as const)("pieces of %s may end inside a character or a CRLF", (encoding) => {
  for (let shift = 0; shift < 6; shift++) {
    const text = `${"x".repeat(shift)}${"😀\r\n".repeat(50_000)}`;
    const pieces = [...readTextChunks(saved(Buffer.from(`\ufeff${text}`, encoding)))];
    expect(pieces.length).toBeGreaterThan(1);
    expect(pieces.join("") === text.replaceAll("\r", "")).toBe(true);
  }
});

test("says why a file cannot be read", () => {
  expect(() => readText(join(folder, "none.s"))).toThrow(/none\.s: no such file/);
  expect(() => readText(folder)).toThrow("is a directory");
  expect(() => decodeText(Buffer.from("PK\x03\x04\0\0\0\0"), "a.zip")).toThrow(
    "a.zip: this is a binary file",
  );
  const huge = saved("");
  truncateSync(huge, MAX_FILE_BYTES + 1);
  expect(() => readText(huge)).toThrow("larger than the limit of 64 MiB");
});
