import { expect, test } from "vitest";
import { apiReference } from "./api-reference.ts";

const { pages } = apiReference();

test.each([...pages.keys()])("docs/api/%s is up to date", async (file) => {
  await expect(pages.get(file)).toMatchFileSnapshot(`../../../docs/api/${file}`);
});
