// What is listed in fixtures/ stays supported. After adding to it on purpose, run this file with -u.
// A core's inner fields may change with its design, so they are not listed.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { ts } from "@ts-morph/common";
import { expect, test } from "vitest";
import { scratch } from "../../../hdl/testing/scratch.ts";
import { packageRoot } from "../../catalogue/package.ts";
import { createProgram } from "../../cli/program.ts";
import { entryPoints } from "./entry-points.ts";
import { portFields } from "./ports.ts";

const root = packageRoot();
const DECLARATION = /^(?:export )?(?:declare )?(?:abstract )?(?:class|function|const|interface|type) (\w+)/;
const FROM_ELSEWHERE = /^(import|export) (?:type )?(?:\*|\{(.*)\}) from "(\..*)\.[jt]s";/;

/** A declaration file's own statements by name, and where the names that it imports or passes on come from. */
function parse(file) {
  const [own, links] = [new Map(), []];
  for (const statement of readFileSync(file, "utf8").split(/\r?\n(?=\w)/)) {
    const [, name] = DECLARATION.exec(statement) ?? [];
    const [, verb, names, path] = FROM_ELSEWHERE.exec(statement) ?? [];
    if (name)
      own.set(name, [...(own.get(name) ?? []), statement.trimEnd().replace(/^(export )?(declare )?/, "")]);
    if (path)
      links.push({
        verb,
        file: join(dirname(file), `${path}.d.ts`),
        isType: (name) => new RegExp(`^export type |type ${name}\\b`).test(statement),
        names: names?.match(/\w+(?=\s*(,|$))/g),
      });
  }
  return { own, links };
}

function exportsOf(entry) {
  return parse(entry).links.flatMap(({ file, names, isType }) =>
    names ? names.map((name) => ({ file, name, typesOnly: isType(name) })) : exportsOf(file),
  );
}

/** A core's declaration with its ports and methods alone. */
function withoutInnerFields(declaration, sourceFile) {
  const classesIn = (text) =>
    ts
      .createSourceFile("class.ts", text, ts.ScriptTarget.Latest, true)
      .statements.filter(ts.isClassDeclaration);
  const [declared] = classesIn(declaration);
  if (!declared) return declaration;
  const written = classesIn(readFileSync(sourceFile, "utf8")).find(
    ({ name }) => name.text === declared.name.text,
  );
  const ports = portFields(written).map(({ field }) => field.name.text);
  const kept = declared.members.filter(
    (member) => !ts.isPropertyDeclaration(member) || ports.includes(member.name.text),
  );
  return `${declaration.slice(0, declared.members.pos)}${kept.map((member) => member.getFullText()).join("")}\n}`;
}

/** The declarations of an entry's exports, and of the types that those name: without `deep`, only parameters and base classes. */
function listing(out, entry, deep) {
  const pending = exportsOf(join(out, entry.replace(/ts$/, "d.ts")));
  const heading = `exports: ${pending
    .map(({ name, typesOnly }) => (typesOnly ? `${name}(type)` : name))
    .sort()
    .join(" ")}`;
  const found = new Map();
  for (const { file, name } of pending) {
    const { own, links } = parse(file);
    const link = links.find(({ names }) => names?.includes(name));
    const whole = own.get(name)?.join("\n");
    const source = join(root, relative(out, file)).replace(/d\.ts$/, "ts");
    const isCore = !deep && relative(out, file).startsWith("modules");
    const text = whole && isCore ? withoutInnerFields(whole, source) : whole;
    if (link) pending.push({ file: link.file, name });
    if (!text || found.has(text)) continue;
    found.set(text, name);
    const named = text.match(deep ? /\b[A-Z]\w+/g : /\b\w+(Params|Core)\b/g);
    pending.push(...[...new Set(named)].map((type) => ({ file, name: type })));
  }
  const sorted = [...found].sort(([a, x], [b, y]) => (`${x} ${a}` < `${y} ${b}` ? -1 : 1));
  return [heading, ...sorted.map(([text]) => text.replace(/import\("[^"]*"\)\./g, ""))].join("\n\n");
}

test("the package's exports are as listed", async () => {
  const out = scratch({})("types");
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  execFileSync(process.execPath, [
    tsc,
    "-p",
    root,
    "--emitDeclarationOnly",
    "--removeComments",
    "--declarationMap",
    "false",
    "--outDir",
    out,
  ]);
  const entries = entryPoints().map(
    ({ name, file }) => `# ${name}\n\n${listing(out, file, name !== "posedge/cores")}\n`,
  );
  await expect(entries.join("\n")).toMatchFileSnapshot("fixtures/exports.txt");
});

test("the commands and their flags are as listed", async () => {
  const commands = createProgram().commands.map((command) =>
    [`${command.name()} ${command.usage()}`, ...command.options.map(({ flags }) => `  ${flags}`)].join("\n"),
  );
  await expect(`${commands.join("\n")}\n`).toMatchFileSnapshot("fixtures/commands.txt");
});
