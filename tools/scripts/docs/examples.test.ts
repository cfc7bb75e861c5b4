// Each ```ts block in the docs is a whole file. One whose first line is `// name.ts` can be imported by others on its page.
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { lacks } from "../../../hdl/testing/external.ts";

const root = resolve(import.meta.dirname, "../../..");
const project = mkdtempSync(join(tmpdir(), "posedge docs "));
afterAll(() => rmSync(project, { recursive: true, force: true }));

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"), { recursive: true }).map((name) => join("docs", name)),
]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({ page, text: readFileSync(join(root, page), "utf8").replaceAll("\r\n", "\n") }));

/** Writes a page's blocks into a folder, and returns the folder and its TypeScript files. */
function extract({ page, text }) {
  const folder = join(project, page.replace(/\W+/g, "-"));
  mkdirSync(folder);
  const files = [...text.matchAll(/^```(ts|verilog)\n([\s\S]*?)^```$/gm)].flatMap(
    ([, language, code], index) => {
      const name =
        /^\/\/ ([\w.-]+\.(?:ts|v))\n/.exec(code)?.[1] ??
        (language === "ts" ? `block-${index + 1}.ts` : undefined);
      if (name) writeFileSync(join(folder, name), code);
      return language === "ts" ? [name] : [];
    },
  );
  return { page, folder, files };
}

const examples = pages.map(extract).filter(({ files }) => files.length > 0);

// The package's entry points, mapped to their sources so that no build is needed.
const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const paths = Object.fromEntries(
  Object.entries(exports)
    .filter(([, target]) => target.default)
    .map(([name, target]) => [
      `posedge${name.slice(1)}`,
      [join(root, target.default.replace("dist/", "").replace(/\.js$/, ".ts"))],
    ]),
);
const compilerOptions = { noEmit: true, rootDir: resolve("/"), allowImportingTsExtensions: true, paths };
writeFileSync(
  join(project, "tsconfig.json"),
  JSON.stringify({ extends: join(root, "tsconfig.json"), compilerOptions, include: ["."], exclude: [] }),
);
writeFileSync(join(project, "package.json"), '{ "type": "module" }');
symlinkSync(join(root, "node_modules"), join(project, "node_modules"), "junction");

function node(args, cwd) {
  const env = { ...process.env, TSX_TSCONFIG_PATH: join(project, "tsconfig.json") };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

test("the docs' code compiles", () => {
  expect(node([join(root, "node_modules/typescript/bin/tsc")], project)).toEqual({ status: 0, output: "" });
});

const needsIcarus = ({ folder, files }) =>
  files.some((file) => readFileSync(join(folder, file), "utf8").includes('engine: "icarus"'));
const runnable = examples.filter((example) => !(needsIcarus(example) && lacks("iverilog", "vvp")));

// One process runs the pages in turn, since loading the package costs more than any page's code.
const RUN_PAGES = `
import { once } from "node:events";
import { pathToFileURL } from "node:url";
for (const { page, folder, files } of ${JSON.stringify(runnable)}) {
  console.log("page " + page);
  process.chdir(folder);
  for (const file of files) await import(pathToFileURL(file).href);
  // The page's testbenches have ended when nothing is left to do.
  await once(process, "beforeExit");
}
console.log("all pages ran");
`;

test("the docs' code runs", () => {
  writeFileSync(join(project, "all.mts"), RUN_PAGES);
  const { status, output } = node(["--import", "tsx", "all.mts"], project);
  expect([status, output.includes("all pages ran")], output).toEqual([0, true]);
});

test.each(pages)("the links in $page lead somewhere", ({ page, text }) => {
  const targets = [
    ...text.replace(/^```[\s\S]*?^```$|`[^`\n]*`/gm, "").matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g),
  ].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});
