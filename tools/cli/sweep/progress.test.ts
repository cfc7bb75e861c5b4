import { expect, test, vi } from "vitest";
import { Progress } from "./progress.ts";

test("the progress bar shows on a terminal only", () => {
  vi.stubEnv("TERM", "xterm");
  const drawn = (isTTY) => {
    const write = vi.fn();
    new Progress({ isTTY, columns: 80, write }, 3, 1).advance(true);
    return write.mock.lastCall?.[0];
  };
  expect(drawn(true)).toContain(`[${"#".repeat(20)}${"-".repeat(10)}] 2/3, 1 failed`);
  expect(drawn(false)).toBeUndefined();
  vi.unstubAllEnvs();
});
