/** The process in which `lint` loads the user's files and elaborates their modules. */
import { pathToFileURL } from "node:url";
import { register as loadCommonJs } from "tsx/cjs/api";
import { register as loadModules } from "tsx/esm/api";
import { outsideFrames } from "../../../hdl/io/index.ts";
import { elaborate } from "../../../hdl/lang/elaborate.ts";
import type { Module } from "../../../hdl/lang/module.ts";
import { LINT_HOOK, type Warning } from "../../../hdl/lang/warnings/warning.ts";
import type { DesignError } from "../../../hdl/netlist/problems.ts";
import type { Finding } from "./finding.ts";
import type { Job, Outcome } from "./job.ts";

loadModules();
loadCommonJs();

let warnings: Finding[] = [];
Reflect.set(globalThis, LINT_HOOK, ({ kind, message, location }: Warning) =>
  warnings.push({ ...location, kind, message }),
);

function findingsOf(error: unknown, { name, ...place }: Job): Finding[] {
  const { problems, stack, message = String(error) } = Object(error) as Partial<DesignError>;
  if (problems) return problems.map(({ location, ...problem }) => ({ ...(location ?? place), ...problem }));
  const { file, line, column } = outsideFrames(stack).find((frame) => frame.file === place.file) ?? place;
  return [{ file, line, column, kind: "not built", message: `${name}: ${message}` }];
}

type ModuleClass = new (parameters?: object) => Module<object>;

/** A class in JavaScript does not declare its parameters, so this sees whether it reads one that has no default. */
function lacksParameters(Design: ModuleClass): boolean {
  if (Design.length > 0) return true;
  let isRead = false;
  const parameters = new Proxy(
    {},
    {
      get(): undefined {
        isRead = true;
      },
    },
  );
  let design: Module<object> | undefined;
  try {
    design = new Design(parameters);
    elaborate(design);
  } catch {
    // Only what it read matters here.
  }
  // A constructor with defaults reads them too, but passes on an object of its own.
  return isRead && (design === undefined || design.params === parameters);
}

async function build(job: Job): Promise<Outcome> {
  const { name } = job;
  let design: ModuleClass | Module<object> | undefined;
  warnings = [];
  try {
    const loaded = await import(pathToFileURL(job.file).href);
    // Outside an ES package the file is compiled to CommonJS, whose exports arrive under `default`.
    design = (loaded.default?.__esModule ? loaded.default[name] : (loaded[name] ?? loaded.default?.[name])) as
      | ModuleClass
      | Module<object>;
    elaborate(typeof design === "function" ? new design() : design);
    return { name, built: true, findings: warnings };
  } catch (error) {
    const isExcused = typeof design === "function" && job.file.endsWith("js") && lacksParameters(design);
    return { name, built: false, findings: isExcused ? [] : findingsOf(error, job) };
  }
}

process.once("message", async (jobs: Job[]) => {
  for (const job of jobs) {
    const outcome = await build(job);
    await new Promise((sent) => process.send?.(outcome, sent));
  }
  // The user's files may have left timers running.
  process.exit(0);
});
