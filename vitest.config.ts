import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: ["{hdl,tools,testbenches}/**/*.test.ts"],
    // A guard against hangs only: no test asserts on speed.
    testTimeout: mode === "soak" ? 3_600_000 : 180_000,
    hookTimeout: 180_000,
    // Simulations share nothing, so files can share a worker and its loaded modules.
    isolate: false,
    env: mode === "soak" ? { POSEDGE_SOAK: process.env.POSEDGE_SOAK ?? "20" } : {},
    // Many tests build odd designs on purpose. `npm run lint` is what holds our own hardware free of warnings.
    onConsoleLog: (log) => !/: warning: |end it with "\/\/ on purpose"/.test(log),
    maxWorkers: "100%",
  },
}));
