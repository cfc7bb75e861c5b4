import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{hdl,tools,testbenches}/**/*.test.ts"],
    // A guard against hangs only: no test asserts on speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Simulations share nothing, so files can share a worker and its loaded modules.
    isolate: false,
    maxWorkers: "100%",
  },
});
