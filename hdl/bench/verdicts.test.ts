/** Ways in which a testbench might pass although a check failed or never ran, and their honest look-alikes. */
import assert from "node:assert";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { posedge } from "../index.ts";
import { bench, scratch, warned } from "./testing/benches.ts";
import { Counter } from "./testing/designs.ts";

const SOURCE = readFileSync(new URL(import.meta.url), "utf8").split("\n");

/** The failure or the warnings of a counter that counts, with the text of each line that they name. */
async function verdict(body) {
  const warnings = warned();
  const run = bench(Counter, ({ dut, tb }) => {
    tb.clock(dut.clk);
    dut.enable.value = 1;
    return body(tb, dut);
  });
  const text = await run.then(
    () => ["pass", ...warnings].join("\n"),
    (error) => `FAIL ${error.message}`,
  );
  return text.replace(/\S*verdicts\.test\.ts:(\d+):\d+/g, (_, line) => `«${SOURCE[line - 1].trim()}»`);
}

async function checkAfter(tb, dut, cycles, count = cycles) {
  await tb.step(cycles);
  tb.expect(dut.count, count);
}

async function watchForever(tb, dut) {
  for (;;) {
    await tb.step();
    tb.expect(dut.full, 0);
  }
}

async function untilFull(tb, dut) {
  for (;;) {
    await tb.step();
    if (dut.full.value) return;
  }
}

async function boom(tb, delay) {
  await tb.delay(delay);
  throw new Error(`boom ${delay}`);
}

const below5 = (tb, dut, wait) =>
  tb.always(async () => {
    await wait();
    tb.expect(dut.count.lt(5), 1);
  });

test.each([
  ["an edge", (tb, dut) => tb.posedge(dut.clk)],
  ["a sample", (tb, dut) => tb.sample(posedge(dut.clk), () => 0)],
  ["a change", (tb, dut) => tb.change(dut.count)],
  ["an edge and a file", (tb) => tb.step().then(() => readFile(new URL(import.meta.url)))],
])("a checker that waits for %s sees the last edge, and no later one", async (_, wait) => {
  for (const end of [() => {}, (tb) => tb.finish()]) {
    const run = (cycles) => async (tb, dut) => {
      below5(tb, dut, () => wait(tb, dut));
      await tb.step(cycles);
      await end(tb);
    };
    expect(await verdict(run(5))).toMatch(/^FAIL .*is 0, expected 1\n\nAt 45 ns/);
    expect(await verdict(run(4))).toBe("pass");
  }
});

test("a scoreboard gets what a monitor hands it at the last edge", async () => {
  const text = await verdict(async (tb, dut) => {
    const seen = tb.queue();
    tb.always(async () => tb.expect((await seen.get()) < 5, true));
    tb.always(() => tb.step().then(() => seen.put(dut.count.value)));
    await tb.step(5);
  });
  expect(text).toMatch(/^FAIL got false/);
});

const MISTAKES = {
  "a check in an unawaited function": [
    /^FAIL Counter.count is 5, expected 99.*\n\nNo process awaits.*\nAt 45 ns/,
    async (tb, dut) => {
      checkAfter(tb, dut, 5, 99);
      await tb.step(10);
    },
  ],
  "any error in an unawaited function": [
    /^FAIL boom 12[\s\S]*At 12 ns/,
    async (tb) => {
      boom(tb, 12);
      await tb.step(10);
    },
  ],
  "an error in an unawaited function that never waits": [
    /^FAIL not so/,
    async (tb) => {
      (async () => assert(false, "not so"))();
      await tb.step(10);
    },
  ],
  "a check in a timer": [
    /^FAIL Counter.count is 0, expected 9/,
    async (tb, dut) => {
      setTimeout(() => tb.expect(dut.count, 9));
      await new Promise((resolve) => setTimeout(resolve, 5));
    },
  ],
  "a check in the loser of a race": [
    /^FAIL Counter.count is 5, expected 99/,
    async (tb, dut) => {
      await Promise.race([checkAfter(tb, dut, 5, 99), tb.step()]);
      await tb.step(10);
    },
  ],
  "a function that is left waiting": [
    /^FAIL «await tb.step\(cycles\);»: this function \(called at «checkAfter\(tb, dut, 50\);»\) was left waiting/,
    async (tb, dut) => {
      checkAfter(tb, dut, 50);
      await tb.step(10);
    },
  ],
  "a function that is left waiting, late in the run": [
    /^FAIL «await tb.step\(cycles\);»: this function.* was left waiting/,
    async (tb, dut) => {
      for (let n = 0; n < 200; n++) await tb.step();
      checkAfter(tb, dut, 50);
      await tb.step();
    },
  ],
  "a step": [
    /^FAIL «tb.step\(5\);»: a wait for the next clock cycle was begun and not awaited/,
    async (tb) => {
      tb.step(5);
      await tb.step(10);
    },
  ],
  "a delay, late in the run": [
    /^FAIL «await tb.step\(11\);»: a wait for a delay to end was begun before this line and not awaited/,
    async (tb) => {
      for (let n = 0; n < 200; n++) await tb.step();
      tb.delay(5);
      await tb.step(11);
    },
  ],
  "a delay in always": [
    /^FAIL «tb.delay\(2\);»: a wait for a delay to end was begun and not awaited/,
    async (tb) => {
      tb.always(async () => {
        tb.delay(2);
        await tb.step();
      });
      await tb.step(3);
    },
  ],
  "a step before finish": [
    /^FAIL .*was begun and not awaited/,
    (tb) => tb.step(2) && tb.step(3).then(() => tb.finish()),
  ],
  "a reset": [
    /^FAIL «tb.reset\(dut.rst\);»: tb.reset\(\) was begun and not awaited/,
    async (tb, dut) => {
      tb.reset(dut.rst);
      await tb.step(10);
    },
  ],
  "a table": [
    /^FAIL «tb.vectors.*»: tb.vectors\(\) was begun and not awaited/,
    async (tb, dut) => {
      tb.vectors([dut.count], [[0], [1], [2], [77]]);
      await tb.step();
    },
  ],
  "a join": [
    /^FAIL .*tb.join\(\) was begun and not awaited/,
    async (tb, dut) => {
      tb.join(() => checkAfter(tb, dut, 50));
      await tb.step();
    },
  ],
  "forEach over stimulus": [
    /^FAIL .*nothing awaited this function.*Counter.rst was set again before it had waited/,
    async (tb, dut) => {
      [1, 0].forEach(async (level) => {
        dut.rst.value = level;
        await tb.step();
      });
      await tb.step(4);
    },
  ],
  "a sample of a signal": [
    /^FAIL sample.*is .value missing/,
    (tb, dut) => tb.sample(posedge(dut.clk), () => dut.count),
  ],
  "a sample of signals in an object": [
    /^FAIL sample.*is .value missing/,
    (tb, dut) => tb.sample(posedge(dut.clk), () => ({ all: [dut.full, dut.count.signed] })),
  ],
  "a process that never comes to the only check": [
    /^FAIL «await tb.wait\(dut.full\);»: the testbench ended while this process waited.*nothing was checked/,
    async (tb, dut) => {
      tb.fork(async () => {
        await tb.wait(dut.full);
        tb.expect(dut.count, 99);
      });
      await tb.step(10);
    },
  ],
  "a comparison of promises": [
    /^FAIL expect.*a promise/,
    (tb) => tb.expect(Promise.resolve(1), Promise.resolve(2)),
  ],
  "a generator": [/^FAIL a generator/, (tb) => tb.join(function* () {})],
  "a check after an unawaited finish": [/^FAIL got 1/, (tb) => void [tb.finish(), tb.expect(1, 2)]],
  "a joined error that is not caught": [/^FAIL boom 3\n\nAt 3 ns/, (tb) => tb.join(() => boom(tb, 3))],
  "a second error, which its join has no room for": [
    /^FAIL boom 3/,
    async (tb) => {
      await tb.join(...[3, 3].map((delay) => () => boom(tb, delay))).catch(() => {});
    },
  ],
  "an error whose join was cancelled": [
    /^FAIL boom 3\n\nAt 3 ns/,
    async (tb) => {
      const task = tb.fork(() => boom(tb, 3));
      const joiner = tb.fork(() => tb.join(task));
      await tb.delay(1);
      joiner.cancel();
      await tb.step(5);
    },
  ],
  "an error in the loser of joinAny": [
    /^FAIL boom 3/,
    (tb) => tb.joinAny(...[() => boom(tb, 3), () => tb.delay(1)]).then(() => tb.step(5)),
  ],

  // These only draw a warning, since the user may have meant them.
  "an unawaited function that ends": [
    /^pass\n.*warning: nothing awaited this function \(called at «checkAfter\(tb, dut, 4\);»\)[^\n]*$/,
    async (tb, dut) => {
      checkAfter(tb, dut, 4);
      await tb.step(10);
    },
  ],
  "a sample of a signal among values": [
    /^pass\n.*warning: sample.*is .value missing/,
    (tb, dut) => tb.sample(posedge(dut.clk), () => [dut.full.value, dut.count]),
  ],
  "an awaited task": [
    /^pass\n«await task;»: warning: awaiting a task does not wait/,
    async (tb) => {
      const task = tb.fork(() => tb.step(2));
      await task;
      await tb.step(3);
    },
  ],
  "tasks in Promise.all": [
    /^pass\n.*warning: awaiting a task does not wait/,
    async (tb) => {
      await Promise.all([tb.fork(() => tb.step(2))]);
      await tb.step(3);
    },
  ],
  "a driver whose values end with the last edge": [
    /^pass\n«dut.rst.value = levels.shift\(\);»: warning: after the last edge, cannot set Counter.rst/,
    async (tb, dut) => {
      const levels = [1, 0];
      tb.always(async () => {
        dut.rst.value = levels.shift();
        await tb.step();
      });
      await tb.step(2);
    },
  ],
  "a count of edges": [/^pass\n.*warning: posedge.*second argument/, (tb, dut) => tb.posedge(dut.clk, 3)],
  "a unit apart from its number": [/^pass\n.*warning: delay.*write "1us"/, (tb) => tb.delay(1, "us")],
  "a level to wait for": [/^pass\n.*warning: wait.*second argument/, (tb, dut) => tb.wait(dut.enable, 0)],
  "a bare number for options": [/^pass\n.*write { cycles: 5 }/, (tb, dut) => tb.reset(dut.rst, 5)],
  "a misspelt option": [/^pass\n.*did you mean "cycles"/, (tb, dut) => tb.reset(dut.rst, { cycle: 5 })],
  "a function that a process does not await": [
    /^pass\n.*warning: nothing awaited this function/,
    async (tb, dut) => {
      tb.fork(() => {
        checkAfter(tb, dut, 2);
      });
      await tb.step(3);
    },
  ],
  "a check that is left in a function of a process": [
    /^pass\n«await tb.step\(cycles\);»: warning: the testbench ended while this process/,
    async (tb, dut) => {
      tb.fork(() => tb.step().then(() => checkAfter(tb, dut, 50)));
      await tb.step(3);
    },
  ],
  "a function that a process leaves behind": [
    /^pass\n«await tb.step\(cycles\);»: warning: .*left waiting/,
    (tb, dut) => tb.join(() => void checkAfter(tb, dut, 50)),
  ],
  "an unawaited loop that has an end": [
    /^pass\n«await tb.step\(\);»: warning: this function.* was left waiting[^\n]*$/,
    async (tb, dut) => {
      untilFull(tb, dut);
      await tb.step(10);
    },
  ],
  "a process that never comes to its check": [
    /^pass\n«await tb.wait\(dut.full\);»: warning: the testbench ended while this process waited for Counter.full/,
    async (tb, dut) => {
      tb.fork(async () => {
        await tb.wait(dut.full);
        tb.expect(dut.count, 99);
      });
      await checkAfter(tb, dut, 10);
    },
  ],
  "a checker that never wakes": [
    /^pass\n.*warning: the testbench ended while this process waited for a rising edge of Counter.full/,
    (tb, dut) => below5(tb, dut, () => tb.posedge(dut.full)) && tb.step(10),
  ],
  "a check that is caught": [
    /^pass\n«tb.expect\(dut.count, count\);»: warning: this check failed, but its error was caught/,
    (tb, dut) => checkAfter(tb, dut, 2, 9).catch(() => {}),
  ],
  "a signal compared with itself": [
    /^pass\n.*warning: .*Counter.count is compared with itself/,
    (tb, dut) => tb.expect(dut.count, dut.count),
  ],
};

test.each(Object.keys(MISTAKES))("reports %s", async (name) => {
  const [expected, body] = MISTAKES[name];
  expect(await verdict(body)).toMatch(expected);
});

const HONEST = {
  "an unawaited watchdog or endless loop": async (tb, dut) => {
    boom(tb, 1000);
    watchForever(tb, dut);
    (async () => {
      while (true) await tb.posedge(dut.full);
    })();
    await tb.step(10);
  },
  "the loser of a race that is over at once": async (tb, dut) => {
    await Promise.race([tb.wait(dut.enable), checkAfter(tb, dut, 50)]);
  },
  "a race's loser with a catch of its own": async (tb, dut) => {
    const loser = checkAfter(tb, dut, 50);
    loser.catch(() => {});
    await Promise.race([tb.step(2), loser]);
  },
  "calls with void, then or catch": async (tb, dut) => {
    void tb.reset(dut.rst, { cycles: 2 });
    untilFull(tb, dut).catch(() => {});
    void (async () => {
      await tb.step();
    })();
    tb.posedge(dut.full).then(() => tb.force(dut.rst, 1));
    await tb.step(5);
  },
  "a line that is on purpose": async (tb, dut) => {
    assert.throws(() => tb.expect(dut.count, 9)); // on purpose
    checkAfter(tb, dut, 50); // on purpose
    await tb.step();
  },
  "processes that wait for what must not happen": async (tb, dut) => {
    tb.fork(async () => {
      await tb.wait(dut.full);
      tb.expect(dut.full, 0);
    });
    tb.fork(async () => {
      await tb.delay(1000);
      console.log("timed out");
      assert.fail();
    });
    tb.fork(() => watchForever(tb, dut));
    await tb.step(5);
  },
  "a checker that sleeps while other things are checked": (tb, dut) =>
    below5(tb, dut, () => tb.posedge(dut.full)) && checkAfter(tb, dut, 3),
  "a task that an async function returns": async (tb) => {
    const start = async () => tb.fork(() => tb.step(2));
    await tb.join(await start());
  },
  "a caught error of a joined task": async (tb) => {
    const [task, other] = [tb.fork(() => boom(tb, 3)), tb.fork(() => tb.delay(9))];
    await assert.rejects(tb.join(other, task), /boom 3/);
    tb.expect(tb.time, 3);
    await assert.rejects(
      tb.joinAny(other, () => boom(tb, 1)),
      /boom 1/,
    );
    await tb.join(other);
  },
  "Promise.all in every cycle": async (tb, dut) => {
    for (let n = 1; n < 200; n++) await Promise.all([checkAfter(tb, dut, 1, n), tb.delay(3), tb.step()]);
  },
  "Promise.allSettled": (tb, dut) => Promise.allSettled([checkAfter(tb, dut, 2), boom(tb, 1)]),
  "a race with a timeout": (tb, dut) => Promise.race([checkAfter(tb, dut, 2), boom(tb, 1000), tb.delay(900)]),
  "a race with a loop": (tb, dut) => Promise.race([watchForever(tb, dut), tb.step(5)]),
  "promises that are awaited after they end": async (tb, dut) => {
    const [slow, quick, step] = [checkAfter(tb, dut, 5), checkAfter(tb, dut, 2), tb.step()];
    await tb.step(3);
    for (const promise of [slow, quick, step]) await promise;
  },
  "a promise that joins a race later": async (tb) => {
    const timeout = boom(tb, 1000);
    await tb.step(3);
    await Promise.race([timeout, tb.step()]);
  },
  "a callback on a delay": async (tb, dut) => {
    tb.delay(7).then(() => tb.force(dut.rst, 1));
    await tb.step(3);
  },
  "a watchdog, an endless monitor, the loser of joinAny and a cancelled checker": async (tb, dut) => {
    tb.fork(async () => {
      await tb.delay(1000);
      throw new Error("timed out");
    });
    tb.fork(async () => {
      for (;;) await checkAfter(tb, dut, 1, tb.cycle + 1);
    });
    const checker = tb.fork(() => checkAfter(tb, dut, 50));
    await tb.joinAny(...[2, 50].map((cycles) => () => checkAfter(tb, dut, cycles)));
    checker.cancel();
  },
  "processes that are cut short before they await what they began": async (tb, dut) => {
    const patient = async () => {
      const begun = [tb.delay(3), checkAfter(tb, dut, 1, tb.cycle + 1), watchForever(tb, dut)];
      await tb.step(9);
      await Promise.all(begun);
    };
    const [, other] = [tb.always(patient), tb.always(patient)];
    await tb.step(3);
    other.cancel();
  },
  "a process that wakes another through a plain promise": async (tb, dut) => {
    await new Promise((resolve) => tb.fork(() => tb.step().then(resolve)));
    await checkAfter(tb, dut, 2, 3);
  },
  "finish in another process": async (tb, dut) => {
    tb.fork(() => tb.step(3).then(() => tb.finish()));
    await Promise.all([checkAfter(tb, dut, 50), checkAfter(tb, dut, 60)]);
  },
};

test.each(Object.keys(HONEST))("says nothing of %s", async (name) => {
  expect(await verdict(HONEST[name])).toBe("pass");
});

test("a failure stays with its own testbench when two run at once", async () => {
  const run = (count) =>
    bench(Counter, async ({ dut, tb }) => {
      tb.clock(dut.clk);
      const checked = checkAfter(tb, dut, 2, count);
      await tb.step(3);
      await new Promise((resolve) => setTimeout(resolve, 5));
      await checked;
    });
  expect((await Promise.allSettled([run(0), run(9)])).map(({ status }) => status)).toEqual([
    "fulfilled",
    "rejected",
  ]);
});

test("the waves replace no file that the testbench reads later, and do replace one that it does not", async () => {
  const vcd = scratch("rom.hex");
  writeFileSync(vcd, "2a");
  const reading = bench(Counter, ({ tb }) => tb.expect(readFileSync(vcd, "utf8"), "2a"), { vcd });
  await expect(reading).rejects.toThrow(/^will not write over .*rom.hex/);
  expect(readFileSync(vcd, "utf8")).toBe("2a");
  await bench(Counter, () => {}, { vcd });
  expect(readFileSync(vcd, "utf8")).toContain("$enddefinitions");
  expect(readdirSync(dirname(vcd)).filter((name) => name.endsWith(".part"))).toEqual([]);
});
