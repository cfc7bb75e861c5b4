import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { input, Module, memory, output, Simulation } from "../index.ts";

class Rom extends Module {
  m = memory(this.params.depth, this.params.width, { init: this.params.init });
  a = input(3);
  y = output(this.params.width);
  build() {
    this.y.assign(this.m.read(this.a));
  }
}

test.each([1, 8, 9, 16, 17, 32, 33, 64, 65, 200])("words of %i bits start as init says", (width) => {
  const ones = (1n << BigInt(width)) - 1n;
  const top = 1n << BigInt(width - 1);
  const cases = [
    [-1, [ones, ones, ones, ones, ones]],
    [
      [1, top, -1],
      [1n, top, ones, 0n, 0n],
    ],
    [Uint8Array.of(0, 1), [0n, 1n, 0n, 0n, 0n]],
    [(i) => (i % 2 ? top : 1), [1n, top, 1n, top, 1n]],
  ];
  for (const [init, words] of cases) {
    for (const options of [{}, { x: true }]) {
      const rom = new Rom({ depth: 5, width, init });
      new Simulation(rom, options);
      const given = options.x ? (init.length > 1 ? init.length : 5) : 5;
      expect(words.slice(0, given).map((_, i) => BigInt(rom.m.peek(i)))).toEqual(words.slice(0, given));
    }
  }
});

test("a word that does not fit is refused", () => {
  expect(() => new Simulation(new Rom({ depth: 5, width: 8, init: (i) => 64 * i }))).toThrow(
    /256 does not fit in 8 bits/,
  );
});

test("the contents of a large memory stay out of the heap", () => {
  const script = `
    import { memory, Module, Simulation } from ${JSON.stringify(new URL("../index.ts", import.meta.url))};
    class Large extends Module {
      same = memory(2 ** 26, 8, { init: 7 });
      counted = memory(2 ** 22, 32, { init: (i) => i });
      build() {}
    }
    const large = new Large();
    new Simulation(large);
    console.log(large.same.peek(2 ** 26 - 1), large.counted.peek(2 ** 22 - 1));`;
  const args = ["--max-old-space-size=80", "--import", "tsx", "--input-type=module", "-e", script];
  expect(execFileSync(process.execPath, args, { encoding: "utf8" })).toBe(`7 ${2 ** 22 - 1}\n`);
});
