import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { VIEWS } from "./curated.ts";

test("every tracked view has a test here that holds it to its design", () => {
  const here = new URL(".", import.meta.url);
  const tested = readdirSync(here).flatMap((file) => {
    const calls = readFileSync(new URL(file, here), "utf8").matchAll(/curatedView\(\s*"([^"]+)"/g);
    return [...calls].map(([, name]) => `${name}.gtkw`);
  });
  const tracked = readdirSync(VIEWS).filter((file) => file.endsWith(".gtkw"));
  expect(tracked.sort()).toEqual(tested.sort());
});
