/** Parses the user's files, with all that they import, so that every expression has a type. */
import { dirname } from "node:path";
import { InputError, readText } from "../../../hdl/io/index.ts";
import { type CompilerOptions, getLibFiles, libFolderInMemoryPath, type Program, ts } from "./typescript.ts";

/** Whatever the project's own options, the rules need to know which values may be undefined. */
const OPTIONS: CompilerOptions = {
  strict: true,
  allowJs: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  allowImportingTsExtensions: true,
  lib: ["lib.es2023.d.ts"],
  types: [],
};

/** Their types say nothing of signals, and take longer to read than all the rest. */
export const TEST_RUNNER = /^(vitest|@jest\/globals|node:test|bun:test|mocha)(\/|$)/;

/** Reads from a tsconfig.json only the options that say where an import leads. */
function importOptions(config: string | undefined): CompilerOptions {
  if (!config) return {};
  const parsed = ts.getParsedCommandLineOfConfigFile(config, undefined, {
    ...ts.sys,
    readDirectory: () => [],
    onUnRecoverableConfigFileDiagnostic: ({ messageText }) => {
      throw new InputError(`${config}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
    },
  });
  const { baseUrl, paths, pathsBasePath, customConditions } = parsed?.options ?? {};
  return { baseUrl, paths, pathsBasePath, customConditions };
}

export function createProgram(files: readonly string[]): Program {
  const libraries = new Map(
    getLibFiles().map(({ fileName, text }) => [`${libFolderInMemoryPath}/${fileName}`, text]),
  );
  const host = ts.createCompilerHost(OPTIONS, true);
  const listed = new Set(files.map((file) => file.replaceAll("\\", "/")));
  const byConfig = new Map<string | undefined, CompilerOptions>();
  const optionsFor = (file: string): CompilerOptions => {
    const folder = dirname(file);
    const config = /\/node_modules\//.test(file)
      ? undefined
      : (ts.findConfigFile(folder, ts.sys.fileExists) ??
        ts.findConfigFile(folder, ts.sys.fileExists, "jsconfig.json"));
    if (!byConfig.has(config)) byConfig.set(config, { ...OPTIONS, ...importOptions(config) });
    return byConfig.get(config) as CompilerOptions;
  };

  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  host.getDefaultLibLocation = () => libFolderInMemoryPath;
  host.getSourceFile = (file, version) => {
    const text = libraries.get(file) ?? (listed.has(file) ? readText(file) : ts.sys.readFile(file));
    return text === undefined ? undefined : ts.createSourceFile(file, text, version, listed.has(file));
  };
  host.resolveModuleNameLiterals = (names, file) => {
    const options = optionsFor(file);
    return names.map(({ text }) =>
      TEST_RUNNER.test(text)
        ? { resolvedModule: undefined }
        : ts.resolveModuleName(text, file, options, ts.sys),
    );
  };
  return ts.createProgram(files, OPTIONS, host);
}
