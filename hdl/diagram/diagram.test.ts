import { describe, expect, test } from "vitest";
import {
  always,
  bundle,
  connect,
  input,
  Module,
  memory,
  mux,
  output,
  posedge,
  reg,
  times,
  when,
  wire,
} from "../index.ts";
import { elaborate } from "../lang/elaborate.ts";
import { blockDiagram, diagramSvg, findScope } from "./index.ts";

const Packet = bundle({ valid: 1, data: 8 });

class Stage extends Module {
  clk = input(1);
  rst = input(1);
  in = input(Packet);
  out = output(Packet);
  held = reg(Packet, { reset: 0 });
  build() {
    always(posedge(this.clk), { reset: this.rst }, () => this.held.next(this.in));
    this.out.assign(this.held);
  }
}

class Top extends Module {
  clk = input(1);
  rst = input(1);
  packet = input(Packet);
  bypass = input(1);
  where = input(2);
  stored = output(8);
  stage = times(2, () => new Stage());
  link = wire(Packet);
  count = reg(2, { reset: 0 });
  words = memory(4, 8);
  build() {
    const [first, second] = this.stage;
    first.in.assign(this.packet);
    this.link.assign(first.out);
    second.in.assign({ valid: this.link.valid, data: mux(this.bypass, this.packet.data, this.link.data) });
    always(posedge(this.clk), { reset: this.rst }, () =>
      when(second.out.valid, () => {
        this.count.next(this.count.add(1));
        this.words.write(this.count, second.out.data);
      }),
    );
    this.stored.assign(this.words.read(this.where));
  }
}

function draw(design, scope = "", hide = []) {
  const netlist = elaborate(design);
  return blockDiagram(netlist, findScope(netlist.top, scope), hide);
}

/** One line for each arrow, such as `stage_1.out → count (logic)`. */
function arrows({ wires }) {
  return wires
    .flatMap(({ from, taps }) =>
      taps.map(
        ({ block, route }) => `${from.name} → ${block.name}${route === "direct" ? "" : ` (${route})`}`,
      ),
    )
    .sort();
}

test("has the ports, children, registers and memories, in the order of flow, and no clock or reset", () => {
  const { blocks } = draw(new Top());
  const inner = blocks.filter(({ kind }) => kind !== "input").map(({ kind, name }) => `${kind} ${name}`);
  expect(inner).toEqual([
    "module stage_0",
    "mux in_data",
    "module stage_1",
    "register count",
    "memory words",
    "output stored",
  ]);
  expect(blocks.filter(({ kind }) => kind === "input").map(({ name }) => name)).toEqual([
    "packet",
    "bypass",
    "where",
  ]);
});

test("follows values, conditions, choices and addresses", () => {
  expect(arrows(draw(new Top()))).toEqual([
    "bypass → in_data (select)",
    "count → words",
    "in_data → stage_1",
    "packet → in_data",
    "packet → stage_0",
    "stage_0 → in_data",
    "stage_0 → stage_1",
    "stage_1 → count (logic)",
    "stage_1 → words",
    "where → words",
    "words → stored",
  ]);
});

test("a bundle is one bus, under the name that the module gives it", () => {
  const leaving = draw(new Top()).wires.filter(({ from }) => from.kind === "module");
  const buses = leaving.flatMap(({ buses }) => buses.map(({ name, carriers }) => [name, carriers.length]));
  expect(buses.sort()).toEqual([
    ["link", 2],
    ["out", 2],
  ]);
});

describe("choosing", () => {
  test.each(["stage_1", "Top.stage_1", "stage[1]", "stage.1"])("the scope %s", (path) => {
    const diagram = draw(new Top(), path);
    expect([diagram.title, arrows(diagram)]).toEqual(["Top.stage_1 (Stage)", ["held → out", "in → held"]]);
  });

  test("hidden blocks go with their wires, and the diagram says so", async () => {
    const diagram = draw(new Top(), "", ["co*", "where"]);
    expect(arrows(diagram).join()).not.toMatch(/count|where/);
    expect(await diagramSvg(diagram)).toContain("not shown: count, where");
  });

  test("a wrong name is refused", () => {
    expect(() => draw(new Top(), "stage_0.x")).toThrow('Top.stage_0 has no instance "x"; it has none');
    expect(() => draw(new Top(), "", ["cuont"])).toThrow('has no block "cuont"; did you mean "count"?');
  });
});

test("a thousand instances in a row are one block", () => {
  class Chain extends Module {
    clk = input(1);
    rst = input(1);
    in = input(Packet);
    out = output(Packet);
    stage = times(1000, () => new Stage());
    build() {
      for (const [i, stage] of this.stage.entries()) stage.in.assign(this.stage[i - 1]?.out ?? this.in);
      connect(this.stage[999]);
    }
  }
  const diagram = draw(new Chain());
  expect(arrows(diagram)).toEqual(["in → stage_*", "stage_* → out"]);
  expect(diagram.blocks[1].detail).toBe("1000 × Stage");
});

test("logic of any depth is followed", () => {
  class Deep extends Module {
    a = input(8);
    y = output(8);
    build() {
      this.y.assign(times(20_000, () => 0).reduce((sum) => sum.add(1), this.a));
    }
  }
  expect(arrows(draw(new Deep()))).toEqual(["a → y (logic)"]);
});

test("names stay text, and an empty module can be drawn", async () => {
  class Empty extends Module {
    build() {}
  }
  Object.defineProperty(Empty, "name", { value: '<b a="1">&\u0007' });
  const svg = await diagramSvg(draw(new Empty()));
  expect(svg).toContain(">&#60;b a=&#34;1&#34;&#62;&#38;\\u{7}</text>");
  expect(svg).not.toContain("NaN");
});
