import { findCore } from "../catalogue/index.ts";
import type { Core } from "../harness/core.ts";
import { resolveSettings, type Settings } from "../harness/parameters.ts";
import type { Assignments } from "./options.ts";

export interface CoreFlags {
  readonly core: string;
  readonly set?: Assignments;
}

export async function chooseCore(flags: CoreFlags): Promise<{ core: Core; settings: Settings }> {
  const core = await findCore(flags.core);
  return { core, settings: resolveSettings(core, flags.set) };
}
