/** Elaborates the modules that files export. That runs the user's code, so it is done in another process. */
import { fork } from "node:child_process";
import { createRequire } from "node:module";
import { extname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { locate } from "./check-source.ts";
import type { Finding } from "./finding.ts";
import type { Job, Outcome } from "./job.ts";
import { TEST_RUNNER } from "./program.ts";
import type { Types } from "./types.ts";
import { type SourceFile, type Type, ts } from "./typescript.ts";

const BUILD_TIMEOUT_SECONDS = 60;

function isModule(type: Type, types: Types): boolean {
  return types.has(type, "params") && type.getProperty("build") !== undefined;
}

/** Those that can be made without arguments are `jobs`; the names of the rest are `skipped`. */
export function exportedDesigns(file: SourceFile, types: Types): { jobs: Job[]; skipped: string[] } {
  const { checker } = types;
  const [jobs, skipped]: [Job[], string[]] = [[], []];
  // Such a file can be loaded only by its runner, where elaboration gives its warnings anyway.
  const isTest = file.statements.some(
    (statement) =>
      ts.isImportDeclaration(statement) && TEST_RUNNER.test(statement.moduleSpecifier.getText().slice(1, -1)),
  );
  const module = checker.getSymbolAtLocation(file) ?? (file as { symbol?: never }).symbol;
  for (const exported of module ? checker.getExportsOfModule(module) : []) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const declaration = symbol.valueDeclaration;
    if (declaration?.getSourceFile() !== file) continue;
    const type = checker.getTypeOfSymbol(symbol);
    const [make] = type.getConstructSignatures();
    const isAbstract = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Abstract;
    if (isAbstract || !isModule(make?.getReturnType() ?? type, types)) continue;
    if (isTest || (make && needsArguments(make, types))) skipped.push(exported.name);
    else jobs.push({ ...locate(file, declaration.getStart()), name: exported.name });
  }
  return { jobs, skipped };
}

function needsArguments(
  { parameters: [first] }: ReturnType<Type["getConstructSignatures"]>[number],
  { checker }: Types,
): boolean {
  const declaration = first?.valueDeclaration;
  // JavaScript has no types to say whether parameters are needed, so the module is tried.
  if (!declaration || !ts.isParameter(declaration) || !declaration.type) return false;
  if (!declaration.dotDotDotToken) return !checker.isOptionalParameter(declaration);
  // Module's own constructor takes `[params] | []`, without the `[]` if a parameter is required.
  const lists = checker.getTypeOfSymbol(first);
  return (lists.isUnion() ? lists.types : [lists]).every((list) => list.getProperty("0") !== undefined);
}

function start(): ReturnType<typeof fork> {
  const extension = extname(import.meta.url);
  const loader = (): string => pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
  return fork(fileURLToPath(new URL(`./build-designs${extension}`, import.meta.url)), {
    execArgv: extension === ".ts" ? ["--import", loader()] : [],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
}

/** The outcomes of the first jobs: of all, unless one of them ends the process or never ends. */
function runSome(jobs: readonly Job[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  const child = start();
  let why = "ends the process";
  let timer: NodeJS.Timeout | undefined;
  const wait = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      why = `is not built after ${BUILD_TIMEOUT_SECONDS} seconds; is there a loop on a signal?`;
      child.kill("SIGKILL");
    }, BUILD_TIMEOUT_SECONDS * 1000);
  };
  // The rules keep this process busy meanwhile, and that time is not the child's.
  setImmediate(wait);
  child.send(jobs);
  child.on("message", (outcome: Outcome) => {
    outcomes.push(outcome);
    wait();
  });
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", () => {
      clearTimeout(timer);
      const stuck = jobs[outcomes.length];
      if (stuck) {
        const { name, ...location } = stuck;
        const finding: Finding = {
          ...location,
          kind: "not built",
          message: `${name}, or the file it is in, ${why}`,
        };
        outcomes.push({ name, built: false, findings: [finding] });
      }
      resolve(outcomes);
    });
  });
}

export async function buildDesigns(jobs: readonly Job[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  while (outcomes.length < jobs.length) outcomes.push(...(await runSome(jobs.slice(outcomes.length))));
  return outcomes;
}
