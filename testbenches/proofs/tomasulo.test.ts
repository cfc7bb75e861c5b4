import { describe, test } from "vitest";
import { prove } from "../../hdl/index.ts";
import { isSoak } from "../../hdl/testing/trials.ts";
import { CheckedDispatchUnit, CheckedStatusTable, CheckedTagFifo } from "./testing/dispatch-unit.ts";
import { broken, expectFailure, noSolver, timeout } from "./testing/twins.ts";

// Each of these takes the solver from ten seconds to a minute.
describe.skipIf(noSolver || !isSoak)("in the soak", () => {
  const options = { timeout: 10 * timeout };

  test("the tag FIFO keeps the specification's rules", async () => {
    await prove(() => new CheckedTagFifo(), { ...options, depth: 1 });
  });

  test("the RST keeps the specification's rules", async () => {
    await prove(() => new CheckedStatusTable(), { ...options, depth: 2 });
  });

  test("for 8 cycles, the Dispatch Unit hands no tag out twice, and retires in order", async () => {
    await prove(() => new CheckedDispatchUnit({ delaySlots: false }), {
      ...options,
      depth: 8,
      bounded: true,
    });
  });

  test.each([
    ["tag_fifo.rp", 0, "no tag is handed out twice"],
    ["rob.order_queue.tags", 1, "an item leaves in its turn"],
  ])("with %s stuck at %i, it does not", async (path, value, message) => {
    const make = () => broken(new CheckedDispatchUnit({ delaySlots: false }), path, value);
    await expectFailure(make, message, { ...options, depth: 4 });
  });

  test("an RST that is never cleared gives an old token", async () => {
    const make = () => broken(new CheckedStatusTable(), "wen_rst", 0);
    await expectFailure(make, "rs reads the newest token", { ...options, depth: 3 });
  });
});

test.skipIf(noSolver)("a tag FIFO whose read pointer sticks hands a tag out twice", async () => {
  await expectFailure(() => broken(new CheckedTagFifo(), "rp", 1), "no tag is handed out twice", {
    depth: 3,
  });
});
