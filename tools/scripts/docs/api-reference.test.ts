import { expect, test } from "vitest";
import { apiReference } from "./api-reference.ts";

const { pages, undocumented } = apiReference();

test.each([...pages.keys()])("docs/api/%s is up to date", async (file) => {
  await expect(pages.get(file)).toMatchFileSnapshot(`../../../docs/api/${file}`);
});

test("every export and every method has a doc comment", () => {
  expect(undocumented).toEqual([]);
});
