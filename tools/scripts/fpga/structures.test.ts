import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { elaborate, exportVerilog } from "../../../hdl/index.ts";
import { lacks } from "../../../hdl/testing/external.ts";
import { icarus } from "../../../hdl/verilog/testing/outside-tools.ts";
import { STRUCTURES } from "./structures.ts";

const TWINS = readFileSync(new URL("twins.v", import.meta.url), "utf8");

// Cell counts mean nothing unless the two do the same. A twin starts at X, so only the cycles in which it is known count.
test.skipIf(lacks("iverilog")).each(STRUCTURES.map((each) => [each.name, each]))(
  "%s does what its twin does",
  (name, Structure) => {
    const ports = elaborate(new Structure()).top.nets.filter((net) => net.direction);
    const [inputs, outputs] = ["input", "output"].map((side) =>
      ports.filter(({ direction, name }) => direction === side && name !== "clk"),
    );
    const instance = (module, side) =>
      `${module} ${side} (${ports.map((port) => `.${port.name}(${port.direction === "output" ? `${side}_` : ""}${port.name})`)});`;
    const all = (side) => `{${outputs.map((port) => `${side}_${port.name}`)}}`;
    const rarely = { rst: "$random % 64 == 0", rst_n: "$random % 512 != 0" };
    const bench = `module bench;
    reg clk = 0; integer same = 0, different = 0;
    ${inputs.map((port) => `reg [${port.width - 1}:0] ${port.name};`).join(" ")}
    ${outputs.map((port) => `wire [${port.width - 1}:0] ours_${port.name}, twin_${port.name};`).join(" ")}
    ${instance(`exported_${name}`, "ours")} ${instance(name, "twin")}
    initial begin
      repeat (4000) begin
        ${inputs.map((port) => `${port.name} = ${rarely[port.name] ?? "$random"};`).join(" ")}
        #1 clk = 1; #1 clk = 0;
        if (^${all("twin")} !== 1'bx) if (${all("twin")} === ${all("ours")}) same = same + 1; else different = different + 1;
      end
      $display("%0d %0d", same > 1000, different);
    end
  endmodule`;
    expect(icarus(exportVerilog(new Structure(), { prefix: "exported_" }) + TWINS + bench)).toBe("1 0\n");
  },
);
