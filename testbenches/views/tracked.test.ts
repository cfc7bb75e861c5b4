import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { VIEWS } from "../../tools/testing/views.ts";

test("every tracked view has a test here that holds it to its design", () => {
  const named = (folder, suffix) =>
    (existsSync(folder) ? readdirSync(folder) : [])
      .filter((file) => file.endsWith(suffix))
      .map((file) => file.slice(0, -suffix.length));
  expect([...named(VIEWS, ".gtkw"), "tracked"].sort()).toEqual(
    named(new URL(".", import.meta.url), ".test.ts").sort(),
  );
});
