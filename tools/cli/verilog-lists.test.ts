import { afterEach, expect, test, vi } from "vitest";
import { scratch } from "../../hdl/testing/scratch.ts";
import { readList } from "./verilog-lists.ts";

const EMPTY = { "rtl/a.v": "", "rtl/b c.sv": "", "inc/x.vh": "", "lib/y.v": "" };

function read(path: string) {
  const project = { files: [], include: [], defines: [] };
  readList(path, project);
  return project;
}

afterEach(() => void vi.unstubAllEnvs());

test("a list has files, folders to search, macros, a top and other lists", () => {
  const at = scratch({
    ...EMPTY,
    "all.f":
      '\ufeff// The core.\r\n+incdir+inc+lib -y lib +libext+.v\r\n/* old.v\r\n*/ rtl\\a.v # first\r\n-F rtl/more.f\r\n+define+A+B=2 -DC -D D="x y" --top-module a',
    "rtl/more.f": '"$(RTL)/b c.sv"',
  });
  vi.stubEnv("RTL", at("rtl"));
  expect(read(at("all.f"))).toEqual({
    files: [at("rtl/a.v"), at("rtl/b c.sv")],
    include: [at("inc"), at("lib"), at("lib")],
    defines: ["A", "B=2", "C", 'D="x y"'],
    top: "a",
  });
});

test.each([
  ["rtl/a.v\nrtl/z.v", "bad.f:2: there is no rtl/z.v"],
  ["\n\n$NO_SUCH_VARIABLE/a.v", "bad.f:3: the environment variable NO_SUCH_VARIABLE is not set"],
  ["-f bad.f", "bad.f is a list that names itself"],
  ["rtl/a.v -y", "bad.f:1: -y needs a value"],
])("the list %j is refused", (text, message) => {
  expect(() => read(scratch({ ...EMPTY, "bad.f": text })("bad.f"))).toThrow(message);
});
