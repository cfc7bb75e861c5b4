import { expect, test } from "vitest";
import { comb, elaborate, input, Module, memory, output, switchOn, when } from "../index.ts";

function top(build) {
  class Top extends Module {
    a = input(1);
    b = input(1);
    y = output(1);
    build() {
      comb(() => build(this, () => this.y.assign(this.a.xor(this.b))));
    }
  }
  return new Top();
}

test.each([
  [
    "an elseWhen",
    ({ a, b }, drive) =>
      when(a, drive)
        .elseWhen(b, () => when(a, drive))
        .otherwise(drive),
  ],
  [
    "a case of a full switchOn",
    ({ a, b }, drive) =>
      switchOn(a)
        .is(0, drive)
        .is(1, () => when(b, drive)),
  ],
  ["a missing case", ({ a }, drive) => switchOn(a).is(0, drive)],
])("a wire that is left open in %s alone is a latch", (_, build) => {
  expect(() => elaborate(top(build))).toThrow("Top.y is not assigned on every path");
});

test("a module cannot read its child's memory", () => {
  class Rom extends Module {
    address = input(1);
    word = output(4);
    words = memory(2, 4, { init: 3 });
    build() {
      this.word.assign(this.words.read(this.address));
    }
  }
  class Top extends Module {
    y = output(4);
    rom = new Rom();
    build() {
      this.rom.address.assign(0);
      this.y.assign(this.rom.words.read(1));
    }
  }
  expect(() => elaborate(new Top())).toThrow("Top reads Top.rom.words; a module reaches only");
});
