import { expect, test } from "vitest";
import { scratch } from "../../../testing/scratch.ts";
import { findYowasp } from "./run.ts";

test("where the package is not installed either, the message says how to get a Yosys", () => {
  expect(() => findYowasp([scratch()("package.json")])).toThrow(
    /put yosys on the PATH, or run `npm install .*@yowasp\/yosys`/,
  );
});
