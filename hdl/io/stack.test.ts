import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratch } from "../testing/scratch.ts";
import { outsideFrames } from "./stack.ts";

const fileIn = (place) => outsideFrames(`Error\n    at Top.build (${place}:3:7)`)[0].file;

test("a frame's file is found, whether a path, a URL or an escaped path names it", () => {
  const file = scratch({ "top.ts": "" })("top.ts");
  expect([file, pathToFileURL(file).href, encodeURI(file)].map(fileIn)).toEqual([file, file, file]);
});

test("a file whose own name looks escaped keeps it", () => {
  const file = scratch({ "100%20.ts": "" })("100%20.ts");
  expect(fileIn(file)).toBe(file);
});
