import type { ApexPreciseParams } from "../params.ts";
import { BarriersScheme } from "./barriers.ts";
import { CheckpointsScheme } from "./checkpoints.ts";
import { FutureScheme } from "./future.ts";
import { HistoryScheme } from "./history.ts";
import { RenameBuffersScheme } from "./rename-buffers.ts";
import { RobScheme } from "./rob.ts";
import type { Scheme } from "./scheme.ts";

export function schemeFor({
  scheme,
  windowSize: slots,
  buffers,
  checkpointDepth,
}: ApexPreciseParams): Scheme {
  switch (scheme) {
    case "rob":
      return new RobScheme({ slots });
    case "rename-buffers":
      return new RenameBuffersScheme({ slots, buffers });
    case "history":
      return new HistoryScheme({ records: buffers });
    case "future":
      return new FutureScheme({ slots });
    case "checkpoints":
      return new CheckpointsScheme({ depth: checkpointDepth });
    case "barriers":
      return new BarriersScheme({});
    default:
      throw new RangeError(`there is no scheme "${scheme}"`);
  }
}
