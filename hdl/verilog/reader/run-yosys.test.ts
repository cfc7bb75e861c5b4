import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../../../tools/testing/scratch.ts";
import { runYosys } from "./run-yosys.ts";

vi.mock("node:module", async (original) => {
  const { createRequire } = await original();
  return {
    createRequire: () => ({ resolve: () => createRequire(import.meta.url).resolve("./not-installed") }),
  };
});

test("with neither yosys nor the package, the message says how to get one", () => {
  vi.stubEnv("PATH", scratch()("nowhere"));
  onTestFinished(() => vi.unstubAllEnvs());
  expect(() => runYosys("", new Map())).toThrow(
    /put yosys on the PATH, or run `npm install .*@yowasp\/yosys`/,
  );
});
