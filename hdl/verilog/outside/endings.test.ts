import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { afterEach, describe, expect, test, vi } from "vitest";
import { AssertionFailure, Simulation } from "../../index.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import { captured, NEED, opaque, run, sourceOf } from "./testing/designs.ts";

const clocked = (body: string) =>
  opaque(
    `module m(input clk, output reg [7:0] n = 0);\n always @(posedge clk) begin n <= n + 1; ${body} end endmodule`,
  );
const HANG = "if (n == 3) forever n = n;";

/** The living processes that descend from one. */
function descendants(pid = process.pid) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat=,comm="], { encoding: "utf8" })
    .trim()
    .split("\n");
  const all = rows
    .map((row) => row.trim().split(/\s+/))
    .filter(([, , state, name]) => state[0] !== "Z" && name !== "ps");
  const found = [[String(pid)]];
  for (const [parent] of found) found.push(...all.filter((row) => row[1] === parent));
  return found
    .slice(1)
    .map(([id, , , name]) => ({ pid: Number(id), name }))
    .filter(({ name }) => !/esbuild/.test(name));
}

const longRun = async ({ dut, tb }) => {
  tb.clock(dut.clk);
  await tb.step(100);
};

describe.skipIf(lacks("iverilog", "vvp", "ps"))("a simulator that ends", () => {
  afterEach(async () => {
    vi.unstubAllEnvs();
    // A process closes its files a moment before it is gone.
    await vi.waitFor(() => expect(descendants()).toEqual([]), { timeout: 10_000 });
  });

  test.each(["$finish", "$stop"])("by %s is told with its line and time", async (task) => {
    await expect(run(clocked(`if (n == 40) ${task};`), longRun)).rejects.toThrow(
      `m.v:2:1: the design called ${task} at time 405`,
    );
  });

  test.each(['$error("n is %0d", n)', '$fatal(1, "n is %0d", n)'])(
    "by %s is a failed assertion",
    async (task) => {
      captured();
      const failure = await run(clocked(`if (n == 40) ${task};`), longRun).catch((error) => error);
      expect(failure).toBeInstanceOf(AssertionFailure);
      expect(failure.message).toContain("m.v:2:1: assertion failed in m at time 405: n is 40");
    },
  );

  test("by hanging is stopped", async () => {
    vi.stubEnv("POSEDGE_ENGINE_TIMEOUT", "1.5");
    await expect(run(clocked(HANG), longRun)).rejects.toThrow(
      /Icarus did not answer for 1.5 s after time \d+, and was stopped/,
    );
  });

  test("while it compiles without end is stopped", () => {
    vi.stubEnv("POSEDGE_ENGINE_TIMEOUT", "0.3");
    const endless = "function integer f(input a); while (1) f = 0; endfunction localparam P = f(0);";
    expect(opaque(`module m(output y); ${endless} assign y = P; endmodule`)).toThrow(
      "iverilog did not finish in 1 s, and was stopped",
    );
  });

  test("by Ctrl-C during a hang does not wait for the timeout", async () => {
    const file = scratch({
      "m.v": 'module m; reg n; initial begin #1 $display("hanging"); $fflush; forever n = 0; end endmodule',
    })("m.v");
    const script = `const { Simulation } = await import("${new URL("../../index.ts", import.meta.url)}");
      const { opaqueModule } = await import("${new URL("opaque.ts", import.meta.url)}");
      const source = { ...${JSON.stringify(sourceOf(file, "m"))}, dataFiles: new Map() };
      process.on("SIGINT", () => {});
      new Simulation(opaqueModule(source, ${JSON.stringify(NEED)})).advanceTo(5);`;
    const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script], {
      detached: true,
    });
    const said = text(child.stderr);
    await once(child.stdout, "data");
    process.kill(-child.pid, "SIGINT");
    expect(await said).toContain("Icarus was interrupted after time 0");
  });

  test("by a crash gives no value afterwards", () => {
    const dut = clocked("")();
    const simulation = new Simulation(dut, { engine: "icarus" });
    simulation.clock(dut.clk);
    simulation.step(2);
    process.kill(descendants().find(({ name }) => name.endsWith("vvp")).pid, "SIGKILL");
    expect(() => simulation.step()).toThrow("Icarus was ended by SIGKILL after time 15");
    expect(() => dut.n.value).toThrow("Icarus, which has ended");
  });

  test("with its testbench has finished the design's files, and left none of ours", async () => {
    const path = scratch({ "temporary/keep": "" });
    const make = opaque(
      `module m(input clk); integer f; initial f = $fopen("${path("log")}", "w"); always @(posedge clk) $fwrite(f, "."); endmodule`,
    );
    vi.stubEnv("TMPDIR", path("temporary"));
    await run(make, longRun);
    expect(readFileSync(path("log"), "utf8")).toBe(".".repeat(100));
    expect(readdirSync(path("temporary"))).toEqual(["keep"]);
  });

  test("does so even if it hangs and we are killed", async () => {
    const file = scratch({
      "m.v": 'module m; reg n; initial begin #1 $display("hanging"); $fflush; forever n = 0; end endmodule',
    })("m.v");
    const script = `const { Simulation } = await import("${new URL("../../index.ts", import.meta.url)}");
      const { opaqueModule } = await import("${new URL("opaque.ts", import.meta.url)}");
      const source = { ...${JSON.stringify(sourceOf(file, "m"))}, dataFiles: new Map() };
      new Simulation(opaqueModule(source, ${JSON.stringify(NEED)})).advanceTo(5);`;
    const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script]);
    await once(child.stdout, "data");
    const left = descendants(child.pid).map(({ pid }) => pid);
    expect(left.length).toBeGreaterThan(1);
    child.kill("SIGKILL");
    const living = () =>
      execFileSync("ps", ["-A", "-o", "pid=,stat="], { encoding: "utf8" })
        .split("\n")
        .filter((row) => left.includes(Number.parseInt(row, 10)) && !row.includes("Z"));
    while (living().length > 0) await setTimeout(300);
  });
});
