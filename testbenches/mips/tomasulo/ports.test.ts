import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { posedge } from "../../../tools/cli/testing/posedge.ts";

const specified = JSON.parse(readFileSync(new URL("fixtures/specified-ports.json", import.meta.url), "utf8"));
const manual = readFileSync(new URL("../../../docs/cores/tomasulo.md", import.meta.url), "utf8");

test.each(["dispatch-unit", "reorder-buffer"])(
  "%s has the specified ports, and its others are in the manual",
  async (name) => {
    const ports = JSON.parse((await posedge(["ports", name, "--json"])).stdout);
    const required = ["input", "output"].flatMap((direction) =>
      Object.entries(specified[name][`${direction}s`]).map(([name, width]) => ({ name, direction, width })),
    );
    expect(ports).toEqual(expect.arrayContaining(required));

    const added = ports.filter((port) => !required.some(({ name }) => name === port.name));
    expect(added.filter((port) => !manual.includes(`\`${port.name}\``))).toEqual([]);
  },
);
