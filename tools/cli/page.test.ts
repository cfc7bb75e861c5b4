// `run --html`, with its pages opened from disk in Chromium.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { lacks } from "../../hdl/testing/external.ts";
import { isSoak } from "../../hdl/testing/trials.ts";
import { BusReader } from "../run/page/buses.ts";
import { posedge } from "./testing/posedge.ts";

const folder = mkdtempSync(join(tmpdir(), "posedge pages "));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function file(name: string, text?: string) {
  if (text !== undefined) writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Laying diagrams out is half of a page's cost, so a test that does not look at them leaves that to the soak. */
function withoutLayout() {
  if (isSoak) return;
  const blank = { name: "blank", svg: '<svg xmlns="http://www.w3.org/2000/svg" width="1"/>', wires: [] };
  const spy = vi.spyOn(BusReader.prototype, "diagrams").mockResolvedValue([blank]);
  onTestFinished(() => spy.mockRestore());
}

const FOREVER = "loop: addiu $t0, $t0, 1\n b loop";

// On the five-stage pipeline: the add waits in ID in cycles 4 and 5, and the sub is fetched in 7 and dropped.
const HAZARDS = `
main: addiu $t2, $zero, 7
      lw    $t0, 0($sp)
      add   $a0, $t2, $t0
      addiu $v0, $zero, 1
      beq   $zero, $zero, on
      sub   $t2, $t2, $t2     # </script><img src=x onerror="alert(1)">
on:   syscall
      lw    $t0, 1($zero)`;

test("a window that is too long for a page is refused before the run", async () => {
  const page = file("long.html");
  const run = await posedge(["run", file("forever.s", FOREVER), "--html", page, "--window", "1:200000"]);
  expect([run.status, existsSync(page)]).toEqual([2, false]);
  expect(run.stderr).toContain("a page holds 100,000 cycles at most");
});

describe.skipIf(lacks("chromium"))("in a browser", () => {
  let browser;
  let page;
  /** Errors, dialogs and requests for anything but the page itself. */
  const surprises = [];
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
      ],
    });
    page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => surprises.push(error));
    page.on("console", (message) => surprises.push(message.text()));
    page.on("dialog", (dialog) => surprises.push(dialog.message()));
    page.on("request", (request) => request.isNavigationRequest() || surprises.push(request.url()));
  });
  afterAll(async () => {
    await browser?.close();
    expect(surprises).toEqual([]);
  });

  let pages = 0;
  async function write(program, ...flags) {
    const path = file(`${pages++}.html`);
    return { ...(await posedge(["run", program, "--html", path, ...flags])), path };
  }
  const at = (cycle) => page.waitForSelector(`body[data-cycle="${cycle}"]`);
  async function open({ path }, cycle, shown = cycle) {
    await page.goto(`${pathToFileURL(path)}#cycle=${cycle}`);
    await at(shown);
  }
  async function press(key, cycle) {
    await page.keyboard.press(key);
    await at(cycle);
  }
  const texts = (selector) => page.locator(selector).allTextContents();
  /** The words of each row. */
  const rows = (selector) =>
    page.locator(selector).evaluateAll((all) =>
      all.map((row) =>
        [...row.childNodes]
          .map((cell) => cell.textContent.trim())
          .join(" ")
          .replace(/\s+/g, " ")
          .trim(),
      ),
    );

  describe("a short run", () => {
    let run;
    beforeAll(async () => {
      run = await write(file("<b>&amp;.s", HAZARDS), "--core", "pipeline");
    });

    test("steps by keys, buttons and the slider, and names the cycle in its address", async () => {
      await open(run, 1);
      await press("ArrowRight", 2);
      await press("Shift+ArrowRight", 12);
      await press("ArrowLeft", 11);
      await page.click("#back");
      await at(10);
      await page.locator("#slider").fill("6");
      await at(6);
      await page.waitForURL(/#cycle=6$/);
      await press("ArrowRight", 7);
      await press("Home", 1);
    });

    test("jumps to stalls, flushes and the fault", async () => {
      await open(run, 1);
      await press("s", 5);
      expect(await texts("#status .stall")).toEqual(["stall: add $a0, $t2, $t0 waits in ID"]);
      await press("f", 7);
      expect(await texts("#status .flush")).toEqual(["flush: sub $t2, $t2, $t2 is dropped"]);
      await press("Shift+S", 5);
      await page.click("#next-exception");
      await expect
        .poll(() => texts("#status .exception"))
        .toEqual([expect.stringContaining("lw $t0, 1($zero)")]);
      expect(await page.isDisabled("#forward")).toBe(true);
    });

    test("shows stages, dependences and the values on buses", async () => {
      await open(run, 6);
      expect(await rows("#source .live")).toEqual([
        "WB 3 lw $t0, 0($sp)",
        "EX 4 add $a0, $t2, $t0",
        "ID 5 addiu $v0, $zero, 1",
        "IF 6 beq $zero, $zero, on",
      ]);
      const arrows = page.locator("#chart .dependence.strong");
      expect(await arrows.evaluateAll((all) => all.map(({ dataset }) => dataset.register).sort())).toEqual([
        "$t0",
        "$t2",
      ]);
      await page.locator("#chart .execution").nth(2).click();
      await expect.poll(() => page.textContent("#chosen")).toContain("$t0 from lw $t0, 0($sp)");
      const wire = (block) =>
        page.locator(".wire", { has: page.locator("title", { hasText: new RegExp(`^${block} →`) }) }).first();
      expect(await wire("id_ex").locator(".value").allTextContents()).toContain("pc=00400008");
      await wire("id_ex").dispatchEvent("click");
      await expect.poll(() => texts("#fields span")).toContain("id_ex_a=00000007");
    });

    test("marks what changed, and shows the output so far", async () => {
      await open(run, 6);
      expect([await rows("#registers .changed"), await texts("#output")]).toEqual([["$t2 7"], [""]]);
      await press("ArrowRight", 7);
      expect(await rows("#registers .changed")).not.toContain("$t2 7");
      await page.keyboard.press("End");
      await expect.poll(() => texts("#output")).toEqual([run.stdout]);
      expect(run.stdout).not.toBe("");
    });

    test("the program's name and text stay text", async () => {
      await open(run, 1);
      expect(await page.title()).toBe("<b>&amp;.s on pipeline");
      expect(await page.textContent("#source")).toContain('</script><img src=x onerror="alert(1)">');
      expect(await page.locator("img, h1 *").count()).toBe(0);
    });

    test("fits a phone", async () => {
      await page.setViewportSize({ width: 360, height: 740 });
      await open(run, 5);
      await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      await page.setViewportSize({ width: 1366, height: 768 });
    });
  });

  test.each([
    ["tomasulo", "mips/sort.s", 700],
    ["apex-scoreboard", "apex/scoreboard.asm", 14],
  ])("the tables of %s are those of debug, in a window too", async (core, name, cycle) => {
    withoutLayout();
    const program = `testbenches/programs/${name}`;
    await open(await write(program, "--core", core, "--window", `${cycle - 5}:${cycle + 5}`), cycle);
    const debug = await posedge(["debug", program, "--core", core], {
      stdin: `simulate ${cycle - 1}\ndisplay queues\n`,
    });
    const lines = debug.stdout.split("\n").map((line) => line.replace(/\s+/g, " ").trim());
    const shown = await rows(
      '.tables section:not([data-table="statistics"], [data-table="memory"]) tbody tr',
    );
    expect(shown.length).toBeGreaterThan(4);
    expect(shown.filter((row) => !lines.includes(row))).toEqual([]);
    expect(await page.locator("#tables .changed").count()).toBeGreaterThan(0);
  });

  test("jumps to an exception that a handler takes", async () => {
    withoutLayout();
    const source = "li $t0, 1\nbreak\nli $v0, 10\nsyscall\n.ktext 0x80000180\nli $v0, 10\nsyscall";
    await open(await write(file("handler.s", source), "--core", "single-cycle"), 1);
    await press("e", 2);
    expect(await texts("#status .exception")).toEqual([
      "exception: the handler is entered from 0x00400004  break",
    ]);
    await press("ArrowRight", 3);
    expect(await rows("#source .live")).toEqual(["EX 6 li $v0, 10"]);
  });

  test("a long run keeps its first 10,000 cycles, and says so", async () => {
    withoutLayout();
    const run = await write(file("forever.s", FOREVER), "--core", "single-cycle", "--max-cycles", "30000");
    const note = "the page holds cycles 1 to 10,000 of 30,000; --window chooses others";
    expect(run.stderr).toContain(`note: ${note}`);
    expect(statSync(run.path).size).toBeLessThan(20e6);
    await open(run, 20_000, 10_000);
    expect([await texts(".note"), await texts("#status")]).toEqual([
      [note],
      ["Cycle 20000 is not on this page."],
    ]);
    // Every other cycle adds 1. Cycle 9,801 is the first of a chunk.
    for (const cycle of [9999, 9801, 9800]) {
      await open(run, cycle);
      expect(await rows("#registers div")).toContain(`$t0 ${cycle >> 1}`);
    }
  });
});
