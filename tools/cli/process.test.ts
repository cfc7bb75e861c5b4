// What only a real process shows: signals, pipes and devices.
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { posedge, scratch } from "./testing/posedge.ts";

const PRINT_FOREVER = "li $v0, 1\nagain: syscall\n j again\n";
const PROMPT_AND_DOUBLE =
  "li $a0, '?'\n li $v0, 11\n syscall\n li $v0, 5\n syscall\n sll $a0, $v0, 1\n li $v0, 1\n syscall\n";

/** Starts a run, and waits for its first output. */
async function start(source: string) {
  const at = scratch({ "a.s": source });
  const args = ["run", at("a.s"), "--core", "single-cycle", "--vcd", at("a.vcd"), "--max-cycles", "1e9"];
  const child = spawn(process.execPath, ["--import", "tsx", "tools/cli/main.ts", ...args]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const)
    child[name].on("data", (chunk) => (printed[name] += chunk));
  const ended = once(child, "close").then(([status]) => ({ status, ...printed }));
  await once(child.stdout, "data");
  return { child, ended, vcd: at("a.vcd") };
}

async function expectReadable(vcd: string) {
  expect(readFileSync(vcd, "utf8").at(-1)).toBe("\n");
  expect(await posedge(["wave", vcd, "--signals", "SingleCycle.clk", "--to", "50"])).toMatchObject({
    status: 0,
    stderr: "",
  });
}

async function expectInterrupted({ child, ended, vcd }: Awaited<ReturnType<typeof start>>) {
  child.kill("SIGINT");
  const { status, stderr } = await ended;
  expect([status, stderr]).toEqual([
    130,
    expect.stringMatching(/a\.s:\d: stopped at pc 0x\w+: interrupted\n/),
  ]);
  await expectReadable(vcd);
}

test.skipIf(process.platform === "win32")(
  "Ctrl-C says where the run was, and leaves readable waves",
  async () => {
    await expectInterrupted(await start(PRINT_FOREVER));
  },
);

test.skipIf(process.platform === "win32")(
  "a prompt shows before the program waits, and Ctrl-C ends the wait",
  async () => {
    const run = await start(`again: ${PROMPT_AND_DOUBLE} j again`);
    run.child.stdin.write("2");
    setImmediate(() => run.child.stdin.write("1\n"));
    let output = "";
    // The answer and the next prompt may arrive in one piece or in two.
    for await (const [piece] of on(run.child.stdout, "data")) {
      output += piece;
      if (output.endsWith("?")) break;
    }
    expect(output).toBe("42?");
    await expectInterrupted(run);
  },
);

test("a closed pipe ends the run quietly", async () => {
  const { child, ended, vcd } = await start(PRINT_FOREVER);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 141, stderr: "" });
  await expectReadable(vcd);
});

test.skipIf(!existsSync("/dev/full")).each(["--vcd", "--kanata"])(
  "a full disk under %s is named",
  async (flag) => {
    const program = scratch({ "a.s": "nop" })("a.s");
    expect(await posedge(["run", program, "--core", "single-cycle", flag, "/dev/full"])).toMatchObject({
      status: 2,
      stderr: "error: cannot write /dev/full: no space left on device\n",
    });
  },
);

test.skipIf(!existsSync("/proc/self"))("a folder that cannot be made is named", async () => {
  expect(await posedge(["verilog", "fifo", "-o", "/proc/none/fifo.v"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: cannot write \/proc\/none\/fifo.v: .*\n$/),
  });
});
